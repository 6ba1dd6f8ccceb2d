import { shownDrawn, type TabState } from "../documents/tab.ts";
import { PluginsBadge, PluginsPanel } from "../plugins/PluginsPanel.tsx";
import { OutputBadge, OutputPanel } from "../runs/OutputPanel.tsx";
import { useOverrideMarks } from "../runs/override-marks.ts";
import { RunButtons, RunProgress, TimeFields } from "../runs/RunControls.tsx";
import { ScopePanel } from "../runs/ScopePanel.tsx";
import { SetupPanel } from "../runs/SetupPanel.tsx";
import { registerEditorAddition, registerPanel, registerToolbarItem } from "../workbench/panels.ts";
import { InspectorPanel, PalettePanel } from "./DiagramPanels.tsx";
import { ProblemsBadge, ProblemsPanel } from "./ProblemsPanel.tsx";
import { ViewControls } from "./ViewControls.tsx";

const whenDrawn = (state: TabState): boolean => !!shownDrawn(state);

registerPanel({ id: "palette", title: "Blocks", dock: "left", order: 10, Component: PalettePanel, when: whenDrawn });
registerPanel({
  id: "inspector",
  title: "Inspector",
  dock: "right",
  order: 10,
  Component: InspectorPanel,
  when: whenDrawn,
});
registerPanel({ id: "setup", title: "Run setup", dock: "right", order: 20, Component: SetupPanel });
registerPanel({ id: "scope", title: "Scope", dock: "bottom", order: 10, Component: ScopePanel, helpPage: "scope" });
registerPanel({
  id: "problems",
  title: "Problems",
  dock: "bottom",
  order: 20,
  Component: ProblemsPanel,
  Badge: ProblemsBadge,
});
registerPanel({ id: "output", title: "Output", dock: "bottom", order: 30, Component: OutputPanel, Badge: OutputBadge });
registerPanel({
  id: "plugins",
  title: "Plugins",
  dock: "bottom",
  order: 90,
  Component: PluginsPanel,
  Badge: PluginsBadge,
  helpPage: "plugins",
});

registerEditorAddition({ useTextExtension: useOverrideMarks });

registerToolbarItem({ id: "view", order: 10, Component: ViewControls });
registerToolbarItem({ id: "times", order: 40, Component: TimeFields });
registerToolbarItem({ id: "run", order: 50, Component: RunButtons });
registerToolbarItem({ id: "progress", order: 90, Component: RunProgress });
