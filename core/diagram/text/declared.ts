// What a diagram's own declarations hold, so that generated text neither repeats nor upsets them.
import { declarationsIn, memoised, widthOf } from "../../blocks/parse-cache.ts";
import type { HistoryTarget } from "../../language/syntax.ts";
import { targetsOf, walkStatements } from "../../language/walk.ts";
import { plainLines } from "./lines.ts";

/** Names are in lower case. */
export interface Declared {
  lines: string[];
  error?: string;
  /** Every element and function. */
  names: Set<string>;
  /** The width of each VAR; 0 for bounds that a wire cannot have. */
  variables: Map<string, number>;
  /** CONST and DATA that are no arrays. */
  constants: Set<string>;
  outputs: Set<string>;
  models: Set<string>;
  hasInputs?: boolean;
  /** Names with a history, and names that have a history or are set in INIT. */
  histories: Set<string>;
  started: Set<string>;
  /** Names whose integral is given a value. */
  integrated: Set<string>;
}

export const declaredIn = memoised((text): Declared => {
  const { declarations, error } = text.trim() ? declarationsIn(text) : { declarations: [], error: undefined };
  const declared: Declared = {
    lines: error ? [] : plainLines(text),
    error,
    names: new Set(),
    variables: new Map(),
    constants: new Set(),
    outputs: new Set(),
    models: new Set(),
    histories: new Set(),
    started: new Set(),
    integrated: new Set(),
  };
  const history = ({ reference, integral }: HistoryTarget): void => {
    for (const set of integral ? [declared.integrated] : [declared.histories, declared.started]) {
      set.add(reference.name.key);
    }
  };
  for (const declaration of declarations) {
    switch (declaration.kind) {
      case "var":
      case "const":
      case "data":
      case "input": {
        const { key } = declaration.reference.name;
        const width = declared.names.has(key) ? 0 : (widthOf(declaration.reference) ?? 0);
        if (declaration.kind === "var") declared.variables.set(key, width);
        else if (declaration.kind === "input") declared.hasInputs = true;
        else if (width === 1) declared.constants.add(key);
        declared.names.add(key);
        break;
      }
      case "output":
        declared.outputs.add(declaration.reference.name.key);
        break;
      case "history":
        history(declaration.target);
        break;
      case "init":
        walkStatements(declaration.body, (statement) => {
          for (const target of targetsOf(statement)) declared.started.add(target.name.key);
          if (statement.kind === "histdef") history(statement.target);
          if (statement.kind === "integral-reset") declared.integrated.add(statement.operand.name.key);
        });
        break;
      case "model":
      case "external-model":
      case "foreign-model":
        declared.models.add(declaration.name.key);
        break;
      case "exec":
        return { ...declaredIn(""), error: "EXEC is made from the blocks. Put statements in a Statements block." };
      default:
        if ("name" in declaration) declared.names.add(declaration.name.key);
    }
  }
  return declared;
});
