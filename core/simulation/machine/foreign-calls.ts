// The boundary with plugins: whatever they throw or give back is checked here, and a fault names the plugin.
import { DiagnosticError } from "../../language/diagnostic.ts";
import type { ForeignArrays, ForeignFunctionCode, ForeignModelCode } from "../foreign.ts";
import type { Problem } from "../runtime/fault.ts";
import type { Row } from "./assigned.ts";

const NO_PROBLEM: Problem = { code: "", message: "" };

function thrown(title: string, error: unknown): Problem {
  if (error instanceof DiagnosticError) throw error;
  return {
    code: "plugin-failed",
    message: `${title} failed: ${error instanceof Error ? error.message : String(error)}`,
  };
}

function firstNonFinite(values: Float64Array, count: number): number {
  for (let k = 0; k < count; k++) if (!Number.isFinite(values[k])) return k;
  return -1;
}

/** The instances of one foreign model. `init` and `exec` give false on a fault, and `problem` then tells it. */
export class ForeignInstances {
  problem = NO_PROBLEM;
  private readonly title: string;
  private readonly bound: { arrays: ForeignArrays; entries?: ReturnType<ForeignModelCode["bind"]> }[] = [];

  constructor(
    private readonly memory: { heap: Float64Array },
    name: string,
    private readonly code: ForeignModelCode,
    private readonly rows: Record<keyof ForeignArrays, Row>,
  ) {
    this.title = `The foreign model ${name} (${code.origin})`;
  }

  /** Gives the instance's number. What no history has set starts at 0, as in ATP's storage. */
  readonly add = (base: number): number => {
    const part = ({ offset, length }: Row) => this.memory.heap.subarray(base + offset, base + offset + length);
    const { xdata, xin, xout, xvar } = this.rows;
    const arrays = { xdata: part(xdata), xin: part(xin), xout: part(xout), xvar: part(xvar) };
    for (const values of [arrays.xout, arrays.xvar]) values.set(values.map((value) => value || 0));
    return this.bound.push({ arrays }) - 1;
  };

  readonly init = (number: number): boolean => {
    const instance = this.bound[number];
    try {
      instance.entries = this.code.bind(instance.arrays);
      instance.entries.init();
      return true;
    } catch (error) {
      this.problem = thrown(this.title, error);
      return false;
    }
  };

  readonly exec = (number: number): boolean => {
    const { arrays, entries } = this.bound[number];
    try {
      entries?.exec();
    } catch (error) {
      this.problem = thrown(this.title, error);
      return false;
    }
    const bad = firstNonFinite(arrays.xout, arrays.xout.length);
    if (bad >= 0)
      this.problem = { code: "plugin-result", message: `${this.title} gave ${arrays.xout[bad]} in xout[${bad + 1}].` };
    return bad < 0;
  };
}

/** One place at which a foreign function is called. */
export class ForeignCall {
  problem = NO_PROBLEM;
  readonly title: string;

  private run: (() => number) | undefined;

  constructor(
    name: string,
    private readonly code: ForeignFunctionCode,
    /** The array never moves, so native code may keep its address. */
    private readonly argumentArray: () => Float64Array,
  ) {
    this.title = `The foreign function ${name} (${code.origin})`;
  }

  /** Gives the number of results, or -1 on a fault. */
  readonly call = (given: number): number => {
    const xarg = this.argumentArray();
    for (let k = given; k < xarg.length; k++) xarg[k] = 0;
    let count: number;
    try {
      this.run ??= this.code.bind(xarg);
      count = this.run();
    } catch (error) {
      this.problem = thrown(this.title, error);
      return -1;
    }
    if (!Number.isInteger(count) || count < 0 || count > xarg.length) {
      return this.badResult(
        `returned ${String(count)} as its count of results, which must be a whole number from 0 to ${xarg.length}`,
      );
    }
    const bad = firstNonFinite(xarg, count);
    return bad < 0 ? count : this.badResult(`gave ${xarg[bad]} as result ${bad + 1}`);
  };

  private badResult(what: string): number {
    this.problem = { code: "plugin-result", message: `${this.title} ${what}.` };
    return -1;
  }
}
