// What a fresh clone needs. Only Node's own modules are imported here, as nothing else may be installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const SOURCES = ["core", "host", "renderer", "electron", "assets", "docs", "build"];

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

/** Whether the program succeeded. */
export function run(program, parameters, options = {}) {
  return spawnSync(program, parameters, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

export function runNode(script, parameters = [], options = {}) {
  return run(process.execPath, [join(root, script), ...parameters], options);
}

/** Runs a package's command without a shell, which Windows would need for npx. */
export function runTool(name, parameters, options) {
  const folder = { tsc: "typescript", biome: "@biomejs/biome", playwright: "@playwright/test" }[name] ?? name;
  const { bin } = readJson("node_modules", folder, "package.json");
  return runNode(join("node_modules", folder, bin[name] ?? bin), parameters, options);
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Only as root on Debian; elsewhere it does nothing. */
export function installDebianPackages(names) {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return;
  console.log(`Installing Debian's ${names.join(", ")}.`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" }, stdio: ["ignore", "ignore", 2] };
  run("apt-get", ["update", "-qq"], options);
  run("apt-get", ["install", "-qq", "--no-install-recommends", ...names], options);
}

export function ensureInstalled() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Node 20.19 or later is needed; this is ${process.version}.`);

  // npm ci would empty a linked node_modules, which other checkouts share.
  if (lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const { packages } = readJson("package-lock.json");
  const isCurrent = (name) =>
    existsSync(join(root, "node_modules", name, "package.json")) &&
    readJson("node_modules", name, "package.json").version === packages[`node_modules/${name}`].version;
  if (Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every(isCurrent)) return;

  console.error("Installing the dependencies with npm ci.");
  // No dependency needs its install script, and ours would build. The npm that called us may have been told --global.
  const flags = "--include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error";
  const local = "--global=false --location=project --dry-run=false --prefix=.";
  if (!run(`npm ci ${flags} ${local}`, [], { shell: true, stdio: ["ignore", 2, 2] })) fail("npm ci failed.");
}

export function build(...parts) {
  if (!runNode("build/build.mjs", parts)) fail("The build failed.");
}

/** Builds unless the last whole build is newer than every source file. */
export function ensureBuilt() {
  const built = statSync(join(root, "dist/built"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const within = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const sources = [
    "package.json",
    "package-lock.json",
    ...SOURCES.filter((name) => existsSync(join(root, name))).flatMap(within),
  ];
  if (sources.every((path) => statSync(join(root, path)).mtimeMs < built)) return;
  console.error("Building.");
  build();
}
