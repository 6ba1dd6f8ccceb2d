import { resolve } from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { HostError } from "../../core/protocol/responses.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { startingFolder } from "../files/browse.ts";
import { messageOf } from "../files/file-errors.ts";
import { statOf } from "../files/read-file.ts";
import { createHost } from "../handler/create-host.ts";
import { openBrowserWindow } from "../server/browser-window.ts";
import { openElectron } from "../server/electron-window.ts";
import { serveOnLoopback } from "../server/loopback.ts";
import { homeFolder } from "../system/paths.ts";
import { print, printToStderr } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

interface OpenOptions {
  window: boolean;
  browser?: boolean;
  port?: number;
}

/** Opens the application: in Electron, or in a Chromium window, or at a printed address. */
export async function open(files: string[], options: OpenOptions, commands: string[]): Promise<number> {
  const paths = files.map((file) => existingFile(file, commands));
  const hasDisplay = process.platform !== "linux" || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

  let whyNotElectron: string | undefined;
  if (options.window && hasDisplay && !options.browser && !options.port) {
    whyNotElectron = await openElectron(paths);
    if (!whyNotElectron) return 0;
  }

  const host = createHost();
  const server = await serveOnLoopback(host, options.port).catch((error) => {
    throw new UsageError(`cannot serve at port ${options.port ?? "0"}: ${messageOf(error)}`);
  });
  host.open(paths);
  const window = options.window && hasDisplay ? openBrowserWindow(server.oneTimeAddress, homeFolder()) : undefined;
  if (options.window && !hasDisplay)
    printToStderr(["There is no display for a window, so open this address in a browser."]);
  else if (options.window && !window) {
    printToStderr([
      `${whyNotElectron ? `${whyNotElectron}, and no` : "No"} Chromium was found, so open this address in a browser.`,
    ]);
  } else if (whyNotElectron) printToStderr([`${whyNotElectron}, so MODELS Studio opens in a Chromium window.`]);
  print(`${server.address}\n`);

  await new Promise<void>((end) => {
    process.once("SIGINT", end).once("SIGTERM", end).once("SIGHUP", end);
    void window?.ended.then((failure) => {
      if (failure) printToStderr([`${failure}, so open the address above in a browser.`]);
      else void host.noWindowsLeft().then(end);
    });
  });
  window?.close();
  host.close();
  server.close();
  return 0;
}

function existingFile(file: string, commands: string[]): string {
  const path = resolve(startingFolder(), file);
  if (statOf(path)?.isFile()) return path;
  if (extensionOf(file) || statOf(path)) throw new HostError("not-found", `There is no file ${file}.`);
  const nearest = closest(file, commands);
  const guess = distance(file, nearest) <= 2 ? `Did you mean ${nearest}?` : `The commands are ${commands.join(", ")}.`;
  throw new UsageError(`${file} is neither a command nor a file. ${guess}`);
}
