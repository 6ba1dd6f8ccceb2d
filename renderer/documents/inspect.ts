// What the window needs to know of a text. It is plain data, because it is worked out in a worker.
import { type CaseSummary, summariseCases } from "../../core/atp/case/case-summary.ts";
import { findModels, findModelsSection } from "../../core/atp/case/models-section.ts";
import { checksum } from "../../core/diagram/file/save.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { parse } from "../../core/language/parser/parse.ts";
import { printExpression, printReference } from "../../core/language/print.ts";
import type { Span } from "../../core/language/source.ts";
import type { Declaration, ElementDeclaration, Model, SectionItem } from "../../core/language/syntax.ts";
import { checkFile } from "../../core/run/check-file.ts";
import { withOpenFiles } from "../../core/run/open-files.ts";
import { BUILT_IN_FUNCTIONS, BUILT_IN_MODELS } from "../../core/simulation/built-in/library.ts";
import { decodeText } from "../../core/text/decode.ts";
import type { FileReader } from "../../core/text/file-reader.ts";

export interface InspectionRequest {
  path: string;
  text: string;
  /** Which of the stacked cases to look into. Absent for a model. */
  case?: number;
  /** As a run takes them. */
  openFiles?: Record<string, string>;
}

/** A DATA or an INPUT. */
export interface Field {
  /** As a run takes it: `gain`, `x[1..3]`. */
  name: string;
  default?: string;
  /** The comment on its line. */
  help?: string;
}

export interface ModelSummary {
  name: string;
  /** Another model of the file names it as EXTERNAL. */
  used: boolean;
  data: Field[];
  inputs: Field[];
  /** Its outputs, and then all its variables. */
  variables: Field[];
}

export interface Inspection {
  diagnostics: Diagnostic[];
  cases: CaseSummary[];
  /** The outermost models of the file, or of the case's MODELS section. */
  models: ModelSummary[];
  /** The INPUTs of that section, each with what it reads in the circuit. */
  sectionInputs: Field[];
  /** The USE statements of that section, with the DATA that each gives, by its name in lower case. */
  uses: { model: string; instance: string; data: [name: string, value: string][] }[];
  /** The names of the section's models that stand in the deck itself, and not in an included file. */
  ownModels: string[];
  foreign: { kind: "model" | "function"; name: string; builtIn: boolean }[];
  /** It changes with the text of any included file, and is empty if there is none. */
  included: string;
}

export const EMPTY_INSPECTION: Inspection = {
  diagnostics: [],
  cases: [],
  models: [],
  sectionInputs: [],
  uses: [],
  ownModels: [],
  foreign: [],
  included: "",
};

/** Longer than any line of a model that ATP takes; it keeps the search from running along a file of one line. */
const COMMENT_REACH = 200;

function commentAfter({ source, end }: Span): string | undefined {
  return /^[ \t,;]*--+[ \t]*([^\n]*)/.exec(source.text.slice(end, end + COMMENT_REACH))?.[1].trim() || undefined;
}

function fieldsOf(model: Model, kind: ElementDeclaration["kind"]): Field[] {
  const declarations = model.declarations.filter((item): item is ElementDeclaration => item.kind === kind);
  return declarations.map(({ reference, value, span }) => {
    // Bounds that depend on DATA are not known yet, so such an array goes by its bare name.
    const literal = [reference.index, reference.end].every((bound) => !bound || bound.kind === "number");
    return {
      name: literal ? printReference(reference) : reference.name.text,
      default: value && printExpression(value),
      help: commentAfter(span),
    };
  });
}

function externalNames(items: readonly (Declaration | SectionItem)[]): string[] {
  return items.flatMap((item) => {
    if (item.kind === "model") return externalNames(item.declarations);
    return item.kind === "external-model" ? [item.name.key] : [];
  });
}

function foreignNames(items: readonly (Declaration | SectionItem)[]): Inspection["foreign"] {
  return items.flatMap((item): Inspection["foreign"] => {
    if (item.kind === "model") return foreignNames(item.declarations);
    if (item.kind !== "foreign-model" && item.kind !== "foreign-function") return [];
    const name = item.foreignName.key;
    if (item.kind === "foreign-model") return [{ kind: "model", name, builtIn: BUILT_IN_MODELS.has(name) }];
    return [{ kind: "function", name, builtIn: BUILT_IN_FUNCTIONS.has(name) }];
  });
}

export function inspect({ path, text, case: caseNumber, openFiles }: InspectionRequest, disk: FileReader): Inspection {
  const shown = withOpenFiles(disk, openFiles);
  const included = new Map<string, string>();
  const files: FileReader = {
    read(name, from) {
      const file = shown.read(name, from);
      if (file && !included.has(file.path)) included.set(file.path, checksum(decodeText(file.bytes).text, []));
      return file;
    },
  };
  const cases = caseNumber ? summariseCases(path, text, files) : [];
  const chosen = caseNumber && Math.max(1, Math.min(caseNumber, cases.length));
  const code = chosen ? findModelsSection(text, chosen)?.text : text;
  const items: readonly (Declaration | SectionItem)[] = code ? parse({ path, text: code }, files).root.items : [];
  const external = new Set(externalNames(items));
  return {
    diagnostics: checkFile(path, text, files),
    cases,
    models: items
      .filter((item) => item.kind === "model")
      .map((model) => ({
        name: model.name.text,
        used: external.has(model.name.key),
        data: fieldsOf(model, "data"),
        inputs: fieldsOf(model, "input"),
        variables: [...fieldsOf(model, "output"), ...fieldsOf(model, "var")],
      })),
    sectionInputs: items
      .filter((item) => item.kind === "section-input")
      .map(({ name, source, argument }) => ({ name: name.text, help: `in place of ${source.text}(${argument})` })),
    uses: items
      .filter((item) => item.kind === "use")
      .map((use) => ({
        model: use.model.key,
        instance: use.instance.text,
        data: use.data.map(({ target, value }) => [printReference(target).toLowerCase(), printExpression(value)]),
      })),
    ownModels: chosen ? findModels(text, chosen).map(({ name }) => name) : [],
    foreign: [...new Map(foreignNames(items).map((found) => [`${found.kind} ${found.name}`, found])).values()],
    included: [...included.values()].join(),
  };
}
