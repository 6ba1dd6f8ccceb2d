import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { describeValue, fieldAt, mapCards } from "../../../core/atp/case/card-map.ts";
import { summariseCases } from "../../../core/atp/case/case-summary.ts";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import {
  findModels,
  findModelsSection,
  replaceModel,
  replaceModelsSection,
} from "../../../core/atp/case/models-section.ts";
import { writeCase } from "../../../core/atp/case/write-case.ts";
import { modelsOfProject } from "../../../core/atp/convert/atpdraw-project.ts";
import { caseText, modelsOfCase } from "../../../core/atp/convert/extract.ts";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { sectionOfModel } from "../../../core/run/section-of-model.ts";
import { measuring, rlc } from "../circuit/decks.ts";
import { BLANKS, filesOf, HEAD, lines, run, tacs } from "./support.ts";

const MODEL = ["MODEL m", "C an old comment", "  VAR y OUTPUT y", "  EXEC y := 1 ENDEXEC", "ENDMODEL", "-- drawing"];
const USE = ["USE m AS m ENDUSE", "RECORD m.y AS y"];
const NETWORK = ["/BRANCH", rlc("A", "B", 2.5, 3), "/SWITCH", measuring("B", "")];
/** Its section is in two pieces, and ends after the BLANK card. */
const SORTED = lines(
  HEAD[0],
  "C A small study",
  HEAD.slice(1),
  "/MODELS",
  "MODELS { remark",
  MODEL,
  NETWORK,
  "/MODELS",
  USE,
  "BLANK MODELS",
  "ENDMODELS",
  BLANKS,
);

describe("the MODELS section", () => {
  test("is found in pieces, as text that parses", () => {
    const { text, lines: numbers } = findModelsSection(SORTED);
    expect(numbers).toEqual([6, 7, 8, 9, 10, 11, 12, 18, 19, 21]);
    expect(analyse({ path: "", text }).diagnostics).toEqual([]);
    expect(replaceModelsSection(SORTED, text)).toBe(SORTED);
  });

  test("an edit changes only its own lines", () => {
    const [model] = findModels(SORTED);
    expect([model.name, model.lines]).toEqual(["m", [7, 8, 9, 10, 11, 12]]);
    expect(replaceModel(SORTED, "M", model.text.replace(":= 1", ":= 2").replace("MODEL m", "MODEL  m"))).toBe(
      SORTED.replace(":= 1", ":= 2").replace("MODEL m", "MODEL  m"),
    );
  });

  test("any new body is read back, and leaves the other cards alone", () => {
    const body = fc.array(fc.constantFrom(...MODEL.slice(2), ...USE, "", "c := 1", "/ 2", "blank := 0", "BLANK x"));
    const others = (deck) => {
      const own = findModelsSection(deck).lines;
      return deck.split("\n").filter((_line, k) => !own.includes(k + 1));
    };
    fc.assert(
      fc.property(body, (rows) => {
        const deck = replaceModelsSection(SORTED, ["MODELS", ...rows, "ENDMODELS"].join("\n"));
        expect(
          findModelsSection(deck)
            .text.split("\n")
            .slice(1, -1)
            .map((row) => row.trim()),
        ).toEqual(rows.map((row) => row.trim()));
        expect(others(deck)).toEqual(others(SORTED));
      }),
      { seed: 3 },
    );
  });

  test.each([
    [lines(HEAD, NETWORK, BLANKS)],
    [lines(HEAD, "/TACS", "TACS HYBRID", tacs.formula("X", "1"), NETWORK, "BLANK TACS", BLANKS)],
    [lines(HEAD, rlc("A", "", 1), BLANKS)],
  ])("is added to a case that has none: %#", (deck) => {
    expect(run(replaceModelsSection(deck, findModelsSection(SORTED).text)).y[3]).toBe(1);
  });

  test("STAND ALONE stays, and only the chosen case changes", () => {
    const alone = lines(HEAD, "MODELS STAND ALONE", "ENDMODELS", "BLANK");
    expect(replaceModelsSection(SORTED + alone, "MODELS\nVAR x\nENDMODELS\n", 2)).toBe(
      SORTED + alone.replace("ENDMODELS", "VAR x\nENDMODELS"),
    );
  });
});

test("the summary gives each case's span and names", () => {
  expect(summariseCases("a.atp", SORTED + SORTED, filesOf())[1]).toMatchObject({
    ...{ title: "A small study", line: 27, dt: 1e-3, tmax: 0.01, hasModels: true, hasTacs: false },
    ...{ nodes: ["A", "B"], switches: [{ from: "B", to: "" }] },
  });
});

test("the map gives a card's fields, and the outline", () => {
  const { cards, outline } = mapCards(SORTED);
  const branch = cards.get(14);
  expect([27, 38].map((column) => describeValue(branch.card, fieldAt(branch, branch.card.text, column)))).toEqual([
    "2.5 Ω",
    "3 mH",
  ]);
  expect(outline.map(({ title, first }) => `${first} ${title}`)).toEqual([
    "3 Miscellaneous data",
    "5 MODELS",
    "13 Branches",
    "15 Switches",
    "17 MODELS",
  ]);
});

describe("saving as a case", () => {
  const source = {
    path: "m.mod",
    text: "MODEL scale\n  DATA n {dflt: 2} gain\n  INPUT u[1..n] bias\n  VAR scaled[1..n] OUTPUT scaled[1..n]\n  EXEC scaled[1..n] := gain*u[1..n] + bias ENDEXEC\nENDMODEL",
  };

  test("a model becomes a deck that is faultless, keeps to 80 columns and runs", () => {
    const section = sectionOfModel(source, filesOf(), { data: { gain: "3" }, inputs: { bias: "100*t" } });
    const deck = writeCase(section, { dt: 1 / 3000, tmax: 0.01, title: "x".repeat(200) });
    expect(checkCase("a.atp", deck, filesOf())).toEqual([]);
    expect(Math.max(...deck.split("\n").map(({ length }) => length))).toBe(80);
    const columns = run(deck);
    expect(columns.time[1]).toBe(1 / 3000);
    expect(columns.SCALE2[5]).toBeCloseTo(3 * columns["v:U2"][5] + 100 * columns.time[5], 12);
    expect(columns["v:SCALE2"][6]).toBe(columns.SCALE2[5]);
  });

  test("a type-94 model becomes a branch", () => {
    const text = [
      "MODEL load DATA n n2 {dflt: n*n} ohms {dflt: 3}",
      "INPUT vth[1..n] rth[1..n2] gth[1..n2] v0[1..n] i0[1..n]",
      "VAR v[1..n] i[1..n] OUTPUT i[1..n]",
      "EXEC i[1..2] := vth[1..2]/(rth[1] + ohms) ENDEXEC ENDMODEL",
    ].join("\n");
    const columns = run(writeCase(sectionOfModel({ path: "m.mod", text }, filesOf()), { dt: 1e-4, tmax: 1e-3 }));
    expect(columns["i:XX0002-TERRA"][5]).toBeCloseTo(columns["v:XX0004"][5] / 4, 12);
  });

  test("every kind of input finds its place", () => {
    const section = "MODELS\nINPUT a {i(N)} b {switch(N)} c {v(XX0001)} d {tacs(S)}\nRECORD a AS a\nENDMODELS";
    expect(run(writeCase(section, { dt: 1e-4, tmax: 1e-3 })).a[0]).toBeCloseTo(1e-3, 12);
  });
});

describe("taking models out", () => {
  test("of a case: each once, and TACS as a model too", () => {
    const other = lines(HEAD, "TACS STAND ALONE", tacs.formula("X", "TIMEX"), "33X", "BLANK", "BLANK");
    const { text } = modelsOfCase("a.atp", SORTED + SORTED + SORTED.replace(":= 1", ":= 2") + other, filesOf());
    const { program, diagnostics } = analyse({ path: "", text });
    expect([[...program.models.keys()], diagnostics]).toEqual([["m", "m_", "tacs"], []]);
    expect(modelsOfCase("a.atp", lines(HEAD, BLANKS), filesOf()).diagnostics[0].code).toBe("no-models");
  });

  test("of an ATPDraw project", () => {
    const text = [...Buffer.from("MODEL m -- \xe9\r\nENDMODEL\r\n", "latin1")];
    const counted = [text.length, 0, 0, 0, ...text, 65, 0];
    const project = zipSync({ "p.$$$": Uint8Array.from([65, 84, 80, 80, 4, 7, ...counted, 1, ...counted]) });
    expect(modelsOfProject("p.acp", project).text).toBe("MODEL m -- é\nENDMODEL\n");
    expect(modelsOfProject("p.acp", project.subarray(0, 40)).diagnostics[0].code).toBe("bad-project");
  });

  test("a project's template is left out, with a note", () => {
    const counted = (text) => [text.length, 0, 0, 0, ...Buffer.from(text), 0];
    const texts = ["MODEL blank\nEXEC\n...\nENDEXEC\nENDMODEL\n", "MODEL real -- more...\nENDMODEL\n"];
    const { text, diagnostics } = modelsOfProject("p.acp", zipSync({ p: Uint8Array.from(texts.flatMap(counted)) }));
    expect([text, diagnostics]).toMatchObject([texts[1], [{ code: "template-model", severity: "warning" }]]);
  });

  test("one case out of a stack", () => {
    expect([caseText(lines(HEAD, BLANKS) + SORTED, 2), caseText(SORTED, 2)]).toEqual([
      `${SORTED}BEGIN NEW DATA CASE\nBLANK\n`,
      undefined,
    ]);
  });
});
