import { ClipboardCopy } from "lucide-react";
import { formatEngineering } from "../../core/waveforms/engineering.ts";
import { MEASUREMENTS } from "../../core/waveforms/measurements.ts";
import { valueAt } from "../../core/waveforms/signal.ts";
import type { SignalInterval } from "../../core/waveforms/signal-interval.ts";
import { csvCell } from "../../core/waveforms/write-csv.ts";
import { IconButton } from "../controls/Button.tsx";
import { notify } from "../controls/notices.tsx";
import type { Cursors, Range, Trace } from "./plot/plot-types.ts";
import { Swatch } from "./plot/Swatch.tsx";
import { useAnalysis } from "./use-analysis.ts";

const OF_ANY_AXIS = ["min", "max", "mean", "rms"];
const OF_STEPS = ["rise_time", "overshoot", "settling_time"];
const SHOWN = MEASUREMENTS.filter(({ name }) => [...OF_ANY_AXIS, "frequency", ...OF_STEPS].includes(name));

function measureAll(interval: SignalInterval): Map<string, number> {
  const values = new Map(SHOWN.map(({ name, of }) => [name, of(interval)]));
  // Of a signal that does not settle, such as a sine, these would be accidents of where the cursors stand.
  if (Number.isNaN(values.get("settling_time"))) for (const name of OF_STEPS) values.set(name, NaN);
  return values;
}

interface MeasurementTableProps {
  traces: readonly Trace[];
  cursors: Cursors;
  range: Range;
  isTime: boolean;
  /** Under the plots there is a row for each trace; beside them, a column. */
  isUnder: boolean;
}

/** Each trace's values at the cursors, and its measurements between them. */
export function MeasurementTable({ traces, cursors, range, isTime, isUnder }: MeasurementTableProps) {
  const { results, isStale } = useAnalysis(traces, range, measureAll, 250_000);
  const [atA, atB] = cursors.map((x) => traces.map(({ signal }) => valueAt(signal, x)));
  const quantities = [
    { label: "At A", values: atA },
    { label: "At B", values: atB },
    { label: "B − A", values: atB.map((value, column) => value - atA[column]) },
    ...SHOWN.filter(({ name }) => isTime || OF_ANY_AXIS.includes(name)).map((measurement) => ({
      ...measurement,
      values: traces.map(({ key }) => results.get(key)?.get(measurement.name) ?? NaN),
    })),
  ].map((row) => ({ help: undefined, unit: undefined, ...row }));

  const copy = async (): Promise<void> => {
    const lines = quantities.map(({ label, unit, values }) => [
      unit ? `${label} (${unit})` : label,
      ...values.map((value) => (Number.isNaN(value) ? "" : value)),
    ]);
    const heading = ["", ...traces.map(({ label }) => csvCell(label))];
    await navigator.clipboard.writeText([heading, ...lines].map((cells) => cells.join("\t")).join("\n"));
    notify("The measurements were copied, ready for a spreadsheet.");
  };

  const traceHeads = traces.map(({ key, label, colour, dash }) => (
    <th key={key} scope={isUnder ? "row" : "col"} title={label}>
      <span className="plot-entry">
        <Swatch colour={colour} dash={dash} />
        <span className="truncate">{label}</span>
      </span>
    </th>
  ));
  const quantityHeads = quantities.map(({ label, help }) => (
    <th key={label} scope={isUnder ? "col" : "row"} title={help}>
      {label}
    </th>
  ));
  const cells = quantities.map(({ label, help, unit, values }) =>
    traces.map((trace, index) => (
      <td key={`${label} ${trace.key}`} data-stale={isStale && help !== undefined}>
        {formatEngineering(values[index], unit ?? trace.unit)}
      </td>
    )),
  );

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className="scope-measurements scope-scroll" data-under={isUnder} aria-label="Measurements" tabIndex={0}>
      <table className="scope-table" aria-busy={isStale}>
        <thead>
          <tr>
            <td>
              <IconButton icon={ClipboardCopy} label="Copy the measurements" disabled={isStale} onClick={copy} />
            </td>
            {isUnder ? quantityHeads : traceHeads}
          </tr>
        </thead>
        <tbody>
          {(isUnder ? traceHeads : quantityHeads).map((head, row) => (
            <tr key={head.key}>
              {head}
              {isUnder ? cells.map((column) => column[row]) : cells[row]}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
