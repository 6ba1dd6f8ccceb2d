import type { Command } from "../commands/registry.ts";
import { isDocument, type Tab, type TabState } from "../documents/tab.ts";
import { activeTab } from "../documents/workspace.ts";

/** The `enabled` and `run` of a command that acts on the tab in front. */
export function onTab(
  run: (tab: Tab) => unknown,
  when: (state: TabState) => boolean = isDocument,
): Pick<Command, "enabled" | "run"> {
  return {
    enabled() {
      const tab = activeTab();
      return !!tab && when(tab.getState());
    },
    run() {
      const tab = activeTab();
      return tab && run(tab);
    },
  };
}
