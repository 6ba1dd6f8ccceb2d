// Tells the kinds of branch card apart.
import type { NodeName } from "../../circuit/circuit-types.ts";
import { type Card, cardError, columns, refusal, textField, typeOf } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import type { Draft } from "./draft.ts";
import { readComponent } from "./read-component.ts";
import { readControl } from "./read-control.ts";
import { readIdealTransformer } from "./read-ideal-transformer.ts";
import { readLine } from "./read-line.ts";
import { readCoupled, readJustLoad, readSeries } from "./read-lumped.ts";
import { readNonlinear } from "./read-nonlinear.ts";
import { readTransformer, type TransformerData } from "./read-transformer.ts";
import { refusedBranch } from "./unknown-cards.ts";

/** A card of numbers alone belongs to the element before it. */
function beginsElement(card: Card): boolean {
  const type = typeOf(card);
  const hasNames = /[A-CF-Z_]|[A-Z]{2}|^..[DE]/.test(columns(card, 1, 14)) && !/^ *>/.test(card.text);
  return (
    hasNames && ([0, 1, -1, 51].includes(type) || (type > 90 && (type !== 94 || columns(card, 15, 20).trim() !== "")))
  );
}

export function readBranches(stream: CardStream, draft: Draft): void {
  const transformers = new Map<NodeName, TransformerData>();
  // USE AR and USE RL push a form, and USE OLD pops one.
  const inverse = [false];
  const readKeyword = (card: Card): boolean => {
    const form = /^ {0,2}USE (AR|RL|OLD)\b/.exec(card.text)?.[1];
    const name = /^ *(?:BRANCH|NONLIN) NAME:(.{1,6})/.exec(card.text)?.[1];
    if (form === "OLD") inverse.length = Math.max(inverse.length - 1, 1);
    else if (form) inverse.push(form === "AR");
    else if (name) draft.nextName = name.trimEnd();
    else return false;
    stream.describe(card, form ? "Form of the coupled branches that follow" : "Name of the next branch", [
      textField("Request"),
    ]);
    return true;
  };

  stream.forEach((card) => {
    if (readKeyword(card)) return;
    const refused = refusedBranch(card);
    if (refused) throw refusal(card, refused);
    if (card.settings.vintage > 1) throw refusal(card, "A branch in the format of $VINTAGE, 2");
    const type = typeOf(card);
    if (/^ {0,2}TRANSFORMER\b/.test(card.text)) readTransformer(card, stream, draft, transformers);
    else if (/^ {0,2}IDEAL TRANSFORMER/.test(card.text)) readIdealTransformer(card, stream, draft);
    else if (card.text.startsWith("  TACS CONTROL")) throw refusal(card, "TACS CONTROL of this kind of branch");
    else if (/^<.{4}>$/.test(columns(card, 9, 14))) readJustLoad(card, stream, draft);
    else if (type === 0) readControl(readSeries(card, stream, draft), stream, draft);
    else if (type === 1 || type === 51) readCoupled(card, stream, draft, inverse[inverse.length - 1]);
    else if (type === -1) readLine(card, stream, draft);
    else if (type === 94) readComponent(card, stream, draft);
    else if (type > 90) readControl(readNonlinear(card, stream, draft), stream, draft);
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
