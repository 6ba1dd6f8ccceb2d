import { DiagnosticError, errorAt } from "../diagnostic.ts";
import { placeOf, type Span } from "../source.ts";

/** A mistake that spoils one piece; reading goes on after it. */
export function parseError(span: Span, code: string, message: string, hint?: string): DiagnosticError {
  return new DiagnosticError(errorAt(placeOf(span), code, message, hint));
}

/** Ends the whole parse: the text is past a limit. */
export class LimitError extends DiagnosticError {
  constructor(span: Span, code: string, message: string, hint?: string) {
    super(errorAt(placeOf(span), code, message, hint));
  }
}
