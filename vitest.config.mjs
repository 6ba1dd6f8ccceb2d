import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { nearleyPlugin } from "./build/nearley-plugin.mjs";

const folder = new URL("test/", import.meta.url);

/** Loading the source anew takes as long as most files' tests. So only those that mock something get a process each. */
const ISOLATED = readdirSync(folder, { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter(
    (name) =>
      name.endsWith(".test.ts") &&
      /\bvi\.(mock|doMock|spyOn|stub|useFake|resetModules)/.test(readFileSync(new URL(name, folder), "utf8")),
  )
  .map((name) => `test/${name}`);

export default defineConfig({
  plugins: [nearleyPlugin()],
  test: {
    maxWorkers: "100%",
    // Speed is measured in benchmarks; this limit only ends a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "plain", include: ["test/**/*.test.ts"], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
