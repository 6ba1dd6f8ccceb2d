import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readRecording } from "../../../core/waveforms/read-recording.ts";
import { writeWaveform } from "../../../core/waveforms/write-waveform.ts";
import { bytesOf, float32, int16, int32, join, read, waveformOf, written } from "./files.ts";

const configuration = (type, rates = "1\n1000,3", clock = "00.000000", rest = "1\n") =>
  `Bay,Relay,1999\n2,1A,1D\n1,Ia,A,,kA,0.5,10,0,-32767,32767,1,1,P\n1,Trip,,,0\n50\n${rates}\n` +
  `01/02/2020,10:00:${clock}\n01/02/2020,10:00:${clock}\n${type}\n${rest}`;
const TEXT = "1,0,2,0\n2,1000,-4,1\n3,2000,99999,0\n";
const binary = (encode, missing) =>
  join(...[2, -4, missing].map((raw, row) => join(int32(row + 1, row * 1000), encode(raw), int16(row % 2))));
const OF_1991 =
  "Bay,1\n2,1A,1D\n1,Ia,,,kA,0.5,10,0,0,4096\n1,Trip,0\n50\n1\n1000,3\n02/01/20,10:00:00\n02/01/20,10:00:00\nascii\n";
const combined = (type, data) =>
  join(
    `--- file type: CFG ---\r\n${configuration(type)}--- file type: HDR ---\nnotes\n--- file type: DAT ${type}: ${data.length} ---\r\n`,
    data,
    "\r\n",
  );

it.each([
  ["ASCII", { "a.cfg": configuration("ASCII"), "a.dat": TEXT }],
  ["1991, in capitals", { "A.CFG": OF_1991, "A.DAT": `${TEXT}\x1a` }],
  ["with a spreadsheet's empty rows", { "a.cfg": configuration("ASCII"), "a.dat": `${TEXT},,,\n` }],
  ["opened by its .dat", { "a.dat": TEXT, "a.cfg": configuration("ASCII") }],
  ["BINARY, padded", { "a.cfg": configuration("BINARY"), "a.dat": join(binary(int16, -32768), "\x1a".repeat(30)) }],
  ["BINARY32", { "a.cfg": configuration("BINARY32"), "a.dat": binary(int32, -(2 ** 31)) }],
  ["FLOAT32", { "a.cfg": configuration("float32"), "a.dat": binary(float32, NaN) }],
  ["by time stamps", { "a.cfg": configuration("ASCII", "0\n0,3"), "a.dat": TEXT }],
  ["by nanosecond stamps", { "a.cfg": configuration("ASCII", "0\n0,3", "00.000000000", "1000\n"), "a.dat": TEXT }],
  ["an ASCII .cff", { "a.cff": combined("ASCII", TEXT) }],
  ["a binary .cff", { "a.cff": combined("FLOAT32", binary(float32, NaN)) }],
])("reads %s", (_, files) => {
  expect(read(files)).toMatchObject({
    waveform: {
      channels: [
        { name: "Ia", unit: "kA" },
        { name: "Trip", kind: "status" },
      ],
    },
    time: [0, 0.001, 0.002],
    columns: [
      [11, 8, NaN],
      [0, 1, 0],
    ],
    problems: [],
  });
});

it("follows a change of sample rate", () => {
  expect(read({ "a.cfg": configuration("ASCII", "2\n4,2\n1,3"), "a.dat": TEXT }).time).toEqual([0, 0.25, 1.25]);
});

it.each([
  [configuration("ASCII"), TEXT.slice(0, -5), 2, "2 of its 3 rows were read"],
  [configuration("BINARY"), binary(int16, 0).subarray(0, -1), 2, "2 of its 3 rows were read"],
  [configuration("BINARY", "1\n1000,4000000000"), binary(int16, 0), 3, "3 of its 4000000000 rows were read"],
  [configuration("BINARY", "1\n1000,2"), binary(int16, 0), 3, "counts 2 rows, but all 3 were read"],
])("gives the whole rows of record %# with a warning", (cfg, dat, rows, warning) => {
  expect(read({ "a.cfg": cfg, "a.dat": dat })).toMatchObject({
    time: { length: rows },
    problems: [expect.stringContaining(warning)],
  });
});

it.each([
  [{ "a.cfg": configuration("ASCII") }, "a.dat, which holds the samples of this COMTRADE record, was not found"],
  [{ "a.cfg": "x,y\n2000000000,2000000000A,0D\n", "a.dat": TEXT }, "2 error waveform-heading: The file is too short"],
  [{ "a.cfg": "x,y\n3,1A,1D\n", "a.dat": TEXT }, "1 analogue and 1 status channels do not make 3"],
  [
    { "a.cfg": configuration("ASCII").replace("0.5", "0,5"), "a.dat": TEXT },
    "3 error waveform-heading: This line has 14",
  ],
  [{ "a.cfg": configuration("HEX"), "a.dat": TEXT }, 'The type of the data file is "HEX"'],
  [{ "a.cfg": configuration("BINARY"), "a.dat": binary(float32, 0) }, "does not fit its configuration"],
  [{ "a.cfg": configuration("ASCII"), "a.dat": TEXT.replace("-4", "x") }, '2 error waveform-row: "x" is not a number'],
  [{ "a.cff": combined("ASCII", TEXT.replace("-4,", "")) }, "17 error waveform-row: This row has 3 fields"],
  [{ "a.cff": configuration("ASCII") }, 'no line "--- file type: CFG ---"'],
])("refuses record %#", (files, message) => {
  expect(read(files)).toMatchObject({ waveform: undefined, problems: [expect.stringContaining(message)] });
});

const SAMPLE = waveformOf(
  [0, 1e-4, 2e-4],
  [
    [{ name: "u", unit: "V" }, [-100, NaN, 300]],
    [{ name: "trip", kind: "status" }, [0, 1, 1]],
  ],
);

it("writes a configuration of 2013", () => {
  const lines = new TextDecoder().decode(written("a.cfg", SAMPLE)["a.cfg"]).split("\r\n");
  expect(lines.slice(0, 7)).toEqual([
    "Simulation,MODELS Studio,2013",
    "2,1A,1D",
    "1,u,,,V,1,0,0,-100.0000,300.0000,1,1,P",
    "1,trip,,,0",
    "0",
    "1",
    "10000,3",
  ]);
  expect(lines[7]).toMatch(/^\d\d\/\d\d\/\d{4},\d\d:\d\d:\d\d\.000000$/);
  expect(lines.slice(9)).toEqual(["FLOAT32", "0.001", "0,0", "F,3", ""]);
});

it("writes 1999 in 16 bits that span each channel", () => {
  const { columns, problems } = read(written("a.cfg", SAMPLE, { comtrade: 1999 }));
  expect(columns).toEqual([
    [expect.closeTo(-100, 9), NaN, expect.closeTo(300, 9)],
    [0, 1, 1],
  ]);
  expect(problems).toEqual([]);
});

it.each([
  ["1999-ascii", "1999", "1,0,-99998,0\r\n2,100000,99999,1\r\n3,200000,99998,1\r\n"],
  ["2013-ascii", "2013", "1,0,-1.000000e+2,0\r\n2,100000,,1\r\n3,200000,3.000000e+2,1\r\n"],
])("writes %s", (comtrade, year, rows) => {
  const files = written("a.cfg", SAMPLE, { comtrade });
  expect(new TextDecoder().decode(files["a.dat"])).toBe(rows);
  expect(new TextDecoder().decode(files["a.cfg"])).toMatch(new RegExp(`^.*,${year}\r\n[^]*\nASCII\r\n0.001\r\n`));
  expect(read(files).columns[0]).toEqual([expect.closeTo(-100, 9), NaN, expect.closeTo(300, 9)]);
});

it("gives each channel a unit, and the line frequency of the source, the caller or the samples", () => {
  const time = Array.from({ length: 100 }, (_, row) => row / 1000);
  const wave = (hertz) => time.map((t) => 0.3 + Math.sin(2 * Math.PI * hertz * t));
  const waveform = waveformOf(time, [
    ["v:A", wave(59.7)],
    ["i:A-B (Run 2)", wave(60)],
    ["Ia (kA)", wave(50)],
    ["y", wave(7)],
  ]);
  const lines = (...parameters) => new TextDecoder().decode(written("a.cfg", ...parameters)["a.cfg"]).split("\r\n");
  expect(
    lines(waveform)
      .slice(2, 6)
      .map((line) => line.split(",")[4]),
  ).toEqual(["V", "A", "kA", "NONE"]);
  const stated = { ...waveform, lineFrequency: 16.7 };
  expect([lines(waveform)[6], lines(stated)[6], lines(stated, { lineFrequency: 400 })[6]]).toEqual([
    "60",
    "16.7",
    "400",
  ]);
  expect(read(written("a.cfg", stated)).waveform.lineFrequency).toBe(16.7);
});

it("keeps uneven and late times by their stamps, and says when it has to move negative ones", () => {
  const at = (time) => waveformOf(time, [["y", [1, 2, 3]]]);
  expect(read(written("a.cfg", at([0, 0.5, 2]))).time).toEqual([0, 0.5, 2]);
  expect(read(written("a.cfg", at([1, 2, 3]))).time).toEqual([1, 2, 3]);
  expect(read(written("a.cfg", at([-1, 0, 1]))).time).toEqual([0, 1, 2]);
  expect(writeWaveform("a.cfg", at([-1, 0, 1])).diagnostics[0].message).toContain("the trigger, 1 s in");
});

it("finds a recording beside the model that plays it, or says that it is missing", () => {
  const files = { "a.cfg": configuration("ASCII"), "a.dat": TEXT };
  const reader = { read: (name) => files[name] && { path: name, bytes: bytesOf(files[name]) } };
  expect(readRecording("a.cfg", "m.mod", reader).columns[0][0]).toBe(11);
  expect(() => readRecording("b.cfg", "m.mod", reader)).toThrow("The recording b.cfg was not found.");
});

describe.each(["ASCII", "BINARY"])("sample numbers in %s", (type) => {
  /** Each row is a number and a stamp; its value is its place. */
  function record(rates, rows, padding = "") {
    const asText = ([number, stamp], row) => `${number},${stamp ?? ""},${row},0\n`;
    const asBytes = ([number, stamp], row) => join(int32(number, stamp ?? -1), int16(row, 0));
    const data = type === "ASCII" ? rows.map(asText).join("").trim() : join(...rows.map(asBytes), padding);
    return read({ "a.cfg": configuration(type, rates), "a.dat": data });
  }
  const numbered = (...numbers) => numbers.map((number) => [number]);
  const stamped = (numbers, milliseconds) => numbers.map((number, row) => [number, 1000 * milliseconds[row]]);

  it.each([
    ["a gap, the rows counted", "1\n1000,3", stamped([1, 3, 4], [0, 2, 3]), [0, 2, 3], /Sample 2 is missing/],
    ["gaps, the samples counted", "1\n1000,9", numbered(1, 5, 9), [0, 4, 8], /6 samples are missing, from sample 2/],
    ["a long gap at the end", "1\n1000,3", numbered(1, 2, 500), [0, 1, 499], /497 samples/],
    ["a gap across two rates", "2\n1000,3\n100,5", numbered(1, 2, 5), [0, 1, 22], /2 samples/],
    ["a late start", "1\n1000,4", stamped([3, 4], [2, 3]), [2, 3], /2 samples are missing, from sample 1/],
    ["a count from 0", "2\n1000,2\n100,3", numbered(0, 1, 2), [0, 1, 11]],
    ["a count that goes on from another record", "1\n1000,2", stamped([701, 702], [0, 1]), [0, 1]],
    ["a count that wraps", "1\n1000,3", stamped([65534, 65535, 0], [0, 1, 2]), [0, 1, 2]],
    ["gaps and no rate", "0\n0,7", stamped([1, 4, 7], [0, 5, 6]), [0, 5, 6]],
    ["a number that its stamp belies", "1\n1000,3", stamped([1, 2, 9], [0, 1, 2]), [0, 1, 2], /Row 3 has the sample/],
    ["a gap in the stamps alone", "1\n1000,3", stamped([1, 2, 3], [0, 1, 9]), [0, 1, 2], /Row 3 has a time stamp/],
  ])("with %s", (_, rates, rows, milliseconds, warning) => {
    expect(record(rates, rows, "\x1a".repeat(30))).toMatchObject({
      time: milliseconds.map((each) => expect.closeTo(each / 1000, 12)),
      problems: warning ? [expect.stringMatching(warning)] : [],
    });
  });

  it("gives no time to a row that is out of order", () => {
    const { time = [], problems } = record("1\n1000,4", stamped([1, 2, 4, 3, 5], [0, 1, 3, 2, 4]));
    expect(time.length).toBeLessThan(4);
    expect(problems).toContainEqual(expect.stringMatching(/waveform-time: .*0\.003/));
  });

  it("any samples may be dropped, and the others keep their times", () => {
    const rates = fc.array(fc.tuple(fc.constantFrom(50, 960, 4800), fc.integer({ min: 2, max: 9 })), { minLength: 1 });
    fc.assert(
      fc.property(rates, fc.infiniteStream(fc.boolean()), fc.boolean(), (intervals, keeps, hasStamps) => {
        const times = [0];
        const lines = intervals.map(([rate, count]) => {
          for (let k = 0; k < count; k++) times.push(times.at(-1) + 1 / rate);
          return `${rate},${times.length}`;
        });
        const kept = [...times.keys()].filter((at) => at === 0 || at === times.length - 1 || keeps.next().value);
        const rows = kept.map((at) => [at + 1, hasStamps ? Math.round(times[at] * 1e6) : undefined]);
        const { time, problems } = record([lines.length, ...lines].join("\n"), rows);
        expect(time).toEqual(kept.map((at) => expect.closeTo(times[at], 12)));
        expect(problems).toEqual(kept.length < times.length ? [expect.stringContaining("missing")] : []);
      }),
      { seed: 3, numRuns: 100 },
    );
  });
});
