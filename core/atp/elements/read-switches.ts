import type { Signal, SwitchRule } from "../../circuit/circuit-types.ts";
import { type Card, cardError, type Field, placeOfCard, readName, refusal, textField, typeOf } from "../card.ts";
import { type CardStream, END_OF_LIST } from "./card-stream.ts";
import type { Draft } from "./draft.ts";
import { RECLOSING, SWITCH, SWITCH_OUTPUT, VALVE } from "./layouts.ts";

const TITLES = new Map([
  [11, "Diode or valve"],
  [12, "Spark gap or triac"],
  [13, "Controlled switch"],
]);

export function readSwitches(stream: CardStream, draft: Draft): void {
  let previous = { ignition: 0, holding: 0, deionisation: 0 };
  stream.forEach((card) => {
    const name = /^ *NAME: ?(.{1,6})/.exec(card.text)?.[1];
    if (name) {
      stream.describe(card, "Name of the next switch", [textField("Request")]);
      draft.nextName = name.trimEnd();
      return;
    }
    const type = typeOf(card);
    const title = TITLES.get(type);
    if (!title) {
      readPlainSwitch(card, stream, draft);
      return;
    }
    stream.describe(card, title, VALVE, SWITCH_OUTPUT);
    const option = readName(card, VALVE.option);
    const { ignition, holding, deionisation } = option === "SAME" ? previous : stream.numbers(card, VALVE);
    const command = signalIn(card, VALVE.command);
    if (type !== 13) previous = { ignition, holding, deionisation };
    const rule: SwitchRule =
      type === 13
        ? { kind: "controlled", command }
        : {
            kind: type === 11 ? "valve" : "gap",
            ignition,
            holding,
            deionisation: type === 11 ? deionisation : 0,
            gate: signalIn(card, VALVE.gate),
            command,
          };
    addSwitch(card, draft, rule, readName(card, VALVE.closed) === "CLOSED", option === "GIFU");
  });
}

function signalIn(card: Card, field: Field): Signal | undefined {
  const name = readName(card, field);
  return name ? { name, place: placeOfCard(card, field) } : undefined;
}

function readPlainSwitch(card: Card, stream: CardStream, draft: Draft): void {
  const keyword = readName(card, SWITCH.keyword).trim();
  const type = typeOf(card);
  if (type === 76 || keyword === "STATISTICS" || keyword === "SYSTEMATIC")
    throw refusal(card, "A statistical or systematic switch");
  if (type !== 0) {
    throw cardError(
      card,
      "unknown-card",
      `"${card.text.slice(0, 2)}" is no type of switch.`,
      SWITCH.type,
      "The types are blank, 11, 12 and 13.",
    );
  }
  const slipped = /MEASURING|RECLOSE|STATISTICS|SYSTEMATIC/.exec(card.text.slice(44))?.[0];
  if (slipped && slipped !== keyword)
    throw cardError(card, "slipped-field", `${slipped} must begin in column 55.`, SWITCH.keyword);
  const { closeTime, openTime, margin, flashover } = stream.numbers(card, SWITCH);
  const isMeasuring = keyword === "MEASURING";
  const title = flashover ? "Voltage-controlled switch" : "Time-controlled switch";
  stream.describe(card, isMeasuring ? "Measuring switch" : title, SWITCH, SWITCH_OUTPUT);
  const later = keyword === "RECLOSE" ? readReclosings(stream) : undefined;
  if (later && flashover) throw refusal(card, "RECLOSE of a voltage-controlled switch");
  const settles = keyword === "GIFU";
  if (isMeasuring) addSwitch(card, draft, { kind: "measuring" }, true, false);
  else if (!flashover)
    addSwitch(
      card,
      draft,
      { kind: "timed", closeTime, openTime, margin, ...(later && { later }) },
      closeTime < 0,
      settles,
    );
  else
    addSwitch(
      card,
      draft,
      { kind: "flashover", earliest: closeTime, leastTime: openTime, margin, flashover: Math.abs(flashover) },
      false,
      settles,
    );
}

/** Further closing and opening times, up to the card that holds 9999. */
function readReclosings(stream: CardStream): [number, number][] {
  const times: [number, number][] = [];
  const hasNoNodes = (card: Card): boolean => !readName(card, RECLOSING.from) && !readName(card, RECLOSING.to);
  for (;;) {
    const card = stream.take("further closing and opening times, and then 9999. in columns 15-24", hasNoNodes);
    stream.describe(card, "Further times of a reclosing switch", RECLOSING);
    const { closeTime, openTime } = stream.numbers(card, RECLOSING);
    if (closeTime === END_OF_LIST) return times;
    times.push([closeTime, openTime]);
  }
}

function addSwitch(card: Card, draft: Draft, rule: SwitchRule, closed: boolean, settlesDiodes: boolean): void {
  const conductor = draft.conductor(card, "SWT", SWITCH_OUTPUT);
  if (conductor.from === conductor.to) throw cardError(card, "bad-name", "Both ends of this switch are the same node.");
  const logged = typeOf(card) !== 0 && /[1-9]/.test(readName(card, VALVE.log));
  draft.circuit.switches.push({ conductor, rule, closed, settlesDiodes, logged });
}
