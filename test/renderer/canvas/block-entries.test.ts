import { expect, test } from "vitest";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { addBlock } from "../../../core/diagram/edits/edits.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { COMMON_ENTRIES, paletteEntries, searchEntries } from "../../../renderer/canvas/edits/block-entries.ts";

const first = (query, extra) => searchEntries(paletteEntries(emptyDrawing(), ROOT, extra), query)[0];

function resolved(entry) {
  const { kind, parameters } = entry.recipe();
  const { drawing } = addBlock(emptyDrawing(), ROOT, kind, { x: 0, y: 0 }, { parameters });
  const { inputs, outputs, parameters: all, values } = resolveBlock(drawing, diagramOf(drawing).blocks[0]);
  const numbers = all.filter(({ type }) => type === "number").map(({ name, label }) => `${label}=${values[name]}`);
  return [inputs.map(({ label }) => label), outputs.map(({ label }) => label), numbers];
}

test.each([
  ["gain", "gain"],
  ["PI", "pi"],
  ["pid", "pid"],
  ["int", "integrator"],
  ["1/s", "integrator"],
  ["transfer", "transfer-function"],
  ["subtract", "sum"],
  ["scope", "probe"],
  ["saturation", "limiter"],
  ["quantizer", "quantiser"],
  ["lowpass", "lag"],
  ["low-pass filter", "lag"],
  ["LPF", "lag"],
  ["highpass", "washout"],
  ["deadband", "dead-band"],
  ["leadlag", "lead-lag"],
  ["flipflop sr", "sr-flip-flop"],
  ["multiplier", "product"],
  ["adder", "sum"],
])("%s finds the %s first", (query, kind) => expect(first(query).key).toBe(kind));

test("every block is found by its own title", () => {
  const entries = paletteEntries(emptyDrawing(), ROOT);
  expect(entries.filter((entry) => searchEntries(entries, entry.title)[0].title !== entry.title)).toEqual([]);
  expect(COMMON_ENTRIES).toHaveLength(9);
});

test("a library file becomes a block with its declared ports, or says why not", () => {
  const text = "MODEL twice\nDATA k {dflt: 2}\nINPUT a\nOUTPUT b\nVAR b\nEXEC b := k*a ENDEXEC\nENDMODEL";
  const models = [
    { path: "C:\\lib\\twice.MOD", text },
    { path: "/lib/broken.mod", text: "no model" },
  ];
  expect(resolved(first("twice", { models, plugins: [] }))).toEqual([["a"], ["b"], ["k=2"]]);
  expect(first("broken", { models, plugins: [] }).recipe()).toContain("/lib/broken.mod");
});

test("a plugin that names its ports becomes a block", () => {
  const plugin = { id: "arc", inputs: ["v", "i"], outputs: ["g"], data: [{ name: "tau", value: 0.5 }], states: 1 };
  expect(resolved(first("arc", { models: [], plugins: [plugin] }))).toEqual([["v", "i"], ["g"], ["tau=0.5"]]);
});
