// A host in a thread of its own. Electron's main thread serves the window's input and drawing, so it must never wait
// for a file, which may be on a slow share.
import { Worker } from "node:worker_threads";
import type { Desktop } from "../handler/context.ts";
import type { HostOptions } from "../handler/create-host.ts";
import { page, withSafetyHeaders } from "../handler/pages.ts";
import { productVersion, unpackedPath } from "../system/paths.ts";
import type { HostCalls } from "./host-thread.ts";
import { type Call, link } from "./link.ts";

export interface ThreadedHost {
  call: Call<Omit<HostCalls, "handle">>;
  handle(request: Request): Promise<Response>;
}

/** `onCrash` hears of a fault that ended the thread. */
export function startThreadedHost(
  { desktop, ...options }: HostOptions & { desktop: Desktop },
  onCrash: (error: Error) => void,
): ThreadedHost {
  // The thread runs from beside a packed application's archive, and the manifest and the pages are inside that.
  const workerData = { ...options, version: productVersion() };
  const thread = new Worker(unpackedPath("dist", "host", "host-thread.js"), { workerData });
  const call = link<HostCalls>(thread, { ...desktop });
  thread.on("error", onCrash).unref();
  return {
    call,
    async handle(request) {
      const { url, method } = request;
      if (method === "GET") return withSafetyHeaders(await page(new URL(url).pathname));
      const sent = {
        url,
        method,
        headers: [...request.headers],
        body: request.body ? await request.arrayBuffer() : undefined,
      };
      const { body, ...init } = await call("handle", sent);
      return new Response(body, init);
    },
  };
}
