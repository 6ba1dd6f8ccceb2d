// npm test: installs what it needs, then runs every check, going on after one that fails.
import { ensureBrowser } from "./browser.mjs";
import { build, ensureInstalled, fail, runNode, runTool } from "./setup.mjs";

ensureInstalled();
build();
process.env.MODELS_STUDIO_BROWSER = await ensureBrowser();

const layers = ["core", "host", "renderer", "electron"];
const checks = {
  lint: () => runNode("build/lint.mjs"),
  types: () => layers.map((layer) => runTool("tsc", ["-p", layer])).every(Boolean),
  "unit tests": () => runTool("vitest", ["run"]),
  "end-to-end tests": () => runTool("playwright", ["test"]),
};
const failed = Object.keys(checks).filter((name) => {
  console.log(`\n== ${name}`);
  return !checks[name]();
});
if (failed.length) fail(`\nFailed: ${failed.join(", ")}.`);
