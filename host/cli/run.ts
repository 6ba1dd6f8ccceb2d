import { ftruncateSync, openSync } from "node:fs";
import type { RunStarted } from "../../core/protocol/run-events.ts";
import type { ByteSink, WaveformWriter } from "../../core/waveforms/waveform-types.ts";
import { createCsvWriter } from "../../core/waveforms/write-csv.ts";
import { createWaveformWriter } from "../../core/waveforms/write-waveform.ts";
import { explained } from "../files/file-errors.ts";
import { inputFilesOf } from "../files/input-files.ts";
import { requireSafeOutput } from "../files/safe-output.ts";
import { type RunListener, runOnce } from "../runs/run-once.ts";
import { writeBlocking } from "../write-blocking.ts";
import type { RunOptions } from "./run-options.ts";
import { requestOf } from "./run-request.ts";
import { outputIsTerminal, print, showProgress, tell, tellDiagnostics } from "./terminal.ts";

export async function run(path: string, options: RunOptions & { out?: string }): Promise<number> {
  const { out, plugin: plugins = [] } = options;
  const request = requestOf(path, options);
  if (out) requireSafeOutput(out, () => inputFilesOf(request, plugins));

  let writer: WaveformWriter | undefined;
  let width = 1;
  const onEvent: RunListener = (event) => {
    if (event.type === "started") {
      tellDiagnostics(event.diagnostics);
      width = event.channels.length + 1;
      writer = out ? fileWriter(out, event) : createCsvWriter(event, { append: print });
    } else if (event.type === "rows") {
      writer?.write(event.values, event.values.length / width);
      if (out || !outputIsTerminal) showProgress(event.progress);
    } else if (event.type === "output") tell(event.lines);
  };

  const ended = await runOnce(request, plugins, onEvent);
  tellDiagnostics([...ended.diagnostics, ...(writer?.finish() ?? [])]);
  if (ended.diagnostics.some(({ code }) => code === "missing-run-setting")) return 2;
  return ended.outcome === "done" ? 0 : 1;
}

/** Rows go straight to the file, which is opened only once the run has started: an interrupted run keeps them. */
function fileWriter(out: string, started: RunStarted): WaveformWriter {
  const open = (path: string): ByteSink => {
    const file = explained("write", path, () => openSync(path, "w"));
    return {
      append: (bytes) => explained("write", path, () => writeBlocking(file, bytes)),
      overwrite: (offset, bytes) => explained("write", path, () => writeBlocking(file, bytes, offset)),
      replace: (bytes) =>
        explained("write", path, () => {
          writeBlocking(file, bytes, 0);
          ftruncateSync(file, bytes.length);
        }),
    };
  };
  return createWaveformWriter(out, started, open, { end: started.dt * started.every * (started.rowCount - 1) });
}
