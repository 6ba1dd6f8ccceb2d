import type { Scope } from "../scope.ts";
import type { Statement } from "../syntax.ts";
import type { Report } from "./report.ts";

/** A drawing with an error is saved with an ERROR statement whose every write begins so. */
export const DRAWING_ERROR = "Drawing error: ";

export function checkDrawingError(statement: Statement, _scope: Scope, report: Report): void {
  for (const inner of statement.kind === "error" ? statement.body : []) {
    const texts = inner.kind === "write" ? inner.items.map((item) => (item.kind === "string" ? item.value : "")) : [];
    if (!texts[0]?.startsWith(DRAWING_ERROR)) continue;
    report.error(
      inner.span,
      "drawing-error",
      `This text was saved from a drawing with an error. ${texts.join("").slice(DRAWING_ERROR.length)}`,
      "Mend the drawing and save it again; or mend the text, and remove this ERROR ... STOP.",
    );
  }
}
