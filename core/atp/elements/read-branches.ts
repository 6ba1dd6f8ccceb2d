// The branch cards: the requests among them, and the elements.

import { type Card, cardError, columns, refusal, textField, typeOf } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { elementOf } from "./elements.ts";
import { refusedBranch } from "./unknown-cards.ts";

/** A card of numbers alone belongs to the element before it. */
function beginsElement(card: Card): boolean {
  const hasNames = /[A-CF-Z_]|[A-Z]{2}|^..[DE]/.test(columns(card, 1, 14)) && !/^ *>/.test(card.text);
  const element = hasNames ? elementOf(card, "branches") : undefined;
  return element !== undefined && !element.isLaterCard?.(card);
}

export function readBranches(reader: ElementReader, draft: CircuitBuilder): void {
  // USE AR and USE RL push a form, and USE OLD pops one.
  const inverse = [false];
  const readKeyword = (card: Card): boolean => {
    const form = /^ {0,2}USE (AR|RL|OLD)\b/.exec(card.text)?.[1];
    const name = /^ *(?:BRANCH|NONLIN) NAME:(.{1,6})/.exec(card.text)?.[1];
    if (form === "OLD") inverse.length = Math.max(inverse.length - 1, 1);
    else if (form) inverse.push(form === "AR");
    else if (name) draft.nextName = name.trimEnd();
    else return false;
    draft.inverse = inverse[inverse.length - 1];
    reader.describe(card, form ? "Form of the coupled branches that follow" : "Name of the next branch", [
      textField("Request"),
    ]);
    return true;
  };

  reader.forEach((card) => {
    if (readKeyword(card)) return;
    const refused = refusedBranch(card);
    if (refused) throw refusal(card, refused);
    if (card.settings.vintage > 1) throw refusal(card, "A branch in the format of $VINTAGE, 2");
    if (card.text.startsWith("  TACS CONTROL")) throw refusal(card, "TACS CONTROL of this kind of branch");
    const type = typeOf(card);
    const element = elementOf(card, "branches");
    if (element) element.read(card, reader, draft);
    else if (Number.isInteger(type)) {
      const message = `A card of type ${type} must follow one of type ${type - Math.sign(type)}, as the next phase or winding.`;
      throw cardError(card, "unknown-card", message);
    } else {
      throw cardError(
        card,
        "unknown-card",
        `"${card.text.slice(0, 2)}" is no type of branch.`,
        undefined,
        "The type is in columns 1-2, and the first node in 3-8.",
      );
    }
  }, beginsElement);
}
