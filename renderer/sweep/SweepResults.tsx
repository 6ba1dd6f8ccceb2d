import { Download } from "lucide-react";
import { useMemo } from "react";
import { signalsOf } from "../../core/sweep/measures.ts";
import { SWEEP_LIMITS } from "../../core/sweep/sweep-types.ts";
import { csvHeading, csvRow } from "../../core/sweep/table.ts";
import { IconButton } from "../controls/Button.tsx";
import { Segmented, Select } from "../controls/fields.tsx";
import { PanelBar } from "../controls/layout.tsx";
import { Menu } from "../controls/Menu.tsx";
import { useTabScopedState } from "../controls/use-tab-scoped-state.ts";
import { useTab } from "../documents/tab.ts";
import { Plot } from "../scope/plot/Plot.tsx";
import type { Figure, View } from "../scope/plot/plot-types.ts";
import { pictureExports, saveAs } from "../studies/exports.ts";
import { MOST_NAMED_TRACES, measureFigure, tracesFigure } from "./figures.ts";
import { ResultTable } from "./ResultTable.tsx";
import { hasFailed, type SweepRun } from "./sweep-state.ts";

const MODES = [
  { value: "traces", label: "Traces" },
  { value: "table", label: "Table" },
  { value: "plot", label: "Plot" },
] as const;

const WHOLE: View = {};

/** A choice that outlasts a new sweep, for as long as that offers it. */
function useChoice(key: string, names: readonly string[], preferred = 0) {
  const [chosen, onChange] = useTabScopedState(key, "");
  const index = names.includes(chosen) ? names.indexOf(chosen) : Math.max(0, preferred);
  return { index, props: { value: names[index], options: names.map((value) => ({ value, label: value })), onChange } };
}

/** The zoom is forgotten when the figure's subject changes. */
function useView(subject: unknown): [View, (view: View) => void] {
  const [state, setState] = useTabScopedState("sweep view", { subject, view: {} });
  return [state.subject === subject ? state.view : WHOLE, (view) => setState({ subject, view })];
}

export function SweepResults({ run: { plan, results } }: { run: SweepRun }) {
  const tab = useTab();
  const [mode, setMode] = useTabScopedState<(typeof MODES)[number]["value"]>("sweep mode", "traces");
  const signal = useChoice("sweep signal", signalsOf(plan.measures));
  const measure = useChoice(
    "sweep measure",
    plan.measures.map(({ text }) => text),
    plan.measures.findIndex(({ measurement }) => measurement.name === "max"),
  );
  const parameter = useChoice(
    "sweep parameter",
    plan.varied.map(({ name }) => name),
  );
  const figure = useMemo((): Figure | undefined => {
    if (mode === "traces") return tracesFigure(plan, results, signal.index);
    return mode === "plot" ? measureFigure(plan, results, measure.index, parameter.index) : undefined;
  }, [mode, plan, results, signal.index, measure.index, parameter.index]);
  const [view, setView] = useView(`${figure?.panes[0].key} ${figure?.axis.label}`);

  const saveTable = () =>
    saveAs(tab, "sweep.csv", csvHeading(plan) + results.map((result) => csvRow(plan, result)).join(""));
  const exports = () => [
    { label: "Table as CSV…", run: saveTable },
    ...(figure ? pictureExports(tab, "Sweep", figure, view) : []),
  ];
  const failures = results.filter(hasFailed).length;
  const curves = figure?.panes[0].traces.length ?? 0;
  const isCut = mode === "traces" && results.length > SWEEP_LIMITS.tracedRuns;
  const crowdedLegend = () => (
    <span className="plot-entry muted">{isCut ? `The first ${SWEEP_LIMITS.tracedRuns} runs` : `${curves} curves`}</span>
  );
  return (
    <>
      <PanelBar>
        <Segmented<typeof mode> label="Results" value={mode} options={MODES} onChange={setMode} />
        {mode === "traces" && <Select aria-label="Signal to show" {...signal.props} />}
        {mode === "plot" && (
          <>
            <Select aria-label="Measurement to plot" {...measure.props} />
            <span className="muted">against</span>
            <Select aria-label="Parameter to plot against" {...parameter.props} />
          </>
        )}
        <span className="spacer" />
        {failures > 0 && (
          <button type="button" className="link sweep-failure" onClick={() => setMode("table")}>
            {failures} failed
          </button>
        )}
        <Menu items={exports}>
          <IconButton icon={Download} label="Export the sweep" />
        </Menu>
      </PanelBar>
      {figure ? (
        <div className="study-plots">
          <Plot
            figure={figure}
            view={view}
            onViewChange={setView}
            legend={curves > MOST_NAMED_TRACES ? crowdedLegend : undefined}
          />
        </div>
      ) : (
        <ResultTable plan={plan} results={results} />
      )}
    </>
  );
}
