// Keeps the values of cells in variables: a load takes what was last loaded from its cell or stored there, and a store
// that is overwritten before anything can read it is dropped.
import type { Address, Body, Statement, Store, Value } from "../form.ts";
import { isAtom, same } from "../values.ts";
import { forEachStatement, isSameCell, mayMeet, Rewriter, someStatement, withBodies } from "../walk.ts";

/** A value that is kept for longer would only be pushed out of its register. */
const MOST_HELD = 24;

interface Held {
  address: Address;
  value: Value;
  /** The place in the body of the store that put it there, for as long as nothing has read the cell. */
  unread?: number;
}

const writesAnywhere = (statement: Statement): boolean =>
  statement.kind === "call" || statement.kind === "dispatch" || (statement.kind === "host" && !statement.final);

class Forwarder extends Rewriter {
  private readonly copies = new Map<Value, Value>();
  private held: Held[] = [];

  override value(written: Value): Value {
    if (written.op === "variable") return this.copies.get(written) ?? written;
    const value = super.value(written);
    if (value.op !== "load") return value;
    const at = value.second ? -1 : this.held.findLastIndex(({ address }) => isSameCell(address, value.address));
    if (at >= 0) {
      const [found] = this.held.splice(at, 1);
      this.held.push(found);
      return found.value;
    }
    for (const each of this.held) if (value.second || mayMeet(each.address, value.address)) each.unread = undefined;
    return value;
  }

  override body(body: Body): Body {
    const kept: (Statement | undefined)[] = [];
    for (const written of body) {
      if (written.kind === "set" || written.kind === "store") {
        const statement = this.statement(written);
        if (this.track(statement, kept)) kept.push(statement);
        continue;
      }
      const isLoop = written.kind === "for" || written.kind === "loop";
      const head = this.statement(withBodies(written, () => []));
      if (isLoop) this.forget(written);
      const before = this.held.map(({ address, value }) => ({ address, value }));
      const inner = (arm: Body): Body => {
        this.held = [...before];
        return this.body(arm);
      };
      if (head.kind === "if" && written.kind === "if")
        kept.push({ ...head, yes: inner(written.yes), no: inner(written.no) });
      else kept.push("body" in written ? withBodies(head, () => inner(written.body)) : head);
      this.held = before;
      if (!isLoop) this.forget(kept[kept.length - 1] as Statement);
    }
    return kept.filter((statement) => statement !== undefined);
  }

  /** Gives false if the statement is not needed. */
  private track(statement: Statement, kept: (Statement | undefined)[]): boolean {
    if (statement.kind === "set" && !statement.variable.mutable) {
      const { variable, value } = statement;
      if (isAtom(value)) return !this.copies.set(variable, value);
      if (value.op === "load" && !value.second) this.hold({ address: value.address, value: variable });
    } else if (statement.kind === "store") {
      const { address, second, value } = statement;
      const last = second ? undefined : this.held.findLast((each) => isSameCell(each.address, address));
      if (last && same(last.value, value)) return false;
      if (last?.unread !== undefined) kept[last.unread] = undefined;
      this.drop(statement);
      if (!second && isAtom(value)) this.hold({ address, value, unread: kept.length });
    }
    return true;
  }

  private hold(held: Held): void {
    if (this.held.push(held) > MOST_HELD) this.held.shift();
  }

  /** Lets go of the cells that the statement may write. */
  private forget(statement: Statement): void {
    const goesOn = (arm: Body): boolean => arm.at(-1)?.kind !== "break";
    const body = statement.kind === "if" ? [statement.yes, statement.no].filter(goesOn).flat() : [statement];
    if (someStatement(body, writesAnywhere)) this.held = [];
    if (this.held.length === 0) return;
    forEachStatement(body, (each) => each.kind === "store" && this.drop(each));
  }

  private drop({ address, second }: Store): void {
    const isHit = (other: Held): boolean =>
      mayMeet(other.address, address) || (!!second && mayMeet(other.address, second));
    if (this.held.some(isHit)) this.held = this.held.filter((other) => !isHit(other));
  }
}

/** After `lowerChecks`. */
export function forward(body: Body): Body {
  return new Forwarder().body(body);
}
