// What the canvas, the palette and the inspector take. They keep no part of the document themselves.
import type { Drawing } from "../../../core/diagram/document.ts";
import type { BlockPlace, Generated, Problem, Signal } from "../../../core/diagram/generated.ts";
import type { MenuItem } from "../../controls/Menu.tsx";

/** Ids in the diagram on show. Those that no longer exist are ignored. */
export interface DiagramSelection {
  blocks: readonly string[];
  wires: readonly string[];
}

export const NO_SELECTION: DiagramSelection = { blocks: [], wires: [] };

/** Blocks that come from outside the built-in library. */
export interface ExtraBlocks {
  /** The `.mod` files of the user's library folder. */
  models: readonly { path: string; text: string }[];
  /** The foreign models whose plugins name their ports. */
  plugins: readonly {
    id: string;
    inputs: readonly string[];
    outputs: readonly string[];
    data: readonly { name: string; value?: number }[];
    states: number;
    summary?: string;
  }[];
}

export interface DiagramProps {
  drawing: Drawing;
  /** It may lag behind the drawing. */
  generated?: Generated;
  /** Those of generation, and any run-time fault. */
  problems: readonly Problem[];
  /** The submodel blocks that are open, from the outermost diagram. */
  path: readonly string[];
  selection: DiagramSelection;
  /** Each call is one undo step, except that successive calls with the same `merge` make one together. */
  onChange(drawing: Drawing, options?: { merge?: string }): void;
  onPathChange(path: readonly string[]): void;
  onSelectionChange(selection: DiagramSelection): void;
  /** The user has asked for a wire's signal to be plotted. */
  onPlot?(signal: Signal): void;
}

export interface InspectorProps extends DiagramProps {
  /** Offered to the blocks that stand for something in a case. */
  caseNames?: { nodes: readonly string[]; switches: readonly string[] };
}

export interface PaletteProps extends Pick<DiagramProps, "drawing" | "path"> {
  extraBlocks?: ExtraBlocks;
}

export interface CanvasProps extends DiagramProps, PaletteProps {
  /** Each document's pan and zoom are remembered under this. */
  documentId: string;
  /** Each new object scrolls its block, in the diagram at `path`, into view. */
  reveal?: { block: string };
  /** A plain click on a wire, besides selecting it. */
  onWireClick?(signal: Signal): void;
  /** The user is about to type a parameter, so the inspector must be on show and take the focus. */
  onShowInspector?(): void;
  /** Stores an exported picture. */
  onExport(name: string, bytes: Uint8Array): void;

  /** The value to show on a wire, for each element. Pass a new function when the values change. */
  wireValues?(signal: Signal): readonly number[] | undefined;
  /** The blocks of the diagram on show that carry a breakpoint. */
  breakpoints?: ReadonlySet<string>;
  /** The block at which the run is paused. */
  currentBlock?: string;
  /** More items for the context menus. */
  blockMenu?(place: BlockPlace): readonly MenuItem[];
  wireMenu?(wire: { path: readonly string[]; id: string; signal?: Signal }): readonly MenuItem[];
}
