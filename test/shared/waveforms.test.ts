import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isWaveformPath } from "../../core/waveforms/formats.ts";
import { readWaveform } from "../../core/waveforms/read-waveform.ts";
import { fileReader } from "../../host/files/find-file.ts";
import { read, written } from "../core/waveforms/files.ts";

const FOLDER = "../shared/real-files/waveforms";
const isPresent = existsSync(FOLDER);
const paths = isPresent ? readdirSync(FOLDER, { recursive: true }).filter(isWaveformPath) : [];
const open = (path) => readWaveform(join(FOLDER, path), readFileSync(join(FOLDER, path)), fileReader());
const hasData = (path) => !/\.cfg$/.test(path) || existsSync(join(FOLDER, path.replace(/cfg$/, "dat")));

describe.skipIf(!isPresent)(`real waveform files${isPresent ? "" : " (skipped: ../shared is absent)"}`, () => {
  it.each(paths.filter(hasData))("%s opens without a warning, and reads back the same from each format", (path) => {
    const { waveform, diagnostics } = open(path);
    expect(diagnostics).toEqual([]);
    expect(waveform.time.length).toBeGreaterThan(4);
    expect(read(written("a.csv", waveform)).waveform).toMatchObject({ time: waveform.time, columns: waveform.columns });
    for (const name of ["a.pl4", "a.cfg"]) {
      const back = read(written(name, waveform)).waveform;
      const single = (columns) =>
        columns.map((column) => Buffer.from(Float32Array.from(column).buffer).toString("hex"));
      expect(single(back.columns)).toEqual(single(waveform.columns));
      // A float32 has 24 bits.
      expect(
        back.time.every((time, row) => Math.abs(time - waveform.time[row]) <= 2 ** -23 * waveform.time.at(-1)),
      ).toBe(true);
    }
  });

  it.each(paths.filter((path) => !hasData(path)))("%s names the data file that it lacks", (path) => {
    expect(open(path).diagnostics).toMatchObject([{ code: "waveform-missing" }]);
  });

  it("DC3C.PL4 holds the values that ATP printed", () => {
    const { time, columns } = open("PlotXY/DC3C.PL4").waveform;
    const printed = readFileSync("../shared/atp-answers/linear/dc3-1.expected.csv", "utf8").trim().split(/\r?\n/);
    const rows = printed.map((line) => line.split(",").map(Number));
    for (const [step, at] of rows) expect(time[step]).toBeCloseTo(at, 15);
    // The printout has six digits or more; values of 1e-17 are round-off, and differ between builds of ATP.
    const matches = rows[0]
      .slice(2)
      .map((_, k) =>
        columns.findIndex((column) =>
          rows.every(([step, , ...values]) => Math.abs(column[step] - values[k]) <= 5e-6 * Math.abs(values[k]) + 1e-15),
        ),
      );
    expect(matches).toEqual([1, 2, 3, 4, 5].map(() => expect.toSatisfy((position) => position >= 0)));
    expect(new Set(matches).size).toBe(5);
  });

  it("a frequency scan's magnitude and angle agree with its real and imaginary parts", () => {
    const { axis, columns, channels } = open("PlotXY/DATA4-07new1.pl4").waveform;
    const [magnitude, angle, real, imaginary] = columns.slice(4, 8).map((column) => column[700]);
    expect([axis, channels.length]).toEqual(["frequency", 44]);
    expect(Math.hypot(real, imaginary) / magnitude).toBeCloseTo(1, 6);
    expect((Math.atan2(imaginary, real) * 180) / Math.PI).toBeCloseTo(angle, 4);
  });

  it("a record gives the same in ASCII, as a .cff, and to its 16 bits in binary", () => {
    const [text, combined, binary] = ["sample_ascii.cfg", "sample_ascii.cff", "sample_iso8859-1_bin.cfg"].map(
      (name) => open(`python-comtrade/${name}`).waveform,
    );
    expect(combined).toEqual(text);
    expect(text.columns[0][0]).toBe(-83 * 0.1138916015625 + 0.05694580078125);
    expect(binary.columns.map((column) => [...column])).toEqual(
      text.columns.map((column) => [...column].map((value) => expect.closeTo(value, 2))),
    );
  });
});
