import { ChevronRight, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { DataParameter, Diagram, Drawing } from "../../core/diagram/document.ts";
import { withData } from "../../core/diagram/edits/data-edits.ts";
import { nameGenerator, setDiagram } from "../../core/diagram/edits/edits.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { FormRow, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/layout.tsx";
import { asSeconds, withSeconds } from "../runs/numbers.ts";
import { DataSource } from "./DataSource.tsx";
import type { DataInEffect } from "./data-in-effect.ts";
import { Result } from "./ParameterRow.tsx";
import { ProblemList } from "./ProblemList.tsx";
import { plainNumber } from "./parameter-values.ts";
import { Slider } from "./Slider.tsx";
import { TextArea } from "./TextArea.tsx";

interface DataRowProps {
  data: DataInEffect;
  form: Drawing["form"];
  /** Undefined removes it. */
  onDeclare(item: DataParameter | undefined): void;
  onChange: InspectorProps["onChange"];
}

function DataRow({ data, form, onDeclare, onChange }: DataRowProps) {
  const [open, setOpen] = useState(false);
  const { item, text, source, value, set, tune } = data;
  const { name, unit, help } = item;
  const read = (typed: string): string => (!unit || unit === "s" ? asSeconds(typed) : typed).trim();
  const field = (key: keyof DataParameter) => ({
    value: item[key] ?? "",
    onCommit: (typed: string) => onDeclare({ ...item, [key]: key === "value" ? read(typed) : typed.trim() }),
  });
  return (
    <div className="data-row" data-help={help && `${name}: ${help}`}>
      <div className="form-control">
        <TextField mono aria-label={`Name of ${name}`} title={name} {...field("name")} />
        <TextField
          mono
          aria-label={`Value of ${name}`}
          className={source === "run" || source === "deck" ? "field-overrides" : ""}
          placeholder="required"
          value={text}
          readOnly={!set}
          onCommit={(typed) => set && onChange(set(read(typed)))}
        />
        <Button
          variant="quiet"
          className="row-menu"
          icon={ChevronRight}
          aria-label={`More for ${name}`}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
      </div>
      <div className="data-tuning">
        <span className="muted">{unit}</span>
        {value !== undefined && tune && (
          <Slider label={name} value={value} onSlide={(slid, merge) => onChange(tune(slid), { merge })} />
        )}
      </div>
      {value !== undefined && plainNumber(text) === undefined && <Result value={value} />}
      <DataSource data={data} form={form} onChange={onChange} />
      {open && (
        <div className="data-details">
          <FormRow label="Default">{(id) => <TextField id={id} mono {...field("value")} />}</FormRow>
          <FormRow label="Unit">{(id) => <TextField id={id} {...field("unit")} />}</FormRow>
          <FormRow label="Help">{(id) => <TextField id={id} {...field("help")} />}</FormRow>
          <Button variant="danger" icon={Trash2} onClick={() => onDeclare(undefined)}>
            Remove {name}
          </Button>
        </div>
      )}
    </div>
  );
}

/** The diagram itself, shown when nothing is selected. */
export function DiagramInspector({
  drawing,
  diagram,
  path,
  problems,
  inEffect,
  onChange,
}: InspectorProps & { diagram: Diagram; inEffect: DataInEffect[] }) {
  const { id, data } = diagram;
  const change = (part: Parameters<typeof setDiagram>[2]): void => onChange(setDiagram(drawing, id, part));
  const addData = (): void =>
    change({ data: [...data, { name: nameGenerator(data.map(({ name }) => name))("p"), value: "1" }] });
  return (
    <>
      <Section title={path.length > 0 ? "Submodel" : "Model"}>
        <ProblemList problems={problems.filter((problem) => problem.diagram === id && !problem.block)} />
        <FormRow label="Model name">
          {(field) => (
            <TextField
              id={field}
              mono
              value={diagram.name}
              onCommit={(name) => name.trim() && change({ name: name.trim() })}
            />
          )}
        </FormRow>
        <TextArea
          aria-label="Description"
          placeholder="Description"
          value={diagram.description ?? ""}
          onCommit={(description) => change({ description })}
        />
        <div
          className="wide-row"
          data-help="A MODELS condition in t and DATA. While it is false, the outputs hold their values."
        >
          <FormRow label="Runs only while">
            {(field) => (
              <TextField
                id={field}
                mono
                value={diagram.when ?? ""}
                placeholder="always"
                onCommit={(when) => change({ when: withSeconds(when.trim()) })}
              />
            )}
          </FormRow>
        </div>
      </Section>
      <Section title="Parameters (DATA)" actions={<IconButton icon={Plus} label="Add a parameter" onClick={addData} />}>
        {data.length === 0 && (
          <p className="inspector-words muted">Named values that any block's parameters can use.</p>
        )}
        {inEffect.map((each, index) => (
          <DataRow
            key={`row ${index.toString()}`}
            data={each}
            form={drawing.form}
            onDeclare={(item) => onChange(withData(drawing, id, index, item))}
            onChange={onChange}
          />
        ))}
      </Section>
      {diagram.declarations !== undefined && (
        <Section title="Other declarations">
          <TextArea
            mono
            aria-label="Other declarations"
            value={diagram.declarations}
            onCommit={(declarations) => change({ declarations })}
          />
        </Section>
      )}
    </>
  );
}
