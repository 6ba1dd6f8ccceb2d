// The options that say what to run. Every command that runs a file takes them.
import { type Command, InvalidArgumentError } from "commander";
import { extensionOf } from "../../core/text/file-names.ts";

export interface RunOptions {
  dt?: number;
  tmax?: number;
  model?: string;
  case?: number;
  data?: [string, string][];
  input?: [string, string][];
  record?: string[];
  plugin?: string[];
  every?: number;
  recording?: string;
  modelsOnly?: boolean;
}

export function addRunOptions(command: Command): Command {
  return command
    .option("--dt <S>", "the time step; overrides the file's, and a bare model needs it", seconds("above"))
    .option("--tmax <S>", "the end time; likewise", seconds("at least"))
    .option("--model <NAME>", "which model, where the file has several")
    .option("--case <N>", "which case, where the file has several", wholeNumber)
    .option("--data <NAME=VALUE>", "a value for a DATA; repeatable", repeated(assignment))
    .option(
      "--input <NAME=EXPRESSION>",
      "a MODELS expression in t; NAME may be x[2] or x[1..3]; repeatable",
      repeated(assignment),
    )
    .option(
      "--record <PATH>",
      "repeatable; default: a case's requests, or a model's probes and outputs",
      repeated(String),
    )
    .option("--plugin <PATH>", "a file of foreign models and functions; repeatable", repeated(String))
    .option("--every <N>", "keep every Nth step; default: the case's plot interval, else 1", wholeNumber)
    .option("--recording <FILE>", "the waveform file that pl4(k) reads")
    .option("--models-only", "run only a case's MODELS section, on the signals of --input");
}

export function repeated<Value>(parse: (text: string) => Value) {
  return (text: string, earlier: Value[] = []): Value[] => [...earlier, parse(text)];
}

export function wholeNumber(text: string): number {
  const value = decimal(text);
  if (Number.isSafeInteger(value) && value >= 1) return value;
  throw new InvalidArgumentError("Give a whole number, 1 or more.");
}

/** A parser for a file name that must have one of these extensions. */
/** `.csv, .pl4 or .cfg` */
export const eitherOf = (extensions: readonly string[]): string =>
  `.${extensions.join(", .").replace(/, (?=\S+$)/, " or ")}`;

export function endingIn(...extensions: string[]) {
  return (path: string): string => {
    if (extensions.includes(extensionOf(path))) return path;
    throw new InvalidArgumentError(`The name must end in ${eitherOf(extensions)}.`);
  };
}

/** Also as Fortran writes it: `1.D-5`. */
export function decimal(text: string): number {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)([de][-+]?\d+)?\s*$/i.test(text) ? Number(text.replace(/d/i, "e")) : Number.NaN;
}

function seconds(bound: "above" | "at least") {
  return (text: string): number => {
    const value = decimal(text);
    if (Number.isFinite(value) && (value > 0 || (value === 0 && bound === "at least"))) return value;
    throw new InvalidArgumentError(`Give a number of seconds, ${bound} 0, such as 0.5 or 1e-5.`);
  };
}

export function assignment(text: string): [string, string] {
  const [, name, value] = /^([^=]*?):?=(.*)$/s.exec(text) ?? [];
  if (name?.trim() && value.trim()) return [name.trim(), value.trim()];
  throw new InvalidArgumentError("Write a name, an equals sign and a value, such as gain=2.");
}
