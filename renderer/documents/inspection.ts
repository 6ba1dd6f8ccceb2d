// Checks each document as it changes, in a worker, so that a long deck never holds up typing.
import { runsAlike } from "./content.ts";
import { mayInclude, openFilesFor } from "./includes.ts";
import type { Inspection, InspectionRequest } from "./inspect.ts";
import { wantedCase } from "./options.ts";
import { contentOf, isDocument, pathOf, type Tab } from "./tab.ts";
import { activeTab, followTabs, useWorkspace } from "./workspace.ts";

const PAUSE_MS = 250;

let worker: Worker | undefined;
let queue: Promise<void> = Promise.resolve();
/** Tabs with a check that has not begun; it will read their newest text. */
const waiting = new Map<Tab, Promise<void>>();

function startWorker(): Worker {
  worker ??= new Worker(new URL("./inspection-worker.ts", import.meta.url), { type: "module" });
  return worker;
}

function askWorker(request: InspectionRequest): Promise<Inspection | undefined> {
  return new Promise((resolve) => {
    const asked = startWorker();
    asked.onmessage = ({ data }) => resolve(data);
    asked.onerror = () => {
      asked.terminate();
      worker = undefined;
      resolve(undefined);
    };
    asked.postMessage(request);
  });
}

/** Resolves once the tab's `inspection` is of its present text. */
export function inspectNow(tab: Tab): Promise<void> {
  const planned = waiting.get(tab);
  if (planned) return planned;
  queue = queue.then(async () => {
    waiting.delete(tab);
    const state = tab.getState();
    const content = contentOf(state);
    const caseNumber = state.kind === "case" ? wantedCase(state) : undefined;
    const found = await askWorker({
      path: pathOf(state),
      text: content.text,
      case: caseNumber,
      openFiles: openFilesFor(state),
    });
    if (found) tab.setState({ inspection: { ...found, content } });
  });
  waiting.set(tab, queue);
  return queue;
}

export function inspectDocuments(): void {
  startWorker();
  followTabs((tab) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return (state, before) => {
      if (!isDocument(state)) return;
      if (!before || state.path !== before.path || wantedCase(state) !== wantedCase(before)) {
        inspectNow(tab);
      } else if (!runsAlike(contentOf(state), contentOf(before))) {
        clearTimeout(timer);
        timer = setTimeout(() => inspectNow(tab), PAUSE_MS);
      }
    };
  });
  // An included file may have been edited meanwhile, in another tab or in another program.
  const lookAgain = (tab = activeTab()): void => {
    const state = tab?.getState();
    if (tab && state?.inspection && mayInclude(contentOf(state).text)) inspectNow(tab);
  };
  useWorkspace.subscribe(() => lookAgain());
  addEventListener("focus", () => lookAgain());
}
