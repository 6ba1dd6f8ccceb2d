// The tarball of `npm pack`, unpacked outside the checkout with nothing beside it but its declared dependencies.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../host/system/paths.ts";
import { scratch } from "./support.ts";

const SCRIPT = `import { simulate } from "models-studio";
const folder = "node_modules/models-studio/assets/plugins/";
const samples = await simulate(folder + "sample.mod", { dt: 1, tmax: 1, plugins: [folder + "sample.mjs"] });
console.log(samples.column("warm")[0]);`;

/** In Chromium's place: it loads the page from the address that it was given, listens for a moment, and closes. */
const BROWSER = `#!/usr/bin/env node
import { writeFileSync } from "node:fs";
const page = await fetch(process.argv.find((word) => word.startsWith("--app=")).slice(6));
writeFileSync("page.html", await page.text());
await fetch(page.url + "api/events", { method: "POST" });
process.exit(0);`;

test.skipIf(process.platform !== "linux")("the package runs a model, serves scripts and opens its window", () => {
  const at = scratch({ "script.mjs": SCRIPT, "browser.mjs": BROWSER });
  const options = { cwd: at(), encoding: "utf8", timeout: 100_000 };
  const installed = at("node_modules/models-studio");
  mkdirSync(installed, { recursive: true });
  const env = { ...process.env, npm_config_pack_destination: at(), npm_config_update_notifier: "false" };
  const tarball = execSync("npm pack --ignore-scripts --silent", { ...options, cwd: packagePath(), env }).trim();
  execFileSync("tar", ["-xzf", at(tarball), "--strip-components=1", "-C", installed]);
  const { bin, dependencies } = JSON.parse(readFileSync(`${installed}/package.json`, "utf8"));
  for (const name of Object.keys(dependencies))
    symlinkSync(packagePath("node_modules", name), at("node_modules", name));
  const command = `${installed}/${bin["models-studio"]}`;

  expect(execFileSync(command, ["run", `${installed}/assets/examples/pi-loop.mod`], options)).toMatch(/^time,.*\n0,/);
  const sweep = ["sweep", `${installed}/assets/examples/pi-loop.mod`, "--vary", "kp=1", "--measure", "min(y)"];
  expect(execFileSync(command, sweep, options)).toBe("kp,min(y)\n1,0\n");
  expect(execFileSync(process.execPath, ["script.mjs"], options).trim()).toContain("0.5");

  chmodSync(at("browser.mjs"), 0o755);
  const desktop = {
    ...process.env,
    DISPLAY: ":0",
    MODELS_STUDIO_BROWSER: at("browser.mjs"),
    MODELS_STUDIO_HOME: at("home"),
  };
  // A NODE_PATH could lead to the checkout's Electron.
  const { status, stderr } = spawnSync(command, [], { ...options, env: { ...desktop, NODE_PATH: undefined } });
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: "Electron is not installed, so MODELS Studio opens in a Chromium window.\n",
  });
  expect(readFileSync(at("page.html"), "utf8")).toContain("<title>MODELS Studio</title>");
});
