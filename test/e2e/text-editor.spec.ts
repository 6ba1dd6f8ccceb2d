import { expect, test } from "./support/studio.ts";

const LAG = `MODEL lag
  DATA tau {dflt: 0.01}  -- the time constant
  INPUT drive
  VAR level
  OUTPUT level
  HISTORY level {dflt: 0}
  EXEC
    laplace(level/drive) := (1|s0) / (1|s0 + tau|s1)
  ENDEXEC
ENDMODEL
`;

async function open(studio, text = LAG) {
  studio.write("lag.mod", text);
  await studio.launch("lag.mod");
  await studio.editor().focus();
}

async function goTo(page, line: number, column: number) {
  await page.keyboard.press("ControlOrMeta+Alt+g");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(`${line}:${column - 1}`);
  await page.keyboard.press("Enter");
  await expect(page.getByText(`Line ${line}, column ${column}`)).toBeVisible();
}

/** Moves the mouse to the character left of the cursor. */
async function pointAtCursor(page) {
  const box = await page.locator(".cm-cursor-primary").boundingBox();
  await page.mouse.move(box.x - 3, box.y + box.height / 2, { steps: 2 });
}

test("typing indents and completes, and a slip is marked with its cure", async ({ studio, page }) => {
  await open(studio);
  await goTo(page, 8, 53);
  await page.keyboard.type("\nIF dri");
  await expect(page.getByRole("option", { selected: true })).toContainText("drive");
  // CodeMirror ignores a key that comes within 75 ms of the list's opening, lest it was meant for the text.
  await page.waitForTimeout(150);
  await page.keyboard.press("Tab");
  await page.keyboard.type(" > 1 THEN\nlevel := levle");
  await page.keyboard.press("Escape");
  await page.keyboard.type("\nENDIF");
  await expect(page.getByRole("option", { selected: true })).toHaveText("ENDIF");
  await page.waitForTimeout(150);
  await page.keyboard.type("\n-- done");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["levle"]);
  await page.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-tooltip-lint")).toContainText('Did you mean "level"?');
  expect(await studio.text()).toContain("\n    IF drive > 1 THEN\n      level := levle\n    ENDIF\n    -- done\n");
});

test("hover, definition, rename, undo and help work on the word at the cursor", async ({ studio, page }) => {
  await open(studio);
  await goTo(page, 8, 48);
  await pointAtCursor(page);
  await expect(page.locator(".editor-help")).toHaveText("DATA tau {dflt: 0.01}the time constant");
  await page.keyboard.press("F12");
  await expect(page.getByText("Line 2, column 11")).toBeVisible();

  await page.locator(".cm-line", { hasText: "OUTPUT level" }).click({ button: "right", position: { x: 85, y: 8 } });
  await page.getByRole("menuitem", { name: "Go to definition" }).click();
  await expect(page.getByText("Line 4, column 12")).toBeVisible();
  await expect(studio.editor()).toBeFocused();

  await goTo(page, 2, 9);
  await page.keyboard.press("F2");
  await page.getByLabel("New name").fill("level");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("already means");
  await page.getByLabel("New name").fill("slowness");
  await page.keyboard.press("Enter");
  await expect(studio.editor()).toBeFocused();
  expect(await studio.text()).toBe(LAG.replaceAll("tau", "slowness"));
  await page.keyboard.press("ControlOrMeta+z");
  expect(await studio.text()).toBe(LAG);

  await goTo(page, 8, 7);
  await page.keyboard.press("F1");
  await expect(page.getByRole("heading", { name: "laplace, zfun and diffeq" })).toBeInViewport();
});

test("format, replace, outline and fold", async ({ studio, page }) => {
  await open(studio, LAG.replace(/^ +/gm, "").replace(" := ", ":=").replace("EXEC", "exec"));
  await page.keyboard.press("Alt+Shift+f");
  expect(await studio.text()).toBe(LAG);

  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("drive");
  await page.keyboard.press("Control+h");
  await page.keyboard.type("u");
  await page.getByRole("button", { name: "Replace all" }).click();
  await page.keyboard.press("Escape");
  expect(await studio.text()).toBe(LAG.replaceAll("drive", "u"));

  await studio.command("Outline");
  await page.getByPlaceholder("Go to a part of the text").fill("exe");
  await page.keyboard.press("Enter");
  await expect(page.locator(".editor-path")).toHaveText("lag › EXEC");
  await page.locator(".editor-fold:visible").last().click();
  await expect(studio.editor()).toContainText("EXEC…ENDEXEC");
});

test("a definition in an included file opens that file", async ({ studio, page }) => {
  studio.write("parts.mod", LAG);
  await open(studio, "MODEL m\n$INCLUDE parts.mod\nEXEC\nUSE lag AS one INPUT drive := t ENDUSE\nENDEXEC\nENDMODEL\n");
  await goTo(page, 4, 24);
  await expect(async () => {
    await page.keyboard.press("F12");
    await expect(studio.fileTab()).toContainText("parts", { timeout: 2000 });
  }).toPass();
  await expect(page.getByText("Line 3, column 9")).toBeVisible();
});

test("Enter leaves finished words alone, and a model typed straight through is indented", async ({ studio, page }) => {
  const model = `MODEL m
  INPUT
    i
  DATA
    f
  VAR
    out
  OUTPUT out
  EXEC
    out := 2 +
      f
    out := i
  ENDEXEC
ENDMODEL`;
  await open(studio, "");
  for (const line of model.split("\n")) {
    await page.keyboard.type(line.trim());
    if (["      f", "    out", "    out := i", "  EXEC"].includes(line)) {
      await expect(page.getByRole("option").first()).toBeVisible();
      await page.waitForTimeout(150);
    }
    await page.keyboard.press("Enter");
  }
  expect(await studio.text()).toBe(`${model}\n`);

  await goTo(page, 12, 13);
  await page.keyboard.type(" + ab");
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { selected: true })).toContainText("abs");
  await page.waitForTimeout(150);
  await page.keyboard.press("Enter");
  await expect(studio.editor()).toContainText("i + abs()");
});
