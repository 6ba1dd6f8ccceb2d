// The declarations that a model's blocks call for: its variables, their histories and their delay cells.
import type { Declared } from "./declared.ts";
import type { Line, Variable } from "./model-types.ts";
import { baseName, Names } from "./names.ts";

const keyOf = (element: string): string => baseName(element).toLowerCase();

export class Storage {
  readonly names: Names;
  readonly instances = new Names();
  readonly variables: Variable[] = [];
  /** By element, `x` or `x[2]`. */
  readonly histories = new Map<string, string>();
  /** The initial value of the integral of each element. */
  readonly integrals = new Map<string, string>();
  readonly delays = new Map<Variable, Set<string>>();
  readonly functions: Line[] = [];
  private readonly declared: Declared;
  private readonly claimed = new Set<string>();

  constructor(declared: Declared, data: string[]) {
    this.declared = declared;
    this.names = new Names([...declared.names, ...data.map(keyOf)]);
  }

  /** A new VAR. A name that the user chose may instead mean one of the diagram's own. */
  variable(wanted: string, width: number, chosen = false): Variable {
    const key = wanted.toLowerCase();
    if (chosen && this.declared.variables.get(key) === width && !this.claimed.has(key)) {
      this.claimed.add(key);
      return { name: wanted, width };
    }
    const variable = { name: this.names.take(wanted), width };
    this.variables.push(variable);
    return variable;
  }

  /** Gives the history to an element that the block itself assigns. */
  ownHistory(element: string, value: string): void {
    if (!this.declared.histories.has(keyOf(element))) this.histories.set(element, value);
  }

  /** Whether an element can have this history without changing what another block relies on. */
  acceptsHistory(element: string, value: string): boolean {
    return (this.histories.get(element) ?? value) === value && !this.declared.started.has(keyOf(element));
  }

  lacksStart(element: string): boolean {
    return !this.histories.has(element) && !this.declared.started.has(keyOf(element));
  }

  historyIfNone(element: string, value: string): void {
    if (this.lacksStart(element)) this.histories.set(element, value);
  }

  /** Whether it has no past to read: a value from INIT is not one. */
  lacksHistory(element: string): boolean {
    return !this.histories.has(element) && !this.declared.histories.has(keyOf(element));
  }

  /** All mentions of integral(x) share one accumulator, so each integrator needs an operand of its own. */
  acceptsIntegral(element: string): boolean {
    return !this.integrals.has(element) && !this.declared.integrated.has(keyOf(element));
  }

  delay(variable: Variable, time: string): void {
    this.delays.set(variable, (this.delays.get(variable) ?? new Set<string>()).add(time));
  }
}
