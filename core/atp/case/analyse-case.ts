// Reads the circuit, TACS and MODELS of a case, and checks the names by which they refer to each other.
import type { Circuit } from "../../circuit/circuit-types.ts";
import { signalsOf } from "../../circuit/requirements.ts";
import { analyse } from "../../language/checks/analyse.ts";
import { type Diagnostic, hasErrors } from "../../language/diagnostic.ts";
import type { Program } from "../../language/program.ts";
import type { FileReader } from "../../text/file-reader.ts";
import type { DeckLine } from "../deck/deck-line.ts";
import { readCircuit } from "../elements/read-circuit.ts";
import { readTacs } from "../tacs/read-tacs.ts";
import { hasSignal, type TacsSystem, tacsName } from "../tacs/tacs-types.ts";
import { checkConnections } from "./connections.ts";
import type { DataCase } from "./read-case.ts";

export interface AnalysedCase {
  dataCase: DataCase;
  circuit: Circuit;
  tacs?: TacsSystem;
  program?: Program;
  /** The TACS signals that the network or MODELS reads. */
  tacsExports: string[];
  /** That of the network's first cosine source, or else the power frequency. */
  frequency: number;
  tacsDiagnostics: Diagnostic[];
  modelsDiagnostics: Diagnostic[];
  /** All of them, those of the deck included. */
  diagnostics: Diagnostic[];
}

/** A message about a line whose text has changed would puzzle, unless it names the symbols that were replaced. */
function withSymbolsNamed(diagnostics: Diagnostic[], lines: readonly DeckLine[]): Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const changed = new Map(lines.filter(({ replaced }) => replaced).map((line) => [`${line.line} ${line.file}`, line]));
  return diagnostics.map((diagnostic) => {
    const { start, end } = diagnostic.range;
    const { text = "", replaced = [] } = changed.get(`${start.line} ${diagnostic.file}`) ?? {};
    const notes = replaced
      .filter(({ from, to }) => from <= end.column && to >= start.column - 1)
      .map(({ symbol, from, to, whole }) => {
        const value = whole ? Number(whole) : text.slice(from - 1, to).trim();
        return `The $PARAMETER symbol ${symbol} has become "${value}" here.`;
      });
    if (notes.length === 0 || diagnostic.code === "unsupported") return diagnostic;
    return { ...diagnostic, hint: [...new Set(notes), diagnostic.hint].filter(Boolean).join(" ") };
  });
}

/** `dt` is the run's time step, where it differs from the case's. */
export function analyseCase(
  dataCase: DataCase,
  files: FileReader,
  { dt = dataCase.timing?.dt || undefined }: { dt?: number } = {},
): AnalysedCase {
  const { circuit, diagnostics: circuitDiagnostics } = readCircuit(dataCase.network, { ...dataCase.timing, dt });
  const { system: tacs, diagnostics: tacsDiagnostics = [] } = dataCase.tacs ? readTacs(dataCase.tacs) : {};
  const { program, diagnostics: modelsDiagnostics = [] } = dataCase.models
    ? analyse(dataCase.models.source, files, dt)
    : {};
  const wanted = [
    ...signalsOf(circuit).map(({ name }) => name),
    ...(program?.section?.inputs ?? []).filter(({ source }) => source.key === "tacs").map(({ argument }) => argument),
  ];
  const tacsExports = [...new Set(wanted.map(tacsName))].filter((name) => hasSignal(tacs, name));
  const cosine = circuit.sources.map(({ waveform }) => waveform).find((waveform) => waveform.kind === "cosine");
  const frequency = cosine?.frequency ?? dataCase.timing?.powerFrequency ?? 0;

  const analysed = { dataCase, circuit, tacs, program, tacsExports, frequency, tacsDiagnostics, modelsDiagnostics };
  const found = [...dataCase.diagnostics, ...tacsDiagnostics, ...circuitDiagnostics, ...modelsDiagnostics];
  const all = withSymbolsNamed(found, dataCase.expanded.lines);
  if (all.some(({ code }) => code === "missing-include")) {
    // The missing file may hold parameters, or cards that others refer to: faults that follow from it would mislead.
    const isCertain = (each: Diagnostic): boolean =>
      /^(?:unsupported|syntax|implied-decimals)$|include/.test(each.code);
    return { ...analysed, diagnostics: all.filter(isCertain) };
  }
  const isWhole = dataCase.kind === "simulation" && !hasErrors(all);
  return { ...analysed, diagnostics: isWhole ? [...all, ...checkConnections(analysed)] : all };
}
