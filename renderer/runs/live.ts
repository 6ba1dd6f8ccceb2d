// Live mode: every change that could alter the result runs the document again.
import { notify } from "../controls/notices.tsx";
import { isCurrent, runInputsOf } from "../documents/run-inputs.ts";
import { contentOf, isDebugging } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { runDocument, stopRun } from "./run-document.ts";

/** A run younger than this is left to finish, so that a slider shows whole traces and the warm process is kept. */
const RESTART_AFTER_MS = 300;
const TYPING_PAUSE_MS = 500;

export function followLiveDocuments(): void {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  followTabs(
    (tab) => {
      const { id } = tab.getState();
      let waitsForRun = false;
      const runIn = (delay: number): void => {
        clearTimeout(timers.get(id));
        const timer = setTimeout(() => {
          timers.delete(id);
          waitsForRun = false;
          if (tab.getState().live && !isDebugging(tab.getState())) runDocument(tab, { quiet: true });
        }, delay);
        timers.set(id, timer);
      };
      return (state, before) => {
        if (!state.live || !before) return;
        const { run } = state;
        const changed = !isCurrent(state, runInputsOf(before));
        if (isDebugging(state)) {
          if (changed && !waitsForRun) notify("Live waits while you debug. Your edit takes effect in the next run.");
          waitsForRun ||= changed;
        } else if (!before.live) runIn(0);
        else if (changed) {
          const typed = state.history.gesture === "typing" && contentOf(state) !== contentOf(before);
          waitsForRun = !typed && run?.status === "running";
          if (typed) runIn(TYPING_PAUSE_MS);
          else runIn(waitsForRun && run ? run.startedAt + RESTART_AFTER_MS - performance.now() : 0);
        } else if (waitsForRun && run?.status !== "running") runIn(0);
      };
    },
    (tab) => {
      clearTimeout(timers.get(tab.getState().id));
      stopRun(tab);
    },
  );
}
