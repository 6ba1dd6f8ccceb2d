// What the window remembers between launches. The host stores it; a damaged value falls back to its default.
import * as z from "zod/mini";
import { create } from "zustand";
import { runOptions } from "../documents/run-options.ts";
import { call } from "../platform/client.ts";

const schema = z.object({
  theme: z.catch(z.enum(["system", "light", "dark"]), "system"),
  /** In pixels, by pane. */
  sizes: z.catch(z.record(z.string(), z.number()), {}),
  /** The side panes with which a document opens. */
  panes: z.catch(z.array(z.enum(["left", "text", "right"])), ["left", "right"]),
  /** The ids of the open tabs, in their order, and of the one in front. */
  tabs: z.catch(z.array(z.string()), []),
  frontTab: z.catch(z.string(), ""),
  /** How each text file was last run, the latest last. */
  files: z.catch(z.array(z.object({ path: z.string(), options: runOptions })), []),
  /** See `rememberForEachFile`. */
  remembered: z.catch(z.record(z.string(), z.array(z.object({ path: z.string(), value: z.unknown() }))), {}),
});

type Settings = z.infer<typeof schema>;

export const useSettings = create<Settings>(() => schema.parse({}));

export function loadSettings(stored: Record<string, unknown>): void {
  useSettings.setState(schema.parse(stored));
}

export function updateSettings(values: Partial<Settings>): void {
  useSettings.setState(values);
  // With a read-only home folder the settings last until the window closes, which is not worth an interruption.
  call("settings/update", { values }).catch(() => undefined);
}
