// An electrical network as plain data. All quantities are in SI units; matrices are full and symmetric.

import type { Place } from "../language/source.ts";
import type { Matrix } from "./algebra/dense.ts";

/** A node's name, without trailing blanks. Ground is "". */
export type NodeName = string;

/** Positive current flows from `from` to `to`. */
export interface Terminals {
  from: NodeName;
  to: NodeName;
}

/** A branch, a switch, or one phase of a coupled element. Outputs and initial conditions refer to it by identity. */
export interface Conductor extends Terminals {
  place: Place;
}

/** A TACS variable or MODELS output that the network reads. */
export interface Signal {
  name: string;
  place: Place;
}

/** A characteristic: `y[k]` against rising `x[k]`. */
export interface Curve {
  x: number[];
  y: number[];
}

/** What every branch has. Each kind adds its own values, in its file under `parts`. */
interface AnyBranch {
  /** Names its `BranchKind`. */
  kind: string;
  /** It is a true nonlinear element, which is solved outside the matrix. */
  compensated?: boolean;
  /** The control signals that it reads. */
  signals?: readonly Signal[];
}

export interface SingleBranch extends AnyBranch {
  conductor: Conductor;
}

export interface MultiphaseBranch extends AnyBranch {
  conductors: Conductor[];
}

export type Branch = SingleBranch | MultiphaseBranch;

export const conductorsOf = (branch: Branch): Conductor[] =>
  "conductor" in branch ? [branch.conductor] : branch.conductors;

export const isKind = <Data extends Branch>(branch: Branch, kind: Data["kind"]): branch is Data => branch.kind === kind;

/** The signals that a TACS CONTROL card gives a branch. */
export interface BranchControl {
  /** Of a series branch, in Ω, H and F. */
  resistance?: Signal;
  inductance?: Signal;
  capacitance?: Signal;
  /** A true nonlinear element's current becomes factor·i(v − voltage) − current. */
  voltage?: Signal;
  current?: Signal;
  factor?: Signal;
}

export interface ConstantMode {
  kind: "constant";
  impedance: number;
  delay: number;
  /** Of the whole length. */
  resistance: number;
  distortionless: boolean;
}

/** constant + Σ residues[k]/(s + poles[k]) */
export interface RationalFunction {
  constant: number;
  residues: number[];
  poles: number[];
}

export interface MartiMode {
  kind: "marti";
  impedance: RationalFunction;
  propagation: RationalFunction;
  delay: number;
}

export interface SemlyenMode {
  kind: "semlyen";
  admittance: RationalFunction;
  propagation: RationalFunction;
  delay: number;
  /** Of the whole length, for the phasor solution. */
  steady: { resistance: number; inductance: number; conductance: number; capacitance: number };
}

/** A travelling-wave line. Conductor k joins the two ends of phase k. */
export interface Line extends MultiphaseBranch {
  kind: "line";
  modes: (ConstantMode | MartiMode | SemlyenMode)[];
  /** Ti: phase currents from mode currents. It is not symmetric. */
  transformation: Matrix;
  /** The imaginary part of Ti, which only a phasor solution can use. Absent if it is 0. */
  imaginaryTransformation?: Matrix;
  /** Tv, where it is given: phase voltages from mode voltages. It is the inverse of Tiᵀ, but for rounding. */
  voltageTransformation?: Matrix;
}

/** A point of a magnetising curve; flux/current is the inductance in the phasor solution. */
export interface OperatingPoint {
  current: number;
  flux: number;
}

/** Type 94: a MODELS model in the network. */
export interface ModelComponent extends MultiphaseBranch {
  kind: "model";
  method: "thevenin" | "iterated" | "norton" | "transmission";
  model: string;
  /** By lower-case name. */
  data: Map<string, number>;
  /** The nodes whose voltages, and the nodes of the switches whose currents, are `v0` and `i0`. */
  steadyVoltages: NodeName[];
  steadyCurrents: NodeName[];
}

export type SwitchRule =
  | { kind: "measuring" }
  /** `later` are further closing and opening times, of which each pair holds once the switch has opened. */
  | { kind: "timed"; closeTime: number; openTime: number; margin: number; later?: [close: number, open: number][] }
  | { kind: "flashover"; earliest: number; leastTime: number; margin: number; flashover: number }
  | {
      kind: "valve" | "gap";
      ignition: number;
      holding: number;
      deionisation: number;
      gate?: Signal;
      command?: Signal;
    }
  | { kind: "controlled"; command?: Signal };

export interface Switch {
  conductor: Conductor;
  rule: SwitchRule;
  /** In the phasor solution and at the start. */
  closed: boolean;
  /** GIFU: when it operates, the diodes are settled within the same step. */
  settlesDiodes: boolean;
  /** Each of its operations is written to the log. */
  logged?: boolean;
}

/** A function of the time since the source's start. */
export type Waveform =
  | { kind: "step" }
  | { kind: "ramp"; riseTime: number; height: number; slopeAfter: number }
  | { kind: "cosine"; frequency: number; phase: number }
  | { kind: "surge"; tailRate: number; frontRate: number }
  | { kind: "heidler"; frontTime: number; tailTime: number; steepness: number }
  /** Of the run's time, not the source's own. `text` tells one from another. */
  | { kind: "expression"; text: string; valueAt(time: number): number }
  /** `values[n - 1]` in step n, then 0. */
  | { kind: "samples"; values: number[] }
  | { kind: "signal"; signal: Signal };

export interface Source {
  place: Place;
  drives: "voltage" | "current";
  node: NodeName;
  /** A current source draws from this node. A voltage source is grounded unless it has `ideal`. */
  returnNode: NodeName;
  /**
   * Type 18: v(node) − v(returnNode) = value + ratio·(v(from) − v(to)). The "voltage" of `currentNode` is the
   * current.
   */
  ideal?: Terminals & { ratio: number; currentNode: NodeName };
  amplitude: number;
  waveform: Waveform;
  /** Type 17: they multiply the amplitude. */
  modulation: Signal[];
  /** A cosine with a negative start is part of the phasor solution. */
  start: number;
  stop: number;
  /** It acts in the phasor solution alone, to leave a trapped charge. */
  steadyOnly: boolean;
}

/** Values that replace those of the phasor solution. */
interface InitialConditions {
  voltages: Map<NodeName, { real: number; imaginary: number; frequency: number }>;
  /**
   * The current, then a capacitor's voltage, a flux, or the capacitor currents at a pi circuit's two ends. For a line,
   * the real and imaginary current into each end, and then their frequency.
   */
  conductors: Map<Conductor, number[]>;
}

/** What a frequency scan records of each phasor. */
export type PhasorPart = "magnitude" | "angle" | "real" | "imaginary";

export type Output =
  | { kind: "node-voltage"; node: NodeName }
  | { kind: "branch-voltage"; terminals: Terminals }
  | { kind: "current" | "power" | "energy"; conductor: Conductor };

export interface Circuit {
  /** Every node but ground, in the order of first mention, with the place of that mention. */
  nodes: Map<NodeName, Place>;
  branches: Branch[];
  switches: Switch[];
  sources: Source[];
  controls: Map<Conductor, BranchControl>;
  initial: InitialConditions;
  /** In ATP's order. */
  outputs: Output[];
  /** Present in a frequency scan. */
  phasorParts?: PhasorPart[];
}
