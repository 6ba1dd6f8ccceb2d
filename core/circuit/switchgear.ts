// When switches open and close. A test looks at the step just solved, and its outcome holds from the next.
import { MOST_WRITTEN_OUT, type StepWriter } from "../run/step-writer.ts";
import { GROUND } from "./algebra/tape.ts";
import { type Assembly, atTime, spanOf, voltageAcross } from "./assembly.ts";
import type { Signal, Switch } from "./circuit-types.ts";
import type { NetworkOptions } from "./network-types.ts";
import type { Conflict, SwitchPort } from "./node-groups.ts";

/** A control signal counts as on above this, and as off below its negative. */
const THRESHOLD = 1e-11;
/** A converter would flood the log. */
const MOST_LOGGED = 1000;

/** One class for all kinds, so that the loops over them see one shape of object. */
class Contact implements SwitchPort {
  readonly device: Switch;
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly history = GROUND;
  readonly current: number;
  readonly state: number;
  /** Its share of the hash of the switch states. */
  readonly key: number;
  readonly settlesDiodes: boolean;
  readonly logged: boolean;
  readonly isGap: boolean;
  /** Slots; −1 for no gate, and GROUND for no command. */
  gate = -1;
  command = GROUND;
  closeTime = Number.POSITIVE_INFINITY;
  openTime = Number.POSITIVE_INFINITY;
  /** NaN unless it closes by flashover. */
  leastTime = Number.NaN;
  /** The voltage that closes it, and the current below which it opens. */
  ignition = Number.NaN;
  holding = Number.NaN;
  deionisation = Number.NaN;
  /** Until then a valve fires again without its gate. */
  ionisedUntil = Number.NEGATIVE_INFINITY;
  lastCurrent = Number.NaN;
  /** The count of operations at its own last one. */
  operation = 0;
  /** The closing and opening times that have yet to take their turn, the next one last. */
  later: [number, number][] = [];

  constructor(assembly: Assembly, device: Switch, index: number) {
    const { rule } = device;
    const slotOf = (signal: Signal | undefined, none: number): number => (signal ? assembly.signal(signal) : none);
    this.device = device;
    this.index = index;
    ({ from: this.from, to: this.to, current: this.current } = assembly.portOf(device.conductor, false));
    this.state = assembly.slot();
    this.key = Math.imul(Math.imul(index + 1, 0x9e3779b1) ^ (index << 7), 0x85ebca6b) >>> 2;
    this.settlesDiodes = device.settlesDiodes;
    this.logged = device.logged === true;
    this.isGap = rule.kind === "gap";
    if (rule.kind === "timed") {
      this.closeTime = device.closed ? Number.POSITIVE_INFINITY : rule.closeTime;
      this.openTime = rule.openTime;
      this.later = rule.later?.toReversed() ?? [];
      this.holding = rule.margin;
    } else if (rule.kind === "flashover") {
      this.closeTime = rule.earliest;
      this.leastTime = this.openTime = rule.leastTime;
      this.ignition = rule.flashover;
      this.holding = rule.margin;
    } else if (rule.kind === "controlled") {
      this.command = slotOf(rule.command, GROUND);
    } else if (rule.kind !== "measuring") {
      this.gate = slotOf(rule.gate, -1);
      this.command = slotOf(rule.command, GROUND);
      this.ignition = rule.ignition;
      this.holding = rule.holding;
      this.deionisation = rule.deionisation;
    }
  }

  /** Whether the current has reached or passed zero since the step before, or is within the margin. */
  isAtZero(values: Float64Array): boolean {
    const current = values[this.current];
    const last = this.lastCurrent;
    return current * last < 0 || (current === 0 && last !== 0) || Math.abs(current) < this.holding;
  }
}

export class Switchgear {
  readonly ports: readonly Contact[];
  readonly closed: Uint8Array;
  /** Of `closed`. */
  hash = 0;
  /** Some switch has operated since the network last took up their states. */
  changed = true;
  /** A GIFU switch is among those. */
  settling = false;

  private readonly firstByNode = new Map<number | undefined, Contact>();
  private readonly timed: Contact[];
  private readonly valves: Contact[];
  private readonly controlled: Contact[];
  private readonly clockSlot: number;
  private readonly log: NetworkOptions["log"];
  private operations = 0;
  private loggedCount = 0;

  constructor(assembly: Assembly) {
    this.ports = assembly.circuit.switches.map((device, index) => new Contact(assembly, device, index));
    const ofKind = (...kinds: string[]) => this.ports.filter(({ device }) => kinds.includes(device.rule.kind));
    this.timed = ofKind("timed", "flashover");
    this.valves = ofKind("valve", "gap");
    this.controlled = ofKind("controlled");
    this.clockSlot = assembly.clockSlot;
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
    for (const contact of this.ports) contact.lastCurrent = values[contact.current];
    for (const contact of this.timed) {
      const due = contact.device.rule.kind === "timed" && contact.closeTime <= values[this.clockSlot];
      if (due) this.closeTimed(contact, values);
    }
  }

  /** Whether there is a GIFU switch. */
  get canSettle(): boolean {
    return this.ports.some(({ settlesDiodes }) => settlesDiodes);
  }

  /** For the switches that need no control signal. */
  writeTimedTests(step: StepWriter, values: Float64Array): void {
    if (this.timed.length > 0) step.call(() => this.testTimed(values));
  }

  writeControlledTests(step: StepWriter, values: Float64Array): void {
    const { controlled, closed } = this;
    if (controlled.length > MOST_WRITTEN_OUT) step.call(() => this.testCommanded(values));
    else {
      const toggle = (index: number): void => this.toggle(this.ports[index], values);
      for (const { command, index } of controlled) {
        step.line`if ((${values}[${command}] > ${THRESHOLD} ? 1 : 0) !== ${closed}[${index}]) ${toggle}(${index});`;
      }
    }
    if (this.valves.length > 0) step.call(() => this.testValves(values));
  }

  private testTimed(values: Float64Array): void {
    const { timed } = this;
    for (let k = 0; k < timed.length; k++) {
      const contact = timed[k];
      const time = values[this.clockSlot];
      if (!this.closed[contact.index]) {
        const withstands = Math.abs(voltageAcross(values, contact)) < contact.ignition;
        if (time >= contact.closeTime && !withstands) this.closeTimed(contact, values);
      } else if (time >= contact.openTime && contact.isAtZero(values)) {
        this.toggle(contact, values);
        // ATP gives the interrupted current as 0 in the step that passed the zero.
        values[contact.current] = 0;
        const next = contact.later.pop();
        if (next) [contact.closeTime, contact.openTime] = next;
      }
      contact.lastCurrent = values[contact.current];
    }
  }

  private closeTimed(contact: Contact, values: Float64Array): void {
    this.toggle(contact, values);
    if (Number.isNaN(contact.leastTime)) contact.closeTime = Number.POSITIVE_INFINITY;
    else contact.openTime = values[this.clockSlot] + contact.leastTime;
  }

  private testCommanded(values: Float64Array): void {
    const { controlled, closed } = this;
    for (let k = 0; k < controlled.length; k++) {
      const contact = controlled[k];
      if ((values[contact.command] > THRESHOLD ? 1 : 0) !== closed[contact.index]) this.toggle(contact, values);
    }
  }

  private testValves(values: Float64Array): void {
    const { valves } = this;
    for (let k = 0; k < valves.length; k++) {
      const contact = valves[k];
      if (this.mustOperate(contact, values)) this.toggle(contact, values);
      contact.lastCurrent = values[contact.current];
    }
  }

  private mustOperate(contact: Contact, values: Float64Array): boolean {
    const closed = this.closed[contact.index] === 1;
    const command = values[contact.command];
    if (Math.abs(command) > THRESHOLD) return command > 0 !== closed;
    const fired = contact.gate >= 0 && values[contact.gate] > THRESHOLD;
    if (closed) return contact.isGap ? !fired && contact.isAtZero(values) : values[contact.current] < contact.holding;
    const voltage = voltageAcross(values, contact);
    // With no voltage at all it is bypassed, or nothing drives it yet.
    if (voltage === 0 || (contact.isGap ? Math.abs(voltage) : voltage) < contact.ignition) return false;
    return fired || contact.gate < 0 || values[this.clockSlot] < contact.ionisedUntil;
  }

  /** GIFU: operates the valves that a trial solution of this step shows to be in the wrong state. */
  settleValves(values: Float64Array): void {
    const { valves } = this;
    for (let k = 0; k < valves.length; k++) {
      if (!valves[k].isGap && this.mustOperate(valves[k], values)) this.toggle(valves[k], values);
    }
  }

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
    if (contact.settlesDiodes) this.settling = true;
    contact.operation = ++this.operations;
    if (contact.logged && this.loggedCount < MOST_LOGGED) this.logOperation(contact, values);
    if (contact.deionisation > 0) contact.ionisedUntil = values[this.clockSlot] + contact.deionisation;
  }
}
