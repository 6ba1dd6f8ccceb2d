// The requested voltages, currents, powers and energies.

import type { Builder } from "../../ir/builder.ts";
import { add, literal, load, multiply } from "../../ir/values.ts";
import { circuitChannel } from "../../waveforms/atp-names.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import { GROUND } from "../algebra/tape.ts";
import type { Assembly } from "../assembly.ts";
import type { Output, PhasorPart, Terminals } from "../circuit-types.ts";

/** The slots from which a power and its integral are worked out, and those that hold them. */
interface PowerSlots {
  from: number;
  to: number;
  current: number;
  power: number;
  energy: number;
}

function terminalsOf(output: Output): Terminals {
  if (output.kind === "node-voltage") return { from: output.node, to: "" };
  return output.kind === "branch-voltage" ? output.terminals : output.conductor;
}

/** Parallel branches have the same nodes, so a repeated name gets a number: `i:A-B#2`. */
function channelsOf(outputs: readonly Output[]): RunChannel[] {
  const uses = new Map<string, number>();
  return outputs.map((output) => {
    const { from, to } = terminalsOf(output);
    const { name, unit } = circuitChannel(output.kind, from, to);
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return { name: count > 1 ? `${name}#${count}` : name, kind: output.kind, nodes: [from, to], unit };
  });
}

/** The endings of the names, as the reader of ATP's own scans gives them. */
const PHASOR_PARTS: Record<PhasorPart, { ending: string; of(re: number, im: number): number }> = {
  magnitude: { ending: "", of: Math.hypot },
  angle: { ending: " angle", of: (re, im) => (re || im ? (Math.atan2(im, re) * 180) / Math.PI : 0) },
  real: { ending: " real", of: (re) => re },
  imaginary: { ending: " imag", of: (_, im) => im },
};

export class Recorder {
  readonly channels: RunChannel[];
  /** Each channel is the difference of two slots. */
  private readonly pairs: Int32Array;
  private readonly meters: PowerSlots[] = [];
  private readonly assembly: Assembly;
  private readonly parts: PhasorPart[];

  constructor(assembly: Assembly) {
    const { outputs, switches } = assembly.circuit;
    const switched = new Set(switches.map(({ conductor }) => conductor));
    const pairs = outputs.flatMap((output) => {
      const { from, to } = terminalsOf(output);
      const nodes = [assembly.node(from), assembly.node(to)];
      if (!("conductor" in output)) return nodes;
      const current = assembly.currentSlots.get(output.conductor) as number;
      assembly.watched.add(current);
      if (output.kind === "current") return [current, GROUND];
      // A closed switch takes up no power, so ATP gives the power that passes through it.
      const far = switched.has(output.conductor) ? GROUND : nodes[1];
      const meter = { from: nodes[0], to: far, current, power: assembly.slot(), energy: assembly.slot() };
      this.meters.push(meter);
      return [meter[output.kind], GROUND];
    });
    this.parts = assembly.circuit.phasorParts ?? ["magnitude"];
    this.channels = channelsOf(outputs).flatMap((channel) =>
      this.parts.map((part) => ({
        ...channel,
        name: channel.name + PHASOR_PARTS[part].ending,
        unit: part === "angle" ? "°" : channel.unit,
      })),
    );
    this.pairs = Int32Array.from(pairs);
    this.assembly = assembly;
  }

  start(values: Float64Array): void {
    for (const { from, to, current, power } of this.meters)
      values[power] = (values[from] - values[to]) * values[current];
  }

  /** After each later step. */
  write(code: Builder): void {
    const { assembly } = this;
    for (const meter of this.meters) {
      const [current, power, energy] = [meter.current, meter.power, meter.energy].map((slot) => assembly.cell(slot));
      code.group(() => {
        const now = code.atom(multiply(assembly.across(meter), load(current)));
        code.store(energy, add(load(energy), multiply(literal(assembly.dt / 2), add(load(power), now))));
        code.store(power, now);
      });
    }
  }

  /** False if a value is not finite. */
  read(values: Float64Array, rows: Float64Array, at: number): boolean {
    const { pairs } = this;
    let sum = 0;
    for (let k = 0, column = at; k < pairs.length; k += 2, column++) {
      rows[column] = values[pairs[k]] - values[pairs[k + 1]];
      sum += rows[column];
    }
    return Number.isFinite(sum);
  }

  /** A power is the mean, Re(V·I*)/2, and an energy has no meaning and is 0. */
  readPhasors(re: Float64Array, im: Float64Array, rows: Float64Array, at: number): void {
    for (const { from, to, current, power } of this.meters) {
      re[power] = ((re[from] - re[to]) * re[current] + (im[from] - im[to]) * im[current]) / 2;
    }
    for (const [k, { kind }] of this.channels.entries()) {
      const [first, second] = this.pairs.subarray(2 * Math.floor(k / this.parts.length));
      const part = this.parts[k % this.parts.length];
      const keepsSign = kind === "power" && this.parts.length === 1;
      rows[at + k] = keepsSign ? re[first] : PHASOR_PARTS[part].of(re[first] - re[second], im[first] - im[second]);
    }
  }
}
