import type { Stepper } from "./run-types.ts";

/** The stepper as a plain object, so that parts of it can be replaced. */
export function plainStepper(stepper: Stepper): Stepper {
  const { channels, axis, dt, every, lastStep } = stepper;
  return {
    channels,
    axis,
    dt,
    every,
    lastStep,
    step: (n) => stepper.step(n),
    read: (rows, at) => stepper.read(rows, at),
    view: () => stepper.view(),
    faultedInstance: () => stepper.faultedInstance(),
  };
}
