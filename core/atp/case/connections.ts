// The names by which the network, TACS and MODELS of a case refer to each other.
import type { Circuit } from "../../circuit/circuit-types.ts";
import { componentRequests, signalsOf } from "../../circuit/requirements.ts";
import { type Diagnostic, errorAt } from "../../language/diagnostic.ts";
import { printReference } from "../../language/print.ts";
import type { Program } from "../../language/program.ts";
import { type Place, placeOf } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { RecordRequest } from "../../language/syntax.ts";
import { placeOfCard, unsupported } from "../card.ts";
import { BLOCK } from "../tacs/tacs-layouts.ts";
import { hasSignal, IMPORTED, type TacsSystem, tacsName } from "../tacs/tacs-types.ts";
import type { DataCase } from "./read-case.ts";

/** ATP keeps six characters of a name. */
const NAME_LENGTH = 6;
/** Suggestions search all names, so a deck full of unknown ones gets only a few. */
const MOST_SUGGESTIONS = 20;

/** The names that a section's `atp(name)` inputs can read. */
const ATP_VARIABLES = "t istep tmax deltat knt mnt nenerg xopt copt statfr twopi".split(" ");

export const atpName = (name: string): string => tacsName(name).slice(0, NAME_LENGTH);

export const recordPath = ({ path }: RecordRequest): string => path.map(printReference).join(".");

/** Finds a node by a name from MODELS text, which cannot show leading blanks and has no letter case. */
export function nodeFinder({ nodes }: Circuit): (name: string) => string | undefined {
  const loose = new Map([...nodes.keys()].reverse().map((node) => [tacsName(node), node]));
  return (name) => {
    const upper = name.toUpperCase().slice(0, NAME_LENGTH).trimEnd();
    return [name, upper].find((each) => nodes.has(each)) ?? loose.get(atpName(name));
  };
}

/** The key of each section output, by the name under which the network knows it. */
export function sectionOutputs(program: Program | undefined): Map<string, string> {
  return new Map((program?.section?.model.outputs ?? []).map(({ name }) => [atpName(name.text), name.key]));
}

/** The path that a TACS source of type 27 reads, by its name: that of a RECORD label, or a section output. */
export function recordedPaths(program: Program | undefined): Map<string, string> {
  const records = program?.section?.records ?? [];
  return new Map([
    ...sectionOutputs(program),
    ...records.map((each) => [atpName(each.label.text), recordPath(each)] as const),
  ]);
}

export function checkConnections(parts: {
  dataCase: DataCase;
  circuit: Circuit;
  tacs?: TacsSystem;
  program?: Program;
}): Diagnostic[] {
  const { dataCase, circuit, tacs, program } = parts;
  const diagnostics: Diagnostic[] = [];
  const unknown = (place: Place, code: string, message: string, name: string, names: () => Iterable<string>): void => {
    const hint = diagnostics.length < MOST_SUGGESTIONS ? didYouMean(name, names()) : undefined;
    diagnostics.push(errorAt(place, code, message, hint));
  };
  const findNode = nodeFinder(circuit);
  const switched = new Set(circuit.switches.flatMap(({ conductor }) => [conductor.from, conductor.to]));
  const checkNode = (place: Place, name: string, needsSwitch: boolean): void => {
    const node = findNode(name);
    if (node === undefined)
      unknown(place, "unknown-node", `The circuit has no node "${name}".`, name, () => circuit.nodes.keys());
    else if (needsSwitch && !switched.has(node)) {
      const hint = "A current is measured in a switch: add a MEASURING switch.";
      diagnostics.push(errorAt(place, "unknown-switch", `No switch touches the node "${name}".`, hint));
    }
  };
  const tacsSignals = (): string[] => [...(tacs?.elements.keys() ?? [])];

  for (const { source, argument, span } of program?.section?.inputs ?? []) {
    const place = placeOf(span);
    if (["v", "imssv", "i", "imssi", "switch"].includes(source.key))
      checkNode(place, argument, !source.key.endsWith("v"));
    else if (source.key === "tacs") {
      if (hasSignal(tacs, tacsName(argument))) continue;
      unknown(place, "unknown-signal", `No TACS card defines ${argument}.`, argument, tacsSignals);
    } else if (source.key !== "pl4" && !(source.key === "atp" && ATP_VARIABLES.includes(argument.toLowerCase()))) {
      diagnostics.push(
        errorAt(place, "unsupported", `The input ${source.text}(${argument}) cannot be simulated here.`),
      );
    }
  }

  const recorded = recordedPaths(program);
  for (const element of tacs?.elements.values() ?? []) {
    if (element.kind !== "source") continue;
    const place = placeOfCard(element.card, BLOCK.name);
    for (const kind of element.waves.flatMap(({ type }) => IMPORTED.get(type) ?? [])) {
      if (kind !== "models") checkNode(place, element.node, kind !== "v");
      else if (!recorded.has(element.name)) {
        const message = `MODELS has no RECORD label or output ${element.name}.`;
        unknown(place, "unknown-signal", message, element.name, () => recorded.keys());
      }
    }
  }

  const outputs = sectionOutputs(program);
  for (const { name, place } of signalsOf(circuit)) {
    if (hasSignal(tacs, tacsName(name)) || outputs.has(atpName(name))) continue;
    const message = `"${name}" is neither a TACS signal nor an OUTPUT of the MODELS section.`;
    unknown(place, "unknown-signal", message, name, () => [...tacsSignals(), ...outputs.keys()]);
  }

  for (const { model, place } of componentRequests(circuit)) {
    if (program?.models.has(model.toLowerCase())) continue;
    unknown(
      place,
      "unknown-model",
      `The MODELS section has no model ${model}.`,
      model,
      () => program?.models.keys() ?? [],
    );
  }

  if (dataCase.timing?.scan && tacs?.elements.size)
    diagnostics.push(unsupported(tacs.opening, "TACS in a frequency scan"));
  const postprocess = dataCase.network.requests.get("POSTPROCESS PLOT FILE");
  if (postprocess && !program?.section?.inputs.some(({ source }) => source.key === "pl4")) {
    diagnostics.push(unsupported(postprocess, "POSTPROCESS PLOT FILE, other than with pl4() inputs of MODELS,"));
  }
  return diagnostics;
}
