// What a run needs that the text does not say: DATA values, a signal for each INPUT, and which model or what part.
import { FileAudio, SlidersHorizontal, X } from "lucide-react";
import { useShallow } from "zustand/shallow";
import { nearPath } from "../actions/open-files.ts";
import { nameFor } from "../actions/relative-names.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { Checkbox, FormRow, Select } from "../controls/fields.tsx";
import { EmptyState, Section } from "../controls/layout.tsx";
import { caseNumberOf, optionOf, setOption } from "../documents/options.ts";
import { chosenModel, runFields } from "../documents/run-order.ts";
import { contentOf, type Tab, useTab, useTabState } from "../documents/tab.ts";
import { shell } from "../platform/shell.ts";
import { DataRow } from "./DataRow.tsx";
import { InputRows } from "./InputRows.tsx";

async function chooseRecording(tab: Tab): Promise<void> {
  const [path] = await shell.chooseFiles({
    mode: "open",
    kinds: ["waveform"],
    title: "Choose a recording",
    near: nearPath(tab),
  });
  if (path !== undefined) setOption(tab, "recording", await nameFor(tab, path));
}

function Recording({ tab, name }: { tab: Tab; name: string | undefined }) {
  return (
    <Section title="Recording">
      <div className="form-control">
        <Button icon={FileAudio} className="recording-button" title={name} onClick={() => chooseRecording(tab)}>
          <span className="truncate">{name ?? "Choose a file…"}</span>
        </Button>
        {name && (
          <IconButton icon={X} label="Use no recording" onClick={() => setOption(tab, "recording", undefined)} />
        )}
      </div>
      <p className="form-note">
        A signal <code>pl4(k)</code> or a playback block plays the file's k-th channel.
      </p>
    </Section>
  );
}

export function SetupPanel() {
  const tab = useTab();
  const [inspection, options] = useTabState(
    useShallow((state) => [state.inspection, state.options, contentOf(state).drawn] as const),
  );
  const state = tab.getState();
  const isCase = state.kind === "case";
  const { drawn } = contentOf(state);
  const summary = inspection?.cases[caseNumberOf(state) - 1];
  const models = isCase || drawn ? [] : (inspection?.models ?? []);
  const { data, inputs } = runFields(state);
  if (!inspection) return null;
  if (!isCase && !drawn && !models.length) {
    return (
      <EmptyState icon={SlidersHorizontal} title="No model yet">
        Once the text has a MODEL, its DATA and INPUTs appear here to be given values.
      </EmptyState>
    );
  }
  return (
    <div className="panel-scroll">
      {models.length > 1 && (
        <Section title="Model">
          <FormRow label="Model to run">
            {(id) => (
              <Select
                id={id}
                value={chosenModel(state)?.name ?? ""}
                options={models.map(({ name }) => ({ value: name, label: name }))}
                // The scope's layout names the other model's variables.
                onChange={(model) => tab.setState({ options: { ...options, model, scope: undefined } })}
              />
            )}
          </FormRow>
        </Section>
      )}
      {isCase && (
        <Section title="Case">
          <Checkbox
            checked={!!options.modelsOnly}
            disabled={!summary?.hasModels && !options.modelsOnly}
            onChange={(alone) => setOption(tab, "modelsOnly", alone)}
          >
            Run the MODELS section alone
          </Checkbox>
          <p className="form-note">
            {summary?.hasModels
              ? "Without the circuit, on signals that you give for its inputs."
              : "This case has no MODELS section."}
          </p>
        </Section>
      )}
      {data.length > 0 && (
        <Section title={isCase ? "$PARAMETER" : "Data"}>
          {data.map((field) => (
            <DataRow key={field.name} field={field} />
          ))}
        </Section>
      )}
      {(!isCase || options.modelsOnly) && (
        <Section title="Input signals">
          {inputs.map((field) => (
            <InputRows key={field.name} field={field} />
          ))}
          {!inputs.length && <p className="form-note">There is no INPUT that needs a signal.</p>}
        </Section>
      )}
      <Recording tab={tab} name={optionOf(state, "recording")} />
    </div>
  );
}
