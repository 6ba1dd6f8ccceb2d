import { ChartLine } from "lucide-react";
import { byId, type Diagram, own, portKey, type Wire } from "../../core/diagram/document.ts";
import { moveDelay, nameSignal, setWireDelay, setWirePoints } from "../../core/diagram/edits/wire-edits.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";
import { describeWire } from "../canvas/state/navigation.ts";
import { Button } from "../controls/Button.tsx";
import { Checkbox, FormRow, Select, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/layout.tsx";

const SOLVED = {
  linear: "It is in a linear loop, which COMBINE solves within each step.",
  nonlinear: "It is in a nonlinear loop, which COMBINE ITERATE solves within each step.",
};

export function WireInspector(props: InspectorProps & { diagram: Diagram; wire: Wire }) {
  const { drawing, diagram, wire, onChange, onPlot } = props;
  const instance = props.generated?.instance(props.path);
  const signal = instance?.signals.get(portKey(wire.from));
  const loop = instance?.loops.find(({ blocks }) => blocks.includes(wire.from.block) && blocks.includes(wire.to.block));
  const places = wire.delay === "always" ? undefined : instance?.delays.get(wire.id);
  const describe = (id: string): string => describeWire({ drawing, diagram }, byId(diagram.wires, id) ?? wire);

  return (
    <Section title="Wire">
      <p className="inspector-words">{describe(wire.id)}</p>
      <FormRow label="Signal" unit={signal && signal.width > 1 ? `${signal.width} wide` : undefined}>
        {(id) => (
          <TextField
            id={id}
            mono
            value={own(byId(diagram.blocks, wire.from.block)?.signals, wire.from.port) ?? ""}
            placeholder={signal?.name}
            onCommit={(name) => onChange(nameSignal(drawing, diagram.id, wire.from, name))}
          />
        )}
      </FormRow>
      {loop && !places && <p className="inspector-words muted">{SOLVED[loop.kind]}</p>}
      {places ? (
        <div className="wide-row">
          <FormRow
            label="The loop's delay is on"
            help="This loop cannot be solved within a step, so one wire is delayed."
          >
            {(id) => (
              <Select
                id={id}
                value={wire.id}
                options={[...new Set([wire.id, ...places])].map((value) => ({ value, label: describe(value) }))}
                onChange={(to) => {
                  onChange(moveDelay(drawing, diagram.id, wire.id, to));
                  props.onSelectionChange({ blocks: [], wires: [to] });
                }}
              />
            )}
          </FormRow>
        </div>
      ) : (
        <Checkbox
          checked={wire.delay === "always"}
          onChange={(on) => onChange(setWireDelay(drawing, diagram.id, wire.id, on ? "always" : undefined))}
        >
          Delay it by one step
        </Checkbox>
      )}
      <div className="inspector-actions">
        {signal && onPlot && (
          <Button icon={ChartLine} onClick={() => onPlot(signal)}>
            Plot
          </Button>
        )}
        {wire.points && (
          <Button onClick={() => onChange(setWirePoints(drawing, diagram.id, wire.id))}>Route automatically</Button>
        )}
      </div>
    </Section>
  );
}
