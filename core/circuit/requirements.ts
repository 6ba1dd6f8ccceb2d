// What a circuit asks of the control system.

import type { ComponentRequest } from "../simulation/engine-types.ts";
import { type Circuit, isKind, type ModelComponent, type Signal } from "./circuit-types.ts";

/** Every use of a control signal; a name may come more than once. */
export function signalsOf({ branches, switches, sources, controls }: Circuit): Signal[] {
  const uses = [
    ...branches.flatMap(({ signals = [] }) => signals),
    ...[...controls.values()].flatMap((control): (Signal | undefined)[] => Object.values(control)),
    ...switches.flatMap(({ rule }) => [
      "gate" in rule ? rule.gate : undefined,
      "command" in rule ? rule.command : undefined,
    ]),
    ...sources.flatMap(({ modulation, waveform }) => [
      ...modulation,
      waveform.kind === "signal" ? waveform.signal : undefined,
    ]),
  ];
  return uses.filter((signal) => signal !== undefined);
}

/** The type-94 components, in the order of their cards. */
export function componentRequests({ branches, switches }: Circuit): ComponentRequest[] {
  const compensated = branches.filter((branch) => branch.compensated);
  // A Thevenin model runs once a step, unless it must agree with other nonlinear elements or the step is solved anew.
  const iterates = compensated.length > 1 || switches.some((device) => device.settlesDiodes);
  return branches
    .filter((branch) => isKind<ModelComponent>(branch, "model"))
    .map(({ model, method, conductors, data }) => ({
      model,
      instance: `${conductors[0].from.padEnd(6)}${conductors[0].to.padEnd(6)}${model}`.replaceAll(" ", "_"),
      data: new Map([...data, ["n", conductors.length]]),
      repeatable: method === "iterated" || (method === "thevenin" && iterates),
      place: conductors[0].place,
    }));
}
