import type { ReactNode } from "react";
import { KeptStateOwner } from "../controls/use-kept.ts";
import { type Tab, TabContext } from "../documents/tab.ts";

export function TabProvider({ tab, children }: { tab: Tab | undefined; children: ReactNode }) {
  return (
    <TabContext value={tab}>
      <KeptStateOwner value={tab}>{children}</KeptStateOwner>
    </TabContext>
  );
}
