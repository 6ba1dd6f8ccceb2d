import { useMemo } from "react";
import { fileNameOf } from "../../core/text/file-names.ts";
import { nearPath, readOverlay } from "../actions/open-files.ts";
import { saveExport } from "../actions/save-files.ts";
import { whileBusy } from "../controls/busy.tsx";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { optionOf, setOption } from "../documents/options.ts";
import { stemOf, type Tab, useTab, useTabState } from "../documents/tab.ts";
import { readBytes } from "../platform/files.ts";
import { shell } from "../platform/shell.ts";
import { readLayout } from "../scope/layout.ts";
import { Scope } from "../scope/Scope.tsx";
import { RunWarnings } from "./RunNotes.tsx";
import { recordSignals } from "./run-document.ts";
import { valuesOf } from "./run-values.ts";

async function overlayFiles(tab: Tab): Promise<void> {
  const title = "Overlay a waveform file";
  for (const path of await shell.chooseFiles({
    mode: "open",
    kinds: ["waveform"],
    title,
    multiple: true,
    near: nearPath(tab),
  })) {
    try {
      const overlay = await whileBusy(`Opening ${fileNameOf(path)}…`, async () =>
        readOverlay(path, await readBytes(path)),
      );
      tab.setState(({ overlays }) => {
        let name = overlay.name;
        for (let count = 2; overlays.some((other) => other.name === name); count++) name = `${overlay.name} (${count})`;
        return { overlays: [...overlays, { ...overlay, name }] };
      });
    } catch (error) {
      notify(`${fileNameOf(path)} cannot be opened. ${messageOf(error)}`, "error");
    }
  }
}

export function ScopePanel() {
  const tab = useTab();
  const saved = useTabState((state) => optionOf(state, "scope"));
  const layout = useMemo(() => readLayout(saved), [saved]);
  const ended = useTabState(({ run }) => (run?.status === "running" ? undefined : run));
  const runValues = useMemo(() => valuesOf(ended), [ended]);
  return (
    <div className="scope-panel">
      <RunWarnings diagnostics={useTabState(({ run }) => run?.diagnostics)} />
      <Scope
        run={useTabState(({ run }) => run?.samples)}
        runValues={runValues}
        variables={useTabState(({ run }) => run?.variables)}
        overlays={useTabState((state) => state.overlays)}
        title={useTabState((state) => stemOf(state.name))}
        layout={layout}
        onLayoutChange={(next) => setOption(tab, "scope", next)}
        onOverlaysChange={(overlays) => tab.setState({ overlays })}
        onRecord={(paths) => recordSignals(tab, paths)}
        onOpenFile={() => overlayFiles(tab)}
        onSave={(files) => saveExport(tab, files)}
        onCursor={(cursorTime) => tab.setState({ cursorTime })}
      />
    </div>
  );
}
