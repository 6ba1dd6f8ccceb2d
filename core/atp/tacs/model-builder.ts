// Gathers the declarations and statements of the model that stands for a TACS section.
import type { Card } from "../card.ts";
import { isModelsName, NamePool } from "../models-names.ts";
import { type SteadyState, type SteadyTerm, steadyStateOf } from "./steady-state.ts";
import { BUILT_IN_SIGNALS, IMPORTED, type TacsInput, type TacsSource, type TacsSystem } from "./tacs-types.ts";
import { type PrintedExpression, primary, writeNumber, writeProduct, writeSum } from "./write-expression.ts";

export interface ModelLine {
  text: string;
  /** The card that it comes from. */
  card: Card;
}

/** An INPUT of the model, and what feeds it. */
export interface TacsImport {
  name: string;
  source: "v" | "i" | "switch" | "imssv" | "imssi" | "models";
  /** A node, or for `models` a RECORD label or an output. */
  argument: string;
  card: Card;
}

export class ModelBuilder {
  readonly imports: TacsImport[] = [];
  readonly variables: string[] = [];
  readonly declarations: ModelLine[] = [];
  readonly histories: ModelLine[] = [];
  readonly init: ModelLine[] = [];
  readonly exec: ModelLine[] = [];
  /** The variable of each TACS signal. */
  readonly names = new Map<string, string>();
  /** The card whose lines are being written. */
  card: Card;
  private clockName?: string;
  private readonly pool = new NamePool(["k", "cycle"]);
  private readonly steady: SteadyState;
  private readonly frequency: number;
  private readonly withHistory = new Set<string>();
  private readonly importNames = new Map<string, string>();
  private readonly phasors = new Map<TacsSource, { re: string; im?: string }>();

  /** `frequency` is the value of FREQHZ. */
  constructor(system: TacsSystem, frequency: number) {
    this.card = system.opening;
    this.frequency = frequency;
    this.steady = steadyStateOf(system);
    // Names that MODELS can keep go first, so that no altered name takes their place.
    const signals = [...system.elements.keys()];
    for (const name of signals.filter(isModelsName)) this.names.set(name, this.pool.take(name));
    for (const name of signals) if (!this.names.has(name)) this.names.set(name, this.pool.take(name));
  }

  /** The variable of a signal. One that no card defines keeps its initial value. */
  variable(signal: string): string {
    let name = this.names.get(signal);
    if (name === undefined) {
      name = this.helper(
        signal,
        BUILT_IN_SIGNALS.has(signal) ? "0" : this.past([{ name: signal, negative: false }]).text,
      );
      this.names.set(signal, name);
    }
    return name;
  }

  /** A signal as an operand. */
  readonly signal = (name: string): PrintedExpression =>
    this.names.has(name) || !BUILT_IN_SIGNALS.has(name) ? primary(this.variable(name)) : this.builtIn(name);

  builtIn(name: string): PrintedExpression {
    if (name === "TIMEX") return primary(this.clock());
    const constants: Record<string, number> = { ZERO: 0, UNITY: 1, PLUS1: 1, MINUS1: -1, INFNTY: 1e19 };
    const others: Record<string, PrintedExpression> = {
      ISTEP: primary("round(t/timestep)"),
      DELTAT: primary("timestep"),
      PI: primary("pi"),
      FREQHZ: writeNumber(this.frequency),
      OMEGAR: writeProduct(2, primary("pi"), this.frequency),
    };
    return others[name] ?? writeNumber(constants[name]);
  }

  sum(inputs: readonly TacsInput[]): PrintedExpression {
    const used = inputs.filter(({ name }) => name);
    return writeSum(used.map(({ name, negative }) => ({ value: this.signal(name), negative })));
  }

  /** Declares a variable that no card names. */
  helper(wanted: string, initial: string): string {
    const name = this.pool.take(wanted);
    this.variables.push(name);
    this.initialise(`${name} := ${initial}`);
    return name;
  }

  /** ATP's time, which it builds by addition. Its round-off decides whether an instant on the grid has come. */
  clock(): string {
    if (!this.clockName) {
      this.clockName = this.helper("clock", "0");
      const texts = [
        "-- The time as ATP adds it up: its round-off decides what is due.",
        `${this.clockName} := ${this.clockName} + timestep`,
      ];
      this.exec.unshift(...texts.map((text) => ({ text, card: this.card })));
    }
    return this.clockName;
  }

  functionName(wanted: string): string {
    return this.pool.take(wanted);
  }

  importOf(source: TacsImport["source"], { node, name, card }: TacsSource): string {
    const key = `${source} ${node}`;
    let input = this.importNames.get(key);
    if (input === undefined) {
      input = this.pool.take(`${source}_${this.variable(name)}`);
      this.importNames.set(key, input);
      this.imports.push({ name: input, source, argument: node, card });
    }
    return input;
  }

  /** The sum of the inputs in the steady state: at t = 0, or if `overTime`, as an expression in t. */
  past(inputs: readonly TacsInput[], overTime = false): PrintedExpression {
    const terms = inputs.flatMap(({ name, negative }) => {
      const isConstant = BUILT_IN_SIGNALS.has(name) && !this.names.has(name);
      if (isConstant) return name === "TIMEX" || name === "ISTEP" ? [] : [{ value: this.signal(name), negative }];
      return (this.steady.get(name) ?? []).map((term) => ({ value: this.writeTerm(term, overTime), negative }));
    });
    return writeSum(terms);
  }

  history(name: string, value: string): void {
    if (this.withHistory.has(name)) return;
    this.withHistory.add(name);
    this.histories.push({ text: `${name} {dflt: ${value}}`, card: this.card });
  }

  declare(text: string): void {
    this.declarations.push({ text, card: this.card });
  }

  initialise(...lines: string[]): void {
    for (const text of lines) this.init.push({ text, card: this.card });
  }

  emit(...lines: string[]): void {
    for (const text of lines) this.exec.push({ text, card: this.card });
  }

  /** The network's phasor at t = 0, copied because a history is evaluated later. */
  private phasorOf(source: TacsSource, omega: number): { re: string; im?: string } {
    let parts = this.phasors.get(source);
    if (!parts) {
      const kind = source.waves.map(({ type }) => IMPORTED.get(type)).find(Boolean) ?? "v";
      const name = this.variable(source.name);
      const re = this.helper(`${name}_real`, this.importOf(kind, source));
      const im = omega
        ? this.helper(`${name}_imag`, this.importOf(kind === "v" ? "imssv" : "imssi", source))
        : undefined;
      parts = { re, im };
      this.phasors.set(source, parts);
    }
    return parts;
  }

  private writeTerm({ omega, value: [re, im], source }: SteadyTerm, overTime: boolean): PrintedExpression {
    const phasor = source && this.phasorOf(source, omega);
    let [cosine, sine]: (PrintedExpression | number)[][] = [[re], [im]];
    if (overTime && omega !== 0) {
      const phase = Math.atan2(im, re);
      const shift = phase === 0 ? [] : [{ value: writeNumber(Math.abs(phase)), negative: phase < 0 }];
      const angle = writeSum([{ value: writeProduct(omega, primary("t")) }, ...shift]).text;
      [cosine, sine] = ["cos", "sin"].map((name) => [Math.hypot(re, im), primary(`${name}(${angle})`)]);
    }
    if (!phasor) return writeProduct(...cosine);
    const real = { value: writeProduct(...cosine, primary(phasor.re)) };
    if (!phasor.im || sine[0] === 0) return real.value;
    return writeSum([real, { value: writeProduct(...sine, primary(phasor.im)), negative: true }]);
  }
}
