// Switches with a blank type: timed, voltage-controlled and measuring.
import type { SwitchRule } from "../../circuit/circuit-types.ts";
import { type Card, cardError, keywordField, layout, readName, realField, refusal, typeOf } from "../card.ts";
import { addSwitch, SWITCH_OUTPUT } from "./add-switch.ts";
import type { CircuitBuilder } from "./draft.ts";
import { type ElementReader, END_OF_LIST } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { NODE_FIELDS } from "./layouts.ts";

const SWITCH = layout({
  ...NODE_FIELDS,
  closeTime: realField("Closing time", 15, 24, "s"),
  openTime: realField("Opening time, or least time closed", 25, 34, "s"),
  margin: realField("Current margin", 35, 44, "A"),
  flashover: realField("Flashover voltage", 45, 54, "V"),
  keyword: keywordField("Kind", 55, 64, ["MEASURING", "RECLOSE", "TARGET", "GIFU"]),
});

const RECLOSING = layout({ ...NODE_FIELDS, closeTime: SWITCH.closeTime, openTime: SWITCH.openTime });

function readPlainSwitch(card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const keyword = readName(card, SWITCH.keyword).trim();
  const slipped = /MEASURING|RECLOSE|STATISTICS|SYSTEMATIC/.exec(card.text.slice(44))?.[0];
  if (slipped && slipped !== keyword)
    throw cardError(card, "slipped-field", `${slipped} must begin in column 55.`, SWITCH.keyword);
  const { closeTime, openTime, margin, flashover } = reader.numbers(card, SWITCH);
  const isMeasuring = keyword === "MEASURING";
  const title = flashover ? "Voltage-controlled switch" : "Time-controlled switch";
  reader.describe(card, isMeasuring ? "Measuring switch" : title, SWITCH, SWITCH_OUTPUT);
  const later = keyword === "RECLOSE" ? readReclosings(reader) : undefined;
  if (later && flashover) throw refusal(card, "RECLOSE of a voltage-controlled switch");
  const rule: SwitchRule = isMeasuring
    ? { kind: "measuring" }
    : flashover
      ? { kind: "flashover", earliest: closeTime, leastTime: openTime, margin, flashover: Math.abs(flashover) }
      : { kind: "timed", closeTime, openTime, margin, ...(later && { later }) };
  const closed = isMeasuring || (!flashover && closeTime < 0);
  addSwitch(card, draft, { rule, closed, settlesDiodes: keyword === "GIFU" });
}

/** Further closing and opening times, up to the card that holds 9999. */
function readReclosings(reader: ElementReader): [number, number][] {
  const times: [number, number][] = [];
  const hasNoNodes = (card: Card): boolean => !readName(card, RECLOSING.from) && !readName(card, RECLOSING.to);
  for (;;) {
    const card = reader.take("further closing and opening times, and then 9999. in columns 15-24", hasNoNodes);
    reader.describe(card, "Further times of a reclosing switch", RECLOSING);
    const { closeTime, openTime } = reader.numbers(card, RECLOSING);
    if (closeTime === END_OF_LIST) return times;
    times.push([closeTime, openTime]);
  }
}

export const PLAIN_SWITCH: ElementDefinition = {
  among: "switches",
  recognises: (card) => typeOf(card) === 0,
  read: readPlainSwitch,
};

export const STATISTICAL_SWITCH: ElementDefinition = {
  among: "switches",
  recognises: (card) =>
    typeOf(card) === 76 || /^(?:STATISTICS|SYSTEMATIC)$/.test(readName(card, SWITCH.keyword).trim()),
  read(card) {
    throw refusal(card, "A statistical or systematic switch");
  },
};
