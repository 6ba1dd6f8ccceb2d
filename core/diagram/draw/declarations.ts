// The declarations of a drawn model: its DATA, and the text of whatever no block stands for.

import { append } from "../../algorithms/lists.ts";
import { declarationsIn } from "../../blocks/parse-cache.ts";
import { printDeclaration, printExpression, printReference } from "../../language/print.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Declaration, ForeignModel, HistoryDeclaration, SectionItem } from "../../language/syntax.ts";
import { walkStatements } from "../../language/walk.ts";
import type { DataParameter } from "../document.ts";
import { commentLines } from "../text/lines.ts";
import { isSafeName } from "../text/names.ts";
import { checkExpression, type KnownNames } from "../text/parameters.ts";
import { folded } from "./canonical.ts";
import { commentsIn, verbatim, wordsOf } from "./comments.ts";
import type { ModelParts } from "./model-parts.ts";

export type DeclarationItem = Declaration | SectionItem;
export type AnyModel = CheckedModel | ForeignModel;

export const declarationKey = (declaration: DeclarationItem): string => folded(printDeclaration(declaration));

export function wordsAt(modelParts: ModelParts, node: DeclarationItem): string {
  const { above, inside, beside } = modelParts.nodeComments(node);
  return wordsOf(above, inside, beside).join(" ").replace(/\s+/g, " ").trim();
}

/** With the comments above it. */
export function modelText(model: AnyModel): string {
  const syntax = model.kind === "model" ? model.syntax : model;
  const above = commentsIn(model.span, true).filter(({ start }) => start < model.span.start);
  return [
    ...commentLines(wordsOf(above).join("\n")),
    syntax ? verbatim(syntax, () => printDeclaration(syntax)) : "",
  ].join("\n");
}

/** The models that a model's text names as EXTERNAL, at any depth, and does not itself hold. */
function externalsOf(model: AnyModel): AnyModel[] {
  if (model.kind !== "model") return [];
  const own = new Set(model.syntax?.declarations);
  const isOwn = (inner: AnyModel): boolean => own.has((inner.kind === "model" ? inner.syntax : inner) as Declaration);
  const inner = [...model.models.values()];
  return [...inner, ...inner.filter(isOwn).flatMap(externalsOf)].filter((other) => !isOwn(other));
}

/** The models with all that they need beside them. */
export function withExternals(models: Iterable<AnyModel>): Set<AnyModel> {
  const all = new Set(models);
  for (const model of all) for (const external of externalsOf(model)) all.add(external);
  return all;
}

/** Keeps track of the declarations that blocks and DATA have taken over. */
export class Declarations {
  readonly taken = new Set<DeclarationItem>();
  readonly data: DataParameter[] = [];
  readonly constants: KnownNames;
  /** Every VAR stays where it is declared. */
  keepOrder = false;
  private readonly modelParts: ModelParts;
  private readonly histories = new Map<string, HistoryDeclaration[]>();

  constructor(modelParts: ModelParts) {
    this.modelParts = modelParts;
    const { model, varying } = modelParts;
    this.constants = this.namesBesides(varying);
    for (const history of model.histories)
      append(this.histories, `${history.target.integral} ${history.target.reference.name.key}`, history);
    walkStatements(model.init, (statement) => {
      if (statement.kind === "histdef")
        this.histories.delete(`${statement.target.integral} ${statement.target.reference.name.key}`);
      if (statement.kind === "integral-reset") this.histories.delete(`true ${statement.operand.name.key}`);
    });
  }

  private namesBesides(excluded: { has(key: string): boolean }): KnownNames {
    const { elements, functions } = this.modelParts.model;
    return new Map(
      [...elements.keys(), ...functions.keys()].flatMap((key) => (excluded.has(key) ? [] : [[key, undefined]])),
    );
  }

  unwired(): KnownNames {
    return this.namesBesides(this.modelParts.wired);
  }

  takeData(): void {
    for (const { kind, declarations } of this.modelParts.model.elements.values()) {
      const [declaration] = declarations;
      const { reference } = declaration;
      const value = declaration.value ? printExpression(declaration.value) : "";
      if (kind !== "data") continue;
      const fits = declarations.length === 1 && isSafeName(reference.name.text);
      if (!fits || (value && checkExpression(value, this.constants)) || /[(),]/.test(printReference(reference))) return;
      const [, help, unit] = /^(.*?)\s*(?:\[([^[\]]+)\])?$/.exec(wordsAt(this.modelParts, declaration)) ?? [];
      this.data.push({ name: printReference(reference), value, ...(unit && { unit }), ...(help && { help }) });
      this.taken.add(declaration);
    }
  }

  takeHistory = (key: string, integral: boolean): string => {
    const [history, another] = this.histories.get(`${integral} ${key}`) ?? [];
    if (!history?.value || another || this.taken.has(history) || wordsAt(this.modelParts, history)) return "";
    const value = printExpression(history.value);
    if (history.target.reference.index || checkExpression(value, this.constants) || value.includes("[")) return "";
    this.taken.add(history);
    return value;
  };

  /** The VAR of a wire needs no declaration, unless that has a comment. */
  isImplied(declaration: DeclarationItem): boolean {
    return (
      !this.keepOrder &&
      declaration.kind === "var" &&
      this.modelParts.wired.has(declaration.reference.name.key) &&
      !wordsAt(this.modelParts, declaration)
    );
  }

  /** The text of `kept`, in their order, and then of `models`. */
  text(kept: DeclarationItem[], models: Iterable<AnyModel>): string {
    let keyword = "";
    const lines = kept.flatMap((declaration) => {
      const { above, inside, beside } = this.modelParts.nodeComments(declaration);
      const isList = "reference" in declaration || declaration.kind === "history";
      const printed = (): string => printDeclaration(declaration);
      const isShort = isList || "value" in declaration || declaration.kind === "timestep";
      let text = isShort ? printed() : verbatim(declaration, printed);
      const first = isList ? text.slice(0, text.indexOf(" ")) : "";
      if (isList && first === keyword) text = " ".repeat(first.length) + text.slice(first.length);
      keyword = first;
      const remark = commentLines(wordsOf(isShort ? inside : [], beside).join(" "));
      return [...commentLines(wordsOf(above).join("\n")), [text, ...remark].join("  ")];
    });
    return [...lines, ...Array.from(models, modelText)].join("\n");
  }
}

/** The declarations in a diagram's own text. */
export function keysIn(text: string | undefined): Set<string> {
  return new Set(declarationsIn(text ?? "").declarations.map(declarationKey));
}
