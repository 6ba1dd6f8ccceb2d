import type { UnderlyingSource } from "node:stream/web";
import { type Diagnostic, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { encodeFrame } from "../../core/protocol/frames.ts";
import type { RunOrder } from "../../core/protocol/requests.ts";
import type { RunEnded } from "../../core/protocol/run-events.ts";
import type { Supervisor } from "../runs/supervisor.ts";
import { done, type HostContext, type RoutesUnder } from "./context.ts";
import { sweepRoutes } from "./sweep-routes.ts";

/** How many bytes may wait for a window that is slow to read. */
const BACKLOG = new ByteLengthQueuingStrategy({ highWaterMark: 8 << 20 });

type RunRoutes = RoutesUnder<"runs"> & { start(order: RunOrder): ReadableStream<Uint8Array> };

export function runRoutes(context: HostContext): RunRoutes & ReturnType<typeof sweepRoutes> {
  const { access, trust, runs } = context;
  const active = new Map<string, Supervisor>();

  function trustedPlugins({ request, plugins: names = [] }: RunOrder) {
    const plugins: string[] = [];
    const refusals: Diagnostic[] = [];
    const refuse = (code: string, message: string, hint: string) =>
      refusals.push(errorAt(placeInFile(request.path), code, message, hint));
    for (const name of names) {
      const path = access.find(name, request.path);
      if (path === undefined) {
        refuse("plugin-missing", `The plugin ${name} was not found.`, "Add it again in the Plugins panel.");
      } else if (!trust.trusts(path)) {
        const why = trust.knows(path) ? "has changed since you trusted it" : "is not trusted";
        refuse(
          "plugin-untrusted",
          `The plugin ${name} ${why}, so it was not loaded.`,
          "Trust it in the Plugins panel.",
        );
      } else plugins.push(path);
    }
    return { plugins, refusals };
  }

  function start(order: RunOrder): ReadableStream<Uint8Array> {
    const { plugins, refusals } = trustedPlugins(order);
    let run: Supervisor | undefined;
    let cancelled = false;
    const source: UnderlyingSource<Uint8Array> = {
      start(stream) {
        if (refusals.length) {
          stream.enqueue(encodeFrame({ type: "ended", outcome: "refused", diagnostics: refusals } satisfies RunEnded));
          return stream.close();
        }
        // The window can ask for Stop only once it has the response, which Electron holds until its first bytes.
        stream.enqueue(encodeFrame({ type: "accepted" }));
        run = runs.start(
          {
            type: "run",
            request: order.request,
            debug: order.debug,
            excerpt: order.excerpt,
            plugins,
            readable: access.readable(),
          },
          {
            isFull: () => (stream.desiredSize ?? 0) <= 0,
            onEvent(event) {
              if (event.type === "ended") active.delete(order.id);
              if (cancelled) return;
              stream.enqueue(encodeFrame(event));
              if (event.type === "ended") stream.close();
            },
          },
        );
        active.set(order.id, run);
      },
      pull: () => run?.resume(),
      cancel() {
        cancelled = true;
        run?.stop();
      },
    };
    return new ReadableStream(source, BACKLOG);
  }

  return {
    start,
    ...sweepRoutes(context, trustedPlugins),
    "runs/stop": ({ id }) => done(active.get(id)?.stop()),
    "runs/send": ({ id, message }) => done(active.get(id)?.send(message)),
  };
}
