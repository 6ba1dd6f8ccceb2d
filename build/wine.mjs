// Sets up Wine with Node for Windows and the packed product. All of it is kept in one folder of the user's cache.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fail, installDebianPackages, root, run } from "./setup.mjs";

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "models-studio-wine");

/** Without Mono and Gecko, which Wine would offer to download, and without entries in the user's own menus. */
export const wineEnvironment = {
  WINEPREFIX: join(cache, "prefix"),
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  LC_ALL: "C.UTF-8",
  DISPLAY: "",
};
const inWine = { env: { ...process.env, ...wineEnvironment }, stdio: "ignore" };
const programs = join(wineEnvironment.WINEPREFIX, "drive_c", "Program Files");

const PACKAGES = {
  wine: ["wine", "wine64"],
  "x86_64-w64-mingw32-gcc": ["gcc-mingw-w64-x86-64-win32"],
  makensis: ["nsis"],
};

const isInstalled = (program) => !spawnSync(program, ["--version"], inWine).error;

export function ensureWine() {
  if (process.platform !== "linux" || process.arch !== "x64") fail("These tests run under Wine, on x86-64 Linux.");
  const missing = () => Object.entries(PACKAGES).flatMap(([program, names]) => (isInstalled(program) ? [] : names));
  if (missing().length) installDebianPackages(missing());
  if (missing().length) fail(`These Debian packages, or their like, are needed: ${missing().join(" ")}.`);

  mkdirSync(cache, { recursive: true });
  // Node refuses to start on the Windows 7 that Wine claims to be.
  if (!run("wine", ["winecfg", "-v", "win10"], inWine)) fail("Wine could not be set up.");
  // A debugger would hold a crashed process open.
  const debugging = String.raw`HKLM\Software\Microsoft\Windows NT\CurrentVersion\AeDebug`;
  run("wine", ["reg", "delete", debugging, "/v", "Debugger", "/f"], inWine);
}

export function ensureWindowsNode() {
  const folder = join(programs, "nodejs");
  if (existsSync(join(folder, "node.exe"))) return;
  if (!isInstalled("micromamba")) fail(`Install micromamba, or put Node's node.exe for Windows x64 into ${folder}.`);
  console.log("Installing Node for Windows from conda-forge.");
  const what = ["--platform", "win-64", "--no-deps", "--override-channels", "-c", "conda-forge", "nodejs=22"];
  if (!run("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, ...what])) fail("micromamba failed.");
}

/** Installs what `npm pack` gives, with the native dependencies of Windows. */
export function installPackedProduct() {
  const folder = join(programs, "MODELS Studio é");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}\n");
  const npm = (...words) =>
    run("npm", [...words, "--ignore-scripts", "--loglevel=error"], { cwd: folder, stdio: ["ignore", "ignore", 2] }) ||
    fail(`npm ${words[0]} failed.`);
  npm("pack", root);
  const archive = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  npm(
    "install",
    `./${archive}`,
    `--prefix=${folder}`,
    "--os=win32",
    "--cpu=x64",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
  );
}

/** Keeps Wine's server up between programs, and afterwards ends whatever is left in this prefix. */
export function withWineServer(work) {
  run("wineserver", ["--kill"], inWine);
  run("wineserver", ["--wait"], inWine);
  run("wineserver", ["--persistent"], inWine);
  try {
    return work();
  } finally {
    run("wineserver", ["--kill"], inWine);
  }
}
