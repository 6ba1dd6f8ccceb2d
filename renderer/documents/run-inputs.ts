// All that a result rests on. Runs, sweeps and frequency responses are marked as out of date by this one rule.

import { runsAlike } from "./content.ts";
import { timesOf } from "./options.ts";
import type { RunInputs } from "./run-state.ts";
import { contentOf, type TabState } from "./tab.ts";

export function runInputsOf(state: TabState): RunInputs {
  const [dt, tmax] = timesOf(state);
  const { model, case: number = 1, modelsOnly = false, data = {}, inputs = {}, recording } = state.options;
  const included = state.inspection?.included ?? "";
  const settings = JSON.stringify([dt, tmax, model, number, modelsOnly, data, inputs, recording, included]);
  return { content: contentOf(state), settings };
}

/** Whether running the document now would give what it gave then. */
export function isCurrent(state: TabState, { content, settings }: RunInputs): boolean {
  return runsAlike(content, contentOf(state)) && settings === runInputsOf(state).settings;
}
