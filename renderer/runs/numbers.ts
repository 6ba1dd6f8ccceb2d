import { formatEngineering } from "../../core/waveforms/engineering.ts";

const PREFIXES = new Map(Object.entries({ "": 0, m: -3, u: -6, µ: -6, μ: -6, n: -9 }));

/** Reads `1e-5`, `1.E-5`, `1d-5`, `0,02`, `20 ms` or `10us` as seconds. Gives undefined unless it is above zero. */
export function readSeconds(text: string): number | undefined {
  const match = /^(\d+[.,]?\d*|[.,]\d+)(?:[ed]([-+]?\d+))?\s*([muµμn]?)s?$/.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  // Shifting the exponent, unlike multiplying, gives the very number that `2e-5` would.
  const seconds = Number(`${match[1].replace(",", ".")}e${Number(match[2] ?? 0) + (PREFIXES.get(match[3]) ?? 0)}`);
  return seconds > 0 && Number.isFinite(seconds) ? seconds : undefined;
}

/** With no rounding, so that reading it back gives the same number. */
export function showSeconds(seconds: number): string {
  if (seconds >= 1 || seconds <= 0) return `${seconds} s`;
  const [digits, exponent] = seconds.toExponential().split("e");
  const [unit, shift] =
    seconds >= 0.1 ? ["s", 0] : seconds >= 1e-3 ? ["ms", 3] : seconds >= 1e-6 ? ["µs", 6] : ["ns", 9];
  return `${Number(`${digits}e${Number(exponent) + shift}`)} ${unit}`;
}

const TIME = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)? ?[muµμn]?s(?![\w(])/gi;

/** An expression with each time such as `50 ms` written in seconds. Not for text in which `s` may be Laplace's. */
export function withSeconds(text: string): string {
  return text.replace(TIME, (time) => `${readSeconds(time) ?? 0}`);
}

/** Likewise for a field that holds one value, where `0,5 ms` cannot be a list. */
export function asSeconds(text: string): string {
  const seconds = /s\s*$/i.test(text) ? readSeconds(text) : undefined;
  return seconds === undefined ? withSeconds(text) : `${seconds}`;
}

/** For a number with no unit, which a prefix would leave as a puzzling "999 µ". */
export function showNumber(value: number, digits: number): string {
  if (!Number.isFinite(value)) return formatEngineering(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return isPlain ? `${rounded}` : rounded.toExponential().replace("e+", "e");
}
