import { describe, expect, test } from "vitest";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { LIMITS } from "../../../core/limits.ts";
import { diagnose, filesOf, model, sourceOf } from "./support.ts";

const codes = (text: string, files = {}) => diagnose(text, filesOf(files)).map(({ code }) => code);

describe("$INCLUDE", () => {
  test.each([
    "$INCLUDE lib.mod",
    "$include, lib.mod",
    "$INCLUDE,lib.mod  { a remark",
    '$INCLUDE "lib.mod" -- a comment',
  ])("is written %s", (line) => {
    expect(
      codes(`${line}\n${model("USE o AS i ENDUSE", "MODEL o EXTERNAL")}`, { "lib.mod": "MODEL o\r\nENDMODEL\r\n" }),
    ).toEqual([]);
  });

  test("can bring in part of a construct", () => {
    expect(codes(model("x := f(1)", "FUNCTION f POINTLIST\n$INCLUDE points\n"), { points: "(0, 0) (2, 4)" })).toEqual(
      [],
    );
  });

  test("places an error in the file that has it", () => {
    const [found] = diagnose("$INCLUDE lib.mod", filesOf({ "lib.mod": "\nMODEL o EXEC z := 1 ENDEXEC ENDMODEL" }));
    expect(found).toMatchObject({ code: "unknown-name", file: "lib.mod", range: { start: { line: 2, column: 14 } } });
  });

  test("prefers a file beside the document to a bundled library", () => {
    const text = model("x := cabs(3, 4)", "\n$INCLUDE Complex.mod\n");
    expect(codes(text)).toEqual(["atp-bundled-library"]);
    expect(codes(text, { "Complex.mod": "FUNCTION cabs(p, q) := p" })).toEqual([]);
  });

  test("is not read inside a comment", () => {
    expect(codes("COMMENT\n$INCLUDE gone\nENDCOMMENT")).toEqual([]);
  });

  test.each([
    [model("x := f(1)", "\n$INCLUDE gone\n"), "include-not-found"],
    ["$INCLUDE", "include-not-found"],
    ["$INCLUDE empty, BUS1", "unsupported-request"],
    ["$PARAMETER", "unsupported-request"],
    [" $INCLUDE empty", "atp-include-column"],
    ["$INCLUDE ping", "include-cycle"],
  ])("%j gives only %s", (text, code) => {
    expect(codes(text, { empty: "", ping: "$INCLUDE pong", pong: "$INCLUDE ping" })).toEqual([code]);
  });

  const chain = (length: number, copies = 1) =>
    Object.fromEntries(
      Array.from({ length }, (_, k) => [`f${k}`, k + 1 < length ? `$INCLUDE f${k + 1}\n`.repeat(copies) : ""]),
    );

  test("goes as deep as the limit and no deeper", () => {
    expect(codes("$INCLUDE f0", chain(LIMITS.includeDepth))).toEqual([]);
    expect(codes("$INCLUDE f0", chain(LIMITS.includeDepth + 1))).toEqual(["include-too-deep"]);
  });

  test("refuses files that multiply", () => {
    expect(codes("$INCLUDE f0", chain(30, 2))).toEqual(["too-large"]);
  });
});

test("EXTERNAL takes the nearest definition", () => {
  const { program } = analyse(
    sourceOf("MODEL o ENDMODEL MODEL m MODEL s MODEL o EXTERNAL ENDMODEL MODEL o VAR near ENDMODEL ENDMODEL"),
  );
  expect([...program.models.get("m").models.get("s").models.get("o").elements.keys()]).toEqual(["near"]);
});

describe("limits", () => {
  const errors = (text: string) => diagnose(text).flatMap(({ severity, code }) => (severity === "error" ? [code] : []));
  const functions = (count: number) =>
    Array.from({ length: count }, (_, k) => `FUNCTION f${k}(p) := f${k + 1}(p)\n`).join("");

  test.each([
    ["brackets", (n) => model(`x := ${"(".repeat(n)}1${")".repeat(n)}`), 200],
    ["calls", (n) => model(`x := ${"abs(".repeat(n)}1${")".repeat(n)}`), 200],
    ["IF blocks within MODEL and EXEC", (n) => model(`${"IF x THEN ".repeat(n)}${"ENDIF ".repeat(n)}`), 198],
    ["models", (n) => "MODEL m ".repeat(n) + "ENDMODEL ".repeat(n), 200],
    ["chained operators", (n) => model(`x := 1${" + y".repeat(n)}`), 1000],
    ["chains within chains", (n) => model(`x := (1${" + y".repeat(n)})${" * y".repeat(500)}`), 500],
    ["FOR heads", (n) => model(`${"FOR k := 1 ".repeat(n)}DO ENDFOR`), 200],
    ["functions that call one another", (n) => model("", `${functions(n)}FUNCTION f${n}(p) := p`), 200],
  ])("%s", (_what, make, most) => {
    expect(errors(make(most))).toEqual([]);
    expect(errors(make(most + 1))).toEqual(["too-deep"]);
    expect(errors(make(20_000))).toEqual(["too-deep"]);
  });

  test("long chains that lead through definitions leave the stack whole", () => {
    const tail = " + 1".repeat(999);
    const definitions = Array.from(
      { length: 12 },
      (_, k) => `CONST k${k} {val: k${k + 1}${tail}} FUNCTION f${k}(p) := f${k + 1}(p)${tail}`,
    );
    expect(
      errors(model("x := a[k0] + f0(1)", `${definitions.join("\n")} CONST k12 {val: 1} FUNCTION f12(p) := p`)),
    ).toEqual([]);
  });

  test("long lists are not chains", () => {
    expect(errors(model(`x := max(${"2*y ".repeat(3000)}) x := sum(${"2|y + ".repeat(3000)}1|)`))).toEqual([]);
  });

  test("a text past the size limit is refused", () => {
    expect(analyse(sourceOf(" ".repeat(LIMITS.textBytes + 1))).diagnostics).toMatchObject([{ code: "too-large" }]);
  });

  test("reading stops after a hundred errors", () => {
    const found = errors(model("x := ?\n".repeat(500)));
    expect([found.length, found.at(-1)]).toEqual([101, "too-many-errors"]);
  });
});
