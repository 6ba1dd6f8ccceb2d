import { Play, Plug, Redo2, Square, Undo2, Workflow } from "lucide-react";
import { convertTacsToModels, extractModels } from "../actions/case-actions.ts";
import { partToShow, showAsDiagram } from "../actions/drawing-from-text.ts";
import { revealProblem } from "../actions/reveal.ts";
import { registerCommands } from "../commands/registry.ts";
import { redoEdit, undoEdit } from "../documents/edits.ts";
import { caseNumberOf, setOption } from "../documents/options.ts";
import { problemsOf } from "../documents/problems.ts";
import { contentOf, isDocument, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { activeTab } from "../documents/workspace.ts";
import { addPlugin, newPlugin } from "../plugins/plugin-actions.tsx";
import { runDocument, stopRun } from "../runs/run-document.ts";
import { showPanel } from "../workbench/panels.ts";
import { onTab } from "../workbench/tab-command.ts";

const summaryOf = (state: TabState) => state.inspection?.cases[caseNumberOf(state) - 1];

/** In a case: the drawing that is loaded, if it belongs to the chosen case. */
function showDiagram(tab: Tab): Promise<void> {
  const state = tab.getState();
  if (state.kind !== "case") return showAsDiagram(tab);
  const number = caseNumberOf(state);
  const loaded = contentOf(state).drawn?.part;
  return showAsDiagram(tab, loaded?.case === number ? loaded : partToShow(contentOf(state).text, number));
}

let lastProblem = -1;

function goToProblem(tab: Tab, step: 1 | -1): void {
  const { all } = problemsOf(tab.getState());
  lastProblem = (Math.min(lastProblem, all.length) + step + 2 * all.length) % all.length;
  showPanel("problems");
  revealProblem(tab, all[lastProblem]);
}

function toggleModelsAlone(tab: Tab): void {
  setOption(tab, "modelsOnly", !tab.getState().options.modelsOnly);
  showPanel("setup");
}

const hasProblems = (state: TabState): boolean => problemsOf(state).all.length > 0;
const hasModels = (state: TabState): boolean => !!summaryOf(state)?.hasModels;

registerCommands([
  {
    id: "edit.undo",
    title: "Undo",
    category: "Edit",
    menuGroup: 0,
    icon: Undo2,
    keys: ["Mod+Z"],
    ...onTab(undoEdit, ({ history }) => history.past.length > 0),
  },
  {
    id: "edit.redo",
    title: "Redo",
    category: "Edit",
    menuGroup: 0,
    icon: Redo2,
    keys: ["Mod+Y", "Mod+Shift+Z"],
    ...onTab(redoEdit, ({ history }) => history.future.length > 0),
  },
  {
    id: "edit.next-problem",
    title: "Next problem",
    category: "Edit",
    menuGroup: 90,
    keys: ["F8"],
    ...onTab((tab) => goToProblem(tab, 1), hasProblems),
  },
  {
    id: "edit.previous-problem",
    title: "Previous problem",
    category: "Edit",
    menuGroup: 90,
    keys: ["Shift+F8"],
    ...onTab((tab) => goToProblem(tab, -1), hasProblems),
  },
  {
    id: "view.as-diagram",
    title: "Show as diagram",
    category: "View",
    menuGroup: 2,
    icon: Workflow,
    ...onTab(showDiagram, (state) => isDocument(state) && !shownDrawn(state)),
  },
  {
    id: "case.deck",
    title: "Show the whole deck",
    category: "Case",
    menuGroup: 1,
    ...onTab(
      (tab) => tab.setState({ showsDeck: true }),
      (state) => !!shownDrawn(state)?.part,
    ),
  },
  {
    id: "case.models-alone",
    title: "Run the MODELS section alone",
    category: "Case",
    menuGroup: 1,
    checked: () => !!activeTab()?.getState().options.modelsOnly,
    ...onTab(toggleModelsAlone, hasModels),
  },
  {
    id: "case.convert-tacs",
    title: "Convert TACS to MODELS",
    category: "Case",
    menuGroup: 2,
    ...onTab(convertTacsToModels, (state) => !!summaryOf(state)?.hasTacs),
  },
  {
    id: "case.extract",
    title: "Copy the models to a new .mod file",
    category: "Case",
    menuGroup: 2,
    ...onTab(extractModels, (state) => hasModels(state) || !!summaryOf(state)?.hasTacs),
  },
  {
    id: "run.start",
    title: "Run",
    category: "Run",
    menuGroup: 1,
    icon: Play,
    keys: ["F5", "Mod+Enter"],
    ...onTab(runDocument),
  },
  {
    id: "run.stop",
    title: "Stop",
    category: "Run",
    menuGroup: 1,
    icon: Square,
    keys: ["Shift+F5"],
    ...onTab(stopRun, ({ run }) => run?.status === "running"),
  },
  {
    id: "run.live",
    title: "Live: run on every change",
    category: "Run",
    menuGroup: 1,
    checked: () => !!activeTab()?.getState().live,
    ...onTab((tab) => tab.setState(({ live }) => ({ live: !live }))),
  },
  { id: "run.add-plugin", title: "Add plugin…", category: "Run", menuGroup: 90, icon: Plug, ...onTab(addPlugin) },
  { id: "run.new-plugin", title: "New plugin…", category: "Run", menuGroup: 90, ...onTab(newPlugin) },
]);
