// A circuit while its cards are read, with what later cards need to know of earlier ones.

import { append } from "../../algorithms/lists.ts";
import {
  type Branch,
  type Circuit,
  type Conductor,
  conductorsOf,
  type NodeName,
  type Terminals,
} from "../../circuit/circuit-types.ts";
import { type Card, cardError, columns, type Field, fieldText, placeOfCard, readName } from "../card.ts";
import type { Timing } from "../deck/miscellaneous.ts";
import type { Mention } from "../misaligned-fields.ts";
import { BRANCH_HEAD } from "./layouts.ts";

/** ATP lists currents in this order, and names unnamed elements by it: SWT001, NLN001, LIN001. */
export const FAMILIES = ["SWT", "NLN", "LIN"] as const;
type Family = (typeof FAMILIES)[number];

export interface Entry {
  conductor: Conductor;
  family: Family;
  /** The character of column 80. */
  request: string;
}

const keyOf = ({ from, to }: Terminals): string => `${from}\n${to}`;

export const shown = (name: NodeName): string => (name ? `"${name}"` : "ground");

/** What the cards of the network take from the miscellaneous cards and the requests. A fragment has none of it. */
export type CaseSettings = Partial<Pick<Timing, "dt" | "powerFrequency" | "scan">>;

/** In columns 15-20, it names the branch with columns 21-26. */
const isNaming = (card: Card): boolean => /^ *NAME:?$/.test(readName(card, BRANCH_HEAD.referenceFrom));

/** In columns 15-26: the branch's resistance is to be divided by the time step. */
export const isPerStep = (card: Card): boolean => columns(card, 15, 26) === "DIVIDEDELTAT";

export class CircuitBuilder {
  readonly settings: CaseSettings;
  readonly circuit: Circuit = {
    nodes: new Map(),
    branches: [],
    switches: [],
    sources: [],
    controls: new Map(),
    initial: { voltages: new Map(), conductors: new Map() },
    outputs: [],
  };
  /** In the order of their cards. */
  readonly entries: Entry[] = [];
  readonly named = new Map<string, Entry>();
  /** Where each node is named. */
  readonly mentions = new Map<NodeName, Mention[]>();
  /** The names of the ideal transformers' currents. */
  readonly currentNodes = new Set<NodeName>();
  /** From a NAME card, for the next element. */
  nextName = "";
  /** After USE AR: coupled branches give their inverse inductance. */
  inverse = false;

  private readonly counts = { SWT: 0, NLN: 0, LIN: 0 };
  private readonly entriesByNodes = new Map<string, Entry[]>();
  private readonly originals = new Map<string, Branch[]>();

  constructor(settings: CaseSettings) {
    this.settings = settings;
  }

  node(card: Card, field: Field): NodeName {
    const name = readName(card, field);
    if (name) append(this.mentions, name, { card, field });
    if (name && !this.circuit.nodes.has(name)) this.circuit.nodes.set(name, placeOfCard(card, field));
    return name;
  }

  /** From the two nodes that begin a branch or switch card. */
  conductor(card: Card, family: Family, output?: Field): Conductor {
    const terminals = { from: this.node(card, BRANCH_HEAD.from), to: this.node(card, BRANCH_HEAD.to) };
    if (family !== "SWT" && isNaming(card)) {
      this.nextName = readName(card, BRANCH_HEAD.referenceTo);
    }
    return this.enter(card, terminals, family, output);
  }

  enter(card: Card, terminals: Terminals, family: Family, output?: Field): Conductor {
    const entry = {
      conductor: { ...terminals, place: placeOfCard(card) },
      family,
      request: output ? requestOf(card, output) : "",
    };
    this.entries.push(entry);
    append(this.entriesByNodes, keyOf(terminals), entry);
    this.named.set(`${family}${String(++this.counts[family]).padStart(3, "0")}`, entry);
    if (this.nextName) this.named.set(this.nextName.toUpperCase(), entry);
    this.nextName = "";
    return entry.conductor;
  }

  between(terminals: Terminals): Entry[] {
    return this.entriesByNodes.get(keyOf(terminals)) ?? [];
  }

  /** Those whose first phase runs so. */
  branchesBetween<Data extends Branch>(terminals: Terminals, kind: Data["kind"]): Data[] {
    return (this.originals.get(`${kind} ${keyOf(terminals)}`) as Data[] | undefined) ?? [];
  }

  /** Name the kind of data, so that the values are checked against it. */
  add<Data extends Branch = never>(branch: NoInfer<Data>): void {
    this.circuit.branches.push(branch);
    const [first] = conductorsOf(branch);
    append(this.originals, `${branch.kind} ${keyOf(first)}`, branch);
  }

  /** The earlier branch whose data the card copies; undefined if it copies none. */
  original<Data extends Branch>(card: Card, kind: Data["kind"]): Data | undefined {
    const terminals = { from: readName(card, BRANCH_HEAD.referenceFrom), to: readName(card, BRANCH_HEAD.referenceTo) };
    if ((!terminals.from && !terminals.to) || isNaming(card) || isPerStep(card)) return undefined;
    const byName = terminals.to ? undefined : this.named.get(terminals.from)?.conductor;
    const find = (nodes: Terminals): Data | undefined => this.branchesBetween<Data>(nodes, kind)[0];
    const found = find(terminals) ?? (byName && find(byName));
    if (found) return found;
    const message = `No earlier branch of this kind runs from ${shown(terminals.from)} to ${shown(terminals.to)}, so there is none to copy.`;
    const field = { ...BRANCH_HEAD.referenceFrom, to: BRANCH_HEAD.referenceTo.to };
    throw cardError(card, "unknown-branch", message, field, "Values begin in column 27.");
  }
}

/** Makes a function that gives what an element remembers from one of its cards to the next, within one circuit. */
export function perCircuit<State>(initial: () => State): (draft: CircuitBuilder) => State {
  const states = new WeakMap<CircuitBuilder, State>();
  return (draft) => states.get(draft) ?? (states.set(draft, initial()).get(draft) as State);
}

function requestOf(card: Card, field: Field): string {
  const request = (columns(card, 80, 80).trim() || fieldText(card, field)).trim().replace(/^[0,]$/, "");
  if (/^[1-9A-G]?$/.test(request)) return request;
  throw cardError(card, "bad-output-request", `An output request is 1 to 9 or A to G, not "${request}".`, field);
}

/** Henries in one unit of the card's inductances. */
export const inductanceUnit = ({ settings: { xopt } }: Card): number => (xopt ? 1 / (2 * Math.PI * xopt) : 1e-3);

/** Farads in one unit of the card's capacitances. */
export const capacitanceUnit = ({ settings: { copt } }: Card): number => (copt ? 1e-6 / (2 * Math.PI * copt) : 1e-6);
