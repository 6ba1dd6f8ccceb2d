import { linkSync, readdirSync } from "node:fs";
import { buildDll, caseIncluding, RAMP, USES_DLL } from "./files.ts";
import { cli, expect, hold, spell, test } from "./wine.ts";

const ROWS = { status: 0, stdout: "time,y\n0,0\n0.5,1\n1,2\n", stderr: "" };
const TIMES = ["--dt", "0.5", "--tmax", "1"];

test("a model runs under any spelling of its path", async ({ studio }) => {
  const path = spell(studio.write("Réseau 日本/Ramp 1.mod", RAMP));
  for (const name of [
    path,
    path.toUpperCase(),
    path.replaceAll("\\", "/"),
    String.raw`w:réseau 日本\RAMP 1.MOD`,
    `\\\\?\\${path}`,
  ]) {
    expect(await cli(studio, ["run", name, ...TIMES]), name).toEqual(ROWS);
  }
});

test("$INCLUDE takes drive letters, backslashes, spaces, accents, another case and another machine's folders", async ({
  studio,
}) => {
  const path = spell(studio.write("Lib/Régul.lib", RAMP));
  const names = [
    String.raw`LIB\RÉGUL.LIB`,
    String.raw`..\MES ÉTUDES\lib\régul.lib`,
    path,
    String.raw`C:\ATP\work\Lib\Régul.lib`,
  ];
  for (const name of names) {
    studio.write("case.atp", Buffer.from(caseIncluding(name), "latin1"));
    expect(await cli(studio, "run case.atp"), name).toEqual(ROWS);
  }
});

test("a file that includes itself in another letter case is a cycle", async ({ studio }) => {
  studio.write("a.mod", `$INCLUDE A.MOD\n${RAMP}`);
  expect((await cli(studio, "check a.mod")).stderr).toContain("error include-cycle");
});

test("no spelling of an input is overwritten", async ({ studio }) => {
  studio.write("case.atp", caseIncluding("ramp.mod"));
  linkSync(studio.write("ramp.mod", RAMP), studio.path("linked.mod"));
  for (const name of ["RAMP.MOD", spell(studio.path("Ramp.mod")).toLowerCase(), "linked.mod"]) {
    expect((await cli(studio, ["convert", "case.atp", name])).stderr, name).toContain("would replace the input");
  }
  expect(studio.read("ramp.mod")).toBe(RAMP);
});

test("each waveform format is written and read back", async ({ studio }) => {
  studio.write("ramp.mod", RAMP);
  for (const out of [["Résultat 1.pl4"], ["Résultat 1.cfg", "--comtrade", "1999-ascii"]]) {
    expect(await cli(studio, ["run", "ramp.mod", ...TIMES, "--out", ...out])).toMatchObject({ status: 0, stderr: "" });
    expect(await cli(studio, ["convert", out[0].toUpperCase(), "back.csv"])).toMatchObject({ status: 0, stderr: "" });
    expect(studio.read("back.csv")).toBe(ROWS.stdout);
  }
  expect(readdirSync(studio.folder).sort()).toEqual([
    "Résultat 1.cfg",
    "Résultat 1.dat",
    "Résultat 1.pl4",
    "back.csv",
    "ramp.mod",
  ]);
});

test("an output that a spreadsheet holds is refused with that cause, and stays", async ({ studio }) => {
  studio.write("ramp.mod", RAMP);
  studio.write("y.csv", "old");
  const spreadsheet = await hold(studio, "y.csv", "read");
  const { status, stderr } = await cli(studio, ["run", "ramp.mod", ...TIMES, "--out", "y.csv"]);
  await spreadsheet.end();
  expect([status, stderr, studio.read("y.csv")]).toEqual([
    1,
    expect.stringContaining("another program is using it"),
    "old",
  ]);
});

test("a sweep runs in threads", async ({ studio }) => {
  studio.write("ramp.mod", RAMP);
  expect(await cli(studio, "sweep ramp.mod --dt 0.5 --tmax 1 --vary slope=1:3:3 --measure max(y) --jobs 2")).toEqual({
    ...ROWS,
    stdout: "slope,max(y)\n1,1\n2,2\n3,3\n",
  });
});

test("a DLL runs; its crash and its hang are named, and cost only their own run", async ({ studio }) => {
  studio.write("m.mod", USES_DLL);
  buildDll(studio, "Modèles 1/Gain.dll");
  const common = ["m.mod", ...TIMES, "--plugin", String.raw`MODÈLES 1\gain.DLL`];
  expect(await cli(studio, ["run", ...common])).toEqual({ ...ROWS, stdout: "time,y\n0,0\n0.5,3\n1,6\n" });
  expect(await cli(studio, ["run", ...common, "--data", "k=13"])).toEqual({
    status: 1,
    stdout: "time,y\n0,0\n0.5,13\n",
    stderr: expect.stringMatching(/plugin-crashed: .*gain\.DLL.* an access violation after t = 0\.5/),
  });
  const sweep = ["sweep", ...common, "--vary", "k=12:15:4", "--measure", "max(y)", "--jobs", "2"];
  expect(await cli(studio, sweep, { MODELS_STUDIO_PLUGIN_TIMEOUT: "5" })).toEqual({
    status: 1,
    stdout: "k,max(y)\n12,24\n13,\n14,\n15,30\n",
    stderr: expect.stringMatching(/plugin-crashed.*plugin-hung/s),
  });
});

test("a JavaScript plugin loads from a drive, and its fault gives its line", async ({ studio }) => {
  studio.write("m.mod", "MODEL m OUTPUT y VAR y\nFUNCTION f FOREIGN f {ixarg: 1}\nEXEC y := f(t) ENDEXEC ENDMODEL\n");
  const plugin = studio.write(
    "é #1/p.mjs",
    "export const functions = {\n  f(x) {\n    x[0] = x[0] < 1 ? 2 * x[0] : missing;\n    return 1;\n  },\n};\n",
  );
  expect(await cli(studio, ["run", "m.mod", ...TIMES, "--plugin", spell(plugin)])).toEqual({
    status: 1,
    stdout: "time,y\n0,0\n0.5,1\n",
    stderr: expect.stringContaining("missing is not defined (at its line 3)"),
  });
});
