import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readWaveformFile } from "../../../host/files/waveform-files.ts";
import { cli, RAMP, rowsOf, scratch } from "../support.ts";

const caseOf = (title) => `BEGIN NEW DATA CASE
C ${title}, at 90°
     0.5      1.
       1       1
MODELS STAND ALONE
${RAMP}USE ramp AS r
ENDUSE
RECORD r.y AS Y
ENDMODELS
BLANK card ending the plot cards
`;
const DECK = Buffer.from(
  `${caseOf("first")}${caseOf("second")}BEGIN NEW DATA CASE\nBLANK\n\x1a`.replaceAll("\n", "\r\n"),
  "latin1",
);
const QUIET = { status: 0, stdout: "", stderr: "" };

test.each(["y.pl4", "y.cfg"])("what a run writes to %s converts to the same CSV", (name) => {
  const at = scratch({ "ramp.mod": RAMP });
  expect(cli(at, `run ramp.mod --dt 0.5 --tmax 1 --out ${name}`)).toEqual(QUIET);
  expect(cli(at, `convert ${name} y.csv`)).toEqual(QUIET);
  expect(rowsOf(readFileSync(at("y.csv"), "utf8"))).toEqual([
    [0, 0],
    [0.5, 1],
    [1, 2],
  ]);
});

test("a case is copied byte for byte, or one of a stack is taken", () => {
  const at = scratch({ "a.dat": DECK });
  expect(cli(at, "convert a.dat b.atp")).toEqual(QUIET);
  expect(readFileSync(at("b.atp"))).toEqual(DECK);
  expect(cli(at, "convert a.dat c.atp --case 2")).toEqual(QUIET);
  expect(readFileSync(at("c.atp"), "latin1")).toMatch(/^BEGIN NEW DATA CASE\r\nC second, at 90°\r\n/);
});

test("the models come out of a case", () => {
  const at = scratch({ "a.dat": DECK });
  expect(cli(at, "convert a.dat a.mod")).toEqual(QUIET);
  expect(cli(at, "run a.mod --dt 1 --tmax 1").stdout).toBe("time,y\n0,0\n1,2\n");
});

test.each([
  ["a.dat b.png", 2, "The extensions choose among"],
  ["a.dat b.mod --comtrade 1999", 2, "--comtrade does not apply"],
  ["a.dat b.atp --case 7", 1, "no case 7"],
  ["a.dat b.csv", 1, "use run with --out"],
])("`convert %s` ends with status %i and writes nothing", (words, status, why) => {
  const at = scratch({ "a.dat": DECK });
  expect(cli(at, `convert ${words}`)).toEqual({ status, stdout: "", stderr: expect.stringContaining(why) });
  expect(existsSync(at(words.split(" ")[1]))).toBe(false);
});

test.each([
  ["1999", /,1999\r\n.*\nBINARY\r/s, 2 / 65_534],
  ["ascii", /,1999\r\n.*\nASCII\r/s, 2 / 199_996],
  ["2013-ascii", /,2013\r\n.*\nASCII\r/s, 1e-6],
])("a long run writes COMTRADE %s, with the unit and the case's frequency", (form, heading, resolution) => {
  const source = "14A               1.       47.";
  const at = scratch({
    "c.atp": `BEGIN NEW DATA CASE\n   1.E-5      .4\n       1       1\n  A                           2.\nBLANK\nBLANK\n${source}\nBLANK\n  A\nBLANK\nBLANK\n`,
  });
  expect(cli(at, `run c.atp --out y.cfg --comtrade ${form}`)).toEqual(QUIET);
  expect(readFileSync(at("y.cfg"), "utf8")).toMatch(heading);
  expect(readFileSync(at("y.cfg"), "utf8")).toMatch(/\n1,v:A,,,V,.*\r\n47\r\n1\r\n100000,40001\r/);
  const { time, columns } = readWaveformFile(at("y.cfg")).waveform;
  const errors = time.map((t, row) => (row ? Math.abs(columns[0][row] - Math.cos(2 * Math.PI * 47 * t)) : 0));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.51 * resolution);
  expect(readdirSync(at()).sort()).toEqual(["c.atp", "y.cfg", "y.dat"]);
});

test("--comtrade without a .cfg is a wrong call", () => {
  expect(cli(scratch({ "ramp.mod": RAMP }), "run ramp.mod --dt 1 --tmax 1 --comtrade 1999").status).toBe(2);
});
