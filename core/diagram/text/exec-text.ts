// Writes the statements of EXEC.
import type { Bounds, Term, UseEquation } from "../../blocks/equations.ts";
import { joinTerms, splitSign } from "../../blocks/expression-text.ts";
import { Binder } from "./bind.ts";
import { commentLines, oneLine, plainLines } from "./lines.ts";
import { type Group, isLinear } from "./loops.ts";
import type { Action, Line, PlacedPart, Step } from "./model-types.ts";
import type { Names } from "./names.ts";

export const indented = (lines: Line[]): Line[] =>
  lines.map((line) => (line.text ? { ...line, text: `  ${line.text}` } : line));

export function limits({ min, max }: Bounds, prefix = ""): string {
  const entries = [min && `${prefix}min: ${min}`, max && `${prefix}max: ${max}`].filter(Boolean);
  return entries.length > 0 ? ` {${entries.join(", ")}}` : "";
}

function terms(list: Term[], write: (size: string, operand?: string) => string): string {
  return joinTerms(
    list.map(([coefficient, operand]) => {
      const { negative, size } = splitSign(coefficient);
      return { negative, text: write(size, operand) };
    }),
  );
}

const product = (size: string, operand?: string): string =>
  !operand ? size : size === "1" ? operand : `${size}*${operand}`;
const barred = (size: string, operand = ""): string => `${size}|${operand}`;

export const plainSum = (list: Term[]): string => terms(list, product) || "0";

function polynomial(coefficients: string[], keyword: string): string {
  const power = (index: number): string => (keyword.endsWith("zfun") ? `z${index ? "-" : ""}${index}` : `s${index}`);
  const present = coefficients.flatMap((value, index): Term[] => (Number(value) === 0 ? [] : [[value, power(index)]]));
  return `(${terms(present.length > 0 ? present : [["0", power(0)]], barred)})`;
}

function instanceLines(
  { data, inputs, outputs, histories = [] }: UseEquation,
  { definition, instance }: Step,
): string[] {
  const clause = (keyword: string, items: string[]): string[] =>
    items.map((item, index) => `  ${(index === 0 ? keyword : "").padEnd(6)} ${item}`);
  const given = (pairs: [string, string][]): string[] => pairs.map(([name, value]) => `${name} := ${value}`);
  return [
    `USE ${definition?.name} AS ${instance}`,
    ...clause("DATA", given(data)),
    ...clause("INPUT", given(inputs)),
    ...clause("HISTORY", given(histories)),
    ...clause("OUTPUT", given(outputs.map(([name, variable]) => [variable, name]))),
    "ENDUSE",
  ];
}

/** In a linear COMBINE a sum must show its coefficients. */
function statement(action: Action, step: Step, linear: boolean): string[] {
  switch (action.form) {
    case "sum": {
      const value =
        (linear || action.barred) && action.terms.length > 0
          ? `sum(${terms(action.terms, barred)})`
          : plainSum(action.terms);
      return [`${action.target} := ${value}${limits(action)}`];
    }
    case "assignment":
      return [`${action.target} := ${action.value}`];
    case "integral":
      return [`${action.target} := integral(${action.operand})${limits(action, "d")}`];
    case "transfer": {
      const { keyword, target, operand, numerator, denominator } = action;
      const ratio = `${polynomial(numerator, keyword)} / ${polynomial(denominator, keyword)}`;
      return [`${keyword}(${target}/${operand})${limits(action, "d")} := ${ratio}`];
    }
    case "reset":
      return [`IF ${action.when} THEN integral(${action.operand}) := ${action.to} ENDIF`];
    case "use":
      return instanceLines(action, step);
    case "statements":
      return plainLines(action.text);
  }
}

function heading({ part, scope, remark }: PlacedPart): string[] {
  const { block, resolved } = part;
  if (remark) return [`-- ${remark}`];
  const name = oneLine([...scope.titles, block.name].join(" / "));
  const title = block.kind === "submodel" ? "Submodel" : resolved.definition.title;
  return [`-- ${name}: ${oneLine(title)}`, ...commentLines(block.comment)];
}

/** Writes runs of steps, with a comment wherever the block changes. */
class Writer {
  private readonly names: Names;
  private readonly counts = new Map<PlacedPart, number>();
  private readonly named = new Set<PlacedPart>();
  private index?: string;

  constructor(names: Names, groups: Group[]) {
    this.names = names;
    for (const { steps } of groups) {
      for (const { placed } of steps) this.counts.set(placed, (this.counts.get(placed) ?? 0) + 1);
    }
  }

  /** All the repeats of a block in a row, and alike, make a FOR. */
  private rolled(run: Step[]): string[] | undefined {
    const { placed } = run[0];
    const alike =
      placed.repeat > 1 &&
      placed.part.width === 1 &&
      run.every(({ action, unlike }) => action.form !== "use" && !unlike);
    if (!alike || run.length !== this.counts.get(placed)) return undefined;
    this.index ??= this.names.take(["i", "k", "n"].find((name) => !this.names.has(name)) ?? "i");
    const binder = new Binder(placed, this.index);
    const body = run.flatMap((step) =>
      step.element === 1 ? statement(binder.action(step.template), step, false) : [],
    );
    return [`FOR ${this.index} := 1 TO ${placed.repeat} DO`, ...body.map((line) => `  ${line}`), "ENDFOR"];
  }

  write(steps: Step[], combine?: "linear" | "iterated"): Line[] {
    const runs: Step[][] = [];
    for (const step of steps) {
      if (runs.at(-1)?.[0].placed === step.placed) runs[runs.length - 1].push(step);
      else runs.push([step]);
    }
    return runs.flatMap((run) => {
      const { placed } = run[0];
      const comment = heading(placed).slice(0, this.named.has(placed) ? 1 : undefined);
      this.named.add(placed);
      const body =
        (!combine && this.rolled(run)) || run.flatMap((step) => statement(step.action, step, combine === "linear"));
      const owner = { scope: placed.scope, block: placed.part.block.id };
      return [...comment, ...body].map((text) => ({ text, owner }));
    });
  }
}

export function execLines(groups: Group[], names: Names): Line[] {
  const writer = new Writer(names, groups);
  const parts: Line[][] = [];
  let plain: Step[] = [];
  let loops = 0;
  for (const group of groups) {
    if (group.edges.length === 0) {
      plain.push(group.steps[0]);
      continue;
    }
    const linear = isLinear(group);
    parts.push(writer.write(plain), [
      { text: `COMBINE${linear ? "" : " ITERATE"} AS ${names.take(`loop${++loops}`)}` },
      ...indented(writer.write(group.steps, linear ? "linear" : "iterated")),
      { text: "ENDCOMBINE" },
    ]);
    plain = [];
  }
  return [...parts, writer.write(plain)].flat();
}
