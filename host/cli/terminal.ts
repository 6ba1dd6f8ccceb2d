// Standard output and error. Writes block, so a slow reader slows the run down instead of filling memory.
import { isatty } from "node:tty";
import { type Diagnostic, formatDiagnostic } from "../../core/language/diagnostic.ts";
import { errorCode, withFileErrors } from "../files/file-errors.ts";
import { writeBlocking } from "../system/write-blocking.ts";

const PROGRESS_DELAY_MS = 500;
const PROGRESS_EVERY_MS = 200;

const isTerminal = [false, isatty(1), isatty(2)];
let progressShown = false;
let nextProgress = PROGRESS_DELAY_MS;

function write(file: 1 | 2, content: string | Uint8Array): void {
  // Only Node's own stream writes Unicode to a Windows console.
  if (isTerminal[file]) (file === 1 ? process.stdout : process.stderr).write(content);
  else writeBlocking(file, typeof content === "string" ? Buffer.from(content) : content);
}

/** A reader that has seen enough, such as `head`, ends the command quietly. */
export function print(content: string | Uint8Array): void {
  withFileErrors("write", "to standard output", () => {
    try {
      write(1, content);
    } catch (error) {
      if (!["EPIPE", "ECONNRESET", "EOF"].includes(errorCode(error) ?? "")) throw error;
      process.exit();
    }
  });
}

function tryToTell(text: string): void {
  try {
    write(2, text);
  } catch {
    // There is nowhere left to complain, and the results may still be wanted.
  }
}

/** Control characters from a user's file must not drive the terminal. */
const harmless = (line: string): string => line.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");

export function printToStderr(lines: readonly string[]): void {
  clearProgress();
  if (lines.length) tryToTell(`${harmless(lines.join("\n"))}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  printToStderr(diagnostics.map(formatDiagnostic));
}

/** Only on a terminal, and only once the command has lasted long enough to wonder. */
export function showProgress(share: number): void {
  if (!isTerminal[2] || performance.now() < nextProgress) return;
  nextProgress = performance.now() + PROGRESS_EVERY_MS;
  progressShown = true;
  tryToTell(`\r${Math.floor(100 * share)}%`);
}

export function clearProgress(): void {
  if (progressShown) tryToTell("\r    \r");
  progressShown = false;
}

export const outputIsTerminal = isTerminal[1];
