import { plainStepper } from "../run/request/plain-stepper.ts";
import type { Stepper } from "../run/request/run-types.ts";

/** The run from its last row at or before `from` to its first at or after `to`. Earlier steps are solved, but not read. */
export function excerptOf(stepper: Stepper, { from, to }: { from: number; to: number }): Stepper {
  const { axis, dt, every, lastStep } = stepper;
  if (axis !== "time" || lastStep === 0) return stepper;
  const stepOfRow = (row: number): number => every * Math.max(0, Math.min(row, Math.floor(lastStep / every)));
  const first = stepOfRow(Math.floor(from / dt / every));
  return {
    ...plainStepper(stepper),
    lastStep: Math.max(0, stepOfRow(Math.ceil(to / dt / every)) - first),
    step(n) {
      for (let earlier = 0; n === 0 && earlier < first; earlier++) stepper.step(earlier);
      stepper.step(first + n);
    },
  };
}
