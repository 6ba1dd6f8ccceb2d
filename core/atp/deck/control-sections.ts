// The TACS cards and the MODELS text of a case.
import { errorAt } from "../../language/diagnostic.ts";
import type { Source } from "../../language/source.ts";
import type { Card } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import {
  blankComments,
  classEndedBy,
  commentStripper,
  type DeckLine,
  isBlankCard,
  isEmpty,
  isModelsEnd,
  isModelsStart,
  isTacsStart,
  placeOfLine,
} from "./deck-line.ts";

export interface TacsSection {
  standAlone: boolean;
  opening: Card;
  cards: Card[];
  /** From the opening card to the BLANK card that ends it. */
  lines: DeckLine[];
}

export interface ModelsSection {
  standAlone: boolean;
  /** From MODELS to ENDMODELS, each line with its origin. */
  source: Omit<Source, "origins"> & { origins: readonly DeckLine[] };
}

export interface ControlSections {
  tacs?: TacsSection;
  models?: ModelsSection;
  /** The card after which a MODELS section would stand. */
  modelsAfter?: DeckLine;
}

/** Commas separate fields on any TACS card but an expression. */
export const tacsAllowsCommas = (text: string): boolean => !/^(?:(?:88|98|99).{8}=| *(?:ELSE *)?IF *\()/.test(text);

const isTransferFunction = (text: string): boolean => /^[ 0][1-7].{8}(?:.{8}){0,4}[-+] *\w/.test(text);
const isCoefficients = (line?: DeckLine): boolean =>
  /^[-+\d.ED ,]*\.[-+\d.ED ,]*$/i.test(blankComments(line?.text ?? ""));

/** An empty line in the place of a transfer function's numerator is a numerator of 0, and ends nothing. */
export function withZeroNumerators(lines: readonly DeckLine[]): DeckLine[] {
  let inTacs = false;
  return lines.map((line, at) => {
    const isNumerator =
      (inTacs || line.sortedAs === "TACS") &&
      isEmpty(blankComments(line.text)) &&
      isTransferFunction(lines[at - 1]?.text ?? "") &&
      isCoefficients(lines[at + 1]) &&
      !isCoefficients(lines[at + 2]);
    if (!line.sortedAs) inTacs = isTacsStart(line.text) || (inTacs && !isBlankCard(line.text));
    return isNumerator ? { ...line, text: "        0." } : line;
  });
}

function readTacs(stream: CardStream): TacsSection {
  const { result, lines } = stream.track(() => ({
    opening: stream.next(() => false) as Card,
    ...stream.readClass("TACS", { allowsCommas: tacsAllowsCommas }),
  }));
  const { opening, cards, complete } = result;
  if (!complete) {
    stream.diagnostics.push(errorAt(placeOfLine(opening), "missing-blank", "No BLANK card ends the TACS cards."));
  }
  return { standAlone: /STAND ALONE/i.test(opening.text), opening, cards, lines };
}

function modelsSource(path: string, lines: readonly DeckLine[]): ModelsSection["source"] {
  return { path, text: lines.map(({ text }) => text).join("\n"), origins: lines };
}

function readModels(path: string, stream: CardStream): ModelsSection {
  const first = stream.nextLine() as DeckLine;
  const lines = [{ ...first, text: blankComments(first.text) }];
  const codeOf = commentStripper();
  for (let line = stream.nextLine(); ; line = stream.nextLine()) {
    const ended = line && classEndedBy(line.text);
    if (!line || (ended && ended !== "MODELS" && ended !== "TACS")) {
      stream.diagnostics.push(errorAt(placeOfLine(first), "missing-endmodels", "No ENDMODELS ends this section."));
      while (stream.nextLine());
      break;
    }
    if (isBlankCard(line.text) && /^BLANK(?!\w)/i.test(line.text)) continue;
    if (isModelsEnd(codeOf(line.text))) {
      lines.push({ ...line, text: line.text.replace(/(ENDMODELS)\s*\{.*/i, "$1") });
      break;
    }
    lines.push(line);
  }
  return { standAlone: /STAND\s+ALONE/i.test(lines[0].text), source: modelsSource(path, lines) };
}

export function readControlSections(path: string, stream: CardStream): ControlSections {
  const sections: ControlSections = { modelsAfter: stream.previous };
  for (;;) {
    // A sorted deck may keep the BLANK card of a class that it does not use.
    stream.skipEndOf("TACS");
    stream.skipEndOf("MODELS");
    const text = stream.peek()?.text ?? "";
    if (!sections.tacs && isTacsStart(text)) {
      sections.tacs = readTacs(stream);
      sections.modelsAfter = stream.previous;
    } else if (!sections.models && isModelsStart(text)) sections.models = readModels(path, stream);
    else return sections;
  }
}
