import { useRef, useState } from "react";
import { DiagnosticError } from "../../core/language/diagnostic.ts";
import { spellName } from "../../core/waveforms/signal-names.ts";
import { showDialog } from "../controls/ask.tsx";
import { Button } from "../controls/Button.tsx";
import { Dialog } from "../controls/Dialog.tsx";
import { freeColour } from "./arrange.ts";
import type { TraceLayout } from "./layout.ts";
import { changeTrace, withRenamedTraces } from "./layout-edits.ts";
import type { ScopeModel } from "./use-scope-model.ts";

const MOST_OFFERED = 60;

type Definition = { name: string; expression: string };

/** Asks for a new computed trace, which gets a plot of its own, or changes `trace`. */
export async function editComputedTrace(model: ScopeModel, trace?: TraceLayout): Promise<void> {
  const definition = await showDialog<Definition>((close) => (
    <ComputedTraceDialog model={model} trace={trace} onClose={close} />
  ));
  if (!definition) return;
  const { plots, setPlots } = model;
  const added = { traces: [{ ...definition, colour: freeColour(plots) }] };
  if (!trace) return setPlots([...plots, added]);
  const isOld = (name: string): boolean => name.toLowerCase() === trace.name.toLowerCase();
  const rename = (name: string, source?: string) => (!source && isOld(name) ? definition.name : undefined);
  setPlots(withRenamedTraces(changeTrace(plots, trace, definition), rename));
}

interface ComputedTraceDialogProps {
  model: ScopeModel;
  trace?: TraceLayout;
  onClose(definition?: Definition): void;
}

function ComputedTraceDialog({ model, trace, onClose }: ComputedTraceDialogProps) {
  const [expression, setExpression] = useState(trace?.expression ?? "");
  const [label, setLabel] = useState(trace && trace.name !== trace.expression ? trace.name : "");
  const field = useRef<HTMLInputElement>(null);
  const { sources, overlays, plots } = model;
  const name = label.trim() || expression.trim();
  const computed = plots.flatMap(({ traces }) => traces).filter((each) => each.expression && each.name !== trace?.name);
  const isTaken = computed.some((each) => each.name === name) || sources.base?.store.find(label.trim()) !== undefined;
  const problem = isTaken ? `There is a signal named ${name} already.` : problemOf(model, expression, name);
  const isReady = expression.trim() !== "" && !problem;

  const names = [
    ...(sources.base?.store.channels.slice(0, MOST_OFFERED).map((channel) => channel.name) ?? []),
    ...computed.map((each) => each.name),
    ...overlays.flatMap(({ name: source, store }) =>
      source === sources.base?.source
        ? []
        : store.channels.slice(0, MOST_OFFERED).map((each) => `${each.name}@${source}`),
    ),
  ];
  const insert = (text: string): void => {
    const input = field.current;
    if (!input) return;
    input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    setExpression(input.value);
    input.focus();
  };

  return (
    <Dialog
      title="Computed trace"
      width={520}
      onClose={() => onClose()}
      actions={
        <>
          <Button onClick={() => onClose()}>Cancel</Button>
          <Button variant="primary" type="submit" form="computed-trace" disabled={!isReady}>
            Plot
          </Button>
        </>
      }
    >
      <form
        id="computed-trace"
        className="scope-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (isReady) onClose({ name, expression: expression.trim() });
        }}
      >
        <label>
          Expression
          <input
            ref={field}
            data-autofocus=""
            className="field field-mono"
            spellCheck={false}
            aria-invalid={Boolean(problem)}
            value={expression}
            onChange={(event) => setExpression(event.target.value)}
          />
        </label>
        <div className={problem ? "form-note form-error" : "form-note"} aria-live="polite">
          {problem ?? "A MODELS expression of signals and t, such as sqrt(x**2 + y**2), integral(p) or deriv(y)."}
        </div>
        <fieldset className="scope-names" aria-label="Signals to insert">
          {[...new Set(names)].map((each) => (
            <Button key={each} onClick={() => insert(spellName(each))}>
              {each}
            </Button>
          ))}
        </fieldset>
        <label>
          Name
          <input className="field" placeholder={expression} value={label} onChange={(e) => setLabel(e.target.value)} />
        </label>
      </form>
    </Dialog>
  );
}

function problemOf({ sources }: ScopeModel, expression: string, name: string): string | undefined {
  try {
    if (expression.trim()) sources.compile(expression, [name]);
    return undefined;
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return [error.message, error.diagnostic.hint].filter(Boolean).join(" ");
  }
}
