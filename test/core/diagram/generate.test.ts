import { describe, expect, test } from "vitest";
import { ROOT } from "../../../core/diagram/document.ts";
import { moveBlocks, setParameter } from "../../../core/diagram/edits/edits.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { cleanText, idOf, run, sketch, worst } from "./sketch.ts";

const SHORT = { dt: 0.1, tmax: 0.3 };
const messages = (drawing) =>
  generate(drawing).problems.map(({ code, block, port, parameter }) =>
    [code, block, port ?? parameter].join(" ").trim(),
  );

describe("the text", () => {
  test("reads as an engineer would write it", () => {
    const drawing = sketch(
      {
        u: ["input", {}, { comment: "the error" }],
        filter: ["lag", { k: "gain", hi: 2 }, { comment: "Takes out ripple." }],
        y: "output",
      },
      "u > filter > y",
      { data: [{ name: "gain", value: "5", unit: "pu", help: "DC gain" }] },
    );
    expect(cleanText(drawing)).toBe(`MODEL control
  DATA gain {dflt: 5}  -- DC gain [pu]
  INPUT u  -- the error
  OUTPUT y
  VAR y
  HISTORY y {dflt: 0}
  EXEC
    -- filter: First-order lag
    -- Takes out ripple.
    laplace(y/u) {dmax: 2} := (gain|s0) / (1|s0 + 0.1|s1)
  ENDEXEC
ENDMODEL
`);
  });

  test("follows the wires, not the order of drawing", () => {
    const drawing = sketch({ y: "output", twice: ["gain", { k: 2 }], clock: "time" }, "clock > twice > y", {
      run: SHORT,
    });
    expect(worst(run(drawing), "y", (t) => 2 * t)).toBe(0);
    expect([...generate(drawing).instance([]).order]).toEqual([
      ["b3", 1],
      ["b2", 2],
    ]);
  });

  test.each(["-x**2", "x + 1", "-x", "2/x", "x {max: 1}", "x > 1", "-(x - 5)", "x MOD 2", "NOT x"])(
    "keeps the meaning of the parameter %s",
    (value) => {
      const data = [{ name: "x", value: "3" }];
      const blocks = {
        c: ["constant", { value }],
        one: "constant",
        g: ["gain", { k: value }],
        s: ["weighted-sum", { weights: `1, ${value}` }],
        p: ["power", { n: value }],
        a: "output",
        b: "output",
        d: "output",
        e: "output",
      };
      const { text } = generate(
        sketch(blocks, "c > a, one > g > b, one > s.u1, one > s.u2, s > p > e, s > d", { data }),
      );
      const [a, b, d, e] = simulate({ path: "m.mod", text, ...SHORT }).columns.map((column) => column[0]);
      const [[wanted]] = simulate({
        path: "m.mod",
        text: `MODEL m DATA x {dflt: 3} VAR y OUTPUT y EXEC y := ${value} ENDEXEC ENDMODEL`,
        ...SHORT,
      }).columns;
      expect([a, b, d, e]).toEqual([wanted, wanted, 1 + wanted, (1 + wanted) ** wanted]);
    },
  );

  test("makes safe names, and keeps words in comments", () => {
    const hostile = "x\nENDEXEC ENDMODEL\r$INCLUDE a\u2028--@ end\u001a";
    const names = [
      "t",
      "Δω (pu)",
      "constructor",
      "CONSTRUCTOR",
      "2nd",
      "",
      "endexec",
      "very long name ".repeat(9),
      hostile,
    ];
    const drawing = sketch(
      {
        c: "constant",
        note: ["note", { text: hostile }],
        ...Object.fromEntries(names.map((name, k) => [`g${k}`, ["gain", { k: 2 }, { name, comment: hostile }]])),
        y: "output",
      },
      `c > ${names.map((_, k) => `g${k}`).join(" > ")} > y`,
      { run: SHORT, name: hostile, description: hostile },
    );
    expect(run(drawing).y[0]).toBe(2 ** names.length);
    expect(generate(drawing).text).toMatch(/t_, delta_omega_pu, constructor, CONSTRUCTOR_2, x2nd/);
  });

  test("wraps long statements", () => {
    const xs = Array.from({ length: 60 }, (_, k) => `${k}.25e0`).join();
    const drawing = sketch(
      { clock: "time", table: ["lookup-table", { xs, ys: xs }], y: "output" },
      "clock > table > y",
      { run: { dt: 1, tmax: 70 } },
    );
    expect(worst(run(drawing), "y", (t) => Math.min(Math.max(t, 0.25), 59.25))).toBeLessThan(1e-12);
  });

  test("is not made again when blocks only move", () => {
    const drawing = sketch({ c: "constant", y: "output" }, "c > y");
    expect(generate(drawing)).toBe(generate(moveBlocks(drawing, ROOT, ["b1"], { x: 10, y: 0 })));
    expect(generate(setParameter(drawing, ROOT, "b1", "value", "4")).text).toContain("y := 4");
  });
});

describe("blocks that share a signal", () => {
  test("keep their own integrals and histories", () => {
    const blocks = {
      c: ["lag", { y0: 1 }],
      one: "constant",
      i1: ["integrator", { y0: 5 }],
      i2: ["integrator", { hi: 0.1 }],
      d1: ["unit-delay", { y0: 7 }],
      d2: ["unit-delay", { y0: 8 }],
      a: "output",
      b: "output",
      e: "output",
      f: "output",
    };
    const result = run(sketch(blocks, "one > c > i1 > a, c > i2 > b, c > d1 > e, c > d2 > f", { run: SHORT }));
    expect(worst(result, "a", (t) => 5 + t) + worst(result, "b", (t) => Math.min(t, 0.1))).toBeLessThan(1e-12);
    expect([result.e, result.f]).toEqual([
      [7, 1, 1, 1],
      [8, 1, 1, 1],
    ]);
  });

  test("are joined by tags", () => {
    const drawing = sketch(
      {
        from2: ["from", { tag: "b" }],
        y: "output",
        clock: "time",
        goto1: "goto",
        from1: "from",
        goto2: ["goto", { tag: "B" }],
      },
      "clock > goto1, from1 > goto2, from2 > y",
      { run: SHORT },
    );
    expect(worst(run(drawing), "y", (t) => t)).toBe(0);
    expect(generate(drawing).instance([]).signals.get("b1.y").paths).toEqual(["y"]);
  });
});

describe("submodels", () => {
  const scale = [
    { u: "input", g: ["integrator", { k: "k" }], watch: "probe", y: "output" },
    "u > g > y, u > watch",
    { data: [{ name: "k", value: "1" }] },
  ];
  const outer = [
    { u: "input", inner: ["submodel", { k: "2*m" }, { diagram: "scale" }], y: "output" },
    "u > inner > y",
    { data: [{ name: "m", value: "5" }] },
  ];
  const drawing = sketch(
    {
      one: "constant",
      three: ["constant", { value: "[1, 2, 3]" }],
      a: ["submodel", {}, { diagram: "scale" }],
      b: ["submodel", {}, { diagram: "outer" }],
      c: ["submodel", { k: 4 }, { diagram: "scale" }],
      ya: "output",
      yb: "output",
      yc: "output",
    },
    "one > a > ya, one > b > yb, three > c > yc",
    { submodels: { scale, outer }, run: SHORT },
  );

  test("share a definition, keep their own state, and take the width that they are fed", () => {
    const result = run(drawing);
    expect(
      worst(result, "ya", (t) => t) + worst(result, "yb", (t) => 10 * t) + worst(result, "yc[3]", (t) => 12 * t),
    ).toBeLessThan(1e-12);
    expect(generate(drawing).text.match(/MODEL \w+$/gm)).toEqual([
      "MODEL control",
      "MODEL scale",
      "MODEL outer",
      "MODEL scale_2",
    ]);
  });

  test("give each wire a path to record, and each line a block", () => {
    const generated = generate(drawing);
    const path = [idOf(drawing, "b"), "b2"];
    const { signals, lines } = generated.instance(path);
    expect(signals.get("b2.y").paths).toEqual(["b.inner.y"]);
    expect(generated.probes.map(({ paths }) => paths[0])).toEqual([
      "a.watch",
      "c.watch[1]",
      "b.inner.watch",
      "ya",
      "yb",
      "yc[1]",
    ]);
    const [{ from, to }] = lines.get("b2");
    expect(generated.text.split("\n")[from - 1].trim()).toBe("-- g: Integrator");
    expect(generated.blockAt(to, "b.inner")).toEqual({ path, block: "b2" });
    expect(generated.blockAt(to)).toEqual({ path: [idOf(drawing, "a")], block: "b2" });
  });

  test("lead a run-time fault to its block", () => {
    const text = "MODEL m INPUT u OUTPUT y VAR y EXEC y := 1/u ENDEXEC ENDMODEL";
    const faulty = sketch(
      {
        clock: "time",
        one: "constant",
        first: ["script", { text }],
        second: ["script", { text }],
        a: "output",
        b: "output",
      },
      "one > first > a, clock > second > b",
      { run: SHORT },
    );
    const [fault] = simulate({ path: "m.mod", text: saveDrawing(faulty) }).diagnostics;
    expect(generate(faulty).blockAt(fault.range.start.line, fault.runtime.instance)).toEqual({
      path: [],
      block: idOf(faulty, "second"),
    });
  });

  test("rename a script's model when another has its name", () => {
    const text = (k) =>
      `MODEL control\ncomment---\n${"long words ".repeat(12)}\n---endcomment\nDATA n, w[1..n] OUTPUT y[1..n] VAR y[1..n] EXEC y[1..n] := ${k}*w[1..n] ENDEXEC ENDMODEL`;
    const scripts = sketch(
      {
        p: ["script", { text: text(1), d_n: 2, d_w: "3, 4" }],
        q: ["script", { text: text(2), d_n: 3, d_w: "1, 2, 3" }],
        a: "output",
        b: "output",
      },
      "p > a, q > b",
      { run: SHORT },
    );
    expect(run(scripts)).toMatchObject({ "a[2]": [4, 4, 4, 4], "b[3]": [6, 6, 6, 6] });
  });
});

describe("problems are marked on their blocks", () => {
  test.each([
    [{ g: "gain" }, "", ["open-input b1 u"]],
    [{ c: ["constant", { value: "1 +" }] }, "", ["bad-parameter b1 value"]],
    [{ c: ["constant", { value: "gian" }] }, "", ["bad-parameter b1 value"]],
    [{ c: ["constant", { value: "t" }] }, "", ["bad-parameter b1 value"]],
    [{ c: ["constant", { value: "1 -- x" }] }, "", ["bad-parameter b1 value"]],
    [{ c: ["constant", { value: "sin(1, 2" }] }, "", ["bad-parameter b1 value"]],
    [{ c: ["sine", { f: "1 - 2" }] }, "", ["bad-parameter b1 f"]],
    [{ c: ["time-table", { xs: "2, 1", ys: "0, 1" }] }, "", ["bad-parameter b1"]],
    [{ c: "constant", l: ["limiter", { lo: 2 }] }, "c > l", ["bad-parameter b2"]],
    [
      { c: "constant", s: ["script", { text: "MODEL m INPUT u EXEC IF ENDMODEL" }] },
      "",
      ["bad-parameter b2", "open-input b2 i_u"],
    ],
    [{ a: "three-phase", b: ["constant", { value: "[1, 2]" }], s: "sum" }, "a > s, b > s.u2", ["width-mismatch b3 u2"]],
    [{ c: "constant", k: "clarke" }, "c > k", ["width-mismatch b2 abc"]],
    [{ a: "three-phase", s: ["selector", { indices: 4 }] }, "a > s", ["width-mismatch b2"]],
    [{ c: "constant", m: ["mux", { n: 2 }] }, "c > m, m > m.u2", ["width-mismatch b2"]],
    [{ s: ["script", { text: "MODEL m VAR y EXEC y := v ENDEXEC ENDMODEL" }] }, "", ["bad-parameter b1"]],
    [{ c: ["constant", { value: `${"1111*".repeat(40)}1 + z` }] }, "", ["bad-parameter b1 value"]],
    [
      { c: "constant", m: ["mux", { n: 2 }], s: "sum", a: "lag", b: "lag" },
      "c > m > s > a > b > s.u2, b > m.u2",
      ["width-mismatch b2"],
    ],
    [{ a: "three-phase", s: "statements" }, "a > s", ["width-mismatch b2 i_u"]],
    [{ f: "from" }, "", ["unknown-tag b1 tag"]],
    [{ f: "from", g: "goto" }, "f > g", ["tag-cycle b1 tag"]],
    [{ c: "constant", g: "goto", h: "goto" }, "c > g, c > h", ["duplicate-tag b3 tag"]],
    [{ x: "flux-capacitor" }, "", ["unknown-block b1"]],
    [{ s: ["submodel", {}, { diagram: ROOT }] }, "", ["submodel-nesting b1"]],
    [{ c: "constant", a_very_long_name: "output" }, "c > a_very_long_name", ["atpdraw-limit b2"]],
  ])("%j", (blocks, wires, expected) => {
    const drawing = sketch(blocks, wires);
    expect(messages(drawing)).toEqual(expected);
    const { diagnostics } = analyse({ path: "m.mod", text: generate(drawing).text });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  });

  test("a decimal comma is named as such", () => {
    expect(generate(sketch({ c: ["constant", { value: "0,5" }] })).problems[0].message).toBe(
      "Value: Write 0.5, with a decimal point.",
    );
  });
});

describe("in a case", () => {
  const blocks = {
    v: ["node-voltage", { node: "BUS", phases: 3 }],
    i: ["switch-current", { node: "SW" }],
    s: ["switch-state", { node: "SW" }],
    k: ["case-value", { source: "atp", node: "tmax" }],
    p: ["product", { n: 4 }],
    fire: ["control-output", { node: "GATE", phases: 3 }],
    "line current": "probe",
  };
  const drawing = sketch(blocks, "v > p.u1, i > p.u2, s > p.u3, k > p.u4, p > fire, i > line current", {
    form: "section",
  });

  test("the case blocks make the section", () => {
    const text = cleanText(drawing);
    for (const part of [
      "MM0002 {v(BUSB)}",
      "MM0004 {i(SW)}",
      "MM0005 {switch(SW)}",
      "MM0006 {atp(tmax)}",
      "v[2] := MM0002",
      "GATEC := fire[3]",
      "control.line_current AS line_c",
    ]) {
      expect(text).toContain(part);
    }
    expect(saveDrawing(drawing)).toMatch(/^MODELS\n.*\n--@ end \w+\nENDMODELS\n$/s);
  });

  test("a name that ATP cannot store is refused", () => {
    expect(messages(sketch({ v: ["node-voltage", { node: "BUSBAR", phases: 3 }] }, "", { form: "section" }))).toEqual([
      "bad-parameter b1",
    ]);
  });
});

test("a playback block reads the recording that the run settings name", () => {
  const drawing = sketch({ rec: ["playback", { channel: 2 }], g: ["gain", { k: 2 }], y: "output" }, "rec > g > y", {
    run: { ...SHORT, recording: "fault.csv" },
  });
  const bytes = new TextEncoder().encode("time,a,b\n0,0,0\n1,1,10\n");
  const result = run(drawing, {}, { files: { read: (path) => (path === "fault.csv" ? { path, bytes } : undefined) } });
  expect(worst(result, "y", (t) => 20 * t)).toBeLessThan(1e-12);
});
