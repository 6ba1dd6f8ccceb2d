// Takes edits of numbers in generated text back to the parameters that they came from, so that blocks keep their kind.
// To learn where a parameter stands in the text, it is set to a marker and the text is generated again.

import { hasErrors } from "../../language/diagnostic.ts";
import { positionAt } from "../../language/source.ts";
import { byId, type Diagram, type Drawing, diagramAt, diagramOf } from "../document.ts";
import { EXPRESSION_TYPES } from "../edits/clipboard.ts";
import { setDiagram, setParameter } from "../edits/edits.ts";
import { resolveBlock } from "../resolve-block.ts";
import { generate } from "../text/generate.ts";
import { areEqual, differences, mergeNumberEdits, type Piece, piecesOf } from "./code-tokens.ts";

/** Each trial generates the text again; together they may go through this many tokens. */
const BUDGET = 600_000;
/** Numbers that nobody types, near enough to 0 and to 1 to pass the checks that those pass. */
const MARKERS = ["0.00000071234567", "1.00000071234567"];

/** One number in a parameter or in a DATA's default, or the place for one in a parameter that is empty. */
interface NumberSite {
  /** Such as `Upper limit of pi1`. */
  title: string;
  value?: number;
  /** Later numbers of one parameter must be set first. */
  start: number;
  set(drawing: Drawing, text: string): Drawing;
}

function sitesIn(
  title: string,
  read: (drawing: Drawing) => string,
  write: NumberSite["set"],
  drawing: Drawing,
): NumberSite[] {
  const text = read(drawing);
  if (!text) return [{ title, start: 0, set: write }];
  const numbers = piecesOf(text).filter(({ value }) => value !== undefined);
  return numbers.map(({ token, value }) => {
    const leadingSign = /(?<=(?:^|[,;([])\s*)-\s*$/.exec(text.slice(0, token.start));
    const start = leadingSign?.index ?? token.start;
    const set = (other: Drawing, number: string): Drawing =>
      write(other, read(other).slice(0, start) + number + read(other).slice(token.end));
    return { title, value: leadingSign ? value : Number(token.text), start, set };
  });
}

/** Those that may have given a token: of the block that owns its line, or, in the declarations, of any block. */
function* sitesAt(drawing: Drawing, { token }: Piece): Iterable<NumberSite> {
  const place = generate(drawing).blockAt(positionAt(token.source, token.start).line);
  const home = place && (diagramAt(drawing, place.path) as Diagram);
  // A section's USE holds its run settings.
  for (const kind of drawing.form === "section" ? (["data", "inputs"] as const) : []) {
    for (const name of Object.keys(drawing.run[kind] ?? {})) {
      const write: NumberSite["set"] = (other, value) => ({
        ...other,
        run: { ...other.run, [kind]: { ...other.run[kind], [name]: value } },
      });
      yield* sitesIn(name, (other) => other.run[kind]?.[name] ?? "", write, drawing);
    }
  }
  for (const { id, data, blocks } of drawing.diagrams) {
    for (const [index, item] of place?.path.length === 0 ? [] : data.entries()) {
      const dataOf = (other: Drawing) => diagramOf(other, id).data;
      const write: NumberSite["set"] = (other, value) =>
        setDiagram(other, id, { data: dataOf(other).with(index, { ...item, value }) });
      yield* sitesIn(item.name, (other) => dataOf(other)[index].value, write, drawing);
    }
    for (const block of blocks) {
      if (place && !(id === home?.id && block.id === place.block) && !place.path.includes(block.id)) continue;
      for (const { name, label, type } of resolveBlock(drawing, block).parameters) {
        if (!EXPRESSION_TYPES.has(type) || (!place && type === "formula")) continue;
        const read = (other: Drawing): string =>
          resolveBlock(other, byId(diagramOf(other, id).blocks, block.id) ?? block).values[name];
        const write: NumberSite["set"] = (other, value) => setParameter(other, id, block.id, name, value);
        yield* sitesIn(`${label} of ${block.name}`, read, write, drawing);
      }
    }
  }
}

/** A parameter that stands in several places of the text, of which the edit has changed only some. */
export interface PartialEdit {
  title: string;
  value: string;
  places: number;
}

export interface ParameterEdits {
  drawing: Drawing;
  /** Whether the drawing now computes what the edited text does. */
  exact: boolean;
  /** Where the edit was of parameters alone: the drawing with each half-edited one set in all its places. */
  completed?: { drawing: Drawing; edits: PartialEdit[] };
}

class NumberMatcher {
  private spent = 0;
  private readonly theirs: Piece[];

  constructor(private readonly edited: string) {
    this.theirs = piecesOf(edited);
  }

  private piecesOf(drawing: Drawing): Piece[] {
    this.spent += this.theirs.length;
    return piecesOf(generate(drawing).text);
  }

  private find<Found>(
    sites: Iterable<NumberSite>,
    attempt: (site: NumberSite) => Found | undefined,
  ): Found | undefined {
    for (const site of sites) {
      const found = this.spent > BUDGET ? undefined : attempt(site);
      if (found || this.spent > BUDGET) return found;
    }
    return undefined;
  }

  /** For an edit that does more than change numbers: one that writes out a factor of 1, or puts a formula for a number. */
  reshape(drawing: Drawing): Drawing | undefined {
    const { theirs } = this;
    const ours = this.piecesOf(drawing);
    const agree = (a: Piece | undefined, b: Piece | undefined): boolean => a?.key === b?.key && a?.value === b?.value;
    const first = ours.findIndex((piece, at) => !agree(piece, theirs[at]));
    const near = [...ours.slice(first - 1, first + 1), ...theirs.slice(first, first + 4)];
    if (first < 1 || near.every(({ value }) => value === undefined)) return undefined;
    const grown = theirs.length - ours.length;
    const numbers = [first, first - 1].filter(
      (at) => ours[at]?.value !== undefined && grown >= 0 && theirs[at + grown],
    );
    const sites = [first, first - 1].flatMap((at) => [...sitesAt(drawing, ours[at])]);
    return this.find(sites, (site) => {
      if (site.value === undefined || site.value === 0 || Math.abs(site.value) === 1) {
        const trial = site.set(drawing, (site.value === -1 ? "-" : "") + MARKERS[site.value ? 1 : 0]);
        if (differences(this.piecesOf(trial), theirs)) return trial;
      }
      return numbers
        .filter((at) => Math.abs(ours[at].value ?? 0) === Math.abs(site.value ?? NaN))
        .map((at) => site.set(drawing, this.edited.slice(theirs[at].token.start, theirs[at + grown].token.end)))
        .find((trial) => areEqual(this.piecesOf(trial), theirs));
    });
  }

  /** Undefined unless the texts differ in numbers alone. */
  match(drawing: Drawing): ParameterEdits | undefined {
    const { theirs } = this;
    const ours = this.piecesOf(drawing);
    const changed = differences(ours, theirs);
    if (!changed) return undefined;
    const left = new Set(changed);
    const settings: (PartialEdit & { site: NumberSite; whole: boolean })[] = [];
    for (const at of changed) {
      const setting = this.find(left.has(at) ? sitesAt(drawing, ours[at]) : [], (site) => {
        if (Math.abs(site.value ?? NaN) !== Math.abs(ours[at].value ?? 0)) return undefined;
        const marker = site.value ? Number((site.value * Number(MARKERS[1])).toPrecision(12)) : Number(MARKERS[0]);
        const marked = this.piecesOf(site.set(drawing, `${marker}`));
        const places = differences(ours, marked);
        if (!places?.includes(at) || places.some((place) => Math.abs(marked[place].value ?? 0) !== Math.abs(marker)))
          return undefined;
        // A place may hold the parameter with its sign reversed.
        const signed = (place: number): number =>
          (theirs[place].value ?? 0) * (marked[place].value === marker ? 1 : -1);
        for (const place of places) left.delete(place);
        const value = (signed(at) < 0 ? "-" : "") + theirs[at].token.text;
        const whole = places.every((place) => signed(place) === signed(at));
        return { site, title: site.title, value, places: places.length, whole };
      });
      if (setting) settings.push(setting);
    }
    const applied = (list: typeof settings): Drawing =>
      list
        .toSorted((a, b) => b.site.start - a.site.start)
        .reduce((all, { site, value }) => site.set(all, value), drawing);
    const edits = settings.filter(({ whole }) => !whole).map(({ title, value, places }) => ({ title, value, places }));
    const inferred = applied(settings.filter(({ whole }) => whole));
    const completed = left.size === 0 && edits.length > 0 ? { drawing: applied(settings), edits } : undefined;
    return { drawing: inferred, exact: left.size + edits.length === 0, completed };
  }
}

/** The drawing whose text is nearest to `edited`, by changes of parameters alone. */
export function inferParameterEdits(drawing: Drawing, edited: string): ParameterEdits {
  const matcher = new NumberMatcher(edited);
  const direct = matcher.match(drawing);
  const reshaped = direct ? undefined : matcher.reshape(drawing);
  const found = direct ?? (reshaped && matcher.match(reshaped));
  // A value that a block does not take must be drawn in some other way.
  const isSound = (other: Drawing) => hasErrors(generate(drawing).problems) || !hasErrors(generate(other).problems);
  if (found?.exact && isSound(found.drawing)) return found;
  const completed = found?.completed && isSound(found.completed.drawing) ? found.completed : undefined;
  const nearest = (direct ?? new NumberMatcher(mergeNumberEdits(generate(drawing).text, edited)).match(drawing))
    ?.drawing;
  return { drawing: nearest && isSound(nearest) ? nearest : drawing, exact: false, completed };
}
