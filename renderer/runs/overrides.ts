// The values that Run setup and the toolbar put in place of a file's own. Whichever was changed last holds.
import { notify } from "../controls/notices.tsx";
import { runsAlike } from "../documents/content.ts";
import { caseNumberOf, optionOf, ownDrawing } from "../documents/options.ts";
import type { RunOptions } from "../documents/run-options.ts";
import { chosenModel, givenFor, runFields } from "../documents/run-order.ts";
import { contentOf, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { showSeconds } from "./numbers.ts";

export interface Override {
  option: "dt" | "tmax" | "data";
  /** Of a DATA or a $PARAMETER symbol, or as the toolbar calls a time. */
  name: string;
  value: string;
  /** What the file gives. Absent for a DATA with no default. */
  inFile?: string;
}

const TIMES = [
  ["dt", "Step"],
  ["tmax", "Stop time"],
] as const;

export function overridesOf(state: TabState): Override[] {
  const summary = state.kind === "case" ? state.inspection?.cases[caseNumberOf(state) - 1] : undefined;
  const times = TIMES.flatMap(([option, name]): Override[] => {
    const [value, inFile] = [state.options[option], summary?.[option]];
    if (value === undefined || inFile === undefined) return [];
    return [{ option, name, value: showSeconds(value), inFile: showSeconds(inFile) }];
  });
  const data = runFields(state).data.flatMap((field): Override[] => {
    const value = givenFor(optionOf(state, "data"), field)
      .map(([, text]) => text)
      .join(", ");
    return value ? [{ option: "data", name: field.name, value, inFile: field.default }] : [];
  });
  return [...times, ...data];
}

function without(options: RunOptions, { option, name }: Override): RunOptions {
  if (option !== "data") return { ...options, [option]: undefined };
  const dropped = new Set(givenFor(options.data, { name }).map(([key]) => key));
  return {
    ...options,
    data: Object.fromEntries(Object.entries(options.data ?? {}).filter(([key]) => !dropped.has(key))),
  };
}

/** Notes what each new override stands in for, and ends those for which the file now gives something else. */
function reconcile(tab: Tab): void {
  const state = tab.getState();
  // A drawing holds its run setup itself, and its edits see to this.
  if (ownDrawing(state) || !state.inspection || !runsAlike(state.inspection.content, contentOf(state))) return;
  const subject = state.kind === "case" ? caseNumberOf(state) : chosenModel(state)?.name;
  let { options } = state;
  const noted = new Map(Object.entries(options.overridden ?? {}));
  for (const override of overridesOf(state)) {
    const { name, value, inFile = "" } = override;
    const key = `${subject}/${name}`;
    if ((noted.get(key) ?? inFile) === inFile || !inFile) noted.set(key, noted.get(key) ?? inFile);
    else {
      options = without(options, override);
      notify(`${state.name} now gives ${inFile} for ${name}, so runs no longer use ${value} in its place.`);
    }
  }
  // A note outlasts a text that is half typed, but not its override.
  const isGiven = (name: string): boolean =>
    TIMES.some(([option, label]) => label === name && options[option] !== undefined) ||
    givenFor(options.data, { name }).length > 0;
  const overridden = Object.fromEntries([...noted].filter(([key]) => isGiven(key.slice(key.indexOf("/") + 1))));
  if (options !== state.options || JSON.stringify(overridden) !== JSON.stringify(options.overridden ?? {}))
    tab.setState({ options: { ...options, overridden } });
}

export function followOverrides(): void {
  followTabs((tab) => (state, before) => {
    if (state.options !== before?.options || state.inspection !== before.inspection) reconcile(tab);
  });
}
