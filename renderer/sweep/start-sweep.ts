import { errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import type { SweepOrder } from "../../core/protocol/requests.ts";
import type { RunResult, SweepEnded, SweepEvent } from "../../core/sweep/sweep-types.ts";
import { messageOf } from "../controls/errors.ts";
import { runInputsOf } from "../documents/run-inputs.ts";
import { runOrderOf } from "../documents/run-order.ts";
import type { Tab } from "../documents/tab.ts";
import { call, post, readFrames } from "../platform/client.ts";
import { readyToRun } from "../runs/run-document.ts";
import { firstForm } from "./first-form.ts";
import { readForm, type SweepRun, sweepOf } from "./sweep-state.ts";

/** Results are shown in batches, since each showing paints all the traces. */
const SHOW_EVERY_MS = 200;

export function stopSweep(tab: Tab): void {
  const { run } = sweepOf(tab).getState();
  if (run?.status === "running") run.stop();
}

/** Takes the place of any sweep that the tab has going. A mistake in the form is on show there. */
export async function startSweep(tab: Tab): Promise<void> {
  const store = sweepOf(tab);
  const form = store.getState().form ?? firstForm(tab.getState());
  const read = readForm(form);
  store.setState({ form });
  if ("mistake" in read || !(await readyToRun(tab))) return;
  stopSweep(tab);

  const order: SweepOrder = { ...runOrderOf(tab.getState()), id: crypto.randomUUID(), settings: read.settings };
  const response = post("sweeps/start", JSON.stringify(order));
  const stop = (): void => void response.then(() => call("sweeps/stop", { id: order.id })).catch(() => undefined);
  const runInputs = runInputsOf(tab.getState());
  store.setState({ run: { plan: read.plan, ...runInputs, status: "running", results: [], diagnostics: [], stop } });

  const results: RunResult[] = [];
  const show = (more?: Partial<SweepRun>): void => {
    const { run } = store.getState();
    if (run?.stop !== stop || (!more && run.results.length === results.length)) return;
    store.setState({ run: { ...run, results: [...results], ...more } });
  };
  const timer = setInterval(show, SHOW_EVERY_MS);
  let ended: SweepEnded | undefined;
  let reason = "The connection to the sweep was lost.";
  try {
    await readFrames<SweepEvent | { type: "accepted" }>(await response, (event) => {
      if (event.type === "result") results.push(event);
      else if (event.type === "ended") ended = event;
    });
  } catch (error) {
    reason = messageOf(error);
    stop();
  }
  clearInterval(timer);
  const lost = errorAt(placeInFile(order.request.path), "run-lost", reason);
  show({ status: ended?.outcome ?? "refused", diagnostics: ended?.diagnostics ?? [lost] });
}
