// The options of the waveform formats, for the commands that write waveforms.
import { type Command, InvalidArgumentError } from "commander";
import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import { formatOf, WRITTEN_FORMATS } from "../../core/waveforms/formats.ts";
import { decimal } from "./run-options.ts";
import { UsageError } from "./usage-error.ts";

export const FORMAT_OPTIONS = [...new Set(WRITTEN_FORMATS.flatMap(({ writer }) => writer.options ?? []))];

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function addFormatOptions(command: Command): Command {
  for (const { name, argument, help, parse, expected } of FORMAT_OPTIONS) {
    command.option(`${flagOf(name)} <${argument}>`, help, (text) => {
      const value = parse(text, decimal(text));
      if (value === undefined) throw new InvalidArgumentError(expected);
      return value;
    });
  }
  return command;
}

/** Those among a command's options. Refuses one that the format of `out` does not take. */
export function formatOptions(options: WriteOptions, out = ""): WriteOptions {
  const given = FORMAT_OPTIONS.filter(({ name }) => options[name] !== undefined);
  const stray = given.find((option) => !formatOf(out)?.writer?.options?.includes(option));
  if (!stray) return Object.fromEntries(given.map(({ name }) => [name, options[name]]));
  const taking = WRITTEN_FORMATS.filter(({ writer }) => writer.options?.includes(stray));
  const files = taking.map(({ extension }) => `FILE.${extension}`).join(" or ");
  throw new UsageError(`${flagOf(stray.name)} applies only with --out ${files}.`);
}
