import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { draw } from "../../../core/diagram/draw/draw.ts";
import { groupBlocks } from "../../../core/diagram/edits/submodel-edits.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { overlaps } from "./overlaps.ts";
import { samples, sketch } from "./sketch.ts";

const REQUEST = { dt: 0.01, tmax: 0.3, inputs: { u: "1 + sin(9*t)" } };
const kinds = (drawing, index = 0) => drawing.diagrams[index].blocks.map(({ kind }) => kind).join(" ");

/** Draws a text, and sees that the diagram is sound, tidy, and gives the very same samples. */
async function drawn(text, { previous, request = REQUEST } = {}) {
  const { drawing, diagnostics } = await draw({ path: "m.mod", text }, { previous });
  expect([...diagnostics, ...generate(drawing).problems]).toEqual([]);
  expect(samples(generate(drawing).text, request)).toEqual(samples(text, request));
  if (!previous) expect(overlaps(drawing)).toEqual([]);
  expect(openDrawing(saveDrawing(drawing))).toEqual({ status: "drawing", drawing });
  return drawing;
}

const model = (declarations, exec) =>
  `MODEL m\nDATA k {dflt: 2}\nINPUT u\nOUTPUT y\nVAR y\n${declarations}\nEXEC\n${exec}\nENDEXEC\nENDMODEL\n`;
const LAG =
  "MODEL lag DATA tau {dflt: 1} INPUT x[1..2] OUTPUT z[1..2] VAR z[1..2] HISTORY z[1..2] {dflt: 0}\nEXEC FOR n := 1 TO 2 DO laplace(z[n]/x[n]) := 1|s0/(1|s0 + tau|s1) ENDFOR ENDEXEC ENDMODEL";

describe("statements become blocks", () => {
  test.each([
    ["", "y := k*u", "gain"],
    ["VAR c", "c := -k/3  y := -u + c", "constant sum"],
    ["", "y := sum(k|u - 3|u + 1|)", "weighted-sum"],
    ["", "y := u {max: k - 0.5}", "limiter"],
    ["", "y := -u**2*sin(t) MOD k", "expression"],
    ["HISTORY y {dflt: k}", "claplace(y/u) {dmin: 1.9} := (1|s0 - k|s1)/(1|s2 + 3|s1 + 2|)", "transfer-function"],
    ["HISTORY y {dflt: 0}", "zfun(y/u) := 1|z-1/(1|z0 - 0.5|z-1)", "z-function"],
    ["HISTORY integral(u) {dflt: 1}", "y := integral(u) {dmax: 1.2}", "integrator"],
    ["INIT integral(u) := 4 ENDINIT", "y := integral(u)", "integrator"],
    ["", "IF u > 1 THEN y := 1 ELSE y := 0 ENDIF", "statements"],
    ["VAR a INIT y := 7 ENDINIT", "IF t > k/20 THEN a := u - y  y := 0.5*a ENDIF", "sum gain"],
    ["VAR a, b", "y := u  a := 2*y  y := a + 1  b := y*y", "statements expression"],
    ["INIT y := 0 ENDINIT", "y := y + u", "statements"],
    ["VAR a HISTORY y {dflt: 0}", "a := u - y  laplace(y/a) := 5|s0/1|s1", "sum transfer-function"],
    [
      "VAR a HISTORY y {dflt: 0} a {dflt: 0}",
      "COMBINE AS g a := sum(1|u - 1|y) laplace(y/a) := 5|s0/1|s1 ENDCOMBINE",
      "sum transfer-function",
    ],
    [
      "VAR a HISTORY y {dflt: 1} a {dflt: 1}",
      "COMBINE ITERATE AS g a := cos(y)*u  y := k*a ENDCOMBINE",
      "expression gain",
    ],
    ["HISTORY y {dflt: 1}", "COMBINE ITERATE {80} AS g y := cos(y)*u ENDCOMBINE", "statements"],
    ["VAR a, b", "a := random()  b := random()  y := b - a", "expression expression sum"],
    ["VAR a FUNCTION f(x) := x*a", "a := u + 1  y := f(3)", "expression statements"],
    ["VAR w[0..1]", "w[0] := u  w[1] := 2  y := w[0]*w[1]", "statements expression"],
    ["VAR a PROCEDURE bump a := a + u ENDPROCEDURE INIT a := 0 ENDINIT", "bump()  y := k*a", "statements gain"],
    ["$INCLUDE sources.mod\nTIMESTEP MIN: 0.05", "y := u*u", "expression"],
    [LAG, "USE lag AS a DATA tau := k/10 INPUT x[1] := u x[2] := u OUTPUT y := z[2] ENDUSE", "mux submodel selector"],
    [LAG, "FOR n := 1 TO 2 DO USE lag AS a[n] INPUT x[1..2] := n*u OUTPUT y := z[1] ENDUSE ENDFOR", "statements"],
    [
      `${LAG}\nMODEL two INPUT x OUTPUT z VAR z MODEL lag EXTERNAL EXEC USE lag AS a INPUT x[1..2] := x OUTPUT z := z[1] TIMESTEP MIN: 0.02 ENDUSE ENDEXEC ENDMODEL`,
      "USE two AS b INPUT x := 2*u OUTPUT y := z ENDUSE",
      "gain submodel",
    ],
  ])("%s %s", async (declarations, exec, expected) => {
    expect(kinds(await drawn(model(declarations, exec)))).toBe(`input ${expected} output`);
  });

  test("a variable that is read before it is assigned gives a delayed wire", async () => {
    const drawing = await drawn(model("VAR a INIT y := 5 ENDINIT", "a := u - y  y := 0.5*a"));
    expect([...generate(drawing).instance([]).delays.keys()]).toEqual(["b2.u2"]);
  });

  test("two instances share one definition", async () => {
    const use = (name, to) => `USE lag AS ${name} INPUT x[1..2] := [u, 1] OUTPUT ${to}[1..2] := z[1..2] ENDUSE`;
    const drawing = await drawn(
      model(`VAR p[1..2], q[1..2]\n${LAG}`, `${use("a", "p")} ${use("b", "q")} y := p[1] + q[2]`),
    );
    expect(drawing.diagrams.map(({ name }) => name)).toEqual(["m", "lag"]);
  });

  test("every comment is kept, near what it speaks of", async () => {
    const text = `-- one\nMODEL m -- two\ncomment three endcomment\nDATA k {dflt: 2} -- four [pu]\nINPUT u -- five\nOUTPUT y VAR y, a -- six\n-- seven\nINIT a := 0 -- eight\nENDINIT\nEXEC\n-- nine\ny := k* -- ten\nu -- eleven\nIF u > 0 THEN -- twelve\na := 1 ENDIF\n-- thirteen\nENDEXEC ENDMODEL\n-- fourteen\n`;
    const drawing = await drawn(text);
    expect(drawing.diagrams[0]).toMatchObject({ description: "one\ntwo\nthree", data: [{ help: "four", unit: "pu" }] });
    expect(drawing.diagrams[0].blocks.slice(0, 2).map(({ comment }) => comment)).toEqual(["five", "nine\nten\neleven"]);
    for (const word of ["six", "seven", "eight", "twelve", "thirteen", "fourteen"])
      expect(generate(drawing).text).toContain(`-- ${word}`);
  });

  test("a type-94 component keeps the order of its declarations", async () => {
    const text =
      "MODEL r94\nDATA n {dflt: 1}, ng {dflt: 1}\nINPUT v[1..n] {dflt: 1}\nVAR i[1..n], flag\nOUTPUT i[1..n], flag\nDATA r {dflt: 2}\nEXEC i[1..n] := v[1..n]/r  flag := t = 0 ENDEXEC ENDMODEL";
    const { text: again } = generate(await drawn(text, { request: { dt: 1, tmax: 1 } }));
    expect(
      again
        .slice(0, again.indexOf("EXEC"))
        .match(/\b(n|ng|v|i|flag|r)\b(?!\])/g)
        .join(),
    ).toBe("n,ng,v,i,flag,i,flag,r");
  });

  test("the other models of a file stay beside the drawn one", async () => {
    const { drawing } = await draw({ path: "m.mod", text: `${model("", "y := u")}-- spare\n${LAG}` }, { model: "M" });
    expect(drawing.beside).toBe(`-- spare\n${LAG}`);
    expect(samples(saveDrawing(drawing), REQUEST).y[0]).toBe(1);
  });

  test("a text with a mistake gives the mistake", async () => {
    expect(await draw({ path: "m.mod", text: model("", "y := v") })).toMatchObject({
      diagnostics: expect.arrayContaining([expect.objectContaining({ code: "unknown-name" })]),
    });
  });

  test("a section becomes case blocks around its models, and keeps its records", async () => {
    const section = `MODELS\nINPUT va {v(BUSA)} ib {i(SW)}\nOUTPUT g1, g2\n${LAG}\nMODEL spare EXEC ENDEXEC ENDMODEL\nUSE lag AS DEFAULT INPUT x[1] := va x[2] := ib OUTPUT g1 := z[1] g2 := z[2] ENDUSE\nRECORD DEFAULT.z[2] AS zz g1 AS one\nENDMODELS\n`;
    const { drawing } = await draw({ path: "m.mod", text: section });
    expect(kinds(drawing)).toBe(
      "node-voltage switch-current mux submodel selector selector control-output control-output",
    );
    const request = { dt: 0.1, tmax: 1 };
    expect(samples(saveDrawing(drawing), { ...request, inputs: { MM0001: "t", MM0002: "1" } })).toEqual(
      samples(section, { ...request, inputs: { va: "t", ib: "1" } }),
    );
    expect(generate(drawing).text).toMatch(/OUTPUT\n {2}g1\n {2}g2\n MODEL spare/);
  });

  test("a node's name keeps the blanks with which ATPDraw pads it", async () => {
    const section = `MODELS\nINPUT va {v(PCC  A)}\n${LAG}\nUSE lag AS a INPUT x[1..2] := va ENDUSE\nENDMODELS\n`;
    const { drawing } = await draw({ path: "m.mod", text: section });
    expect(generate(drawing).text).toContain("{v(PCC  A)}");
    const grid = { id: "b1", kind: "node-voltage", name: "v", x: 0, y: 0, parameters: { node: "PCC##", phases: "3" } };
    const threePhase = generate({
      ...drawing,
      diagrams: [{ ...drawing.diagrams[0], declarations: "", blocks: [grid], wires: [] }],
    });
    expect(threePhase.text.match(/v\(.*\)/g)).toEqual(["v(PCC  A)", "v(PCC  B)", "v(PCC  C)"]);
  });

  test("a record of a type-94 component stays outside the drawn model, also once saved", async () => {
    const section = `MODELS\n${LAG}\nMODEL arc VAR g EXEC g := t ENDEXEC ENDMODEL\nUSE lag AS a INPUT x[1..2] := t ENDUSE\nRECORD BUS_________ARC.g AS garc a.z[1] AS z\nENDMODELS\n`;
    const { drawing } = await draw({ path: "m.mod", text: section });
    const reopened = openDrawing(saveDrawing(drawing)).drawing;
    expect(generate(reopened).text).toContain("RECORD\n  BUS_________ARC.g AS garc\n  main.a.z[1] AS z\n");
  });
});

describe("grouping the blocks of a drawn text", () => {
  async function grouping(text, kind) {
    const drawing = await drawn(text);
    const chosen = drawing.diagrams[0].blocks.filter((block) => block.kind === kind);
    return groupBlocks(drawing, "main", [chosen[0].id]);
  }

  test.each([
    ["a CONST", "CONST c {val: 3}", "y := sin(c*u)", "expression"],
    ["a value from INIT", "VAR c INIT c := 2*k ENDINIT", "y := sin(c*u)", "expression"],
    [
      "the start of a signal that is read early",
      "VAR a HISTORY y {dflt: 2*k}",
      "a := u - y  laplace(y/a) := 5|s0/1|s1",
      "transfer-function",
    ],
  ])("keeps %s", async (_, declarations, exec, kind) => {
    const text = model(declarations, exec);
    const { drawing } = await grouping(text, kind);
    expect(drawing.diagrams).toHaveLength(2);
    expect(samples(generate(drawing).text, REQUEST)).toEqual(samples(text, REQUEST));
  });

  test.each([
    ["FUNCTION f(x) := 2*x", "y := f(u)", "expression", "f"],
    ["INIT y := 1 ENDINIT", "y := y + u", "statements", "y"],
  ])("is refused where a block needs %s", async (declarations, exec, kind, name) => {
    const { drawing, tie } = await grouping(model(declarations, exec), kind);
    expect([drawing.diagrams.length, tie.name]).toEqual([1, name]);
  });
});

describe("a hand edit of generated text", () => {
  const example = (name) => openDrawing(readFileSync(`assets/examples/${name}.mod`, "utf8")).drawing;
  const request = { dt: 0.001, tmax: 0.2 };
  const edited = (previous, from, to) => {
    expect(generate(previous).text).toMatch(from);
    return drawn(generate(previous).text.replace(from, to), { previous, request });
  };
  /** The names of the blocks that are not as they were. */
  const changed = (before, after) =>
    before.diagrams.flatMap(({ id, blocks }) => {
      const now = new Set(
        after.diagrams
          .find((diagram) => diagram.id === id)
          ?.blocks.map((block) => JSON.stringify(Object.entries(block).sort())),
      );
      return blocks.filter((block) => !now.has(JSON.stringify(Object.entries(block).sort()))).map(({ name }) => name);
    });

  test.each([
    "pi-loop",
    "pid-servo",
    "excitation-system",
    "turbine-governor",
    "three-phase-pll",
    "overcurrent-relay",
    "pwm-current-control",
  ])("that adds a statement leaves all of %s alone", async (name) => {
    const before = example(name);
    const after = await edited(
      before,
      /\n {2}ENDEXEC\nENDMODEL/,
      "\n extra := 2*t\n ENDEXEC VAR extra OUTPUT extra ENDMODEL",
    );
    expect(changed(before, after)).toEqual([]);
    expect(after.diagrams[0].blocks).toHaveLength(before.diagrams[0].blocks.length + 2);
    expect([after.diagrams[0].declarations, after.diagrams[0].data, after.run, overlaps(after)]).toEqual([
      undefined,
      before.diagrams[0].data,
      before.run,
      [],
    ]);
  });

  test.each([
    ["pi-loop", "t >= 0.05", "t >= 0.07", ["step1"], { start: "0.07" }],
    ["pid-servo", "max: 24", "max: 12", ["controller"], { hi: "12", lo: "-24" }],
    ["excitation-system", "5|s1)\n      -- stab", "7|s1)\n      -- stab", ["generator"], { tau: "7" }],
    ["excitation-system", "vt {dflt: 1}", "vt {dflt: 0.9}", ["generator"], { y0: "0.9" }],
  ])("of a number in %s goes into the parameter", async (name, from, to, blocks, parameters) => {
    const after = await edited(example(name), from, to);
    expect(changed(example(name), after)).toEqual(blocks);
    expect(after.diagrams[0].blocks.find((block) => block.name === blocks[0]).parameters).toMatchObject(parameters);
  });

  test("of a statement in a loop redraws that block in its place", async () => {
    const before = example("pi-loop");
    const after = await edited(before, "tau|s1)", "tau|s1 + 0.001|s2)");
    const [old, now] = [before, after].map((drawing) =>
      drawing.diagrams[0].blocks.find(({ name }) => name === "plant"),
    );
    expect([changed(before, after), now]).toMatchObject([["plant"], { kind: "transfer-function", x: old.x, y: old.y }]);
  });

  test("inside a submodel redraws only there", async () => {
    const before = example("three-phase-pll");
    const after = await edited(before, "v[i] := cos(shift[i])", "v[i] := sin(shift[i])");
    const inner = after.diagrams[1].blocks;
    expect([kinds(after), kinds(after, 1)].map((list) => list.split(" ").sort().join())).toEqual(
      [kinds(before), "input integrator offset statements output"].map((list) => list.split(" ").sort().join()),
    );
    expect(inner.map(({ x }) => x)).toEqual(before.diagrams[1].blocks.map(({ x }) => x));
  });

  test("of a comment goes into the block", async () => {
    const before = example("pi-loop");
    const after = await edited(before, "-- plant: First-order lag", "-- plant: First-order lag\n-- measured in May");
    expect(after.diagrams[0].blocks.find(({ name }) => name === "plant")).toMatchObject({
      kind: "lag",
      comment: "measured in May",
    });
  });

  test("that changes the order is obeyed", async () => {
    const before = sketch({ clock: "time", a: ["gain", { k: 2 }], y: "output" }, "clock > a > y");
    await edited(before, /EXEC\n(.*\n.*\n)(.*\n.*\n)/, "HISTORY clock {dflt: 9} EXEC\n$2$1");
  });

  test("in a case keeps the case blocks", async () => {
    const before = sketch({ v: "node-voltage", g: ["gain", { k: 2 }], out: "control-output" }, "v > g > out", {
      form: "section",
    });
    const { drawing } = await draw({ path: "m.mod", text: saveDrawing(before).replace("2*v", "v*v") });
    expect([drawing.form, kinds(drawing), changed(before, drawing)]).toEqual([
      "section",
      "node-voltage expression control-output",
      ["g"],
    ]);
  });
});
