// Keeps the map of the cards up to date with the text.
import {
  type EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Field } from "../../core/atp/card.ts";
import { type CardMap, type DescribedCard, mapCards } from "../../core/atp/case/card-map.ts";

/** In lines. A longer deck is read again only in a pause, so that no keystroke waits for it. */
const LONGEST_READ_AT_ONCE = 400;
/** In lines. Reading more on the window's thread would freeze it, so a longer deck is only coloured. */
const LONGEST_MAPPED = 50_000;
const PAUSE_MILLISECONDS = 200;

const NOTHING: CardMap = { cards: new Map(), modelsLines: [], outline: [] };

const read = (doc: Text): CardMap => (doc.lines > LONGEST_MAPPED ? NOTHING : mapCards(doc.toString()));

/** The old map, which serves until the pause, for the lines that are still there. */
function renumbered({ cards, modelsLines }: CardMap, { changes, startState, newDoc }: Transaction): CardMap {
  const moved = (number: number): number[] => {
    const { from, to } = startState.doc.line(number);
    return changes.touchesRange(from + 1, to - 1) ? [] : [newDoc.lineAt(changes.mapPos(from, 1)).number];
  };
  return {
    cards: new Map([...cards].flatMap(([number, card]) => moved(number).map((now) => [now, card] as const))),
    modelsLines: modelsLines.map((lines) => lines.flatMap(moved)),
    outline: [],
  };
}

const setMap = StateEffect.define<CardMap>();

export const cardMap = StateField.define<CardMap>({
  create: ({ doc }) => read(doc),
  update(map, transaction) {
    const { docChanged, newDoc, startState, effects } = transaction;
    if (!docChanged) return effects.find((effect) => effect.is(setMap))?.value ?? map;
    if (newDoc.lines <= LONGEST_READ_AT_ONCE) return read(newDoc);
    const staysInLine = newDoc.lines === startState.doc.lines && !transaction.isUserEvent("move.line");
    return staysInLine ? map : renumbered(map, transaction);
  },
});

const readInPauses = ViewPlugin.define((view) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    update({ docChanged, state }: ViewUpdate) {
      if (!docChanged) return;
      clearTimeout(timer);
      if (state.doc.lines <= LONGEST_READ_AT_ONCE) return;
      timer = setTimeout(() => view.dispatch({ effects: setMap.of(read(view.state.doc)) }), PAUSE_MILLISECONDS);
    },
    destroy: () => clearTimeout(timer),
  };
});

export const cardMapping: Extension = [cardMap, readInPauses];

export function cardAt(state: EditorState, offset: number): DescribedCard | undefined {
  return state.field(cardMap).cards.get(state.doc.lineAt(offset).number);
}

/** The fields of the line at an offset, if it is a card whose columns count. */
export function fixedFieldsAt(state: EditorState, offset: number): readonly Field[] | undefined {
  const described = cardAt(state, offset);
  return described && !described.card.free && described.fields.length > 0 ? described.fields : undefined;
}

/** A line between two lines of a MODELS section belongs to it, also if it is empty or a comment card. */
export function isInModels(state: EditorState, offset: number): boolean {
  const { number } = state.doc.lineAt(offset);
  const { cards, modelsLines } = state.field(cardMap);
  return !cards.has(number) && modelsLines.some((lines) => lines[0] <= number && number <= lines[lines.length - 1]);
}
