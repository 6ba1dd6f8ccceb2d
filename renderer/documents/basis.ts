// All that a result rests on. Runs, sweeps and frequency responses are marked as out of date by this one rule.

import { runsAlike } from "./content.ts";
import { timesOf } from "./options.ts";
import type { Basis } from "./run-state.ts";
import { contentOf, type TabState } from "./tab.ts";

export function basisOf(state: TabState): Basis {
  const [dt, tmax] = timesOf(state);
  const { model, case: number = 1, modelsOnly = false, data = {}, inputs = {}, recording } = state.options;
  const included = state.inspection?.included ?? "";
  const settings = JSON.stringify([dt, tmax, model, number, modelsOnly, data, inputs, recording, included]);
  return { content: contentOf(state), settings };
}

/** Whether running the document now would give what it gave then. */
export function isCurrent(state: TabState, { content, settings }: Basis): boolean {
  return runsAlike(content, contentOf(state)) && settings === basisOf(state).settings;
}
