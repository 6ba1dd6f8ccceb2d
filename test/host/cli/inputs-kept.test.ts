import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { inputFilesOf } from "../../../host/cli/input-files.ts";
import { cli, RAMP, scratch } from "../support.ts";

const caseOf = (cards) => `BEGIN NEW DATA CASE\n     0.5      1.\n       1       1\n${cards}\nBLANK\n`;
const network = (include) =>
  caseOf(`${include}\nBLANK BRANCH\nBLANK SWITCH\n11A               1.\nBLANK SOURCE\n  A\nBLANK OUTPUT`);
const standAlone = (models) =>
  caseOf(`MODELS STAND ALONE\n${models}\nUSE ramp AS r ENDUSE\nRECORD r.y AS y\nENDMODELS`);
const CONFIGURATION = "s,d,1999\n1,1A,0D\n1,u,,,V,1,0,0,-9,9,1,1,P\n50\n1\n1,2\nday\nday\nASCII\n1\n";
const LOAD = "  A                           2.\n";
const FILES = {
  "main.atp": network("$INCLUDE, parts\\OUTER.LIB") + network("$INCLUDE, second.dat"),
  "parts/outer.lib": "$INCLUDE, load.dat\n",
  "parts/load.dat": LOAD,
  "parts/load.cfg": CONFIGURATION,
  "second.dat": LOAD,
  "alone.atp": standAlone("$INCLUDE middle.mod"),
  "top.mod": "$INCLUDE middle.mod\nMODEL top VAR y OUTPUT y EXEC y := 1 ENDEXEC ENDMODEL\n",
  "middle.mod": "$INCLUDE ramp.mod\n",
  "ramp.mod": RAMP,
  "fault.cfg": CONFIGURATION,
  "fault.dat": "1,0,1\n2,0,2\n",
  "plugin.mjs": "export const functions = { one: () => 1 };\n",
};
const TIMES = "--dt 0.5 --tmax 1";

test.each([
  ["run main.atp --out parts/load.cfg", "parts/load.dat"],
  ["run main.atp --case 1 --out second.cfg", "second.dat"],
  ["convert main.atp parts/outer.lib", "parts/outer.lib"],
  ["convert alone.atp ramp.mod", "ramp.mod"],
  ["convert fault.dat fault.cfg", "fault.cfg"],
  ["draw top.mod --model top --out ramp.mod", "ramp.mod"],
  [`run ramp.mod ${TIMES} --recording fault.dat --out fault.cfg`, "fault.cfg"],
  [`run ramp.mod ${TIMES} --plugin plugin.mjs --out symbolic.csv`, "plugin.mjs"],
  [`sweep top.mod --model ramp ${TIMES} --vary slope=1 --measure max(y) --out hard.csv`, "middle.mod"],
])("%s is refused, and %s stays", (words, input) => {
  const at = scratch(FILES);
  symlinkSync("plugin.mjs", at("symbolic.csv"));
  linkSync(at("middle.mod"), at("hard.csv"));
  const { status, stderr } = cli(at, words);
  expect(stderr).toMatch(new RegExp(`would replace the input .*${input}\\. Use another name`));
  expect([status, readFileSync(at(input), "utf8")]).toEqual([1, FILES[input]]);
});

test("a record that is no input is replaced, but cards beside a .cfg are not", () => {
  const at = scratch(FILES);
  expect(cli(at, "run main.atp --out fault.cfg")).toMatchObject({ status: 0, stderr: "" });
  expect(cli(at, "convert fault.cfg parts/load.cfg").stderr).toContain("load.dat, which belongs to no COMTRADE record");
});

test("the inputs hold the tables of seek and the plot file that a case plays, which only a run would open", () => {
  const at = scratch({ "seekdata.dat": "", "SEEKDA12.DAT": "", "seek12.dat": "", "old.pl4": "" });
  const inputs = (name, text) => inputFilesOf({ path: at(name), text }).slice(1);
  const seeks = "MODEL m FUNCTION table FOREIGN seek {ixarg: 2} EXEC ENDEXEC ENDMODEL";
  expect(inputs("m.mod", seeks)).toEqual([at("SEEKDA12.DAT"), at("seekdata.dat")]);
  expect(inputs("m.mod", RAMP)).toEqual([]);
  const opening = (text) => text.replace("\n", "\n$OPEN, UNIT=4 FILE=old.pl4\n");
  expect(inputs("c.atp", opening(standAlone(`INPUT u {pl4(1)}\n${RAMP}`)))).toEqual([at("old.pl4")]);
  expect(inputs("c.atp", opening(standAlone(RAMP)))).toEqual([]);
});
