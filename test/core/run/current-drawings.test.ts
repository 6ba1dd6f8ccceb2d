import { describe, expect, test } from "vitest";
import { replaceModelsSection } from "../../../core/atp/case/models-section.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { checksum, saveDrawing } from "../../../core/diagram/file/save.ts";
import { separate } from "../../../core/diagram/records.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { checkFile } from "../../../core/run/check-file.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { sketch } from "../diagram/sketch.ts";
import { filesOf } from "../language/support.ts";

const drawingOf = (block, more = {}) =>
  sketch({ one: "constant", dut: block, y: "output" }, "one > dut > y", { run: { dt: 0.1, tmax: 0.2 }, ...more });
const gain = (k, more) => drawingOf(["gain", { k }], more);

/** As an earlier version saved it: the drawing, intact, under a text of that version's. */
function savedWith(text, drawing) {
  const lines = saveDrawing(drawing)
    .split("\n")
    .filter((line) => /^--[@+] (?!end )/.test(line));
  const records = separate(lines.join("\n")).records.map((record) => record.text);
  const comments = `${lines.join("\n")}\n--@ end ${checksum(text, records)}\n`;
  return drawing.form === "section" ? text.replace(/ENDMODELS\n$/, `${comments}ENDMODELS\n`) : text + comments;
}

const CASE =
  "BEGIN NEW DATA CASE\n      .1      .2\n       1       1\nMODELS STAND ALONE\nENDMODELS\nBLANK PLOT\nBEGIN NEW DATA CASE\nBLANK\n";
const SECTION = { form: "section", standAlone: true };
const inCase = (section) => replaceModelsSection(CASE, section.replace(/^MODELS STAND ALONE/, "MODELS"));
const sectionOf = (k) => ({ ...gain(k), ...SECTION });

function outcome(path, text, files = NO_FILES) {
  const { columns, diagnostics } = simulate({ path, text, dt: 0.1, tmax: 0.2 }, { files });
  const shown = (list) => list.map(({ severity, code }) => `${severity} ${code}`);
  return { last: columns[0]?.at(-1), run: shown(diagnostics), check: shown(checkFile(path, text, files)) };
}

const REFUSED = { last: undefined, run: ["error bad-parameter"], check: ["error bad-parameter"] };

describe("a drawing with an error", () => {
  const saved = saveDrawing(gain("2,5"));

  test("fails check and run on the line of its block, and reopens whole", () => {
    expect(outcome("a.mod", saved)).toEqual(REFUSED);
    const [{ message, range }] = checkFile("a.mod", saved, NO_FILES);
    expect(message).toBe("Block dut: Gain: Write 2.5, with a decimal point.");
    expect(saved.split("\n")[range.start.line - 1]).toContain("block b2 gain dut");
    const opened = openDrawing(saved);
    expect([opened.status, saveDrawing(opened.drawing)]).toEqual(["drawing", saved]);
  });

  test("leaves a text that is refused, and that stops by itself, without its drawing", () => {
    const { text } = separate(saved);
    expect(outcome("a.mod", text).check).toEqual(["error drawing-error"]);
    expect(outcome("a.mod", text.replace("Drawing error", "Fault")).run).toEqual(["error error-stop"]);
  });

  test("keeps odd words out of that text", () => {
    const text = separate(saveDrawing(gain(`${"é'\"{$--".repeat(40)} x`))).text;
    expect(text.split("\n").filter((line) => line.length > 80 || /[^ -~]/.test(line))).toEqual([]);
    expect(outcome("a.mod", text).check).toEqual(["error drawing-error"]);
  });

  test("is refused in a case, in an included file, and as an earlier version saved it", () => {
    const old = savedWith(generate(gain("2,5")).text, gain("2,5"));
    const user =
      "$INCLUDE a.mod\nMODEL m VAR x MODEL control EXTERNAL\nEXEC USE control AS c OUTPUT x := y ENDUSE ENDEXEC ENDMODEL";
    expect(outcome("a.mod", old)).toEqual(REFUSED);
    expect(outcome("a.mod", old.replace("-- dut: Gain", "-- my gain"))).toEqual(REFUSED);
    for (const text of [old, saved]) expect(outcome("b.mod", user, filesOf({ "a.mod": text }))).toEqual(REFUSED);
    for (const section of [saveDrawing(sectionOf("2,5")), savedWith(generate(sectionOf("2,5")).text, sectionOf("2,5"))])
      expect(outcome("a.atp", inCase(section))).toEqual(REFUSED);
  });
});

test("a text that an earlier version worded otherwise is made anew, but one that was edited runs as it is", () => {
  const warned = { last: 3, run: ["warning outdated-text"], check: ["warning outdated-text"] };
  const old = savedWith(generate(gain("7")).text, gain("3"));
  expect([openDrawing(old).status, outcome("a.mod", old)]).toEqual(["drawing", warned]);
  expect(outcome("a.atp", inCase(savedWith(generate(sectionOf("7")).text, sectionOf("3"))))).toEqual(warned);
  expect(outcome("a.mod", saveDrawing(gain("3")).replace("3*one", "5*one"))).toEqual({ last: 5, run: [], check: [] });
});

test.each([
  [["gain", { k: "ln(0)" }], "ln(0) has no finite value"],
  [["gain", { k: "none + log10(1 - 1)" }], "log10(1 - 1) has no finite value"],
  [["gain", { k: "max(none, 1/0)" }], "1/0 has no finite value"],
  [["gain", { k: "sqrt(-1)" }], "no finite value"],
  [["gain", { k: "exp(1000)" }], "no finite value"],
  [["lookup-table", { xs: "0, 1", ys: "0, asin(2)" }], "asin(2) has no finite value"],
  [["sine", { f: "2pi" }], "Write 2*pi."],
  [["gain", { k: "1/(1+tau*s)" }], "1 as Numerator and 1, tau as Denominator"],
  [["expression", { formula: "1/(1+0.1s)", inputs: "a" }], "1 as Numerator and 1, 0.1 as Denominator"],
  [["transfer-function", { den: "(1 + 2s)(1 + s)" }], "coefficients, by rising power of s: 1, 3, 2."],
])("the parameter in %j is refused", (block, words) => {
  const { problems } = generate(sketch({ dut: block }, "", { data: [{ name: "none", value: "0" }] }));
  expect(problems.find(({ code }) => code === "bad-parameter")?.message).toContain(words);
});

test("a DATA whose default leaves a parameter no value may be given another", () => {
  const drawing = gain("1/none", { data: [{ name: "none", value: "0" }], run: { data: { none: "4" } } });
  expect(outcome("a.mod", saveDrawing(drawing))).toEqual({ last: 0.25, run: [], check: [] });
});
