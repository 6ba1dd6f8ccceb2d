import { existsSync } from "node:fs";
import { fail, installDebianPackages, runTool } from "./setup.mjs";

const BROWSER_DOWNLOAD_MS = 180_000;

/** One that is there; else Playwright's download; else, as root on Debian, the chromium package. */
export async function ensureBrowser() {
  const { findChromium } = await import("../dist/host/find-chromium.js");
  const { chromium } = await import("@playwright/test");
  const find = () => findChromium() ?? [chromium.executablePath()].find((path) => existsSync(path));
  if (!find()) {
    console.log("No Chromium is installed; trying Playwright's download.");
    runTool("playwright", ["install", "chromium", "--no-shell"], { stdio: "ignore", timeout: BROWSER_DOWNLOAD_MS });
  }
  if (!find()) installDebianPackages(["chromium"]);
  return (
    find() ?? fail("The end-to-end tests need Chromium, Chrome or Edge. Install one, or set MODELS_STUDIO_BROWSER.")
  );
}
