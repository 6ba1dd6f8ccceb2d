import { useMemo, useState } from "react";
import type { Block } from "../../../core/diagram/document.ts";
import { changeDiagram, setParameter } from "../../../core/diagram/edits/edits.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { TextEditor } from "../../editor/TextEditor.tsx";
import { useEditor } from "../state/editor.ts";

const TOP = { start: { line: 1, column: 1 } };
/** A pause of this many milliseconds starts a new undo step. */
const PAUSE = 1000;

/** A script block's text, in place of the diagram. Each keystroke is in the document at once. */
export function ScriptEditor({ block, parameter }: { block: Block; parameter: string }) {
  const editor = useEditor();
  const { definition, values, parameters, inputs, outputs } = resolveBlock(editor.drawing, block);
  const text = values[parameter];
  // A port that goes and comes back while its declaration is retyped keeps its wire.
  const [wires] = useState(editor.scene.diagram.wires);
  const [burst] = useState({ start: 0, last: 0 });
  const isModel = definition.kind === "script";
  const diagnostics = useMemo(
    () => (isModel ? analyse({ path: block.name, text }).diagnostics : []),
    [isModel, block.name, text],
  );

  const onChange = (typed: string, { typing }: { typing: boolean }): void => {
    const now = performance.now();
    if (!typing || now - burst.last > PAUSE) burst.start = now;
    burst.last = now;
    const wired = changeDiagram(editor.drawing, editor.id, (diagram) => ({ ...diagram, wires }));
    editor.props.onChange(setParameter(wired, editor.id, block.id, parameter, typed), {
      merge: `script ${burst.start}`,
    });
  };
  const lists = [
    ["Inputs", inputs.map(({ id, label }) => label ?? id)],
    ["Outputs", outputs.map(({ id, label }) => label ?? id)],
    ["Parameters", parameters.filter(({ type }) => type === "number").map(({ label }) => label)],
  ] as const;
  return (
    <section
      className="script-editor"
      aria-label={`Script ${block.name}`}
      onKeyDown={(event) => event.key === "Escape" && !event.defaultPrevented && editor.closePrompt()}
    >
      <div className="script-text">
        <TextEditor
          label={`Text of ${block.name}`}
          text={text}
          onChange={onChange}
          diagnostics={diagnostics}
          reveal={TOP}
        />
      </div>
      <div className="script-ports truncate">
        {lists.map(([title, names]) => (
          <span key={title}>
            {title} <code>{names.join(", ") || "none"}</code>
          </span>
        ))}
      </div>
    </section>
  );
}
