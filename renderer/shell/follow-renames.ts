// When a block or a signal gets a new name, by an edit or by Undo, all that is kept beside the drawing follows.
import { type Drawing, diagramOf } from "../../core/diagram/document.ts";
import { type Renamer, renamerOf } from "../../core/diagram/edits/renames.ts";
import { blockParameters } from "../../core/sweep/block-parameters.ts";
import { replaceNames } from "../../core/waveforms/signal-names.ts";
import { choose } from "../debugger/debug-state.ts";
import { optionOf, setOption } from "../documents/options.ts";
import { recordPathsOf } from "../documents/run-order.ts";
import { contentOf, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { frequencyOf } from "../frequency/frequency-state.ts";
import { readLayout } from "../scope/layout.ts";
import { withRenamedSignals } from "../scope/layout-edits.ts";
import { sweepOf } from "../sweep/sweep-state.ts";

/** A model that is drawn by itself within a case has its instance's name before each path. */
function inDocument(state: TabState, rename: Renamer): Renamer {
  const [prefix] = recordPathsOf(state, { name: "", width: 1, paths: [""] });
  return (path) => {
    const renamed = path.toLowerCase().startsWith(prefix.toLowerCase()) ? rename(path.slice(prefix.length)) : undefined;
    return renamed && prefix + renamed;
  };
}

function renameSignals(tab: Tab, rename: Renamer): void {
  const state = tab.getState();
  const renamed = (name: string): string => rename(name) ?? name;
  const layout = readLayout(optionOf(state, "scope"));
  // Runs that were kept have the document's signals too; waveform files have their own.
  const kept = state.overlays.filter(({ store }) => store.plannedEnd !== undefined);
  const isOwn = (source?: string): boolean => !source || kept.some(({ name }) => name === source);
  const next = withRenamedSignals(layout, (name, source) => (isOwn(source) ? rename(name) : undefined));
  const overlays = state.overlays.map((each) =>
    kept.includes(each) ? { ...each, store: each.store.renamed(renamed) } : each,
  );
  if (kept.length) tab.setState({ overlays });
  if (JSON.stringify(next) !== JSON.stringify(layout)) setOption(tab, "scope", next);
  const { run, debug } = state;
  if (run?.samples?.channels.some(({ name }) => rename(name)) && run.status !== "running")
    tab.setState({ run: { ...run, samples: run.samples.renamed(renamed), variables: run.variables.map(renamed) } });
  if (debug) {
    const marks = debug.marks.map((mark) =>
      mark.kind === "condition" ? { ...mark, expression: replaceNames(mark.expression, rename) } : mark,
    );
    choose(tab, { marks, watches: debug.watches.map((watch) => replaceNames(watch, rename)) });
  }
  sweepOf(tab).setState(({ form }) => ({
    form: form && { ...form, signals: form.signals.map((row) => ({ ...row, name: renamed(row.name) })) },
  }));
  frequencyOf(tab).setState(({ form }) => ({
    form: form && {
      ...form,
      input: renamed(form.input),
      output: renamed(form.output),
      variable: renamed(form.variable),
      wire: form.wire && { ...form.wire, names: form.wire.names.map(renamed) },
    },
  }));
}

/** The names that a sweep can vary, each by what it stands for. */
function variableParameters(drawing: Drawing): Map<string, string> {
  const { data } = diagramOf(drawing);
  return new Map([
    ...data.map(({ name }, index) => [`DATA ${index} of ${data.length}`, name] as const),
    ...blockParameters(drawing).map(
      ({ name, diagram, block, parameter }) => [`${diagram} ${block} ${parameter}`, name] as const,
    ),
  ]);
}

function renameVaried(tab: Tab, before: Drawing, after: Drawing): void {
  const { form } = sweepOf(tab).getState();
  if (!form) return;
  const now = variableParameters(after);
  const names = new Map(Array.from(variableParameters(before), ([key, name]) => [name, now.get(key)]));
  const vary = form.vary.map((row) => ({ ...row, name: names.get(row.name) ?? row.name }));
  if (vary.some(({ name }, at) => name !== form.vary[at].name)) sweepOf(tab).setState({ form: { ...form, vary } });
}

export function followRenames(): void {
  followTabs((tab) => {
    let last = contentOf(tab.getState()).drawn;
    return () => {
      const state = tab.getState();
      const [before, after] = [last, contentOf(state).drawn];
      last = after;
      // Blocks are told apart by their ids, which mean nothing from one part of a deck to another.
      const samePart = before?.part?.case === after?.part?.case && !before?.part?.model === !after?.part?.model;
      if (!before || !after || !samePart || before.drawing.diagrams === after.drawing.diagrams) return;
      const rename = renamerOf(before.drawing, after.drawing);
      if (rename) renameSignals(tab, inDocument(state, rename));
      renameVaried(tab, before.drawing, after.drawing);
    };
  });
}
