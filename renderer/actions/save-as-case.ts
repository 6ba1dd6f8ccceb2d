// "Save as ATP case": a complete deck that runs as the model does in the window.
import { isComponent } from "../../core/atp/component-header.ts";
import { substitute } from "../../core/blocks/expression-text.ts";
import { own } from "../../core/diagram/document.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { type Diagnostic, hasErrors } from "../../core/language/diagnostic.ts";
import { checkFile } from "../../core/run/check-file.ts";
import { notify } from "../controls/notices.tsx";
import { withFilesOf } from "../documents/includes.ts";
import { inspectNow } from "../documents/inspection.ts";
import { DEFAULT_STEP, DEFAULT_STOP_TIME, optionOf } from "../documents/options.ts";
import { withoutPluginLines, withPluginLines } from "../documents/plugin-lines.ts";
import { problemsOf } from "../documents/problems.ts";
import { missingData, runFields, runOrderOf } from "../documents/run-order.ts";
import { contentOf, pathOf, stemOf, type Tab, type TabState } from "../documents/tab.ts";
import { removeTab, tabAt } from "../documents/workspace.ts";
import { call } from "../platform/client.ts";
import { showPanel } from "../workbench/panels.ts";
import { refuse } from "./drawing-from-text.ts";
import { settleDraft } from "./hand-edits.ts";
import { openPath } from "./open-files.ts";
import { planMove } from "./relative-names.ts";
import { chooseTarget, formatFor, mayLoseIncludes } from "./save-checks.ts";

/** A drawn section cannot hold a list of signals, or a recording outside a playback block. */
const NEEDS_TEXT = /\[|\bpl4\b/i;

/** In a run, a value may use the model's DATA. A USE stands outside the model, so it needs their values instead. */
function withoutDataNames(state: TabState, values: Record<string, string> = {}): Record<string, string> {
  const given = optionOf(state, "data");
  const texts = new Map(
    runFields(state).data.map((field) => [field.name.toLowerCase(), own(given, field.name) ?? field.default]),
  );
  const spelt = (text: string, open: readonly string[]): string =>
    substitute(text, (name) => {
      const key = name.toLowerCase();
      const value = open.includes(key) ? undefined : texts.get(key);
      return value && spelt(value, [...open, key]);
    });
  return Object.fromEntries(Object.entries(values).map(([name, text]) => [name, spelt(text, [])]));
}

/** Its DATA and signals are those of the order that Run would send. */
async function deckOf(state: TabState): Promise<string> {
  const [{ sectionOfModel }, { writeCase }] = await Promise.all([
    import("../../core/run/section-of-model.ts"),
    import("../../core/atp/case/write-case.ts"),
  ]);
  const { request } = runOrderOf(state);
  const { path, text, model, dt = DEFAULT_STEP, tmax = DEFAULT_STOP_TIME } = request;
  const [data, inputs] = [request.data, request.inputs].map((values) => withoutDataNames(state, values));
  const { drawn } = contentOf(state);
  const drawing = drawn && !drawn.draft ? drawn.drawing : undefined;
  const played = new Set(drawing && generate(drawing).inputs.flatMap(({ name, signal }) => (signal ? name : [])));
  const signals = Object.entries(inputs).filter(([name]) => !played.has(name));
  let section: string;
  // A type-94 component has no USE, so it goes into the case as the model that it is.
  if (drawing && !isComponent(text) && !signals.some(([, signal]) => NEEDS_TEXT.test(signal))) {
    const run = { ...drawing.run, data, inputs: Object.fromEntries(signals) };
    section = saveDrawing({ ...drawing, form: "section", run, scope: undefined, plugins: undefined });
  } else {
    const record = drawing && generate(drawing).probes.flatMap(({ paths }) => paths);
    const source = { path, text: withoutPluginLines(text) };
    section = await withFilesOf(state, (files) => sectionOfModel(source, files, { model, data, inputs, record }));
  }
  return writeCase(section, { dt, tmax, title: stemOf(state.name) });
}

function tellOfFault({ message, hint = "", range }: Diagnostic, deck: string): void {
  const line = deck.split("\n")[range.start.line - 1]?.trim();
  notify(`No case was written, because it would not run. In "${line}": ${message} ${hint}`, "error");
}

/** Opens the case. The model's own file stays as it is. */
export async function saveAsCase(tab: Tab): Promise<void> {
  await settleDraft(tab);
  await inspectNow(tab);
  const state = tab.getState();
  const faults = problemsOf({ ...state, run: undefined, refusal: undefined }).all;
  if (hasErrors(faults))
    return refuse(tab, "Mend the errors before making a case.", contentOf(state).drawn ? [] : faults);
  const [missing] = isComponent(contentOf(state).text) ? [] : missingData(state);
  if (missing) {
    showPanel("setup");
    return notify(`Give DATA ${missing.name} a value under Run setup before making a case.`);
  }
  const deck = await deckOf(state);
  const asCase = `${stemOf(pathOf(state))}.atp`;
  const found = await withFilesOf(state, ({ read }) =>
    checkFile(asCase, deck, { read: (name, from) => read(name, from === asCase ? pathOf(state) : from) }),
  );
  const fault = found.find(({ severity }) => severity === "error");
  if (fault) return tellOfFault(fault, deck);

  const path = await chooseTarget(tab, `${stemOf(state.name)}.atp`, ["case"]);
  if (path === undefined) return;
  const move = await planMove(state, path, { text: deck });
  const text = withPluginLines(move.apply({ text: deck }).text, move.plugins, "case");
  const format = (await mayLoseIncludes(move)) && (await formatFor(text, state.format));
  if (format === false) return;
  // ATP reads bytes, so of the model's format only a code page is kept.
  await call("files/save", { path, text, format: format?.encoding.startsWith("utf") ? undefined : format });
  const old = tabAt(path);
  if (old) removeTab(old);
  // What was remembered for an earlier file of this name would override the new one.
  (await openPath(path))?.setState({ options: { recording: move.recording } });
  if (/^14/m.test(deck) && /\{(v|i|switch)\(/i.test(deck))
    notify("The Case blocks read a stand-in circuit of 1 V, 60 Hz sources. Put your own circuit in its place.");
}
