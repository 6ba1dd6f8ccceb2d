// node build/screenshots.mjs [NAME...]     Remakes the pictures of docs/images from the built product.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { bundleForNode } from "./bundle.mjs";
import { root } from "./setup.mjs";

// The pictures are taken with the tests' own way of driving the window, which is TypeScript.
const support = ["browser", "host-process", "canvas"];
const input = Object.fromEntries(support.map((name) => [name, `test/e2e/support/${name}.ts`]));
await bundleForNode({ input, outDir: "dist/screenshots", external: ["@playwright/test"] });
const [{ launchOptions }, { startHost }, canvas] = await Promise.all(
  support.map((name) => import(pathToFileURL(join(root, "dist/screenshots", `${name}.js`)).href)),
);

async function run(page) {
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByRole("status", { name: "Run", exact: true }).getByText("Done").waitFor();
}

const runAndSelect = (block) => async (page) => {
  await run(page);
  await page.getByRole("button", { name: "Text", exact: true }).click();
  await page.getByRole("button", { name: "Blocks", exact: true }).click();
  await page.locator(".palette").waitFor({ state: "hidden" });
  await page.waitForTimeout(500);
  await canvas.clickBlock(page, block);
};

/** `pose` may return the part of the page to keep. */
const PICTURES = {
  "window-light": { example: "pid-servo.mod", pose: runAndSelect("controller") },
  "window-dark": { example: "three-phase-pll.mod", theme: "dark", pose: run },
  "tutorial-loop": {
    async pose(page) {
      await page.getByRole("button", { name: "New diagram" }).click();
      const row = { Step: 50, Sum: 140, "PI controller": 250, "Transfer function": 380, Probe: 510 };
      for (const [title, x] of Object.entries(row)) await canvas.dragOut(page, title, x, 100);
      const wires = ["step1.y sum1.u1", "sum1.y pi1.u", "pi1.y tf1.u", "tf1.y probe1.u", "tf1.y sum1.u2"];
      for (const ends of wires) await canvas.wire(page, ...ends.split(" "));
      const empty = await canvas.spot(page, 300, 250);
      await page.mouse.click(empty.x, empty.y);
      return { ...(await canvas.spot(page, 10, 55)), width: 545, height: 115 };
    },
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES);
const unknown = names.find((name) => !Object.hasOwn(PICTURES, name));
if (unknown)
  throw new Error(`There is no picture "${unknown}". The pictures are: ${Object.keys(PICTURES).join(", ")}.`);

const browser = await chromium.launch(launchOptions);
for (const name of names) {
  const { example, theme = "light", pose } = PICTURES[name];
  const folder = mkdtempSync(join(tmpdir(), "models-pictures-"));
  if (example) copyFileSync(join(root, "assets/examples", example), join(folder, example));
  const host = await startHost(folder, join(folder, "home"), example ? [example] : []);
  try {
    const page = await browser.newPage({ viewport: { width: 1600, height: 900 }, colorScheme: theme });
    await page.goto(host.address);
    const clip = await pose(page);
    await page.mouse.move(0, 0);
    // The status bar would show the temporary folder.
    const style = ".status-file, .tooltip { visibility: hidden }";
    await page.screenshot({ path: join(root, "docs/images", `${name}.png`), clip, style, animations: "disabled" });
    await page.close();
  } finally {
    await host.end();
    rmSync(folder, { recursive: true, force: true });
  }
}
await browser.close();
