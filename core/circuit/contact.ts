// A switch as the solver keeps it, and the tests that tell when it operates.
import type { Value } from "../ir/form.ts";
import { abs, and, FALSE, is, knownTest, load, multiply, not, or, select, ZERO } from "../ir/values.ts";
import { GROUND } from "./algebra/tape.ts";
import type { Assembly } from "./assembly.ts";
import type { Signal, Switch } from "./circuit-types.ts";
import type { SwitchPort } from "./node-groups.ts";

/** A control signal counts as on above this, and as off below its negative. */
export const THRESHOLD = 1e-11;

export class Contact implements SwitchPort {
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
  /** The slots of its next closing and opening times, and of its current in the step before. */
  readonly closeTime: number;
  readonly openTime: number;
  readonly lastCurrent: number;
  /** The slot of the time until which a valve fires again without its gate. */
  readonly ionisedUntil: number;
  /** Its first closing and opening times. */
  times: [number, number] = [Infinity, Infinity];
  /** NaN unless it closes by flashover. */
  leastTime = Number.NaN;
  /** The voltage that closes it, and the current below which it opens. */
  ignition = Number.NaN;
  holding = Number.NaN;
  deionisation = Number.NaN;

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
    [this.state, this.closeTime, this.openTime, this.lastCurrent, this.ionisedUntil] = [0, 1, 2, 3, 4].map(() =>
      assembly.slot(),
    );
    this.key = Math.imul(Math.imul(index + 1, 0x9e3779b1) ^ (index << 7), 0x85ebca6b) >>> 2;
    this.settlesDiodes = device.settlesDiodes;
    this.logged = device.logged === true;
    this.isGap = rule.kind === "gap";
    if (rule.kind === "timed") {
      this.times = [device.closed ? Infinity : rule.closeTime, rule.openTime];
      this.later = rule.later?.toReversed() ?? [];
      this.holding = rule.margin;
    } else if (rule.kind === "flashover") {
      this.times = [rule.earliest, rule.leastTime];
      this.leastTime = rule.leastTime;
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
}

/** Writes the tests of one contact, on the step just solved. */
export class ContactTests {
  constructor(
    private readonly assembly: Assembly,
    private readonly contact: Contact,
  ) {}

  get isClosed(): Value {
    return is(this.read(this.contact.state), "!=", 0);
  }

  /** Of a timed or voltage-controlled switch that is open. */
  get mustClose(): Value {
    const { contact } = this;
    const withstands = Number.isNaN(contact.ignition)
      ? FALSE
      : is(abs(this.assembly.across(contact)), "<", contact.ignition);
    return and(this.hasCome(contact.closeTime), not(withstands));
  }

  /** Of one that is closed. */
  get mustOpen(): Value {
    return and(this.hasCome(this.contact.openTime), this.isAtZero);
  }

  /** Of a switch of type 11, 12 or 13. */
  get mustOperate(): Value {
    const { contact, isClosed } = this;
    const command = contact.command === GROUND ? ZERO : this.read(contact.command);
    const differs = is(is(command, ">", THRESHOLD), "!=", isClosed);
    if (contact.device.rule.kind === "controlled") return differs;
    const fired = contact.gate >= 0 ? is(this.read(contact.gate), ">", THRESHOLD) : FALSE;
    const stops = contact.isGap ? and(not(fired), this.isAtZero) : is(this.read(contact.current), "<", contact.holding);
    const voltage = this.assembly.across(contact);
    // With no voltage at all it is bypassed, or nothing drives it yet.
    const blocks = or(is(voltage, "==", 0), is(contact.isGap ? abs(voltage) : voltage, "<", contact.ignition));
    const starts = and(not(blocks), or(fired, knownTest(contact.gate < 0), not(this.hasCome(contact.ionisedUntil))));
    return select(is(abs(command), ">", THRESHOLD), differs, select(isClosed, stops, starts));
  }

  /** Whether the current has reached or passed zero since the step before, or is within the margin. */
  private get isAtZero(): Value {
    const [current, last] = [this.read(this.contact.current), this.read(this.contact.lastCurrent)];
    return or(
      is(multiply(current, last), "<", 0),
      and(is(current, "==", 0), is(last, "!=", 0)),
      is(abs(current), "<", this.contact.holding),
    );
  }

  private hasCome(slot: number): Value {
    return is(this.read(this.assembly.clockSlot), ">=", this.read(slot));
  }

  private read(slot: number): Value {
    return load(this.assembly.cell(slot));
  }
}
