import { ChevronDown, ChevronRight, Diff, Eye, EyeOff, X } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { formatEngineering, parseEngineering } from "../../core/waveforms/engineering.ts";
import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import { IconButton } from "../controls/Button.tsx";
import { Checkbox, SearchField, TextField } from "../controls/fields.tsx";
import { notify } from "../controls/notices.tsx";
import { shows, withTrace } from "./arrange.ts";
import { findTrace, removeTraces, withPendingTrace, withShift } from "./layout-edits.ts";
import {
  distinguishingValues,
  relabel,
  removeOverlay,
  sharedWith,
  showsDifference,
  toggleDifference,
} from "./overlay-edits.ts";
import type { Overlay } from "./scope-types.ts";
import { type Branch, treeOf } from "./signal-tree.ts";
import type { ScopeModel } from "./use-scope-model.ts";

const MOST_ROWS = 200;
const MOST_VALUES = 3;
const NO_VARIABLES: readonly string[] = [];

/** Everything that can be plotted: the overlays with their settings, and the run's variables by instance. */
export function SignalPanel({ model }: { model: ScopeModel }) {
  const [filter, setFilter] = useState("");
  const { run, overlays, variables } = model;
  return (
    <section className="scope-signals" aria-label="Signals">
      <div className="scope-search">
        <SearchField label="Find a signal" value={filter} onChange={setFilter} />
      </div>
      <div className="scope-scroll">
        {overlays.map((overlay) => (
          <OverlaySection key={overlay.name} model={model} overlay={overlay} filter={filter} />
        ))}
        {run && overlays.length > 0 && <div className="scope-source">This run</div>}
        <RunValues values={distinguishingValues(model, model.runValues)} />
        {run && <SourceTree model={model} store={run} variables={variables} filter={filter} />}
      </div>
    </section>
  );
}

function RunValues({ values }: { values: string[] }) {
  if (values.length === 0) return null;
  const more = values.length > MOST_VALUES ? ` and ${values.length - MOST_VALUES} more` : "";
  return (
    <p className="scope-values" title={values.join("\n")}>
      {values.slice(0, MOST_VALUES).join(", ") + more}
    </p>
  );
}

function OverlaySection({ model, overlay, filter }: { model: ScopeModel; overlay: Overlay; filter: string }) {
  const { name, label = name, store, hidden } = overlay;
  const misfit = model.sources.incompatibilityOf(name);
  const { layout, overlays, onOverlaysChange } = model;
  const isAlone = !model.run && overlays.length === 1;
  const hasShared = sharedWith(model, name).length > 0;
  const [chosen, setOpen] = useState<boolean>();
  const isOpen = filter !== "" || (chosen ?? !hasShared);
  const unit = store.axis === "time" ? "s" : "Hz";
  const setShift = (text: string): void => {
    const seconds = parseEngineering(text.trim() || "0", unit);
    if (seconds === undefined) notify(`"${text}" is not a shift. Write it as 0.002, 2m or -2 ms.`, "error");
    else model.onLayoutChange(withShift(layout, name, seconds));
  };
  const setLabel = (text: string): void => {
    if (!relabel(model, overlay, text.trim())) notify(`Another overlay is called ${text.trim()}.`, "error");
  };
  const toggleHidden = (): void =>
    onOverlaysChange(overlays.map((each) => (each === overlay ? { ...each, hidden: !hidden } : each)));

  return (
    <div className="scope-overlay">
      <div className="scope-source">
        <ExpandButton label={label} isOpen={isOpen} onToggle={() => setOpen(!isOpen)} />
        {!isAlone && (
          <>
            <IconButton
              icon={hidden ? EyeOff : Eye}
              label={`${hidden ? "Show" : "Hide"} ${name}`}
              onClick={toggleHidden}
            />
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeOverlay(model, name)} />
          </>
        )}
      </div>
      <RunValues values={distinguishingValues(model, overlay.values)} />
      {misfit && (
        <p className="scope-note form-error" role="alert">
          {misfit}
        </p>
      )}
      {!isAlone && !misfit && (
        <div className="scope-shift">
          <span className="muted">Label</span>
          <TextField
            aria-label={`Label of ${name}`}
            placeholder={name}
            value={overlay.label ?? ""}
            onCommit={setLabel}
          />
        </div>
      )}
      {!isAlone && !misfit && (
        <div className="scope-shift">
          <span className="muted">Shift</span>
          <TextField
            aria-label={`Shift of ${name}`}
            value={formatEngineering(model.sources.shiftOf(name), unit, 9)}
            onCommit={setShift}
          />
          <IconButton
            icon={Diff}
            label={`Plot the difference from ${name}`}
            pressed={showsDifference(model, name)}
            disabled={!hasShared && !showsDifference(model, name)}
            onClick={() => toggleDifference(model, name)}
          />
        </div>
      )}
      {isOpen && !misfit && <SourceTree model={model} store={store} source={name} filter={filter} />}
    </div>
  );
}

interface SourceTreeProps {
  model: ScopeModel;
  store: SampleStore;
  source?: string;
  variables?: readonly string[];
  filter: string;
}

function SourceTree({ model, store, source, variables = NO_VARIABLES, filter }: SourceTreeProps) {
  const tree = useMemo(
    () => treeOf([...store.channels.map(({ name }) => name), ...variables], filter),
    [store, variables, filter],
  );
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const { plots, setPlots } = model;

  const tick = (name: string, isTicked: boolean): void => {
    const reference = { name, source };
    const without = removeTraces(plots, (trace) => shows(trace, reference));
    if (isTicked && store.find(name) === undefined) {
      model.onLayoutChange(withPendingTrace(model.layout, name));
      model.onRecord?.([name]);
    } else setPlots(isTicked ? withTrace(plots, reference, model.traits) : without);
  };
  let room = MOST_ROWS;
  const rows = ({ leaves, branches }: Branch): ReactNode => {
    const leafRows = leaves.slice(0, filter ? Math.max(0, room) : MOST_ROWS).map(({ label, name }) => (
      <li key={name} title={name}>
        <Checkbox
          aria-label={source ? `${name} of ${source}` : name}
          checked={findTrace(plots, { name, source }) !== undefined}
          onChange={(isTicked) => tick(name, isTicked)}
        >
          <span className={store.find(name) === undefined ? "truncate muted" : "truncate"}>{label}</span>
        </Checkbox>
      </li>
    ));
    room -= leafRows.length;
    const branchRows = [...branches.values()].slice(0, MOST_ROWS).flatMap((branch) => {
      const isOpen = filter !== "" || (toggled.get(branch.path) ?? branch.leaves[0]?.name[1] === ":");
      if (filter && room <= 0) return [];
      return (
        <li key={branch.path}>
          <ExpandButton
            label={branch.label}
            isOpen={isOpen}
            onToggle={() => setToggled(new Map(toggled).set(branch.path, !isOpen))}
          />
          {isOpen && rows(branch)}
        </li>
      );
    });
    const more = leaves.length + branches.size - leafRows.length - branchRows.length;
    return (
      <ul className="scope-tree">
        {leafRows}
        {branchRows}
        {more > 0 && <li className="muted">{more} more: search to find them</li>}
      </ul>
    );
  };
  return tree.leaves.length + tree.branches.size > 0 ? rows(tree) : <p className="scope-note">No such signal.</p>;
}

function ExpandButton({ label, isOpen, onToggle }: { label: string; isOpen: boolean; onToggle(): void }) {
  return (
    <button type="button" className="scope-twisty" title={label} aria-expanded={isOpen} onClick={onToggle}>
      {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
      <span className="truncate">{label}</span>
    </button>
  );
}
