import { getIndentation, IndentContext, StringStream } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../../core/language/text-edit.ts";
import { modelsStreamParser } from "../../../renderer/editor/models-highlighting.ts";
import { modelsIndentation } from "../../../renderer/editor/models-indentation.ts";
import { changesBetween } from "../../../renderer/editor/text-changes.ts";

test("the changes between two texts turn the one into the other", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 12 });
  const property = fc.property(
    text,
    text,
    (before, after) => applyEdits(before, changesBetween(before, after)) === after,
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("changes on two lines leave the lines between them alone", () => {
  expect(changesBetween("a := 1\nb\nc := 1", "a := 2\nb\nc := 3")).toEqual([
    { from: 5, to: 6, insert: "2" },
    { from: 14, to: 15, insert: "3" },
  ]);
});

test.each([
  ["MODEL m\n", 2],
  ["  MODEL m EXTERNAL\n", 2],
  ["  VAR\n", 4],
  ["  y := a +\n", 4],
  ["  y := a +\n       b\n", 2],
  ["  y := a\n       + b\n", 2],
  ["  IF a AND\n     b THEN\n", 4],
  ["  write('a --')\nC a remark\n", 2],
  ["OUTPUT\n  x\n  MODEL m", 0],
  ["  EXEC\n    USE m AS i", 4],
  ["  EXEC\n    data := 1", 4],
  ["  VAR\n    x\n    INPUT u", 2],
  ["  VAR\n    x\n    EXEC", 2],
  ["  IF a THEN -- why\n\n", 4],
  ["  IF a THEN b := 1 ENDIF\n", 2],
  ["  IF a THEN\n    IF b THEN\n      x := 1\n    ENDIF\n    ELSE", 2],
  ["  USE m AS i\n    INPUT u := 1\n    ENDUSE", 2],
  ["MODEL m\n  MODEL f EXTERNAL\n  EXEC\n  ENDEXEC\n  ENDMODEL", 0],
])("the last line of %j is indented by %i", (doc, expected) => {
  const state = EditorState.create({ doc, extensions: modelsIndentation() });
  expect(getIndentation(new IndentContext(state), state.doc.line(state.doc.lines).from)).toBe(expected);
});

test.each([
  ["IF error > 0 THEN error := sum(1|s) ENDIF", "keyword", "IF THEN sum ENDIF"],
  ["TIMESTEP MIN: timestep DELAY CELLS(x): delay", "keyword", "TIMESTEP DELAY CELLS"],
  ["a COMMENT b\nc ENDCOMMENT d 'COMMENT' -- e", "comment", "COMMENT  b c ENDCOMMENT -- e"],
  ["x[1..3] := 2.e-3", "number", "1 3 2.e-3"],
])("in %j, what looks like a %s is %s", (text, wanted, expected) => {
  const state = { previous: "" };
  const found = [];
  for (const line of text.split("\n")) {
    for (const stream = new StringStream(line, 2, 2); !stream.eol(); stream.start = stream.pos) {
      if (modelsStreamParser.token(stream, state) === wanted) found.push(stream.current());
    }
  }
  expect(found.join(" ")).toBe(expected);
});
