import { ReactFlowProvider, useReactFlow } from "@xyflow/react";
import "@xyflow/react/dist/base.css";
import { Workflow } from "lucide-react";
import { type RefObject, useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import { type Diagram, diagramAt, diagramOf } from "../../core/diagram/document.ts";
import { useCommands } from "../commands/registry.ts";
import { EmptyState } from "../controls/layout.tsx";
import { ContextMenu } from "../controls/Menu.tsx";
import { CanvasBar } from "./CanvasBar.tsx";
import "./canvas.css";
import { dropFiles, listenToClipboard } from "./clipboard.ts";
import { contextMenuItems } from "./context-menu.ts";
import { diagramCommands, KEY_SCOPE } from "./diagram-commands.ts";
import { revealBlock, useMountedCanvas } from "./gestures/mounted-canvas.ts";
import { screenPoint } from "./gestures/track-pointer.ts";
import { onKeyDown } from "./keyboard.ts";
import { onContextMenu, onDoubleClick, onPointerDown } from "./pointer-events.ts";
import { Prompts } from "./prompts/Prompts.tsx";
import { Sheet } from "./Sheet.tsx";
import type { CanvasProps } from "./state/canvas-types.ts";
import { Editor, EditorContext } from "./state/editor.ts";
import { describeSelection } from "./state/navigation.ts";
import { buildScene, type Scene } from "./state/scene.ts";

const OUTERMOST: readonly string[] = [];
/** A request is answered once, however often the canvas is mounted. */
const revealed = new WeakSet<object>();

interface CanvasInsideProps {
  props: CanvasProps;
  diagram: Diagram;
  place: string;
  /** Carries the focus from one diagram's canvas to the next one's. */
  focused: RefObject<boolean>;
}

function useEditorOf({ props, diagram, focused }: CanvasInsideProps, surface: RefObject<HTMLElement | null>): Editor {
  const flow = useReactFlow();
  const last = useRef<Scene>(undefined);
  const scene = useMemo(() => buildScene(props.drawing, diagram, last.current), [props.drawing, diagram]);
  last.current = scene;
  const [editor] = useState(() => new Editor(props, scene, flow));
  Object.assign(editor, { props, scene, flow });

  useLayoutEffect(() => {
    editor.surface = surface.current;
    if (focused.current) editor.focus();
    useMountedCanvas.setState({ editor });
    const stopListening = listenToClipboard(editor);
    return () => {
      focused.current = document.activeElement === editor.surface;
      stopListening();
      editor.cancelGesture?.();
      editor.surface = null;
      useMountedCanvas.setState({ editor: undefined });
    };
  }, [editor, surface, focused]);
  useCommands(useMemo(() => diagramCommands(editor), [editor]));
  return editor;
}

function CanvasInside(inside: CanvasInsideProps) {
  const surface = useRef<HTMLDivElement>(null);
  const editor = useEditorOf(inside, surface);
  const prompt = useStore(editor.state, (state) => state.prompt);
  const instructions = useId();
  const stopPanning = () => editor.state.setState({ panning: false });

  return (
    <EditorContext value={editor}>
      <div className="diagram-canvas">
        <CanvasBar prompt={prompt} />
        <div className="canvas-stack">
          <ContextMenu items={() => contextMenuItems(editor)}>
            <div
              ref={surface}
              className="canvas-surface"
              role="application"
              aria-label={`Diagram ${inside.diagram.name}`}
              aria-describedby={instructions}
              // biome-ignore lint/a11y/noNoninteractiveTabindex: the canvas is one widget with its own keys
              tabIndex={0}
              data-key-scope={KEY_SCOPE}
              onPointerDown={(event) => onPointerDown(editor, event)}
              onDoubleClick={(event) => onDoubleClick(editor, event)}
              onContextMenu={(event) => onContextMenu(editor, event)}
              onPointerMove={(event) => {
                editor.pointer = screenPoint(event);
              }}
              onPointerLeave={() => {
                if (!document.querySelector("[role=menu]")) editor.pointer = undefined;
              }}
              onKeyDown={(event) => onKeyDown(editor, event)}
              onKeyUp={(event) => event.key === " " && stopPanning()}
              onBlur={stopPanning}
              onDragOver={(event) => event.dataTransfer.types.includes("Files") && event.preventDefault()}
              onDrop={(event) => dropFiles(editor, event)}
            >
              <Sheet place={inside.place} settled={editor.scene} props={inside.props} />
            </div>
          </ContextMenu>
          {editor.scene.blocks.size === 0 && (
            <div className="canvas-hint">
              <EmptyState icon={Workflow} title="The diagram is empty">
                Drag a block here from the palette, or double-click and type its name.
              </EmptyState>
            </div>
          )}
          {prompt && <Prompts key={prompt.type} prompt={prompt} />}
        </div>
        <div id={instructions} hidden>
          A adds a block, and W wires the selected one. Alt and an arrow key select a block; the arrow keys move it;
          Enter opens it.
        </div>
        <div className="visually-hidden" aria-live="polite">
          {describeSelection(editor)}
        </div>
      </div>
    </EditorContext>
  );
}

export function DiagramCanvas(given: CanvasProps) {
  const focused = useRef(false);
  // An undo may take away the submodel that is open.
  const diagram = diagramAt(given.drawing, given.path);
  const props = diagram ? given : { ...given, path: OUTERMOST };
  const { documentId, path, reveal } = props;
  const place = JSON.stringify([documentId, path]);

  useEffect(() => {
    if (!reveal || revealed.has(reveal)) return;
    revealed.add(reveal);
    revealBlock(path, reveal.block);
  }, [reveal, path]);

  return (
    <ReactFlowProvider key={place}>
      <CanvasInside props={props} diagram={diagram ?? diagramOf(props.drawing)} place={place} focused={focused} />
    </ReactFlowProvider>
  );
}
