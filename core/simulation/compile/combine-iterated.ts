// COMBINE ITERATE: the loops are torn, and Newton's method works on the torn unknowns alone. Since the past moves only at
// the end of a step, the equations can be tried any number of times.
import type { Combine, Equation } from "../../language/syntax.ts";
import { shown } from "../runtime/arithmetic.ts";
import { CONVERGED, DEFAULT_ITERATIONS, GO_ON, type Iteration, Newton } from "../runtime/newton.ts";
import { ScalarNewton } from "../runtime/scalar-newton.ts";
import { LARGEST_UNTORN, UntornNewton } from "../runtime/untorn-newton.ts";
import { type Cell, isAssigned, slotOf, writeCell } from "./cells.ts";
import type { Unknowns } from "./combine.ts";
import { limitedValue } from "./equations.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { isScalar, requireLength } from "./lists.ts";
import { literal, type Scalar, ZERO } from "./scalar.ts";
import { failIf, type Scope, slotIn } from "./scope.ts";
import { type Block, blocksOf } from "./tearing.ts";

function rightSide(scope: Scope, equation: Equation, cells: readonly Cell[]): Scalar[] {
  if (equation.kind !== "assignment") return [scope.code.atom(limitedValue(scope, equation, cells[0], true))];
  const values = valuesOf(scope, equation.value);
  const count = isScalar(values)
    ? cells.length
    : requireLength(scope, equation, values, literal(cells.length)).constant;
  return cells.map((_, k) => scope.code.atom(k < Number(count) ? values.at(literal(k)) : ZERO));
}

/** The equations whose unknowns this one reads, found by writing it aside and listening. */
function needsOf(scope: Scope, unknowns: Unknowns, equation: Equation, cells: readonly Cell[]): number[] {
  const { code, frame } = scope;
  const needs = new Set<number>();
  code.onLoad = ({ base, offset, index }) => {
    const element = base === "o" ? frame.model.elementAt(offset) : undefined;
    if (!element) return;
    const cell = { element, index: index ? { code: index } : literal(offset - element.offset) };
    for (const match of unknowns.matches(cell)) needs.add(match.equation);
  };
  code.assigned.tentatively(() => code.apart(() => rightSide(scope, equation, cells)));
  code.onLoad = undefined;
  return [...needs];
}

function assign(scope: Scope, equation: Equation, cells: readonly Cell[], tried = (value: Scalar) => value): void {
  const values = rightSide(scope, equation, cells);
  for (const [k, cell] of cells.entries()) writeCell(scope, cell, tried(values[k]), equation);
}

/** An unknown with no value starts from what its equation makes of the others, or else from 0. */
function guess(scope: Scope, equation: Equation, cells: readonly Cell[]): void {
  const { code } = scope;
  if (cells.every((cell) => isAssigned(scope, cell))) return;
  const places = cells.map((cell) => code.place(slotOf(cell)));
  code.branch(`if(${places.map((place) => `${place}!==${place}`).join("||")})`, () => {
    code.branch("try", () => assign(scope, equation, cells));
    code.effect(`catch{${places.map((place) => `if(${place}-${place}!==0)${place}=0;`).join("")}}`);
  });
}

function iterate(scope: Scope, combine: Combine, unknowns: Unknowns, { torn, chain }: Block, limit: Scalar): void {
  const { code, frame } = scope;
  const { equations } = combine;
  const cells = torn.flatMap((k) => unknowns.cells[k]);
  const solver = cells.length === 1 ? new ScalarNewton() : new Newton(cells.length);
  const [newton, x, f] = [solver, solver.x, solver.f].map((part) => code.unit.reference(part));
  const others = chain.flatMap((k) => unknowns.cells[k]);
  const untorn =
    others.length > 0 && others.length <= LARGEST_UNTORN ? new UntornNewton(solver, others.length) : undefined;
  const [wide, wideX, wideF] = untorn ? [untorn, untorn.x, untorn.f].map((part) => code.unit.reference(part)) : [];
  const [{ element, index }] = cells;
  const slots = frame.model.workspace(combine, 2 * element.length, element);
  const memory = code.address(slotIn(frame, slots, index));
  // Once a loop has needed all its unknowns, it starts with them.
  const wasWhole = code.place(slotIn(frame, slots + element.length, index));
  const [status, whole] = [code.unit.name("v"), code.unit.name("v")];
  const copy = (array: string, from: readonly Cell[]): void => {
    for (const [position, cell] of from.entries()) code.line(`${array}[${position}]=${code.load(slotOf(cell)).code};`);
  };
  for (const k of torn) guess(scope, equations[k], unknowns.cells[k]);
  copy(x, cells);
  code.line(`${newton}.begin(S,${memory},${limit.code});let ${status}=${GO_ON},${whole}=${wasWhole}===1;`);
  if (untorn) {
    code.branch(`if(${whole})`, () => {
      copy(wideX, others);
      code.line(`${wide}.begin(S,${limit.code});`);
    });
  }
  const either = (method: string, args = ""): string =>
    `${untorn ? `${whole}?${wide}.${method}():` : ""}${newton}.${method}(${args})`;
  let marks: number[] = [];
  code.loop(`while(${status}===${GO_ON})`, () => {
    marks = code.branch("try", () => {
      for (const [position, cell] of cells.entries()) {
        writeCell(scope, cell, code.temporary(`${x}[${position}]`, { finite: true }), combine);
      }
      let position = 0;
      const tried = (value: Scalar): Scalar =>
        untorn
          ? code.temporary(`${whole}?(${wideF}[${position}]=${value.code},${wideX}[${position++}]):${value.code}`)
          : value;
      for (const k of chain) assign(scope, equations[k], unknowns.cells[k], tried);
      const images = torn.flatMap((k) => rightSide(scope, equations[k], unknowns.cells[k]));
      for (const [position, image] of images.entries()) code.line(`${f}[${position}]=${image.code};`);
    });
    code.line(`catch(e){if(${either("retreat")})continue;throw e;}`);
    code.line(`${status}=${either("next", `S,${memory}`)};`);
    if (!untorn) return;
    const off = cells.map((_, k) => `A(${f}[${k}]-${x}[${k}])>1e-7*A(${x}[${k}])+1e-9`).join("||");
    code.branch(`if(${status}!==${GO_ON}&&!${whole}&&(${status}!==${CONVERGED}||${off}))`, () => {
      copy(wideX, others);
      const restart = `${whole}=true;${wasWhole}=1;${status}=${wide}.begin(S,${limit.code});`;
      code.line(`if(${status}!==${CONVERGED}||${wide}.misses()){${restart}}`);
    });
  });
  code.assigned.addMarks(marks);
  const describe = (allowed: number) => {
    const missOf = ({ x, f }: Pick<Iteration, "x" | "f">): number =>
      x.reduce((most, value, k) => Math.max(most, Math.abs(f[k] - value)), 0);
    const residual = Math.max(missOf(solver), untorn ? missOf(untorn) : 0);
    return {
      code: "unconverged-combine",
      message: `COMBINE ${combine.name.text} found no solution for ${unknowns.names([...torn, ...chain])} within ${shown(allowed)} iterations; the equations still miss by ${residual.toPrecision(3)}.`,
      hint: "A comparison or a jump inside a loop may leave it no solution; break such a loop with prevval or a delay.",
    };
  };
  failIf(scope, `${status}!==${CONVERGED}`, combine, describe, limit);
}

export function writeIterated(scope: Scope, combine: Combine, unknowns: Unknowns): void {
  const { equations, iterationLimit } = combine;
  const limit = iterationLimit ? scope.code.atom(scalarOf(scope, iterationLimit)) : literal(DEFAULT_ITERATIONS);
  const needs = equations.map((equation, k) => needsOf(scope, unknowns, equation, unknowns.cells[k]));
  for (const block of blocksOf(needs)) {
    if (block.torn.length > 0) iterate(scope, combine, unknowns, block, limit);
    else assign(scope, equations[block.chain[0]], unknowns.cells[block.chain[0]]);
  }
}
