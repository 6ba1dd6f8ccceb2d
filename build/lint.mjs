// npm run lint: Biome, then the order of the folders.
import { importFaults, readSources } from "./check-imports.mjs";
import { IMPORT_ORDER, LAYERS } from "./import-order.mjs";
import { root, runTool } from "./setup.mjs";

const passed = runTool("biome", ["check", ".", ...process.argv.slice(2)]);
const faults = importFaults(readSources(root, LAYERS), IMPORT_ORDER);
console.log(faults.join("\n") || "Every import keeps the order of the folders.");
if (!passed || faults.length > 0) process.exit(1);
