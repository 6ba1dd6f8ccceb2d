// What the stages of generation hand to each other.
import type { Behaviour, Equation } from "../../blocks/equations.ts";
import type { Wire } from "../document.ts";
import type { LineRange, Loop } from "../generated.ts";
import type { Finding, Netlist, Part } from "./netlist.ts";
import type { Widths } from "./widths.ts";

export interface Variable {
  name: string;
  width: number;
}

/** A diagram as part of one MODEL: that model's own diagram, or a submodel that is written out inside it. */
export interface Scope {
  netlist: Netlist;
  widths: Widths;
  /** The submodel blocks that lead here from the model's own diagram. */
  path: string[];
  /** Their names, which go before the names and comments in here. */
  titles: string[];
  /** What stands for each DATA of a submodel that is written out, by lower-case name. */
  data: Map<string, string>;
  /** The variable of each output port, and of each output block and probe under its input port, by `portKey`. */
  variables: Map<string, Variable>;
  /** What reaches each input block of a submodel that is written out. */
  arrivals: Map<string, Source>;
  /** By block id. `instance` is the name in the USE; a submodel that is written out has none. */
  children: Map<string, { scope: Scope; instance?: string }>;
  lines: Map<string, LineRange[]>;
  order: Map<string, number>;
  delays: Map<string, readonly string[]>;
  loops: Loop[];
  findings: Finding[];
}

export interface WirePlace {
  scope: Scope;
  wire: Wire;
  /** Stays the same when the model is expanded again. */
  key: string;
}

/** What an input port reads. */
export interface Source {
  /** Absent for an open input, which reads `literal`. */
  variable?: Variable;
  literal?: string;
  /** The wires on the way, the outermost last. */
  wires: WirePlace[];
  /** It is read before it is assigned, and so holds the value of the step before. */
  early?: WirePlace;
}

/** A block in a scope, with its signals. */
export interface PlacedPart {
  scope: Scope;
  part: Part;
  behaviour: Behaviour;
  repeat: number;
  /** Its inputs, outputs and own variables, by the names that its equations use. */
  signals: Map<string, Source>;
  /** The names that its functions have in the model. */
  functions: Map<string, string>;
  /** The model of a drawn submodel. */
  definition?: Definition;
  /** Replaces the comment that names the block. */
  remark?: string;
}

export type Action = Equation | { form: "reset"; operand: string; when: string; to: string };

export interface Read {
  /** `x` or `x[2]`. */
  element: string;
  source: Source;
  /** No COMBINE can solve through it. */
  hard: boolean;
}

/** One statement of EXEC. */
export interface Step {
  placed: PlacedPart;
  /** Which of the block's repeats it belongs to, from 1. */
  element: number;
  /** In the block's own names, and in the model's. */
  template: Action;
  action: Action;
  targets: string[];
  reads: Read[];
  /** Its action is no longer what its template gives. */
  unlike?: boolean;
  /** For a USE: the name of the instance, and the definition. */
  instance?: string;
  definition?: Definition;
}

export interface Line {
  text: string;
  owner?: { scope: Scope; block: string };
}

/** A MODEL that others use. All of them stand inside the outermost model. */
export interface Definition {
  name: string;
  lines: Line[];
  uses: Definition[];
  /** For a drawn submodel. */
  drawn?: DrawnModel;
}

export interface DrawnModel {
  scope: Scope;
  /** By the ids of the input and output blocks. */
  ports: Map<string, Variable>;
  /** Its number of steps. */
  size: number;
  /** The steps that are a USE, by the lower-case name of the instance. */
  instances: Map<string, Step>;
}
