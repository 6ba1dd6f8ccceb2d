import { CircleAlert, TriangleAlert } from "lucide-react";
import type { Problem } from "../../core/diagram/generated.ts";
import { describeRuntime } from "../../core/language/diagnostic.ts";
import { wordsOf } from "../canvas/state/faults.ts";

const MOST_SHOWN = 5;

export function ProblemList({ problems }: { problems: readonly Problem[] }) {
  const distinct = new Map(problems.map((problem) => [wordsOf(problem), problem]));
  return [...distinct].slice(0, MOST_SHOWN).map(([words, { severity, runtime }]) => (
    <div key={words} className={`inspector-problem inspector-${severity}`}>
      {severity === "error" ? <CircleAlert aria-hidden /> : <TriangleAlert aria-hidden />}
      <span>
        {words}
        {runtime && ` (${describeRuntime(runtime)})`}
      </span>
    </div>
  ));
}
