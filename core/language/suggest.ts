import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a typo for, ignoring case. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  // One typo in three letters, and three at most: beyond that, guesses mislead.
  let bestDistance = Math.min(3, Math.floor((wanted.length + 1) / 3)) + 0.5;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > bestDistance) continue;
    const key = candidate.toLowerCase();
    const slips = key === wanted ? Infinity : swapsNeighbours(wanted, key) ? 0.9 : distance(wanted, key);
    if (slips < bestDistance) [best, bestDistance] = [candidate, slips];
  }
  return best;
}

/** A hint of the form `Did you mean "x"?`, if some candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = closest(word, candidates);
  return best && `Did you mean "${best}"?`;
}

function swapsNeighbours(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
