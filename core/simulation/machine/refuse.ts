import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { Node } from "../../language/syntax.ts";

/** Refuses the program before it runs. */
export function refuse(node: Node, code: string, message: string, hint?: string): never {
  throw new DiagnosticError(errorAt(placeOf(node.span), code, message, hint));
}
