import type { Block } from "../../core/diagram/document.ts";
import { baseName } from "../../core/diagram/text/names.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { FormRow, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/layout.tsx";
import { InputRows } from "../runs/InputRows.tsx";
import { withSeconds } from "../runs/numbers.ts";

/** What feeds an input of the outermost diagram: the signal of Run setup, or in a case that of the section's USE. */
export function InputSignal({ drawing, generated, block, onChange }: InspectorProps & { block: Block }) {
  const input = generated?.inputs.find((each) => each.block === block.id && each.signal === undefined);
  if (!input || (drawing.form === "section" && block.kind !== "input")) return null;
  const name = input.width > 1 ? `${input.name}[1..${input.width}]` : input.name;
  if (drawing.form === "model") {
    return (
      <Section title="Signal in runs">
        <InputRows field={{ name, default: block.parameters.default || undefined }} />
      </Section>
    );
  }
  const signals = new Map(Object.entries(drawing.run.inputs ?? {}));
  const given = [...signals.keys()].filter((key) => baseName(key) === input.name);
  const set = (key: string, text: string): void => {
    const inputs = [...new Map(signals).set(key, withSeconds(text.trim()))].filter(([, signal]) => signal);
    onChange({ ...drawing, run: { ...drawing.run, inputs: Object.fromEntries(inputs) } });
  };
  return (
    <Section title="Signal in the case">
      {(given.length ? given : [name]).map((key) => (
        <div key={key} className="wide-row">
          <FormRow label={key}>
            {(id) => (
              <TextField
                id={id}
                mono
                value={signals.get(key) ?? ""}
                placeholder={block.parameters.default || "the voltage of its node"}
                onCommit={(text) => set(key, text)}
              />
            )}
          </FormRow>
        </div>
      ))}
    </Section>
  );
}
