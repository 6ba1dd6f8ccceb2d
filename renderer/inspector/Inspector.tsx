import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceAround,
  Group,
} from "lucide-react";
import { type SyntheticEvent, useMemo, useState } from "react";
import { byId, diagramAt, diagramOf } from "../../core/diagram/document.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import { mountedEditor } from "../canvas/gestures/mounted-canvas.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { findCommand, runCommand } from "../commands/registry.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { Section } from "../controls/layout.tsx";
import { BlockInspector } from "./BlockInspector.tsx";
import { DiagramInspector } from "./DiagramInspector.tsx";
import { type DataOfUse, dataInEffect } from "./data-in-effect.ts";
import { InputSignal } from "./InputSignal.tsx";
import "./inspector.css";
import { WireInspector } from "./WireInspector.tsx";

const ARRANGEMENTS = [
  ["diagram.align-left", AlignStartVertical],
  ["diagram.align-centre", AlignCenterVertical],
  ["diagram.align-right", AlignEndVertical],
  ["diagram.align-top", AlignStartHorizontal],
  ["diagram.align-middle", AlignCenterHorizontal],
  ["diagram.align-bottom", AlignEndHorizontal],
  ["diagram.space-across", AlignHorizontalSpaceAround],
  ["diagram.space-down", AlignVerticalSpaceAround],
] as const;

function SeveralBlocks({ count }: { count: number }) {
  return (
    <Section title={`${count} blocks`}>
      <div className="inspector-actions arrangements">
        {ARRANGEMENTS.map(([id, icon]) => (
          <IconButton key={id} icon={icon} label={findCommand(id)?.title ?? id} onClick={() => runCommand(id)} />
        ))}
      </div>
      <div className="inspector-actions">
        <Button icon={Group} onClick={() => runCommand("diagram.group")}>
          Group into a submodel
        </Button>
      </div>
    </Section>
  );
}

/** The properties of what is selected. The help on the field that is pointed at, or has the focus, is at its foot. */
export function Inspector({ dataOfUse, ...props }: InspectorProps & { dataOfUse?: DataOfUse }) {
  const { drawing, path, selection } = props;
  const inEffect = useMemo(() => dataInEffect(drawing, path, dataOfUse), [drawing, path, dataOfUse]);
  const diagram = diagramAt(drawing, path) ?? diagramOf(drawing);
  const blocks = selection.blocks.flatMap((id) => byId(diagram.blocks, id) ?? []);
  const wires = selection.wires.flatMap((id) => byId(diagram.wires, id) ?? []);
  const block = blocks.length === 1 ? blocks[0] : undefined;
  const wire = blocks.length === 0 && wires.length === 1 ? wires[0] : undefined;
  const subject = `${path} ${(block ?? wire)?.id}`;

  const [pointed, setPointed] = useState<{ subject: string; help?: string }>();
  const point = ({ target }: SyntheticEvent): void => {
    const help = (target as Element).closest<HTMLElement>("[data-help]")?.dataset.help;
    if (help !== pointed?.help || subject !== pointed?.subject) setPointed({ subject, help });
  };
  const resolved = block && resolveBlock(drawing, block);
  const help = (pointed?.subject === subject && pointed.help) || resolved?.definition.summary;
  // The foot is as tall as the longest help needs, so that it stands still under the pointer.
  const helps = [
    resolved?.definition.summary,
    ...(resolved?.parameters.map((each) => `${each.label}: ${each.help}`) ?? []),
  ];
  const longest = helps.reduce((a = "", b = "") => (b.length > a.length ? b : a));

  return (
    <div className="inspector">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only watches the controls inside it */}
      <div
        key={subject}
        className="inspector-fields"
        onPointerOver={point}
        onFocus={point}
        onKeyDown={({ key, target }) => {
          // The field has dropped its draft by then, so leaving it commits nothing.
          if (key === "Escape" && (target as Element).closest(".inspector")) setTimeout(() => mountedEditor()?.focus());
        }}
      >
        {block && (
          <BlockInspector {...props} diagram={diagram} block={block} inEffect={inEffect}>
            {path.length === 0 && !dataOfUse && <InputSignal {...props} block={block} />}
          </BlockInspector>
        )}
        {wire && <WireInspector {...props} diagram={diagram} wire={wire} />}
        {blocks.length > 1 && <SeveralBlocks count={blocks.length} />}
        {blocks.length === 0 && !wire && <DiagramInspector {...props} diagram={diagram} inEffect={inEffect} />}
      </div>
      {help && (
        <div className="inspector-help" data-longest={longest}>
          <span>{help}</span>
        </div>
      )}
    </div>
  );
}
