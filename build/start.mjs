// npm start [-- FILE...]: installs, builds and opens the application.
import { join } from "node:path";
import { downloadElectron } from "./download-electron.mjs";
import { ensureBuilt, ensureInstalled, root } from "./setup.mjs";

ensureInstalled();
ensureBuilt();
const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (hasDisplay && !process.argv.some((word) => ["--browser", "--no-window"].includes(word))) {
  await downloadElectron(join(root, "node_modules/electron"));
}
await import("../dist/host/cli.js");
