// Writes included cards into the main file, so that they can be edited there.

import { replaceLines } from "../case/models-section.ts";
import type { DeckLine, Inclusion } from "../deck/deck-line.ts";

/** Each of the `$INCLUDE` cards becomes a comment, followed by its cards with their arguments put in. */
export function inlineIncludes(text: string, lines: readonly DeckLine[], inclusions: ReadonlySet<Inclusion>): string {
  const deck = text.split("\n");
  const written = new Map([...inclusions].map((via) => [via, { cards: [] as string[], sortedAs: via.sortedAs }]));
  for (const { text: card, via, sortedAs } of lines) {
    const own = via && written.get(via);
    if (!own) continue;
    if (sortedAs && sortedAs !== own.sortedAs) own.cards.push(`/${sortedAs}`);
    own.sortedAs = sortedAs;
    own.cards.push(card);
  }
  const edits = new Map<number, string[]>();
  for (const [via, { cards, sortedAs }] of written) {
    for (let line = via.first; line <= via.last; line++) edits.set(line, [`C ${deck[line - 1]}`.slice(0, 80)]);
    if (via.sortedAs && via.sortedAs !== sortedAs) cards.push(`/${via.sortedAs}`);
    // Later modules must go on getting the same dummy names.
    if (via.dummiesAfter) cards.push(`$DUMMY, ${via.dummiesAfter}`);
    edits.set(via.last, [...(edits.get(via.last) ?? []), ...cards]);
  }
  return replaceLines(text, edits);
}
