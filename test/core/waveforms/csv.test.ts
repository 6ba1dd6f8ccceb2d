import { describe, expect, it } from "vitest";
import { join, read, waveformOf, written } from "./files.ts";

const utf16 = (text, swap = false) => {
  const bytes = Buffer.from(text, "utf16le");
  return new Uint8Array(swap ? bytes.swap16() : bytes);
};
const CLEAN = "time,ü,y\n0,1.5,-2000\n0.001,1234.5,3e-7\n";

describe("the same table, as it is really saved", () => {
  it.each([
    ["clean", CLEAN],
    ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["with bare CR", CLEAN.replaceAll("\n", "\r")],
    ["without a last line end", CLEAN.trim()],
    ["with a closing Ctrl-Z", `${CLEAN}\x1a`],
    ["with a BOM", `\ufeff${CLEAN}`],
    ["in UTF-16", utf16(`\ufeff${CLEAN}`)],
    ["in big-endian UTF-16", utf16(`\ufeff${CLEAN}`, true)],
    ["in Windows-1252", new Uint8Array(Buffer.from(CLEAN, "latin1"))],
    ["with tabs", CLEAN.replaceAll(",", "\t")],
    ["with blanks", CLEAN.replaceAll(",", "   ")],
    ["with blanks after commas", CLEAN.replaceAll(",", ", ")],
    ["with semicolons and decimal commas", "time;ü;y\n0;1,5;-2000\n0,001;1234,5;3E-07\n"],
    ["with grouped thousands", "time;ü;y\n0;1,5;-2.000\n0,001;1.234,5;3E-07\n"],
    ["with quoted thousands", 'time,ü,y\n0,1.5,"-2,000"\n0.001,"1,234.5",3e-7\n'],
    ["with quoted decimal commas", '"time","ü","y"\n"0","1,5","−2000"\n"0,001","1 234,5","3D-7"\n'],
    ["with Excel's hint", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
    ["under a title", `Test 4, second try\n2024\n\n${CLEAN}`],
    ["under a padded title", `Test 4,,\n,,\n${CLEAN}`],
    ["under an instrument's settings", `Model,X1\nLength,2\n${CLEAN}`],
    ["with empty rows", CLEAN.replaceAll("\n", "\n,,\n\n")],
    ["with empty columns around it", CLEAN.replace(/^(.+)$/gm, ",$1,,")],
    ["with a column of row numbers", ",time,ü,y\n0,0,1.5,-2000\n1,0.001,1234.5,3e-7\n"],
    ["with the time last", "ü,y,Time\n1.5,-2000,0\n1234.5,3e-7,0.001\n"],
    ["in milliseconds", "t [ms],ü,y\n0,1.5,-2000\n1,1234.5,3e-7\n"],
    ["with a row of blank units", "time,ü,y\n-,,-\n0,1.5,-2000\n0.001,1234.5,3e-7\n"],
    ["with a row of units", "x,ü,y\n(µs),V,A\n0,1.5,-2000\n1000,1234.5,3e-7\n"],
  ])("%s", (_, content) => {
    expect(read({ "a.csv": content })).toMatchObject({
      names: ["ü", "y"],
      time: [0, 0.001],
      columns: [
        [1.5, 1234.5],
        [-2000, 3e-7],
      ],
      problems: [],
    });
  });
});

it("numbers the columns of a table without a heading, and leaves gaps for missing values", () => {
  expect(read({ "a.csv": "0,1,2\n1,,NaN\n2,#N/A,4\n" })).toMatchObject({
    names: ["column 2", "column 3"],
    columns: [
      [1, NaN, NaN],
      [2, NaN, 4],
    ],
  });
});

it.each([
  ["time,y\n0,1\n1,abc\n", '3 error waveform-row: "abc" in column 2 is not a number.'],
  ["time,y\n0,abc\n1,2\n", '2 error waveform-row: "abc" in column 2 is not a number.'],
  ["time,y\n0,1\nlater,2\n2,3\n", '3 error waveform-row: "later" is not a time.'],
  ["time,y\n0,1\n2,1\n1,1\n", "4 error waveform-time: The time goes back here, from 2 to 1."],
  ["time,y\n0,1\n,1\n", "3 error waveform-time: This row has no time."],
  ["time,y\n0,0\n0,5,1,5\n", "3 error waveform-row: This row has 4 cells, but the heading has 2."],
  ['time,y\n0,"1,234"\n', '2 error waveform-row: Nothing in the file shows whether the comma in "1,234" marks'],
  ["time,y\nsoon,1\n1,2\n", '2 error waveform-row: "soon" is not a time.'],
  ["x,y,z\nn/a,1,2\n1,2,3\n", "2 error waveform-time: This row has no time."],
  ["time,y\n0,a\n1,b\n", '2 error waveform-row: "a" in column 2 is not a number.'],
  ["time,note,y\n0,a,1\n1,,2\n", '2 warning waveform-row: Columns of text were left out: "note".'],
  ["time;y\n0.5;1,125\n", '2 warning waveform-row: "1,125" was read as 1125, since other cells mark decimals with "."'],
  ["time,y\n", "1 error waveform-format: No row of numbers was found."],
  ["", "1 error waveform-empty: The file is empty."],
  [`time${",y".repeat(5000)}\n${"0,1\n".repeat(5000)}`, "error waveform-row: The heading names 5001 columns, far more"],
  ["time,y\n0,1\n1,2\nTotal,3\n", '4 warning waveform-row: The text from "Total" on was left out.'],
  ["time,y,z\n0,1\n1,2,3\n", "2 warning waveform-row: This row is the first that lacks cells"],
  ["time,y\n0,0.123456\n1,0.12", '3 warning waveform-cut-off: The file may be cut off: it ends in "0.12".'],
])("says what is wrong with table %#", (content, problem) => {
  expect(read({ "a.csv": content }).problems).toEqual([expect.stringContaining(problem)]);
});

it.each(["2", "2,", "2,5", "2,5,", "2,5,-", "2,5,6e", "2,5,6e-"])("keeps the whole rows before a cut at %s", (rest) => {
  expect(read({ "a.csv": `time,y,z\n0,1,2\n1,3,4\n${rest}` })).toMatchObject({
    time: [0, 1],
    problems: ["4 warning waveform-cut-off: The file is cut off. 2 whole rows were read."],
  });
});

it("reads lines and line ends that straddle its blocks", () => {
  const rows = Array.from({ length: 30_000 }, (_, row) => `${row},${row % 7}\r\n`);
  const { columns, problems } = read({ "a.csv": join("time,y\r\n", rows.join(""), "1,x\r\n") });
  expect(columns).toBeUndefined();
  expect(problems).toEqual([expect.stringMatching(/^30002 error/)]);
});

it("writes names so that a spreadsheet keeps them as text, and reads them back", () => {
  const names = ["=1+1", "+a", "-b", "@c", "'=d", 'say "x", y', "a;b", "w[2]"];
  const waveform = waveformOf(
    [0],
    names.map((name) => [name, [0.1 + 0.2]]),
  );
  const files = written("a.csv", waveform);
  const [heading, row] = new TextDecoder().decode(files["a.csv"]).split("\n");
  expect(heading).toBe(`time,'=1+1,'+a,'-b,'@c,''=d,"say ""x"", y","a;b",w[2]`);
  expect(row).toBe(`0${",0.30000000000000004".repeat(8)}`);
  expect(read(files).names).toEqual(names);
});

describe("ADF", () => {
  it("reads a column of times", () => {
    expect(read({ "a.adf": " // made up\nt\ta  b\n0 1 2\n0.5 3 4\n" })).toMatchObject({
      names: ["a", "b"],
      time: [0, 0.5],
      columns: [
        [1, 3],
        [2, 4],
      ],
    });
  });

  it("makes the times from a step, and takes commas with /ac", () => {
    expect(read({ "a.adf": "2.5e-1 /ac // note\na,b\n1,2\n3, 4\n5 6\n" })).toMatchObject({
      names: ["a", "b"],
      time: [0, 0.25, 0.5],
      problems: [],
    });
  });

  it("keeps the whole rows of a cut file, and names a short row elsewhere", () => {
    expect(read({ "a.adf": "\nt a b\n0 1 2\n1 3" })).toMatchObject({
      time: [0],
      problems: [expect.stringMatching(/cut off/)],
    });
    expect(read({ "a.adf": "\nt a b\n0 1\n1 3 4\n" }).problems).toEqual([
      "3 error waveform-row: This row has 2 values for 3 names.",
    ]);
  });
});

describe("the column of times", () => {
  it.each([
    ...[
      "Time (msec)",
      "time_ms",
      "TimeMs",
      "Time ms",
      "t/ms",
      "Zeit t in ms",
      "# time [milliseconds]",
      "ms",
      "x_ms",
      "时间（ms）",
    ].map((heading) => [heading, 0.002]),
    ...["Time (min)", "Elapsed time in minutes", "t[mins.]", "Minutes", "x (min)"].map((heading) => [heading, 120]),
    ...["Time (µsec)", "timestamp_us", "Time t (microseconds)"].map((heading) => [heading, 2e-6]),
    ...["Time (sec)", "Timestamp", "t_rel", "Relative Time [s]", "Seconds", "x", "w[1]"].map((heading) => [heading, 2]),
    ["Time (h)", 7200],
    ["t (ps)", 2e-12],
    ["f (kHz)", 2000],
  ])("headed %s has 2 as %d, also after a column that counts the rows", (heading, second) => {
    expect(read({ "a.csv": `${heading},y\n0,5\n2,6\n` })).toMatchObject({ time: [0, second], problems: [] });
    if (/^(x|w.1.)$/.test(heading)) return;
    for (const count of ["Index", "Sample No.", "#", ""]) {
      const { time, columns, problems } = read({ "a.csv": `${count},${heading},y\n1,0,5\n2,2,6\n` });
      expect([time, columns.at(-1), problems]).toEqual([[0, second], [5, 6], []]);
    }
  });

  it.each([
    "No,Time,y\n-,min,V\n1,0,5\n2,1,6\n",
    "x-axis,1\nminute,Volt\n0,5\n1,6\n",
    "T (°C),Time (min)\n20,0\n21,1\n",
    "Time (cycles),Time (s)\n0,0\n3000,60\n",
    "Test 4, second try\nmin,t_trip,y\n0,0,5\n1,0,6\n",
  ])("is found in table %#", (content) => {
    expect(read({ "a.csv": content })).toMatchObject({ time: [0, 60], problems: [] });
  });

  it.each([
    ["Time (cycles),y\n0,1\n", /^1 error .*"Time \(cycles\)", but "cycles" is no known unit of time/],
    ["Title\ny,time_ticks\n0,1\n", /^2 error .*"ticks" is no known unit of time/],
    ["t,y\npu,V\n0,1\n", /^2 error .*"pu" is no known unit of time/],
    ["Time (Hz),y\n0,1\n", /"Hz" is no known unit of time/],
    ["Time (10 ms),y\n0,1\n", /"10 ms" is no known unit of time/],
    ["f (rpm),y\n0,1\n", /"rpm" is no known unit of frequency/],
    ["Voltage (V),y\n0,1\n", /"V" is no known unit of time/],
    ["Index,x,y\n1,0,1\n", /^1 error .*"Index" counts the rows, and no other is headed as the time/],
    ["X,CH1\nSequence,Volt\n0,1\n", /error .*"X" counts the rows/],
    ["Muestra,x,y\n1,0,1\n2,0.1,1\n", /warning .*"Muestra" was read as seconds, but it may only count the rows/],
    [",x,y\n0,0,1\n1,0.1,1\n", /warning .*The first column was read as seconds/],
    ["Timestamp,y\n1700000000000,1\n", /warning .*looks like a date/],
  ])("is not guessed at in table %#", (content, problem) => {
    expect(read({ "a.csv": content }).problems).toEqual([expect.stringMatching(problem)]);
  });
});
