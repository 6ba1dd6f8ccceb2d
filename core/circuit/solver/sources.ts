// Voltage and current sources, and the ideal transformer that a type-18 card makes of one.

import { append } from "../../algorithms/lists.ts";
import { complex, polar } from "../algebra/complex.ts";
import { GROUND, term } from "../algebra/tape.ts";
import type { Assembly } from "../assembly.ts";
import type { Source } from "../circuit-types.ts";
import type { NetworkOptions } from "../network-types.ts";
import { SourceWaveform } from "./source-waveform.ts";

/**
 * In siemens. The constraint of an ideal transformer is also stamped as a conductance across its own error. That
 * carries no current at the solution, and gives a pivot to a node that has no other branch.
 */
const CONSTRAINT_CONDUCTANCE = 0.01;

/** A source's part in the phasor solution. */
export interface SteadySource {
  frequency: number;
  amplitude: number;
  /** In radians, as on the card: a scan may multiply it. */
  angle: number;
  /** The slots that take its value, each with its multiple of it. */
  outlets: Map<number, number>;
}

/** Sources that differ only in amplitude and phase, as those of a three-phase set do, share one generator. */
export function addSources(assembly: Assembly): { generators: SourceWaveform[]; steadySources: SteadySource[] } {
  const generators = new Map<string, SourceWaveform>();
  const steadySources: SteadySource[] = [];
  for (const source of assembly.circuit.sources) {
    const { waveform, amplitude, start, stop, modulation, steadyOnly } = source;
    const outlets = connect(assembly, source);
    const phasor = polar(amplitude, waveform.kind === "cosine" ? waveform.phase : 0);
    if (waveform.kind === "cosine" && (start < 0 || steadyOnly)) {
      steadySources.push({ frequency: waveform.frequency, amplitude, angle: waveform.phase, outlets });
    }
    if (steadyOnly) continue;
    const key = JSON.stringify([{ ...waveform, phase: 0 }, start, stop, modulation.map(({ name }) => name)]);
    const generator = generators.get(key) ?? new SourceWaveform(assembly, source);
    generators.set(key, generator);
    for (const [target, weight] of outlets) {
      const terms = [term(generator.slot, weight * phasor.re), term(generator.quadratureSlot, -weight * phasor.im)];
      assembly.sourceRows.push({ target, terms });
    }
  }
  return { generators: [...generators.values()], steadySources };
}

/** The sources of one pass of a scan. */
export function scannedSources(sources: SteadySource[], frequency: number, options: NetworkOptions): SteadySource[] {
  const { isHarmonicScan, angleFrequency } = options;
  if (isHarmonicScan) return sources.filter((source) => source.frequency === frequency);
  return angleFrequency
    ? sources.map((each) => ({ ...each, angle: (each.angle * frequency) / angleFrequency }))
    : sources;
}

/** Joins the source to the network. Returns the slots that take its value, each with its multiple of it. */
function connect(assembly: Assembly, source: Source): Map<number, number> {
  const { node, returnNode, ideal } = source;
  if (ideal) {
    const { ratio } = ideal;
    const ports = [
      assembly.port({ from: node, to: returnNode }),
      assembly.port(ideal),
      assembly.port({ from: ideal.currentNode, to: "" }),
    ];
    // With the error d = v1 − ratio·v2 − value and the current x: i1 = x + g·d, i2 = −ratio·i1, and i3 = d = 0.
    const g = CONSTRAINT_CONDUCTANCE;
    const matrix = [
      [g, -g * ratio, 1],
      [-g * ratio, g * ratio * ratio, -ratio],
      [1, -ratio, 0],
    ];
    assembly.block(ports, matrix);
    assembly.phasorBlocks.push({ ports, admittance: () => matrix.map((row) => row.map((entry) => complex(entry))) });
    assembly.currentNodes.add(ports[2].from);
    return new Map(ports.map((port, k) => [port.history, -matrix[k][0]]));
  }
  const slot = assembly.slot();
  if (source.drives === "current") {
    assembly.injections.push({
      from: assembly.node(returnNode),
      to: assembly.node(node),
      history: slot,
      current: slot,
    });
  } else if (assembly.node(node) !== GROUND) {
    append(source.steadyOnly ? assembly.chargedNodes : assembly.drivenNodes, assembly.node(node), slot);
  }
  return new Map([[slot, 1]]);
}
