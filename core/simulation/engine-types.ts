// The compiled program as its drivers see it: the run of a bare model, and the run of a case.

import type { Builder } from "../ir/builder.ts";
import type { Area, Value } from "../ir/form.ts";
import type { Diagnostic } from "../language/diagnostic.ts";
import type { CheckedModel } from "../language/program.ts";
import type { Place, Span } from "../language/source.ts";
import type { Binding, ForeignModel, Statement } from "../language/syntax.ts";
import type { FileReader } from "../text/file-reader.ts";
import type { Linker } from "../wasm/linker.ts";
import type { ForeignLibrary } from "./foreign.ts";

/** What a run takes from the world around it. */
export interface Environment {
  files: FileReader;
  /** In bytes, where the values of a run cannot have the usual 4 GB of addresses. */
  mostMemory?: number;
  /** The loaded plugins. ATP's built-in foreign routines need none. */
  foreign?: ForeignLibrary;
  /** Takes each line of `write` (channel 0), `write1` and `write2`. */
  write?(channel: 0 | 1 | 2, line: string): void;
  /** Takes a warning that only the run can give. Each place gives one at most. */
  warn?(diagnostic: Diagnostic): void;
  /** If given, the program is compiled to call it before every statement. The run waits until it returns. */
  onStatement?(span: Span, instance: InstanceView): void;
  /**
   * Told, while compiling, of each place that calls `onStatement`. The call is made only while the gate is open, which it
   * is at first. With gates, the end of each EXEC is such a place too.
   */
  onGate?(point: PausePoint, gate: Gate): void;
}

export interface Gate {
  open: boolean;
}

export interface PausePoint {
  /** The very object that `onStatement` is given. */
  span: Span;
  /** Absent at the end of EXEC. */
  statement?: Statement;
  model: string;
  inInit: boolean;
  inProcedure: boolean;
}

export interface EngineOptions {
  dt: number;
  startTime?: number;
  stopTime: number;
  environment: Environment;
  /** Given where several engines, or an engine and a network, share one memory and one module. */
  linker?: Linker;
  /** Values for `atp(name)`, by lower-case name, beyond `tmax`, `deltat`, `knt`, `nenerg` and `mnt`. */
  atpVariables?: ReadonlyMap<string, number>;
  /** The file name of a `MODELS MISC. DATA` card, for `seek`. */
  seekFile?: string;
  /** Models that the caller runs itself, with no USE: type-94 components. */
  components?: readonly ComponentRequest[];
  /** Set when `step` is not called at every multiple of `dt`, as in a frequency scan. */
  irregular?: boolean;
  /** Set in an ATP case, where the rounding of ATP's clock decides what a delay finds at t = 0. */
  atpClock?: boolean;
  /** Runs this model in place of a section. The clauses are those of a USE whose caller declares nothing. */
  bare?: { model: CheckedModel | ForeignModel; data: Binding[]; inputs: Binding[] };
  /** For `pl4(k)` in an expression: signal k, from 1, at a time. NaN if there is no such signal. */
  recording?(signal: number, time: number): number;
}

export interface ComponentRequest {
  /** The name of an outermost model. */
  model: string;
  /** The first word of the RECORD paths that reach it. */
  instance: string;
  /** By lower-case name; an array element is `name[2]`. */
  data: ReadonlyMap<string, number>;
  /** Calling it again at the same time first undoes the earlier call. */
  repeatable: boolean;
  place: Place;
}

/** An element's place in `Engine.state`: `length` values from `address` on, the first with index `low`. */
export interface Port {
  name: string;
  address: number;
  low: number;
  length: number;
}

/** A model that is called from outside: write its inputs into `Engine.state`, call `step`, read its outputs. */
export interface Callable {
  /** In the order of their declarations. */
  inputs: readonly Port[];
  outputs: readonly Port[];
  /** The first call runs INIT and EXEC, later ones EXEC. Throws a DiagnosticError on a run-time fault. */
  step(time: number): void;
  /** Writes a first or a later call into other code, which must pass what it throws through `Engine.explain`. */
  write(code: Builder, time: Value, isFirst: boolean): void;
}

/** One recorded value. */
export interface Probe {
  /** Its full path, such as `r1.w[2]`. */
  name: string;
  /** Stores the value: 0 while its instance does not exist, 88888.88888 while it is unassigned. */
  copyTo(row: Float64Array, at: number): void;
}

export interface VariableView {
  name: string;
  kind: "const" | "data" | "input" | "var" | "output" | "loop";
  /** Undefined for a scalar. */
  low?: number;
  /** NaN stands for unassigned. */
  values: number[];
  /** The values at the end of the previous step, where they are kept; always when debugging. */
  previous?: number[];
}

/** A variable without a copy of its values. */
export interface StoredVariable extends Pick<VariableView, "name" | "kind" | "low"> {
  /** Views of the run's own memory: the present values, then those at the ends of the latest steps. */
  rows: readonly Readonly<Float64Array>[];
}

/** A live view of an instance, for the debugger and the tree of variables. */
export interface InstanceView {
  /** Such as `drive.phase[2]`; empty for the outermost model. */
  path: string;
  model: string;
  /** How many USE statements lie between it and the outermost model. */
  depth: number;
  parent(): InstanceView | undefined;
  /** The sub-instances that have started. */
  children(): InstanceView[];
  time(): number;
  variables(): VariableView[];
  stored(): StoredVariable[];
  /** Evaluates a MODELS expression among this instance's names. Throws a DiagnosticError if it cannot. */
  evaluate(expression: string): number[];
}

export interface Engine {
  /** All values of the run. An unassigned one is NaN. */
  state: Float64Array;
  /** The same, for generated code. */
  area: Area;
  linker: Linker;
  /** The section, or the bare model. */
  root: Callable;
  /** In the order of `EngineOptions.components`. */
  components: readonly Callable[];
  /** The values that a path such as `r1.w[1..3]` names. Throws a DiagnosticError, at `place`, if it names none. */
  probes(path: string, place: Place): Probe[];
  view(): InstanceView;
  /** A fault of its own code as a DiagnosticError; anything else as it is. */
  explain(error: unknown): unknown;
  /** After a run-time fault, the instance in which it happened. */
  faultedInstance(): InstanceView | undefined;
}
