// How long the user waits: for the command line to run a small model, and from Run to the first rows in the window's hands.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { FrameReader } from "../../core/protocol/frames.ts";
import { createHost } from "../../host/handler/create-host.ts";
import { serveOnLoopback } from "../../host/server/loopback.ts";
import { packagePath } from "../../host/system/paths.ts";

const ROUNDS = 9;
/** A user takes longer than this to reach Run. */
const PAUSE_MS = 700;

const examples = JSON.parse(readFileSync(packagePath("assets/examples/index.json"), "utf8"));
const path = packagePath("assets/examples", examples.find(({ file }) => file.endsWith(".mod")).file);
const text = readFileSync(path, "utf8");
const home = mkdtempSync(join(tmpdir(), "waiting-bench-"));

async function median(measure) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await measure(round));
  return Math.round(times.sort((a, b) => a - b)[ROUNDS >> 1]);
}

function timeNode(...words) {
  const start = performance.now();
  execFileSync(process.execPath, words, { stdio: "ignore" });
  return performance.now() - start;
}

async function launch() {
  const host = createHost({ home });
  const server = await serveOnLoopback(host);
  const post = (route, body) => fetch(`${server.address}api/${route}`, { method: "POST", body: JSON.stringify(body) });
  await post("start", {});
  await setTimeout(PAUSE_MS);
  return {
    /** Each round's text differs, as after an edit. */
    async timeRun(round) {
      const start = performance.now();
      const frames = new FrameReader();
      let waited = 0;
      for await (const bytes of (
        await post("runs/start", { id: "run", request: { path, text: `-- ${round}\n${text}` } })
      ).body) {
        for (const event of frames.push(bytes)) {
          if (event.values?.length) waited ||= performance.now() - start;
          if (event.type === "ended" && event.outcome !== "done") throw new Error(JSON.stringify(event));
        }
      }
      return waited;
    },
    close: () => [host.close(), server.close()],
  };
}

const cli = packagePath("dist/host/cli.js");
const table = {
  "node, doing nothing": { ms: await median(() => timeNode("-e", "0")) },
  "models-studio run": { ms: await median(() => timeNode(cli, "run", path)), target: 400 },
  "models-studio check": { ms: await median(() => timeNode(cli, "check", path)) },
};
const first = await median(async (round) => {
  const { timeRun, close } = await launch();
  return timeRun(round).finally(close);
});
const { timeRun, close } = await launch();
table["Run to first rows, first after launch"] = { ms: first, target: 150 };
table["Run to first rows, later runs"] = { ms: await median(timeRun), target: 150 };
close();
console.log(`${path.slice(packagePath().length + 1)}; medians of ${ROUNDS}`);
console.table(table);
rmSync(home, { recursive: true });
