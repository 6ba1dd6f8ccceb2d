import { generate } from "../../core/diagram/text/generate.ts";
import type { Field } from "../documents/inspect.ts";
import { chosenModel, elementsOf, knownPaths, recordPathsOf, runFields } from "../documents/run-order.ts";
import { contentOf, type TabState } from "../documents/tab.ts";

const unique = (names: string[]): string[] => [...new Map(names.map((name) => [name.toLowerCase(), name])).values()];

/** A scalar's name, or those of a short array's elements. */
export const namesOf = (field: Field): string[] => (field.name.includes("[") ? elementsOf(field) : [field.name]);

/** The MODELS variables that are known without a run, or from the last one, inputs first. */
export function variableNames(state: TabState): string[] {
  const typed = state.kind === "model" && !contentOf(state).drawn ? (chosenModel(state)?.variables ?? []) : [];
  const declared = [...runFields(state).inputs, ...typed].flatMap(namesOf);
  const constants = new Set(runFields(state).data.map(({ name }) => name));
  return unique([...declared, ...knownPaths(state)]).filter((name) => !constants.has(name));
}

/** All that can be recorded, with what the document itself puts out first. */
export function signalNames(state: TabState): string[] {
  const { drawn } = contentOf(state);
  const probes = drawn ? generate(drawn.drawing).probes.toReversed() : [];
  const typed = state.kind === "model" && !drawn ? (chosenModel(state)?.variables.slice(0, 1) ?? []) : [];
  return unique([
    ...probes.flatMap((probe) => recordPathsOf(state, probe)),
    ...typed.flatMap(namesOf),
    ...(state.run?.samples?.channels.map(({ name }) => name) ?? []),
    ...variableNames(state),
  ]);
}
