// A signal that the circuit reads becomes an OUTPUT of the MODELS section. If its name cannot be one, it gets another.
import type { Signal } from "../../circuit/circuit-types.ts";
import { signalsOf } from "../../circuit/requirements.ts";
import { type Diagnostic, warningAt } from "../../language/diagnostic.ts";
import type { CheckedSection } from "../../language/program.ts";
import type { AnalysedCase } from "../case/analyse-case.ts";
import type { DeckLine } from "../deck/deck-line.ts";
import { isModelsName, NamePool } from "../models-names.ts";
import { tacsName } from "../tacs/tacs-types.ts";

/** A place where the circuit reads a TACS signal, and the name by which it will do so. */
export interface ControlledPlace extends Signal {
  output: string;
}

export function controlsOf({ circuit, tacsExports, tacs }: AnalysedCase, section: CheckedSection): ControlledPlace[] {
  const all = signalsOf(circuit);
  const { elements } = section.model;
  const names = [...elements.keys(), ...all.map(({ name }) => name), ...(tacs?.elements.keys() ?? [])];
  const pool = new NamePool(
    names.map((name) => name.toLowerCase()),
    6,
  );
  // An input `x {tacs(X)}` gives way to the output of the same name.
  const isFree = (name: string): boolean =>
    !elements.has(name.toLowerCase()) ||
    section.inputs.some(
      (input) =>
        input.source.key === "tacs" && [input.name.text, input.argument].every((each) => tacsName(each) === name),
    );
  const outputs = new Map<string, string>();
  return all
    .filter(({ name }) => tacsExports.includes(tacsName(name)))
    .map((signal) => {
      const { name } = signal;
      if (!outputs.has(name))
        outputs.set(name, isModelsName(name) && isFree(name) ? name : pool.take(name).toUpperCase());
      return { ...signal, output: outputs.get(name) as string };
    });
}

export const isRenamed = ({ name, output }: ControlledPlace): boolean => name !== output;

/** The lines that hold a control. A module that is included twice has its cards twice. */
export function linesOf({ name, place }: ControlledPlace, lines: readonly DeckLine[]): DeckLine[] {
  return lines.filter(
    ({ file, line, text }) =>
      file === place.file && line === place.range.start.line && text.toUpperCase().includes(name),
  );
}

/** Type 60 takes its signal's name from its node, which must keep its own. Type 17 times a source of 1 is the same. */
function modulatedSource(card: string, output: string, isFree: boolean): string[] {
  const [, node, kind = "", , , , , , ...times] = card.split(",");
  const source = isFree
    ? ["11", node, kind, "1.", "", "", "", "", ...times].join(",")
    : `11${card.slice(2, 10).padEnd(8)}${"1.".padStart(10).padEnd(50)}${card.slice(60)}`;
  return [`17${output}`, source.trimEnd()];
}

/** What takes the place of a card that reads a renamed signal. */
export function renamedCard(card: string, { name, output, place }: ControlledPlace): string[] {
  const { start, end } = place.range;
  // The place of a field in free format is its whole card.
  const isFree = start.column === 1;
  if (/^ *60/.test(card)) return modulatedSource(card, output, isFree);
  if (!isFree) {
    const [before, after] = [card.slice(0, start.column - 1), card.slice(end.column)];
    return [(before + output.padEnd(end.column - start.column + 1) + after).trimEnd()];
  }
  const fields = card.split(",");
  const at = fields.findLastIndex((field) => field.trim().toUpperCase() === name);
  return [fields.with(at, output).join(",")];
}

export function renameWarnings(controls: readonly ControlledPlace[]): Diagnostic[] {
  const first = new Map(
    controls
      .filter(isRenamed)
      .toReversed()
      .map((control) => [control.name, control]),
  );
  return [...first.values()].reverse().map(({ name, output, place }) => {
    const why = isModelsName(name) ? "the MODELS section already uses" : "MODELS does not allow";
    return warningAt(place, "signal-renamed", `The circuit now reads "${name}" as ${output}, since ${why} that name.`);
  });
}
