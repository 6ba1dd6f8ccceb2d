import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import type { WaveformWriter } from "../../core/waveforms/waveform-types.ts";
import { createCsvWriter } from "../../core/waveforms/write-csv.ts";
import { requireSafeOutput } from "../files/safe-output.ts";
import { type RunListener, runOnce } from "../runs/run-once.ts";
import { formatOptions } from "./format-options.ts";
import { inputFilesOf } from "./input-files.ts";
import type { RunOptions } from "./run-options.ts";
import { fileWriter } from "./run-output.ts";
import { requestOf } from "./run-request.ts";
import { outputIsTerminal, print, printDiagnostics, printToStderr, showProgress } from "./terminal.ts";

export async function run(path: string, options: RunOptions & WriteOptions & { out?: string }): Promise<number> {
  const { out, plugin: plugins = [] } = options;
  const writeOptions = formatOptions(options, out);
  const request = requestOf(path, options);
  if (out) requireSafeOutput(out, () => inputFilesOf(request, plugins));

  let writer: WaveformWriter | undefined;
  let width = 1;
  const onEvent: RunListener = (event) => {
    if (event.type === "started") {
      printDiagnostics(event.diagnostics);
      width = event.channels.length + 1;
      writer = out ? fileWriter(out, event, writeOptions) : createCsvWriter(event, { append: print });
    } else if (event.type === "rows") {
      writer?.write(event.values, event.values.length / width);
      if (out || !outputIsTerminal) showProgress(event.progress);
    } else if (event.type === "output") printToStderr(event.lines);
  };

  const ended = await runOnce(request, plugins, onEvent);
  printDiagnostics([...ended.diagnostics, ...(writer?.finish() ?? [])]);
  if (ended.diagnostics.some(({ code }) => code === "missing-run-setting")) return 2;
  return ended.outcome === "done" ? 0 : 1;
}
