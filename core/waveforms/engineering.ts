// Numbers with SI prefixes: 1.5 ms, 230 kV.

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const LOWEST_EXPONENT = -15;
/** Nobody writes kilopercent, and a recorder's kV has its prefix already. */
const PLAIN_UNIT = /^(?:%|°|dB|deg|p\.?u\.?|[kMmµu](?:V|A|W|VA|var|VAr|VAR|Hz|s))$/;

/** The multiple of 3 by which a number of this size is scaled. */
export function engineeringExponent(size: number): number {
  return size > 0 && Number.isFinite(size) ? 3 * Math.floor(Math.log10(size) / 3 + 1e-12) : 0;
}

/** Digits that stand for a number divided by 10 to the `exponent`, with their prefix and unit. */
export function withPrefix(digits: string, exponent: number, unit = ""): string {
  const prefix: string | undefined = takesPrefix(unit) ? PREFIXES[(exponent - LOWEST_EXPONENT) / 3] : undefined;
  const text = prefix === undefined && exponent ? `${digits}e${exponent}` : digits;
  const suffix = (prefix ?? "") + unit;
  return text.replaceAll("-", "−") + (suffix && suffix !== "°" ? ` ${suffix}` : suffix);
}

/** The exponent with which to write numbers of this size. A number with no unit keeps its digits far longer. */
export function displayExponent(size: number, unit = ""): number {
  const [lowest, highest] = takesPrefix(unit) ? [1, 1000] : [1e-4, 1e6];
  return size >= lowest && size < highest ? 0 : engineeringExponent(size);
}

/** To `digits` significant digits, without trailing zeros. A missing value is a dash. */
export function formatEngineering(value: number, unit = "", digits = 5): string {
  if (Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const rounded = Number(value.toPrecision(digits));
  const exponent = displayExponent(Math.abs(rounded), unit);
  const [mantissa, power] = rounded.toExponential(digits - 1).split("e");
  return withPrefix(`${Number(`${mantissa}e${Number(power) - exponent}`)}`, exponent, unit);
}

/** Reads what `formatEngineering` writes, and what people type: `2.5m`, `2,5 ms`, `20us`, `1e-3`. */
export function parseEngineering(text: string, unit = ""): number | undefined {
  let rest = text.trim().replaceAll("−", "-").replace(",", ".");
  if (unit && rest.toLowerCase().endsWith(unit.toLowerCase())) rest = rest.slice(0, -unit.length);
  const [, digits, power, prefix] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([+-]?\d+))?\s*(\S?)\s*$/.exec(rest) ?? [];
  const position = PREFIXES.indexOf(prefix?.replace(/[uμ]/, "µ").replace("K", "k"));
  const value = Number(`${digits}e${Number(power ?? 0) + LOWEST_EXPONENT + 3 * position}`);
  return position >= 0 && Number.isFinite(value) ? value : undefined;
}

/** With no unit after it, a prefix looks like a unit that was cut off: "999 µ". */
function takesPrefix(unit: string): boolean {
  return unit !== "" && !PLAIN_UNIT.test(unit);
}
