// The instants, or the frequencies, at which a case is solved.

import { placeOfCard } from "../../atp/card.ts";
import type { Scan, Timing } from "../../atp/deck/miscellaneous.ts";
import type { Circuit } from "../../circuit/circuit-types.ts";
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import type { RunRequest, Stepper } from "../request/run-types.ts";

/** Beyond this the number of a step is no longer exact in its product with the step. */
const MOST_STEPS = 1e15;

export interface Schedule extends Pick<Stepper, "axis" | "dt" | "lastStep" | "every"> {
  start: number;
  stop: number;
  /** The frequency of pass n; absent in a run over time. */
  frequencyAt?(n: number): number;
}

function scanOver(frequencyAt: (n: number) => number, lastStep: number): Omit<Schedule, "every"> {
  const [start, stop] = [frequencyAt(0), frequencyAt(lastStep)];
  return { axis: "frequency", dt: frequencyAt(1) - start || start, lastStep, start, stop, frequencyAt };
}

/** It ends with the first frequency at or beyond the highest. */
function scanOf({ from, step, to, pointsPerDecade }: Scan): Omit<Schedule, "every"> {
  const span = step > 0 ? (to - from) / step : Math.log10(to / from) * pointsPerDecade;
  const lastStep = Math.max(Math.ceil(span - 1e-6), 0);
  return scanOver((n) => (step > 0 ? from + n * step : from * 10 ** (n / pointsPerDecade)), lastStep);
}

/** One pass for each frequency that a source has. With no source, the network refuses the first. */
function harmonicsOf({ sources }: Circuit): Omit<Schedule, "every"> {
  const all = sources.flatMap(({ waveform }) => (waveform.kind === "cosine" ? waveform.frequency : []));
  const frequencies = [...new Set(all)].sort((a, b) => a - b);
  return scanOver((n) => frequencies[n] ?? frequencies.at(-1) ?? 1, Math.max(frequencies.length - 1, 0));
}

/** Throws a DiagnosticError. */
export function scheduleOf(timing: Timing, circuit: Circuit, request: RunRequest): Schedule {
  const { scan, card } = timing;
  const { dt = timing.dt, tmax = timing.tmax, every = scan ? 1 : timing.plotInterval } = request;
  const refuse = (code: string, message: string): DiagnosticError =>
    new DiagnosticError(errorAt(placeOfCard(card), code, message));
  if (!scan && (Number.isNaN(tmax) || (tmax > 0 && !(dt > 0 && Number.isFinite(dt))))) {
    throw refuse("bad-run-setting", `A run cannot go to ${tmax} s in steps of ${dt} s.`);
  }
  if (!Number.isInteger(every) || every < 1)
    throw refuse("bad-run-setting", `Rows cannot be kept every ${every} steps.`);
  // ATP stops after the first step beyond tmax − dt/2.
  const lastStep = tmax > 0 ? Math.max(Math.round(tmax / dt), 1) : 0;
  const schedule = scan
    ? scan === "harmonic"
      ? harmonicsOf(circuit)
      : scanOf(scan)
    : { axis: "time" as const, dt: Math.max(dt, 0), lastStep, start: 0, stop: Math.max(tmax, 0) };
  if (schedule.lastStep > MOST_STEPS) {
    throw refuse("limit-steps", `This run has more than ${MOST_STEPS.toExponential()} steps, which is the limit.`);
  }
  return { ...schedule, every };
}
