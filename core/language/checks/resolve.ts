// Gathers each model's names and links EXTERNAL models to their definitions.
import { libraryHint } from "../libraries.ts";
import type { CheckedModel, CheckedSection, Program } from "../program.ts";
import { emptyModel } from "../scope.ts";
import { placeOf } from "../source.ts";
import { didYouMean } from "../suggest.ts";
import type {
  Declaration,
  ElementDeclaration,
  ExternalModel,
  ForeignModel,
  Model,
  Name,
  Root,
  Section,
} from "../syntax.ts";
import type { Report } from "./report.ts";

type Models = CheckedModel["models"];

/** The models defined at one level, and the level around it. */
interface Level {
  defined: Models;
  outer?: Level;
}

export function resolve(root: Root, report: Report): Program {
  const models = resolveModels(root.items, undefined, report);
  return { syntax: root, models, ...(root.kind === "section" && { section: resolveSection(root, models, report) }) };
}

function resolveModels(
  items: readonly (Declaration | Root["items"][number])[],
  outer: Level | undefined,
  report: Report,
): Models {
  const level: Level = { defined: new Map(), outer };
  const declared = new Map<string, Model | ForeignModel | ExternalModel>();
  for (const item of items) {
    if (item.kind !== "model" && item.kind !== "foreign-model" && item.kind !== "external-model") continue;
    // An EXTERNAL beside its own definition says nothing.
    if (item.kind === "external-model" && declared.has(item.name.key)) continue;
    if (declared.get(item.name.key)?.kind === "external-model") declared.delete(item.name.key);
    if (!define(declared, item, "model", report)) continue;
    if (item.kind === "foreign-model") level.defined.set(item.name.key, item);
    else if (item.kind === "model")
      level.defined.set(item.name.key, { ...emptyModel(item.name, item.span), syntax: item });
  }
  const models: Models = new Map();
  for (const [key, item] of declared) {
    const model = item.kind === "external-model" ? findExternal(item.name, outer, report) : level.defined.get(key);
    if (model) models.set(key, model);
    if (item.kind === "model" && model?.kind === "model") fillModel(model, item, level, report);
  }
  return models;
}

function findExternal(name: Name, from: Level | undefined, report: Report): CheckedModel | ForeignModel | undefined {
  for (let level = from; level; level = level.outer) {
    const model = level.defined.get(name.key);
    if (model) return model;
  }
  function* visible(): Iterable<string> {
    for (let level = from; level; level = level.outer)
      for (const model of level.defined.values()) yield model.name.text;
  }
  report.unknown(name, "unknown-model", `The EXTERNAL model "${name.text}" is not defined.`, () => {
    return (
      libraryHint("MODEL", name.key) ??
      didYouMean(name.text, visible()) ??
      "Define it outside this model, or bring it in with $INCLUDE."
    );
  });
  report.suppressMissing(name.key);
  return undefined;
}

function fillModel(model: CheckedModel, { declarations }: Model, level: Level, report: Report): void {
  model.models = resolveModels(declarations, level, report);
  const seen = new Set<string>();
  for (const declaration of declarations) {
    switch (declaration.kind) {
      case "const":
      case "data":
      case "input":
      case "var":
        declareElement(model, declaration, declaration.kind, report);
        break;
      case "output":
        model.outputs.push(declaration.reference);
        break;
      case "history":
        model.histories.push(declaration);
        break;
      case "timestep":
      case "interpolation":
      case "delay-cells":
        model.directives.push(declaration);
        break;
      case "function":
      case "pointlist":
      case "foreign-function":
        define(model.functions, declaration, "function", report);
        break;
      case "procedure":
        define(model.procedures, declaration, "procedure", report);
        break;
      case "init":
      case "exec":
        if (seen.has(declaration.kind)) {
          const word = declaration.kind.toUpperCase();
          const span = { ...declaration.span, end: declaration.span.start + word.length };
          report.error(span, "duplicate-procedure", `This model already has an ${word}.`, "Join the two.");
        } else model[declaration.kind] = declaration.body;
        seen.add(declaration.kind);
        break;
    }
  }
  markOutputs(model);
}

function resolveSection(section: Section, models: Models, report: Report): CheckedSection {
  const name = { text: "MODELS", key: "models", span: { ...section.span, end: section.span.start + "MODELS".length } };
  const model = { ...emptyModel(name, section.span), models };
  const checked: CheckedSection = { standAlone: section.standAlone, model, inputs: [], records: [] };
  const variables = new Set(section.items.flatMap((item) => (item.kind === "var" ? [item.reference.name.key] : [])));
  for (const item of section.items) {
    if (item.kind === "section-input") {
      checked.inputs.push(item);
      const reference = { kind: "reference", name: item.name, span: item.name.span } as const;
      declareElement(model, { kind: "input", reference, span: item.span }, "input", report);
    } else if (item.kind === "var") declareElement(model, item, "var", report);
    else if (item.kind === "output") {
      model.outputs.push(item.reference);
      if (!variables.has(item.reference.name.key)) declareElement(model, { ...item, kind: "var" }, "var", report);
    } else if (item.kind === "record") checked.records.push(item);
    else if (item.kind === "use") model.exec.push(item);
  }
  markOutputs(model);
  return checked;
}

function declareElement(
  model: CheckedModel,
  declaration: ElementDeclaration,
  kind: "const" | "data" | "input" | "var",
  report: Report,
): void {
  const { name, index } = declaration.reference;
  const earlier = model.elements.get(name.key);
  if (!earlier) {
    model.elements.set(name.key, { name, kind, declarations: [declaration], output: false });
  } else if (earlier.kind === kind && index && earlier.declarations[0].reference.index) {
    earlier.declarations.push(declaration);
  } else {
    const message = `"${name.text}" is already declared as ${earlier.kind.toUpperCase()}, on line ${lineOf(earlier.name)}.`;
    // Naming a plain VAR twice changes nothing.
    const harmless = kind === "var" && earlier.kind === "var" && !index && !earlier.declarations[0].reference.index;
    report[harmless ? "warning" : "error"](
      name.span,
      "duplicate-name",
      message,
      "Remove or rename one. Letter case does not tell names apart.",
    );
  }
}

function markOutputs(model: CheckedModel): void {
  for (const { name } of model.outputs) {
    const element = model.elements.get(name.key);
    if (element) element.output = true;
  }
}

function define<T extends { name: Name }>(map: Map<string, T>, item: T, what: string, report: Report): boolean {
  const earlier = map.get(item.name.key);
  if (earlier) {
    const message = `The ${what} "${item.name.text}" is already defined, on line ${lineOf(earlier.name)}.`;
    report.error(item.name.span, "duplicate-name", message, "Remove or rename one.");
  } else map.set(item.name.key, item);
  return !earlier;
}

function lineOf(name: Name): number {
  return placeOf(name.span).range.start.line;
}
