// POINTLIST functions.

import { cellIn } from "../../ir/builder.ts";
import type { Area, Value } from "../../ir/form.ts";
import {
  add,
  and,
  divide,
  integer,
  is,
  isNotNumber,
  literal,
  multiply,
  NOT_A_NUMBER,
  ONE,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import type { Call, PointList } from "../../language/syntax.ts";
import { comparison } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import { PointTable } from "../runtime/point-table.ts";
import { argumentList, enter, requireDegree } from "./arguments.ts";
import { scalarOf } from "./expressions.ts";
import { itemsOf, requireLength } from "./lists.ts";
import { failIf, type Scope } from "./scope.ts";
import type { Writer } from "./writer.ts";

interface Points {
  table: PointTable;
  xs: Area;
  ys: Area;
  /** No point changes, and they are in order. */
  constant: boolean;
}

/** Lists whose points are all constant, by class: a list of many points is worked through once. */
const constantLists = new WeakMap<object, Map<PointList, Points>>();

/** Writes the coordinates that are not constant into the table, for this call. */
function pointsOf(scope: Scope, call: Call, declaration: PointList): Points {
  const { code, frame } = scope;
  const { memory } = code.machine;
  const lists = constantLists.get(frame.model) ?? new Map<PointList, Points>();
  const cached = lists.get(declaration);
  if (cached) return cached;
  const table = new PointTable(declaration.points.length, memory.reals);
  const [xs, ys] = [memory.areaOf(table.xs), memory.areaOf(table.ys)];
  const inner = enter(scope, declaration, call);
  const varying = new Set<Area>();
  for (const [k, { x, y }] of declaration.points.entries()) {
    for (const [area, column, expression] of [[xs, table.xs, x] as const, [ys, table.ys, y] as const]) {
      const value = expression.kind === "number" ? literal(expression.value) : scalarOf(inner, expression);
      column[k] = value.constant ?? NaN;
      if (value.constant !== undefined) continue;
      code.store(cellIn(area, k), value);
      varying.add(area);
    }
  }
  const ordered = !varying.has(xs) && table.disorder() < 0;
  if (!ordered) {
    const point = code.ask("int", () => table.disorder(), []);
    const describe = (k: number) => ({
      code: "points-out-of-order",
      message: `Point ${k + 1} of ${declaration.name.text} has x = ${shown(table.xs[k])}, below the x before it.`,
      hint: "List the points in order of rising x.",
    });
    failIf(scope, is(point, ">=", 0), call, describe, point);
  }
  const points = { table, xs, ys, constant: ordered && varying.size === 0 };
  if (points.constant && !code.present) constantLists.set(frame.model, lists.set(declaration, points));
  return points;
}

/** What `PointTable.value` gives at degree 1. The search takes the same halving steps for any x. */
function interpolated(code: Writer, { xs, ys }: Points, x: Value): Value {
  const last = xs.length - 1;
  const within = (index: Value): Value => code.temporary(index, { whole: [0, last] });
  let k = integer(0);
  for (let count = xs.length; count > 1; count -= count >> 1) {
    const middle = within(add(k, integer(count >> 1)));
    k = within(select(comparison(">=", x, code.read(cellIn(xs, middle))), middle, k));
  }
  const after = within(select(is(k, "<", last), add(k, integer(1)), k));
  const [x0, y0, x1, y1] = [k, after].flatMap((at) => [xs, ys].map((area) => code.read(cellIn(area, at))));
  const slope = divide(subtract(y1, y0), subtract(x1, x0));
  const from = (xk: Value, yk: Value): Value => add(yk, multiply(slope, subtract(x, xk)));
  const between = select(is(subtract(x, x0), "<=", subtract(x1, x)), from(x0, y0), from(x1, y1));
  const isInside = and(is(x, ">", x0), is(k, "<", last));
  return code.temporary(select(comparison("=", x, x0), y0, select(isInside, between, NOT_A_NUMBER)), {});
}

export function pointListValue(scope: Scope, call: Call, declaration: PointList): Value {
  const { code } = scope;
  const args = argumentList(scope, call);
  const length = args.length.constant === 2 ? args.length : requireLength(scope, call, args, ONE);
  const [x = ZERO, degree = ONE] = itemsOf({ ...args, length }).map((value) => code.atom(value));
  requireDegree(scope, call, degree);
  const points = pointsOf(scope, call, declaration);
  const { table } = points;
  const folded = points.constant ? table.value(x.constant ?? NaN, degree.constant ?? 1) : NaN;
  if (!Number.isNaN(folded) && degree.constant !== undefined) return literal(folded);
  const value =
    degree.constant === 1
      ? interpolated(code, points, x)
      : code.consult((at, order) => table.value(at, order), x, degree);
  const describe = (found: number) => ({
    code: "outside-point-list",
    message: `${shown(found)} is outside the points of ${declaration.name.text}, which run from ${shown(table.xs[0])} to ${shown(table.xs[table.xs.length - 1])}.`,
    hint: "Add points at -inf and inf, or limit the argument with {min: max:}.",
  });
  failIf(scope, isNotNumber(value), call, describe, x);
  return value;
}
