import base from "../../playwright.config.mjs";

export default {
  ...base,
  testDir: ".",
  outputDir: "../../test-results",
  workers: 1,
  // Each program takes seconds to start under Wine.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: { ...base.use, actionTimeout: 60_000 },
};
