import { ChartSpline } from "lucide-react";
import { useMemo } from "react";
import { useStore } from "zustand";
import { formatEngineering } from "../../core/waveforms/engineering.ts";
import { EmptyState } from "../controls/layout.tsx";
import { useTab, useTabState } from "../documents/tab.ts";
import { Refusal, StaleNote, StudyForm, useIsStale } from "../studies/StudyParts.tsx";
import { analyse, stopAnalysis } from "./analyse.ts";
import { FrequencyFields } from "./FrequencyFields.tsx";
import { FrequencyResults } from "./FrequencyResults.tsx";
import { type Analysis, firstForm, frequencyOf } from "./frequency-state.ts";
import "./frequency.css";

const VERDICTS = /^(no-response|not-linear|time-varying|unstable|not-settling)$/;

function statusOf({ answer, runs }: Analysis, isStale: boolean): string {
  if (!answer) return `Run ${Math.max(1, runs)}…`;
  if ("diagnostics" in answer) return answer.diagnostics.length ? "" : "Stopped";
  if (isStale) return "Out of date";
  const { time, amplitude } = answer.response;
  return `At ${formatEngineering(time, "s")}, with an amplitude of ${amplitude}`;
}

function Results({ analysis }: { analysis: Analysis | undefined }) {
  const answer = analysis?.answer;
  if (answer && "response" in answer) {
    return <FrequencyResults response={answer.response} subject={analysis.subject} isLoop={analysis.isLoop} />;
  }
  if (answer?.diagnostics.length) {
    const title = VERDICTS.test(answer.diagnostics[0].code) ? "No linear response here" : "This cannot be analysed";
    return <Refusal title={title} diagnostics={answer.diagnostics} />;
  }
  if (analysis && !answer) {
    return (
      <EmptyState icon={ChartSpline} title="Working…">
        The model runs with and without a small step, until its response has died away.
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={ChartSpline} title="Bode and Nyquist plots">
      Choose an input and an output, and press Analyse. For gain and phase margins, choose Open loop and a variable, or
      right-click a wire and choose Open the loop here.
    </EmptyState>
  );
}

export function FrequencyPanel() {
  const tab = useTab();
  const store = frequencyOf(tab);
  const { form: edited, analysis } = useStore(store);
  // Until the user takes the form over, it follows the document.
  const source = useTabState((state) => (edited ? undefined : state));
  const form = useMemo(() => edited ?? firstForm(source ?? tab.getState()), [edited, source, tab]);
  const isStale = useIsStale(analysis);
  return (
    <div className="study frequency">
      <StudyForm
        label="Analysis"
        action="Analyse"
        icon={ChartSpline}
        isRunning={!!analysis && !analysis.answer}
        status={analysis && statusOf(analysis, isStale)}
        onStart={() => analyse(tab)}
        onStop={() => stopAnalysis(tab)}
      >
        <FrequencyFields form={form} change={(part) => store.setState({ form: { ...form, ...part } })} />
      </StudyForm>
      <div className="study-results">
        {isStale && analysis?.answer && <StaleNote action="Analyse" />}
        <Results analysis={analysis} />
      </div>
    </div>
  );
}
