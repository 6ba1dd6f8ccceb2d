// The packed product under Wine, as `npm run test:windows` has installed it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, testOn } from "../e2e/support/studio.ts";

export { expect };

const PREFIX = process.env.WINEPREFIX;
if (!PREFIX) throw new Error("Run these tests with npm run test:windows.");
const NODE = String.raw`C:\Program Files\nodejs\node.exe`;
const CLI = String.raw`C:\Program Files\MODELS Studio é\node_modules\models-studio\dist\host\cli.js`;

/** The user's files are on another drive than the program. */
const DRIVE = join(PREFIX, "drive_w");
mkdirSync(DRIVE, { recursive: true });
if (!existsSync(join(PREFIX, "dosdevices/w:"))) symlinkSync(DRIVE, join(PREFIX, "dosdevices/w:"));

export const spell = (path: string): string => `W:\\${relative(DRIVE, path).replaceAll("/", "\\")}`;

/** Starts a program in `folder`. Its output goes to files, since Node cannot write to a pipe of Linux under Wine. */
export function start(folder: string, words: string[], env = {}) {
  const logs = mkdtempSync(join(dirname(folder), "output-"));
  const files = ["out", "err"].map((name) => openSync(join(logs, name), "w"));
  const own = { NODE_EXTRA_CA_CERTS: undefined, MODELS_STUDIO_BROWSER: undefined, FORCE_COLOR: undefined };
  const child = spawn("wine", words, {
    cwd: folder,
    env: { ...process.env, ...own, ...env },
    stdio: ["ignore", ...files],
  });
  files.forEach(closeSync);
  const printed = (name = "out") => readFileSync(join(logs, name), "utf8");
  const ended = once(child, "exit").then(([status]) => ({ status, stdout: printed(), stderr: printed("err") }));
  return {
    printed,
    ended,
    async end() {
      child.kill("SIGKILL");
      await ended;
    },
  };
}

/** `words` is split at spaces, unless it is a list already. */
export function cli({ folder }, words: string | string[], env = {}) {
  return start(folder, [NODE, CLI, ...(Array.isArray(words) ? words : words.split(" "))], env).ended;
}

export function compile(source: string, output: string, ...flags: string[]): void {
  execFileSync("x86_64-w64-mingw32-gcc", ["-O2", ...flags, "-o", output, source]);
}

/** Has another program hold a file open, as ATP, an editor or a spreadsheet does. `sharing` is what it lets others do. */
export async function hold(studio, name: string, sharing: "read" | "read and write") {
  const program = join(dirname(studio.folder), "hold.exe");
  compile(join(import.meta.dirname, "hold.c"), program, "-municode");
  const holder = start(studio.folder, [program, name, sharing]);
  await expect.poll(holder.printed).toContain("held");
  return holder;
}

async function startHost(folder: string, home: string, files: string[] = []) {
  const names = files.map((file) => (file.startsWith("/") ? spell(file) : file));
  const host = start(folder, [NODE, CLI, "--no-window", ...names], { MODELS_STUDIO_HOME: spell(home) });
  await expect.poll(() => host.printed() + host.printed("err")).toMatch(/^http:.*\n/);
  return { address: host.printed().trim(), end: host.end };
}

export const test = testOn({ temporary: DRIVE, startHost, spell });
