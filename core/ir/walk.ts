// The walks over the intermediate form that the passes share.
import type { Address, Body, Failure, Statement, Value, Variable } from "./form.ts";
import { load, operation, same } from "./values.ts";

type Place = Omit<Address, "area">;

/** By far the commonest kinds, which the walks pass quickly. */
export const isSimple = ({ kind }: Statement): boolean => kind === "set" || kind === "store";

export function bodiesOf(statement: Statement): readonly Body[] {
  if (statement.kind === "if") return [statement.yes, statement.no];
  return "body" in statement ? [statement.body] : NONE;
}
const NONE: readonly Body[] = [];

export function withBodies(statement: Statement, change: (body: Body) => Body): Statement {
  if (statement.kind === "if") return { ...statement, yes: change(statement.yes), no: change(statement.no) };
  return "body" in statement ? { ...statement, body: change(statement.body) } : statement;
}

export function forEachStatement(body: Body, visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    if (!isSimple(statement)) for (const inner of bodiesOf(statement)) forEachStatement(inner, visit);
  }
}

export function someStatement(body: Body, holds: (statement: Statement) => boolean): boolean {
  return body.some(
    (each) => holds(each) || (!isSimple(each) && bodiesOf(each).some((inner) => someStatement(inner, holds))),
  );
}

function visitPlace({ base, index }: Place, visit: (value: Value) => void): void {
  if (base) visit(base);
  if (index) visit(index);
}

/** The values that a statement works out itself, without those of its bodies. */
export function forEachOperand(statement: Statement, visit: (value: Value) => void): void {
  switch (statement.kind) {
    case "set":
      visit(statement.value);
      break;
    case "store":
      visit(statement.value);
      visitPlace(statement.address, visit);
      if (statement.second) visitPlace(statement.second, visit);
      statement.overflow?.args.forEach(visit);
      break;
    case "if":
    case "dispatch":
      visit(statement.kind === "if" ? statement.test : statement.entry);
      break;
    case "for":
      [statement.start, statement.count].forEach(visit);
      break;
    case "call":
      for (const base of statement.bases) visitPlace(base, visit);
      break;
    case "fail":
    case "host":
      if (statement.kind === "fail") visit(statement.test);
      statement.args.forEach(visit);
  }
}

/** Every node of a tree, the root first. */
export function forEachNode(value: Value, visit: (node: Value) => void): void {
  visit(value);
  if (value.op === "load") {
    for (const place of value.second ? [value.address, value.second] : [value.address])
      visitPlace(place, (part) => forEachNode(part, visit));
  } else if (value.op !== "constant" && value.op !== "variable") for (const arg of value.args) forEachNode(arg, visit);
}

export function variableSetBy(statement: Statement): Variable | undefined {
  if (statement.kind === "set") return statement.variable;
  return statement.kind === "for" ? statement.index : statement.kind === "host" ? statement.result : undefined;
}

/** About the number of instructions. */
export function sizeOf(statement: Statement): number {
  if (statement.kind === "set") return statement.value.size;
  if (statement.kind === "store") return 2 + statement.value.size;
  if (statement.kind === "group") return sizeOfBody(statement.body);
  let size = 3;
  forEachOperand(statement, (value) => {
    size += value.size;
  });
  for (const body of bodiesOf(statement)) size += sizeOfBody(body);
  return size;
}

export function sizeOfBody(body: Body): number {
  let size = 0;
  for (const statement of body) size += sizeOf(statement);
  return size;
}

export function isSameCell(a: Address, b: Address): boolean {
  return a.offset === b.offset && a.area === b.area && a.base === b.base && same(a.index, b.index);
}

export function mayMeet(a: Address, b: Address): boolean {
  if (a.area !== b.area || a.base !== b.base) return false;
  if (!a.index && !b.index) return a.offset === b.offset;
  if (same(a.index, b.index)) return a.offset === b.offset;
  const reach = ({ offset, index }: Address): number => offset + (index ? (index.whole?.[1] ?? Infinity) : 0);
  return a.offset <= reach(b) && b.offset <= reach(a);
}

/** Copies statements. A pass overrides the parts that it changes. The order of the visits is always the same. */
export class Rewriter {
  value(value: Value): Value {
    if (value.op === "constant" || value.op === "variable") return value;
    if (value.op === "load") {
      const address = this.place(value.address);
      const second = value.second && this.place(value.second);
      return address === value.address && second === value.second ? value : load(address, second, value.whole);
    }
    const args = value.args.map((arg) => this.value(arg));
    return args.every((arg, k) => arg === value.args[k])
      ? value
      : operation(value.op, value.type, args, value, value.routine);
  }

  place<At extends Place>(place: At): At {
    const index = place.index && this.value(place.index);
    return index === place.index ? place : { ...place, index };
  }

  /** A variable where it is set. */
  target(variable: Variable): Variable {
    return variable;
  }

  body(body: Body): Body {
    return body.map((statement) => this.statement(statement));
  }

  statement(statement: Statement): Statement {
    switch (statement.kind) {
      case "set": {
        const value = this.value(statement.value);
        return { kind: "set", variable: this.target(statement.variable), value };
      }
      case "store": {
        const { address, second, value, overflow, shown } = statement;
        return {
          kind: "store",
          address: this.place(address),
          second: second && this.place(second),
          value: this.value(value),
          overflow: overflow && this.failure(overflow),
          shown,
        };
      }
      case "if":
        return withBodies({ ...statement, test: this.value(statement.test) }, (body) => this.body(body));
      case "for": {
        const [start, count] = [this.value(statement.start), this.value(statement.count)];
        return { kind: "for", start, count, index: this.target(statement.index), body: this.body(statement.body) };
      }
      case "call":
        return { ...statement, bases: statement.bases.map((base) => this.place(base)) };
      case "dispatch":
        return { kind: "dispatch", entry: this.value(statement.entry) };
      case "host": {
        const args = statement.args.map((arg) => this.value(arg));
        return { ...statement, args, result: statement.result && this.target(statement.result) };
      }
      case "fail":
        return { kind: "fail", test: this.value(statement.test), ...this.failure(statement) };
      default:
        return withBodies(statement, (body) => this.body(body));
    }
  }

  private failure({ raise, args }: Failure): Failure {
    return { raise, args: args.map((arg) => this.value(arg)) };
  }
}
