import { describe, expect, test } from "vitest";
import { allBlocks } from "../../../core/blocks/library.ts";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { draw } from "../../../core/diagram/draw/draw.ts";
import { addBlock, renameBlock, setDiagram, setParameter } from "../../../core/diagram/edits/edits.ts";
import { renamerOf, withRenamesApplied } from "../../../core/diagram/edits/renames.ts";
import { connect, nameSignal } from "../../../core/diagram/edits/wire-edits.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { simulate } from "../../../core/run/simulate.ts";

/** The block `b1`, with a port of the model on each of its own. */
function around(kind, parameters = {}) {
  let { drawing, block } = addBlock(emptyDrawing(), ROOT, kind, { x: 200, y: 0 }, { parameters });
  const { inputs, outputs } = resolveBlock(drawing, subject(drawing));
  for (const port of [...inputs, ...outputs]) {
    const isInput = inputs.includes(port);
    const width = isInput && typeof port.width === "number" ? { width: `${port.width}` } : {};
    const end = addBlock(drawing, ROOT, isInput ? "input" : "output", { x: 0, y: 0 }, { parameters: width });
    drawing = connect(end.drawing, ROOT, { block: end.block, port: isInput ? "y" : "u" }, { block, port: port.id });
  }
  return drawing;
}

const subject = (drawing) => diagramOf(drawing).blocks.find(({ id }) => id === "b1");
const redrawn = (previous, text) => draw({ path: "m.mod", text }, { previous });

function samples(text, inputs = []) {
  const signal = ({ name, width }, k) => [width > 1 ? `${name}[1..${width}]` : name, `sin(${90 + 40 * k}*t) + 0.2`];
  const { columns } = simulate({
    path: "m.mod",
    text,
    dt: 0.002,
    tmax: 0.2,
    inputs: Object.fromEntries(inputs.map(signal)),
  });
  return columns.map((column) => Array.from(column, (value) => Number(value.toFixed(8)) + 0));
}

describe("a number that is retyped in the text", () => {
  test.each([
    ["10*in1", "1*in1", { ki: "1" }],
    ["10*in1", "0*in1", { ki: "0" }],
    ["10*in1", "-4*in1", { ki: "-4" }],
    ["10*in1", "1.E3*in1", { ki: "1.E3" }],
    ["10*in1", "2*pi*5*in1", { ki: "2*pi*5" }],
    ["out1 := in1", "out1 := 3*in1", { kp: "3" }],
    ["0.01|s1", "0|s1", { kd: "0" }],
    [/10\*in1([\s\S]*)0.002/, "20*in1$10.004", { ki: "20", tf: "0.004" }],
  ])("as %s to %s leaves a PID whole", async (from, to, parameters) => {
    const before = around("pid");
    const { drawing } = await redrawn(before, generate(before).text.replace(from, to));
    expect(diagramOf(drawing).blocks).toEqual(diagramOf(before).blocks.with(0, { ...subject(before), parameters }));
  });

  test("reaches its parameter though other lines were edited too", async () => {
    const before = around("pid");
    const text = generate(before).text.replace("10*in1", "25*in1").replace("ENDEXEC", "z := t ENDEXEC VAR z");
    expect(subject((await redrawn(before, text)).drawing)).toMatchObject({ kind: "pid", parameters: { ki: "25" } });
  });

  test("in one of a parameter's two places is obeyed, and the change of both is offered", async () => {
    const before = around("pid", { hi: "24" });
    const text = generate(before).text.replace("max: 24", "max: 0.5");
    const { drawing, completed } = await redrawn(before, text);
    const { inputs } = generate(before);
    expect(samples(generate(drawing).text, inputs)).toEqual(samples(text, inputs));
    expect(completed.edits).toEqual([{ title: "Upper limit of pid1", value: "0.5", places: 2 }]);
    expect(subject(completed.drawing).parameters).toEqual({ hi: "0.5" });
  });

  test("in a section's USE goes into its run settings, and a faulty one there is an error", async () => {
    const model = setDiagram(around("gain", { k: "k" }), ROOT, { data: [{ name: "k", value: "1" }] });
    const section = (k, in1) => ({ ...model, form: "section", run: { data: { k }, inputs: { in1 } } });
    const { drawing } = await redrawn(section("6", "t > 0.1"), generate(section("7", "t > 0.2")).text);
    expect(drawing).toEqual(section("7", "t > 0.2"));
    const errors = generate(section("2,5", "tt")).problems.filter(({ severity }) => severity === "error");
    expect(errors.map(({ message }) => message.split(":")[0])).toEqual([
      "What the USE gives in1",
      "What the USE gives k",
    ]);
  });

  // Generation leaves out what 0 and 1 make needless, so the text as typed is the reference.
  test("in any parameter of any block gives the samples of the text as typed", async () => {
    const kinds = allBlocks().filter(({ behaviour, kind }) => behaviour && !/foreign|noise/.test(kind));
    let [tried, whole] = [0, 0];
    for (const { kind } of kinds) {
      const plain = around(kind);
      for (const { name, type } of resolveBlock(plain, subject(plain)).parameters) {
        const before = type === "number" && setParameter(plain, ROOT, "b1", name, "0.0371");
        if (!before || generate(before).problems.length) continue;
        const { text, inputs } = generate(before);
        const typed = text.replaceAll("0.0371", ["0", "1", "-2"][tried++ % 3]);
        const { drawing } = await redrawn(before, typed);
        const expected = samples(typed, inputs);
        if (drawing && expected[0]?.length === 101)
          expect(samples(generate(drawing).text, inputs), typed).toEqual(expected);
        whole += Number(!drawing || subject(drawing)?.kind === kind);
      }
    }
    expect(whole).toBeGreaterThan(100);
  });
});

describe("a renamed signal", () => {
  const TEXT = `MODEL m
    INPUT u
    OUTPUT y
    VAR y, x, acc
    HISTORY u {dflt: 4}
    INIT acc := 5 ENDINIT
    EXEC
      x := 3*prevval(u)
      acc := acc + x
      y := 2*acc
    ENDEXEC
  ENDMODEL`;
  const original = async () => (await draw({ path: "m.mod", text: TEXT })).drawing;
  const run = (drawing) => samples(generate(drawing).text, generate(drawing).inputs);

  test("takes its HISTORY and its INIT along", async () => {
    const before = await original();
    const find = (test) => diagramOf(before).blocks.find(test).id;
    const output = { block: find(({ kind }) => kind === "statements"), port: "o_acc" };
    const input = find(({ kind }) => kind === "input");
    for (const edited of [nameSignal(before, ROOT, output, "total"), renameBlock(before, ROOT, input, "speed")]) {
      const after = withRenamesApplied(before, edited);
      expect(generate(after).text).toMatch(/total := 5|speed \{dflt: 4\}/);
      expect(run(after)).toEqual(run(before));
    }
    expect(run(before)[0][0]).toBe(2 * (5 + 3 * 4));
  });

  test.each(["acc", "x", "u", "y"])("as %s is in the text, leaves the blocks as they are", async (name) => {
    const before = await original();
    const { drawing } = await redrawn(before, generate(before).text.replace(new RegExp(`\\b${name}\\b`, "g"), "other"));
    const places = (each) => diagramOf(each).blocks.map(({ id, kind, x }) => [id, kind, x]);
    expect(places(drawing)).toEqual(places(before));
    expect(generate(drawing).text).toContain("other");
    expect(run(drawing)).toEqual(run(before));
  });

  test("is found again by its old path, and so are the inner variables of its block", () => {
    const before = addBlock(around("pid"), ROOT, "time", { x: 0, y: 0 }, { name: "clock" }).drawing;
    const rename = renamerOf(before, renameBlock(renameBlock(before, ROOT, "b1", "Speed loop"), ROOT, "b4", "now"));
    expect(["pid1_i", "CLOCK", "out1", "in1"].map(rename)).toEqual(["Speed_loop_i", "now", undefined, undefined]);
    expect(renamerOf(before, setParameter(before, ROOT, "b1", "kp", "2"))).toBeUndefined();
  });
});
