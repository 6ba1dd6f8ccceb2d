// A long row of groups that differ only in their numbers becomes one loop. The loop stays in the processor's cache, is
// optimised once and can work on pairs, where the row would be many large functions.
import { cellIn } from "../builder.ts";
import type { Address, Area, Body, Statement, Value, Variable } from "../form.ts";
import { add, integer, load, moved, multiply, operation, variable } from "../values.ts";
import { isSimple, Rewriter, sizeOf, sizeOfBody, withBodies } from "../walk.ts";

/** In repeats. */
const SHORTEST_ROW = 8;
/** In groups. */
const LONGEST_PERIOD = 48;
/** Less code than this runs faster written out. A call counts for this share of it. */
const LEAST_SIZE = 1200;

/** Reads a group: a text that is equal for groups of one shape, and the numbers in the order in which they are visited. */
class Shape extends Rewriter {
  text = "";
  readonly numbers: number[] = [];
  private readonly own = new Map<object, number>();

  constructor(private readonly shared: Map<unknown, number>) {
    super();
  }

  override value(value: Value): Value {
    this.text += `${value.op}${value.type[0]}`;
    if (value.op === "constant") this.numbers.push(value.value);
    else if (value.op === "variable") this.text += this.own.get(value) ?? this.nameOf(value);
    else if (value.op === "apply") this.text += this.nameOf(value.routine);
    return super.value(value);
  }

  override place<At extends Omit<Address, "area">>(place: At): At {
    this.text += `[${this.nameOf((place as Partial<Address>).area)}${this.nameOf(place.base)}${place.index ? place.index.whole : "]"}`;
    const visited = super.place(place);
    this.numbers.push(place.offset);
    return visited;
  }

  override target(target: Variable): Variable {
    if (!this.own.has(target)) this.own.set(target, this.own.size);
    this.text += `=${this.own.get(target)}`;
    return target;
  }

  override body(body: Body): Body {
    for (const statement of body) this.statement(statement);
    this.text += "}";
    return body;
  }

  override statement(statement: Statement): Statement {
    this.text += `;${statement.kind}`;
    if (statement.kind === "block") this.own.set(statement.label, this.own.size);
    else if (statement.kind === "break") this.text += this.own.get(statement.label) ?? this.nameOf(statement.label);
    else if (statement.kind === "call") this.text += this.nameOf(statement.procedure);
    else if (statement.kind === "host") this.text += this.nameOf(statement.routine);
    else if (statement.kind === "fail") this.text += this.nameOf(statement.raise);
    else if (statement.kind === "store") this.text += `${this.nameOf(statement.overflow?.raise)}${statement.shown}`;
    return super.statement(statement);
  }

  private nameOf(thing: unknown): string {
    if (!this.shared.has(thing)) this.shared.set(thing, this.shared.size);
    return `#${this.shared.get(thing)}`;
  }
}

/** Rewrites the first repeat so that it serves them all. `rows` are the numbers of each. */
class Roller extends Rewriter {
  readonly index: Variable;
  /** Sets the distances that several addresses share. */
  readonly head: Statement[] = [];
  private readonly distances = new Map<string, Value>();
  private readonly tables = new Map<string, Area>();
  private next = 0;

  constructor(private readonly rows: readonly number[][]) {
    super();
    this.index = variable("int", { whole: [0, rows.length - 1] });
  }

  override value(value: Value): Value {
    if (value.op !== "constant") return super.value(value);
    const column = this.column();
    if (column.every((number) => Object.is(number, column[0]))) return value;
    const read = this.read(value.type === "real" ? "real" : "int", column);
    return value.type === "test" ? operation("!=", "test", [read, integer(0)]) : read;
  }

  override place<At extends Omit<Address, "area">>(written: At): At {
    const place = super.place(written);
    const column = this.column();
    const offset = column.reduce((least, each) => Math.min(least, each));
    const moves = column.map((each) => each - offset);
    if (!moves.some(Boolean)) return place;
    const key = moves.join();
    if (!this.distances.has(key)) {
      const held = variable("int", { whole: [0, moves.reduce((most, each) => Math.max(most, each))] });
      this.head.push({ kind: "set", variable: held, value: this.read("int", moves) });
      this.distances.set(key, held);
    }
    return moved({ ...place, offset }, this.distances.get(key) as Value);
  }

  private column(): number[] {
    const at = this.next++;
    return this.rows.map((numbers) => numbers[at]);
  }

  private read(type: Area["type"], column: number[]): Value {
    const [first, second] = column;
    if (type === "int" && column.every((number, k) => number === first + k * (second - first)))
      return add(integer(first), multiply(this.index, integer(second - first)));
    const key = `${type}${column}`;
    if (!this.tables.has(key)) this.tables.set(key, { type, length: column.length, initial: column, fixed: true });
    return load(cellIn(this.tables.get(key) as Area, this.index));
  }
}

/** The period that covers the most groups from `start` on, with its count of repeats. */
function rowAt(shapes: readonly number[], start: number): { period: number; count: number } {
  let best = { period: 1, count: 1 };
  for (let period = 1; period <= LONGEST_PERIOD; period++) {
    let end = start + period;
    while (end < shapes.length && shapes[end] === shapes[end - period]) end++;
    const count = Math.floor((end - start) / period);
    if (count >= SHORTEST_ROW && count * period > best.count * best.period + period) best = { period, count };
  }
  return best;
}

function isWorthRolling(repeat: Body, count: number): boolean {
  const calls = repeat.some((group) => group.kind === "group" && group.body.some(({ kind }) => kind === "call"));
  return count >= SHORTEST_ROW && (calls || count * sizeOfBody(repeat) >= LEAST_SIZE);
}

const isFlatGroup = (statement: Statement): boolean => statement.kind === "group" && statement.body.every(isSimple);

export function roll(written: Body): Body {
  const body = written.map((statement) => (isFlatGroup(statement) ? statement : withBodies(statement, roll)));
  if (body.length < SHORTEST_ROW || !body.some(({ kind }) => kind === "group")) return body;
  // Groups of one shape have one size, which is much quicker to find.
  const sizes = body.map(sizeOf);
  if (sizes.every((_, start) => rowAt(sizes, start).count === 1)) return body;
  const shared = new Map<unknown, number>();
  const kinds = new Map<string, number>();
  const numbers: number[][] = [];
  const shapes = body.map((statement, at) => {
    if (statement.kind !== "group") return -1 - at;
    const shape = new Shape(shared);
    shape.statement(statement);
    numbers[at] = shape.numbers;
    if (!kinds.has(shape.text)) kinds.set(shape.text, kinds.size);
    return kinds.get(shape.text) as number;
  });
  const rolled: Statement[] = [];
  for (let start = 0; start < body.length; ) {
    const { period, count } = rowAt(shapes, start);
    const repeat = body.slice(start, start + period);
    const from = start;
    start += count * period;
    if (!isWorthRolling(repeat, count)) {
      for (let at = from; at < start; at++) rolled.push(body[at]);
      continue;
    }
    const roller = new Roller(
      Array.from({ length: count }, (_, k) => numbers.slice(from + k * period, from + (k + 1) * period).flat()),
    );
    const pass = roller.body(repeat);
    rolled.push({
      kind: "for",
      index: roller.index,
      start: integer(0),
      count: integer(count),
      body: [...roller.head, ...pass],
    });
  }
  return rolled;
}
