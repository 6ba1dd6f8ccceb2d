// The application as `npm run dist` packs it. Its fuses turn off the inspector by which Playwright drives Electron, so
// this attaches to the page instead. MODELS_STUDIO_PACKAGED is the program, or the folder that electron-builder wrote.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { expect, Studio, test } from "./support/studio.ts";

const PROGRAMS = ["models-studio-desktop", "MODELS Studio.exe", "MODELS Studio.app/Contents/MacOS/MODELS Studio"];

function programAt(path) {
  if (statSync(path).isFile()) return path;
  const found = readdirSync(path)
    .flatMap((folder) => PROGRAMS.map((name) => join(path, folder, name)))
    .find(existsSync);
  if (!found) throw new Error(`${path} holds no packed application. Run npm run dist.`);
  return found;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const { MODELS_STUDIO_PACKAGED } = process.env;
test.skip(!MODELS_STUDIO_PACKAGED, "MODELS_STUDIO_PACKAGED names no packed application.");

test("the packed application starts, opens an example, runs it and sweeps it", async ({ studio }) => {
  const port = await freePort();
  // The sandbox helper has its rights only once a package manager has installed it.
  const words = [`--remote-debugging-port=${port}`, ...(process.platform === "linux" ? ["--no-sandbox"] : [])];
  const env = { ...process.env, MODELS_STUDIO_HOME: studio.home };
  const application = spawn(programAt(MODELS_STUDIO_PACKAGED), words, { env, stdio: "inherit" });
  const exited = once(application, "exit");
  let window: Studio | undefined;
  try {
    await expect(async () => {
      const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
      window = new Studio(browser.contexts()[0].pages()[0]);
    }).toPass({ timeout: 60_000 });
    const { page } = window;
    await page.getByRole("button", { name: "PI loop" }).first().click();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await expect(window.runStatus()).toHaveText(/^Done/);
    await expect(page.getByRole("application", { name: /^Plot of/ }).first()).toBeVisible();

    // A sweep loads a package from beside the archive.
    const panel = await window.panel("Sweep");
    await window.set("Values 1", "1,2");
    await expect(panel.getByRole("status", { name: "Sweep" })).toHaveText(/^Done: 2 runs/);
  } finally {
    application.kill();
    await exited;
    await window?.dispose();
  }
});
