import { CircleHelp, FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Parameter } from "../../core/blocks/block-types.ts";
import { type Block, type Diagram, type Drawing, own, portKey } from "../../core/diagram/document.ts";
import { setComment, setParameter } from "../../core/diagram/edits/edits.ts";
import { exposeParameter } from "../../core/diagram/edits/submodel-edits.ts";
import { nameSignal } from "../../core/diagram/edits/wire-edits.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import { refitted } from "../canvas/edits/make-room.ts";
import { withBlockName } from "../canvas/edits/rename-block.ts";
import { mountedEditor } from "../canvas/gestures/mounted-canvas.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { problemsByBlock, wordsOf } from "../canvas/state/faults.ts";
import { runCommand } from "../commands/registry.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { FormRow, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/layout.tsx";
import type { MenuItem } from "../controls/Menu.tsx";
import { notify } from "../controls/notices.tsx";
import { showHelp } from "../help/help-state.ts";
import { wiresLost } from "./block-edits.ts";
import { type DataInEffect, isShared } from "./data-in-effect.ts";
import { ParameterRow } from "./ParameterRow.tsx";
import { ProblemList } from "./ProblemList.tsx";
import { suggestionsFor } from "./suggestions.ts";
import { TextArea } from "./TextArea.tsx";

type BlockInspectorProps = InspectorProps & { diagram: Diagram; block: Block; inEffect: DataInEffect[] };

function Signals({ drawing, diagram, block, generated, path, onChange }: BlockInspectorProps) {
  const { outputs } = resolveBlock(drawing, block);
  const signals = generated?.instance(path)?.signals;
  return outputs.map(({ id, label, help }) => {
    const output = { block: block.id, port: id };
    const signal = signals?.get(portKey(output));
    const title = outputs.length === 1 ? "Signal" : `Signal ${label ?? id}`;
    return (
      <div key={id} data-help={help ?? "The name of the output's variable in the text, and its label on the wire."}>
        <FormRow label={title} unit={signal && signal.width > 1 ? `${signal.width} wide` : undefined}>
          {(field) => (
            <TextField
              id={field}
              mono
              value={own(block.signals, id) ?? ""}
              placeholder={signal?.name}
              onCommit={(name) => onChange(nameSignal(drawing, diagram.id, output, name))}
            />
          )}
        </FormRow>
      </div>
    );
  });
}

/** `children` stand under the parameters. */
export function BlockInspector({ children, ...props }: BlockInspectorProps & { children: ReactNode }) {
  const { drawing, diagram, block, path, caseNames, onChange } = props;
  const { definition, parameters, values } = resolveBlock(drawing, block);
  const problems = problemsByBlock(props.problems, diagram.id, path).get(block.id) ?? [];
  const change = (edited: Drawing, merge?: string): void =>
    onChange(refitted(drawing, edited, diagram.id, block.id), { merge });
  // A faulty value is kept and marked, unless it would cost the block its wires.
  const [refused, setRefused] = useState<{ block: Block; name: string; words: string }>();
  const set = ({ name }: Parameter, value: string, merge?: string): void => {
    const edited = setParameter(drawing, diagram.id, block.id, name, value);
    const { count, fault } = wiresLost(drawing, edited, diagram.id, block.id);
    setRefused(fault ? { block, name, words: `"${value}" was not taken. ${fault}` } : undefined);
    if (fault) return;
    change(edited, merge);
    if (count)
      notify(
        `${block.name} has lost ${count === 1 ? "a wire" : `${count} wires`} with its ports. Undo takes that back.`,
      );
  };
  const menuOf = (parameter: Parameter): MenuItem[] => [
    {
      label: path.length > 0 ? "Expose as a parameter of the submodel" : "Expose as DATA of the model",
      disabled: parameter.type !== "number" || !values[parameter.name],
      run: () => change(exposeParameter(drawing, diagram.id, block.id, parameter.name)),
    },
    {
      label: "Restore the default",
      disabled: values[parameter.name] === parameter.default,
      run: () => set(parameter, parameter.default),
    },
  ];
  const errorOf = ({ name }: Parameter) => problems.find(({ parameter }) => parameter === name);
  const word = block.diagram ? "Submodel" : definition.title;

  return (
    <>
      <Section
        title={definition.title}
        actions={
          <IconButton icon={CircleHelp} label="Help on this block" onClick={() => showHelp({ page: "blocks", word })} />
        }
      >
        {definition.equation && <div className="inspector-equation">{definition.equation}</div>}
        <ProblemList problems={problems.filter((problem) => !parameters.some((each) => errorOf(each) === problem))} />
        {isShared(drawing, path) && (
          <p className="inspector-words muted">All instances of {diagram.name} share this block.</p>
        )}
        <FormRow label="Name">
          {(id) => (
            <TextField
              id={id}
              value={block.name}
              onCommit={(name) => onChange(withBlockName(drawing, diagram.id, block.id, name.trim()))}
            />
          )}
        </FormRow>
        {parameters.map((parameter) => {
          const error = errorOf(parameter);
          return (
            <ParameterRow
              key={parameter.name}
              parameter={parameter}
              value={values[parameter.name]}
              error={
                refused?.block === block && refused.name === parameter.name ? refused.words : error && wordsOf(error)
              }
              data={props.inEffect}
              form={drawing.form}
              suggestions={suggestionsFor(parameter, drawing, diagram, values, caseNames)}
              menu={menuOf(parameter)}
              onChange={(value, gesture) => set(parameter, value, gesture)}
              onChangeData={onChange}
              onEditCode={() => mountedEditor()?.ask({ type: "script", block: block.id, parameter: parameter.name })}
            />
          );
        })}
        {block.diagram && (
          <div className="inspector-actions">
            <Button icon={FolderOpen} onClick={() => runCommand("diagram.open")}>
              Open the submodel
            </Button>
          </div>
        )}
      </Section>
      {children}
      {block.kind !== "note" && (
        <Section title="In the text">
          <Signals {...props} />
          <TextArea
            aria-label="Comment"
            placeholder="Comment"
            value={block.comment ?? ""}
            onCommit={(comment) => onChange(setComment(drawing, diagram.id, block.id, comment))}
          />
        </Section>
      )}
    </>
  );
}
