import { quoted, type Reading, refuse } from "./reading.ts";
import { LineReader } from "./text-lines.ts";
import type { Channel } from "./waveform-types.ts";

const DATA_TYPES = ["ASCII", "BINARY", "BINARY32", "FLOAT32"] as const;

export interface Configuration {
  /** The analogue channels, then the status channels. */
  channels: Channel[];
  /** For each analogue channel: value = factor * raw + offset, and the greatest raw value. */
  scales: { factor: number; offset: number; greatest: number }[];
  /** Each rate holds up to sample number `last`. With none, the time stamps rule. */
  rates: { perSecond: number; last: number }[];
  samples: number;
  lineFrequency?: number;
  dataType: (typeof DATA_TYPES)[number];
  /** The unit of a time stamp, in microseconds. */
  stampUnit: number;
}

/** A .cfg file of 1991, 1999 or 2013. `linesBefore` is for one that stands inside a .cff file. */
export function readConfiguration(reading: Reading, linesBefore = 0): Configuration {
  const lines = new LineReader(reading.bytes, linesBefore);
  const nextFields = (): string[] | undefined => {
    let line = lines.next();
    while (line?.trim() === "") line = lines.next();
    return line?.split(",").map((field) => field.trim());
  };
  const fail: (message: string) => never = (message) => refuse(reading, "waveform-heading", message, lines.number);
  const fields = (what: string): string[] => nextFields() ?? fail(`The configuration ends before ${what}.`);
  const number = (text: string | undefined, what: string): number => {
    const value = text ? Number(text) : NaN;
    return Number.isFinite(value) ? value : fail(`${what} should be a number, but is ${quoted(text ?? "")}.`);
  };

  // The station's name is not needed, and may be left blank.
  lines.next();
  const counts = /^(\d+),(\d+) *A,(\d+) *D,*$/i.exec(fields("the numbers of channels").join(","));
  if (!counts) fail("This line of a COMTRADE configuration should count the channels, as in 7,6A,1D.");
  const [total, analogueCount, statusCount] = counts.slice(1).map(Number);
  if (total !== analogueCount + statusCount) {
    fail(`${analogueCount} analogue and ${statusCount} status channels do not make ${total}.`);
  }
  if (total > reading.bytes.length) fail(`The file is too short to describe the ${total} channels that it claims.`);

  const channels: Channel[] = [];
  const scales: Configuration["scales"] = [];
  for (let index = 1; index <= analogueCount; index++) {
    const what = `analogue channel ${index} of ${analogueCount}`;
    const line = fields(what);
    if (line.length < 7) fail(`This line should describe ${what}, in 10 or 13 fields, but has ${line.length}.`);
    if (line.slice(13).some(Boolean)) fail(`This line has ${line.length} fields, not 13. Is there a decimal comma?`);
    const [, name, , , unit, factor, offset, , , greatest] = line;
    channels.push({ name: name || `A${index}`, ...(unit && unit.toLowerCase() !== "none" && { unit }) });
    scales.push({
      factor: number(factor, "The multiplier"),
      offset: number(offset || "0", "The offset"),
      greatest: Number(greatest),
    });
  }
  for (let index = 1; index <= statusCount; index++) {
    const what = `status channel ${index} of ${statusCount}`;
    const line = fields(what);
    if (line.length < 2) fail(`This line should describe ${what}.`);
    channels.push({ name: line[1] || `D${index}`, kind: "status" });
  }

  // The line frequency may be left blank.
  const [lineFrequency, ...others] = lines.next()?.split(",") ?? [];
  if (others.some(Boolean)) fail("This line should give the line frequency, alone.");
  const rateCount = number(fields("the number of sample rates")[0], "The number of sample rates");
  const rates: Configuration["rates"] = [];
  do {
    const line = fields("the sample rates");
    const rate = { perSecond: number(line[0], "The sample rate"), last: number(line[1], "The last sample's number") };
    if (rate.perSecond < 0 || rate.last < (rates.at(-1)?.last ?? 0)) fail("This rate or its last sample is too low.");
    rates.push(rate);
  } while (rates.length < rateCount);

  const start = fields("the time of the first sample");
  fields("the time of the trigger");
  const [typeName] = fields("the type of the data file");
  const dataType = DATA_TYPES.find((type) => type === typeName.toUpperCase());
  if (!dataType) fail(`The type of the data file is ${quoted(typeName)}, not one of ${DATA_TYPES.join(", ")}.`);
  const multiplier = number(nextFields()?.[0] || "1", "The time stamps' multiplier") || 1;
  return {
    channels,
    scales,
    rates: rates.every(({ perSecond }) => perSecond > 0) ? rates : [],
    samples: rates[rates.length - 1].last,
    ...(Number(lineFrequency) > 0 && { lineFrequency: Number(lineFrequency) }),
    dataType,
    stampUnit: /\.\d{7,}$/.test(start[1] ?? "") ? multiplier / 1000 : multiplier,
  };
}
