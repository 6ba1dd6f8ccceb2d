import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  FlipHorizontal2,
  FlipVertical2,
  Group,
  Map as MapIcon,
  Network,
  Plus,
  RotateCcw,
  RotateCw,
  Scan,
  Scissors,
  Search,
  StickyNote,
  Trash2,
  Ungroup,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import {
  type Alignment,
  alignBlocks,
  distributeBlocks,
  flipBlocks,
  rotateBlocks,
} from "../../core/diagram/edits/arrange-edits.ts";
import { makeUnique } from "../../core/diagram/edits/submodel-edits.ts";
import { wireToTags } from "../../core/diagram/edits/wire-edits.ts";
import { boundsOf, inflate } from "../../core/routing/geometry.ts";
import type { Command } from "../commands/registry.ts";
import * as actions from "./actions.ts";
import { copy, duplicate, paste } from "./clipboard.ts";
import { add } from "./edits/add-block.ts";
import { libraryEntries } from "./edits/block-entries.ts";
import type { Editor } from "./state/editor.ts";
import { instanceCount } from "./state/instances.ts";
import { goToBlock, nextWithTag, selectNeighbour, selectNextWire, stepThroughBlocks } from "./state/navigation.ts";
import { showsMinimap, useViewOptions } from "./state/view-options.ts";
import { zoomToFit } from "./state/viewport.ts";

export const KEY_SCOPE = "canvas";

export const ALIGNMENTS: readonly [Alignment, string][] = [
  ["left", "Align left edges"],
  ["centre", "Align centres in a column"],
  ["right", "Align right edges"],
  ["top", "Align tops"],
  ["middle", "Align middles in a row"],
  ["bottom", "Align bottoms"],
];

function command(id: string, title: string, run: () => unknown, more: Partial<Command> = {}): Command {
  return { id: `diagram.${id}`, title, category: "Diagram", keyScope: KEY_SCOPE, run, ...more };
}

const blocksSelected = (editor: Editor, least = 1) => ({ enabled: () => editor.selectedBlocks.length >= least });

function addingCommands(editor: Editor): Command[] {
  const pointed = () => editor.pointer && editor.toDiagram(editor.pointer);
  const output = () => editor.onlyBlock?.ports.find(({ direction }) => direction === "output");
  return [
    command("add", "Add a block…", () => editor.ask({ type: "add" }), { keys: ["A"], icon: Plus, menuGroup: 1 }),
    command("add-after", "Add and wire the next block…", () => editor.ask({ type: "add", wireTo: output() }), {
      keys: ["Shift+A"],
      enabled: () => output() !== undefined,
    }),
    command("wire", "Wire this block…", () => editor.ask({ type: "wire", block: editor.selectedIds[0] }), {
      keys: ["W"],
      menuGroup: 1,
      enabled: () => Boolean(editor.onlyBlock?.geometry.ports.length),
    }),
    command("note", "Add a note", () => add(editor, { kind: "note" }, pointed()), { keys: ["N"], icon: StickyNote }),
    ...libraryEntries().map(({ key: kind, title, keywords }) =>
      command(`add-${kind}`, `Add block: ${title}`, () => add(editor, { kind }), { keywords, searchOnly: true }),
    ),
  ];
}

function editingCommands(editor: Editor): Command[] {
  const some = blocksSelected(editor);
  const inEdit = { category: "Edit", menuGroup: 5 } as const;
  const byBrowser = { ...inEdit, keysHandledElsewhere: true };
  const selectAll = () => editor.select([...editor.scene.blocks.keys()]);
  return [
    command("cut", "Cut", () => copy(editor, true), { ...some, ...byBrowser, keys: ["Mod+X"], icon: Scissors }),
    command("copy", "Copy", () => copy(editor, false), { ...some, ...byBrowser, keys: ["Mod+C"], icon: Copy }),
    command("paste", "Paste", () => paste(editor), { ...byBrowser, keys: ["Mod+V"], icon: ClipboardPaste }),
    command("duplicate", "Duplicate", () => duplicate(editor), { ...some, ...inEdit, keys: ["Mod+D"], icon: CopyPlus }),
    command("delete", "Delete", () => actions.deleteSelection(editor), {
      ...inEdit,
      keys: ["Delete", "Backspace"],
      icon: Trash2,
      enabled: () => editor.selectedBlocks.length + editor.selectedWires.length > 0,
    }),
    command(
      "bypass",
      "Delete and rejoin the wire",
      () => editor.apply(actions.withoutBlock(editor) ?? editor.drawing),
      {
        keys: ["Shift+Delete"],
        enabled: () => actions.withoutBlock(editor) !== undefined,
      },
    ),
    command("select-all", "Select all blocks", selectAll, { ...inEdit, keys: ["Mod+A"] }),
    command("find", "Find in the diagram…", () => editor.ask({ type: "find" }), {
      ...inEdit,
      menuGroup: 6,
      keys: ["Mod+F"],
      icon: Search,
    }),
    command("rename", "Rename", () => actions.rename(editor), {
      keys: ["F2"],
      enabled: () => Boolean(editor.onlyBlock ?? editor.onlyWire),
    }),
    command("open", "Open the block", () => editor.onlyBlock && actions.openBlock(editor, editor.onlyBlock), {
      keys: ["Enter"],
      enabled: () => editor.onlyBlock !== undefined,
    }),
  ];
}

function arrangingCommands(editor: Editor): Command[] {
  const some = { ...blocksSelected(editor), menuGroup: 2 };
  const each =
    <Option>(edit: (...target: [Editor["drawing"], string, string[], Option]) => Editor["drawing"], option: Option) =>
    () =>
      editor.apply(edit(editor.drawing, editor.id, editor.selectedIds, option));
  const toTags = () => editor.selectedWires.reduce((all, { id }) => wireToTags(all, editor.id, id), editor.drawing);
  return [
    command("rotate", "Rotate clockwise", each(rotateBlocks, true), { ...some, keys: ["R", "Mod+R"], icon: RotateCw }),
    command("rotate-back", "Rotate anticlockwise", each(rotateBlocks, false), {
      ...blocksSelected(editor),
      keys: ["Shift+R"],
      icon: RotateCcw,
    }),
    command("flip", "Flip left to right", each(flipBlocks, false), {
      ...some,
      keys: ["F", "Mod+I"],
      icon: FlipHorizontal2,
    }),
    command("flip-vertically", "Flip top to bottom", each(flipBlocks, true), {
      ...blocksSelected(editor),
      keys: ["Shift+F"],
      icon: FlipVertical2,
    }),
    ...ALIGNMENTS.map(([to, title]) => command(`align-${to}`, title, each(alignBlocks, to), blocksSelected(editor, 2))),
    command("space-across", "Space evenly across", each(distributeBlocks, "x" as const), blocksSelected(editor, 3)),
    command("space-down", "Space evenly down", each(distributeBlocks, "y" as const), blocksSelected(editor, 3)),
    command("reroute", "Route automatically", () => actions.reroute(editor), {
      enabled: () => actions.shapedWires(editor).size > 0,
    }),
    command("tags", "Replace by goto and from tags", () => editor.apply(toTags(), []), {
      enabled: () => editor.selectedWires.length > 0,
    }),
    command("layout", "Lay out automatically", () => actions.layOutDiagram(editor), {
      keys: ["Shift+L"],
      icon: Network,
      menuGroup: 2,
      enabled: () => editor.scene.blocks.size > 1,
    }),
  ];
}

function submodelCommands(editor: Editor): Command[] {
  const definition = () => editor.onlyBlock?.block.diagram;
  const unique = () => editor.apply(makeUnique(editor.drawing, editor.id, editor.selectedIds[0]));
  return [
    command("group", "Group into a submodel", () => actions.group(editor), {
      ...blocksSelected(editor),
      keys: ["Mod+G"],
      icon: Group,
      menuGroup: 3,
    }),
    command("ungroup", "Ungroup", () => actions.ungroupSelection(editor), {
      keys: ["Mod+Shift+G"],
      icon: Ungroup,
      menuGroup: 3,
      enabled: () => definition() !== undefined,
    }),
    command("unique", "Give it its own definition", unique, {
      enabled: () => instanceCount(editor.drawing, definition()) > 1,
    }),
    command("up", "Leave the submodel", () => actions.goUp(editor), {
      keys: ["Escape"],
      keysHandledElsewhere: true,
      menuGroup: 3,
      enabled: () => editor.props.path.length > 0,
    }),
  ];
}

function viewCommands(editor: Editor): Command[] {
  const hasMinimap = () => showsMinimap(useViewOptions.getState(), editor.scene.blocks.size);
  const hasOrder = () => useViewOptions.getState().order;
  const exporting = (format: "svg" | "png") =>
    command(
      `export-${format}`,
      `Export the diagram as ${format.toUpperCase()}…`,
      async () => (await import("./export-picture.ts")).exportPicture(editor, format),
      { menuGroup: 5, enabled: () => editor.scene.blocks.size > 0 },
    );
  const fitSelection = () => zoomToFit(editor, inflate(boundsOf(editor.selectedBlocks), 40));
  return [
    command("fit", "Zoom to fit", () => zoomToFit(editor), { keys: ["0"], icon: Scan, menuGroup: 4 }),
    command("fit-selection", "Zoom to the selection", fitSelection, { ...blocksSelected(editor), keys: ["2"] }),
    command("actual-size", "Zoom to 100%", () => editor.flow.zoomTo(1), { keys: ["1"] }),
    command("zoom-in", "Zoom in", () => editor.flow.zoomIn(), { keys: ["+", "="], icon: ZoomIn }),
    command("zoom-out", "Zoom out", () => editor.flow.zoomOut(), { keys: ["-"], icon: ZoomOut }),
    command("minimap", "Show the minimap", () => useViewOptions.setState({ minimap: !hasMinimap() }), {
      keys: ["M"],
      icon: MapIcon,
      menuGroup: 4,
      checked: hasMinimap,
    }),
    command("order", "Show the order of execution", () => useViewOptions.setState({ order: !hasOrder() }), {
      keys: ["O"],
      menuGroup: 4,
      checked: hasOrder,
    }),
    exporting("svg"),
    exporting("png"),
  ];
}

/** Listed for the sheet of shortcuts; the canvas answers most of these keys itself. */
function keyboardCommands(editor: Editor): Command[] {
  const listed = (keys: string, enabled?: () => boolean) => ({ keys: [keys], keysHandledElsewhere: true, enabled });
  const one = () => editor.onlyBlock !== undefined;
  const followTag = (): void => {
    const next = nextWithTag(editor);
    if (next) goToBlock(editor, next);
  };
  const plot = () => editor.onlyWire && editor.signalOf(editor.onlyWire);
  return [
    command("next", "Select the next block", () => stepThroughBlocks(editor, 1), listed("Tab")),
    command(
      "right",
      "Select the block to the right",
      () => selectNeighbour(editor, "right", false),
      listed("Alt+ArrowRight"),
    ),
    command(
      "nudge",
      "Move to the right",
      () => actions.nudge(editor, "right", 1, `${Date.now()}`),
      listed("ArrowRight", one),
    ),
    command("widen", "Widen the block", () => actions.grow(editor, "right"), listed("Mod+Shift+ArrowRight", one)),
    command("follow-tag", "Follow the tag", followTag, {
      keys: ["T"],
      enabled: () => nextWithTag(editor) !== undefined,
    }),
    command("next-wire", "Select the block's next wire", () => selectNextWire(editor), {
      keys: ["Shift+W"],
      enabled: () => Boolean(editor.onlyBlock ?? editor.onlyWire),
    }),
    command(
      "plot",
      "Plot the signal",
      () => {
        const signal = plot();
        if (signal) editor.props.onPlot?.(signal);
      },
      { keys: ["P"], enabled: () => Boolean(plot() && editor.props.onPlot) },
    ),
  ];
}

export function diagramCommands(editor: Editor): Command[] {
  return [addingCommands, editingCommands, arrangingCommands, submodelCommands, viewCommands, keyboardCommands].flatMap(
    (list) => list(editor),
  );
}
