import { useState } from "react";
import { signalsOf } from "../../core/sweep/measures.ts";
import type { Plan } from "../../core/sweep/plan.ts";
import type { RunResult } from "../../core/sweep/sweep-types.ts";
import { formatEngineering } from "../../core/waveforms/engineering.ts";
import { Button } from "../controls/Button.tsx";
import { showNumber } from "../runs/numbers.ts";
import { Swatch } from "../scope/plot/Swatch.tsx";
import { wordsOf } from "../studies/StudyParts.tsx";
import { lookOf } from "./figures.ts";
import { hasFailed } from "./sweep-state.ts";

const PAGE_ROWS = 300;

function Row({ plan, result }: { plan: Plan; result: RunResult }) {
  const varied = plan.valuesOf(result.run);
  const fault = result.diagnostics.find(({ severity }) => severity === "error");
  return (
    <tr>
      <th scope="row">
        <Swatch {...lookOf(result.run, plan.count)} /> {result.run + 1}
      </th>
      {plan.varied.map(({ name }, k) => (
        <td key={name} className="sweep-varied">
          {showNumber(varied[k], 6)}
        </td>
      ))}
      {hasFailed(result) ? (
        <td colSpan={plan.measures.length} className="sweep-failure">
          Failed: {fault && wordsOf(fault)}
        </td>
      ) : (
        plan.measures.map(({ text, measurement }, k) => (
          <td key={text}>
            {measurement.unit ? formatEngineering(result.values[k], measurement.unit) : showNumber(result.values[k], 5)}
          </td>
        ))
      )}
    </tr>
  );
}

export function ResultTable({ plan, results }: { plan: Plan; results: readonly RunResult[] }) {
  const [shown, setShown] = useState(PAGE_ROWS);
  /** A column's place among the varied values and then the measures. */
  const [order, setOrder] = useState<{ column: number; sign: number }>();
  const namesSignals = signalsOf(plan.measures).length > 1;
  const headings = [
    ...plan.varied.map(({ name }) => name),
    ...plan.measures.map(({ measurement, signal }) => measurement.label + (namesSignals ? ` ${signal}` : "")),
  ];
  const keyOf = ({ run, values }: RunResult): number => {
    if (!order) return run;
    const key = order.sign * (plan.valuesOf(run)[order.column] ?? values[order.column - plan.varied.length]);
    return Number.isNaN(key) ? Number.MAX_VALUE : key;
  };
  const rows = results.map((result) => ({ result, key: keyOf(result) })).sort((a, b) => a.key - b.key);
  const sortBy = (column: number): void =>
    setOrder(order?.column !== column ? { column, sign: 1 } : order.sign > 0 ? { column, sign: -1 } : undefined);
  return (
    <div className="sweep-table">
      <table aria-label="Results of the sweep">
        <thead>
          <tr>
            <th scope="col">Run</th>
            {headings.map((heading, column) => (
              <th
                key={heading}
                scope="col"
                aria-sort={order?.column !== column ? undefined : order.sign > 0 ? "ascending" : "descending"}
              >
                <button type="button" onClick={() => sortBy(column)}>
                  {heading}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map(({ result }) => (
            <Row key={result.run} plan={plan} result={result} />
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + PAGE_ROWS)}>
          Show more of the {rows.length} rows
        </Button>
      )}
    </div>
  );
}
