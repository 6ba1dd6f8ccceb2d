import type { Value } from "../../ir/form.ts";
import {
  abs,
  add,
  divide,
  is,
  literal,
  load,
  max,
  multiply,
  not,
  ONE,
  select,
  subtract,
  trunc,
  ZERO,
} from "../../ir/values.ts";
import type { Do, For, ForHead, ForRange, Node, While } from "../../language/syntax.ts";
import { walkStatements } from "../../language/walk.ts";
import { LIMITS } from "../../limits.ts";
import { contains } from "../machine/mentions.ts";
import { truth } from "../operators.ts";
import { rangeCount, TOLERANCE } from "../runtime/arithmetic.ts";
import { presentTime } from "./clock.ts";
import { scalarOf } from "./expressions.ts";
import { forEach, listOf } from "./lists.ts";
import { failIf, type Scope, slotIn, withLocals } from "./scope.ts";

/** A FOR is written out pass by pass if that makes no more statements than this. Its indices are then constants. */
const MOST_UNROLLED = 200;
const MOST_UNROLLED_PASSES = 12;
const PASS_LIMIT = `${LIMITS.loopPasses / 1e6} million`;

/** Counts the passes of a loop in one time step, however often the loop is entered in it. Gives the code for one pass. */
function passCounter(scope: Scope, loop: While | Do): () => void {
  const { code, frame } = scope;
  const offset = frame.model.workspace(loop, 2, "passes");
  const [when, passes] = [offset, offset + 1].map((at) => slotIn(frame, at));
  const now = presentTime(scope);
  code.store(passes, select(is(load(when), "==", now), load(passes), ZERO));
  code.store(when, now);
  const describe = () => ({
    code: "endless-loop",
    message: `This ${loop.kind.toUpperCase()} has made ${PASS_LIMIT} passes in one step, which is the limit.`,
    hint: "Check that its condition can change. Time stands still within a step.",
  });
  const node: Node = loop.kind === "while" ? loop.condition : loop;
  return () => {
    code.store(passes, add(load(passes), ONE));
    failIf(scope, is(load(passes), ">", LIMITS.loopPasses), node, describe);
  };
}

function repeated(scope: Scope): Scope {
  return { ...scope, certain: false, loops: undefined };
}

export function writeWhile(scope: Scope, loop: While): void {
  const { code } = scope;
  const countPass = passCounter(scope, loop);
  code.loopWhile(
    () => truth(scalarOf(scope, loop.condition)),
    () => {
      countPass();
      scope.compiler.writeStatements(repeated(scope), loop.body);
    },
  );
}

export function writeDo(scope: Scope, loop: Do): void {
  const { code, frame } = scope;
  const countPass = passCounter(scope, loop);
  const redo = slotIn(frame, frame.model.workspace(loop, 1, "redo"));
  let marks: number[] = [];
  code.loop((end) => {
    countPass();
    code.store(redo, ZERO);
    marks = code.assigned.tentatively(() => scope.compiler.writeStatements({ ...repeated(scope), redo }, loop.body));
    code.leaveIf(is(load(redo), "==", 0), end);
  });
  code.assigned.addMarks(marks);
}

interface Progression {
  from: Value;
  by: Value;
  count: Value;
}

function progressionOf(scope: Scope, head: ForHead, range: ForRange): Progression {
  const { code } = scope;
  const from = code.atom(scalarOf(scope, range.from));
  if (!range.to) return { from, by: ZERO, count: ONE };
  const to = code.atom(scalarOf(scope, range.to));
  const by = range.by ? code.atom(scalarOf(scope, range.by)) : ONE;
  const known = by.constant ? rangeCount(from.constant ?? NaN, to.constant ?? NaN, by.constant) : NaN;
  if (known <= LIMITS.loopPasses) return { from, by, count: literal(known) };
  const zeroStep = () => ({ code: "zero-step", message: `The step of FOR ${head.variable.text} is 0.` });
  if (!by.constant) failIf(scope, is(by, "==", 0), head, zeroStep);
  // As `rangeCount` has it.
  const steps = code.temporary(divide(subtract(to, from), by));
  const last = add(steps, multiply(literal(TOLERANCE), max(ONE, abs(steps))));
  const count = code.temporary(select(is(last, "<", 0), ZERO, add(trunc(last), ONE)), {
    whole: [0, LIMITS.loopPasses],
  });
  const tooLong = () => ({
    code: "endless-loop",
    message: `This FOR has more than ${PASS_LIMIT} values, which is the limit.`,
  });
  failIf(scope, not(is(count, "<=", LIMITS.loopPasses)), head, tooLong);
  return { from, by, count };
}

/** How many statements the loop is worth, at most, if it is written out. A USE must be written only once. */
function unrolledSize(loop: For): number {
  let size = loop.heads.length > 1 ? MOST_UNROLLED_PASSES : 1;
  walkStatements(loop.body, (statement) => {
    size += statement.kind === "for" ? MOST_UNROLLED_PASSES : 1;
  });
  return contains(loop.body, "use") ? Infinity : size;
}

export function writeFor(scope: Scope, loop: For, depth = 0): void {
  const { code } = scope;
  const head = loop.heads[depth];
  if (!head) {
    scope.compiler.writeStatements(scope, loop.body);
    return;
  }
  const pass = (inner: Scope, value: Value): void =>
    writeFor(withLocals(inner, inner.locals, [[head.variable.key, value]]), loop, depth + 1);
  const valueAt = ({ from, by }: Progression, index: Value): Value => add(from, multiply(index, by));
  // All values are settled before the first pass.
  const ranges = head.ranges.map((range) => progressionOf(scope, head, range));
  const fixed = ranges.every((range) => Object.values(range).every((part) => part.constant !== undefined));
  const passes = fixed ? ranges.reduce((total, { count }) => total + Number(count.constant), 0) : Infinity;
  const copies = passes * (scope.copies ?? 1);
  if (passes <= MOST_UNROLLED_PASSES && copies * unrolledSize(loop) <= MOST_UNROLLED) {
    for (const range of ranges)
      forEach(code, range.count, (index) => pass({ ...scope, copies }, valueAt(range, index)));
    return;
  }
  const run = (inner: Scope, range: Progression): number[] => {
    let marks: number[] = [];
    code.repeat(range.count, (index) => {
      const value = valueAt(range, index);
      marks = code.assigned.tentatively(() => pass(inner, code.temporary(value, { whole: value.whole, finite: true })));
    });
    return marks;
  };
  if (ranges.length === 1) {
    const [{ from, by, count }] = ranges;
    const known = {
      key: head.variable.key,
      from: Number(from.constant),
      by: Number(by.constant),
      count: Number(count.constant),
    };
    const marks = run(
      fixed && scope.loops && passes > 0 ? { ...scope, loops: [...scope.loops, known] } : repeated(scope),
      ranges[0],
    );
    if (fixed && passes > 0) code.assigned.addMarks(marks);
    return;
  }
  const [from, by, count] = (["from", "by", "count"] as const).map((part) =>
    listOf(
      code,
      ranges.map((range) => range[part]),
    ),
  );
  code.repeat(literal(ranges.length), (which) =>
    run(repeated(scope), {
      from: code.atom(from.at(which)),
      by: code.atom(by.at(which)),
      count: code.atom(count.at(which)),
    }),
  );
}
