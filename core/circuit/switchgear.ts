// When switches open and close. A test looks at the step just solved, and its outcome holds from the next.

import type { Builder } from "../ir/builder.ts";
import type { Routine, Value } from "../ir/form.ts";
import { integer, is, literal, load, not, ZERO } from "../ir/values.ts";
import { type Assembly, atTime, spanOf } from "./assembly.ts";
import { Contact, ContactTests, THRESHOLD } from "./contact.ts";
import type { NetworkOptions } from "./network-types.ts";
import type { Conflict, SwitchPort } from "./node-groups.ts";

/** GIFU: valves that still change after this many solutions of one step go on doing so in the next. */
const MOST_SETTLING_PASSES = 20;
/** A converter would flood the log. */
const MOST_LOGGED = 1000;

export class Switchgear {
  readonly ports: readonly Contact[];
  readonly closed: Uint8Array;
  /** Of `closed`. */
  hash = 0;
  /** Some switch has operated since the network last took up their states. */
  changed = true;

  private readonly firstByNode = new Map<number | undefined, Contact>();
  private readonly timed: Contact[];
  private readonly valves: Contact[];
  private readonly controlled: Contact[];
  private readonly assembly: Assembly;
  private readonly clockSlot: number;
  /** It holds 1 from the operation of a GIFU switch until the valves have settled. */
  private readonly settlingSlot: number;
  private readonly log: NetworkOptions["log"];
  private operations = 0;
  private loggedCount = 0;

  constructor(assembly: Assembly) {
    this.ports = assembly.circuit.switches.map((device, index) => new Contact(assembly, device, index));
    const ofKind = (...kinds: string[]) => this.ports.filter(({ device }) => kinds.includes(device.rule.kind));
    this.timed = ofKind("timed", "flashover");
    this.valves = ofKind("valve", "gap");
    this.controlled = ofKind("controlled");
    this.assembly = assembly;
    this.clockSlot = assembly.clockSlot;
    this.settlingSlot = assembly.slot();
    this.log = assembly.options.log;
    this.closed = new Uint8Array(this.ports.length);
    for (const contact of [...this.timed, ...this.valves]) assembly.watched.add(contact.current);
    for (const contact of this.ports.toReversed()) {
      this.firstByNode.set(contact.from, contact).set(contact.to, contact);
      if (!contact.device.closed) continue;
      this.closed[contact.index] = 1;
      this.hash ^= contact.key;
    }
  }

  firstAt(node: number | undefined): { current: number; state: number } | undefined {
    return this.firstByNode.get(node);
  }

  closedPorts(): SwitchPort[] {
    return this.ports.filter(({ index }) => this.closed[index]);
  }

  showStates(values: Float64Array): void {
    for (const { index, state } of this.ports) values[state] = this.closed[index];
  }

  /** Nothing is tested at step 0, but a switch whose closing time has come conducts in step 1. */
  start(values: Float64Array): void {
    for (const contact of this.ports) {
      values[contact.lastCurrent] = values[contact.current];
      values[contact.ionisedUntil] = -Infinity;
      [values[contact.closeTime], values[contact.openTime]] = contact.times;
      if (contact.device.rule.kind === "timed" && contact.times[0] <= values[this.clockSlot]) this.close(contact.index);
    }
  }

  isSettling(values: Float64Array): boolean {
    return values[this.settlingSlot] === 1;
  }

  /** GIFU: operates the valves that a solution of this step shows to be in the wrong state, and solves it again. */
  writeSettling(code: Builder, solve: () => void): void {
    if (!this.ports.some(({ settlesDiodes }) => settlesDiodes)) return;
    const settling = this.assembly.cell(this.settlingSlot);
    const solveIfChanged = (): boolean => {
      const { changed } = this;
      if (changed) solve();
      return changed;
    };
    code.seldom(is(load(settling), "==", 1), () => {
      code.block((end) =>
        code.repeat(literal(MOST_SETTLING_PASSES), () => {
          this.writeOperations(
            code,
            this.valves.filter(({ isGap }) => !isGap),
          );
          code.leaveIf(not(code.ask("test", solveIfChanged, [])), end);
        }),
      );
      code.store(settling, ZERO);
    });
  }

  /** For the switches that need no control signal. */
  writeTimedTests(code: Builder): void {
    for (const contact of this.timed) {
      const { isClosed, mustOpen, mustClose } = new ContactTests(this.assembly, contact);
      const operateIf = (test: Value, operate: Routine) => () =>
        code.seldom(test, () => code.host(operate, integer(contact.index)));
      code.group(() => code.when(isClosed, operateIf(mustOpen, this.open), operateIf(mustClose, this.close)));
    }
    this.writeLastCurrents(code, this.timed);
  }

  writeControlledTests(code: Builder): void {
    this.writeOperations(code, [...this.controlled, ...this.valves]);
    this.writeLastCurrents(
      code,
      this.valves.filter(({ isGap }) => isGap),
    );
  }

  private writeOperations(code: Builder, contacts: readonly Contact[]): void {
    for (const contact of contacts) {
      const { mustOperate } = new ContactTests(this.assembly, contact);
      code.group(() => code.seldom(mustOperate, () => code.host(this.operate, integer(contact.index))));
    }
  }

  private writeLastCurrents(code: Builder, contacts: readonly Contact[]): void {
    const { assembly } = this;
    for (const { current, lastCurrent } of contacts)
      code.group(() => code.store(assembly.cell(lastCurrent), load(assembly.cell(current))));
  }

  private get values(): Float64Array {
    return this.assembly.area.cells as Float64Array;
  }

  private readonly operate = (index: number): void => this.toggle(this.ports[index], this.values);

  private readonly open = (index: number): void => {
    const [contact, { values }] = [this.ports[index], this];
    this.toggle(contact, values);
    // ATP gives the interrupted current as 0 in the step that passed the zero.
    values[contact.current] = 0;
    const next = contact.later.pop();
    if (next) [values[contact.closeTime], values[contact.openTime]] = next;
  };

  private readonly close = (index: number): void => {
    const [contact, { values }] = [this.ports[index], this];
    this.toggle(contact, values);
    if (Number.isNaN(contact.leastTime)) values[contact.closeTime] = Infinity;
    else values[contact.openTime] = values[this.clockSlot] + contact.leastTime;
  };

  /** GIFU: a short through a valve turns off the one that has conducted longest. False if there is none. */
  commutate({ switches }: Conflict, values: Float64Array): boolean {
    let oldest: Contact | undefined;
    for (let k = 0; k < switches.length; k++) {
      const contact = switches[k] as Contact;
      const isFree = contact.device.rule.kind === "valve" && values[contact.command] <= THRESHOLD;
      if (isFree && (!oldest || contact.operation < oldest.operation)) oldest = contact;
    }
    if (oldest) this.toggle(oldest, values);
    return oldest !== undefined;
  }

  private logOperation({ device, index }: Contact, values: Float64Array): void {
    const action = this.closed[index] ? "closes" : "opens";
    this.log?.(`The switch ${spanOf(device.conductor)} ${action} ${atTime(values[this.clockSlot])}.`);
    if (++this.loggedCount === MOST_LOGGED) this.log?.(`After ${MOST_LOGGED} operations, no more are logged.`);
  }

  private toggle(contact: Contact, values: Float64Array): void {
    this.closed[contact.index] ^= 1;
    values[contact.state] = this.closed[contact.index];
    this.hash ^= contact.key;
    this.changed = true;
    values[this.assembly.solverSlot] = 0;
    if (contact.settlesDiodes) values[this.settlingSlot] = 1;
    contact.operation = ++this.operations;
    if (contact.logged && this.loggedCount < MOST_LOGGED) this.logOperation(contact, values);
    if (contact.deionisation > 0) values[contact.ionisedUntil] = values[this.clockSlot] + contact.deionisation;
  }
}
