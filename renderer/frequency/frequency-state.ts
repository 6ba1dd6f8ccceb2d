// A tab's frequency response: the form as it stands, and the latest answer.
import type { FrequencyAnswer } from "../../core/frequency/frequency-types.ts";
import type { RunInputs } from "../documents/run-state.ts";
import type { TabState } from "../documents/tab.ts";
import { signalNames, variableNames } from "../studies/signal-names.ts";
import { storePerTab } from "../studies/tab-store.ts";

/** One branch of a signal. `names` has one for each element. */
export interface OpenedWire {
  path: readonly string[];
  id: string;
  names: readonly string[];
  element: number;
  /** The block that it leads to. */
  target: string;
}

export interface FrequencyForm {
  mode: "response" | "loop";
  input: string;
  output: string;
  /** Where the loop is opened, unless `wire` says. */
  variable: string;
  wire?: OpenedWire;
  time: string;
  amplitude: string;
}

export interface Analysis extends RunInputs {
  /** Such as `y / r`. */
  subject: string;
  isLoop: boolean;
  /** How many have been started. */
  runs: number;
  /** Absent while it is being worked out. */
  answer?: FrequencyAnswer;
  stop(): void;
}

export const frequencyOf = storePerTab<{ form?: FrequencyForm; analysis?: Analysis }>(() => ({}));

export function firstForm(state: TabState): FrequencyForm {
  const [output = ""] = signalNames(state);
  const input = variableNames(state).find((name) => name !== output) ?? "";
  return { mode: "response", input, output, variable: "", time: "", amplitude: "" };
}
