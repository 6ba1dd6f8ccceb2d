// What the gestures, commands and parts of one canvas share. It lives as long as one diagram is on show.
import type { ReactFlowInstance } from "@xyflow/react";
import { createContext, useContext } from "react";
import { flushSync } from "react-dom";
import { createStore, useStore } from "zustand";
import { byId, type Drawing, type PortAddress, portKey, type Wire } from "../../../core/diagram/document.ts";
import type { InstanceMap, Signal } from "../../../core/diagram/generated.ts";
import type { Point, Rectangle } from "../../../core/routing/geometry.ts";
import { afterMenus } from "../../controls/after-menus.ts";
import type { CanvasProps, DiagramSelection } from "./canvas-types.ts";
import type { PlacedBlock, Scene, ScenePort } from "./scene.ts";

/** What a gesture under way shows. None of it is in the document until the gesture ends. */
export interface Feedback {
  preview?: Drawing;
  selection?: DiagramSelection;
  box?: Rectangle;
  /** A wire with a free end. */
  looseWire?: readonly Point[];
  /** The port that a wire is about to join. */
  target?: Point;
  /** Wires on which something may be dropped. */
  candidates?: ReadonlySet<string>;
}

/** What floats over the canvas and has the keyboard. */
export type Prompt =
  | { type: "add"; at?: Point; wireTo?: ScenePort }
  | { type: "find" }
  | { type: "wire"; block: string }
  | { type: "name"; block: string }
  | { type: "note"; block: string }
  | { type: "script"; block: string; parameter: string }
  | { type: "signal"; output: PortAddress; at: Point };

interface EditorState {
  feedback?: Feedback;
  prompt?: Prompt;
  /** The space bar is down, so a drag pans. */
  panning?: boolean;
}

export class Editor {
  props: CanvasProps;
  /** The document's own scene, without any preview. */
  scene: Scene;
  flow: ReactFlowInstance;
  readonly state = createStore<EditorState>(() => ({}));
  surface: HTMLElement | null = null;
  /** Where the pointer is on the screen, while it is over the canvas or its menu. */
  pointer: Point | undefined;
  /** Ends the gesture under way, if there is one, and changes nothing. */
  cancelGesture: (() => void) | undefined;
  /** The block through whose wires the keyboard is stepping. */
  wiresOf: string | undefined;

  constructor(props: CanvasProps, scene: Scene, flow: ReactFlowInstance) {
    this.props = props;
    this.scene = scene;
    this.flow = flow;
  }

  get drawing(): Drawing {
    return this.scene.drawing;
  }

  /** The id of the diagram on show. */
  get id(): string {
    return this.scene.diagram.id;
  }

  get instance(): InstanceMap | undefined {
    return this.props.generated?.instance(this.props.path);
  }

  get selectedBlocks(): PlacedBlock[] {
    return this.props.selection.blocks.flatMap((id) => this.scene.blocks.get(id) ?? []);
  }

  get selectedIds(): string[] {
    return this.selectedBlocks.map(({ id }) => id);
  }

  get selectedWires(): Wire[] {
    return this.props.selection.wires.flatMap((id) => byId(this.scene.diagram.wires, id) ?? []);
  }

  get onlyBlock(): PlacedBlock | undefined {
    const blocks = this.selectedBlocks;
    return blocks.length === 1 ? blocks[0] : undefined;
  }

  get onlyWire(): Wire | undefined {
    const wires = this.selectedWires;
    return wires.length === 1 && this.selectedBlocks.length === 0 ? wires[0] : undefined;
  }

  signalOf(wire: Wire): Signal | undefined {
    return this.instance?.signals.get(portKey(wire.from));
  }

  /** One undo step. `blocks` are selected afterwards. */
  apply(drawing: Drawing, blocks?: readonly string[]): void {
    if (drawing !== this.drawing) this.props.onChange(drawing);
    if (blocks) this.select(blocks);
  }

  select(blocks: readonly string[], wires: readonly string[] = []): void {
    this.props.onSelectionChange({ blocks, wires });
  }

  show(feedback: Feedback | undefined): void {
    this.state.setState({ feedback });
  }

  ask(prompt: Prompt): void {
    afterMenus(() => this.state.setState({ prompt }));
  }

  closePrompt(): void {
    this.state.setState({ prompt: undefined });
    this.focus();
  }

  focus(): void {
    this.surface?.focus({ preventScroll: true });
  }

  /** Lets a field that is being typed in commit its text, before a gesture reads the document or changes the selection. */
  settle(): void {
    flushSync(() => this.focus());
  }

  toDiagram(onScreen: Point): Point {
    return this.flow.screenToFlowPosition(onScreen, { snapToGrid: false });
  }
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("This component belongs inside a diagram canvas.");
  return editor;
}

export function useEditorState<Part>(select: (state: EditorState) => Part): Part {
  return useStore(useEditor().state, select);
}
