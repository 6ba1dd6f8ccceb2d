import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packagePath } from "../system/paths.ts";

/** An exit this early is a failure to start, such as a missing system library. */
const START_MS = 10_000;

/** Never `require("electron")`: without its binary, that starts a download. */
export function findElectron(): { binary?: string; installed: boolean } {
  let folder: string;
  try {
    folder = dirname(createRequire(packagePath("package.json")).resolve("electron/package.json"));
  } catch {
    return { installed: false };
  }
  const record = join(folder, "path.txt");
  const binary = existsSync(record) ? join(folder, "dist", readFileSync(record, "utf8")) : undefined;
  return { binary: binary && existsSync(binary) ? binary : undefined, installed: true };
}

/** Waits until the application is closed. If it could not be opened, gives the reason. */
export async function openElectron(paths: string[]): Promise<string | undefined> {
  const { binary, installed } = findElectron();
  if (!binary) return installed ? "Electron's binary could not be downloaded" : "Electron is not installed";
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  const electron = spawn(binary, [packagePath(), ...paths], { env, stdio: "inherit" });
  return new Promise((resolve) => {
    electron.on("error", (error) => resolve(`Electron could not be started (${error.message})`));
    electron.on("exit", (status, signal) => {
      const failed = status !== 0 && Date.now() - started < START_MS;
      resolve(failed ? `Electron failed to start (${signal ?? `status ${status}`})` : undefined);
    });
  });
}
