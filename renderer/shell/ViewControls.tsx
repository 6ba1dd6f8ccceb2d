// The toolbar's choice of what to look at: which stacked case, and its deck or a diagram.
import { ChevronDown, FileOutput, Workflow } from "lucide-react";
import { loadDrawing, showAsDiagram } from "../actions/drawing-from-text.ts";
import { runCommand } from "../commands/registry.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { Segmented, Select } from "../controls/fields.tsx";
import { BarDivider } from "../controls/layout.tsx";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { Tooltip } from "../controls/Tooltip.tsx";
import { amend } from "../documents/edits.ts";
import { caseNumberOf } from "../documents/options.ts";
import { contentOf, shownDrawn, type Tab, useTab, useTabState } from "../documents/tab.ts";

function chooseCase(tab: Tab, number: number): void {
  const state = tab.getState();
  const start = { line: state.inspection?.cases[number - 1]?.line ?? 1, column: 1 };
  amend(tab, { text: contentOf(state).text });
  // What was set for the run of one case means nothing in another.
  tab.setState({ options: { case: number }, showsDeck: !shownDrawn(state) });
  loadDrawing(tab);
  if (!shownDrawn(tab.getState())) tab.setState({ revealText: { start, end: start } });
}

function partsToDraw(tab: Tab): MenuItem[] {
  const state = tab.getState();
  const number = caseNumberOf(state);
  const loaded = contentOf(state).drawn?.part;
  const item = (label: string, model?: string): MenuItem => ({
    label,
    checked: loaded?.case === number && loaded.model === model,
    run: () => showAsDiagram(tab, { case: number, model }),
  });
  const models = state.inspection?.ownModels.map((model) => item(`Only MODEL ${model}`, model)) ?? [];
  return [
    item(state.inspection?.cases[number - 1]?.hasModels ? "The whole MODELS section" : "A new MODELS section"),
    ...models,
  ];
}

function CaseControls() {
  const tab = useTab();
  const cases = useTabState(({ inspection }) => inspection?.cases) ?? [];
  const number = useTabState(caseNumberOf);
  const view = useTabState((state) => (shownDrawn(state) ? "diagram" : "deck"));
  return (
    <>
      {cases.length > 1 && (
        <Select
          aria-label="Case"
          className="case-select"
          value={String(number)}
          options={cases.map(({ title }, at) => ({
            value: String(at + 1),
            label: `Case ${at + 1}${title && `: ${title}`}`,
          }))}
          onChange={(chosen) => chooseCase(tab, Number(chosen))}
        />
      )}
      <Segmented
        label="View of the case"
        value={view}
        options={[
          { value: "deck", label: "Deck" },
          { value: "diagram", label: "Diagram" },
        ]}
        onChange={(chosen) => runCommand(chosen === "deck" ? "case.deck" : "view.as-diagram")}
      />
      <Menu items={() => partsToDraw(tab)}>
        <IconButton icon={ChevronDown} label="Choose what to draw" />
      </Menu>
    </>
  );
}

function ModelControls() {
  if (useTabState((state) => !!shownDrawn(state))) {
    return (
      <Tooltip content="Write a complete ATP case around this diagram">
        <Button variant="quiet" icon={FileOutput} onClick={() => runCommand("file.save-as-case")}>
          Save as ATP case
        </Button>
      </Tooltip>
    );
  }
  return (
    <Tooltip content="Turn this text into blocks and wires. Undo brings the text back.">
      <Button variant="quiet" icon={Workflow} onClick={() => runCommand("view.as-diagram")}>
        Show as diagram
      </Button>
    </Tooltip>
  );
}

export function ViewControls() {
  return (
    <>
      {useTabState(({ kind }) => kind === "case") ? <CaseControls /> : <ModelControls />}
      <BarDivider />
    </>
  );
}
