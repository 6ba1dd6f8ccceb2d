import { type Circuit, isKind, type ModelComponent, type Source } from "../../circuit/circuit-types.ts";
import { type Diagnostic, errorAt } from "../../language/diagnostic.ts";
import type { Card, NetworkCards } from "../card.ts";
import { CardCoverage, type CardListener } from "../card-coverage.ts";
import { misalignedNames } from "../misaligned-fields.ts";
import { type CaseSettings, CircuitBuilder } from "./draft.ts";
import { ElementReader } from "./element-reader.ts";
import { readBranches } from "./read-branches.ts";
import { readInitialConditions } from "./read-initial-conditions.ts";
import { readOutputs } from "./read-outputs.ts";
import { readSources } from "./read-sources.ts";
import { readSwitches } from "./read-switches.ts";
import { readNextFrequency } from "./series.ts";

/**
 * Goes on after a bad card, so the circuit may be solved only if `diagnostics` holds no error.
 * `onCard` learns the title and the fields of each card that is read.
 */
export function readCircuit(
  cards: NetworkCards,
  settings: CaseSettings = {},
  onCard?: CardListener,
): { circuit: Circuit; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const draft = new CircuitBuilder(settings);
  const { circuit } = draft;
  const coverage = new CardCoverage(onCard);
  const reader = (ofClass: Card[]): ElementReader => new ElementReader(ofClass, diagnostics, coverage.enter);
  if (settings.scan) circuit.phasorParts = ["magnitude"];
  readBranches(reader(cards.branches), draft);
  readSwitches(reader(cards.switches), draft);
  const earlier = readSources(reader(cards.earlierSources), draft, []);
  const sources = readSources(reader(cards.sources), draft, cards.sourceValues);
  circuit.sources = [...circuit.sources, ...superimposed(earlier, sources, diagnostics), ...sources];
  if (settings.scan === "harmonic") asHarmonics(circuit.sources, settings.powerFrequency ?? 0);
  readNextFrequency(reader(cards.nextFrequency), draft);
  readInitialConditions(reader(cards.initialConditions), draft);
  circuit.outputs = readOutputs(reader(cards.outputs), draft);
  const { requests: _, ...classes } = cards;
  coverage.reportUnread(Object.values(classes).flat(), diagnostics);
  const all = [...diagnostics, ...checkComponents(circuit), ...misalignedNames(draft.mentions)];
  // The nodes of a refused element are missing from the circuit, through no fault of the cards that name them.
  const isPartial = all.some(({ code }) => code === "unsupported");
  return {
    circuit,
    diagnostics: all.filter(
      ({ code }) => !isPartial || !/^unknown-(?:node|branch|switch|output)$|^unconnected-source$/.test(code),
    ),
  };
}

const isSteady = ({ waveform, start }: Source): boolean => waveform.kind === "cosine" && start < 0;

/** The sources of the earlier sets, for the phasor solution alone. Their solutions add to that of the last set. */
function superimposed(earlier: Source[], last: Source[], diagnostics: Diagnostic[]): Source[] {
  const heldNodes = (sources: Source[]): string =>
    [...new Set(sources.filter((each) => isSteady(each) && each.drives === "voltage").map(({ node }) => node))]
      .sort()
      .join("\n");
  if (earlier.length > 0 && (earlier.some(({ ideal }) => ideal) || heldNodes(earlier) !== heldNodes(last))) {
    const message =
      "SUPERIMPOSE MORE SOURCES cannot be simulated here with type 18, or with voltage sources at other nodes.";
    diagnostics.push(errorAt(earlier[0].place, "unsupported", message));
  }
  return earlier.filter(isSteady).map((source) => ({ ...source, steadyOnly: true }));
}

/** In a harmonic scan every cosine is in the steady state. If the lowest frequency is 1, they are harmonic numbers. */
function asHarmonics(sources: Source[], powerFrequency: number): void {
  const cosines = sources.flatMap(({ waveform }) => (waveform.kind === "cosine" ? waveform : []));
  const areNumbers = cosines.some(({ frequency }) => frequency === 1);
  for (const cosine of cosines) cosine.frequency *= areNumbers ? powerFrequency : 1;
  for (const source of sources) if (source.waveform.kind === "cosine") source.start = -1;
}

/** The nodes and switches that a type-94 component names may be on later cards. */
function checkComponents({ branches, switches, nodes }: Circuit): Diagnostic[] {
  const switched = new Set(switches.flatMap(({ conductor }) => [conductor.from, conductor.to]));
  return branches.flatMap((branch) => {
    if (!isKind<ModelComponent>(branch, "model")) return [];
    const { place } = branch.conductors[0];
    return [
      ...branch.steadyVoltages
        .filter((node) => node && !nodes.has(node))
        .map((node) => errorAt(place, "unknown-node", `>SSV names "${node}", but the circuit has no such node.`)),
      ...branch.steadyCurrents
        .filter((node) => node && !switched.has(node))
        .map((node) => errorAt(place, "unknown-switch", `>SSI names "${node}", but no switch is at that node.`)),
    ];
  });
}
