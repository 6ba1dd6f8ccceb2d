// Runs a tab's document in the host, and keeps `tab.run` up to date.

import { generate } from "../../core/diagram/text/generate.ts";
import { type Diagnostic, errorAt, hasErrors, placeInFile } from "../../core/language/diagnostic.ts";
import type { RunOrder } from "../../core/protocol/requests.ts";
import type { RunEvent, VariableTree } from "../../core/protocol/run-events.ts";
import { SampleStore } from "../../core/waveforms/sample-store.ts";
import { settleDraft } from "../actions/hand-edits.ts";
import { notify } from "../controls/notices.tsx";
import { runsAlike } from "../documents/content.ts";
import { mayInclude } from "../documents/includes.ts";
import { inspectNow } from "../documents/inspection.ts";
import { pluginNamesOf } from "../documents/plugin-names.ts";
import { runInputsOf } from "../documents/run-inputs.ts";
import { knownPaths, missingData, runOrderOf } from "../documents/run-order.ts";
import type { RunState } from "../documents/run-state.ts";
import { contentOf, isDebugging, isUnsaved, pathOf, type Tab, type TabState } from "../documents/tab.ts";
import { tabAt } from "../documents/workspace.ts";
import { startRun } from "../platform/runs.ts";
import { askToTrust } from "../plugins/plugin-actions.tsx";
import { showPanel, useFrontPanels } from "../workbench/panels.ts";
import { overridesOf } from "./overrides.ts";

const MOST_OUTPUT_LINES = 5000;
const MOST_VARIABLES = 20_000;

type Order = Omit<RunOrder, "id">;

export interface RunStartOptions {
  /** A run that the user did not ask for moves no panel, takes no focus and asks no question. */
  quiet?: boolean;
  /** Adds to what the host is asked. */
  extend?(order: Order): Order;
  /** Hears each event after the tab has taken it. */
  onEvent?(event: RunEvent): void;
}

/** Breadth first, so that the limit cuts off the deepest instances. */
function pathsIn(tree: VariableTree): string[] {
  const paths: string[] = [];
  const queue = [tree];
  for (const { path, variables, children } of queue) {
    for (const { name, kind, low, length } of variables) {
      if (kind === "const" || kind === "loop") continue;
      for (let at = 0; at < length && paths.length < MOST_VARIABLES; at++) {
        paths.push(`${path && `${path}.`}${name}${low === undefined ? "" : `[${low + at}]`}`);
      }
    }
    for (const child of children) queue.push(child);
  }
  return paths;
}

function freshRun(tab: Tab): RunState {
  const state = tab.getState();
  const { samples, variables = [] } = state.run ?? {};
  const blank = { progress: 0, diagnostics: [], output: [], droppedLines: 0 };
  return { ...blank, status: "running", ...runInputsOf(state), samples, variables, startedAt: performance.now() };
}

function refuseRun(tab: Tab, diagnostics: Diagnostic[], panel: string | undefined): false {
  tab.getState().run?.handle?.stop();
  tab.setState({ run: { ...freshRun(tab), status: "refused", diagnostics } });
  if (panel) showPanel(panel);
  return false;
}

/** The check tells a text's DATA and INPUT names, whether an edit has ended an override, and what the includes hold. */
function needsCheck(state: TabState, quiet: boolean): boolean {
  const { kind, inspection } = state;
  const content = contentOf(state);
  if (!quiet && mayInclude(content.text)) return true;
  if (kind !== "case") return !content.drawn && inspection?.content !== content;
  return !inspection || (!runsAlike(inspection.content, content) && overridesOf(state).length > 0);
}

/** Settles all that a run needs from the user. If it gives false, the reason is on show. */
export async function readyToRun(tab: Tab, quiet = false): Promise<boolean> {
  if (!quiet) await settleDraft(tab);
  if (needsCheck(tab.getState(), quiet)) await inspectNow(tab);

  const state = tab.getState();
  const { drawn } = contentOf(state);
  const place = placeInFile(pathOf(state));
  const show = (panel: string) => (quiet ? undefined : panel);
  if (drawn && drawn.draft?.state !== "refused" && hasErrors(generate(drawn.drawing).problems))
    return refuseRun(tab, [], show("problems"));
  const missing = missingData(state).map(({ name }) =>
    errorAt(place, "data-not-given", `DATA ${name} has no value.`, "Give it one under Run setup."),
  );
  if (missing.length) return refuseRun(tab, missing, show("setup"));
  // The host refuses a quiet run's untrusted plugin by itself.
  for (const name of quiet ? [] : pluginNamesOf(state)) {
    const status = await askToTrust(tab, name);
    const source = tabAt(status.path)?.getState();
    if (source && isUnsaved(source)) notify(`${source.name} has unsaved edits. The run uses the saved file.`);
    if (status.state !== "untrusted") continue;
    const message = `The plugin ${name} was not trusted, so nothing was run.`;
    return refuseRun(
      tab,
      [errorAt(place, "plugin-not-trusted", message, "Trust it or remove it under Plugins.")],
      "plugins",
    );
  }
  return true;
}

function start(tab: Tab, options: RunStartOptions, variables: readonly string[], mayRepeat: boolean): void {
  tab.getState().run?.handle?.stop();
  const plain = runOrderOf(tab.getState(), variables);
  const asked = plain.request.alsoRecord ?? [];
  let samples: SampleStore | undefined;

  const take = (run: RunState, event: RunEvent): Partial<RunState> => {
    switch (event.type) {
      case "started":
        samples = new SampleStore(
          event,
          event.axis === "time" ? event.dt * event.every * (event.rowCount - 1) : undefined,
        );
        return { diagnostics: event.diagnostics };
      case "rows":
        samples?.append(event.values);
        return { samples, progress: event.progress };
      case "variables":
        return { variables: pathsIn(event.tree) };
      case "output": {
        const output = run.output.concat(event.lines.map((text) => ({ channel: event.channel, text })));
        const dropped = Math.max(0, output.length - MOST_OUTPUT_LINES);
        return { output: output.slice(dropped), droppedLines: run.droppedLines + dropped };
      }
      case "message":
        return {};
      case "ended": {
        const diagnostics = event.diagnostics.length ? run.diagnostics.concat(event.diagnostics) : run.diagnostics;
        return { status: event.outcome, samples: samples ?? run.samples, diagnostics, endedAt: performance.now() };
      }
    }
  };

  const order = options.extend?.(plain) ?? plain;
  const handle = startRun(order, (event) => {
    if (event.type === "ended") samples?.finish();
    const { run } = tab.getState();
    if (run?.handle !== handle) return;
    // Which of the scope's traces exist is known only from a run, and an edit may have changed that since the last.
    if (event.type === "ended" && event.outcome === "refused" && asked.length && mayRepeat && variables.length) {
      return start(tab, options, [], true);
    }
    tab.setState({ run: { ...run, ...take(run, event) } });
    if (event.type === "variables" && mayRepeat && !options.extend) {
      const wanted = runOrderOf(tab.getState()).request.alsoRecord ?? [];
      const lacking = wanted.some((path) => !asked.includes(path) && samples?.find(path) === undefined);
      if (lacking) return start(tab, options, pathsIn(event.tree), false);
    }
    options.onEvent?.(event);
    if (options.quiet) return;
    // Whoever is reading the output wants to go on reading it.
    if (event.type === "started" && useFrontPanels.getState().bottom !== "output") showPanel("scope");
    if (event.type === "ended" && /refused|failed/.test(event.outcome)) showPanel("problems");
  });
  // A debugged run may pause before its first row, and the scope must not show another run's then.
  tab.setState({ run: { ...freshRun(tab), handle, order, ...(order.debug && { samples: undefined }) } });
}

/** Takes the place of any run that the tab has going. `alsoKnown` names paths that are sure to exist. */
export async function runDocument(
  tab: Tab,
  options: RunStartOptions = {},
  alsoKnown: readonly string[] = [],
): Promise<void> {
  if (await readyToRun(tab, options.quiet)) start(tab, options, [...knownPaths(tab.getState()), ...alsoKnown], true);
}

/** Runs again for signals that were not recorded, unless that would end a run under the debugger. */
export function recordSignals(tab: Tab, paths: readonly string[]): void {
  if (isDebugging(tab.getState())) notify(`${paths[0]} is not recorded in this run. The next one will plot it.`);
  else runDocument(tab, {}, paths);
}

export function stopRun(tab: Tab): void {
  const { run } = tab.getState();
  if (run?.status === "running") run.handle?.stop();
}
