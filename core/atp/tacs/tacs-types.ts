// The elements of a TACS section. Names are those of the cards, without blanks; "" is no name.
import type { Card } from "../card.ts";
import type { Formula } from "../conditional-block.ts";

export interface TacsInput {
  name: string;
  negative: boolean;
}

interface NamedOnCard {
  name: string;
  card: Card;
}

/** gain·N(s)/D(s) on the sum of the inputs. Coefficients are in rising powers of s. */
export interface TacsBlock extends NamedOnCard {
  kind: "block";
  inputs: TacsInput[];
  gain: number;
  numerator: number[];
  denominator: number[];
  /** Each a number or a signal. */
  low?: number | string;
  high?: number | string;
}

/** One card of a source. The cards of one name add up. */
export interface TacsWave {
  type: number;
  amplitude: number;
  /** The frequency, or for types 23 and 24 the period. */
  rate: number;
  /** The phase in degrees, or for type 23 the pulse's width. */
  shape: number;
  start: number;
  /** 0 means never. */
  stop: number;
}

export interface TacsSource extends NamedOnCard {
  kind: "source";
  /** The name with its blanks, as a node's name needs them. */
  node: string;
  waves: TacsWave[];
}

export interface TacsFormula extends NamedOnCard {
  kind: "formula";
  expression: Formula;
}

/** `a` to `e` are the card's five parameter fields, whose meaning depends on `code`. */
export interface TacsDevice extends NamedOnCard {
  kind: "device";
  code: number;
  /** All five, in their places. */
  inputs: TacsInput[];
  a: number;
  b: number;
  c: number;
  d: string;
  e: string;
  /** The extra cards of devices 55 to 57. */
  points: { x: number; y: number }[];
}

export type TacsElement = TacsBlock | TacsSource | TacsFormula | TacsDevice;

export interface TacsSystem {
  opening: Card;
  /** By name, in the order of the cards. */
  elements: Map<string, TacsElement>;
  initialValues: Map<string, number>;
  /** The names that type-33 cards ask for. */
  outputs: string[];
}

export const BUILT_IN_SIGNALS: ReadonlySet<string> = new Set(
  "TIMEX ISTEP DELTAT FREQHZ OMEGAR ZERO UNITY PLUS1 MINUS1 INFNTY PI".split(" "),
);

/** As the control signal of device 58, this word makes it a counter. */
export const COUNTER = "COUNTR";

/** What a source of each type reads from outside TACS. */
export const IMPORTED = new Map<number, "v" | "i" | "switch" | "models">([
  [27, "models"],
  [90, "v"],
  [91, "i"],
  [93, "switch"],
  [94, "i"],
  [95, "i"],
]);

/** The variables of ATP's that a source of type 26 can read, and the built-in signal that each is. */
export const ATP_SIGNALS: ReadonlyMap<string, string> = new Map([
  ["T", "TIMEX"],
  ["DELTAT", "DELTAT"],
  ["ISTEP", "ISTEP"],
]);

export const tacsName = (text: string): string => text.replaceAll(" ", "").toUpperCase();

/** Whether the network or MODELS can read a signal of this name. */
export const hasSignal = (system: TacsSystem | undefined, name: string): boolean =>
  system !== undefined && (system.elements.has(name) || system.initialValues.has(name) || BUILT_IN_SIGNALS.has(name));
