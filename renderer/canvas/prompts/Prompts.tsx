import { own, portKey } from "../../../core/diagram/document.ts";
import { setParameter } from "../../../core/diagram/edits/edits.ts";
import { nameSignal } from "../../../core/diagram/edits/wire-edits.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { centreOf } from "../../../core/routing/geometry.ts";
import { add } from "../edits/add-block.ts";
import { paletteEntries, searchEntries, usableRecipe } from "../edits/block-entries.ts";
import { joinPorts } from "../edits/join-ports.ts";
import { withBlockName } from "../edits/rename-block.ts";
import { revealBlock } from "../gestures/mounted-canvas.ts";
import { BlockIcon } from "../picture/BlockIcon.tsx";
import { type Editor, type Prompt, useEditor } from "../state/editor.ts";
import { findBlocks } from "../state/find.ts";
import { describeWire, possibleWires } from "../state/navigation.ts";
import type { PlacedBlock } from "../state/scene.ts";
import { InlineField } from "./InlineField.tsx";
import { MOST_OPTIONS, type Option, Picker } from "./Picker.tsx";
import { ScriptEditor } from "./ScriptEditor.tsx";

function blockOptions(editor: Editor, { at, wireTo }: Extract<Prompt, { type: "add" }>, query: string): Option[] {
  const needed = wireTo && (wireTo.direction === "output" ? "inputs" : "outputs");
  return searchEntries(paletteEntries(editor.drawing, editor.id, editor.props.extraBlocks), query)
    .filter((entry) => !needed || entry.has[needed])
    .map((entry) => ({
      key: entry.key,
      label: entry.title,
      detail: entry.category,
      icon: <BlockIcon geometry={entry.geometry} width={34} height={22} />,
      choose() {
        const recipe = usableRecipe(entry);
        if (recipe) add(editor, recipe, at, wireTo);
      },
    }));
}

function foundOptions(editor: Editor, query: string): Option[] {
  return findBlocks(editor.drawing, query).map(({ path, block, detail }) => ({
    key: [...path, block.id].join(" "),
    label: block.name,
    detail,
    choose() {
      if (path.join(" ") !== editor.props.path.join(" ")) editor.props.onPathChange(path);
      editor.select([block.id]);
      revealBlock(path, block.id);
    },
  }));
}

function wireOptions(editor: Editor, block: PlacedBlock, query: string): Option[] {
  const words = query.toLowerCase().replaceAll("-", "−").split(/\s+/);
  const options: Option[] = [];
  for (const wire of possibleWires(editor.scene, block)) {
    const label = describeWire(editor.scene, wire);
    if (!words.every((word) => label.toLowerCase().replaceAll("-", "−").includes(word))) continue;
    options.push({
      key: `${portKey(wire.from)} ${portKey(wire.to)}`,
      label,
      detail: wire.replaces ? "replaces its wire" : undefined,
      choose: () => joinPorts(editor, editor.drawing, wire.from, wire.to),
    });
    if (options.length === MOST_OPTIONS) break;
  }
  return options;
}

export function Prompts({ prompt }: { prompt: Prompt }) {
  const editor = useEditor();
  const { id } = editor;
  if (prompt.type === "add") {
    const options = (query: string) => blockOptions(editor, prompt, query);
    return <Picker label="Type a block's name" at={prompt.at} options={options} nothing="No block has that name." />;
  }
  if (prompt.type === "find") {
    const options = (query: string) => foundOptions(editor, query);
    return <Picker label="Find a block, signal or value" options={options} nothing="Nothing matches." />;
  }
  const placed = editor.scene.blocks.get(prompt.type === "signal" ? prompt.output.block : prompt.block);
  if (!placed) return null;
  const { block } = placed;
  switch (prompt.type) {
    case "wire": {
      const options = (query: string) => wireOptions(editor, placed, query);
      return <Picker label={`Wire ${block.name} with…`} options={options} nothing="There is no such port to wire." />;
    }
    case "name":
      return (
        <InlineField
          label="Block name"
          value={block.name}
          at={centreOf(placed.nameBox ?? placed)}
          onCommit={(name) => editor.apply(withBlockName(editor.drawing, id, block.id, name))}
        />
      );
    case "signal":
      return (
        <InlineField
          label="Signal name"
          value={own(block.signals, prompt.output.port) ?? ""}
          at={prompt.at}
          onCommit={(name) => editor.apply(nameSignal(editor.drawing, id, prompt.output, name))}
        />
      );
    case "note":
      return (
        <InlineField
          label="Note"
          multiline
          value={resolveBlock(editor.drawing, block).values.text}
          at={centreOf(placed)}
          onCommit={(text) => editor.apply(setParameter(editor.drawing, id, block.id, "text", text))}
        />
      );
    case "script":
      return <ScriptEditor block={block} parameter={prompt.parameter} />;
  }
}
