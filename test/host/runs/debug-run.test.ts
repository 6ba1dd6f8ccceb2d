// The debugger in a real run process, driven as the window drives it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../host/system/paths.ts";
import { NESTED } from "../../core/debug/nested-model.ts";
import { hostIn, scratch, windowOn } from "../support.ts";

const interest = { watches: [], paths: [], pages: [] };
const resume = (motion) => ({ type: "resume", motion });

/** `answer` is given each event, with the times of the rows so far, and may give a command. */
async function follow(order, answer = () => undefined) {
  const window = windowOn(hostIn(scratch()));
  const request = { path: "m.mod", text: NESTED, dt: 1, tmax: 5, record: ["y"], ...order.request };
  const times = [];
  for await (const event of await window.stream("runs/start", { ...order, id: "run", request })) {
    if (event.type === "ended") return { times, ...event };
    for (let at = 0; event.type === "rows" && at < event.values.length; at += 2) times.push(event.values[at]);
    const message = answer(event.message ?? event, times);
    if (message) await window.call(message === "stop" ? "runs/stop" : "runs/send", { id: "run", message });
  }
}

test("each pause comes after the rows that are solved, and no row comes twice", async () => {
  const breakpoints = [1, 3, 5].map((time) => ({ kind: "time", id: `${time}`, time }));
  const seen = [];
  const { times, outcome } = await follow({ debug: { breakpoints, interest, motion: "continue" } }, (event, rows) => {
    if (event.type !== "paused") return undefined;
    seen.push([event.time, rows.at(-1)]);
    return resume(seen.length === 1 ? "into" : "continue");
  });
  expect(seen.join(" ")).toBe("1,1 2,1 3,3 5,5");
  expect([outcome, times]).toEqual(["done", [0, 1, 2, 3, 4, 5]]);
});

test("a long run pauses on request, and stops from there", async () => {
  const order = { request: { tmax: 1e12, every: 1000 }, debug: { breakpoints: [], interest, motion: "continue" } };
  const { outcome } = await follow(order, ({ type }) => ({ started: { type: "pause" }, paused: "stop" })[type]);
  expect(outcome).toBe("stopped");
});

test("a run that is stopped at its fault has failed", async () => {
  const request = { text: NESTED.replace("x + 1", "1/(x - 40)") };
  const order = { request, debug: { breakpoints: [], interest, motion: "continue" } };
  const { outcome, diagnostics, times } = await follow(order, ({ type }) => type === "paused" && "stop");
  expect([outcome, diagnostics[0].runtime.instance, times]).toEqual(["failed", "d.p[2]", [0, 1]]);
});

test("an excerpt sends only its own rows", async () => {
  expect((await follow({ request: { tmax: 1e12 }, excerpt: { from: 1000, to: 1002 } })).times).toEqual([
    1000, 1001, 1002,
  ]);
});

test("a run with a plugin, whose rows go one by one, pauses with its foreign instance on view", async () => {
  const host = hostIn(scratch());
  const [path, name] = ["sample.mod", "sample.mjs"].map((file) => host.allow(packagePath(`assets/plugins/${file}`)));
  const window = windowOn(host);
  await window.call("plugins/trust", {
    name,
    fingerprint: (await window.call("plugins/inspect", { name })).fingerprint,
  });
  const request = { path, text: readFileSync(path, "utf8"), dt: 0.01, tmax: 0.1, record: ["warm"] };
  const { rows } = await window.run(request, { plugins: [name] });
  const breakpoints = [{ kind: "time", id: "", time: 0.05 }];
  const debug = { breakpoints, interest: { ...interest, watches: ["second.xout[1]"] }, motion: "continue" };
  const watched = [];
  const values = [];
  for await (const event of await window.stream("runs/start", { id: "run", request, plugins: [name], debug })) {
    if (event.type === "rows") values.push(...event.values);
    if (event.message?.type !== "paused") continue;
    watched.push(...event.message.watches[0].values);
    await window.call("runs/send", { id: "run", message: resume("continue") });
  }
  expect(watched).toEqual([rows[5][1]]);
  expect(values).toEqual(rows.flat());
});
