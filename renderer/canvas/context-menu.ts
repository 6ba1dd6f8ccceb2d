import { Plus } from "lucide-react";
import type { Wire } from "../../core/diagram/document.ts";
import { moveDelay } from "../../core/diagram/edits/wire-edits.ts";
import { findCommand, isEnabled } from "../commands/registry.ts";
import type { MenuItem } from "../controls/Menu.tsx";
import { ALIGNMENTS } from "./diagram-commands.ts";
import type { Editor } from "./state/editor.ts";

/** Only those that can be run. */
function commands(...ids: string[]): MenuItem[] {
  return ids.flatMap((id) => {
    const command = findCommand(`diagram.${id}`);
    return command && isEnabled(command) ? [{ command: command.id }] : [];
  });
}

function delayItems(editor: Editor, wire: Wire): MenuItem[] {
  const delays = [...(editor.instance?.delays ?? [])];
  const [from] = delays.find(([delayed, places]) => delayed !== wire.id && places.includes(wire.id)) ?? [];
  const run = () => editor.apply(moveDelay(editor.drawing, editor.id, from ?? "", wire.id));
  return from ? [{ label: "Move the loop's delay here", run }] : [];
}

function groupsFor(editor: Editor): (readonly MenuItem[])[] {
  const { onlyBlock, onlyWire, props } = editor;
  const { path } = props;
  if (editor.selectedBlocks.length > 0) {
    const alignments = commands(...ALIGNMENTS.map(([to]) => `align-${to}`), "space-across", "space-down");
    return [
      commands("open", "rename", "follow-tag"),
      (onlyBlock && props.blockMenu?.({ path, block: onlyBlock.id })) ?? [],
      commands("cut", "copy", "duplicate", "delete", "bypass"),
      [
        { label: "Rotate and flip", items: commands("rotate", "rotate-back", "flip", "flip-vertically") },
        ...(alignments.length > 0 ? [{ label: "Align", items: alignments }] : []),
        ...commands("reroute"),
      ],
      commands("group", "ungroup", "unique"),
    ];
  }
  if (editor.selectedWires.length > 0) {
    return [
      commands("plot", "rename", "add"),
      (onlyWire && props.wireMenu?.({ path, id: onlyWire.id, signal: editor.signalOf(onlyWire) })) ?? [],
      [...(onlyWire ? delayItems(editor, onlyWire) : []), ...commands("reroute", "tags")],
      commands("delete"),
    ];
  }
  const at = editor.pointer && editor.toDiagram(editor.pointer);
  return [
    [{ label: "Add a block…", icon: Plus, keys: "A", run: () => editor.ask({ type: "add", at }) }, ...commands("note")],
    commands("paste", "select-all", "find"),
    commands("up", "fit", "layout", "minimap", "order"),
    commands("export-svg", "export-png"),
  ];
}

export function contextMenuItems(editor: Editor): MenuItem[] {
  return groupsFor(editor)
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index === 0 ? group : ["separator" as const, ...group]));
}
