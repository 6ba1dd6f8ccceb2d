// The requests that change what a case records, and not its solution.

import type { Timing } from "../../atp/deck/miscellaneous.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import { plainStepper } from "../request/plain-stepper.ts";
import type { Stepper } from "../request/run-types.ts";

/** AVERAGE OUTPUT: each row is the mean of its step and the step before. */
export function averaged(stepper: Stepper): Stepper {
  const [before, now] = [0, 1].map(() => new Float64Array(stepper.channels.length + 1));
  return {
    ...plainStepper(stepper),
    step(n) {
      stepper.step(n);
      before.set(now);
      stepper.read(now, 0);
      if (n === 0) before.set(now);
    },
    read(rows, at) {
      rows[at] = now[0];
      for (let k = 1; k < now.length; k++) rows[at + k] = (before[k] + now[k]) / 2;
    },
  };
}

/** BASE VOLTAGE IN VOLTS and BASE CURRENT IN AMPERES: the network's quantities are recorded per unit of these. */
export function perUnit(stepper: Stepper, { voltage, current }: Timing["base"]): Stepper {
  if (voltage === 1 && current === 1) return stepper;
  const byUnit: Record<string, number> = { V: voltage, A: current, W: voltage * current, J: voltage * current };
  const baseOf = ({ unit = "" }: RunChannel): number => byUnit[unit] ?? 1;
  const bases = Float64Array.from(stepper.channels, baseOf);
  return {
    ...plainStepper(stepper),
    channels: stepper.channels.map((channel) => (baseOf(channel) === 1 ? channel : { ...channel, unit: "pu" })),
    advance: stepper.advance?.bind(stepper),
    read(rows, at) {
      stepper.read(rows, at);
      for (let k = 0; k < bases.length; k++) rows[at + 1 + k] /= bases[k];
    },
  };
}
