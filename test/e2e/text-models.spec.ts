import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { seriousFaults } from "./support/accessibility.ts";
import { finalValues, RAMP_MODEL } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

const RMS_METER = resolve("../shared/real-files/models/pecblocks/ABC2RMS.mod");

test("a user's RMS meter runs on the values and signals of its form", async ({ studio, page }) => {
  test.skip(!existsSync(RMS_METER), "The collection of users' files is not beside the project.");
  await studio.launch(RMS_METER);
  await page.keyboard.press("F5");
  await expect(page.getByRole("textbox", { name: "freq", exact: true })).toBeFocused();
  await studio.set("freq", "50");
  await studio.set("SampleFreq", "2000");
  await studio.set("x[1..3]", "100*cos(2*pi*50*t)");
  await studio.set("Step", "1e-5");
  await studio.set("Stop time", "0.1");
  await studio.run();
  expect((await finalValues(studio)).map((value) => value.toFixed(4))).toEqual(["70.7107", "70.7107", "70.7107"]);
  await expect(studio.fileTab()).toHaveText("ABC2RMS.mod");
});

test("DATA, signals, ticked variables and a live slider reach the scope, and are remembered", async ({
  studio,
  page,
}) => {
  studio.write(
    "ramp.mod",
    RAMP_MODEL.replace("OUTPUT y", "INPUT u[1..3]\nOUTPUT y").replace("slope*t", "slope*t + u[2]"),
  );
  await studio.launch("ramp.mod");
  await expect(page.getByText("rise in a second", { exact: true })).toBeVisible();
  await studio.set("Stop time", "1");
  await studio.set("slope", "5");
  await page.getByRole("button", { name: "Signals for u[1..3]" }).click();
  await page.getByRole("menuitem", { name: "Three-phase, 50 Hz" }).click();
  await studio.run();
  expect((await finalValues(studio))[0]).toBeCloseTo(5 + Math.cos((-2 * Math.PI) / 3), 9);

  await page.getByRole("button", { name: "List of signals" }).click();
  await page.getByRole("checkbox", { name: "twice" }).click();
  await expect(page.getByRole("application", { name: /^Plot of .*twice/ })).toBeVisible();

  const plotHeight = async () => (await page.getByRole("tabpanel", { name: "Scope" }).boundingBox()).height;
  const usualHeight = await plotHeight();
  await page.getByRole("button", { name: "Enlarge the bottom panel" }).click();
  await expect.poll(plotHeight).toBeGreaterThan(2 * usualHeight);

  await page.getByRole("button", { name: "Setup", exact: true }).click();
  await page.getByRole("button", { name: "Live" }).click();
  await page.getByRole("slider", { name: "Slider for slope" }).press("End");
  await expect(page.getByRole("textbox", { name: "slope", exact: true })).toHaveValue("10");
  await expect.poll(async () => (await finalValues(studio))[1]).toBeCloseTo(19, 9);

  await studio.launch("ramp.mod");
  await expect(page.getByRole("textbox", { name: "slope" })).toHaveValue("10");
  await expect(studio.fileTab()).toHaveText("ramp.mod");
});

test("problems lead to their lines, output is shown, and hostile words stay text", async ({ studio, page }) => {
  const hostile = "<img src=x onerror=alert(1)>";
  const name = "&lt;b&gt; & 'x'.mod";
  studio.write(
    name,
    `MODEL m\nDATA constructor {dflt: 1} -- ${hostile}\nOUTPUT y\nVAR y\nEXEC\n  IF t = 0 THEN write('${hostile}') ENDIF\n  y := 1/(t < 0.05)\n  y := wrong\nENDEXEC\nENDMODEL\n`,
  );
  await studio.launch(name);
  await expect(page.getByRole("textbox", { name: "constructor" })).toHaveValue("");
  const problems = await studio.panel("Problems");
  await problems.getByRole("button", { name: /wrong/ }).click();
  await page.keyboard.type("y*constructor");
  await expect(problems).toContainText("No problems");

  await page.keyboard.press("F5");
  await expect(studio.runStatus()).toHaveText("Failed after 500 samples");
  await expect(problems.getByRole("button")).toContainText(/line 7.*t = 0\.05/);
  expect(await seriousFaults(page)).toEqual([]);
  await expect((await studio.panel("Output")).locator("pre")).toHaveText(hostile);
  await expect(page.locator(".form-note", { hasText: hostile })).toBeVisible();
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("waveform files open in a scope, by name or dropped, and a bad one is explained", async ({ studio, page }) => {
  studio.write("record.csv", "time,v\n0,1\n1,2\n2,4\n");
  await studio.launch("record.csv");
  await expect(page.getByRole("application", { name: /^Plot of v/ })).toBeVisible();
  studio.write("record.csv", "time,v\n0,1\n1,2\n2,4\n3,8\n");
  await expect(page.getByRole("contentinfo")).toContainText("1 channel, 4 samples");

  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], fileName));
        return transfer;
      },
      [name, text],
    );
    await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  };
  await drop("bad.pl4", "not a waveform");
  await expect(page.getByRole("alert")).toContainText("bad.pl4 cannot be opened");
  await drop("dropped.mod", RAMP_MODEL);
  await expect(studio.fileTab()).toHaveText("dropped.mod");
  await studio.run();
});
