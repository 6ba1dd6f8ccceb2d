// DATA and INPUT values that come with a run instead of with the text.
import { type Diagnostic, DiagnosticError, errorAt, placeInFile } from "../../language/diagnostic.ts";
import { parseExpression } from "../../language/parser/parse.ts";
import type { CheckedModel, CheckedSection } from "../../language/program.ts";
import { placeOf } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Binding, Expression, Use } from "../../language/syntax.ts";

type Kind = "data" | "input";

/** Messages name such a text as `--data gain`, in place of a file. */
function parsed(label: string, text: string): Expression {
  const { expression, diagnostics } = parseExpression({ path: label, text });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error || !expression) throw new DiagnosticError(error ?? diagnostics[0]);
  return expression;
}

function namesOf(model: CheckedModel, kind: Kind): string[] {
  return [...model.elements.values()].filter((symbol) => symbol.kind === kind).map(({ name }) => name.text);
}

/** `name` is `x`, `x[2]` or `x[1..3]`. Throws a DiagnosticError if the model has no such element. */
export function bindingOf(model: CheckedModel, kind: Kind, name: string, text: string): Binding {
  const label = `--${kind} ${name}`;
  const target = parsed(label, name);
  if (target.kind !== "reference" || model.elements.get(target.name.key)?.kind !== kind) {
    const names = namesOf(model, kind);
    const written = target.kind === "reference" ? target.name.text : name;
    const hint =
      didYouMean(written, names) ?? (names.length > 0 ? `It has: ${names.slice(0, 20).join(", ")}.` : "It has none.");
    const message = `${model.name.text} has no ${kind.toUpperCase()} "${written}".`;
    throw new DiagnosticError(errorAt(placeInFile(label), `unknown-${kind}`, message, hint));
  }
  const value = parsed(label, text);
  return { span: value.span, target, value };
}

/** One error for each DATA or INPUT that has neither a value nor a default. */
export function missingValues(model: CheckedModel, kind: Kind, bindings: readonly Binding[]): Diagnostic[] {
  const given = new Set(bindings.map(({ target }) => target.name.key));
  return [...model.elements.values()]
    .filter(
      (symbol) =>
        symbol.kind === kind && !given.has(symbol.name.key) && symbol.declarations.some(({ value }) => !value),
    )
    .map(({ name }) => {
      const example = kind === "data" ? `--data ${name.text}=1` : `--input '${name.text}=sin(2*pi*50*t)'`;
      const message = `The ${kind.toUpperCase()} "${name.text}" has no value and no default.`;
      return errorAt(
        placeOf(name.span),
        `missing-${kind}`,
        message,
        `Give it one for this run; on the command line, like ${example}.`,
      );
    });
}

/** The section with DATA such as `r1.level` given anew. Throws a DiagnosticError for a name that it does not have. */
export function withInstanceData(section: CheckedSection, data: Readonly<Record<string, string>>): CheckedSection {
  const exec = [...section.model.exec];
  for (const [path, text] of Object.entries(data)) {
    const [, instance = "", name] = /^\s*(\w+)\.(?!\.)(.*)$/.exec(path) ?? [];
    const at = exec.findIndex((use) => use.kind === "use" && use.instance.key === instance.toLowerCase());
    const use = exec[at] as Use | undefined;
    const model = use && section.model.models.get(use.model.key);
    if (!use || model?.kind !== "model") {
      const names = exec.flatMap((other) => (other.kind === "use" ? [other.instance.text] : []));
      const hint =
        didYouMean(instance, names) ?? `Name a DATA as INSTANCE.NAME. The instances are: ${names.join(", ")}.`;
      throw new DiagnosticError(
        errorAt(placeInFile(`--data ${path}`), "unknown-data", `"${path}" is no DATA of an instance.`, hint),
      );
    }
    exec[at] = { ...use, data: [...use.data, bindingOf(model, "data", name, text)] };
  }
  return { ...section, model: { ...section.model, exec } };
}
