// Scratch folders, the built command line, and a window's view of a host. Build first: `npm test` does.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { FrameReader } from "../../core/protocol/frames.ts";
import { WINDOW_HEADER } from "../../core/protocol/responses.ts";
import { createHost } from "../../host/handler/create-host.ts";
import { packagePath } from "../../host/system/paths.ts";

export const CLI = packagePath("dist/host/cli.js");

export const RAMP = `MODEL ramp
  DATA slope {dflt: 2}
  OUTPUT y
  VAR y
  EXEC
    y := slope * t
  ENDEXEC
ENDMODEL
`;

/** A folder that holds these files until the test ends. Its name has a space and an accent, as users' folders do. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "studio é ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (...parts) => join(folder, ...parts);
}

/** `words` is split at spaces, unless it is a list already. */
export function cli(at, words, env = {}) {
  const list = Array.isArray(words) ? words : words.split(" ");
  // Node starts much sooner without certificates to read.
  const own = { MODELS_STUDIO_HOME: at(".home"), NODE_EXTRA_CA_CERTS: undefined };
  const options = { cwd: at(), encoding: "utf8", env: { ...process.env, ...own, ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...list], { ...options, timeout: 100_000 });
  return { status, stdout, stderr };
}

export const rowsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

export const hasProgram = (name) => spawnSync(name, ["--version"]).status === 0;

/** Skips the test, saying why, where the compiler is missing; but in CI the C compiler must be there. */
export function compile(context, compiler, source, output, ...flags) {
  if (compiler !== "cc" || !process.env.CI) context.skip(!hasProgram(compiler), `there is no ${compiler}`);
  const words = ["-O2", "-ffp-contract=off", "-shared", "-fPIC", "-o", output, source, "-lm", ...flags];
  execFileSync(compiler, words, { cwd: dirname(output) });
  return output;
}

export function hostIn(at, options = {}) {
  const host = createHost({ home: at(".home"), ...options });
  onTestFinished(() => host.close());
  return host;
}

async function* framesOf(response) {
  const reader = new FrameReader();
  for await (const bytes of response.body) yield* reader.push(bytes);
}

/** Makes the requests that a window would. A refusal is thrown as `{ code, message }`. */
export function windowOn(host, id = "first") {
  async function post(route, body) {
    const headers = { [WINDOW_HEADER]: id };
    const response = await host.handle(
      new Request(`http://host/mount/api/${route}`, { method: "POST", headers, body }),
    );
    if (!response.ok) throw await response.json();
    return response;
  }
  const stream = async (route, body = {}) => framesOf(await post(route, JSON.stringify(body)));
  return {
    post,
    stream,
    call: async (name, body = {}) => (await post(name, JSON.stringify(body))).json(),
    /** Follows a run to its end, showing each event to `onEvent`. */
    async run(request, { plugins, id = "run", onEvent = () => {} } = {}) {
      const result = { rows: [], lines: [] };
      for await (const event of await stream("runs/start", { id, request, plugins })) {
        result[event.type === "rows" ? "lastRows" : event.type] = event;
        if (event.type === "output") result.lines.push(...event.lines);
        const width = (result.started?.channels.length ?? 0) + 1;
        for (let at = 0; event.type === "rows" && at < event.values.length; at += width) {
          result.rows.push([...event.values.subarray(at, at + width)]);
        }
        await onEvent(event);
      }
      return result;
    },
  };
}
