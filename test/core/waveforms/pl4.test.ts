import fc from "fast-check";
import { expect, it } from "vitest";
import { createWaveformWriter, writeWaveform } from "../../../core/waveforms/write-waveform.ts";
import { float32, int32, join, read, waveformOf, written } from "./files.ts";

const SAMPLE = waveformOf(
  [0, 5e-5, 1e-4],
  [
    ["v:BUS1", [1, 2, 3]],
    ["i:A-TERRA", [4, 5, 6]],
    ["y", [7, 8, 9]],
  ],
);
const pisa = () => written("a.pl4", SAMPLE)["a.pl4"];
const patched = (bytes, offset, value) => join(bytes.subarray(0, offset), int32(value), bytes.subarray(offset + 4));

function cLike(pairs, voltages, rows, trailer = "") {
  const names = "      TACS  MODELSTRIP  " + "      BUS1  BUS2  ";
  const start = 47 + names.length + 4 * pairs.length;
  const counts = int32(3, 2 * voltages, pairs.length, 4, -1, start + 1, start + 4 * rows.length + 1);
  return join("01-Jan-99  10.00.00", counts, names, int32(...pairs), float32(...rows), trailer);
}

it("writes the header that ATP writes", () => {
  const bytes = pisa();
  const view = new DataView(bytes.buffer);
  expect(bytes[0]).toBe(0x84);
  expect(Buffer.from(bytes.subarray(1, 20)).toString()).toMatch(/^\d\d-[A-Z][a-z]{2}-\d\d {2}\d\d:\d\d:\d\d$/);
  const words = [20, 24, 28, 32, 44, 48, 52, 56, 60].map((offset) => view.getInt32(offset, true));
  expect(words).toEqual([15, 0, 1, 0, 2, 6, 81 + 16 * 3, bytes.length + 1, 0]);
  expect([view.getFloat32(36, true), view.getFloat32(40, true)]).toEqual([7.5e-5, 5e-5].map(Math.fround));
  expect(Buffer.from(bytes.subarray(80, 128)).toString()).toBe("   4BUS1           9A              3MODELSy     ");
});

it("reads back the names, the units and the exact times", () => {
  const { waveform, names, time, problems } = read({ "a.pl4": pisa() });
  expect({ names, time, problems }).toEqual({
    names: ["v:BUS1", "i:A-TERRA", "y"],
    time: [0, 5e-5, 1e-4],
    problems: [],
  });
  expect(waveform.channels.map(({ unit }) => unit)).toEqual(["V", "A", undefined]);
});

const named = (names) =>
  waveformOf(
    [0, 1],
    names.map((name, position) => [name, [position, -position]]),
  );
/** What PlotXY shows of each MODELS variable. */
const labelsIn = (bytes, count) =>
  Array.from({ length: count }, (_, k) => Buffer.from(bytes.subarray(80 + 16 * k, 96 + 16 * k)).toString()).map(
    (record) => /^ {3}3MODELS(\S+) *$/.exec(record)?.[1],
  );

it.each([
  [
    ["current", "pi.state[12]", "loop.error", "θ réglé", "MODELS_y"],
    ["curren", "stat12", "error", "regle", "MODELy"],
  ],
  [
    ["voltage_a", "voltage_b", "first.error", "other.error"],
    ["voltaa", "voltab", "firerr", "otherr"],
  ],
  [
    ["positive", "position"],
    ["posive", "posion"],
  ],
  [
    ["y", "y (Run 1)", "Y", "current", "current (a.pl4)"],
    ["y", "y~2", "y~3", "curren", "curr~2"],
  ],
  [
    ["v:BUS1 (old.pl4)", "v:BUS2 (old.pl4)", "v:BUS1 (Run 3)"],
    ["vBUS1", "vBUS2", "vBU1~2"],
  ],
])("labels %j in six characters, and reads the whole names back", (names, labels) => {
  const { files, diagnostics } = writeWaveform("a.pl4", named(names));
  expect(labelsIn(files[0].bytes, names.length)).toEqual(labels);
  expect(read({ "a.pl4": files[0].bytes })).toMatchObject({ names, time: [0, 1], problems: [] });
  const numbered = labels.findLastIndex((label) => label.includes("~"));
  expect(diagnostics.map(({ message }) => message)).toEqual(
    numbered < 0 ? [] : [expect.stringContaining(`${names[numbered]} as ${labels[numbered]}`)],
  );
});

it("gives any names distinct labels", () => {
  const name = fc.oneof(fc.stringMatching(/^[aA1._[\] ()~]{1,9}$/), fc.string({ unit: "grapheme", minLength: 1 }));
  const many = Array.from({ length: 3000 }, (_, k) => `filter${k % 7}.state[${k}] (Run ${k % 3})`);
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 1, maxLength: 40, size: "max" }), (names) => {
      const bytes = written("a.pl4", named(names))["a.pl4"];
      expect(new Set(labelsIn(bytes, names.length).map((label) => label.toUpperCase())).size).toBe(names.length);
      expect(read({ "a.pl4": bytes }).names).toEqual(names);
    }),
    { seed: 2, numRuns: 100, examples: [[many]] },
  );
});

it("keeps whole names where neither PlotXY nor a script that ignores comments finds false samples", () => {
  const bytes = written("a.pl4", named(["y", "current"]))["a.pl4"];
  const view = new DataView(bytes.buffer);
  const [start, comment] = [view.getInt32(52, true) - 1, view.getInt32(72, true)];
  expect([start, comment % 12]).toEqual([80 + 32 + comment, 0]);
  expect([...new Float32Array(bytes.buffer, start)]).toEqual([0, 0, 1, 1, -0, -1]);
  expect(Math.max(...new Float32Array(bytes.buffer, 112, comment / 4).map(Math.abs))).toBeLessThan(1e-37);
});

it("reads the names that version 0.1 wrote across both fields", () => {
  const bytes = pisa();
  bytes.set(join("   3current     "), 112);
  expect(read({ "a.pl4": bytes }).names[2]).toBe("current");
});

it("writes machines and repeated branches as ATP does, and limits values to single precision", () => {
  const names = ["MACH 1:ID", "UM-2:TQGEN", "i:A-B", "i:A-B#2"];
  const { files, diagnostics } = writeWaveform(
    "a.pl4",
    waveformOf(
      [0],
      names.map((name) => [name, [1e39]]),
    ),
  );
  const records = Buffer.from(files[0].bytes.subarray(80, -20)).toString();
  expect(records).toBe(`   1MACH 1ID       5UM-2  TQGEN ${"   9A     B     ".repeat(2)}`);
  expect(read({ "a.pl4": files[0].bytes }).names).toEqual(names);
  expect(diagnostics.map(({ code }) => code)).toEqual(["waveform-range"]);
});

it("can be read while it is still being written", () => {
  const parts = [];
  const writer = createWaveformWriter("a.pl4", SAMPLE, () => ({
    append: (bytes) => parts.push(bytes),
    overwrite() {},
  }));
  writer.write(Float64Array.of(0, 1, 2, 3, 1, 4, 5, 6), 2);
  expect(read({ "a.pl4": join(...parts) })).toMatchObject({ time: [0, 1], problems: [] });
});

it("tells the kinds of variable in a C-like file", () => {
  const bytes = cLike([2, 0, 2, 3, 3, 1, 5, 7, 6, 7], 2, [0, 1, 2, 3, 4, 5]);
  expect(read({ "a.pl4": bytes })).toMatchObject({
    names: ["v:BUS1", "v:BUS1-BUS2", "i:BUS2-TERRA", "t:TRIP", "TRIP"],
    columns: [[1], [2], [3], [4], [5]],
    problems: [],
  });
});

it("reads a frequency scan with four values a variable, also when its closing records are cut away", () => {
  const rows = [50, 5, 53, 3, 4, 100, 13, 67, 5, 12, 150, 1, 0, 1, 0];
  const bytes = cLike([2, 0], 1, rows, "\n\0\0\0IHSPL4 = 3\n\0\0\0MODHFS = 3");
  const { waveform, names, time } = read({ "a.pl4": bytes });
  expect([waveform.axis, time]).toEqual(["frequency", [50, 100, 150]]);
  expect(names).toEqual(["v:BUS1", "v:BUS1 angle", "v:BUS1 real", "v:BUS1 imag"]);
  expect(read({ "a.pl4": bytes.subarray(0, -31) })).toMatchObject({ names, time: [50, 100] });
});

it.each([3, 16])("gives the whole rows of a file that lacks its last %i bytes", (count) => {
  expect(read({ "a.pl4": pisa().subarray(0, -count) })).toMatchObject({
    time: [0, 5e-5],
    problems: ["1 warning waveform-cut-off: The file is cut off. 2 of its 3 rows were read."],
  });
});

it("ignores a stale length in a file that reaches its end time", () => {
  expect(read({ "a.pl4": patched(pisa(), 56, 4_000_000) })).toMatchObject({ time: { length: 3 }, problems: [] });
});

it("stops before rows that were never written", () => {
  const { time, problems } = read({ "a.pl4": join(patched(pisa(), 56, 0), new Uint8Array(32)) });
  expect([time.length, problems]).toEqual([3, [expect.stringContaining("Row 4 has the time 0")]]);
});

it.each([
  [patched(pisa(), 48, 2_000_000_000), "needs 16000000080 bytes for 1000000000 variables, but the file has only 176"],
  [patched(pisa(), 48, -2), "The heading is damaged"],
  [patched(pisa(), 52, 90), "The heading is damaged"],
  [patched(pisa(), 32, 1), "Only single-precision"],
  [patched(cLike([2, 0], 1, [0, 1]), 19, 2_000_000_000), "but the file has only"],
  [cLike([99, 0], 1, [0, 1]), "The heading is damaged"],
  [join(int32(47), "01-Jan-99  10.00.00"), "unformatted Fortran kind"],
  [join("01-Jan-99  10.00.00       3       2       2       4   text"), "neither of the Pisa nor of the C-like kind"],
])("refuses heading %#", (bytes, message) => {
  expect(read({ "a.pl4": bytes })).toMatchObject({ waveform: undefined, problems: [expect.stringContaining(message)] });
});
