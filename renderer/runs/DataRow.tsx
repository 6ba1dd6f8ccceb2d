import { useEffect, useRef, useState } from "react";
import { own } from "../../core/diagram/document.ts";
import { FormRow, TextField } from "../controls/fields.tsx";
import type { Field } from "../documents/inspect.ts";
import { optionOf, setData } from "../documents/options.ts";
import { missingData } from "../documents/run-order.ts";
import { useTab, useTabState } from "../documents/tab.ts";
import { syntaxFault } from "./check-expression.ts";
import { asSeconds } from "./numbers.ts";
import { OverrideNote } from "./RunNotes.tsx";

/** From zero to twice the value, or from 0 to 1. */
function rangeAround(value: number): { min: number; max: number; step: number } {
  const reach = Math.abs(value) * 2 || 1;
  const step = 10 ** (Math.floor(Math.log10(reach)) - 2);
  const end = Math.ceil(reach / step) * step;
  return value < 0 ? { min: -end, max: 0, step } : { min: 0, max: end, step };
}

function Slider({
  name,
  value,
  onChange,
}: {
  name: string;
  value: number;
  onChange(value: number, from: number): void;
}) {
  // The range stands still under the pointer, and is laid around the new value on release.
  const [held, setHeld] = useState<number>();
  return (
    <input
      type="range"
      className="data-slider"
      aria-label={`Slider for ${name}`}
      {...rangeAround(held ?? value)}
      value={value}
      onChange={(event) => {
        setHeld(held ?? value);
        onChange(Number(event.target.valueAsNumber.toPrecision(6)), held ?? value);
      }}
      onPointerUp={() => setHeld(undefined)}
      onBlur={() => setHeld(undefined)}
    />
  );
}

export function DataRow({ field }: { field: Field }) {
  const tab = useTab();
  const text = useTabState((state) => own(optionOf(state, "data"), field.name) ?? "");
  const live = useTabState((state) => state.live);
  const refusal = useTabState(({ run }) => (run?.status === "refused" ? run : undefined));
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // Run was asked for while values are missing: the first of them takes the focus.
    const state = tab.getState();
    if (refusal && !state.live && missingData(state)[0]?.name === field.name) input.current?.focus();
  }, [refusal, tab, field.name]);

  const error =
    refusal && !text && field.default === undefined ? "The model gives no default: type a value." : syntaxFault(text);
  const overrides = !!text && field.default !== undefined;
  const value = Number(text || field.default);
  const set = (next: string, gesture?: string): void => setData(tab, field.name, asSeconds(next), gesture);
  return (
    <>
      <FormRow label={field.name} help={field.help} error={error}>
        {(id) => (
          <TextField
            id={id}
            ref={input}
            mono
            className={overrides ? "field-overrides" : ""}
            value={text}
            placeholder={field.default ?? "required"}
            invalid={!!error}
            onCommit={set}
          />
        )}
      </FormRow>
      {overrides && <OverrideNote onUndo={() => set("")}>In place of {field.default}.</OverrideNote>}
      {live && Number.isFinite(value) && (
        <Slider
          name={field.name}
          value={value}
          onChange={(next, from) => set(String(next), `slide ${field.name} ${from}`)}
        />
      )}
    </>
  );
}
