// What a block is. The palette, symbol, inspector, help, docs and generated text all derive from one definition.
import type { Behaviour } from "./equations.ts";

export type Side = "left" | "right" | "top" | "bottom";

/** Every parameter's text, by name. */
export type Values = Readonly<Record<string, string>>;

/** What the ports of all domains have. */
export interface Pin {
  /** Wires and equations name the port by this. */
  id: string;
  /** Written beside the port, inside the symbol. */
  label?: string;
  help?: string;
  /** Before rotation. Outputs are on the right and all others on the left, unless it is given. */
  side?: Side;
}

/** It has no direction, and its wires join it to a net. */
export interface ElectricalPort extends Pin {
  phases: 1 | 3;
}

/** What a port or a wire carries. */
export type Domain =
  | { kind: "signal"; direction: "input" | "output"; width: Port["width"] }
  | { kind: "electrical"; phases: ElectricalPort["phases"] };

/** The input or the output of a signal. */
export interface Port extends Pin {
  /**
   * A number: exactly so many elements. `any`: it takes or gives an array whole. Absent: the block works element
   * by element, so such ports share one inferred width, and a single value at an input serves every element.
   */
  width?: number | "any";
  /** The name of an output's signal, unless the user gives another. */
  signal?: string;
  /** The value of an input that may be left open. Empty leaves it to the default in the block's model. */
  fallback?: string;
}

export interface Parameter {
  name: string;
  label: string;
  /**
   * - `number`: a constant MODELS expression, which may use the diagram's DATA; `[a, b, c]` gives one to each element
   * - `list`: such expressions, between commas; `matrix`: lists, between semicolons
   * - `formula`: a MODELS expression that may also use `t` and the block's inputs
   * - `count`: a whole number from `min` to `max`; `choice`: one of `choices`
   * - `text`: one line; `prose` and `code`: several lines of words, or of MODELS
   * - `node`, `switch`: a name in the case; `tag`: the name of a goto tag
   */
  type:
    | "number"
    | "list"
    | "matrix"
    | "formula"
    | "count"
    | "choice"
    | "text"
    | "prose"
    | "code"
    | "node"
    | "switch"
    | "tag";
  default: string;
  unit?: string;
  help: string;
  /** It may be left empty. */
  optional?: boolean;
  choices?: readonly string[];
  min?: number;
  max?: number;
  /** It may be a list of three, one for each phase of the output. */
  perPhase?: boolean;
  /** It is a DATA of the block's model, and its default is left to that model. */
  inherited?: boolean;
  /** What a number must be. */
  range?: "positive" | "not negative";
}

export interface BlockSymbol {
  /** A box unless given. */
  outline?: "triangle" | "circle" | "pill" | "tag-in" | "tag-out" | "bar" | "double" | "note" | "missing";
  /** Lines of text in the middle. */
  text?: string;
  /** The lines are MODELS, so they keep their left margin. */
  code?: boolean;
  fraction?: [numerator: string, denominator: string];
  /** An SVG path of absolute M, L and C commands, in a square of 100 with y downwards. */
  curve?: string;
  /** Draws faint axes behind the curve. */
  axes?: boolean;
  /** Marks the output as limited. */
  limited?: boolean;
  /** The symbol says all that the name would. */
  hideName?: boolean;
}

type FixedOrComputed<Value> = Value | ((values: Values) => Value);

export interface BlockDefinition {
  kind: string;
  title: string;
  /** Its heading in the palette. */
  category: string;
  /** A sentence or two on what it does. */
  summary: string;
  /** Its mathematics, in one line of plain text. */
  equation?: string;
  /** Other words by which the palette finds it. */
  keywords?: string;
  /** New blocks are named by this and a number. */
  stem: string;
  parameters: FixedOrComputed<readonly Parameter[]>;
  inputs: FixedOrComputed<readonly Port[]>;
  outputs: FixedOrComputed<readonly Port[]>;
  electrical?: FixedOrComputed<readonly ElectricalPort[]>;
  symbol: (values: Values, name: string) => BlockSymbol;
  /** What is wrong with the parameters taken together. `number` gives a parameter's value where it is known. */
  check?: (values: Values, number: (name: string) => number | undefined) => string | undefined;
  /** What it computes. `widths` holds those of the inputs that have a wire. Ports, tags, notes and submodels have none. */
  behaviour?: (values: Values, widths: ReadonlyMap<string, number>) => Behaviour;
  /** The width of an `any` output. */
  outputWidth?: (values: Values, widths: ReadonlyMap<string, number>) => number;
  /** What is wrong with the widths of the `any` inputs. */
  checkWidths?: (values: Values, widths: ReadonlyMap<string, number>) => string | undefined;
  /** The signals that its formula may use, in lower case. */
  formulaNames?: (values: Values) => string[];
  /** Makes it an INPUT or OUTPUT of the model. */
  terminal?: Terminal;
  /** It stands for a block that this version does not know. */
  placeholder?: true;
}

export interface Terminal {
  direction: "input" | "output";
  /** For a block that stands for something in a case: its name there, one for each element, such as `v(BUSA)`. */
  inCase?: (values: Values) => string[];
}

/** A definition with everything that varies settled for one block. */
export interface ResolvedBlock {
  definition: BlockDefinition;
  values: Values;
  parameters: readonly Parameter[];
  inputs: readonly Port[];
  outputs: readonly Port[];
  electrical: readonly ElectricalPort[];
}
