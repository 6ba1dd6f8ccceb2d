// A diagram of 500 blocks in the real window: the time to open it, the frame rate of drags, and the text's delay.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { emptyDrawing, wireBetween } from "../../core/diagram/document.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { launchOptions } from "../e2e/support/browser.ts";
import { body, clickBlock, inspector, middleOf } from "../e2e/support/canvas.ts";
import { startHost } from "../e2e/support/host-process.ts";
import { inLockstep, likeAMouse } from "./support/frame-rate.ts";

const LOOPS = 100;
const LOOPS_IN_ROW = 5;
const FRAMES = 120;

/** A hundred feedback loops of five blocks. Each follows the one before it, so long wires join the rows. */
function largeDrawing() {
  const [blocks, wires] = [[], []];
  const join = (from, to, port = "u") => wires.push(wireBetween({ block: from, port: "y" }, { block: to, port }));
  for (let loop = 0; loop < LOOPS; loop++) {
    const kinds = [loop === 0 ? "step" : "gain", "sum", "gain", "integrator", "lag"];
    const ids = kinds.map((kind, index) => {
      const id = `b${loop * 5 + index}`;
      const place = { x: (loop % LOOPS_IN_ROW) * 560 + index * 100, y: Math.floor(loop / LOOPS_IN_ROW) * 130 };
      blocks.push({ id, kind, name: `${kind}${loop * 5 + index}`, ...place, parameters: {} });
      return id;
    });
    if (loop > 0) join(`b${loop * 5 - 1}`, ids[0]);
    join(ids[0], ids[1], "u1");
    for (const index of [1, 2, 3]) join(ids[index], ids[index + 1]);
    join(ids[4], ids[1], "u2");
  }
  const empty = emptyDrawing("large");
  return { ...empty, diagrams: [{ ...empty.diagrams[0], blocks, wires }] };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds from the next press of Enter to the first frame painted after `selector` holds `text`. */
async function timeEnter(page, selector, text) {
  await page.evaluate(
    ([wanted, words]) => {
      window.measured = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`${wanted} did not come to hold "${words}".`)), 20_000);
        const watch = ({ timeStamp }) => {
          const poll = () => {
            if (!document.querySelector(wanted)?.textContent.includes(words)) requestAnimationFrame(poll);
            else setTimeout(() => resolve(performance.now() - timeStamp));
          };
          requestAnimationFrame(poll);
        };
        addEventListener("keydown", watch, { capture: true, once: true });
      });
    },
    [selector, text],
  );
  await page.keyboard.press("Enter");
  return page.evaluate(() => window.measured);
}

/** Each move goes to another point of the grid, so every frame has wires to route. */
async function framesASecond(page, name, steer) {
  const { x, y } = await middleOf(body(page, name));
  await page.mouse.move(x, y);
  await page.mouse.down();
  const rate = await steer(page, FRAMES, (frame) => ({
    x: x + 60 * Math.sin(frame / 4),
    y: y + 60 * Math.cos(frame / 4),
  }));
  await page.keyboard.press("Escape");
  await page.mouse.up();
  return rate;
}

async function measure(page, file) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const threadTime = async () =>
    1000 * (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  // The processor time of the page's thread still compares on a busy machine.
  const row = async (name, target, count, work) => {
    const start = await threadTime();
    const result = Math.round(await work());
    return { measure: name, target, result, "thread ms each": Math.round(((await threadTime()) - start) / count) };
  };
  const drags = async (name) => [
    await row(`${name}, frames a second`, "at least 50", FRAMES, () => framesASecond(page, "gain262", likeAMouse)),
    await row("  with each move awaited", "", FRAMES, () => framesASecond(page, "gain262", inLockstep)),
  ];
  const values = ["1.25", "2.25", "3.25", "4.25", "12345.678", "5.25", "6.25"];
  const edit = async () => {
    const delays = [];
    for (const value of values) {
      await inspector(page).getByRole("textbox", { name: "Gain" }).fill(value);
      delays.push(await timeEnter(page, ".cm-content", value));
      await page.waitForTimeout(500);
    }
    return median(delays);
  };

  await page.getByRole("tablist", { name: "Open files" }).waitFor();
  await page.keyboard.press("ControlOrMeta+o");
  await page.getByLabel("File name").fill(file);
  const rows = [await row("Open, ms", "at most 1000", 1, () => timeEnter(page, '[data-block-name="lag499"]', ""))];
  // The check of the opened file runs in the background, and would compete with the drag.
  await page.waitForTimeout(1500);
  rows.push(...(await drags("Drag with all blocks in view")));
  await page.keyboard.press("ControlOrMeta+a");
  rows.push(...(await drags("Drag of all 500 blocks")));
  await page.keyboard.press("1");
  await page.keyboard.press("Escape");
  rows.push(...(await drags("Drag at 100%")));
  await clickBlock(page, "gain262");
  await page.keyboard.press("ControlOrMeta+e");
  await page.locator(".cm-content").waitFor();
  return [...rows, await row("Text after an edit, median ms", "at most 100", values.length, edit)];
}

const folder = mkdtempSync(join(tmpdir(), "models-studio-"));
writeFileSync(join(folder, "large.mod"), saveDrawing(largeDrawing()));
const host = await startHost(folder, join(folder, "home"));
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(host.address);
  console.table(await measure(page, join(folder, "large.mod")));
} finally {
  await browser.close();
  await host.end();
  rmSync(folder, { recursive: true, force: true });
}
