import { block, body, clickBlock, inspector, setParameter } from "./support/canvas.ts";
import { drawGain, finalValues, RAMP_MODEL } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

test("hand edits go back to the diagram, and text changed elsewhere is offered as a choice", async ({
  studio,
  page,
}) => {
  const gain = inspector(page).getByRole("textbox", { name: "Gain", exact: true });
  await drawGain(studio);
  await studio.showText();
  const place = await body(page, "gain1").boundingBox();
  await studio.editor().getByText("3", { exact: true }).dblclick();
  await page.keyboard.type("5 +* ");
  await expect(page.getByText("The diagram will follow the text once its errors are mended.")).toBeVisible();
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press("Backspace");
  await expect(block(page, "gain1")).toContainText("5");
  expect(await body(page, "gain1").boundingBox()).toEqual(place);
  await studio.run();
  expect(await finalValues(studio)).toEqual([5]);

  await clickBlock(page, "gain1");
  await setParameter(page, "Gain", "6");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(gain).toHaveValue("5");
  await studio.save("gain.mod");

  const edited = studio.read("gain.mod").replace(/:= 5/, ":= 8");
  studio.write("gain.mod", edited);
  const choice = page.getByRole("dialog", { name: /no longer matches its drawing/ });
  await expect(choice).toContainText(":= 8");
  await choice.getByRole("button", { name: "Keep the drawing" }).click();
  await expect(block(page, "gain1")).toContainText("5");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await studio.text()).toBe(edited);
  await page.getByRole("button", { name: "Show as diagram" }).click();
  await choice.getByRole("button", { name: "Keep the text" }).click();
  await expect(block(page, "gain1")).toContainText("8");
  expect(studio.read("gain.mod")).toBe(edited);
});

test("text is shown as a diagram with the same samples, and Undo brings it back", async ({ studio, page }) => {
  studio.write("ramp.mod", RAMP_MODEL);
  await studio.launch("ramp.mod");
  await studio.set("slope", "7");
  await studio.run();
  const samples = await studio.plotted();
  await page.getByRole("button", { name: "Show as diagram" }).click();
  await expect(page.locator("[data-block-name]").first()).toBeVisible();
  await studio.run();
  expect(await studio.plotted()).toEqual(samples);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(studio.fileTab()).toHaveText("ramp.mod");
  expect(await studio.text()).toBe(RAMP_MODEL);
});

test("a fault is marked on its block, and a drawing from a newer version opens as text", async ({ studio, page }) => {
  await drawGain(studio);
  await studio.save("gain.mod");
  await clickBlock(page, "gain1");
  await setParameter(page, "Gain", "nothing");
  await clickBlock(page, "step1");
  await page.keyboard.press("F5");
  await page.getByRole("list", { name: "Problems" }).getByRole("button", { name: /gain1/ }).click();
  await expect(inspector(page).getByRole("textbox", { name: "Gain", exact: true })).toHaveValue("nothing");

  const newer = studio.read("gain.mod").replace(/format=1/, "format=99");
  studio.write("newer.mod", newer);
  await studio.command("Open");
  await studio.chooseFile("newer.mod");
  await expect(page.locator(".banner")).toContainText("format 99");
  expect(await studio.text()).toBe(newer);
});
