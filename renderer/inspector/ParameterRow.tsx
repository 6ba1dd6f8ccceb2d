import { Ellipsis, SquarePen } from "lucide-react";
import type { Parameter } from "../../core/blocks/block-types.ts";
import { replaceNames } from "../../core/blocks/expression-text.ts";
import type { Drawing } from "../../core/diagram/document.ts";
import { EXPRESSION_TYPES } from "../../core/diagram/edits/clipboard.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { Button } from "../controls/Button.tsx";
import { FormRow, Select, TextField } from "../controls/fields.tsx";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { asSeconds, showNumber } from "../runs/numbers.ts";
import { DataSource } from "./DataSource.tsx";
import { type DataInEffect, dataNamed, valuesOf } from "./data-in-effect.ts";
import { NamePicker } from "./NamePicker.tsx";
import { evaluated, plainNumber } from "./parameter-values.ts";
import { Slider } from "./Slider.tsx";
import { TextArea } from "./TextArea.tsx";

interface ParameterRowProps {
  parameter: Parameter;
  value: string;
  error?: string;
  /** The diagram's DATA, which the value may use. */
  data: readonly DataInEffect[];
  form: Drawing["form"];
  /** Names to pick from. Any other may still be typed. */
  suggestions?: readonly string[];
  menu: readonly MenuItem[];
  onChange(value: string, gesture?: string): void;
  /** Takes a drawing in which one of those DATA has another value. */
  onChangeData: InspectorProps["onChange"];
  onEditCode(): void;
}

function Control({
  id,
  parameter,
  value,
  error,
  suggestions,
  onChange,
  onEditCode,
}: ParameterRowProps & { id: string }) {
  const shared = { id, value, "aria-description": parameter.help };
  switch (parameter.type) {
    case "choice": {
      const choices = new Set([...(parameter.choices ?? []), value]);
      const options = [...choices].map((choice) => ({ value: choice, label: choice }));
      return <Select {...shared} options={options} onChange={onChange} />;
    }
    case "prose":
      return <TextArea {...shared} onCommit={onChange} />;
    case "code":
      return (
        <Button id={id} icon={SquarePen} onClick={onEditCode}>
          Edit the text
        </Button>
      );
    default:
      return (
        <>
          <TextField
            {...shared}
            mono
            invalid={error !== undefined}
            placeholder={parameter.optional ? "optional" : undefined}
            onCommit={onChange}
          />
          {suggestions?.length ? <NamePicker label={parameter.label} names={suggestions} onPick={onChange} /> : null}
        </>
      );
  }
}

const WIDE: Parameter["type"][] = ["list", "matrix", "formula", "prose"];

/** A longer value or choice needs the whole width. */
const SHORT_VALUE = 13;

export function Result({ value }: { value: number }) {
  return <div className="parameter-result">= {showNumber(value, 7)}</div>;
}

export function ParameterRow(props: ParameterRowProps) {
  const { parameter, value, error, data, form, menu, onChange, onChangeData } = props;
  const { type, label, unit, help, range, choices = [], inherited } = parameter;
  const number = type === "number" ? plainNumber(value) : undefined;
  const result = type === "number" && number === undefined && !error ? evaluated(value, valuesOf(data)) : undefined;
  const used = new Set<DataInEffect | undefined>();
  if (EXPRESSION_TYPES.has(type)) replaceNames(value, (name) => void used.add(dataNamed(data, name)));
  const tune = type === "number" ? dataNamed(data, value)?.tune : undefined;
  const isTime = unit === "s" || (inherited && !unit);
  const isWide =
    WIDE.includes(type) || (type !== "code" && [value, ...choices].some((text) => text.length > SHORT_VALUE));
  return (
    <div className={`parameter ${isWide ? "wide-row" : ""}`} data-help={help && `${label}: ${help}`}>
      <FormRow label={label} unit={unit} error={error?.replace(`${label}: `, "")}>
        {(id) => (
          <>
            <Control id={id} {...props} onChange={(typed) => onChange(isTime ? asSeconds(typed) : typed)} />
            {type !== "code" && (
              <Menu items={menu}>
                <Button variant="quiet" className="row-menu" icon={Ellipsis} aria-label={`More for ${label}`} />
              </Menu>
            )}
          </>
        )}
      </FormRow>
      {number !== undefined && <Slider label={label} value={number} sign={range} onSlide={onChange} />}
      {tune && result !== undefined && (
        <Slider
          label={value}
          value={result}
          sign={range}
          onSlide={(slid, merge) => onChangeData(tune(slid), { merge })}
        />
      )}
      {result !== undefined && <Result value={result} />}
      {data
        .filter((each) => used.has(each))
        .map((each) => (
          <DataSource key={each.item.name} data={each} form={form} onChange={onChangeData} />
        ))}
    </div>
  );
}
