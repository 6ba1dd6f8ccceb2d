import { ListChecks, Plus, X } from "lucide-react";
import { type ComponentProps, useId } from "react";
import { MEASUREMENTS } from "../../core/waveforms/measurements.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { Checkbox } from "../controls/fields.tsx";
import { Popover } from "../controls/Menu.tsx";
import { useTab } from "../documents/tab.ts";
import { NameField } from "../studies/NameField.tsx";
import { signalNames } from "../studies/signal-names.ts";
import { parametersOf, rangeAround } from "./first-form.ts";
import { isRandom, type SweepForm } from "./sweep-state.ts";

interface FieldsProps {
  form: SweepForm;
  change(part: Partial<SweepForm>): void;
}

const changed = <Row extends { id: string }>(rows: readonly Row[], id: string, part: Partial<Row>): Row[] =>
  rows.map((row) => (row.id === id ? { ...row, ...part } : row));

function Labelled({ label, ...rest }: { label: string } & ComponentProps<"input">) {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <input id={id} className="field field-mono" autoComplete="off" {...rest} />
    </>
  );
}

export function VaryFields({ form, change, mistake }: FieldsProps & { mistake?: string }) {
  const tab = useTab();
  const { vary } = form;
  const rename = (row: SweepForm["vary"][number], name: string): void => {
    const known = parametersOf(tab.getState());
    // Values that the user has typed stay; a range that was only offered follows the name.
    const wasOffered = !row.values || [...known.values()].some((value) => rangeAround(value) === row.values);
    const values = wasOffered && known.has(name) ? rangeAround(known.get(name)) : row.values;
    change({ vary: changed(vary, row.id, { name, values }) });
  };
  return (
    <>
      <div className="section-title">
        <h2>Vary</h2>
        <IconButton
          icon={Plus}
          label="Vary another parameter"
          onClick={() => change({ vary: [...vary, { id: crypto.randomUUID(), name: "", values: "" }] })}
        />
      </div>
      {vary.map((row, index) => (
        <div key={row.id} className="study-row">
          <NameField
            label={`Parameter ${index + 1}`}
            placeholder="parameter"
            value={row.name}
            choices={() => [...parametersOf(tab.getState()).keys()]}
            onChange={(name) => rename(row, name)}
          />
          <input
            className="field field-mono sweep-values"
            aria-label={`Values ${index + 1}`}
            placeholder="from:to:count"
            spellCheck={false}
            autoComplete="off"
            value={row.values}
            onChange={(event) => change({ vary: changed(vary, row.id, { values: event.target.value }) })}
          />
          {vary.length > 1 && (
            <IconButton
              icon={X}
              label={`Remove parameter ${index + 1}`}
              onClick={() => change({ vary: vary.filter((other) => other !== row) })}
            />
          )}
        </div>
      ))}
      {isRandom(form) && (
        <div className="study-row">
          <Labelled label="Samples" value={form.samples} onChange={({ target }) => change({ samples: target.value })} />
          <Labelled label="Seed" value={form.seed} onChange={({ target }) => change({ seed: target.value })} />
        </div>
      )}
      <p className={`form-note ${mistake ? "form-error" : ""}`} aria-live="polite">
        {mistake ?? "From:to:count, a list 1, 2, 5, uniform(low, high) or normal(mean, deviation)."}
      </p>
    </>
  );
}

export function MeasureFields({ form, change }: FieldsProps) {
  const tab = useTab();
  const { signals, measurements } = form;
  const names = MEASUREMENTS.map(({ name }) => name);
  const tick = (name: string, ticked: boolean): void =>
    change({ measurements: names.filter((other) => (other === name ? ticked : measurements.includes(other))) });
  const list = MEASUREMENTS.map(({ name, label, help }) => (
    <Checkbox key={name} title={help} checked={measurements.includes(name)} onChange={(ticked) => tick(name, ticked)}>
      {label}
    </Checkbox>
  ));
  return (
    <>
      <div className="section-title">
        <h2>Measure</h2>
        <IconButton
          icon={Plus}
          label="Measure another signal"
          onClick={() => change({ signals: [...signals, { id: crypto.randomUUID(), name: "" }] })}
        />
      </div>
      {signals.map((row, index) => (
        <div key={row.id} className="study-row">
          <NameField
            label={`Signal ${index + 1}`}
            placeholder="signal"
            value={row.name}
            choices={() => signalNames(tab.getState())}
            onChange={(name) => change({ signals: changed(signals, row.id, { name }) })}
          />
          {signals.length > 1 && (
            <IconButton
              icon={X}
              label={`Remove signal ${index + 1}`}
              onClick={() => change({ signals: signals.filter((other) => other !== row) })}
            />
          )}
        </div>
      ))}
      <div className="study-row">
        <Popover label="Measurements" content={<div className="sweep-measurements">{list}</div>}>
          <Button icon={ListChecks}>Measurements ({measurements.length})</Button>
        </Popover>
        <Labelled
          label="From"
          placeholder="0 s"
          value={form.from}
          onChange={({ target }) => change({ from: target.value })}
        />
      </div>
    </>
  );
}
