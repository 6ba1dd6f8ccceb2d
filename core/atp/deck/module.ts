// Data-base modules: included files whose KARD ... KTEX lists say where the arguments go.
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { formatReal } from "../format-real.ts";
import { evaluateFortran, FortranError } from "../fortran-expression.ts";
import { type DeckLine, isCardComment, isEmpty, placeOfLine } from "./deck-line.ts";

/** The root and counter of the next dummy names, as `$DUMMY` sets them. */
export interface DummyNames {
  root: string;
  counter: number;
  /** The root of each name that has lost letters to its number. */
  roots: Map<string, string>;
}

interface Replacement {
  /** From 1. A negative one is a dummy name. */
  argument: number;
  from: number;
  to: number;
  isText: boolean;
  /** The card is no data, but `name = expression`, which gives this argument its value. */
  defines: boolean;
}

const MOST_DUMMIES = 99_999;
const LABELS = ["KARD", "KARG", "KBEG", "KEND", "KTEX"];

const fault = (line: DeckLine, code: string, message: string, hint?: string): DiagnosticError =>
  new DiagnosticError(errorAt(placeOfLine(line), code, message, hint));

function isModule(lines: readonly DeckLine[]): boolean {
  return lines.find(({ text }) => !isCardComment(text))?.text.startsWith("KARD") ?? false;
}

/** The replacements by card number, and the index of the body's first line. */
function readLists(lines: readonly DeckLine[]): { byCard: Map<number, Replacement[]>; body: number } {
  let at = lines.findIndex(({ text }) => !isCardComment(text));
  const lists: number[][] = [];
  for (const label of LABELS) {
    const first = lines[Math.min(at, lines.length - 1)];
    if (!lines[at]?.text.startsWith(label)) throw fault(first, "bad-module", `Expected the module's ${label} list.`);
    const values: number[] = [];
    const wanted = label === "KTEX" ? lists[0].length : Number.POSITIVE_INFINITY;
    do {
      const fields = lines[at].text.slice(4, 79).trimEnd();
      for (const field of fields.match(/.{1,3}/g) ?? []) values.push(Number(field));
      at++;
    } while (at < lines.length && values.length < wanted && /^ {4}[-\d ]*$/.test(lines[at].text));
    // ATP pads a full last card of KARD with a card that holds 0.
    while (label === "KARD" && values.at(-1) === 0) values.pop();
    if (!values.every(Number.isInteger) || values.length < (lists[0]?.length ?? 0)) {
      throw fault(first, "bad-module", `The ${label} list must hold a whole number, 3 columns wide, for each entry.`);
    }
    lists.push(values);
  }
  const [cards, args, starts, ends, texts] = lists;
  const byCard = new Map<number, Replacement[]>();
  for (const [k, card] of cards.entries()) {
    const from = Math.abs(starts[k]);
    if (from < 1 || ends[k] < from || args[k] === 0) {
      throw fault(lines[0], "bad-module", `Entry ${k + 1} of the module's lists names no argument or no columns.`);
    }
    if (!byCard.has(card)) byCard.set(card, []);
    byCard.get(card)?.push({ argument: args[k], from, to: ends[k], isText: texts[k] !== 0, defines: starts[k] < 0 });
  }
  return { byCard, body: at };
}

/** Past 999, the number takes over the root's last letters: DUM999, DU1000. */
function dummyName({ root, roots }: DummyNames, number: number, call: DeckLine): string {
  const digits = String(number).padStart(3, "0");
  const name = root.slice(0, 6 - digits.length) + digits;
  if ((roots.get(name) ?? root) !== root) {
    const message = `The dummy name ${name} would come from both the series ${roots.get(name)} and ${root}.`;
    throw fault(call, "include-arguments", message, "Give the $DUMMY cards roots that differ in their first letter.");
  }
  if (number > 999) roots.set(name, root);
  return name;
}

/** The lines of an included file with the arguments of `call` put in. Throws a DiagnosticError. */
export function applyArguments(
  lines: readonly DeckLine[],
  args: readonly string[],
  call: DeckLine,
  dummies: DummyNames,
  symbols: ReadonlyMap<string, number>,
): readonly DeckLine[] {
  if (!isModule(lines)) {
    if (args.length === 0) return lines;
    const hint = "Include the file that DATA BASE MODULE punched, which begins with KARD.";
    throw fault(call, "include-arguments", "The included file takes no arguments.", hint);
  }
  const { byCard, body } = readLists(lines);
  const entries = [...byCard.values()].flat();
  const computed = new Set(entries.filter((entry) => entry.defines).map((entry) => entry.argument));
  const needed = entries.reduce((most, { argument }) => (computed.has(argument) ? most : Math.max(most, argument)), 0);
  if (args.length < needed) {
    throw fault(call, "include-arguments", `The module needs ${needed} arguments, but ${args.length} are given.`);
  }
  const base = dummies.counter;
  dummies.counter += entries.reduce((most, { argument }) => Math.max(most, -argument), 0);
  if (dummies.counter > MOST_DUMMIES) {
    const message = `The dummy names pass ${MOST_DUMMIES}.`;
    throw fault(call, "include-arguments", message, "Start another series with a $DUMMY card.");
  }
  const results = new Map<number, number>();

  function textFor({ argument, from, to, isText }: Replacement): string {
    const width = to - from + 1;
    if (argument < 0)
      return dummyName(dummies, base - argument, call)
        .padEnd(width)
        .slice(-width);
    const result = results.get(argument);
    const given = result === undefined ? (args[argument - 1] ?? "") : (formatReal(result, width) ?? String(result));
    if (given.length === width || (!isText && given.length < width)) return given.replaceAll("#", " ").padStart(width);
    const message = `Argument ${argument}, "${given}", must have ${isText ? "exactly" : "at most"} ${width} characters.`;
    throw fault(call, "include-arguments", message, isText ? 'Write "#" for each blank.' : undefined);
  }

  const output: DeckLine[] = [];
  let number = 0;
  for (const line of lines.slice(body)) {
    if (isCardComment(line.text) || (number === 0 && isEmpty(line.text))) continue;
    let { text } = line;
    let defined: number | undefined;
    for (const entry of byCard.get(++number) ?? []) {
      if (entry.defines) defined = entry.argument;
      else text = text.slice(0, entry.from - 1).padEnd(entry.from - 1) + textFor(entry) + text.slice(entry.to);
    }
    if (defined === undefined) output.push({ ...line, text });
    else results.set(defined, dependentValue({ ...line, text }, symbols));
  }
  return output;
}

function dependentValue(line: DeckLine, symbols: ReadonlyMap<string, number>): number {
  try {
    return evaluateFortran(line.text.slice(line.text.indexOf("=") + 1), symbols);
  } catch (error) {
    throw error instanceof FortranError ? fault(line, "bad-module", error.message) : error;
  }
}
