// What must be said right beside a value or a result, lest it mislead.
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { useTabState } from "../documents/tab.ts";
import { showPanel } from "../workbench/panels.ts";
import "./runs.css";

/** A line above a plot. */
export function Note({ children }: { children: ReactNode }) {
  return (
    <div className="result-note" role="note">
      <TriangleAlert aria-hidden />
      <span>{children}</span>
    </div>
  );
}

/** The warnings that only running brought to light. Those of the check are in the list of problems already. */
export function RunWarnings({ diagnostics = [] }: { diagnostics?: readonly Diagnostic[] }) {
  const checked = useTabState((state) => state.inspection?.diagnostics);
  const known = new Set(checked?.map(({ code }) => code));
  const warnings = diagnostics.filter(({ severity, code }) => severity === "warning" && !known.has(code));
  const [first, ...others] = new Set(warnings.map(({ message }) => message));
  if (!first || !checked) return null;
  return (
    <Note>
      {first}{" "}
      {others.length > 0 && (
        <button type="button" className="link" title={others.join("\n")} onClick={() => showPanel("problems")}>
          and {others.length} more
        </button>
      )}
    </Note>
  );
}

/** Under a field whose value stands in for a default. */
export function OverrideNote({ children, onUndo }: { children: ReactNode; onUndo?(): void }) {
  return (
    <div className="override-note">
      {children}{" "}
      {onUndo && (
        <button type="button" className="link" onClick={onUndo}>
          Restore it
        </button>
      )}
    </div>
  );
}
