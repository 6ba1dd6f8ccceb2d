// What the window shows is what runs, and what is saved.
import { clickBlock, inspector, setParameter } from "./support/canvas.ts";
import { commandLine, finalValues, RAMP_MODEL, writeDrawn } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

const TWO_INSTANCES = `MODEL two DATA outer {dflt: 5} OUTPUT y1, y2 VAR y1, y2
MODEL amplifier DATA k {dflt: 2} INPUT u OUTPUT y VAR y EXEC y := k*u ENDEXEC ENDMODEL
EXEC
USE amplifier AS first INPUT u := 1 OUTPUT y1 := y ENDUSE
USE amplifier AS second DATA k := outer INPUT u := 1 OUTPUT y2 := y ENDUSE
ENDEXEC ENDMODEL`;

/** Types over the last line of the text that holds `words`, from its start. */
async function retypeLine(studio, words, line) {
  await studio
    .editor()
    .locator(".cm-line", { hasText: words })
    .last()
    .click({ position: { x: 2, y: 5 } });
  await studio.page.keyboard.press("End");
  await studio.page.keyboard.press("Shift+Home");
  await studio.page.keyboard.insertText(line);
}

test("the inspector shows and tunes the value that holds in the instance on show", async ({ studio, page }) => {
  writeDrawn(studio, "two.mod", TWO_INSTANCES);
  await studio.launch("two.mod");
  await studio.panel("Run setup");
  await studio.set("outer", "7");
  await studio.panel("Inspector");
  await expect(page.getByRole("textbox", { name: "Value of outer" })).toHaveValue("7");
  await expect(inspector(page)).toContainText("outer is set by Run setup, in place of 5");

  await clickBlock(page, "second", { clickCount: 2 });
  await expect(page.getByRole("textbox", { name: "Value of k" })).toHaveValue("outer");
  await clickBlock(page, "gain1");
  await expect(inspector(page).locator(".parameter-result")).toHaveText("= 7");
  await page.getByRole("slider", { name: "Tune k" }).press("ArrowRight");
  await expect(inspector(page).locator(".parameter-result")).toHaveText("= 7.1");
  await studio.run();
  expect(await finalValues(studio)).toEqual([2, 7.1]);
});

test("an override is shown on the line that it overrides, and an edit of that line ends it", async ({
  studio,
  page,
}) => {
  const deck = (volts) => `BEGIN NEW DATA CASE
$PARAMETER
VOLTS_____ = ${volts}.
BLANK
   1.E-4    0.01
       1       1
  A                         100.
BLANK BRANCH
BLANK SWITCH
11A       VOLTS_____
BLANK SOURCE
  A
BLANK OUTPUT
BLANK PLOT
BEGIN NEW DATA CASE
BLANK
`;
  studio.write("dc.atp", deck(5));
  await studio.launch("dc.atp");
  await studio.panel("Run setup");
  await studio.set("VOLTS", "9");
  await studio.set("Stop time", "5 ms");
  await expect(page.locator(".cm-override")).toHaveText(["runs with VOLTS = 9", "runs with stop time 5 ms"]);
  await studio.run();
  expect(await finalValues(studio)).toEqual([9]);

  // While the window is closed, as when ATPDraw writes the case again.
  await studio.kill();
  studio.write("dc.atp", deck(6));
  await studio.launch("dc.atp");
  await expect(page.locator(".notice", { hasText: "dc.atp now gives 6 for VOLTS" })).toBeVisible();
  await expect(page.locator(".cm-override")).toHaveText(["runs with stop time 5 ms"]);
  await studio.run();
  expect(await finalValues(studio)).toEqual([6]);
});

test("a case runs an include as its tab shows it, and a result says when that or the setup has changed", async ({
  studio,
  page,
}) => {
  studio.write("ramp.mod", RAMP_MODEL);
  studio.write(
    "main.mod",
    "$INCLUDE ramp.mod\nMODEL main DATA k {dflt: 1} OUTPUT z VAR z MODEL ramp EXTERNAL\nEXEC USE ramp AS r OUTPUT z := y ENDUSE z := k*z ENDEXEC ENDMODEL\n",
  );
  await studio.launch("ramp.mod", "main.mod");
  await studio.run();
  await page.getByRole("tab", { name: "ramp.mod" }).click();
  await retypeLine(studio, "y := slope*t", "y := 10*slope*t");
  await page.getByRole("tab", { name: "main.mod" }).click();
  await expect(studio.runStatus()).toContainText("edited since");
  await studio.run();
  expect((await finalValues(studio))[0]).toBeCloseTo(3, 9);

  const sweep = await studio.panel("Sweep");
  await sweep.getByRole("textbox", { name: "From" }).fill("50 ms");
  await sweep.getByRole("button", { name: "Sweep 5 runs" }).click();
  await expect(sweep.getByRole("status")).toHaveText("Done: 5 runs");
  await sweep.getByRole("button", { name: "Table" }).click();
  // The least of 0.5*30*t, from 50 ms on.
  await expect(sweep.getByRole("row").nth(1).getByRole("cell").nth(1)).toHaveText("0.75");
  await studio.set("Stop time", "0.2");
  await expect(sweep.getByRole("note")).toContainText("has changed since");
  await studio.set("Stop time", "0.1");
  await expect(sweep.getByRole("note")).toBeHidden();
});

test("a case that is saved from a model gives the model's samples; a run past its recording says so", async ({
  studio,
  page,
}) => {
  const model = (more) => `MODEL mix
DATA late {dflt: 0.005}
INPUT a, b, c {dflt: 4}${more}
OUTPUT y
VAR y
EXEC
  y := a + 10*b + 100*c
ENDEXEC
ENDMODEL
`;
  studio.write("mix.mod", model(", gone"));
  studio.write("field.csv", "time,x\n0,0\n0.01,1\n0.02,2\n");
  await studio.launch("mix.mod");
  await studio.panel("Run setup");
  await studio.set("gone", "1");
  await studio.set("a", "pl4(1)*(t > late + 1 ms)");
  await page.getByRole("button", { name: "Choose a file…" }).click();
  await studio.chooseFile("field.csv");
  studio.write("mix.mod", model(""));
  await expect(studio.editor()).not.toContainText("gone");
  await studio.run();
  const warning = "The recording ends at 20 ms, before the stop time of 100 ms.";
  await expect(page.getByRole("note")).toContainText(warning);
  expect(await finalValues(studio)).toEqual([402]);

  await studio.command("Save as ATP case");
  await studio.chooseFile("mix.atp");
  await expect(studio.fileTab()).toHaveText("mix.atp");
  await studio.run();
  expect(await finalValues(studio)).toEqual([402, 402]);
  const { stderr, status } = commandLine("run", studio.path("mix.atp"), "--recording", studio.path("field.csv"));
  expect([status, stderr]).toEqual([0, expect.stringContaining(warning)]);
});

test("a block's time takes 50 ms, and a diagram's empty input is 0 in its case too", async ({ studio, page }) => {
  studio.write("lag.mod", "MODEL m INPUT u OUTPUT y VAR y, x EXEC x := t >= 0.1 y := x + u ENDEXEC ENDMODEL\n");
  await studio.launch("lag.mod");
  await studio.command("Show as diagram");
  await page.getByRole("searchbox", { name: "Search blocks" }).fill("Step");
  await page.locator(".palette").getByRole("button", { name: "Step", exact: true }).press("Enter");
  await setParameter(page, "Step time", "ln(0)");
  await expect(inspector(page).locator(".form-error")).toContainText("ln");
  await studio.command("Save as ATP case");
  await expect(page.locator(".notice", { hasText: "Mend the errors" })).toBeVisible();
  await setParameter(page, "Step time", "50 ms");
  await expect(await studio.showText()).toContainText("t >= 0.05");
  await studio.set("Stop time", "0.2");
  await studio.command("Save as ATP case");
  await studio.chooseFile("lag.atp");
  await expect(studio.fileTab()).toHaveText("lag.atp");
  await studio.run();
  expect(await finalValues(studio)).toEqual([1, 1]);
});
