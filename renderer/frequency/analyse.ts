import type { FrequencyQuestion } from "../../core/frequency/frequency-types.ts";
import { isolateWire } from "../../core/frequency/open-wire.ts";
import { errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { parseEngineering } from "../../core/waveforms/engineering.ts";
import { withDrawing } from "../documents/content.ts";
import { runInputsOf } from "../documents/run-inputs.ts";
import { recordPathsOf, runOrderOf } from "../documents/run-order.ts";
import { contentOf, pathOf, type Tab, type TabState } from "../documents/tab.ts";
import { readyToRun } from "../runs/run-document.ts";
import { type Analysis, type FrequencyForm, firstForm, frequencyOf } from "./frequency-state.ts";
import type { FromWorker, ToWorker } from "./frequency-worker.ts";

type WorkerRequest = Exclude<ToWorker, "stop">;

function numbersOf(form: FrequencyForm): Pick<FrequencyQuestion, "time" | "amplitude"> | string {
  const [time, amplitude] = [parseEngineering(form.time, "s"), parseEngineering(form.amplitude)];
  if (form.time.trim() && (time === undefined || time < 0)) return "Give a time of 0 or more, such as 0.5 or 20 ms.";
  if (form.amplitude.trim() && !amplitude) return "Give an amplitude other than 0, such as 1e-3, or leave it empty.";
  return { time, amplitude };
}

/** A text says what is missing from the form. */
function readForm(state: TabState, form: FrequencyForm): WorkerRequest | string {
  const numbers = numbersOf(form);
  if (typeof numbers === "string") return numbers;
  const order = runOrderOf(state);
  const [input, output, variable] = [form.input, form.output, form.variable].map((name) => name.trim());
  if (form.mode === "response") {
    return input && output ? { order, question: { input, output, ...numbers } } : "Choose an input and an output.";
  }
  if (!form.wire) {
    return variable ? { order, question: { input: variable, ...numbers } } : "Choose where to open the loop.";
  }
  const content = contentOf(state);
  const isolated = content.drawn && isolateWire(content.drawn.drawing, form.wire.path, form.wire.id);
  const path = isolated && recordPathsOf(state, isolated.signal)[form.wire.element];
  if (!path) return "That wire is no longer in the diagram. Choose another.";
  const request = { ...order.request, text: withDrawing(content, isolated.drawing).text };
  return { order: { ...order, request }, question: { input: path, ...numbers } };
}

export function stopAnalysis(tab: Tab): void {
  const { analysis } = frequencyOf(tab).getState();
  if (analysis && !analysis.answer) analysis.stop();
}

/** Takes the place of any analysis that the tab has going. */
export async function analyse(tab: Tab): Promise<void> {
  const store = frequencyOf(tab);
  const form = store.getState().form ?? firstForm(tab.getState());
  store.setState({ form });
  if (!(await readyToRun(tab))) return;
  stopAnalysis(tab);

  const state = tab.getState();
  const asked = readForm(state, form);
  const isLoop = form.mode === "loop";
  const place = form.wire?.names[form.wire.element] ?? form.variable;
  const subject = isLoop ? `Loop at ${place}` : `${form.output} / ${form.input}`;
  const started = { subject, isLoop, ...runInputsOf(state), runs: 0 };
  const refusal = (message: string) => ({ diagnostics: [errorAt(placeInFile(pathOf(state)), "bad-study", message)] });
  if (typeof asked === "string") return store.setState({ analysis: { ...started, answer: refusal(asked), stop() {} } });

  const worker = new Worker(new URL("./frequency-worker.ts", import.meta.url), { type: "module" });
  const update = (part: Partial<Analysis>): void => {
    const { analysis } = store.getState();
    if (analysis?.stop === stop && !analysis.answer) store.setState({ analysis: { ...analysis, ...part } });
  };
  function stop(): void {
    worker.postMessage("stop" satisfies ToWorker);
    update({ answer: { diagnostics: [] } });
  }
  const onMessage = (message: FromWorker): void => {
    update("runs" in message ? message : { answer: message });
    if (!("runs" in message)) worker.terminate();
  };
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = () => onMessage(refusal("The analysis ended unexpectedly."));
  store.setState({ analysis: { ...started, stop } });
  worker.postMessage(asked satisfies ToWorker);
}
