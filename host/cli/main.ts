#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { WRITTEN_EXTENSIONS } from "../../core/waveforms/formats.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { productVersion } from "../system/paths.ts";
import { addFormatOptions } from "./format-options.ts";
// The command line. Each command's code is loaded only when it is called, so that a small run starts quickly.
import { addRunOptions, eitherOf, endingIn, wholeNumber } from "./run-options.ts";
import { addSweepOptions } from "./sweep-options.ts";
import { print, printDiagnostics, printToStderr } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

/** Makes an action of a command that gives its exit status. Its first argument names the file for stray faults. */
function action<Arguments extends unknown[]>(command: (...parameters: Arguments) => Promise<number>) {
  return async (...parameters: Arguments): Promise<void> => {
    try {
      process.exitCode = await command(...parameters);
    } catch (error) {
      if (error instanceof UsageError) printToStderr([`error: ${error.message}`]);
      else printDiagnostics([diagnosticOf(error, typeof parameters[0] === "string" ? parameters[0] : "models-studio")]);
      process.exitCode = error instanceof UsageError ? 2 : 1;
    }
  };
}

const program = new Command("models-studio")
  .description("Draw, simulate and debug control systems in ATP-EMTP's MODELS language.")
  .usage("[FILE...]\n       models-studio COMMAND [options]")
  .version(productVersion())
  .exitOverride()
  .enablePositionalOptions()
  .helpCommand(true)
  .configureOutput({ writeOut: print })
  .showHelpAfterError("(add --help for the usage)")
  .addHelpText("afterAll", "\nExit status: 0 done, 1 a fault in the input or the run, 2 a wrong call.");

program
  .argument("[FILE...]", "models, cases and waveform files to open in the application")
  .option("--browser", "use a Chromium window, even if Electron is there")
  .option("--no-window", "only print the address at which a browser can open the application")
  .option("--port <N>", "serve at this port of 127.0.0.1; default: any free one", wholeNumber)
  .action(
    action(async (files: string[], options) => {
      const commands = program.commands.map((command) => command.name());
      return (await import("./open.ts")).open(files, options, commands);
    }),
  );

const runCommand = program
  .command("run")
  .description("simulate a model or a case")
  .argument("<FILE>", "a .mod file or a case");
addRunOptions(runCommand).option(
  "--out <FILE>",
  `${eitherOf(WRITTEN_EXTENSIONS)}; default: CSV on standard output`,
  endingIn(...WRITTEN_EXTENSIONS),
);
addFormatOptions(runCommand).action(
  action(async (file: string, options) => (await import("./run.ts")).run(file, options)),
);

addRunOptions(
  addSweepOptions(
    program
      .command("sweep")
      .description("run a file for many values, and print one row of measurements for each")
      .argument("<FILE>", "a .mod file or a case"),
  ),
).action(action(async (file: string, options) => (await import("./sweep.ts")).sweep(file, options)));

program
  .command("check")
  .description("report faults as FILE:LINE:COLUMN: error CODE: message, without running anything")
  .argument("<FILE...>", "models or cases")
  .option("--json", "print them as a JSON array on standard output")
  .action(action(async (files: string[], options) => (await import("./check.ts")).check(files, options)));

const convertCommand = program
  .command("convert")
  .description("by extension: waveform to waveform, case to case, case or .acp to .mod")
  .argument("<IN>")
  .argument("<OUT>")
  .option("--case <N>", "take only this case, where the file has several", wholeNumber)
  .option("--tacs-to-models", "case to case: rewrite the TACS section as MODELS");
addFormatOptions(convertCommand).action(
  action(async (input: string, output: string, options) =>
    (await import("./convert.ts")).convert(input, output, options),
  ),
);

program
  .command("draw")
  .description("turn a model's text into a diagram")
  .argument("<FILE>", "a .mod file, or a case with a MODELS section")
  .requiredOption("--out <FILE.mod>", "where to save the diagram", endingIn("mod"))
  .option("--model <NAME>", "which model, where the file has several")
  .option("--case <N>", "which case, where the file has several", wholeNumber)
  .action(action(async (file: string, options) => (await import("./draw.ts")).draw(file, options)));

program
  .command("blocks")
  .description("list the block library")
  .option("--json", "as an array, with each block's ports and parameters")
  .action(action(async (options) => (await import("./blocks.ts")).blocks(options)));

program.parseAsync().catch((error) => {
  if (!(error instanceof CommanderError)) printDiagnostics([diagnosticOf(error, "models-studio")]);
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : 1;
});
