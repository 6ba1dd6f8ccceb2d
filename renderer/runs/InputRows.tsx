import { AudioWaveform } from "lucide-react";
import { useId } from "react";
import { IconButton } from "../controls/Button.tsx";
import { TextField } from "../controls/fields.tsx";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import type { Field } from "../documents/inspect.ts";
import { DEFAULT_STOP_TIME, optionOf, setOption } from "../documents/options.ts";
import { elementsOf, givenFor } from "../documents/run-order.ts";
import { useTab, useTabState } from "../documents/tab.ts";
import { syntaxFault } from "./check-expression.ts";
import { withSeconds } from "./numbers.ts";

function usualSignals(stopTime: number): [label: string, expression: string][] {
  const start = Number((stopTime / 10).toPrecision(2));
  return [
    ["Constant", "1"],
    ["Step", `t > ${start}`],
    ["Pulse", `t > ${start} AND t < ${Number((start * 5).toPrecision(2))}`],
    ["Ramp", "t"],
    ["Sine, 50 Hz", "cos(2*pi*50*t)"],
    ["Sine, 60 Hz", "cos(2*pi*60*t)"],
    ["Channel 1 of the recording", "pl4(1)"],
  ];
}

interface RowProps {
  name: string;
  text: string;
  field: Field;
  showsHelp: boolean;
  items: MenuItem[];
  onCommit(text: string): void;
}

function Row({ name, text, field, showsHelp, items, onCommit }: RowProps) {
  const id = useId();
  const error = syntaxFault(text);
  return (
    <div className="input-row">
      <label htmlFor={id}>{name}</label>
      {showsHelp && field.help && <span className="form-note"> {field.help}</span>}
      <div className="form-control">
        <TextField
          id={id}
          mono
          value={text}
          placeholder={`${field.default ?? 0}, or an expression in t`}
          invalid={!!error}
          onCommit={onCommit}
        />
        <Menu items={items}>
          <IconButton icon={AudioWaveform} label={`Signals for ${name}`} />
        </Menu>
      </div>
      {error && <div className="form-note form-error">{error}</div>}
    </div>
  );
}

/** The signal of one INPUT: one expression, or one for each element of an array. */
export function InputRows({ field }: { field: Field }) {
  const tab = useTab();
  const all = useTabState((state) => optionOf(state, "inputs"));
  const stopTime = useTabState((state) => optionOf(state, "tmax")) ?? DEFAULT_STOP_TIME;
  const given = new Map(givenFor(all, field));
  const elements = elementsOf(field);
  const split = elements.some((name) => given.has(name));
  const rows = (split ? elements : [field.name]).map((name): [string, string] => [name, given.get(name) ?? ""]);

  const replace = (entries: [string, string][]): void => {
    const others = Object.entries(all ?? {}).filter(([name]) => !given.has(name));
    // An element cannot be left without a signal while its neighbours have one.
    const filled = entries.map(([name, text]) => [name, withSeconds(text.trim()) || (entries.length > 1 ? "0" : "")]);
    setOption(tab, "inputs", Object.fromEntries([...others, ...filled.filter(([, text]) => text)]));
  };
  const setRow = (name: string, text: string): void =>
    replace(rows.map((row) => (row[0] === name ? [name, text] : row)));
  const threePhase = (hertz: number): MenuItem => ({
    label: `Three-phase, ${hertz} Hz`,
    run: () => replace(elements.map((name, at) => [name, `cos(2*pi*${hertz}*t${["", " - 2*pi/3", " + 2*pi/3"][at]})`])),
  });
  const itemsFor = (name: string, text: string): MenuItem[] => [
    ...usualSignals(stopTime).map(([label, expression]) => ({ label, run: () => setRow(name, expression) })),
    ...(elements.length === 3 ? [threePhase(50), threePhase(60)] : []),
    ...(elements.length
      ? ([
          "separator",
          {
            label: "A signal for each element",
            checked: split,
            run: () => replace((split ? [field.name] : elements).map((each) => [each, text])),
          },
        ] as const)
      : []),
  ];
  return rows.map(([name, text], at) => (
    <Row
      key={name}
      name={name}
      text={text}
      field={field}
      showsHelp={!at}
      items={itemsFor(name, text)}
      onCommit={(next) => setRow(name, next)}
    />
  ));
}
