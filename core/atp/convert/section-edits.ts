// The edits by which a MODELS section takes in the translation of TACS.
import { signalsOf } from "../../circuit/requirements.ts";
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { printReference } from "../../language/print.ts";
import type { CheckedSection, Program } from "../../language/program.ts";
import type { Span } from "../../language/source.ts";
import type { Use } from "../../language/syntax.ts";
import { placeOfCard } from "../card.ts";
import type { AnalysedCase } from "../case/analyse-case.ts";
import { atpName } from "../case/connections.ts";
import { isModelsName, NamePool } from "../models-names.ts";
import type { TacsImport } from "../tacs/model-builder.ts";
import { type TacsSystem, tacsName } from "../tacs/tacs-types.ts";
import { translateTacs, wrapLine } from "../tacs/translate-tacs.ts";
import type { ControlledPlace } from "./rename-signals.ts";

/** Replaces a range of the section's text. */
export interface SectionEdit {
  start: number;
  end: number;
  text: string;
}

const insertion = (at: number, text: string): SectionEdit => ({ start: at, end: at, text });

function list(keyword: string, entries: readonly string[], indent = ""): string {
  const lines = entries.flatMap((entry) => wrapLine(`${indent}  ${entry}`));
  return lines.length > 0 ? `${indent}${keyword}\n${lines.join("\n")}\n` : "";
}

class SectionEditor {
  readonly edits: SectionEdit[] = [];
  readonly inputs: string[] = [];
  readonly outputs: string[] = [];
  readonly variables: string[] = [];
  /** Section name to TACS signal. */
  readonly driven = new Map<string, string>();
  readonly names: NamePool;
  private readonly program: Program;
  private readonly section: CheckedSection;

  constructor(program: Program, reserved: readonly string[]) {
    this.program = program;
    this.section = program.section as CheckedSection;
    this.names = new NamePool(
      [...this.section.model.elements.keys(), ...reserved.map((name) => name.toLowerCase())],
      6,
    );
  }

  /** An input `x {tacs(A)}` becomes a variable that the new USE assigns. */
  replaceTacsInputs(): void {
    const { text } = this.program.syntax.span.source;
    const fromTacs = this.section.inputs.filter(({ source }) => source.key === "tacs");
    const isEmptied = fromTacs.length === this.section.inputs.length;
    for (const { name, argument, span } of fromTacs) {
      this.driven.set(name.key, tacsName(argument));
      const before = text.slice(Math.max(span.start - 200, 0), span.start);
      const keyword = isEmptied ? (/\bINPUT\s*$/i.exec(before)?.[0].length ?? 0) : 0;
      const separator = /^[ \t]*[,;]?/.exec(text.slice(span.end, span.end + 80))?.[0].length ?? 0;
      this.edits.push({ start: span.start - keyword, end: span.end + separator, text: "" });
    }
  }

  /** The section-level name that carries an input of the TACS model. */
  feed({ source, argument, card }: TacsImport): string {
    if (source !== "models") {
      const name = this.names.take(`TM${String(this.inputs.length + 1).padStart(4, "0")}`).toUpperCase();
      this.inputs.push(`${name} {${source}(${argument.trim()})}`);
      return name;
    }
    const { records, model } = this.section;
    const path = records.findLast(({ label }) => atpName(label.text) === atpName(argument))?.path;
    if (!path) return model.outputs.find(({ name }) => atpName(name.text) === atpName(argument))?.name.text ?? "";
    if (path.length === 1) return printReference(path[0]);
    const use = model.exec.find((each): each is Use => each.kind === "use" && each.instance.key === path[0].name.key);
    const callee = use && model.models.get(use.model.key);
    if (!use || callee?.kind !== "model" || path.length > 2) {
      const message = `${argument} is recorded from deep inside a model or a type-94 component, where no USE can read it.`;
      throw new DiagnosticError(
        errorAt(placeOfCard(card), "cannot-convert", message, "Make it an OUTPUT of the section."),
      );
    }
    const name = this.names.take(argument);
    const element = printReference(path[1]);
    this.variables.push(name);
    this.edits.push(insertion(use.span.end - "ENDUSE".length, `  OUTPUT ${name} := ${element}\n`));
    if (!callee.elements.get(path[1].name.key)?.output) {
      this.edits.push(insertion(callee.name.span.end, `\n  OUTPUT ${element}`));
    }
    return name;
  }
}

/** `program` is the case's section, or an empty one. Throws a DiagnosticError. */
export function sectionEdits(
  analysed: AnalysedCase,
  program: Program,
  controls: readonly ControlledPlace[],
): SectionEdit[] {
  const tacs = analysed.tacs as TacsSystem;
  const section = program.section as CheckedSection;
  const exported = new Set(analysed.tacsExports);
  const editor = new SectionEditor(program, [
    ...signalsOf(analysed.circuit).map(({ name }) => name),
    ...controls.map(({ output }) => output),
  ]);
  editor.replaceTacsInputs();
  const shown = new Set<string>();
  for (const { name, output } of controls) {
    const key = output.toLowerCase();
    if (!shown.has(key)) editor.outputs.push(output);
    shown.add(key);
    editor.driven.set(key, tacsName(name));
  }

  const uses = section.model.exec.filter((each) => each.kind === "use");
  const name = new NamePool([
    ...program.models.keys(),
    ...uses.map(({ instance }) => instance.key),
    ...section.model.elements.keys(),
  ]).take("tacs");
  const model = translateTacs(tacs, { name, exported, frequency: analysed.frequency });
  const inputs = model.imports.map((each) => `${each.name} := ${editor.feed(each)}`);
  const outputs = [...editor.driven].map(([target, signal]) => `${target} := ${model.variables.get(signal)}`);
  const variables = [...editor.variables, ...[...editor.driven.keys()].filter((key) => !shown.has(key))];
  // Names that can stay go first, so that no altered name takes their place.
  const pool = new NamePool(
    section.records.map(({ label }) => label.key),
    6,
  );
  const legalFirst = tacs.outputs.toSorted((a, b) => Number(isModelsName(b)) - Number(isModelsName(a)));
  const labels = new Map([...new Set(legalFirst)].map((signal) => [signal, pool.take(signal).toUpperCase()]));
  const records = tacs.outputs.map((signal) => `${name}.${model.variables.get(signal)} AS ${labels.get(signal)}`);

  const { source, end } = program.syntax.span;
  const head = /^.*\n(?:\s*STORAGE\b[\s\S]*?ENDSTORAGE.*\n)?/i.exec(source.text)?.[0].length ?? 0;
  const isOwn = (span: Span): boolean => span.source === source;
  const lastModel = program.syntax.items.findLast((item) => item.kind.endsWith("model") && isOwn(item.span));
  const usage = `${model.source.text}\nUSE ${name} AS ${name}\n${list("INPUT", inputs, "  ")}${list("OUTPUT", outputs, "  ")}ENDUSE`;
  const isLast = analysed.dataCase.network.requests.has("MODELS BEFORE TACS");
  const after = isLast && uses.length > 0 ? uses.at(-1) : uses.length === 0 ? lastModel : undefined;
  const [firstRecord] = section.records;
  return [
    insertion(head, list("INPUT", editor.inputs) + list("OUTPUT", editor.outputs) + list("VAR", variables)),
    ...editor.edits,
    after ? insertion(after.span.end, `\n${usage}`) : insertion(uses[0]?.span.start ?? head, `${usage}\n`),
    firstRecord
      ? insertion(firstRecord.span.start, records.map((record) => `${record}\n  `).join(""))
      : insertion(end - "ENDMODELS".length, list("RECORD", records)),
  ];
}
