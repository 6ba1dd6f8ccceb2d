// The thread in which the desktop application's host lives.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { HostEvent } from "../../core/protocol/responses.ts";
import type { Desktop } from "../handler/context.ts";
import { createHost, type HostOptions } from "../handler/create-host.ts";
import { link } from "./link.ts";

export type HostCalls = typeof calls;

const calls = {
  async handle({ url, ...init }: { url: string; method: string; headers: [string, string][]; body?: ArrayBuffer }) {
    const { status, headers, body } = await host.handle(new Request(url, init));
    return { status, headers: [...headers], body };
  },
  allow: (path: string) => host.allow(path),
  open: (paths: readonly string[]) => host.open(paths),
  send: (event: HostEvent) => host.send(event),
  recent: () => host.preferences.recent(),
  clearRecent: () => host.preferences.clearRecent(),
  close: () => host.close(),
};

const call = link<Pick<Desktop, keyof Desktop>>(parentPort as MessagePort, calls);
// The shell's window may be gone by the time that it hears of something.
const printToStderr = (sent: Promise<void>): void => void sent.catch(() => {});
const host = createHost({
  ...(workerData as HostOptions),
  desktop: {
    chooseFiles: (options, folder) => call("chooseFiles", options, folder),
    setState: (state) => printToStderr(call("setState", state)),
    setMenus: (menus) => printToStderr(call("setMenus", menus)),
    recentChanged: (paths) => printToStderr(call("recentChanged", paths)),
    close: () => printToStderr(call("close")),
  },
});
