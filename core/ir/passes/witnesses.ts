import type { Address, Value } from "../form.ts";
import { is, isNotNumber, operation } from "../values.ts";
import { isSameCell } from "../walk.ts";

/** One bit for each. */
export const MOST_WATCHED = 30;

/**
 * Values that may have overflowed. A sum, difference or product is not finite if one of its operands is not, so a few of
 * the latest values vouch for them all.
 */
export class Witnesses {
  private readonly watched: { value: Value; address: Address; covers: number }[] = [];
  /** For each variable, the watched values whose overflow it would show. */
  private readonly covers = new Map<Value, number>();

  get count(): number {
    return this.watched.length;
  }

  defined(variable: Value, value: Value): void {
    const covers = this.watched.length > 0 ? this.coverOf(value) : 0;
    if (covers) this.covers.set(variable, covers);
  }

  watch(value: Value, address: Address): void {
    const covers = this.coverOf(value) | (1 << this.watched.length);
    this.watched.push({ value, address, covers });
    this.covers.set(value, covers);
  }

  /** The cell no longer holds what was watched there. */
  overwritten(address: Address): void {
    for (const each of this.watched) if (isSameCell(each.address, address)) each.address = { ...address, offset: -1 };
  }

  /** The test that one of them has overflowed. There must be one to watch. */
  test(): Value {
    let covered = 0;
    const zeros: Value[] = [];
    for (const { value, covers } of this.watched.toReversed()) {
      if (covers & ~covered) zeros.push(operation("subtract", value.type, [value, value]));
      covered |= covers;
    }
    const total = zeros.reduceRight((sum, zero) => operation("add", sum.type, [sum, zero]));
    return total.type === "pair" ? is(total, "!=", total) : isNotNumber(total);
  }

  private coverOf(value: Value): number {
    if (value.op === "variable") return this.covers.get(value) ?? 0;
    if (value.op === "load")
      return this.watched.findLast(({ address }) => isSameCell(address, value.address))?.covers ?? 0;
    if (value.op === "add" || value.op === "subtract" || value.op === "multiply")
      return this.coverOf(value.args[0]) | this.coverOf(value.args[1]);
    return value.op === "divide" || value.op === "abs" ? this.coverOf(value.args[0]) : 0;
  }
}
