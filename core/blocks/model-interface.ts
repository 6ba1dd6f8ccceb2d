// The ports and parameters of a model that is given as text.
import { analyse } from "../language/checks/analyse.ts";
import { parse } from "../language/parser/parse.ts";
import { printExpression, printReference } from "../language/print.ts";
import { lineStarts, positionAt } from "../language/source.ts";
import type { ElementDeclaration, Expression, Model, Reference } from "../language/syntax.ts";
import { firstError, memoised } from "./parse-cache.ts";

export interface InterfaceItem {
  name: string;
  reference: Reference;
  /** As declared, with any bounds. */
  declared: string;
  value?: Expression;
  default: string;
  /** The comment on its line. */
  help: string;
}

export interface ModelInterface {
  name: string;
  data: InterfaceItem[];
  inputs: InterfaceItem[];
  outputs: InterfaceItem[];
  error?: string;
}

const parsed = memoised((text) => parse({ path: "", text }));

/** The names of the outermost models in a text. */
export function modelsIn(text: string): string[] {
  return parsed(text).root.items.flatMap((item) =>
    item.kind === "model" || item.kind === "foreign-model" ? item.name.text : [],
  );
}

function commentAfter({ span: { source, end } }: ElementDeclaration): string {
  const next = lineStarts(source)[positionAt(source, end).line] ?? source.text.length;
  return /--+(.*)/.exec(source.text.slice(end, next))?.[1].trim() ?? "";
}

function itemsOf({ declarations }: Model, kind: "data" | "input" | "output"): InterfaceItem[] {
  const elements = declarations.filter((item): item is ElementDeclaration => "reference" in item);
  const helps = new Map(
    elements.map((item) => [item.reference.name.key, commentAfter(item)] as const).filter(([, help]) => help),
  );
  return elements.flatMap((item) => {
    const { reference, value } = item;
    if (item.kind !== kind) return [];
    const help = commentAfter(item) || (helps.get(reference.name.key) ?? "");
    return [
      {
        name: reference.name.text,
        reference,
        declared: printReference(reference),
        value,
        default: value ? printExpression(value) : "",
        help,
      },
    ];
  });
}

/** The last model in a text; the others are there to serve it. */
export function modelIn(text: string): Model | undefined {
  const { root } = parsed(text);
  const models = root.items.filter((item) => item.kind === "model");
  const external = new Set(
    models.flatMap(({ declarations }) =>
      declarations.flatMap((item) => (item.kind === "external-model" ? item.name.key : [])),
    ),
  );
  return root.kind === "file" ? (models.findLast(({ name }) => !external.has(name.key)) ?? models.at(-1)) : undefined;
}

export const interfaceOf = memoised((text): ModelInterface => {
  const [model, { diagnostics }] = [modelIn(text), parsed(text)];
  const error = firstError(diagnostics) ?? (model ? undefined : "It must hold a MODEL … ENDMODEL.");
  if (!model) return { name: "script", data: [], inputs: [], outputs: [], error };
  return {
    name: model.name.text,
    data: itemsOf(model, "data"),
    inputs: itemsOf(model, "input"),
    outputs: itemsOf(model, "output"),
    error,
  };
});

/** The first mistake in a text of models, of its grammar or of its meaning. */
export const firstModelError = memoised(
  (text) => interfaceOf(text).error ?? firstError(analyse({ path: "", text }).diagnostics),
);
