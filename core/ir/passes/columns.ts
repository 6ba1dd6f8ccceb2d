// How a double pass of a loop reaches memory.
import type { Address, Statement, Value, Variable } from "../form.ts";
import { load, moved, operation, variable } from "../values.ts";

/** The cells that one address reaches in the passes of a loop, with what a double pass has found or left there. */
export interface Column {
  cells: number[];
  address: Address;
  /** In the second half of the double pass; absent if all passes reach the same cell. */
  second?: Address;
  value?: Value;
  stored?: boolean;
  /** If it is loaded: into what, and the place for the statements that do so. */
  loaded?: { target: Variable; statements: Statement[] };
}

export const areAlike = (a: Address, b: Address): boolean => a.area === b.area && a.base === b.base;

/** Whether the two halves of a double pass reach cells that are no neighbours. */
export const isScattered = ({ address, second }: Column): boolean =>
  !!second && !(second.index === address.index && second.offset === address.offset + 1);

/** No cell that is stored may be reached in another way within the same double pass. */
export function areIndependent(columns: readonly Column[]): boolean {
  const meet = (column: Column, other: Column): boolean =>
    areAlike(column.address, other.address) &&
    column.cells.some((cell, k) => other.cells[k ^ 1] === cell || (other !== column && other.cells[k] === cell));
  return !columns.some((column) => column.stored && columns.some((other) => meet(column, other)));
}

/** Two columns whose cells are neighbours take two accesses of a pair each, where apart they would take four. */
function inCouples(columns: readonly Column[]): Column[][] {
  const waiting = columns.toSorted((a, b) => a.cells[0] - b.cells[0]);
  const couples: Column[][] = [];
  for (let low = waiting.shift(); low; low = waiting.shift()) {
    const { address, cells, second } = low;
    const isNext = (other: Column): boolean =>
      areAlike(address, other.address) && other.cells.every((cell, k) => cell === cells[k] + 1);
    const at = second && Math.abs(cells[1] - cells[0]) > 1 ? waiting.findIndex(isNext) : -1;
    couples.push(at < 0 ? [low] : [low, ...waiting.splice(at, 1)]);
  }
  return couples;
}

const halvesOf = ({ address, second }: Column): Address[] => [address, second as Address];
const transposed = (pairs: readonly Value[]): Value[] => [
  operation("firsts", "pair", pairs),
  operation("seconds", "pair", pairs),
];

/** Fills in the statements of the columns that are loaded. `columns` are in the order of their first use. */
export function writeLoads(columns: readonly Column[]): void {
  for (const couple of inCouples(columns.filter(({ loaded }) => loaded))) {
    const [low] = couple;
    const { statements } = columns.find((column) => couple.includes(column))?.loaded ?? {
      statements: [] as Statement[],
    };
    const rows =
      couple.length > 1 ? halvesOf(low).map((half) => [variable("pair"), load(half, moved(half, 1))] as const) : [];
    // Taking the first halves of two pairs is quicker than putting two reals together.

    const gathered = (): Value =>
      operation(
        "firsts",
        "pair",
        halvesOf(low).map((half) => load(half, moved(half, 1))),
      );
    const alone = isScattered(low)
      ? gathered()
      : low.second
        ? load(low.address, low.second)
        : operation("splat", "pair", [load(low.address)]);
    const values = rows.length > 0 ? transposed(rows.map(([held]) => held)) : [alone];
    for (const [held, value] of rows) statements.push({ kind: "set", variable: held, value });
    for (const [k, { loaded }] of couple.entries())
      statements.push({ kind: "set", variable: loaded?.target as Variable, value: values[k] });
  }
}

export function storesOf(columns: readonly Column[]): Statement[] {
  return inCouples(columns.filter(({ stored }) => stored)).flatMap((couple): Statement[] => {
    const [{ address, second, value }] = couple;
    if (couple.length === 1) return [{ kind: "store", address, second, value: value as Value }];
    const rows = transposed(couple.map((column) => column.value as Value));
    return halvesOf(couple[0]).map((half, k) => ({
      kind: "store",
      address: half,
      second: moved(half, 1),
      value: rows[k],
    }));
  });
}
