import type { ReactNode } from "react";
import { StateOwner } from "../controls/use-tab-scoped-state.ts";
import { type Tab, TabContext } from "../documents/tab.ts";

export function TabProvider({ tab, children }: { tab: Tab | undefined; children: ReactNode }) {
  return (
    <TabContext value={tab}>
      <StateOwner value={tab}>{children}</StateOwner>
    </TabContext>
  );
}
