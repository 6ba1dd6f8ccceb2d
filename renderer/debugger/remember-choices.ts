import * as z from "zod/mini";
import type { DebugChoices } from "../documents/debug-types.ts";
import { rememberForEachFile } from "../workbench/remember.ts";
import { choose } from "./debug-state.ts";

const texts = z.readonly(z.array(z.string()));
const common = { id: z.string(), enabled: z.boolean() };
const mark = z.union([
  z.object({ ...common, kind: z.literal("line"), line: z.int().check(z.positive()) }),
  z.object({ ...common, kind: z.literal("block"), place: z.object({ path: texts, block: z.string() }) }),
  z.object({ ...common, kind: z.literal("time"), time: z.number() }),
  z.object({ ...common, kind: z.literal("condition"), expression: z.string(), instance: z.optional(z.string()) }),
]);

export function rememberChoices(): void {
  rememberForEachFile<Pick<DebugChoices, "marks" | "watches">>({
    kind: "debugger",
    schema: z.object({ marks: z.readonly(z.array(mark)), watches: z.array(z.string()) }),
    read(tab) {
      const { debug } = tab.getState();
      return debug && { marks: debug.marks, watches: debug.watches };
    },
    restore: choose,
  });
}
