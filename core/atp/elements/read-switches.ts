import { cardError, textField } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { elementOf } from "./elements.ts";
import { BRANCH_HEAD } from "./layouts.ts";

export function readSwitches(reader: ElementReader, draft: CircuitBuilder): void {
  reader.forEach((card) => {
    const name = /^ *NAME: ?(.{1,6})/.exec(card.text)?.[1];
    if (name) {
      reader.describe(card, "Name of the next switch", [textField("Request")]);
      draft.nextName = name.trimEnd();
      return;
    }
    const element = elementOf(card, "switches");
    if (!element) {
      const message = `"${card.text.slice(0, 2)}" is no type of switch.`;
      throw cardError(card, "unknown-card", message, BRANCH_HEAD.type, "The types are blank, 11, 12 and 13.");
    }
    element.read(card, reader, draft);
  });
}
