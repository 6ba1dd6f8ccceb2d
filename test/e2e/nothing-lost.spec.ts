import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { block } from "./support/canvas.ts";
import { drawGain, RAMP_MODEL } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

/** For each of two files. */
const KILLS = 10;

/** Resolves when the host has stored unsaved work that holds `text`. */
const stored = (page, text) =>
  page.waitForResponse(
    (response) => response.url().endsWith("recovery/put") && response.request().postData().includes(text),
  );

// That each edit is handed over at once is tested, on a fake clock, in test/renderer.
for (const [name, start] of [
  ["work.mod", `${RAMP_MODEL}--`],
  ["work.atp", "BEGIN NEW DATA CASE\nBLANK\nC"],
]) {
  test(`${KILLS} kills during typing and saving of ${name} lose only what was typed last, and never harm the file`, async ({
    studio,
    page,
  }) => {
    studio.write(name, start);
    let safe = start;
    let typed = start;
    for (let kill = 0; kill <= KILLS; kill++) {
      await studio.launch(name);
      const text = await studio.text();
      expect(text.startsWith(safe) && typed.startsWith(text), `after kill ${kill}: ${text}`).toBe(true);
      if (kill === KILLS) break;

      await page.keyboard.press("ControlOrMeta+End");
      safe = `${text} ${kill}`;
      const kept = stored(page, `${safe.slice(safe.lastIndexOf("\n") + 1)}"`);
      await page.keyboard.insertText(` ${kill}`);
      await kept;
      typed = `${safe}.`;
      await page.keyboard.insertText(".");
      // Every other kill races a save, each a little later than the last.
      if (kill % 2) await page.keyboard.press("ControlOrMeta+s");
      await new Promise((resolve) => setTimeout(resolve, 3 * kill));
      await studio.kill();
      const onDisk = studio.read(name);
      expect(onDisk.startsWith(start) && typed.startsWith(onDisk), `on disk: ${onDisk}`).toBe(true);
    }
  });
}

test("an untitled diagram comes back after a kill, and not after it was given up", async ({ studio, page }) => {
  await drawGain(studio);
  const kept = stored(page, "tmax=0.25");
  await studio.set("Stop time", "0.25");
  await kept;
  await studio.kill();
  await studio.launch();
  await expect(page.locator(".banner")).toContainText("recovered");
  await expect(block(page, "gain1")).toContainText("3");

  await page.keyboard.press("ControlOrMeta+w");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(studio.fileTab()).toContainText("untitled1.mod (unsaved)");
  await page.keyboard.press("ControlOrMeta+w");
  const removed = page.waitForResponse(/recovery\/remove/);
  await page.getByRole("button", { name: "Don't save" }).click();
  await removed;
  const claimed = page.waitForResponse(/recovery\/claim/);
  await studio.launch();
  expect(await (await claimed).json()).toEqual({ entries: [] });
});

test("outside changes, a failed save and closing all keep the user's edits", async ({ studio, page }) => {
  const encoded = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const path = studio.write("models/ramp.mod", encoded(RAMP_MODEL));
  await studio.launch("models/ramp.mod");
  const theirs = RAMP_MODEL.replace("dflt: 3", "dflt: 4");
  studio.write("models/ramp.mod", encoded(theirs));
  await expect(studio.editor()).toContainText("dflt: 4");
  await expect(studio.fileTab()).toHaveText("ramp.mod");

  await studio.editor().focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("-- mine: Ω");
  const closing = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  expect(await closing()).toBe(true);
  studio.write("models/ramp.mod", encoded(RAMP_MODEL));
  await expect(page.locator(".banner")).toContainText("Another program has changed this file");
  await page.keyboard.press("ControlOrMeta+s");
  await page.getByRole("button", { name: "Write over it" }).click();
  await expect(studio.fileTab()).toHaveText("ramp.mod");
  expect(readFileSync(path)).toEqual(encoded(`${theirs}-- mine: Ω`));
  expect(await closing()).toBe(false);

  // A folder in the file's place stops even the administrator from saving.
  rmSync(path);
  mkdirSync(path);
  await expect(page.locator(".banner")).toContainText("deleted or moved");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("dialog")).toContainText("ramp.mod could not be saved");
  await page.getByRole("button", { name: "Save as…" }).click();
  await studio.chooseFile("rescued.mod");
  await expect(studio.fileTab()).toHaveText("rescued.mod");
  expect(readFileSync(studio.path("rescued.mod"))).toEqual(encoded(`${theirs}-- mine: Ω`));
});

test("a panel that fails leaves the rest of the window working", async ({ studio, page }) => {
  studio.write("ramp.mod", RAMP_MODEL);
  await studio.launch("ramp.mod");
  // The scope is the only panel that draws on a canvas element.
  await page.evaluate(() => {
    const create = document.createElement;
    document.createElement = (tag, options) => {
      if (tag === "canvas" && !window.mended) throw new Error("No canvas today");
      return create.call(document, tag, options);
    };
  });
  await studio.run();
  await expect(page.getByText("Scope could not be shown")).toBeVisible();
  await studio.editor().focus();
  await page.keyboard.insertText("-- still here\n");
  await studio.save();
  expect(studio.read("ramp.mod")).toBe(`-- still here\n${RAMP_MODEL}`);
  await page.evaluate("window.mended = true");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("application", { name: /^Plot of y/ })).toBeVisible();
});
