// What the package offers to scripts. Everything exported here must keep working in every later release.
import { resolve } from "node:path";
import { type Diagnostic, formatDiagnostic, hasErrors } from "../core/language/diagnostic.ts";
import { parse as parseSource } from "../core/language/parser/parse.ts";
import type { Root } from "../core/language/syntax.ts";
import { checkFile } from "../core/run/check-file.ts";
import { decodeText } from "../core/text/decode.ts";
import type { WriteOptions } from "../core/waveforms/format-types.ts";
import type { Channel, Waveform } from "../core/waveforms/waveform-types.ts";
import { fileReader } from "./files/find-file.ts";
import { readText } from "./files/read-file.ts";
import { readWaveformFile, writeWaveformFile } from "./files/waveform-files.ts";
import { Collector } from "./runs/collector.ts";
import { runOnce } from "./runs/run-once.ts";
import { diagnosticOf } from "./system/diagnostic-of.ts";

export type { Channel, Diagnostic, Root, Waveform, WriteOptions };
export { formatDiagnostic };

/** A file's path, or its text. With text, `path` names it in messages and is where its includes are looked for. */
export type Input = string | { text: string; path?: string };

/** The options of `models-studio run`. Paths are relative to the working folder. */
export interface SimulateOptions {
  dt?: number;
  tmax?: number;
  model?: string;
  case?: number;
  data?: Record<string, number | string>;
  inputs?: Record<string, number | string>;
  record?: string[];
  plugins?: string[];
  every?: number;
  recording?: string;
  modelsOnly?: boolean;
  /** Takes each line of `write` (channel 0), `write1` and `write2`. */
  onWrite?(line: string, channel: 0 | 1 | 2): void;
}

export interface Samples extends Waveform {
  warnings: Diagnostic[];
  /** The column of that name, in any letter case. Throws if there is none. */
  column(name: string): Float64Array;
}

/** A fault in the input or in the run. */
export class ModelsError extends Error {
  override readonly name = "ModelsError";
  readonly diagnostics: Diagnostic[];
  /** After a run-time fault, the samples before it. */
  readonly samples: Samples | undefined;

  constructor(diagnostics: Diagnostic[], samples?: Samples) {
    super(
      diagnostics
        .filter(({ severity }) => severity === "error")
        .map(formatDiagnostic)
        .join("\n"),
    );
    this.diagnostics = diagnostics;
    this.samples = samples;
  }
}

/** The syntax tree of MODELS text, as far as it could be read. */
export function parse(input: Input): { root: Root; diagnostics: Diagnostic[] } {
  return guarded(input, () => parseSource(sourceOf(input), fileReader()));
}

/** The problems of a model or a case. It runs nothing. */
export function check(input: Input): Diagnostic[] {
  return guarded(input, () => {
    const { path, text } = sourceOf(input);
    return checkFile(path, text, fileReader());
  });
}

/** Runs a model or a case to its end. */
export async function simulate(input: Input, options: SimulateOptions = {}): Promise<Samples> {
  const { plugins = [], onWrite, data, inputs, recording, ...settings } = options;
  const request = {
    ...settings,
    ...guarded(input, () => sourceOf(input)),
    data: asExpressions(data),
    inputs: asExpressions(inputs),
    recording: recording && resolve(recording),
  };
  let collector: Collector | undefined;
  const ended = await runOnce(request, plugins, (event) => {
    if (event.type === "started") collector = new Collector(event);
    else if (event.type === "rows") collector?.add(event.values);
    else if (event.type === "output") for (const line of event.lines) onWrite?.(line, event.channel);
  });
  return samplesOrError(collector?.waveform(), [...(collector?.started.diagnostics ?? []), ...ended.diagnostics]);
}

/** Reads PL4, COMTRADE, ADF or CSV, by the extension. */
export function readWaveform(path: string): Samples {
  const { waveform, diagnostics } = guarded(path, () => readWaveformFile(path));
  return samplesOrError(waveform, diagnostics);
}

/** Writes .csv, .pl4 or .cfg (COMTRADE), and gives warnings about what the format could not hold. */
export function writeWaveform(path: string, waveform: Waveform, options?: WriteOptions): Diagnostic[] {
  const { channels, time, columns } = waveform;
  if (columns.length !== channels.length || columns.some(({ length }) => length !== time.length)) {
    throw new RangeError("A waveform needs one column for each channel, each as long as its time.");
  }
  return guarded(path, () => writeWaveformFile(path, waveform, options));
}

const pathOf = (input: Input): string => (typeof input === "string" ? input : (input.path ?? "untitled.mod"));

function sourceOf(input: Input): { path: string; text: string } {
  const { text } = typeof input === "string" ? readText(input) : decodeText(new TextEncoder().encode(input.text));
  return { path: pathOf(input), text };
}

function asExpressions(values: Record<string, number | string> | undefined): Record<string, string> | undefined {
  return values && Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
}

function guarded<Result>(input: Input, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new ModelsError([diagnosticOf(error, pathOf(input))]);
  }
}

function samplesOrError(waveform: Waveform | undefined, diagnostics: Diagnostic[]): Samples {
  const samples = waveform && {
    ...waveform,
    warnings: diagnostics.filter(({ severity }) => severity === "warning"),
    column(name: string): Float64Array {
      const names = waveform.channels.map((channel) => channel.name);
      const at = names.includes(name)
        ? names.indexOf(name)
        : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
      if (at < 0) throw new RangeError(`There is no column ${name}. The columns are: ${names.join(", ")}.`);
      return waveform.columns[at];
    },
  };
  if (!samples || hasErrors(diagnostics)) throw new ModelsError(diagnostics, samples);
  return samples;
}
