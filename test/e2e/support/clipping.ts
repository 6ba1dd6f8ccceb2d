import type { Page } from "@playwright/test";

/** The texts on show that their element is too narrow for. Paths, which may be of any length, are left out. */
export function clippedTexts(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const ruler = document.createElement("canvas").getContext("2d");
    const SELECT_ARROW = 20;
    return [...document.querySelectorAll("body :not(svg, svg *, .visually-hidden, .status-file, .start-recent *)")]
      .filter((element) => element.checkVisibility() && element.clientWidth > 1)
      .flatMap((element) => {
        const style = getComputedStyle(element);
        if (element instanceof HTMLSelectElement) {
          const { text } = element.selectedOptions[0] ?? { text: "" };
          ruler.font = style.font;
          return ruler.measureText(text).width + SELECT_ARROW > element.clientWidth ? [text] : [];
        }
        const cuts = style.textOverflow === "ellipsis" || element.matches(".dock-tabs, .toolbar, .panel-bar");
        return cuts && element.scrollWidth > element.clientWidth ? [element.value ?? element.textContent] : [];
      });
  });
}
