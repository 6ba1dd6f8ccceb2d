import { readFileSync } from "node:fs";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fieldText, parseReal } from "../../../core/atp/card.ts";
import { cardAt, cardMap } from "../../../renderer/deck/card-map-field.ts";
import { toggleCardComments } from "../../../renderer/deck/comment-cards.ts";
import { typing } from "../../../renderer/deck/field-typing.ts";
import { overtyping } from "../../../renderer/deck/overtype.ts";

const TIME = "   1.E-4      .2     50.";
const BRANCH = "  SRC   MID                 310.   2.5";
const SOURCE = "14SRC        179629.       50.";

function deckWith(card, padding = 0) {
  const text = card.replace(/[|«»]/g, "");
  const at = (kind, usual) => (kind.test(text) ? card : usual);
  const [isTime, isSource] = [/E-4/, /^14/];
  const branch = isTime.test(text) || isSource.test(text) ? BRANCH : card;
  const lines = ["BEGIN NEW DATA CASE", at(isTime, TIME), "       1       1", BRANCH, branch, "BLANK", "BLANK"];
  return [...lines, at(isSource, SOURCE), "BLANK", "BLANK", ...Array(padding).fill("C")].join("\n");
}

/** `|` is the cursor, and `«»` a selection. */
function stateOf(marked) {
  const [anchor, end] = [marked.search(/[|«]/), marked.indexOf("»")];
  const selection = { anchor, head: end < 0 ? anchor : end - 1 };
  return EditorState.create({
    doc: marked.replace(/[|«»]/g, ""),
    selection,
    extensions: [cardMap, typing, overtyping],
  });
}

/** `<` is Backspace, `>` is Delete, and what stands in `[]` is pasted. */
function press(state, keys) {
  return (keys.match(/\[[^\]]*\]|./g) ?? []).reduce((now, key) => {
    const { from, to, empty } = now.selection.main;
    if (!"<>".includes(key)) {
      const pasted = key.length > 1;
      const userEvent = pasted ? "input.paste" : "input.type";
      return now.update(now.replaceSelection(pasted ? key.slice(1, -1) : key), { userEvent }).state;
    }
    const changes = !empty ? { from, to } : key === "<" ? { from: from - 1, to } : { from, to: to + 1 };
    return now.update({ changes, selection: { anchor: changes.from }, userEvent: "delete" }).state;
  }, state);
}

const lineAtCursor = (state) => state.doc.lineAt(state.selection.main.head).text;

test.each([
  ["   1.E-4      .2|     50.", "<<0.25", "   1.E-4    0.25     50."],
  ["   1.E-4      .2|", "<<0.25", "   1.E-4    0.25"],
  ["   1.E-4      «.2»     50.", "0.25", "   1.E-4    0.25     50."],
  ["   1.E-4«      .2  »   50.", "[0.25]", "   1.E-4    0.25     50."],
  ["   1.E-4      |.2     50.", ">>0.25", "   1.E-4    0.25     50."],
  ["   1.E-4    |  .2     50.", "0.25", "   1.E-4    0.25     50."],
  ["   1.E-4      |.2     50.", "0", "   1.E-4     0.2     50."],
  ["   1.E-4      |.2     50.", "0.25", "   1.E-4    0.25     50."],
  ["  SRC   MID                 |310.   2.5", "310.75", "  SRC   MID               310.75   2.5"],
  ["   1.E-4|      .2     50.", "<5", "   1.E-5      .2     50."],
  ["14SRC        179629.|       50.", "125", "14SRC     179629.125       50."],
  ["14SRC     179629.|   50.", "125", "14SRC     179629.12550."],
  ["14|SRC        179629.", "X", "14XSRC       179629."],
  ["  SRC   MID                 310.|   2.5", "75", "  SRC   MID               310.75   2.5"],
  ["  SRC   MID                 310.|", "75", "  SRC   MID               310.75"],
  ["  SRC|   MID                 310.", "2<<<<BUS", "  BUS   MID                 310."],
  ["  SRC   MID   |              310.", "   <<>>", "  SRC   MID                 310."],
  ["  SRC      |                 310.", "MID", "  SRC   MID                 310."],
  ["  SRC   «MID                 310.»   2.5", ">", "  SRC                              2.5"],
  ["  SRC   MID               |         2.5", "[  310.]", "  SRC   MID                 310.   2.5"],
  ["  SRC   |                           2.5", "[MID                 310.]", "  SRC   MID                 310.   2.5"],
  ["  SRC   |                    310.", "{my load}", "  SRC   {my load}           310."],
  ["|", "  SOURCEMIDDLE              310.   2.5", "  SOURCEMIDDLE              310.   2.5"],
  ["|", " 114-B  BUS1 B              310.", " 114-B  BUS1 B              310."],
  ["  SRC   MID                 3.+2|", "0", "  SRC   MID                3.+20"],
  ["|", "  A     B                 34.372457.68.15781", "  A     B                 34.372457.68.15781"],
  ["|", "BLANK card ending branches", "BLANK card ending branches"],
  ["|  SRC   MID                 310.", "C ", "C   SRC   MID                 310."],
  // A card that has slipped can be put back.
  ["  SRC     |MID                 310.   2.5", "<<", BRANCH],
  ["  |   SRC   MID                 310.   2.5", ">>>", BRANCH],
  ["  SRC   MID              |310.   2.5", " ", "  SRC   MID               310.   2.5"],
])("%j with the keys %j is %j", (card, keys, expected) => {
  expect(lineAtCursor(press(stateOf(deckWith(card)), keys))).toBe(expected);
});

test.each([
  ["1.23456E-3", ".00123", "rounded"],
  ["1000000.", "  1.E6", "written as"],
  ["[123456789]", "1.23E8", "rounded"],
  ["1.23456789<<<", "1.2346", "1.23456 is rounded"],
])("%s in six columns is fitted as %j", (keys, shown, words) => {
  const state = press(stateOf(deckWith("  SRC   MID                 «310.»   2.5")), keys);
  expect(lineAtCursor(state)).toBe(`  SRC   MID               ${shown}   2.5`);
  expect(state.field(typing).note).toContain(words);
});

test.each([
  ["  SRC   |MID                 310.", " ", "would move MID"],
  ["  SOURCE|                    310.", "X", "From node has only columns 3–8"],
  ["  «SRC»   MID                 310.", "[GENERATOR]", "From node has only"],
  ["  SRC   MID                 31|0.   2.5", ",", "Decimals follow a point"],
  ["  SRC   |MID                 310.", "[A     B]", "write over other fields"],
  ["  SRC   |MID                 310.", "[A\nB]", "Whole cards"],
  ["|  SRC   MID                 310.", "<", "out of its columns"],
])("%j refuses %j", (card, keys, words) => {
  const before = stateOf(deckWith(card));
  const after = press(before, keys);
  expect([after.doc.toString(), after.field(typing).note]).toEqual([
    before.doc.toString(),
    expect.stringContaining(words),
  ]);
});

test("cards pasted before a card leave it whole, and a long deck holds it before it is read again", () => {
  const state = press(stateOf(deckWith(`|${BRANCH}`, 500)), `[${BRANCH}\n${BRANCH}]   `);
  expect(state.doc.toString().split(`${BRANCH}\n`)).toHaveLength(5);
  expect(state.field(typing).note).toContain("would move SRC");
});

test("Replace all fits every field, or changes nothing", () => {
  const state = stateOf(`|${deckWith(BRANCH)}`);
  const replaced = (insert) => {
    const changes = [...state.doc.toString().matchAll(/SRC/g)].map(({ index }) => ({
      from: index,
      to: index + 3,
      insert,
    }));
    return state.update({ changes, userEvent: "input.replace.all" }).state.doc.toString();
  };
  expect(replaced("BUS12")).toBe(deckWith(BRANCH).replaceAll("SRC  ", "BUS12"));
  expect(replaced("GENERATOR")).toBe(deckWith(BRANCH));
});

test.each([
  [`|${BRANCH}`, `C ${BRANCH}`],
  [`|C ${BRANCH}`, BRANCH],
  ["|C $VINTAGE, 1", "$VINTAGE, 1"],
  [`|C${BRANCH.slice(1)}`, BRANCH],
])("the comment key turns %j into %j", (card, expected) => {
  const state = stateOf(deckWith(card));
  let after = state;
  toggleCardComments({ state, dispatch: (spec) => (after = state.update(spec).state) });
  expect(lineAtCursor(after)).toBe(expected);
});

describe.each(["distance-relay", "breaker-arc"])("in %s", (name) => {
  const doc = readFileSync(`assets/examples/${name}.atp`, "utf8");
  const start = EditorState.create({ doc, extensions: [cardMap, typing, overtyping] });
  const cards = [...start.field(cardMap).cards.values()].filter(({ fields }) => fields.length > 0);

  test("no keystroke or paste changes more than one field", () => {
    const key = fc.constantFrom(..."07.E-X <>", "[12.5]", "[ 1.23456789E-12 ]");
    const property = fc.property(fc.constantFrom(...cards), fc.nat(), key, ({ card, fields }, column, keys) => {
      const line = start.doc.line(card.line);
      const anchor = line.from + 1 + (column % line.length);
      const after = press(start.update({ selection: { anchor } }).state, keys);
      const [old, now] = [line.text, after.doc.line(card.line).text].map((text) => text.padEnd(80));
      const changed = fields.filter(({ from, to }) => old.slice(from - 1, to) !== now.slice(from - 1, to));
      expect(changed.length, `${old}\n${now}`).toBeLessThan(2);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("a number that is typed over another is read as typed, to the digits that fit", () => {
    const reals = cards.flatMap(({ card, fields }) =>
      fields
        .filter((field) => field.kind === "real" && fieldText(card, field).trim())
        .map((field) => ({ card, field })),
    );
    const number = fc.tuple(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: -8, max: 0 }));
    const property = fc.property(fc.constantFrom(...reals), number, ({ card, field }, [digits, power]) => {
      const line = start.doc.line(card.line);
      const selection = { anchor: line.from + field.from - 1, head: Math.min(line.from + field.to, line.to) };
      const after = press(start.update({ selection }).state, `${digits}.E${power}`);
      const read = parseReal(fieldText(cardAt(after, line.from).card, field), field.decimals);
      // Six columns hold at least two digits beside a sign and an exponent.
      expect(Math.abs(read / (digits * 10 ** power) - 1)).toBeLessThan(0.05);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
