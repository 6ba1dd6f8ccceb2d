import { type Signal, valueAt } from "../../core/waveforms/signal.ts";
import type { Heading, Waveform } from "../../core/waveforms/waveform-types.ts";
import type { Range, Trace } from "./plot/plot-types.ts";

/** The samples of one run or file that are in the range, and how near to one of them a time counts as the same. */
interface Clock {
  signal: Signal;
  next: number;
  end: number;
  slack: number;
}

function clockOf(signal: Signal, [from, to]: Range): Clock {
  const { time, values, shift } = signal;
  const next = time.search(from - shift, 0, values.length);
  let end = time.search(to - shift, next, values.length);
  while (end < values.length && time.at(end) + shift <= to) end++;
  const step = values.length > 1 ? (time.at(values.length - 1) - time.at(0)) / (values.length - 1) : 0;
  // A PL4 file holds its times to 24 bits, and a text file to a few digits.
  const rounding = 2 ** -23 * Math.max(Math.abs(from - shift), Math.abs(to - shift));
  return { signal, next, end, slack: Math.min(Math.max(rounding, step / 1000), step / 4) };
}

const isAligned = (a: Signal, b: Signal): boolean =>
  a.time === b.time && a.shift === b.shift && a.values.length === b.values.length;

type Samples = Pick<Waveform, "time" | "columns">;

function sliced(signals: readonly Signal[], { signal, next, end }: Clock): Samples {
  const time = signal.time.slice(next, end).map((value) => value + signal.shift);
  return { time, columns: signals.map(({ values }) => values.slice(next, end)) };
}

function merged(signals: readonly Signal[], clocks: readonly Clock[]): Samples {
  const ownClocks = signals.map((signal) => clocks.findIndex((clock) => isAligned(clock.signal, signal)));
  const most = clocks.reduce((sum, { next, end }) => sum + end - next, 0);
  const [time, ...columns] = Array.from({ length: signals.length + 1 }, () => new Float64Array(most));
  const slack = Math.min(...clocks.map((clock) => clock.slack));
  const nextTime = ({ signal, next, end }: Clock): number =>
    next < end ? signal.time.at(next) + signal.shift : Infinity;

  let rows = 0;
  for (; clocks.some(({ next, end }) => next < end); rows++) {
    const times = clocks.map(nextTime);
    const earliest = Math.min(...times);
    const ticks = times.map((each) => each <= earliest + slack);
    time[rows] = times[ticks.indexOf(true)];
    signals.forEach((signal, column) => {
      const { next } = clocks[ownClocks[column]];
      columns[column][rows] = ticks[ownClocks[column]] ? signal.values.at(next) : valueAt(signal, time[rows], next);
    });
    for (const [at, clock] of clocks.entries()) if (ticks[at]) clock.next++;
  }

  return { time: time.subarray(0, rows), columns: columns.map((column) => column.subarray(0, rows)) };
}

/**
 * Every sample of every trace within a range. A trace is interpolated at the times that only others have, and has no
 * value before its start and after its end.
 */
export function samplesOf(traces: readonly Trace[], range: Range, axis: Heading["axis"]): Waveform {
  const signals = traces.map(({ signal }) => signal);
  const clocks = signals
    .filter((signal, at) => signals.findIndex((other) => isAligned(other, signal)) === at)
    .map((signal) => clockOf(signal, range));
  const { time, columns } = clocks.length === 1 ? sliced(signals, clocks[0]) : merged(signals, clocks);
  const channels = traces.map(({ label, unit, place }, position) => {
    const isStatus = place === "lane" && columns[position].every((value) => value === 0 || value === 1);
    return { name: label, unit, ...(isStatus && { kind: "status" as const }) };
  });
  return { channels, axis, time, columns };
}
