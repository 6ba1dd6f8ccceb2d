import { expect, test } from "./support/studio.ts";

const DECK = [
  "BEGIN NEW DATA CASE",
  "C A divider under control",
  "   1.E-4     .01",
  "       1       1",
  "/TACS",
  "TACS HYBRID",
  " 1LAG     +UNITY",
  "        1.",
  "        1.      .002",
  "33LAG",
  "/MODELS",
  "MODELS",
  "INPUT lag {tacs(LAG)}",
  "OUTPUT src",
  "MODEL twice",
  "  INPUT u VAR y OUTPUT y",
  "  EXEC y := 2*u ENDEXEC",
  "ENDMODEL",
  "USE twice AS twice INPUT u := lag OUTPUT src := y ENDUSE",
  "ENDMODELS",
  "/BRANCH",
  "  SRC   MID                 150.   2.5",
  "  MID                        50.               { the load }                    1",
  "/SOURCE",
  "60SRC",
  "/OUTPUT",
  "  MID",
  ...["TACS", "MODELS", "BRANCH", "SWITCH", "SOURCE", "OUTPUT", "PLOT"].map((name) => `BLANK ${name}`),
  "",
].join("\n");

test("the editor shades and names a card's fields, and warns of a missing point as it is typed", async ({
  studio,
  page,
}) => {
  studio.write("divider.atp", DECK);
  await studio.launch("divider.atp");
  const line = (text: string) => page.locator(".cm-line", { hasText: text });
  await expect(line("EXEC y").locator(".syntax-keyword").first()).toHaveText("EXEC");
  await expect(line("EXEC y")).not.toHaveClass(/deck-card/);
  const branch = line("SRC   MID");
  await branch.scrollIntoViewIfNeeded();
  await expect(branch).toHaveCSS("background-image", /linear-gradient.*linear-gradient/);

  const inductance = await branch.evaluate((element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const { left, width, top, height } = range.getBoundingClientRect();
    return { x: left + (width * 36.5) / 38, y: top + height / 2 };
  });
  await page.mouse.move(inductance.x, inductance.y);
  await expect(page.locator(".editor-help")).toContainText(/Inductance.*2\.5 mH.*columns 33–38/);

  await page.mouse.click(inductance.x, inductance.y);
  await page.keyboard.press("Shift+Tab");
  await expect(page.locator(".deck-status")).toContainText("Column 33");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.type("150");
  await expect(page.locator(".deck-status")).toContainText(/Resistance.*: 1\.5 Ω/);
  await expect(await studio.panel("Problems")).toContainText('ATP reads "150" as 1.5');
});

test("converting TACS to MODELS keeps the waveforms, and Undo brings the cards back", async ({ studio, page }) => {
  // MODELS has a name for the time, so the source at the node T needs another for its signal.
  const deck = DECK.replace("60SRC\n", "60SRC\n60T\n")
    .replace("33LAG\n", "98T       =LAG\n33LAG\n")
    .replace("/SOURCE", "  T     MID                 100.\n/SOURCE");
  studio.write("divider.atp", deck);
  await studio.launch("divider.atp");
  await studio.run();
  const before = await studio.plotted();
  await studio.command("Convert TACS to MODELS");
  await expect(page.locator(".notice")).toContainText('reads "T" as T_');
  expect(await studio.text()).toContain("claplace(lag/lag_in)");
  await studio.run();
  expect((await studio.plotted()).get("v:MID")).toEqual(before.get("v:MID"));
  await studio.editor().focus();
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => studio.text()).toBe(deck);
});

test("typing, deleting and pasting on cards stay within their fields", async ({ studio, page }) => {
  const { keyboard } = page;
  const line = (text: string) => page.locator(".cm-line", { hasText: text });
  const expectLine = (text: string) => expect.poll(() => page.locator(".cm-line").allTextContents()).toContain(text);
  /** Clicks before a column, counted from 1. */
  async function clickAt(text: string, column: number) {
    await line(text).scrollIntoViewIfNeeded();
    const { x, y } = await line(text).evaluate((element, offset) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      const { left, width, top, height } = range.getBoundingClientRect();
      return { x: left + (width * offset) / element.textContent.length, y: top + height / 2 };
    }, column - 1);
    await page.mouse.click(x, y);
  }
  studio.write("divider.atp", DECK.replace("     .01\n", "     .01     50.\n"));
  await studio.launch("divider.atp");

  await clickAt("1.E-4", 17);
  for (let presses = 0; presses < 3; presses++) await keyboard.press("Backspace");
  await keyboard.type("0.025");
  await expectLine("   1.E-4   0.025     50.");

  await clickAt("SRC   MID", 33);
  await keyboard.type("75");
  await expectLine("  SRC   MID               150.75   2.5");
  await keyboard.type("E3");
  await expect(page.getByRole("alert")).toContainText("150.75E3 is rounded to");
  await expectLine("  SRC   MID               1.51E5   2.5");
  await clickAt("SRC   MID", 9);
  await keyboard.type(" ");
  await expect(page.getByRole("alert")).toContainText("would move MID");

  await keyboard.press("Tab");
  await keyboard.press("Shift+Tab");
  await keyboard.press("ControlOrMeta+c");
  await keyboard.press("Enter");
  await keyboard.type("  LOAD");
  await keyboard.press("Tab");
  await keyboard.press("ControlOrMeta+v");
  for (let presses = 0; presses < 3; presses++) await keyboard.press("Tab");
  await keyboard.type("5.");
  const added = "  LOAD  MID                   5.";
  await expectLine(added);
  await keyboard.press("ControlOrMeta+/");
  await expectLine(`C ${added}`);
  await keyboard.press("ControlOrMeta+/");
  await expectLine(added);

  await clickAt("the load", 58);
  await keyboard.type(", hot");
  await expectLine("  MID                        50.               { the load, hot }               1");
  await studio.run();
  await expect(studio.runStatus()).toContainText("251 samples");

  await clickAt("LOAD  MID", 9);
  await keyboard.press("Insert");
  await keyboard.type(" ");
  await expectLine("  LOAD   MID                   5.");
  await page.getByRole("button", { name: "Typing shifts columns" }).click();
  await keyboard.press("Backspace");
  await expectLine(added);
});
