// The panels and commands of sweeps and of the frequency response.
import { ChartSpline, Layers } from "lucide-react";
import { byId, diagramAt, portKey } from "../../core/diagram/document.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { registerCommands } from "../commands/registry.ts";
import { shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { analyse, stopAnalysis } from "../frequency/analyse.ts";
import { FrequencyPanel } from "../frequency/FrequencyPanel.tsx";
import { firstForm, frequencyOf, type OpenedWire } from "../frequency/frequency-state.ts";
import { SweepPanel } from "../sweep/SweepPanel.tsx";
import { startSweep, stopSweep } from "../sweep/start-sweep.ts";
import { registerEditorAddition, registerPanel, showPanel } from "../workbench/panels.ts";
import { onTab } from "../workbench/tab-command.ts";
import { rememberForms } from "./remember-forms.ts";

function selectedWire(state: TabState): OpenedWire | undefined {
  const { submodelPath: path, selection } = state;
  const drawing = shownDrawn(state)?.drawing;
  const diagram = drawing && diagramAt(drawing, path);
  const wire = diagram && selection.wires.length === 1 ? byId(diagram.wires, selection.wires[0]) : undefined;
  const signal = drawing && wire && generate(drawing).instance(path)?.signals.get(portKey(wire.from));
  if (!diagram || !wire || !signal) return undefined;
  const target = byId(diagram.blocks, wire.to.block)?.name ?? "";
  return { path, id: wire.id, names: signal.paths, element: 0, target };
}

function openLoop(tab: Tab): Promise<void> {
  const store = frequencyOf(tab);
  const form = store.getState().form ?? firstForm(tab.getState());
  store.setState({ form: { ...form, mode: "loop", wire: selectedWire(tab.getState()) } });
  showPanel("frequency");
  return analyse(tab);
}

const inPanel = (panel: string, start: (tab: Tab) => Promise<void>) =>
  onTab((tab) => {
    showPanel(panel);
    return start(tab);
  });

registerPanel({ id: "sweep", title: "Sweep", dock: "bottom", order: 60, Component: SweepPanel, helpPage: "sweeps" });
registerPanel({
  id: "frequency",
  title: "Frequency response",
  dock: "bottom",
  order: 70,
  Component: FrequencyPanel,
  helpPage: "frequency-response",
});

const inRunMenu = { category: "Run", menuGroup: 8 } as const;
registerCommands([
  { id: "sweep.start", title: "Start the sweep", icon: Layers, ...inRunMenu, ...inPanel("sweep", startSweep) },
  {
    id: "frequency.analyse",
    title: "Analyse the frequency response",
    icon: ChartSpline,
    ...inRunMenu,
    ...inPanel("frequency", analyse),
  },
  {
    id: "frequency.open-loop",
    title: "Open the loop here",
    ...inRunMenu,
    ...onTab(openLoop, (state) => !!selectedWire(state)),
  },
]);

const WIRE_MENU = { wireMenu: () => [{ command: "frequency.open-loop" }] };
registerEditorAddition({ useCanvasProps: () => WIRE_MENU });

rememberForms();
followTabs(
  () => () => {},
  (tab) => {
    stopSweep(tab);
    stopAnalysis(tab);
  },
);
