import { describe, expect, it } from "vitest";
import { SampleStore } from "../../../core/waveforms/sample-store.ts";
import { plotsOf } from "../../../renderer/scope/arrange.ts";
import { samplesOf } from "../../../renderer/scope/export-samples.ts";
import { figureOf, tracesOf } from "../../../renderer/scope/figure.ts";
import { AUTOMATIC_LAYOUT, readLayout } from "../../../renderer/scope/layout.ts";
import * as edits from "../../../renderer/scope/layout-edits.ts";
import { treeOf } from "../../../renderer/scope/signal-tree.ts";
import { Sources } from "../../../renderer/scope/sources.ts";
import { traitsOf } from "../../../renderer/scope/traits.ts";
import { waveformOf } from "../../core/waveforms/files.ts";

const COLUMNS = [
  ["ref", [0, 1, 1, 1]],
  ["y", [0, 0.5, 1.2, 1]],
  ["gate", [0, 1, 0, 1]],
  ["speed", [0, 300, 310, 314]],
  [{ name: "v:A", unit: "V" }, [0, 1, -1, 0.5]],
];
const storeOf = (columns) => SampleStore.of(waveformOf([0, 1, 2, 3], columns));
const run = storeOf(COLUMNS);
const shown = (layout, store = run) => plotsOf(layout, store, undefined, ({ name }) => traitsOf(store, name));
const names = (plots) =>
  plots.map(({ traces }) => traces.map(({ name, place }) => (place ? `${name} ${place}` : name)));

describe("the arrangement", () => {
  it("parts signals by size and unit, and puts pulses in lanes at the foot", () => {
    expect(names(shown(AUTOMATIC_LAYOUT))).toEqual([["ref", "y"], ["speed"], ["v:A"], ["gate lane"]]);
  });

  it("puts a step beside its response, even one that comes later", () => {
    const [ref, y, , speed] = COLUMNS;
    expect(names(shown(AUTOMATIC_LAYOUT, storeOf([speed, ref, y])))).toEqual([["speed"], ["y", "ref"]]);
    expect(names(shown(AUTOMATIC_LAYOUT, storeOf([speed, ref])))).toEqual([["speed"], ["ref lane"]]);
  });

  it("remembers what was taken away, and still shows a new probe", () => {
    const layout = edits.withPlots(
      AUTOMATIC_LAYOUT,
      edits.removeTraces(shown(AUTOMATIC_LAYOUT), ({ name }) => name !== "y"),
      run,
    );
    expect(names(shown(layout))).toEqual([["y"]]);
    expect(names(shown(layout, storeOf([...COLUMNS, ["e", [1, 0.5, -0.2, 0]]])))).toEqual([["y", "e"]]);
    expect(names(shown(edits.showSignal(layout, run, "speed")))).toEqual([["y"], ["speed"]]);
    expect(edits.showSignal(layout, run, "Y")).toBe(layout);
  });

  it("places a clicked signal by its size, once a run has recorded it", () => {
    const layout = edits.showSignal({ version: 1, dismissed: ["pi.x"] }, run, "pi.x");
    expect(edits.recordedPaths(layout, ["PI.x", "other"])).toEqual(["PI.x"]);
    expect(names(shown(layout, storeOf([...COLUMNS, ["pi.x", [0, 100, 200, 250]]])))[1]).toEqual(["speed", "pi.x"]);
  });

  it("splits, merges and moves", () => {
    const plots = shown(AUTOMATIC_LAYOUT);
    const split = edits.splitOrMerge(plots);
    expect(names(split)).toEqual([["ref"], ["y"], ["speed"], ["v:A"], ["gate lane"]]);
    expect(names(edits.splitOrMerge(split))).toEqual([["ref", "y", "speed", "v:A", "gate lane"]]);
    expect(names(edits.moveTrace(plots, plots[0].traces[0], 1)).slice(0, 2)).toEqual([["y"], ["speed", "ref"]]);
  });
});

it("records what computed traces name, but nothing that the model no longer has", () => {
  const traces = [{ name: "gone" }, { name: "a", source: "Run 1" }, { name: "p", expression: "pi.x * w[2] + sin(t)" }];
  expect(edits.recordedPaths({ version: 1, plots: [{ traces }] }, ["a", "pi.x", "w[2]", "sin"])).toEqual([
    "pi.x",
    "w[2]",
  ]);
});

it("reads a saved layout back, and falls back on a damaged or newer one", () => {
  const layout = edits.withShift(edits.withPlots(AUTOMATIC_LAYOUT, shown(AUTOMATIC_LAYOUT), run), "a.pl4", 0.01);
  expect(readLayout(JSON.parse(JSON.stringify(layout)))).toEqual(layout);
  for (const saved of [undefined, "x", { version: 2 }, { version: 1, plots: [{ traces: [{ name: 5 }] }] }]) {
    expect(readLayout(saved)).toBe(AUTOMATIC_LAYOUT);
  }
});

describe("the figure", () => {
  const overlays = [{ name: "old", store: storeOf([["Y", [0, 1, 2, 3]]]) }];
  const figure = (traces, rest = {}) => {
    const formulas = new Map(
      traces.filter(({ expression }) => expression).map(({ name, expression }) => [name, expression]),
    );
    return figureOf(
      [{ traces, ...rest }],
      new Sources(run, overlays, [{ source: "old", seconds: 1 }], formulas),
      overlays,
    );
  };
  const exported = (traces) => {
    const { channels, columns } = samplesOf(tracesOf(figure(traces)), [1, 3], "time");
    return Object.fromEntries(channels.map(({ name }, k) => [name, [...columns[k]]]));
  };

  it("adds an overlay's signal of the same name, shifted", () => {
    expect(exported([{ name: "y" }, { name: "ref", minus: { name: "y", source: "old" } }])).toEqual({
      y: [0.5, 1.2, 1],
      "y (old)": [0, 1, 2],
      "ref − y (old)": [1, 0, -1],
    });
  });

  it("computes from other computed traces and from overlays", () => {
    const traces = [
      { name: "b", expression: 'a + "y@old"' },
      { name: "a", expression: "2*ref" },
    ];
    expect(exported(traces)).toEqual({ a: [2, 2, 2], b: [2, 3, 4] });
  });

  it("lists what it cannot draw with the reason, even traces defined by each other", () => {
    const traces = [{ name: "gone" }, { name: "a", expression: "b" }, { name: "b", expression: "a" }];
    const [{ entries }] = figure(traces).legends.values();
    expect(entries.map(({ problem }) => problem)).toEqual([
      "The run has no signal named gone.",
      expect.any(String),
      expect.any(String),
    ]);
  });

  it("takes an X-Y plot's x values at the times of its y values", () => {
    const [{ traces }] = figure([{ name: "Y", source: "old" }, { name: "speed" }], { xy: true }).panes;
    expect([...traces[0].against.values.slice()]).toEqual([NaN, 0, 1, 2]);
  });
});

describe("overlays", () => {
  const overlayOf = (name, time, values, more = {}) => ({
    name,
    store: SampleStore.of({ ...waveformOf(time, [["y", values]]), ...more }),
  });
  const tracesWith = (overlays, traces = [{ name: "y", colour: 0 }]) =>
    tracesOf(figureOf([{ traces }], new Sources(run, overlays, [], new Map()), overlays));

  it("are exported with all their samples, also where they are finer or longer than the run", () => {
    const fine = overlayOf("fine", [0.5, 1, 1.25, 1.5, 3, 4], [0, 0, 9, 0, 0, 7]);
    const { time, columns } = samplesOf(tracesWith([fine]), [0, 4], "time");
    expect([time, ...columns].map((column) => [...column])).toEqual([
      [0, 0.5, 1, 1.25, 1.5, 2, 3, 4],
      [0, 0.25, 0.5, 0.675, 0.85, 1.2, 1, NaN],
      [NaN, 0, 0, 9, 0, 0, 0, 7],
    ]);
    expect([...samplesOf(tracesWith([fine]), [3.5, 9], "time").time]).toEqual([4]);
  });

  it("add no rows for times that differ only by a file's rounding", () => {
    const rounded = overlayOf("a.pl4", [0, 1 - 6e-8, 2 + 2e-7, 3 - 2e-7], [5, 6, 7, 8]);
    const { time, columns } = samplesOf(tracesWith([rounded]), [0, 3], "time");
    expect([...time, ...columns[1]]).toEqual([0, 1, 2, 3, 5, 6, 7, 8]);
  });

  it("over frequency are not drawn against time, however they are asked for", () => {
    const scan = overlayOf("scan", [0, 1, 2, 3], [1, 2, 3, 4], { axis: "frequency" });
    const asked = [{ name: "y" }, { name: "y", source: "scan" }, { name: "c", expression: '"y@scan"' }];
    const traces = tracesWith([scan], [...asked, { name: "y", minus: { name: "y", source: "scan" } }]);
    expect(traces.map(({ label }) => label)).toEqual(["y"]);
  });

  it("have their labels, and a colour each", () => {
    const kept = [1, 2, 3, 4, 5, 6].map((k) => ({ ...overlayOf(`Run ${k}`, [0, 1], [0, k]), label: `k = ${k}` }));
    const traces = tracesWith(kept);
    expect([traces[2].label, new Set(traces.map(({ colour }) => colour)).size]).toEqual(["y (k = 2)", 7]);
  });
});

it("sorts names into a tree of instances and quantities", () => {
  const outline = ({ leaves, branches }) => [
    ...leaves.map(({ label }) => label),
    ...[...branches.values()].map((branch) => ({ [branch.label]: outline(branch) })),
  ];
  const all = ["y", "Y", "pi.x", "pi.lag[2].y", "v:A", "0.5 Hz"];
  expect(outline(treeOf(all))).toEqual(["y", "0.5 Hz", { pi: ["x", { "lag[2]": ["y"] }] }, { Voltages: ["v:A"] }]);
  expect(outline(treeOf(all, "LAG"))).toEqual([{ pi: [{ "lag[2]": ["y"] }] }]);
});

it("a renamed signal is followed by differences and computed traces, but not in an overlaid file", () => {
  const traces = (name, spelt = name) => [
    { name, minus: { name: "p", source: "field.csv" } },
    { name: `2*${spelt}`, expression: `2*${spelt}` },
    { name: "energy", expression: `integral(${spelt}) - pp - "p@field.csv"` },
  ];
  const rename = (name, source) => (name === "p" && !source ? "mean power" : undefined);
  expect(edits.withRenamedTraces([{ traces: traces("p") }], rename)).toEqual([
    { traces: traces("mean power", '"mean power"') },
  ]);
});
