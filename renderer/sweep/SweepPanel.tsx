import { Layers } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useStore } from "zustand";
import { EmptyState } from "../controls/layout.tsx";
import { useTab, useTabState } from "../documents/tab.ts";
import { Note, RunWarnings } from "../runs/RunNotes.tsx";
import { Refusal, StaleNote, StudyForm, useIsStale, wordsOf } from "../studies/StudyParts.tsx";
import { firstForm } from "./first-form.ts";
import { MeasureFields, VaryFields } from "./SweepFields.tsx";
import { SweepResults } from "./SweepResults.tsx";
import { startSweep, stopSweep } from "./start-sweep.ts";
import { readForm, type SweepForm, type SweepRun, sweepOf } from "./sweep-state.ts";
import "./sweep.css";

const runs = (count: number): string => `${count} ${count === 1 ? "run" : "runs"}`;

function statusOf({ status, results, plan }: SweepRun, isStale: boolean): ReactNode {
  const share = `${results.length} of ${plan.count}`;
  if (status === "running") {
    return (
      <>
        <progress aria-label="Progress of the sweep" max={plan.count} value={results.length} />
        {share}
      </>
    );
  }
  if (isStale) return "Out of date";
  return {
    done: `Done: ${runs(plan.count)}`,
    stopped: `Stopped after ${share}`,
    refused: results.length ? `Ended after ${share}` : "",
  }[status];
}

function Results({ run }: { run: SweepRun | undefined }) {
  if (run?.status === "refused" && !run.results.length)
    return <Refusal title="The sweep cannot run" diagnostics={run.diagnostics} />;
  if (run) return <SweepResults run={run} />;
  return (
    <EmptyState icon={Layers} title="Run the model for many values">
      Choose a DATA, a block's parameter or a $PARAMETER symbol, give its values and a signal to measure, and press
      Sweep. The runs appear here as overlaid traces, a table and a plot.
    </EmptyState>
  );
}

export function SweepPanel() {
  const tab = useTab();
  const store = sweepOf(tab);
  const { form: edited, run } = useStore(store);
  // Until the user takes the form over, it follows the document.
  const source = useTabState((state) => (edited ? undefined : state));
  const form = useMemo(() => edited ?? firstForm(source ?? tab.getState()), [edited, source, tab]);
  const read = useMemo(() => readForm(form), [form]);
  const change = (part: Partial<SweepForm>): void => store.setState({ form: { ...form, ...part } });
  const isStale = useIsStale(run);
  const warnings = useMemo(() => run?.results.flatMap(({ diagnostics }) => diagnostics), [run?.results]);
  return (
    <div className="study">
      <StudyForm
        label="Sweep"
        action={"plan" in read && run?.status !== "running" ? `Sweep ${runs(read.plan.count)}` : "Sweep"}
        icon={Layers}
        isRunning={run?.status === "running"}
        status={run && statusOf(run, isStale)}
        onStart={() => startSweep(tab)}
        onStop={() => stopSweep(tab)}
      >
        <VaryFields form={form} change={change} mistake={edited && "mistake" in read ? read.mistake : undefined} />
        <MeasureFields form={form} change={change} />
      </StudyForm>
      <div className="study-results">
        {isStale && run?.status !== "refused" && <StaleNote action="Sweep" />}
        {!!run?.results.length && run.diagnostics[0] && <Note>{wordsOf(run.diagnostics[0])}</Note>}
        <RunWarnings diagnostics={warnings} />
        <Results run={run} />
      </div>
    </div>
  );
}
