// Translates a TACS section into one MODEL, which both the run and "Convert TACS to MODELS" use.
import type { Source } from "../../language/source.ts";
import { CARD_WIDTH } from "../card.ts";
import type { Formula } from "../conditional-block.ts";
import { ModelBuilder, type ModelLine, type TacsImport } from "./model-builder.ts";
import { orderOf } from "./order.ts";
import { isSteady } from "./steady-state.ts";
import { DEVICES } from "./tacs-layouts.ts";
import { BUILT_IN_SIGNALS, type TacsElement, type TacsSystem } from "./tacs-types.ts";
import { CYCLE_FUNCTION, writeBlock, writeSource } from "./write-blocks.ts";
import { writeDevice } from "./write-devices.ts";
import { writeExpression } from "./write-expression.ts";

export interface TacsModel {
  /** From MODEL to ENDMODEL. Each line has the origin of its card. */
  source: Source;
  imports: TacsImport[];
  /** The variable of each signal. Those that were asked for are outputs. */
  variables: ReadonlyMap<string, string>;
}

export interface TranslationOptions {
  name: string;
  /** The signals that the network, MODELS or a caller reads. */
  exported: Iterable<string>;
  /** The value of FREQHZ, unless TACS has a steady-state cosine of its own. */
  frequency: number;
}

/** Breaks a line at blanks, or failing that after an operator, to keep it within a card. */
export function wrapLine(text: string): string[] {
  const indent = " ".repeat(text.search(/\S|$/) + 2);
  const lines: string[] = [];
  let line = "";
  for (const word of text
    .split(/(?<=[^ ])(?= )/)
    .flatMap((each) => (each.length > 60 ? each.split(/(?<=[/(]|\w\*(?!\*))/) : each))) {
    if (line && line.length + word.length > CARD_WIDTH) {
      lines.push(line);
      line = indent + word.trimStart();
    } else line += word;
  }
  return [...lines, line];
}

function formulaLines(model: ModelBuilder, variable: string, formula: Formula): string[] {
  if (formula.kind !== "choice") return [`${variable} := ${writeExpression(formula, model.signal).text}`];
  const [whenTrue, otherwise] = [formula.whenTrue, formula.otherwise].map((each) =>
    formulaLines(model, variable, each).map((line) => `  ${line}`),
  );
  return [
    `IF ${writeExpression(formula.condition, model.signal).text} THEN`,
    ...whenTrue,
    "ELSE",
    ...otherwise,
    "ENDIF",
  ];
}

function writeElement(model: ModelBuilder, element: TacsElement, inLoop: boolean, fresh: Set<string>): void {
  model.card = element.card;
  if (element.kind === "source") writeSource(model, element);
  else if (element.kind === "block") writeBlock(model, element, inLoop, (name) => fresh.has(name));
  else if (element.kind === "formula") {
    model.emit(...formulaLines(model, model.variable(element.name), element.expression));
  } else {
    model.emit(`-- ${DEVICES.get(element.code)?.[0]} (device ${element.code})`);
    writeDevice(model, element);
  }
  fresh.add(element.name);
}

function writeStatements(model: ModelBuilder, system: TacsSystem): void {
  const fresh = new Set<string>();
  for (const stage of orderOf(system)) {
    const first = stage.loop ? stage.blocks[0] : stage.element;
    model.card = first.card;
    if (!stage.loop) {
      writeElement(model, first, false, fresh);
      continue;
    }
    model.emit(`COMBINE AS ${model.functionName(`${model.variable(first.name)}_loop`)}`);
    const from = model.exec.length;
    for (const { name } of stage.blocks) fresh.add(name);
    for (const block of stage.blocks) writeElement(model, block, true, fresh);
    for (const line of model.exec.slice(from)) line.text = `  ${line.text}`;
    model.emit("ENDCOMBINE");
  }
}

export function translateTacs(system: TacsSystem, options: TranslationOptions): TacsModel {
  const { opening, elements } = system;
  const waves = [...elements.values()].flatMap((element) => (element.kind === "source" ? element.waves : []));
  const model = new ModelBuilder(
    system,
    waves.find((wave) => wave.type === 14 && isSteady(wave))?.rate ?? options.frequency,
  );
  for (const { name, card } of elements.values()) {
    model.card = card;
    model.variables.push(model.variable(name));
    model.initialise(`${model.variable(name)} := ${model.past([{ name, negative: false }]).text}`);
  }
  if (waves.some(({ type }) => type === 23 || type === 24)) model.declare(CYCLE_FUNCTION);
  writeStatements(model, system);

  model.card = opening;
  const exported = new Set(options.exported);
  const variables = new Map<string, string>();
  for (const name of new Set([...exported, ...system.outputs])) {
    if (elements.has(name) || !BUILT_IN_SIGNALS.has(name)) model.variable(name);
    else {
      const copy = model.helper(`${name}_signal`, model.past([{ name, negative: false }]).text);
      model.emit(`${copy} := ${model.signal(name).text}`);
      variables.set(name, copy);
    }
  }
  for (const [name, variable] of model.names) variables.set(name, variable);

  const own = (...texts: string[]): ModelLine[] => texts.map((text) => ({ text, card: opening }));
  const list = (keyword: string, names: string[]): ModelLine[] =>
    names.length ? own(`  ${keyword} ${names.join(", ")}`) : [];
  const indented = (lines: ModelLine[], depth: number): ModelLine[] =>
    lines.map(({ text, card }) => ({ text: text && " ".repeat(2 * depth) + text, card }));
  const lines = [
    ...own(`MODEL ${options.name}`),
    ...list(
      "INPUT",
      model.imports.map(({ name }) => name),
    ),
    ...list("VAR", model.variables),
    ...list(
      "OUTPUT",
      [...exported].map((name) => variables.get(name) ?? ""),
    ),
    ...(model.histories.length > 0 ? own("  HISTORY") : []),
    ...indented(model.histories, 2),
    ...indented(model.declarations, 1),
    ...own("  INIT"),
    ...indented(model.init, 2),
    ...own("  ENDINIT", "  EXEC"),
    ...own("    -- As in TACS, nothing is solved at t = 0, and a signal that is read"),
    ...own("    -- before its own statement has the value of the step before.", "    IF t > 0 THEN"),
    ...indented(model.exec, 3),
    ...own("    ENDIF", "  ENDEXEC", "ENDMODEL"),
  ].flatMap(({ text, card }) => wrapLine(text).map((part) => ({ text: part, file: card.file, line: card.line })));
  const source = { path: opening.file, text: lines.map(({ text }) => text).join("\n"), origins: lines };
  return { source, imports: model.imports, variables };
}
