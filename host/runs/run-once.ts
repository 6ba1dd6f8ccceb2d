// A single run, for the command line and for scripts.

import type { RunEnded, RunEvent } from "../../core/protocol/run-events.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { fileReader } from "../files/find-file.ts";
import { hasAddressLimit } from "../system/address-limit.ts";

/** The array of a `rows` event may be used again afterwards. What the listener throws ends the run and is passed on. */
export type RunListener = (event: Exclude<RunEvent, RunEnded>) => void;

export function runOnce(request: RunRequest, plugins: string[], onEvent: RunListener): Promise<RunEnded> {
  return plugins.length > 0 || hasAddressLimit() ? runApart(request, plugins, onEvent) : runHere(request, onEvent);
}

async function runHere(request: RunRequest, onEvent: RunListener): Promise<RunEnded> {
  const { performRun } = await import("./perform-run.ts");
  const write = (channel: 0 | 1 | 2, line: string): void => onEvent({ type: "output", channel, lines: [line] });
  return performRun(request, { files: fileReader(), write }, { onEvent });
}

/** Plugins get a process of their own, so that this one is left to name a crash and to finish the output. */
async function runApart(request: RunRequest, plugins: string[], onEvent: RunListener): Promise<RunEnded> {
  const [{ Child }, { Supervisor }] = await Promise.all([import("./child.ts"), import("./supervisor.ts")]);
  const child = new Child({ warmUp: false });
  return new Promise((resolve, reject) => {
    const pass = (event: RunEvent): void => {
      try {
        if (event.type !== "ended") {
          onEvent(event);
          return;
        }
        resolve(event);
        // After a run with plugins it ends by itself.
        if (plugins.length === 0) child.kill();
      } catch (error) {
        child.listener = undefined;
        child.kill();
        reject(error);
      }
    };
    new Supervisor(child, { type: "run", request, plugins }, { onEvent: pass });
  });
}
