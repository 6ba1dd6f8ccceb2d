// The classes of cards that describe the network.

import { errorAt } from "../../language/diagnostic.ts";
import type { Place } from "../../language/source.ts";
import { type Card, columns, type NetworkCards, parseReal, typeOf, unsupported } from "../card.ts";
import type { CardStream } from "./card-stream.ts";

const MACHINES = new Map([
  [19, "A universal machine (type 19)"],
  [56, "An induction machine (type 56)"],
  [58, "A synchronous machine (type 58)"],
  [59, "A synchronous machine (type 59)"],
]);

const machineOf = (card: Card): string | undefined =>
  MACHINES.get(typeOf(card) >= 51 && typeOf(card) <= 54 ? 59 : typeOf(card));

/** A source of type 1 to 10 takes a value for each step from cards of its own, unless it is an expression. */
const isSampled = (card: Card): boolean => typeOf(card) >= 1 && typeOf(card) <= 10 && !isExpressionSource(card);

export function emptyNetwork(requests: ReadonlyMap<string, Card>): NetworkCards {
  const sources = { sources: [], earlierSources: [], nextFrequency: [], sourceValues: [] };
  return { branches: [], switches: [], ...sources, initialConditions: [], outputs: [], requests };
}

/** Refuses each machine once, and passes over its cards: up to FINISH, or for a universal machine, to the end. */
export function withoutMachines(cards: readonly Card[], stream: CardStream): Card[] {
  const sources: Card[] = [];
  let inMachine = false;
  for (const card of cards) {
    const machine = machineOf(card);
    if (inMachine) inMachine = !/^\s*FINISH/.test(card.text);
    else if (machine) {
      stream.diagnostics.push(unsupported(card, machine));
      inMachine = true;
    } else if (card.text) sources.push(card);
  }
  return sources;
}

/** `end` is where a missing BLANK card is reported. */
export function readNetworkCards(stream: CardStream, requests: ReadonlyMap<string, Card>, end: Place): NetworkCards {
  const network = emptyNetwork(requests);
  let reported = stream.diagnostics.some(({ code }) => code === "missing-blank" || code === "missing-endmodels");
  const read = (name: "BRANCH" | "SWITCH" | "SOURCE", endsAtFirstBlank = false): Card[] => {
    const allowsCommas = (text: string): boolean => !text.includes("<LOAD>") && !/^10[^,]{8}/.test(text);
    const { cards, complete } = stream.readClass(name, { allowsCommas, endsAtFirstBlank });
    if (!complete && !reported) {
      const message = `The case ends before the BLANK card that ends its ${name.toLowerCase()} cards.`;
      stream.diagnostics.push(errorAt(end, "missing-blank", message, `Add "BLANK ${name}".`));
      reported = true;
    }
    return cards;
  };
  network.branches = read("BRANCH");
  network.switches = read("SWITCH");
  const sources = read("SOURCE");
  network.sources = withoutMachines(sources, stream);
  const hasMachine = sources.some(machineOf);
  while (/^ *SUPERIMPOSE MORE SOURCES/i.test(stream.peek()?.text ?? "")) {
    network.earlierSources.push(...network.sources);
    network.sources = withoutMachines(read("SOURCE").slice(1), stream);
  }
  if (requests.has("HARMONIC FREQUENCY SCAN")) network.nextFrequency = read("BRANCH", true);
  // Load flow and machines have cards that cannot be told from the outputs without reading them.
  if (requests.has("FIX SOURCE") || hasMachine) return network;

  const { cards } = stream.readClass("OUTPUT", { isLast: (card) => typeOf(card) === 1 });
  const firstOutput = cards.findIndex((card) => ![2, 3, 4].includes(typeOf(card)));
  network.initialConditions = firstOutput < 0 ? cards : cards.slice(0, firstOutput);
  network.outputs = cards.slice(network.initialConditions.length);

  if (network.sources.some(isSampled)) {
    for (let card = stream.next(); card; card = stream.next()) {
      if (parseReal(card.free?.[0] ?? card.text.slice(0, 8)) === 9999) break;
      network.sourceValues.push(card);
    }
  }
  return network;
}

export const isExpressionSource = (card: Card): boolean =>
  typeOf(card) === 10 && !card.free && columns(card, 11, 60).trim() !== "";
