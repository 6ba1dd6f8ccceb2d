import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { bundledLibrary } from "../../../core/language/libraries.ts";
import { parse, parseExpression } from "../../../core/language/parser/parse.ts";
import { print, printExpression } from "../../../core/language/print.ts";
import { completionsAt } from "../../../core/language/services/completion.ts";
import { readDocument } from "../../../core/language/services/document.ts";
import { format } from "../../../core/language/services/format.ts";
import { hoverAt } from "../../../core/language/services/hover.ts";
import { foldsOf, outlineOf } from "../../../core/language/services/structure.ts";
import { expression, root } from "./random-trees.ts";
import { bare, sourceOf } from "./support.ts";

const runs = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: numRuns * Number(process.env.SCALE ?? 1),
});

test("printing an expression and parsing it gives the same tree", () => {
  const property = fc.property(expression, (tree) => {
    expect(bare(parseExpression(sourceOf(printExpression(tree))))).toEqual({ expression: bare(tree), diagnostics: [] });
  });
  fc.assert(property, runs(400));
});

test("printing a file and parsing it gives the same tree", () => {
  const property = fc.property(root, (tree) => {
    const parsed = parse(sourceOf(print(tree)));
    expect(parsed.diagnostics).toEqual([]);
    expect(bare(parsed.root)).toEqual(bare(tree));
  });
  fc.assert(property, runs(100));
});

test("formatting keeps the tree and the comments, and a second time changes nothing", () => {
  const gaps = fc.array(
    fc.constantFrom(" ", " ", " ", " ", "   ", "\n", "\t", " -- one\n", "\n-- two\n", " COMMENT three\n ENDCOMMENT "),
    { minLength: 5 },
  );
  const comments = (text: string) => text.match(/-- (one|two)|COMMENT three\n ENDCOMMENT/g);
  const property = fc.property(root, gaps, (tree, between) => {
    let count = 0;
    const text = print(tree).replace(/'[^'\n]*'|"[^"\n]*"|\s+/g, (found) =>
      found.trim() ? found : between[count++ % between.length],
    );
    const formatted = format(sourceOf(text));
    expect(bare(parse(sourceOf(formatted)).root)).toEqual(bare(tree));
    expect(comments(formatted)).toEqual(comments(text));
    expect(format(sourceOf(formatted))).toBe(formatted);
  });
  fc.assert(property, runs(60));
});

const SCRAPS = [
  ..."()[]{}|,;:=-+*/.'\"$\n\0é😀",
  ":=",
  "..",
  "1e999",
  ..."IF THEN ELSE ENDIF FOR DO USE AS ENDUSE MODEL ENDMODEL EXEC COMMENT DELAY CELLS RECORD MODELS sum( integral( delay("
    .split(" ")
    .map((word) => ` ${word} `),
];

test("mangled text gives diagnostics within the text, and never an exception", () => {
  const devices = bundledLibrary("tacs-devices.mod").text.split("\n\n");
  const original = fc.oneof(root.map(print), fc.constantFrom(...devices));
  const cut = fc.record({ at: fc.nat(), length: fc.nat(12), insert: fc.constantFrom("", ...SCRAPS) });
  const property = fc.property(original, fc.array(cut, { maxLength: 4 }), fc.nat(), (start, cuts, cursor) => {
    const text = cuts.reduce((now, { at, length, insert }) => {
      const from = at % (now.length + 1);
      return now.slice(0, from) + insert + now.slice(from + length);
    }, start);
    const lines = text.split("\n");
    for (const { range, message, hint } of analyse(sourceOf(text)).diagnostics) {
      expect(range.start.column).toBeLessThanOrEqual(lines[range.start.line - 1].length + 1);
      expect(`${message} ${hint ?? ""}`).not.toMatch(/undefined|NaN|\[object|<name>|call\(|sign-/);
    }
    const document = readDocument(sourceOf(text));
    for (const service of [completionsAt, hoverAt, outlineOf, foldsOf]) service(document, cursor % (text.length + 1));
    format(sourceOf(text));
  });
  fc.assert(property, runs(200));
});
