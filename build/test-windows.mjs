// npm run test:windows [-- PLAYWRIGHT'S OPTIONS]: installs what it needs, then tests the packed product under Wine.
import { ensureBrowser } from "./browser.mjs";
import { ensureBuilt, ensureInstalled, runTool } from "./setup.mjs";
import { ensureWindowsNode, ensureWine, installPackedProduct, wineEnvironment, withWineServer } from "./wine.mjs";

ensureInstalled();
ensureBuilt();
ensureWine();
ensureWindowsNode();
installPackedProduct();
const env = { ...process.env, ...wineEnvironment, MODELS_STUDIO_BROWSER: await ensureBrowser() };
const words = ["test", "--config", "test/windows/playwright.config.mjs", ...process.argv.slice(2)];
process.exitCode = withWineServer(() => runTool("playwright", words, { env })) ? 0 : 1;
