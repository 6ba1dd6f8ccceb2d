import { LIBRARY_NAMES } from "../libraries.ts";
import { PREDEFINED_CONSTANTS, PREDEFINED_FUNCTIONS, PREDEFINED_VARIABLES, SECTION_SOURCES } from "../predefined.ts";
import type { CheckedModel, ElementSymbol } from "../program.ts";
import { allModels, calleeOf, type Definition, instancesOf, type Scope, visibleValues, withLocals } from "../scope.ts";
import { type Span, textOf } from "../source.ts";
import type { Use } from "../syntax.ts";
import { walkStatements } from "../walk.ts";
import { type ModelsDocument, touches } from "./document.ts";
import { describeDefinition, describePredefined } from "./hover.ts";
import { type Help, KEYWORD_HELP } from "./keyword-help.ts";
import { DECLARATION_SNIPPETS, SECTION_SNIPPETS, STATEMENT_SNIPPETS } from "./snippets.ts";

export interface Completion {
  label: string;
  /** What kind of thing it is, in a word. */
  detail?: string;
  /** Defined by the user, and so the likelier choice. */
  own?: boolean;
  /** What to insert in place of the label; see snippets.ts. */
  snippet?: string;
  describe(): Help | undefined;
}

/** Where an offset lies. With no scope, it is outside every model and section. */
interface CompletionContext {
  scope?: Scope;
  inBody?: boolean;
  use?: Use;
}

/** What could be typed at an offset, and where the word that it would replace begins. */
export function completionsAt(document: ModelsDocument, offset: number): { from: number; options: Completion[] } {
  const { text } = document.source;
  const line = text.slice(Math.max(text.lastIndexOf("\n", offset - 1) + 1, offset - 200), offset);
  const library = /^\$include[\s,]+([\w.-]*)$/i.exec(line);
  if (library) return { from: offset - library[1].length, options: words(LIBRARY_NAMES) };
  const from = offset - (/\w*$/.exec(line)?.[0].length ?? 0);
  const before = line.slice(0, line.length - (offset - from));
  const inText = document.tokens.some(
    ({ token }) => token.type !== "word" && token.start < offset && offset <= token.end,
  );
  const namesNewThing = /\b(model|function|procedure|as|for)\s+$/i.test(before);
  if (inText || namesNewThing || /\d/.test(text.slice(from, offset)[0] ?? "")) return { from, options: [] };
  return { from, options: optionsAfter(before, contextAt(document, offset), document, from) };
}

function optionsAfter(
  before: string,
  { scope, inBody, use }: CompletionContext,
  document: ModelsDocument,
  offset: number,
): Completion[] {
  if (!scope) return snippets(SECTION_SNIPPETS).slice(0, 1);
  const { model } = scope;
  if (/\buse\s+$/i.test(before))
    return Array.from(model.models.values(), (each) => own({ kind: "model", name: each.name, model: each }));
  if (/\buse\s+\w+\s+$/i.test(before)) return words(["AS"]);
  const listWord = lastListWord(document, offset);
  if (use) return inUse(before, listWord, scope, calleeOf(model, use));
  if (!model.syntax) return inSection(before, listWord, model);
  if (/\{\s*$|\{[^}(]*,\s*$/.test(before))
    return words(inBody ? ["min", "max", "dmin", "dmax"] : [listWord === "const" ? "val" : "dflt"]);
  if (/\|\s*$/.test(before)) return Array.from(visibleValues(scope), own);
  const startsStatement = /(^|;|\b(then|else|do|exec|init))\s*$/i.test(before);
  if (inBody && startsStatement) return atStatement(scope);
  if (inBody || /:[^}]*$|\[[^\]]*$/.test(before)) return inExpression(scope);
  const names = listWord === "output" || listWord === "history" ? elements(model, () => true) : [];
  if (/\b(function|model)\s+\w+\s+$/i.test(before)) return words(["POINTLIST", "FOREIGN", "EXTERNAL"]);
  if (before.trim()) return names;
  return [
    ...names,
    ...snippets(DECLARATION_SNIPPETS),
    ...words(["DATA", "INPUT", "OUTPUT", "VAR", "HISTORY", "MODEL", "ENDMODEL"]),
  ];
}

function contextAt(document: ModelsDocument, offset: number): CompletionContext {
  // A block that is not closed yet reaches to the cursor.
  const holds = (span: Span, closer: string): boolean =>
    span.source === document.source &&
    span.start <= offset &&
    (offset < span.end || !textOf(span).slice(-12).toLowerCase().includes(closer));
  const models = allModels(document.program).filter(({ span }) => holds(span, "endmodel"));
  const model = models.sort((a, b) => a.span.start - b.span.start).at(-1);
  if (!model) return {};
  let scope: Scope = { model, part: "exec" };
  const declaration = model.syntax?.declarations.findLast(
    ({ span }) => span.source === document.source && span.start <= offset,
  );
  const body =
    declaration && "body" in declaration && holds(declaration.span, `end${declaration.kind.slice(0, 4)}`)
      ? declaration.body
      : undefined;
  if (declaration?.kind === "procedure" && body) scope = withLocals(scope, "parameter", declaration.parameters);
  if (declaration?.kind === "function" && touches(document, declaration.span, offset)) {
    scope = withLocals(
      scope,
      "parameter",
      declaration.parameters.map(({ name }) => name),
    );
  }
  let use: Use | undefined;
  walkStatements(model.syntax ? (body ?? []) : model.exec, (statement) => {
    if (statement.kind === "use" && holds(statement.span, "enduse")) use = statement;
    if (statement.kind !== "for" || !holds(statement.span, "endfor")) return;
    scope = withLocals(
      scope,
      "loop-variable",
      statement.heads.map(({ variable }) => variable),
    );
  });
  return { scope, inBody: Boolean(body), use };
}

function lastListWord({ tokens }: ModelsDocument, offset: number): string | undefined {
  const opens = /^(const|data|input|output|var|history|record|use|model|function|endexec|endinit|enduse)$/;
  return tokens.findLast(({ token, terminal }) => token.end <= offset && opens.test(terminal))?.terminal;
}

function inUse(
  before: string,
  clause: string | undefined,
  scope: Scope,
  callee: CheckedModel | undefined,
): Completion[] {
  const onRight = /:=(?!.*\b(data|input|output|history)\s)/i.test(before);
  if (/\[[^\]]*$/.test(before) || (onRight && clause !== "output")) return inExpression(scope);
  if (onRight) return elements(callee, ({ output }) => output);
  const targets =
    clause === "output"
      ? elements(scope.model, ({ kind }) => kind === "var")
      : elements(callee, ({ kind }) => (clause === "history" ? kind === "var" || kind === "input" : kind === clause));
  return before.trim() ? targets : [...targets, ...words(["DATA", "INPUT", "OUTPUT", "HISTORY", "TIMESTEP", "ENDUSE"])];
}

function inSection(before: string, listWord: string | undefined, section: CheckedModel): Completion[] {
  if (/\{\s*$/.test(before)) {
    return Array.from(SECTION_SOURCES, ([label, help]) => ({
      label,
      snippet: `${label}(#{})`,
      describe: () => ({ signature: `${label}(name)`, help }),
    }));
  }
  const keywords = before.trim()
    ? []
    : [...snippets(SECTION_SNIPPETS), ...words(["INPUT", "OUTPUT", "VAR", "ENDMODELS"])];
  if (listWord !== "record") return keywords;
  let within: CheckedModel | undefined = section;
  for (const step of (/[\w.[\]]*$/.exec(before)?.[0] ?? "").split(".").slice(0, -1)) {
    const use: Use | undefined = instancesOf(within).get(step.replace(/\[.*/, "").toLowerCase());
    within = use && calleeOf(within, use);
    if (!within) return [];
  }
  const instances = Array.from(instancesOf(within).values(), (use) =>
    own({ kind: "instance", name: use.instance, use }),
  );
  return [...instances, ...elements(within, () => true), ...keywords];
}

function atStatement({ model }: Scope): Completion[] {
  return [
    ...elements(model, ({ kind }) => kind === "var"),
    ...Array.from(model.procedures.values(), (declaration) =>
      own({ kind: "procedure", name: declaration.name, declaration }),
    ),
    ...snippets(STATEMENT_SNIPPETS),
    ...words("ELSE ELSIF ENDIF ENDFOR ENDWHILE DO REDO ENDDO ENDCOMBINE ENDINIT ENDEXEC".split(" ")),
  ];
}

function inExpression(scope: Scope): Completion[] {
  return [
    ...Array.from(visibleValues(scope), own),
    ...Array.from(scope.model.functions.values(), (declaration) =>
      own({ kind: "function", name: declaration.name, declaration }),
    ),
    ...[...PREDEFINED_VARIABLES.keys(), ...PREDEFINED_CONSTANTS.keys()].map((label) => ({
      label,
      detail: "predefined",
      describe: () => describePredefined(label),
    })),
    ...[...PREDEFINED_FUNCTIONS]
      .filter(([label]) => label !== "and" && label !== "or")
      .map(([label, help]) => ({ label, detail: "function", snippet: `${label}(#{})`, describe: () => help })),
    ...words("AND OR NOT MOD THEN DO TO BY ELSE ENDIF ENDFOR sum derivpol".split(" ")),
  ];
}

function own(definition: Definition): Completion {
  const { kind, name } = definition;
  const detail = kind === "element" ? definition.element.kind.toUpperCase() : kind.replace("-", " ");
  const snippet = kind === "function" || kind === "procedure" ? `${name.text}(#{})` : undefined;
  return { label: name.text, detail, own: true, snippet, describe: () => describeDefinition(definition) };
}

function elements(model: CheckedModel | undefined, wanted: (element: ElementSymbol) => boolean): Completion[] {
  if (!model) return [];
  return [...model.elements.values()]
    .filter(wanted)
    .map((element) => own({ kind: "element", name: element.name, element, model }));
}

function words(labels: readonly string[]): Completion[] {
  return labels.map((label) => ({ label, describe: () => KEYWORD_HELP.get(label.toLowerCase().split(" ")[0]) }));
}

function snippets(table: ReadonlyMap<string, string>): Completion[] {
  return words([...table.keys()]).map((word) => ({ ...word, snippet: table.get(word.label) }));
}
