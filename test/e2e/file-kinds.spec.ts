import { existsSync } from "node:fs";
import { expect, test } from "./support/studio.ts";

const CONFIGURATION = "Bay,1,1999\n1,1A,0D\n1,Ia,,,A,0.5,0,0,-9,9,1,1,P\n50\n1\n1000,2\nday\nday\nASCII\n1\n";
const CARDS = "  A                           2.\n";
const MODEL = "MODEL m\nOUTPUT y\nVAR y\nFUNCTION f FOREIGN f {ixarg: 1}\nEXEC\n  y := f(t)\nENDEXEC\nENDMODEL\n";

test("a .dbm opens as cards, and a .DAT as a recording only if it is one", async ({ studio, page }) => {
  studio.write("load.dbm", CARDS);
  studio.write("FAULT.CFG", CONFIGURATION);
  studio.write("FAULT.DAT", "1,0,2\n2,1000,4\n");
  studio.write("net.cfg", CONFIGURATION);
  studio.write("net.dat", CARDS);
  await studio.launch();
  for (const name of ["load.dbm", "net.dat"]) {
    await page.keyboard.press("ControlOrMeta+o");
    await page.getByRole("option", { name }).dblclick();
    await expect(studio.fileTab()).toHaveText(name);
    expect(await studio.text()).toBe(CARDS);
  }
  await page.keyboard.press("ControlOrMeta+o");
  await page.getByRole("option", { name: "FAULT.DAT" }).dblclick();
  await expect(studio.fileTab()).toContainText("FAULT");
  expect(Object.fromEntries(await studio.plotted())).toEqual({ time: [0, 0.001], Ia: [1, 2] });

  await page.getByRole("button", { name: "Export the plot" }).click();
  const first = page.getByRole("menuitem", { name: "COMTRADE" }).first();
  await expect(first).toHaveText(/1999…/);
  await first.click();
  await studio.chooseFile("COPY.CFG");
  await expect(page.locator(".notice", { hasText: "COPY.CFG" })).toBeVisible();
  expect(studio.read("COPY.CFG")).toMatch(/,1999\r\n.*\n1,Ia,,,A,.*\r\n50\r\n/s);
  expect(existsSync(studio.path("COPY.DAT"))).toBe(true);
});

test("a model is saved as mine.lib, and its plugin's faults give their lines", async ({ studio, page }) => {
  studio.write("m.mod", `${MODEL}-- MODELS Studio plugin: p.mjs\n`);
  studio.write("p.mjs", "export const functions = {\n  f(x) {\n    return x.no.such;\n  },\n};\n");
  await studio.launch("m.mod");
  await studio.save("mine.lib");
  await expect(studio.fileTab()).toHaveText("mine.lib");
  expect([studio.read("mine.lib"), existsSync(studio.path("mine.lib.mod"))]).toEqual([studio.read("m.mod"), false]);

  const trust = page.getByRole("dialog").getByRole("button", { name: "Trust and load" });
  await page.keyboard.press("F5");
  await trust.click();
  await expect(await studio.panel("Problems")).toContainText("(at its line 3)");

  studio.write("p.mjs", "\nexport const functions = missing;\n");
  await page.keyboard.press("F5");
  await trust.click();
  await expect(await studio.panel("Plugins")).toContainText("missing is not defined (at its line 2)");
});
