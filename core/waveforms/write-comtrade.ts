import { type Diagnostic, placeInFile, warningAt } from "../language/diagnostic.ts";
import { withKindFromName } from "./atp-names.ts";
import { COMTRADE_FORMS } from "./comtrade-forms.ts";
import { rowBlock } from "./comtrade-rows.ts";
import type { WriterSettings } from "./format-types.ts";
import { LineFrequency } from "./line-frequency.ts";
import type { Extremes } from "./series.ts";
import { SinglePrecision } from "./single-precision.ts";
import { TimeStamps } from "./time-stamps.ts";
import type { ByteSink, Channel, Heading, WaveformWriter } from "./waveform-types.ts";

/** As a CSV file's heading gives it: `Ia (kA)`. */
const UNIT_IN_NAME = /\s[([]([mkM]?(?:V|A|W|VA|var|VAr|Hz|J|ohm)|pu|deg|rad|rad\/s|rpm|%)[)\]]$/;

/** Streams the rows into `data`. Where its sink allows, `configuration` keeps up, so that an interrupted run can be read. */
export function createComtradeWriter(
  path: string,
  heading: Heading,
  sinks: { configuration: ByteSink; data: ByteSink },
  { date, end, ranges = [], comtrade = 2013, lineFrequency = heading.lineFrequency }: WriterSettings,
): WaveformWriter {
  const { channels, axis } = heading;
  const form = COMTRADE_FORMS[comtrade];
  const { largestCount } = form;
  const positions = [...channels.keys()];
  const analogue = positions.filter((position) => channels[position].kind !== "status");
  const status = positions.filter((position) => channels[position].kind === "status");
  const scales = analogue.map((position) => (largestCount ? scaleFor(ranges[position], largestCount) : AS_IT_IS));
  const width = channels.length + 1;
  const single = new SinglePrecision();
  const stamps = new TimeStamps(end);
  const measured = lineFrequency === undefined && axis === "time" ? new LineFrequency(channels.length) : undefined;
  // Readers scale their plots by the limits in the configuration, so it gives the true ones.
  const least = new Float64Array(analogue.length);
  const greatest = new Float64Array(analogue.length);
  const raws = new Float64Array(analogue.length);
  const states = new Uint8Array(status.length);

  function write(rows: Float64Array, count: number): void {
    const block = rowBlock(form, count, analogue.length, status.length);
    for (let start = 0; start < count * width; start += width) {
      for (let k = 0; k < analogue.length; k++) {
        const value = single.fit(rows[start + 1 + analogue[k]]);
        if (value < least[k]) least[k] = value;
        if (value > greatest[k]) greatest[k] = value;
        raws[k] = largestCount ? toCount(value, scales[k], largestCount) : value;
      }
      for (let k = 0; k < status.length; k++) states[k] = rows[start + 1 + status[k]] > 0 ? 1 : 0;
      measured?.add(rows, start);
      const stamp = stamps.next(rows[start]);
      block.add(stamps.count, stamp, raws, states);
    }
    sinks.data.append(block.bytes());
    sinks.configuration.replace?.(configuration());
  }

  function configuration(): Uint8Array {
    const limits = (k: number): string =>
      largestCount ? `${-largestCount},${largestCount}` : `${least[k].toPrecision(7)},${greatest[k].toPrecision(7)}`;
    const lines = [
      `Simulation,MODELS Studio,${form.year}`,
      `${channels.length},${analogue.length}A,${status.length}D`,
      ...analogue.map((position, k) => {
        const [name, unit] = [channels[position].name, unitOf(channels[position])];
        return `${k + 1},${field(name)},,,${field(unit)},${scales[k].factor},${scales[k].offset},0,${limits(k)},1,1,P`;
      }),
      ...status.map((position, k) => `${k + 1},${field(channels[position].name)},,,0`),
      `${lineFrequency ?? measured?.hertz ?? 0}`,
      stamps.rate ? "1" : "0",
      `${stamps.rate ?? 0},${stamps.count}`,
      dateText(date, 0),
      dateText(date, -stamps.origin),
      form.dataType,
      `${stamps.microseconds}`,
      ...(form.year === 1999 ? [] : ["0,0", "F,3"]),
    ];
    return new TextEncoder().encode(`${lines.join("\r\n")}\r\n`);
  }

  function finish(): Diagnostic[] {
    const warnings = single.warnings(path);
    const warn = (code: string, message: string): void => {
      warnings.push(warningAt(placeInFile(path), code, message, "Write a CSV file to avoid this."));
    };
    if (sinks.configuration.replace) sinks.configuration.replace(configuration());
    else sinks.configuration.append(configuration());

    const changed = channels.find(({ name }) => field(name) !== name);
    if (changed) warn("waveform-name", `COMTRADE names hold no commas: ${changed.name} became ${field(changed.name)}.`);
    if (axis === "frequency") warn("waveform-axis", "COMTRADE knows only time, so each hertz is written as a second.");
    if (stamps.origin < 0) {
      warn("waveform-axis", `COMTRADE time starts at 0, so t = 0 is now the trigger, ${-stamps.origin} s in.`);
    }
    if (stamps.overflowed && !stamps.rate) warn("waveform-axis", "The last times are too large for their stamps.");
    return warnings;
  }

  return { write, finish };
}

interface Scale {
  factor: number;
  offset: number;
}

const AS_IT_IS: Scale = { factor: 1, offset: 0 };

function scaleFor({ min, max }: Extremes, largestCount: number): Scale {
  if (!Number.isFinite(max - min)) return AS_IT_IS;
  return { factor: (max - min) / (2 * largestCount) || 1, offset: min + (max - min) / 2 };
}

function toCount(value: number, { factor, offset }: Scale, largestCount: number): number {
  const count = Math.round((value - offset) / factor);
  return Math.abs(count) <= largestCount ? count : NaN;
}

/** The standard allows no empty unit. */
function unitOf(channel: Channel): string {
  const ofName = withKindFromName({ name: channel.name.replace(/ \(.*\)$/, "") }).unit;
  return channel.unit || (UNIT_IN_NAME.exec(channel.name)?.[1] ?? ofName ?? "NONE");
}

/** The format has no way to quote. */
function field(text: string): string {
  return text.replace(/[,\r\n]/g, ";");
}

/** `dd/mm/yyyy,hh:mm:ss.ssssss` in UTC, `seconds` after the whole second of `date`. */
function dateText(date: Date, seconds: number): string {
  const microseconds = Math.round(Math.min(seconds, 1e9) * 1e6);
  const whole = new Date(1000 * (Math.floor(date.getTime() / 1000) + Math.floor(microseconds / 1e6)));
  const [year, month, day, clock] = whole.toISOString().split(/[-T.]/);
  return `${day}/${month}/${year},${clock}.${`${microseconds % 1e6}`.padStart(6, "0")}`;
}
