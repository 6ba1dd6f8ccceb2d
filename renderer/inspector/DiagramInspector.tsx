import { ChevronRight, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { withData } from "../../core/diagram/data-edits.ts";
import type { DataParameter, Diagram } from "../../core/diagram/document.ts";
import { numberer, setDiagram } from "../../core/diagram/edits.ts";
import type { InspectorProps } from "../canvas/canvas-types.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { FormRow, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/layout.tsx";
import { ProblemList } from "./ProblemList.tsx";
import { plainNumber } from "./parameter-values.ts";
import { Slider } from "./Slider.tsx";
import { TextArea } from "./TextArea.tsx";

interface DataRowProps {
  item: DataParameter;
  /** Undefined removes it. */
  onChange(item: DataParameter | undefined, gesture?: string): void;
}

function DataRow({ item, onChange }: DataRowProps) {
  const [open, setOpen] = useState(false);
  const { name, value, unit, help } = item;
  const number = plainNumber(value);
  const field = (key: keyof DataParameter) => ({
    value: item[key] ?? "",
    onCommit: (text: string) => onChange({ ...item, [key]: text.trim() }),
  });
  return (
    <div className="data-row" data-help={help && `${name}: ${help}`}>
      <div className="form-control">
        <TextField mono aria-label={`Name of ${name}`} {...field("name")} />
        <TextField mono aria-label={`Value of ${name}`} placeholder="required" {...field("value")} />
        {unit && <span className="muted truncate data-unit">{unit}</span>}
        <Button
          variant="quiet"
          className="row-menu"
          icon={ChevronRight}
          aria-label={`More for ${name}`}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
      </div>
      {number !== undefined && (
        <Slider label={name} value={number} onSlide={(text, gesture) => onChange({ ...item, value: text }, gesture)} />
      )}
      {open && (
        <div className="data-details">
          <FormRow label="Unit">{(id) => <TextField id={id} {...field("unit")} />}</FormRow>
          <FormRow label="Help">{(id) => <TextField id={id} {...field("help")} />}</FormRow>
          <Button variant="danger" icon={Trash2} onClick={() => onChange(undefined)}>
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
  onChange,
}: InspectorProps & { diagram: Diagram }) {
  const { id, data } = diagram;
  const change = (part: Parameters<typeof setDiagram>[2]): void => onChange(setDiagram(drawing, id, part));
  const addData = (): void =>
    change({ data: [...data, { name: numberer(data.map(({ name }) => name))("p"), value: "1" }] });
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
                onCommit={(when) => change({ when: when.trim() })}
              />
            )}
          </FormRow>
        </div>
      </Section>
      <Section title="Parameters (DATA)" actions={<IconButton icon={Plus} label="Add a parameter" onClick={addData} />}>
        {data.length === 0 && (
          <p className="inspector-words muted">Named values that any block's parameters can use.</p>
        )}
        {data.map((item, index) => (
          <DataRow
            key={`row ${index.toString()}`}
            item={item}
            onChange={(changed, merge) => onChange(withData(drawing, id, index, changed), { merge })}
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
