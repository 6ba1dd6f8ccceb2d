// Cuts a long procedure into parts. The time that an optimiser takes grows faster than the length of a function, and
// WebAssembly limits that length. A variable that two parts need passes through memory.
import { cellIn } from "../builder.ts";
import type { Address, Area, Body, Label, Procedure, Statement, Value, Variable } from "../form.ts";
import { integer, is, load, select, variable } from "../values.ts";
import { forEachNode, forEachOperand, forEachStatement, Rewriter, sizeOf, variableSetBy, withBodies } from "../walk.ts";

const PART_SIZE = 2500;

class Splitter {
  readonly parts: Procedure[] = [];
  /** False as long as it has only parted whole groups at the top. */
  mayShare = false;

  constructor(private readonly whole: Procedure) {}

  split(written: Body): Body {
    const sizes = written.map(sizeOf);
    if (sizes.reduce((sum, each) => sum + each, 0) <= PART_SIZE) return written;
    const runs: Statement[][] = [[]];
    let size = 0;
    for (const [k, each] of written.entries()) {
      const isLarge = sizes[k] > PART_SIZE;
      const statement = isLarge ? withBodies(each, (inner) => this.split(inner)) : each;
      const own = isLarge ? sizeOf(statement) : sizes[k];
      this.mayShare ||= isLarge || (each.kind !== "group" && each.kind !== "call");
      size += own;
      if (size > PART_SIZE && runs[runs.length - 1].length > 0) {
        runs.push([]);
        size = own;
      }
      runs[runs.length - 1].push(statement);
    }
    if (runs.length === 1) return runs[0];
    const calls = runs.flatMap((run) => this.outline(run));
    return calls.length < written.length / 2 ? this.split(calls) : calls;
  }

  /** A part that leaves a block of its caller tells which, by number. */
  private outline(run: Body): Body {
    const [inner, left] = [new Set<Label>(), new Set<Label>()];
    forEachStatement(run, (statement) => {
      if (statement.kind === "block") inner.add(statement.label);
      else if (statement.kind === "break" && !inner.has(statement.label)) left.add(statement.label);
    });
    const exits = [...left];
    const [exit, end] = [variable("int", {}, true), {}];
    const leaveWith = (number: number): Body => [
      { kind: "set", variable: exit, value: integer(number) },
      { kind: "break", label: end },
    ];
    const caught = exits.reduce(
      (body: Body, label, k): Body => [{ kind: "block", label, body }, ...leaveWith(k + 1)],
      [...run, ...leaveWith(0)],
    );
    const { bases, hot, soleBase } = this.whole;
    const body: Body = exits.length > 0 ? [{ kind: "block", label: end, body: caught }] : run;
    const procedure = { bases, parameters: [], hot, soleBase, body };
    this.parts.push(procedure);
    return [
      { kind: "call", procedure, bases: bases.map((base) => ({ base, offset: 0 })) },
      ...exits.map(
        (label, k): Statement => ({ kind: "if", test: is(exit, "==", k + 1), yes: [{ kind: "break", label }], no: [] }),
      ),
    ];
  }
}

/** Puts the shared variables in memory. */
class Spiller extends Rewriter {
  constructor(private readonly cells: ReadonlyMap<Variable, Address>) {
    super();
  }

  override value(value: Value): Value {
    const cell = value.op === "variable" && this.cells.get(value);
    if (!cell) return super.value(value);
    return value.type === "test" ? is(load(cell), "!=", 0) : load(cell, undefined, value.whole);
  }

  spill(target: Variable, value: Value = target): Body {
    const address = this.cells.get(target);
    return address
      ? [{ kind: "store", address, value: value.type === "test" ? select(value, integer(1), integer(0)) : value }]
      : [];
  }

  override body(body: Body): Body {
    return body.flatMap((written): Body => {
      const statement = this.statement(written);
      const target = variableSetBy(statement);
      if (!target || !this.cells.has(target)) return [statement];
      if (statement.kind === "set") return this.spill(target, statement.value);
      if (statement.kind === "for") return [{ ...statement, body: [...this.spill(target), ...statement.body] }];
      return [statement, ...this.spill(target)];
    });
  }
}

/** The procedure comes first, and then the parts that it now calls. */
export function split(whole: Procedure): Procedure[] {
  const splitter = new Splitter(whole);
  const all = [{ ...whole, body: splitter.split(whole.body) }, ...splitter.parts];
  const { bases, parameters, result } = whole;
  if (all.length === 1 || !(splitter.mayShare || parameters.length > 0 || result)) return all;
  const users = new Map<Value, Procedure>([...parameters, ...(result ? [result] : [])].map((each) => [each, all[0]]));
  const areas: Record<Area["type"], Area> = { real: { type: "real", length: 0 }, int: { type: "int", length: 0 } };
  const cells = new Map<Variable, Address>();
  const sharing = new Set<Procedure>();
  for (const procedure of all) {
    const note = (node: Value | undefined): void => {
      if (node?.op !== "variable" || bases.includes(node)) return;
      const first = users.get(node);
      if (!first) users.set(node, procedure);
      if (!first || first === procedure) return;
      sharing.add(first).add(procedure);
      const area = areas[node.type === "real" ? "real" : "int"];
      if (!cells.has(node)) cells.set(node, cellIn(area, area.length++));
    };
    forEachStatement(procedure.body, (statement) => {
      note(variableSetBy(statement));
      forEachOperand(statement, (value) => forEachNode(value, note));
    });
  }
  const spiller = new Spiller(cells);
  for (const procedure of sharing) procedure.body = spiller.body(procedure.body);
  const end: Body =
    result && cells.has(result) ? [{ kind: "set", variable: result, value: spiller.value(result) }] : [];
  all[0].body = [...parameters.flatMap((each) => spiller.spill(each)), ...all[0].body, ...end];
  return all;
}
