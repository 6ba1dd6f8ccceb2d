// Seeded random sequences of edits, saves, outside changes and kills, with the window's documents on a real host and
// real files. Only the user's answers, the connection and the watcher's clock are stood in for.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { diagramOf, ROOT } from "../../../core/diagram/document.ts";
import { addBlock, moveBlocks, remove, renameBlock } from "../../../core/diagram/edits/edits.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { HostError } from "../../../core/protocol/responses.ts";
import { createHost } from "../../../host/handler/create-host.ts";
import { openPath, rememberOptions } from "../../../renderer/actions/open-files.ts";
import { keepEdits, reload, revert, watchFiles } from "../../../renderer/actions/outside-changes.ts";
import { keepUnsavedWork, recoveryIsCurrent, restoreTabs } from "../../../renderer/actions/recovery.ts";
import { save, saveAs } from "../../../renderer/actions/save-files.ts";
import { editDrawing, redoEdit, shownText, typeText, undoEdit } from "../../../renderer/documents/edits.ts";
import { optionOf, setOption } from "../../../renderer/documents/options.ts";
import { contentOf, isUnsaved } from "../../../renderer/documents/tab.ts";
import { activeTab, openTabs, useWorkspace } from "../../../renderer/documents/workspace.ts";
import { loadSettings } from "../../../renderer/workbench/settings.ts";
import { sketch } from "../../core/diagram/sketch.ts";
import { RAMP, scratch, windowOn } from "../../host/support.ts";

const world = vi.hoisted(() => ({ busy: 0, asked: [] }));

vi.mock("../../../renderer/platform/client.ts", () => ({
  async call(name, request) {
    if (!world.window) return {};
    world.busy++;
    try {
      return await world.window.call(name, request);
    } catch ({ code, message }) {
      throw new HostError(code, message);
    } finally {
      world.busy--;
    }
  },
  onHostEvent: (listener) => Object.assign(world, { listener }),
}));
vi.mock("../../../renderer/platform/shell.ts", () => ({ shell: { chooseFiles: async () => world.targets.splice(0) } }));
vi.mock("../../../renderer/controls/ask.tsx", () => ({
  async ask({ title, choices }) {
    world.asked.push(title);
    return world.agrees ? choices[0].value : undefined;
  },
  showDialog: async () => "text",
}));
// The watcher's look at a file must be over when its clock has moved on.
vi.mock("node:fs/promises", async (original) => ({ ...(await original()), stat: async (...all) => statSync(...all) }));
vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
keepUnsavedWork();
rememberOptions();
watchFiles();

async function quiet() {
  for (let calm = 0; calm < 3; calm = world.busy ? 0 : calm + 1) await new Promise(setImmediate);
  await recoveryIsCurrent();
}

/** Ends the launch with no word to the host, and starts another on the same home. */
async function relaunch(at) {
  await quiet();
  world.window = undefined;
  world.host?.close();
  useWorkspace.setState({ tabs: [], active: undefined });
  await quiet();
  if (!at) return;
  world.host = createHost({ home: at(".home") });
  const window = windowOn(world.host);
  world.window = window;
  const events = await window.stream("events");
  void (async () => {
    for await (const event of events) if (world.window === window) world.listener(event);
  })();
  const settings = at(".home/settings.json");
  loadSettings(existsSync(settings) ? JSON.parse(readFileSync(settings, "utf8")).value : {});
  await restoreTabs();
}

const onDisk = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
const textOf = (tab) => contentOf(tab.getState()).text;
const copies = (at) =>
  readdirSync(at(".home/recovery")).map((name) => JSON.parse(onDisk(at(".home/recovery", name))).value.entry.text);

function editOnce(tab, n) {
  const drawing = contentOf(tab.getState()).drawn?.drawing;
  const blocks = drawing ? diagramOf(drawing).blocks : [];
  const { id } = blocks[n % blocks.length] ?? {};
  if (!id || n % 6 === 0) return typeText(tab, `${shownText(tab.getState())}-- mine ${n}\n`, false);
  if (n % 6 === 1) return setOption(tab, "tmax", n);
  const edits = [
    () => addBlock(drawing, ROOT, "lag", { x: n * 10, y: 90 }).drawing,
    () => moveBlocks(drawing, ROOT, [id], { x: 10, y: 0 }),
    () => renameBlock(drawing, ROOT, id, `name${n}`),
    () => remove(drawing, ROOT, { blocks: [id] }),
  ];
  editDrawing(tab, edits[(n % 6) - 2]());
}

const SINGLES = "edit edit edit undo redo plot save saveAs revert keep load write delete wait kill".split(" ");
/** Those that matter only in a row would otherwise be rare. */
const PHRASES = ["edit write wait keep", "write save", "edit delete wait", "write wait", "edit kill"];
const phrase = fc.record({
  kinds: fc.constantFrom(...SINGLES, ...PHRASES),
  n: fc.noBias(fc.nat(99)),
  agrees: fc.boolean(),
});
const steps = fc
  .array(phrase, { maxLength: 20, size: "max" })
  .map((list) => list.flatMap(({ kinds, ...rest }) => kinds.split(" ").map((kind) => ({ kind, ...rest }))));

const drawn = (n) => saveDrawing(sketch({ u: "step", g: ["gain", { k: n }], y: "output" }, "u > g > y"));

test.each([
  ["a text", (n) => `${RAMP}-- version ${n}\n`],
  ["a diagram", drawn],
])("work on %s is never lost, and neither is another program's", async (_, version) => {
  const property = fc.asyncProperty(steps, async (list) => {
    const at = scratch({ "a.mod": version(2), "folder.mod/keep": "" });
    await relaunch(at);
    await openPath(world.host.allow(at("a.mod")));
    /** What the user has made and neither saved nor given up. */
    let work: string | undefined;
    /** What another program has written, and the user has neither seen nor agreed to replace. */
    let theirs: string | undefined;
    let told: string | undefined;
    let written = 2;
    /** The texts that Undo must go back through. */
    let trail = [];

    for (const { kind, n, agrees } of list) {
      let tab = activeTab();
      const { path, alert, history } = tab.getState();
      const [before, layout] = [textOf(tab), optionOf(tab.getState(), "scope")];
      Object.assign(world, { agrees, asked: [], targets: [] });
      if (kind === "edit") editOnce(tab, n);
      else if (kind === "undo") undoEdit(tab);
      else if (kind === "redo") redoEdit(tab);
      else if (kind === "plot") setOption(tab, "scope", { version: 1, wanted: [`x${n}`] });
      else if (kind === "save") await save(tab);
      else if (kind === "saveAs") {
        world.targets = [world.host.allow(at(n % 3 ? `copy${written++}.mod` : "folder.mod"))];
        await saveAs(tab);
      } else if (kind === "revert" && onDisk(path)) await revert(tab);
      else if (kind === "keep" && alert?.kind === "changed") keepEdits(tab);
      else if (kind === "load" && alert?.kind === "changed" && onDisk(path)) await reload(tab);
      else if (kind === "write") writeFileSync(path, version(++written));
      else if (kind === "delete") rmSync(path, { force: true });
      else if (kind === "wait") await vi.advanceTimersByTimeAsync(1500);
      else if (kind === "kill") {
        await relaunch(at);
        // A file that was saved and is gone has nothing to come back from.
        if (!activeTab() && !work) return;
      }
      await quiet();

      expect(openTabs()).toHaveLength(1);
      tab = activeTab();
      const state = tab.getState();
      const text = textOf(tab);
      const disk = onDisk(state.path);
      const wasSaved = /save/.test(kind) && disk === text;
      const gaveUp = (kind === "load" && alert?.kind === "changed") || (kind === "revert" && agrees);
      if (/edit|undo|redo/.test(kind) && text !== before) work = text === state.savedText ? undefined : text;
      if (kind === "keep" && alert?.kind === "changed") work = text;
      if (wasSaved || (gaveUp && disk === text) || (kind === "kill" && disk === text)) work = undefined;
      // A save, even one that fails, writes the text anew from the drawing and puts the scope's layout in.
      else if (work && /save/.test(kind)) work = text;
      if (work) expect(text).toBe(work);
      if (work) expect([disk, ...copies(at)]).toContain(work);
      if (kind === "plot") expect([text, state.history]).toEqual([before, history]);
      if (kind === "kill" && layout && work) expect(optionOf(state, "scope")).toEqual(layout);

      if (kind === "write") theirs = disk;
      if (/wait|kill/.test(kind) && state.alert?.kind === "changed") told = disk;
      const accepted = kind === "keep" && told === theirs;
      const overruled = agrees && world.asked.some((title) => title.includes("changed on disk"));
      if (kind === "delete" || state.path !== path || accepted || overruled || text === theirs) theirs = undefined;
      if (theirs) expect(disk).toBe(theirs);
      if (kind === "wait" && !isUnsaved(state) && !state.alert) expect(text).toBe(disk);

      if (kind === "kill") trail = [];
      else if (kind === "undo") expect(text).toBe(trail.pop() ?? before);
      else {
        const made = state.history.past.slice(trail.length).map((step) => step.text);
        if (text !== before && !/save/.test(kind)) expect(made[0]).toBe(before);
        trail.push(...made);
      }
    }
    for (const text of trail.toReversed()) {
      undoEdit(activeTab());
      expect(textOf(activeTab())).toBe(text);
    }
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.PROPERTY_RUNS ?? 40), endOnFailure: true });
  await relaunch();
});
