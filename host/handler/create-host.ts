// The one handler behind both windows. Whoever mounts it decides who may reach it.
import { join } from "node:path";
import { type Context, Hono } from "hono";
import * as z from "zod";
import { REQUESTS, type RequestName, runOrder, sweepOrder } from "../../core/protocol/requests.ts";
import { HostError, type HostErrorCode, type HostEvent, WINDOW_HEADER } from "../../core/protocol/responses.ts";
import { Access } from "../files/access.ts";
import { AtomicFile } from "../files/atomic-file.ts";
import { startingFolder } from "../files/browse.ts";
import { fileToOpen } from "../files/data-files.ts";
import { fetchBytes } from "../files/slow-files.ts";
import { Trust } from "../plugins/trust.ts";
import { RunPool } from "../runs/run-pool.ts";
import { Preferences } from "../store/preferences.ts";
import { Recovery } from "../store/recovery.ts";
import { homeFolder, productVersion } from "../system/paths.ts";
import type { HostContext, Routes } from "./context.ts";
import { dialogRoutes } from "./dialog-routes.ts";
import { fileRoutes } from "./file-routes.ts";
import { page, withSafetyHeaders } from "./pages.ts";
import { pluginRoutes } from "./plugin-routes.ts";
import { runRoutes } from "./run-routes.ts";
import { type WindowLink, Windows } from "./windows.ts";
import { workspaceRoutes } from "./workspace-routes.ts";

export interface Host {
  /** The first segment of the path is the mounter's; after it come the pages and `api/`. */
  handle(request: Request): Promise<Response>;
  /** Records that the user chose this file, and gives its absolute path. */
  allow(path: string): string;
  /** Has the window open these files, now or when it appears. */
  open(paths: readonly string[]): void;
  send(event: HostEvent): void;
  noWindowsLeft(): Promise<void>;
  preferences: Preferences;
  close(): void;
}

export type HostOptions = { home?: string } & Partial<Pick<HostContext, "desktop" | "firstFolder" | "version">>;

const STATUS: Partial<Record<HostErrorCode, number>> = { "bad-request": 400, "not-allowed": 403, "not-found": 404 };
const BINARY = { headers: { "content-type": "application/octet-stream" } };

export function createHost(options: HostOptions = {}): Host {
  const { home = homeFolder(), firstFolder = startingFolder(), version = productVersion(), desktop } = options;
  const context: HostContext = {
    access: new Access(),
    preferences: new Preferences(home),
    recovery: new Recovery(home),
    trust: new Trust(home),
    runs: new RunPool(),
    windows: new Windows(),
    libraryFolder: join(home, "library"),
    firstFolder,
    version,
    desktop,
  };
  const { access, windows } = context;
  const app = createApp(context);
  return {
    handle: async (request) => withSafetyHeaders(await app.fetch(request)),
    allow: (path) => access.allow(fileToOpen(path), "write"),
    open(paths) {
      if (paths.length)
        windows.send({ type: "open", paths: paths.map((path) => access.allow(fileToOpen(path), "write")) });
    },
    send: (event) => windows.send(event),
    noWindowsLeft: () => windows.noneLeft(),
    preferences: context.preferences,
    close() {
      context.runs.close();
      context.recovery.close();
      windows.close();
    },
  };
}

function createApp(context: HostContext) {
  const { access, windows } = context;
  const { start: startRun, startSweep, ...controlRuns } = runRoutes(context);
  const routes: Routes = {
    ...workspaceRoutes(context),
    ...fileRoutes(context),
    ...dialogRoutes(context),
    ...pluginRoutes(context),
    ...controlRuns,
  };
  const windowOf = (http: Context): WindowLink => windows.get(http.req.header(WINDOW_HEADER) ?? "");
  const allowedPath = (http: Context, use: "read" | "write"): string => {
    const path = http.req.query("path") ?? "";
    access.require(path, use);
    return path;
  };

  const app = new Hono().basePath("/:mount");
  for (const name of Object.keys(REQUESTS) as RequestName[]) {
    const route = routes[name] as (request: unknown, window: WindowLink) => unknown;
    const schema: z.ZodType = REQUESTS[name];
    app.post(`/api/${name}`, async (http) => Response.json(await route(await bodyOf(http, schema), windowOf(http))));
  }
  app.post("/api/events", (http) => new Response(windows.connect(windowOf(http)), BINARY));
  app.post("/api/runs/start", async (http) => new Response(startRun(await bodyOf(http, runOrder)), BINARY));
  app.post("/api/sweeps/start", async (http) => new Response(startSweep(await bodyOf(http, sweepOrder)), BINARY));
  app.post("/api/files/bytes", async (http) => {
    const path = allowedPath(http, "read");
    const bytes = await fetchBytes(path);
    windowOf(http).watcher.knowFirstRead(path, bytes);
    return new Response(bytes, BINARY);
  });
  app.post("/api/files/save-bytes", async (http) => {
    const file = new AtomicFile(allowedPath(http, "write"));
    try {
      for await (const piece of http.req.raw.body ?? []) file.write(piece);
      file.commit();
    } finally {
      file.discard();
    }
    return Response.json({});
  });
  app.get("/*", (http) => page(http.req.path));
  app.onError((error) => {
    if (!(error instanceof HostError)) console.error(error);
    const code = error instanceof HostError ? error.code : "failed";
    return Response.json({ code, message: error.message }, { status: STATUS[code] ?? 409 });
  });
  return app;
}

async function bodyOf<Body>(http: Context, schema: z.ZodType<Body>): Promise<Body> {
  const parsed = schema.safeParse(await http.req.json().catch(() => undefined));
  if (parsed.success) return parsed.data;
  throw new HostError("bad-request", `The request is malformed: ${z.prettifyError(parsed.error)}`);
}
