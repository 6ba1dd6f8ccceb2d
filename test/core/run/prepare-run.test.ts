import { expect, test } from "vitest";
import { prepareRun } from "../../../core/run/prepare-run.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { TimeLoop } from "../../../core/run/time-loop.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { attempt, faultOf, run } from "../simulation/run-model.ts";

const GAIN =
  "DATA gain, k[1..2] {dflt: 1} INPUT x[1..3] VAR y[1..3], hidden OUTPUT y[1..3] EXEC hidden := k[2] y[1..3] := gain*k[2]*x[1..3] ENDEXEC";
const GIVEN = { data: { GAIN: "2", "k[2]": "1 + 2" }, inputs: { "x[1..3]": "t", "x[2]": "gain" }, tmax: 1 };

test("DATA and inputs are expressions, a later one wins, and the outputs are recorded", () => {
  expect(run(GAIN, GIVEN)).toEqual({ "y[1]": [0, 6], "y[2]": [12, 12], "y[3]": [0, 6] });
  expect(Object.keys(run(GAIN, { ...GIVEN, record: ["y[2..3]"], alsoRecord: ["Y[3]", "hidden"] }))).toEqual([
    "y[2]",
    "y[3]",
    "hidden",
  ]);
});

test.each([
  [{ data: {} }, "missing-data"],
  [{ inputs: {} }, "missing-input"],
  [{ inputs: { "x[1..2]": "1" } }, "missing-input"],
  [{ inputs: { x: "2*time" } }, "unknown-name"],
  [{ inputs: { x: "pl4(1)" } }, "no-recording"],
  [{ inputs: { x: "1", "x[4]": "1" } }, "index-out-of-range"],
  [{ data: { gian: "1" } }, "unknown-data"],
  [{ record: ["y[4]"] }, "unknown-record-path"],
  [{ record: ["a.y"] }, "unknown-record-path"],
  [{ dt: undefined }, "missing-run-setting"],
  [{ dt: 0 }, "bad-run-setting"],
  [{ dt: 1e-300 }, "limit-steps"],
  [{ model: "other" }, "unknown-model"],
])("%j is refused as %s", (change, code) => expect(faultOf(GAIN, { ...GIVEN, ...change }).code).toBe(code));

test("of several models, the one that no other uses is run", () => {
  const model = (name, more) => `MODEL ${name} VAR ${name} ${more} EXEC ${name} := 1 ENDEXEC ENDMODEL `;
  const of = (text) => simulate({ path: "two.mod", text, dt: 1, tmax: 0 });
  expect(of(model("a", "MODEL b EXTERNAL") + model("b", "")).channels[0].name).toBe("a");
  expect(of(`$INCLUDE tacs-devices.mod\n${model("a", "")}`).channels[0].name).toBe("a");
  expect(of(model("a", "") + model("b", "")).diagnostics.at(-1).code).toBe("which-model");
});

test("a section runs on supplied signals, with its DATA changed, and a USE may read what a later one assigns", () => {
  const text = `MODELS INPUT u {v(BUS)} OUTPUT a, b
    MODEL add DATA k INPUT x VAR y OUTPUT y EXEC y := x + k ENDEXEC ENDMODEL
    USE add AS one DATA k := 1 INPUT x := b + u OUTPUT a := y ENDUSE USE add AS two DATA k := 1 INPUT x := a OUTPUT b := y ENDUSE
    RECORD two.y AS out ENDMODELS`;
  const { channels, columns } = simulate({
    path: "section.mod",
    text,
    dt: 1,
    tmax: 1,
    inputs: { u: "t" },
    data: { "two.k": "10" },
  });
  expect([channels[0].name, ...columns[0]]).toEqual(["out", 11, 23]);
});

test("pl4(k) plays a recording back between and beyond its samples", () => {
  const files = { read: (path) => ({ path, bytes: Buffer.from("time,a,b\n1,0,10\n3,0,20\n") }) };
  const request = { inputs: { u: "pl4(2)" }, recording: "fault.csv", environment: { files }, record: ["u"] };
  expect(run("INPUT u EXEC ENDEXEC", request).u).toEqual([10, 10, 15, 20, 20]);
});

test.each([
  [0.1, 0.3, 4],
  [0.1, 0.35, 4],
  [1e-3, 0, 1],
  [3e-5, 0.3, 10001],
])("a step of %d up to %d gives %i rows", (dt, tmax, rows) => {
  expect(attempt("VAR y EXEC y := t ENDEXEC", { dt, tmax }).time).toHaveLength(rows);
});

test.each([1, 2, 100])("every third row is kept when %i fit in the buffer", (fit) => {
  const request = { path: "a.mod", text: "MODEL m VAR y EXEC y := 2*t ENDEXEC ENDMODEL", dt: 1, tmax: 10, every: 3 };
  const loop = new TimeLoop(prepareRun(request, { files: NO_FILES }).stepper);
  const [rows, kept] = [new Float64Array(2 * fit + 1), []];
  while (!loop.done) kept.push(...rows.subarray(0, 2 * loop.fill(rows)));
  expect([kept, loop.progress]).toEqual([[0, 0, 3, 6, 6, 12, 9, 18], 1]);
});

test.each([
  ["0,0\n1,1\n2,2", 3, []],
  [
    "0,0\n1,1\n2,2",
    4,
    ["The recording ends at 2 s, before the stop time of 4 s. From there on its last sample is held."],
  ],
  ["2,0\n3,1\n4,2", 4, ["The recording begins at 2 s. Until then its first sample is held."]],
])("a run beyond its recording by more than a sample is warned of (%#)", (rows, tmax, warnings) => {
  const files = { read: (path) => ({ path, bytes: new TextEncoder().encode(`time,x\n${rows}\n`) }) };
  const text = "MODEL m OUTPUT y VAR y INPUT u EXEC y := u ENDEXEC ENDMODEL";
  const request = { path: "m.mod", text, dt: 1, tmax, inputs: { u: "pl4(1)" }, recording: "r.csv" };
  expect(simulate(request, { files }).diagnostics.map(({ message }) => message)).toEqual(warnings);
});
