import { createRoot } from "react-dom/client";
import "./theme/theme.css";
import { acceptDroppedFiles } from "./actions/dropped-files.ts";
import { followHandEdits } from "./actions/hand-edits.ts";
import { openPaths, rememberOptions } from "./actions/open-files.ts";
import { watchFiles } from "./actions/outside-changes.ts";
import { keepUnsavedWork, restoreTabs } from "./actions/recovery.ts";
import { listenForShortcuts } from "./commands/shortcuts.ts";
import { inspectDocuments } from "./documents/inspection.ts";
import { call, onHostEvent } from "./platform/client.ts";
import { followPlugins } from "./plugins/plugin-actions.tsx";
import { followLiveDocuments } from "./runs/live.ts";
import { followOverrides } from "./runs/overrides.ts";
import { App } from "./shell/App.tsx";
import { followRenames } from "./shell/follow-renames.ts";
import "./shell/features.ts";
import { reportUncaughtErrors } from "./controls/errors.ts";
import { followLibrary } from "./shell/library.ts";
import { connectWindow } from "./shell/native-window.ts";
import { PanelBoundary } from "./shell/PanelBoundary.tsx";
import { chooseTheme } from "./theme/theme.ts";
import { loadSettings, useSettings } from "./workbench/settings.ts";

reportUncaughtErrors();
listenForShortcuts();
acceptDroppedFiles();
inspectDocuments();
followHandEdits();
followOverrides();
followRenames();
followLiveDocuments();
followPlugins();
followLibrary();
rememberOptions();
keepUnsavedWork();

async function start(): Promise<void> {
  try {
    loadSettings((await call("start", {})).settings);
    chooseTheme(useSettings.getState().theme);
  } finally {
    createRoot(document.getElementById("root") as HTMLElement).render(
      <PanelBoundary name="The window">
        <App />
      </PanelBoundary>,
    );
  }
  await restoreTabs();
}

// A file that is asked for waits until unsaved work is back, which may be that very file.
const started = start();
let opening = started.catch(() => undefined);
onHostEvent((event) => {
  if (event.type === "open") opening = opening.then(() => openPaths(event.paths));
});
watchFiles();
connectWindow();
await started;
