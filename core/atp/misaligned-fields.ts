// Finds numbers and names that have slipped over the edge of their columns. Neighbouring fields may touch, so text on
// both sides of an edge proves nothing by itself.
import { type Diagnostic, errorAt, warningAt } from "../language/diagnostic.ts";
import { CARD_WIDTH, type Card, columns, type Field, parseReal, placeOfCard, readName } from "./card.ts";

const NAME_WIDTH = 6;
/** A name that is further off than this has not slipped, but stands in another field. */
const FURTHEST_SLIP = 3;
const HINT = "Move it into its own columns, and see that the fields after it have not moved.";

const isNumeric = (field: Field | undefined): field is Field => field !== undefined && field.kind !== "name";
const isNumber = (text: string): boolean => /\d/.test(text) && !Number.isNaN(parseReal(text));

/** Whether `left` and `right`, which meet at the edge between two fields, are one number and not two. */
function isOneNumber(left: string, right: string, before?: Field, after?: Field): boolean {
  // Without its letter, an exponent cannot be told from the sign of the next number.
  if (!isNumber(left + right) || (/^[-+]/.test(right) && !/[ED]$/.test(left))) return false;
  // A point that is cut off changes nothing, unless decimals are implied, which has a warning of its own.
  if (right === "." && !(isNumeric(after) && after.kind === "real")) return false;
  if (!isNumeric(after)) return after === undefined && parseReal(left, before?.decimals) !== parseReal(left + right);
  if (!isNumeric(before)) return before === undefined && Number(left) !== 0;
  if (right.length === after.to - after.from + 1) return false;
  // A flag, such as that of a current source, may be followed at once by a number of its own.
  const isFlag = before.kind === "integer" && before.to - before.from < 2 && isNumber(left);
  if (isFlag && after.kind === "real") return Number(left) !== 0 && (/^0\d/.test(right) || Math.abs(Number(left)) > 1);
  return true;
}

function straddleAt(card: Card, edge: number, fields: readonly Field[]): Diagnostic | undefined {
  const before = fields.find(({ from, to }) => from <= edge && edge <= to);
  const after = fields.find(({ from, to }) => from <= edge + 1 && edge + 1 <= to);
  const [head, tail] = [columns(card, before?.from ?? 1, edge), columns(card, edge + 1, after?.to ?? CARD_WIDTH)];
  const [left, right] = [/\S*$/.exec(head)?.[0] ?? "", /^\S*/.exec(tail)?.[0] ?? ""];
  if (!isOneNumber(left, right, before, after)) return undefined;
  const readings = [before, after].flatMap((field, k) => {
    const value = parseReal([head, tail][k], field?.decimals);
    return field && !Number.isNaN(value) ? `${field.label.split(/[;:,]/)[0]} is read as ${value}` : [];
  });
  const outcome = readings.length > 0 ? `, so ${readings.join(", and ")}` : "";
  const message = `"${left}${right}" runs over the edge between columns ${edge} and ${edge + 1}${outcome}.`;
  const place = placeOfCard(card, { from: edge - left.length + 1, to: edge + right.length });
  // Blanks inside a field are dropped, so a piece of this number would be joined to another.
  const isJoined = (before && head.trim() !== left && isNumber(left)) || (after && tail.trim() !== right);
  return (isJoined ? errorAt : warningAt)(place, "slipped-field", message, HINT);
}

/** Only the first is reported, since it moves those after it. */
export function misalignedNumbers(card: Card, fields: readonly Field[]): Diagnostic[] {
  const edges = fields.filter(isNumeric).flatMap(({ from, to }) => [from - 1, to]);
  for (const edge of edges.sort((a, b) => a - b)) {
    if (!card.text[edge - 1]?.trim() || !card.text[edge]?.trim()) continue;
    const found = straddleAt(card, edge, fields);
    if (found) return [found];
  }
  return [];
}

export interface Mention {
  card: Card;
  field: Field;
}

/** The names that a field would hold, had the word in it or across its edge begun at its first column. */
function shiftedNames({ card, field }: Mention): string[] {
  const names: string[] = [];
  for (let start = Math.max(field.from - FURTHEST_SLIP, 1); start <= field.to; start++) {
    const word = /^\S*/.exec(columns(card, start, CARD_WIDTH))?.[0] ?? "";
    const isFirst = start > field.from && columns(card, field.from, start - 1).trim() === "";
    const crosses = start + word.length - 1 > (start < field.from ? field.from - 1 : field.to);
    const begins = start !== field.from && word !== "" && (isFirst || card.text[start - 2] === " ");
    if (begins && (isFirst || crosses)) names.push(columns(card, start, start + NAME_WIDTH - 1).trimEnd());
  }
  return names;
}

/** A node that only one card mentions, where a shift of a few columns would give a node of other cards. */
export function misalignedNames(mentions: ReadonlyMap<string, readonly Mention[]>): Diagnostic[] {
  const byTrimmed = new Map([...mentions].flatMap(([name, all]) => (all.length > 1 ? [[name.trim(), name]] : [])));
  const reported = new Set<Card>();
  return [...mentions].flatMap(([name, [mention, ...others]]) => {
    const { card, field } = mention;
    if (card.free || reported.has(card) || others.some((other) => other.card !== card)) return [];
    const isOther = (each?: string): boolean => mentions.get(each ?? "")?.some((other) => other.card !== card) ?? false;
    const meant = [...shiftedNames(mention), byTrimmed.get(name.trim())].find(isOther);
    if (meant === undefined) return [];
    reported.add(card);
    const where = `Columns ${field.from}-${field.to} hold the node "${readName(card, field)}"`;
    const message = `${where}, which no other card has. Blanks are part of a name, so it is not "${meant}".`;
    return warningAt(placeOfCard(card, field), "slipped-field", message, HINT);
  });
}
