import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { category } from "../../../core/blocks/define.ts";
import { registerBlocks } from "../../../core/blocks/library.ts";
import { portKey, ROOT, wireBetween } from "../../../core/diagram/document.ts";
import { portDomain, whyNotJoined, wireDomain } from "../../../core/diagram/domains.ts";
import { pruned } from "../../../core/diagram/edits/edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { buildScene, pathOf } from "../../../renderer/canvas/state/scene.ts";
import { idOf, sketch } from "./sketch.ts";

const electrical = [
  { id: "abc", phases: 3 },
  { id: "n", phases: 1, side: "bottom" },
];
const load = {
  kind: "load",
  title: "Load",
  summary: "A star.",
  inputs: [],
  outputs: [],
  electrical,
  symbol: () => ({}),
};
afterAll(registerBlocks("circuit", category("Circuit", [load])));

const drawing = sketch({ k: "gain", j: "gain", a: "load", b: "load", c: "load", d: "load", e: "load" });
const [diagram] = drawing.diagrams;
const at = (name) => ({ block: idOf(drawing, name.split(".")[0]), port: name.split(".")[1] });

describe("domains", () => {
  it("are a direction and a width, or phases", () => {
    expect(["k.u", "k.y", "a.abc", "a.u"].map((name) => portDomain(drawing, diagram, at(name)))).toEqual([
      { kind: "signal", direction: "input", width: undefined },
      { kind: "signal", direction: "output", width: undefined },
      { kind: "electrical", phases: 3 },
      undefined,
    ]);
  });

  it.each([
    ["k.y", "a.n", "k.y is a signal output and a.n is a single-phase terminal, so they cannot be joined."],
    ["a.abc", "k.u", "A wire carries either a signal or a current."],
    ["a.abc", "b.n", "The terminals of a net have the same number of phases."],
    ["k.y", "j.y", "A signal runs from an output to an input."],
  ])("keep a wire from %s to %s out, in an edit and in a file", (from, to, reason) => {
    expect(whyNotJoined(drawing, diagram, at(from), at(to))).toContain(reason);
    expect(connect(drawing, ROOT, at(from), at(to))).toBe(drawing);
    const wired = { ...drawing, diagrams: [{ ...diagram, wires: [wireBetween(at(from), at(to))] }] };
    expect(generate(wired).problems.find(({ code }) => code === "bad-wire").message).toContain(reason);
  });

  it("keep a circuit from passing for a model", () => {
    expect(generate(sketch({ a: "load" })).problems).toMatchObject([{ code: "electrical-block", severity: "error" }]);
  });

  it("join terminals into nets in any order, which are drawn, kept and saved", () => {
    const terminal = fc.constantFrom("a.abc", "b.abc", "c.abc", "d.abc", "e.abc").map(at);
    const netsOf = (pairs) => {
      const nets = new Map([..."abcde"].map((name, k) => [portKey(at(`${name}.abc`)), k]));
      for (const pair of pairs) {
        const [low, high] = pair.map((end) => nets.get(portKey(end))).sort();
        for (const [key, net] of nets) if (net === high) nets.set(key, low);
      }
      return [...nets.values()];
    };
    const property = fc.property(fc.array(fc.tuple(terminal, terminal), { maxLength: 8 }), (pairs) => {
      const joined = pruned(pairs.reduce((last, [a, b]) => connect(last, ROOT, a, b), drawing));
      const [wired] = joined.diagrams;
      expect(netsOf(wired.wires.map(({ from, to }) => [from, to]))).toEqual(netsOf(pairs));
      expect(wired.wires).toHaveLength(5 - new Set(netsOf(pairs)).size);
      const scene = buildScene(joined, wired);
      for (const wire of wired.wires) {
        expect(wireDomain(joined, wired, wire)).toEqual({ kind: "electrical", phases: 3 });
        expect(pathOf(scene, wire)).toBeDefined();
      }
      expect(openDrawing(saveDrawing(joined)).drawing.diagrams[0].wires).toEqual(wired.wires);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
