import type { RunState } from "../documents/run-state.ts";
import { showSeconds } from "../runs/numbers.ts";

/** Without the last digits that multiplying a step leaves. In a frequency scan the time stands for the frequency. */
export function showTime(run: RunState | undefined, time: number): string {
  const rounded = Number(time.toPrecision(12));
  return run?.samples?.axis === "frequency" ? `${rounded} Hz` : showSeconds(rounded);
}
