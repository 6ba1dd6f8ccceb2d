// A tab's sweep: the form as it stands, and the latest results.
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED, type Plan, planOf } from "../../core/sweep/plan.ts";
import { BadSweep, type RunResult, SWEEP_LIMITS, type SweepSettings } from "../../core/sweep/sweep-types.ts";
import { numberIn } from "../../core/sweep/values.ts";
import type { RunInputs } from "../documents/run-state.ts";
import { asSeconds, withSeconds } from "../runs/numbers.ts";
import { storePerTab } from "../studies/tab-store.ts";

export interface SweepForm {
  vary: readonly { id: string; name: string; values: string }[];
  signals: readonly { id: string; name: string }[];
  /** Names of `MEASUREMENTS`. Each is taken of every signal. */
  measurements: readonly string[];
  samples: string;
  seed: string;
  /** The time from which signals are measured; empty for the start. */
  from: string;
}

export interface SweepRun extends RunInputs {
  plan: Plan;
  status: "running" | "done" | "stopped" | "refused";
  results: readonly RunResult[];
  diagnostics: readonly Diagnostic[];
  stop(): void;
}

export const sweepOf = storePerTab<{ form?: SweepForm; run?: SweepRun }>(() => ({}));

export const EMPTY_FORM: SweepForm = {
  vary: [],
  signals: [],
  measurements: ["min", "max", "final", "rise_time", "overshoot", "settling_time"],
  samples: `${DEFAULT_SAMPLES}`,
  seed: `${DEFAULT_SEED}`,
  from: "",
};

export const isRandom = ({ vary }: SweepForm): boolean => vary.some(({ values }) => /uniform|normal/i.test(values));

/** Rows that are left empty do not count. */
export function readForm(form: SweepForm): { settings: SweepSettings; plan: Plan } | { mistake: string } {
  try {
    const vary = form.vary
      .map(({ name, values }) => ({ name: name.trim(), values: withSeconds(values) }))
      .filter(({ name }) => name);
    const from = form.from.trim() && `, ${numberIn(asSeconds(form.from), "Give a time such as 0.5 or 20 ms.")}`;
    const signals = new Set(form.signals.map(({ name }) => name.trim()).filter(Boolean));
    const measures = [...signals].flatMap((signal) => form.measurements.map((name) => `${name}(${signal}${from})`));
    const draws = isRandom(form) && { samples: numberIn(form.samples), seed: numberIn(form.seed) };
    const settings = { vary, measures, ...draws };
    return { settings, plan: planOf(settings, SWEEP_LIMITS.runsInWindow) };
  } catch (error) {
    if (!(error instanceof BadSweep)) throw error;
    return { mistake: error.message };
  }
}

export const hasFailed = ({ outcome }: RunResult): boolean => outcome !== "done";
