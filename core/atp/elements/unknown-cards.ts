// Tells a card that asks for something that is not simulated here from one that is merely wrong.
import { type Card, columns } from "../card.ts";

/** Cards of their own among the branches. */
const BRANCH_REQUESTS =
  /^ *(CASCADED? (?:PI|LINE)|KIZILCAY F-DEPENDENT|USE AB|SHUNT (?:ADMITTANCE|CORONA)|CORONA BEGIN|NEXT FREQUENCY|FREQUENCY DEPENDENT|BRANCH DATA CARD FOLLOW|TRANSFORMER +THREE(?: PHASE)?|MODEL \[[RA]\])/;

/** Words that turn a branch card into another kind of element. */
const BRANCH_OPTIONS: [pattern: RegExp, name: string][] = [
  [/TAKU NODA|NODA LINE/, "A Noda line"],
  [/^.{14}HEVIA HYSTER/, "A hysteresis loop fitted in line (HEVIA HYSTER)"],
  [/^.{14}MODEL (?:Z0Z1Z2|\[)/, "An unsymmetric branch (MODEL Z0Z1Z2 or MODEL [R][L])"],
  [/^9\d.{12} *FORTRAN/, "A nonlinear element in the user's own FORTRAN"],
  [/^.{8}<LOAD>/, "The CIGRE load model <LOAD>"],
];

/** The name of what a card among the branches asks for, if that is known and not simulated. */
export function refusedBranch({ text }: Card): string | undefined {
  return BRANCH_REQUESTS.exec(text)?.[1] ?? BRANCH_OPTIONS.find(([pattern]) => pattern.test(text))?.[1];
}

/** The opening words of a card, if they read as a request and not as names in their columns. */
export function requestWords(card: Card): string | undefined {
  const match = /^ *([A-Z][-A-Z./]{1,}(?: [A-Z[][-A-Z./:[\]]*)+)(?= |$)/.exec(card.text);
  if (!match || !/[A-Z]{4}/.test(match[1])) return undefined;
  const starts = [...match[0].matchAll(/\S+/g)];
  const areNames =
    columns(card, 1, 2) === "  " && starts.every(({ 0: word, index }) => index % 6 === 2 && word.length <= 6);
  return areNames ? undefined : match[1];
}
