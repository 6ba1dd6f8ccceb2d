import type { Signal } from "../../core/diagram/generated.ts";
import { optionOf, setOption } from "../documents/options.ts";
import { recordPathsOf } from "../documents/run-order.ts";
import type { Tab } from "../documents/tab.ts";
import { readLayout } from "../scope/layout.ts";
import { showSignal } from "../scope/layout-edits.ts";
import { showPanel } from "../workbench/panels.ts";
import { recordSignals } from "./run-document.ts";

/** Adds a signal to the scope, and runs again if the last run did not record it. */
export function plotSignal(tab: Tab, signal: Signal): void {
  const state = tab.getState();
  const samples = state.run?.samples;
  const paths = recordPathsOf(state, signal);
  const before = readLayout(optionOf(state, "scope"));
  const layout = paths.reduce((shown, path) => showSignal(shown, samples, path), before);
  if (JSON.stringify(layout) !== JSON.stringify(before)) setOption(tab, "scope", layout);
  showPanel("scope");
  if (paths.some((path) => samples?.find(path) === undefined)) recordSignals(tab, paths);
}
