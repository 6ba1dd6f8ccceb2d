// Sorts the `data` of a run into $PARAMETER symbols and the DATA of instances.

import type { DataCase } from "../../atp/case/read-case.ts";
import { parameterKey } from "../../atp/deck/parameters.ts";
import { DiagnosticError, errorAt, placeInFile } from "../../language/diagnostic.ts";
import { parseExpression } from "../../language/parser/parse.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { ComponentRequest } from "../../simulation/engine-types.ts";
import { evaluateConstant } from "../../simulation/evaluate.ts";

type Data = Readonly<Record<string, string>>;

const isPath = (name: string): boolean => /^\s*\w+\.(?!\.)/.test(name);

function constantOf(name: string, text: string): number {
  const { expression, diagnostics } = parseExpression({ path: `--data ${name}`, text });
  if (!expression) throw new DiagnosticError(diagnostics[0]);
  return evaluateConstant(expression);
}

/** The entries that name no instance, by `parameterKey`. Throws a DiagnosticError. */
export function parameterValues(data: Data): Map<string, number> {
  const entries = Object.entries(data).filter(([name]) => !isPath(name));
  return new Map(entries.map(([name, text]) => [parameterKey(name.trim()), constantOf(name, text)]));
}

/** The entries that name an instance. Throws a DiagnosticError if another names no symbol of the case. */
export function instanceData(data: Data, { expanded }: DataCase): Data {
  const { defined } = expanded.parameters;
  for (const name of Object.keys(data)) {
    const key = parameterKey(name.trim());
    if (isPath(name) || defined.has(key) || key === "KNT") continue;
    const hint = didYouMean(key, defined.keys()) ?? "The DATA of a model is named INSTANCE.NAME.";
    const message = `The case has no $PARAMETER symbol "${name}".`;
    throw new DiagnosticError(errorAt(placeInFile(`--data ${name}`), "unknown-data", message, hint));
  }
  return Object.fromEntries(Object.entries(data).filter(([name]) => isPath(name)));
}

/** Gives type-94 components their entries, and returns the others. Throws a DiagnosticError. */
export function withComponentData(
  requests: readonly ComponentRequest[],
  data: Data,
): { components: ComponentRequest[]; rest: Data } {
  const rest = new Map(Object.entries(data));
  const components = requests.map((request) => {
    const prefix = `${request.instance.toLowerCase()}.`;
    const own = Object.entries(data).filter(([name]) => name.toLowerCase().startsWith(prefix));
    for (const [name] of own) rest.delete(name);
    const values = own.map(
      ([name, text]) => [name.slice(prefix.length).toLowerCase(), constantOf(name, text)] as const,
    );
    return { ...request, data: new Map([...request.data, ...values]) };
  });
  return { components, rest: Object.fromEntries(rest) };
}
