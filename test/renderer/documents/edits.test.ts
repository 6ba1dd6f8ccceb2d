import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeCase } from "../../../core/atp/case/write-case.ts";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { addBlock, moveBlocks, remove, setDiagram, setParameter } from "../../../core/diagram/edits/edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import {
  codeLineOf,
  codeOf,
  fileLineOf,
  findPart,
  runsAlike,
  withDrawing,
} from "../../../renderer/documents/content.ts";
import { amend, editDrawing, redoEdit, shownText, typeText, undoEdit } from "../../../renderer/documents/edits.ts";
import { record, startHistory, trim } from "../../../renderer/documents/history.ts";
import { optionOf, readyDrawingForSave, setOption } from "../../../renderer/documents/options.ts";
import { contentOf, createTab, isUnsaved } from "../../../renderer/documents/tab.ts";

function gainDrawing(form) {
  const source = addBlock(emptyDrawing("control", form), ROOT, "step", { x: 0, y: 0 });
  const gain = addBlock(source.drawing, ROOT, "gain", { x: 100, y: 0 });
  return connect(gain.drawing, ROOT, { block: source.block, port: "y" }, { block: gain.block, port: "u" });
}

function diagramTab() {
  const content = withDrawing({ text: "" }, gainDrawing("model"));
  return createTab(content, { kind: "model", name: "a.mod", savedText: content.text });
}

function caseTab() {
  const drawing = gainDrawing("section");
  const text = writeCase(saveDrawing(drawing), { dt: 1e-4, tmax: 0.1 });
  return createTab({ text, drawn: { drawing, part: { case: 1 } } }, { kind: "case", name: "a.atp", savedText: text });
}

const present = (tab) => contentOf(tab.getState());
const drawingOf = (tab) => present(tab).drawn.drawing;
const gainOf = (tab) => diagramOf(drawingOf(tab)).blocks[1].id;

const GESTURES = {
  add: (drawing, _, n) =>
    addBlock(drawing, ROOT, ["gain", "sum", "integrator", "probe"][n % 4], { x: n * 10, y: 0 }).drawing,
  move: (drawing, [id], n) => moveBlocks(drawing, ROOT, [id], { x: 10, y: n * 10 }),
  remove: (drawing, [id]) => remove(drawing, ROOT, { blocks: [id], wires: [] }),
  wire: (drawing, [from, to]) => connect(drawing, ROOT, { block: from, port: "y" }, { block: to, port: "u" }),
};

function perform(tab, { kind, n, typed, merge }) {
  const drawing = present(tab).drawn?.drawing;
  const blocks = drawing ? diagramOf(drawing).blocks : [];
  const text = shownText(tab.getState());
  const at = (n * 37) % (text.length + 1);
  if (kind === "type") typeText(tab, text.slice(0, at) + typed + text.slice(at + (n % 3)), merge);
  else if (kind === "undo") undoEdit(tab);
  else if (kind === "redo") redoEdit(tab);
  else if (kind === "option") setOption(tab, n % 2 ? "tmax" : "scope", n + 1);
  else if (kind === "turn") tab.setState((state) => ({ showsDeck: state.kind === "case" && !state.showsDeck }));
  else if (blocks.length) {
    const ids = [n, n >> 2].map((pick) => blocks[pick % blocks.length].id);
    editDrawing(tab, GESTURES[kind](drawing, ids, n), merge ? kind : undefined);
  }
}

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom(...Object.keys(GESTURES), "type", "undo", "redo", "option", "turn"),
    n: fc.nat(99),
    typed: fc.constantFrom("", "x", "\n", "ENDMODEL", "-- note\n"),
    merge: fc.boolean(),
  }),
  { maxLength: 25 },
);

describe.each([
  ["a diagram", diagramTab],
  ["a case", caseTab],
])("in %s", (_, open) => {
  test("random edits of canvas and text undo to the start, and redo to the end", () => {
    fc.assert(
      fc.property(steps, (list) => {
        const tab = open();
        const start = present(tab);
        for (const step of list) perform(tab, step);
        const end = present(tab);
        const count = tab.getState().history.past.length;
        for (let at = 0; at < count; at++) undoEdit(tab);
        expect(present(tab)).toBe(start);
        expect(isUnsaved(tab.getState())).toBe(false);
        for (let at = 0; at < count; at++) redoEdit(tab);
        expect(present(tab)).toBe(end);
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  test("retyped text is saved beside its drawing, so that neither is lost", () => {
    const tab = open();
    const typed = shownText(tab.getState()).replace("EXEC\n", "EXEC\n  y := (\n");
    typeText(tab, typed, false);
    const { text, drawn } = present(tab);
    const opened = openDrawing(drawn.part ? findPart(text, drawn.part).text : text);
    expect(opened.status).toBe("edited");
    expect(opened.text.trim()).toBe(typed.trim());
    expect(generate(opened.drawing).text).toBe(generate(drawn.drawing).text);
  });

  test("an edit of the drawing leaves text that is still being typed", () => {
    const tab = open();
    typeText(tab, "MODEL half_typed", true);
    setOption(tab, "scope", { version: 1 });
    expect(codeOf(present(tab).drawn)).toBe("MODEL half_typed");
    expect(optionOf(tab.getState(), "scope")).toEqual({ version: 1 });
  });

  test("moving a block leaves a run valid, and changing a parameter does not", () => {
    const tab = open();
    const start = present(tab);
    editDrawing(tab, moveBlocks(drawingOf(tab), ROOT, [gainOf(tab)], { x: 10, y: 0 }));
    expect(present(tab).text).not.toBe(start.text);
    expect(runsAlike(start, present(tab))).toBe(true);
    editDrawing(tab, setParameter(drawingOf(tab), ROOT, gainOf(tab), "k", "7"));
    expect(runsAlike(start, present(tab))).toBe(false);
  });

  test("the selection forgets a block that is undone", () => {
    const tab = open();
    const added = addBlock(drawingOf(tab), ROOT, "gain", { x: 0, y: 100 });
    editDrawing(tab, added.drawing);
    tab.setState({ selection: { blocks: [gainOf(tab), added.block], wires: [] } });
    undoEdit(tab);
    expect(tab.getState().selection.blocks).toEqual([gainOf(tab)]);
  });
});

describe("a case", () => {
  const outside = (text) => text.replace(/^MODELS$[\s\S]*^ENDMODELS$/m, "");

  test("changes only in its MODELS section, even while that has lost its last line", () => {
    const tab = caseTab();
    const start = present(tab).text;
    const code = shownText(tab.getState());
    typeText(tab, code.replace("ENDMODELS", "ENDMOD"), true);
    typeText(tab, code.replace("EXEC\n", "EXEC\n-- note\n"), true);
    expect(present(tab).text).toBe(start.replace("EXEC\n", "EXEC\n-- note\n"));
    typeText(tab, code, true);
    editDrawing(tab, setParameter(drawingOf(tab), ROOT, gainOf(tab), "k", "7"));
    expect(present(tab).text).not.toBe(start);
    expect(outside(present(tab).text)).toBe(outside(start));
  });

  test("keeps its drawing through an edit of other cards, but not of the section", () => {
    const tab = caseTab();
    const { drawn, text } = present(tab);
    const start = present(tab);
    tab.setState({ showsDeck: true });
    typeText(tab, `C a remark\n${text}`, false);
    expect(present(tab).drawn).toBe(drawn);
    expect(fileLineOf(present(tab), 1)).toBe(fileLineOf(start, 1) + 1);
    expect(codeLineOf(present(tab), fileLineOf(present(tab), 3))).toBe(3);
    expect(codeLineOf(present(tab), 1)).toBeUndefined();
    typeText(tab, text.replace("EXEC\n", "EXEC\n-- note\n"), false);
    expect(present(tab).drawn).toBeUndefined();
  });

  test("keeps a step given in the window out of the deck", () => {
    const tab = caseTab();
    setOption(tab, "dt", 1e-6);
    expect(optionOf(tab.getState(), "dt")).toBe(1e-6);
    expect(isUnsaved(tab.getState())).toBe(false);
  });
});

test("a new default for a DATA takes the place of the value that runs were given", () => {
  const tab = diagramTab();
  const declare = (k) =>
    setDiagram(drawingOf(tab), ROOT, {
      data: [
        { name: "k", value: k },
        { name: "m", value: "1" },
      ],
    });
  editDrawing(tab, declare("1"));
  setOption(tab, "data", { k: "5", m: "6" });
  editDrawing(tab, declare("2"));
  expect(optionOf(tab.getState(), "data")).toEqual({ m: "6" });
});

test("a run of keystrokes is one step, and a paste is another", () => {
  const tab = createTab({ text: "" }, { kind: "model", name: "a.mod" });
  typeText(tab, "paste", false);
  for (const text of ["paste1", "paste12"]) typeText(tab, text, true);
  typeText(tab, "paste12 paste", false);
  expect(tab.getState().history.past.map(({ text }) => text)).toEqual(["", "paste", "paste12"]);
});

test("the history forgets its oldest steps beyond its budget, but never the last", () => {
  const history = [2, 3, 4, 5].reduce((built, value) => record(built, value), startHistory(1));
  expect(trim(history, () => 10, 1000).past).toEqual([1, 2, 3, 4]);
  expect(trim(history, () => 10, 15).past).toEqual([3, 4]);
  expect(trim(history, () => 10, 0).past).toEqual([4]);
});

test("saving renews the text that an earlier version wrote for a drawing, and leaves a current one alone", () => {
  for (const tab of [diagramTab(), caseTab()]) {
    const current = present(tab);
    readyDrawingForSave(tab);
    expect(present(tab)).toBe(current);
    amend(tab, { ...current, text: current.text.replace("t >= 0.1", "t > 0.1") });
    expect(present(tab).text).not.toBe(current.text);
    readyDrawingForSave(tab);
    expect(present(tab).text).toBe(current.text);
  }
});

test("an edit of the deck outdates a run even after a block has been moved", () => {
  const tab = caseTab();
  const start = present(tab);
  tab.setState({ showsDeck: true });
  typeText(tab, start.text.replace("1.E3", "2.E3"), false);
  editDrawing(tab, moveBlocks(drawingOf(tab), ROOT, [gainOf(tab)], { x: 10, y: 0 }));
  expect(runsAlike(start, present(tab))).toBe(false);
});
