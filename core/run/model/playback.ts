import { type Diagnostic, placeInFile, warningAt } from "../../language/diagnostic.ts";
import { formatEngineering } from "../../waveforms/engineering.ts";

/** One sample, and the rounding of a file's times. */
const SLACK = 1.01;

/** Reads signal k, from 1, of a recording at any time: linear between its samples, and held beyond its ends. */
export function playback({
  time,
  columns,
}: {
  time: ArrayLike<number>;
  columns: readonly ArrayLike<number>[];
}): (signal: number, at: number) => number {
  // A run asks for rising times, so the search starts where the last one ended.
  let row = 0;
  return (signal, at) => {
    const column = columns[Math.round(signal) - 1];
    if (!column) return NaN;
    while (row > 0 && time[row] > at) row--;
    while (row + 1 < time.length && time[row + 1] <= at) row++;
    if (row + 1 === time.length || at <= time[row]) return column[row];
    return column[row] + ((column[row + 1] - column[row]) * (at - time[row])) / (time[row + 1] - time[row]);
  };
}

/** A warning if the run reaches beyond the recording by more than one of its samples, at either end. */
export function beyondRecording(request: { path: string }, time: ArrayLike<number>, stopTime: number): Diagnostic[] {
  const [first, last] = [time[0], time[time.length - 1]];
  const [opening, closing] = time.length > 1 ? [time[1] - first, last - time[time.length - 2]] : [0, 0];
  const shown = (seconds: number): string => formatEngineering(seconds, "s");
  const warning = (message: string, hint: string): Diagnostic =>
    warningAt(placeInFile(request.path), "beyond-recording", message, hint);
  const warnings: Diagnostic[] = [];
  if (first > opening * SLACK) {
    const message = `The recording begins at ${shown(first)}. Until then its first sample is held.`;
    warnings.push(warning(message, "Results before that time do not come from the recording."));
  }
  if (stopTime - last > closing * SLACK) {
    const message = `The recording ends at ${shown(last)}, before the stop time of ${shown(stopTime)}. From there on its last sample is held.`;
    warnings.push(warning(message, "Shorten the run, or use a longer recording."));
  }
  return warnings;
}
