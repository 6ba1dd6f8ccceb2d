// From a tab to what the host is asked to run.
import { diagramOf, own } from "../../core/diagram/document.ts";
import type { Signal } from "../../core/diagram/generated.ts";
import { readRunSettings } from "../../core/diagram/run-settings.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import type { RunOrder } from "../../core/protocol/requests.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { readLayout } from "../scope/layout.ts";
import { recordedPaths } from "../scope/layout-edits.ts";
import { openFilesFor } from "./includes.ts";
import type { Field, ModelSummary } from "./inspect.ts";
import { caseNumberOf, optionOf, timesOf } from "./options.ts";
import { pluginNamesOf } from "./plugin-names.ts";
import { contentOf, pathOf, type TabState } from "./tab.ts";

/** The model of a text file that a run takes: the one chosen, or else the last that no other uses. */
export function chosenModel(state: TabState): ModelSummary | undefined {
  const models = state.inspection?.models ?? [];
  return (
    models.find(({ name }) => name === state.options.model) ?? models.findLast(({ used }) => !used) ?? models.at(-1)
  );
}

/** The values that the user may give a run: a model's DATA or a case's $PARAMETER symbols, and the open INPUTs. */
export function runFields(state: TabState): { data: readonly Field[]; inputs: readonly Field[] } {
  const { drawn } = contentOf(state);
  if (state.kind === "case") {
    const summary = state.inspection?.cases[caseNumberOf(state) - 1];
    const known = new Map(state.inspection?.sectionInputs.map((field) => [field.name, field]));
    const described = (name: string): Field => known.get(name) ?? { name };
    return {
      data: summary?.parameters.map(({ name, value }) => ({ name, default: String(value) })) ?? [],
      inputs: state.options.modelsOnly ? (summary?.modelsInputs.map(described) ?? []) : [],
    };
  }
  if (!drawn) return chosenModel(state) ?? { data: [], inputs: [] };
  const open = generate(drawn.drawing).inputs.filter(({ signal }) => signal === undefined);
  const data = diagramOf(drawn.drawing).data.map(({ name, value, help }) => ({
    name,
    help,
    default: value || undefined,
  }));
  return { data, inputs: open.map(({ name, width }) => ({ name: width > 1 ? `${name}[1..${width}]` : name })) };
}

/** An array longer than this takes one expression, which may be a list. */
const MOST_ELEMENTS = 24;

/** The names of an array's elements, if it is short enough for a form to have a row for each. */
export function elementsOf({ name }: Field): string[] {
  const [, stem, low, high] = /^(.*)\[(\d+)\.\.(\d+)\]$/.exec(name) ?? [];
  const count = Number(high) - Number(low) + 1;
  return count > 1 && count <= MOST_ELEMENTS
    ? Array.from({ length: count }, (_, at) => `${stem}[${Number(low) + at}]`)
    : [];
}

/** What was given for `field`, whole or element by element. Only what the form shows counts. */
export function givenFor(values: Record<string, string> | undefined, field: Field): [name: string, text: string][] {
  const elements = elementsOf(field);
  const names = elements.some((name) => own(values, name) !== undefined) ? elements : [field.name];
  const given = names.map((name): [string, string] => [name, own(values, name) ?? "0"]);
  return names === elements || own(values, field.name) !== undefined ? given : [];
}

/** The DATA without which the model cannot run. */
export function missingData(state: TabState): Field[] {
  const lacks = (field: Field): boolean =>
    field.default === undefined && !givenFor(optionOf(state, "data"), field).length;
  return runFields(state).data.filter(lacks);
}

/** An INPUT that is given no signal is zero. What was given for names that the text no longer has is left out. */
function signalsOf(state: TabState): [string, string][] {
  return runFields(state).inputs.flatMap((field): [string, string][] => {
    const given = givenFor(optionOf(state, "inputs"), field);
    return given.length || field.default !== undefined ? given : [[field.name, "0"]];
  });
}

/** The record paths of a wire's signal. A model that is drawn by itself within a case lies under its first USE. */
export function recordPathsOf(state: TabState, signal: Signal): string[] {
  const model = contentOf(state).drawn?.part?.model?.toLowerCase();
  const instance = state.inspection?.uses.find((use) => use.model === model)?.instance;
  return instance === undefined ? signal.paths : signal.paths.map((path) => `${instance}.${path}`);
}

/** The paths that are known to exist: those of the last run, and the wires of the outermost diagram. */
export function knownPaths(state: TabState): string[] {
  const { drawn } = contentOf(state);
  const signals = drawn && !drawn.draft ? generate(drawn.drawing).instance([])?.signals.values() : undefined;
  return [...(state.run?.variables ?? []), ...[...(signals ?? [])].flatMap((signal) => recordPathsOf(state, signal))];
}

/** `variables` are the paths that are known to exist; of those, the ones that the scope shows are recorded too. */
export function runOrderOf(
  state: TabState,
  variables: readonly string[] = state.run?.variables ?? [],
): Omit<RunOrder, "id"> {
  const { text, drawn } = contentOf(state);
  const isCase = state.kind === "case";
  const playedBack =
    drawn && !isCase ? generate(drawn.drawing).inputs.some(({ signal }) => signal !== undefined) : false;
  const [dt, tmax] = timesOf(state);
  const request: RunRequest = {
    path: pathOf(state),
    text,
    dt,
    tmax,
    case: isCase ? caseNumberOf(state) : undefined,
    modelsOnly: isCase ? !!state.options.modelsOnly : undefined,
    model: isCase || drawn ? undefined : chosenModel(state)?.name,
    data: Object.fromEntries(runFields(state).data.flatMap((field) => givenFor(optionOf(state, "data"), field))),
    inputs: { ...Object.fromEntries(signalsOf(state)), ...(playedBack && readRunSettings(text).inputs) },
    recording: optionOf(state, "recording"),
    openFiles: openFilesFor(state),
    alsoRecord: recordedPaths(readLayout(optionOf(state, "scope")), variables),
  };
  return { request, plugins: [...pluginNamesOf(state)] };
}
