import * as z from "zod/mini";
import { type FrequencyForm, frequencyOf } from "../frequency/frequency-state.ts";
import { type SweepForm, sweepOf } from "../sweep/sweep-state.ts";
import { rememberForEachFile } from "../workbench/remember.ts";

const text = z.string();

export function rememberForms(): void {
  rememberForEachFile<SweepForm>({
    kind: "sweep",
    schema: z.object({
      vary: z.array(z.object({ id: text, name: text, values: text })),
      signals: z.array(z.object({ id: text, name: text })),
      measurements: z.array(text),
      samples: text,
      seed: text,
      from: text,
    }),
    read: (tab) => sweepOf(tab).getState().form,
    restore: (tab, form) => sweepOf(tab).setState({ form }),
    storeOf: sweepOf,
  });
  // An opened wire is left out: the drawing may have changed since.
  rememberForEachFile<FrequencyForm>({
    kind: "frequency",
    schema: z.object({
      mode: z.enum(["response", "loop"]),
      input: text,
      output: text,
      variable: text,
      time: text,
      amplitude: text,
    }),
    read: (tab) => frequencyOf(tab).getState().form,
    restore: (tab, form) => frequencyOf(tab).setState({ form }),
    storeOf: frequencyOf,
  });
}
