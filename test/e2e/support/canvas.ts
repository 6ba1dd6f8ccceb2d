// The diagram canvas, driven with the mouse. Places are in pixels from the canvas's top left corner.
import { expect, type Locator, type Page } from "@playwright/test";

export interface Place {
  x: number;
  y: number;
}

export const canvas = (page: Page) => page.locator(".canvas-surface");
export const block = (page: Page, name: string) => page.locator(`[data-block-name="${name}"]`);
export const inspector = (page: Page) => page.locator(".inspector");

async function boxOf(element: Locator) {
  const box = await element.boundingBox();
  if (!box) throw new Error(`${element} is not on show.`);
  return box;
}

export async function middleOf(element: Locator): Promise<Place> {
  const { x, y, width, height } = await boxOf(element);
  return { x: x + width / 2, y: y + height / 2 };
}

/** On the screen. */
export async function spot(page: Page, x: number, y: number): Promise<Place> {
  const corner = await boxOf(canvas(page));
  return { x: corner.x + x, y: corner.y + y };
}

/** A block's body, without its name: the box around its picture, or its outline in an overview. */
export const body = (page: Page, name: string) =>
  page.locator(`div:has(> .block[data-block-name="${name}"]), .outline[data-block-name="${name}"]`);

/** `address` is a block's name and a port's id: `gain1.u`. */
export function port(page: Page, address: string): Locator {
  const [name, id] = address.split(".");
  return body(page, name).locator(`[data-port="${id}"]`);
}

export async function drag(page: Page, from: Place, to: Place): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

export async function clickBlock(page: Page, name: string, options: { button?: "right"; clickCount?: number } = {}) {
  const { x, y } = await middleOf(body(page, name));
  await page.mouse.click(x, y, options);
}

/** Drags a block out of the palette, to a place on the canvas. */
export async function dragOut(page: Page, title: string, x: number, y: number): Promise<void> {
  await page.getByRole("searchbox", { name: "Search blocks" }).fill(title);
  const entry = page.locator(".palette").getByRole("button", { name: title, exact: true });
  await drag(page, await middleOf(entry), await spot(page, x, y));
}

/** Answers the list that is open over the canvas. */
export async function pick(page: Page, words: string): Promise<void> {
  const field = page.locator(".picker").getByRole("combobox");
  await expect(field).toBeFocused();
  await page.keyboard.insertText(words);
  await page.keyboard.press("Enter");
  await expect(field).toBeHidden();
}

/** Double-clicks the canvas and types a block's name. */
export async function typeOut(page: Page, title: string, x: number, y: number): Promise<void> {
  const at = await spot(page, x, y);
  await page.mouse.dblclick(at.x, at.y);
  await pick(page, title);
}

export async function wire(page: Page, from: string, to: string): Promise<void> {
  await drag(page, await middleOf(port(page, from)), await middleOf(port(page, to)));
}

/** Of the selected block. */
export async function setParameter(page: Page, label: string, value: string): Promise<void> {
  const field = inspector(page).getByLabel(new RegExp(`^${label}( \\(|$)`));
  await field.fill(value);
  await field.press("Enter");
}

/** The wires on show, such as `gain1.y sum1.u2`, in alphabetical order. */
export function wires(page: Page): Promise<string[]> {
  return page.locator("[data-wire]").evaluateAll((elements) => {
    const named = (key) =>
      key.replace(/^[^.]*/, (id) => document.querySelector(`[data-block="${id}"]`).dataset.blockName);
    return elements.map((each) => `${named(each.parentNode.dataset.net)} ${named(each.dataset.wire)}`).sort();
  });
}

/** The point of the screen that lies a share of the way along the wire into an input. */
export async function onWire(page: Page, input: string, share = 0.5): Promise<Place> {
  const [name, id] = input.split(".");
  const path = page.locator(`[data-wire="${await block(page, name).getAttribute("data-block")}.${id}"]`);
  return path.evaluate((line, part) => {
    const { x, y } = line.getPointAtLength(line.getTotalLength() * part).matrixTransform(line.getScreenCTM());
    return { x, y };
  }, share);
}

/** Each block's name, place and outline, and each wire's path and label. */
function picture(page: Page): Promise<string[]> {
  return canvas(page).evaluate((surface) =>
    [...surface.querySelectorAll(".block, .net")]
      .map((each) => {
        const outlines = [...each.querySelectorAll(".block-body, .wire-hit")].map((path) => path.getAttribute("d"));
        const texts = [...each.querySelectorAll("text")].map((text) => text.textContent);
        return [each.parentNode.style.transform, ...outlines.sort(), ...texts].join(" ");
      })
      .sort(),
  );
}

/** Checks that a gesture changes the diagram, and that one undo takes all of it back. It is left done. */
export async function oneStep(page: Page, gesture: () => Promise<unknown>): Promise<void> {
  const before = await picture(page);
  await gesture();
  await expect.poll(() => picture(page)).not.toEqual(before);
  const after = await picture(page);
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => picture(page)).toEqual(before);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect.poll(() => picture(page)).toEqual(after);
}
