// What the window keeps about a file between launches, outside the file: breakpoints, or the form of a study.
import type * as z from "zod/mini";
import type { Tab } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { updateSettings, useSettings } from "./settings.ts";

/** Of each kind. */
const REMEMBERED_FILES = 100;

interface PerFileSetting<Value> {
  /** Its name in the settings. */
  kind: string;
  /** What no longer fits this is forgotten. */
  schema: z.ZodMiniType<Value>;
  read(tab: Tab): Value | undefined;
  restore(tab: Tab, value: Value): void;
  /** Where the value lives, if not in the tab's own state. */
  storeOf?(tab: Tab): { subscribe(listener: () => void): unknown };
}

export function rememberForEachFile<Value>({ kind, schema, read, restore, storeOf }: PerFileSetting<Value>): void {
  const entries = () => useSettings.getState().remembered[kind] ?? [];
  followTabs((tab) => {
    // An untitled document goes by its id, which it still has after a restart.
    const placeOf = ({ path, id } = tab.getState()): string => path ?? id;
    const found = schema.safeParse(entries().find(({ path }) => path === placeOf())?.value);
    if (found.success) restore(tab, found.data);
    const present = (): string => JSON.stringify([placeOf(), read(tab)]);
    let stored = present();
    const store = (): void => {
      const [path, value] = [placeOf(), read(tab)];
      if (value === undefined || present() === stored) return;
      stored = present();
      const latest = [...entries().filter((entry) => entry.path !== path), { path, value }].slice(-REMEMBERED_FILES);
      updateSettings({ remembered: { ...useSettings.getState().remembered, [kind]: latest } });
    };
    storeOf?.(tab).subscribe(store);
    return store;
  });
}
