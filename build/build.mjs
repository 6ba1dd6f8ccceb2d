// node build/build.mjs [host] [renderer] [electron] [types]     With no part named, builds all.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { bundleForNode } from "./bundle.mjs";
import { nearleyPlugin } from "./nearley-plugin.mjs";
import { root, runTool } from "./setup.mjs";

const parts = {
  async host() {
    const input = {
      cli: "host/cli/main.ts",
      "run-process": "host/runs/run-process.ts",
      api: "host/api.ts",
      "host-thread": "host/thread/host-thread.ts",
      "sweep-worker": "host/sweep/sweep-worker.ts",
      watchdog: "host/runs/watchdog.ts",
      "find-chromium": "host/server/find-chromium.ts",
    };
    await bundleForNode({ input, outDir: "dist/host" });
    chmodSync(join(root, "dist/host/cli.js"), 0o755);
    // A packed application keeps this folder outside its archive, and so away from the package's own manifest.
    writeFileSync(join(root, "dist/host/package.json"), '{ "type": "module" }\n');
  },

  async electron() {
    await bundleForNode({ input: { main: "electron/main.ts" }, outDir: "dist/electron" });
    // A sandboxed preload script cannot be a module.
    const input = { preload: "electron/preload.ts" };
    await bundleForNode({ input, outDir: "dist/electron", format: "cjs", emptyOutDir: false });
  },

  async types() {
    rmSync(join(root, "dist/types"), { recursive: true, force: true });
    if (!runTool("tsc", ["-p", "build/tsconfig.api.json"])) process.exit(1);
  },

  async renderer() {
    const { default: react } = await import("@vitejs/plugin-react");
    await build({
      configFile: false,
      root: join(root, "renderer"),
      base: "./",
      logLevel: "warn",
      plugins: [nearleyPlugin(), react()],
      worker: {
        format: "es",
        plugins: () => [nearleyPlugin()],
        rolldownOptions: { checks: { bundlerTimings: false } },
      },
      build: {
        outDir: join(root, "dist/renderer"),
        emptyOutDir: true,
        target: "chrome120",
        reportCompressedSize: false,
        // The files come from the same machine.
        chunkSizeWarningLimit: 4000,
        license: { fileName: "licenses.md" },
        // Libraries mark modules for React's servers and compiler, neither of which is used.
        rolldownOptions: {
          checks: { bundlerTimings: false },
          onLog: (level, log, show) => log.code === "MODULE_LEVEL_DIRECTIVE" || show(level, log),
        },
      },
    });
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
for (const name of names) {
  if (!Object.hasOwn(parts, name)) {
    console.error(`There is no part "${name}". The parts are: ${Object.keys(parts).join(", ")}.`);
    process.exit(2);
  }
  await parts[name]();
}
if (process.argv.length === 2) writeFileSync(join(root, "dist/built"), "");
