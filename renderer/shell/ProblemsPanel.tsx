import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { KeyboardEvent } from "react";
import { byId } from "../../core/diagram/document.ts";
import { describeRuntime } from "../../core/language/diagnostic.ts";
import { fileNameOf } from "../../core/text/file-names.ts";
import { revealProblem } from "../actions/reveal.ts";
import { EmptyState } from "../controls/layout.tsx";
import { type ListedProblem, problemsOf } from "../documents/problems.ts";
import { contentOf, pathOf, type TabState, useTab, useTabState } from "../documents/tab.ts";

const MOST_ROWS = 500;

export function ProblemsBadge() {
  const { all, errors } = useTabState(problemsOf);
  return all.length ? <span className={`badge ${errors ? "badge-error" : "badge-warning"}`}>{all.length}</span> : null;
}

function whereIs(state: TabState, { file, range, diagram, block }: ListedProblem): string {
  const blocks = byId(contentOf(state).drawn?.drawing.diagrams ?? [], diagram ?? "")?.blocks ?? [];
  const line = `line ${range.start.line}`;
  return byId(blocks, block ?? "")?.name ?? (file === pathOf(state) ? line : `${fileNameOf(file)}, ${line}`);
}

function moveWithArrows(event: KeyboardEvent<HTMLButtonElement>): void {
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const row = event.currentTarget.parentElement;
  (event.key === "ArrowDown" ? row?.nextElementSibling : row?.previousElementSibling)?.querySelector("button")?.focus();
}

export function ProblemsPanel() {
  const tab = useTab();
  const { all } = useTabState(problemsOf);
  if (!all.length) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Mistakes appear here as you draw or type, and so does whatever ends a run. Press F5 to run.
      </EmptyState>
    );
  }
  return (
    <ul className="problems" aria-label="Problems">
      {all.slice(0, MOST_ROWS).map((problem, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a problem has no identity but its place in the list
        <li key={at}>
          <button
            type="button"
            className={`problem problem-${problem.severity}`}
            onClick={() => revealProblem(tab, problem)}
            onKeyDown={moveWithArrows}
          >
            {problem.severity === "error" ? (
              <CircleX role="img" aria-label="Error" />
            ) : (
              <TriangleAlert role="img" aria-label="Warning" />
            )}
            <span className="problem-place truncate">{whereIs(tab.getState(), problem)}</span>
            <span className="problem-text">
              {problem.message}
              {problem.runtime && ` (${describeRuntime(problem.runtime)})`}
              {problem.hint && <span className="muted"> {problem.hint}</span>}
            </span>
            <span className="problem-code">{problem.code}</span>
          </button>
        </li>
      ))}
      {all.length > MOST_ROWS && <li className="problem muted">and {all.length - MOST_ROWS} more</li>}
    </ul>
  );
}
