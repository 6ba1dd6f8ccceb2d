import { useViewportStore } from "@xyflow/react";
import { ChevronRight, CornerLeftUp, ListOrdered, Network, Plus, Scan, Search } from "lucide-react";
import { Fragment } from "react";
import { byId, diagramAt } from "../../core/diagram/document.ts";
import { findCommand, runCommand } from "../commands/registry.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { BarDivider } from "../controls/layout.tsx";
import { Menu } from "../controls/Menu.tsx";
import { goUp } from "./actions.ts";
import { type Prompt, useEditor } from "./state/editor.ts";
import { instanceCount } from "./state/instances.ts";
import { useViewOptions } from "./state/view-options.ts";

const ZOOM_ITEMS = ["zoom-in", "zoom-out", "actual-size", "fit", "fit-selection", "minimap"].map((id) => ({
  command: `diagram.${id}`,
}));

function Zoom() {
  const percent = useViewportStore((state) => Math.round(state.transform[2] * 100));
  return (
    <Menu items={ZOOM_ITEMS}>
      <Button variant="quiet" className="zoom-button" aria-label={`Zoom: ${percent}%`}>
        {percent}%
      </Button>
    </Menu>
  );
}

function Breadcrumb({ script }: { script?: string }) {
  const editor = useEditor();
  const { drawing, path } = editor.props;
  const nameAt = (id: string, depth: number) => byId(diagramAt(drawing, path.slice(0, depth))?.blocks ?? [], id)?.name;
  const names = [drawing.diagrams[0].name, ...[...path, ...(script ? [script] : [])].map(nameAt)];
  const goTo = (depth: number): void => {
    editor.closePrompt();
    if (depth < path.length) goUp(editor, depth);
  };
  const shared = instanceCount(drawing, editor.id);
  return (
    <nav className="breadcrumb" aria-label="Submodels">
      {names.length > 1 && (
        <IconButton icon={CornerLeftUp} label="Go up" keys="Escape" onClick={() => goTo(names.length - 2)} />
      )}
      {names.map((name, depth) => (
        <Fragment key={`depth ${depth.toString()}`}>
          {depth > 0 && <ChevronRight aria-hidden />}
          {depth === names.length - 1 ? (
            <span className="truncate breadcrumb-here" aria-current="location">
              {name}
            </span>
          ) : (
            <Button variant="quiet" onClick={() => goTo(depth)}>
              <span className="truncate">{name}</span>
            </Button>
          )}
        </Fragment>
      ))}
      {shared > 1 && !script && (
        <span className="truncate shared-mark" title="An edit here changes every one of them.">
          {shared} instances
        </span>
      )}
    </nav>
  );
}

export function CanvasBar({ prompt }: { prompt: Prompt | undefined }) {
  const editor = useEditor();
  const order = useViewOptions((options) => options.order);
  const tool = (id: string, label: string) => ({
    label,
    keys: findCommand(`diagram.${id}`)?.keys?.[0],
    onClick() {
      editor.focus();
      runCommand(`diagram.${id}`);
    },
  });
  const script = prompt?.type === "script" ? prompt.block : undefined;
  return (
    <div className="canvas-bar">
      <Breadcrumb script={script} />
      {script ? (
        <Button onClick={() => editor.closePrompt()}>Back to the diagram</Button>
      ) : (
        <div className="canvas-tools">
          <IconButton icon={Plus} {...tool("add", "Add a block")} />
          <IconButton icon={Search} {...tool("find", "Find in the diagram")} />
          <IconButton icon={Network} {...tool("layout", "Lay out automatically")} />
          <IconButton icon={ListOrdered} pressed={order} {...tool("order", "Show the order of execution")} />
          <BarDivider />
          <Zoom />
          <IconButton icon={Scan} {...tool("fit", "Zoom to fit")} />
        </div>
      )}
    </div>
  );
}
