// What a column's heading says about time or frequency: `Time (msec)`, `t_us`, `Elapsed time in minutes`, `f/kHz`.
import type { Heading } from "./waveform-types.ts";

/** Seconds or hertz = value * times / over. Two whole numbers, so that 1 ms is the double nearest to 0.001. */
export interface AxisUnit {
  axis: Heading["axis"];
  times: number;
  over: number;
}

const time = (times: number, over = 1): AxisUnit => ({ axis: "time", times, over });
const frequency = (times: number, over = 1): AxisUnit => ({ axis: "frequency", times, over });

export const SECONDS = time(1);
export const HERTZ = frequency(1);

const SECOND = "(?:s|secs?|sek|seg|seconde?s?|secondi|sekunden?|segundos?)";
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})\\.?$`, "i");
const UNITS: [RegExp, AxisUnit][] = [
  [whole(SECOND), SECONDS],
  [whole(`(?:m|mill?i)[ -]?${SECOND}`), time(1, 1e3)],
  [whole(`(?:[uµμ]|mi[ck]ro)[ -]?${SECOND}`), time(1, 1e6)],
  [whole(`(?:n|nano)[ -]?${SECOND}`), time(1, 1e9)],
  [whole(`(?:p|pi[ck]o)[ -]?${SECOND}`), time(1, 1e12)],
  [whole("mins?|minut(?:es?|en|os?|i)"), time(60)],
  [whole("h|hrs?|hours?|std|stunden?|heures?|horas?"), time(3600)],
  [whole("d|days?"), time(86_400)],
  [/^mHz$/, frequency(1, 1e3)],
  [whole("hz|hertz"), HERTZ],
  [whole("khz"), frequency(1e3)],
  [whole("mhz"), frequency(1e6)],
  [whole("ghz"), frequency(1e9)],
  [whole("rad/s(?:ec)?"), frequency(1, 2 * Math.PI)],
];

const QUALIFIER = "(?:elapsed|rel(?:ative)?|abs(?:olute)?|sim(?:ulation)?|run|sample|stamps?|offset|axis|values?)";
const TIME_WORD = "time|zeit|temps|tiempo|tempo|tijd|tid|czas|elapsed";
const NAME = new RegExp(
  `^(?:${QUALIFIER}[\\s_.-]*)?(?:(${TIME_WORD})|(frequency|frequenz|freq)|(t)|(f))(?:[\\s_.-]*${QUALIFIER})?`,
  "i",
);
const ROW_COUNT =
  /^(?:#|n|k|id|idx|index|no|nr|num|number|count|seq(?:uence)?|unnamed: 0|(?:row|line|sample|point|step|record|scan)s?(?:[\s_.-]*(?:#|no|nr|num|number|id|index))?)\.?$/i;

export interface AxisHeading {
  /** What its name says that the column holds. */
  named?: Heading["axis"];
  /** `t` and `f` name other things too, as in `T (°C)` and `t_trip`. */
  isLetter?: boolean;
  /** The unit as it is written; absent if none is. */
  written?: string;
}

export function axisUnit(text: string): AxisUnit | undefined {
  return UNITS.find(([spelling]) => spelling.test(text))?.[1];
}

/** Without brackets or "in"; undefined for what stands in the place of no unit. */
export function bareUnit(text = ""): string | undefined {
  const bare = text
    .normalize("NFKC")
    .replace(/^[\s_,:/.-]+/, "")
    .replace(/^[([{<]\s*(.*?)\s*[)\]}>]$/, "$1");
  return bare.replace(/^(?:in|en|em)[\s_]+/i, "").replace(/^-$/, "") || undefined;
}

export function readAxisHeading(heading = ""): AxisHeading {
  // NumPy and gnuplot write the heading as a comment. No heading of an axis is long.
  const text = heading
    .normalize("NFKC")
    .trim()
    .slice(0, 80)
    .replace(/^[#%]\s*(?=\S)/, "");
  if (axisUnit(bareUnit(text) ?? "")) return { written: bareUnit(text) };
  const [name, timeWord, frequencyWord, t, f] = NAME.exec(text) ?? [""];
  const rest = text.slice(name.length);
  // `Time t (ms)` gives a symbol before its unit.
  const inBrackets = /[([{][^()[\]{}]*[)\]}]$/.exec(rest)?.[0];
  const written = bareUnit(inBrackets ?? rest.replace(/^\s+[tf](?![a-z])/i, ""));
  const isWord = timeWord !== undefined || frequencyWord !== undefined;
  const isWholeName = !/^[\p{L}\d]/u.test(rest) || (isWord && !!axisUnit(bareUnit(rest) ?? ""));
  if (name && isWholeName) return { named: (timeWord ?? t) ? "time" : "frequency", isLetter: !!(t ?? f), written };
  // Brackets that hold a number are an array's element. `x_ms` gives a unit, and `phase_h` does not.
  const suffix = /[\s_/]((?:[mµμun]|milli|micro|nano)(?:s|secs?|seconds?)|minutes|hours)$/i.exec(text)?.[1];
  return { written: inBrackets && !/^.\d+.$/.test(inBrackets) ? written : suffix };
}

export function countsRows(heading = ""): boolean {
  return ROW_COUNT.test(heading.trim().replace(/^[#%]\s*(?=\S)/, ""));
}
