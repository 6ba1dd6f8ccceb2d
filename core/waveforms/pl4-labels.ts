// ATP's labels have six characters, and PlotXY shows no more.

const LENGTH = 6;

/** Letters and digits only, as other programs' expressions need them. What is in a final bracket names an overlay. */
function wordsOf(name: string): string[] {
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "");
  return (plain.replace(/(?<=\S) \(.*\)$/, "").match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? ["x"]).slice(-LENGTH);
}

/** Takes letters off the longest word until all fit, so that a phase letter or an index stays. */
function abbreviated(words: readonly string[], length: number): string {
  const parts = words.map((word) => word.slice(0, length));
  const weight = (part: string): number => (/\d/.test(part) ? 0 : part.length);
  while (parts.join("").length > length) {
    const most = Math.max(...parts.map(weight));
    if (most <= 1) return parts.join("").slice(-length);
    const longest = parts.findLastIndex((part) => weight(part) === most);
    parts[longest] = parts[longest].slice(0, -1);
  }
  return parts.join("");
}

/** From the plainest to the most telling: `loop.error` is `error`, unless there is another. */
function candidatesFor(name: string): string[] {
  const lastPart = name.replace(/^(?:[\w[\]]+\.)+(?=[a-z]\w*(?:\[\d+\])?(?: \(.*\))?$)/i, "");
  const words = wordsOf(name);
  const ending = words.join("");
  return [
    abbreviated(wordsOf(lastPart), LENGTH),
    abbreviated(words, LENGTH),
    ending.length > LENGTH ? ending.slice(0, 3) + ending.slice(-3) : ending,
  ];
}

/** A label for each name, distinct in any letter case. Names that fit stay as they are; the last resort is `name~2`. */
export function labelsFor(names: readonly string[]): string[] {
  const labels: string[] = [];
  const taken = new Set<string>();
  const give = (position: number, label: string): void => {
    labels[position] = label;
    taken.add(label.toLowerCase());
  };
  const isFree = (label: string): boolean => !taken.has(label.toLowerCase());
  const open = (): number[] => [...names.keys()].filter((position) => labels[position] === undefined);

  for (const [position, name] of names.entries()) if (/^[!-~]{1,6}$/.test(name) && isFree(name)) give(position, name);
  const candidates = names.map(candidatesFor);
  // Names with the same words, as those of overlays, compete as one.
  const stems = names.map((name) => wordsOf(name).join(" ").toLowerCase());
  const stemLabels = new Map(labels.flatMap((label, position) => [[stems[position], label] as const]));
  for (const round of candidates[0]?.keys() ?? []) {
    const rivals = new Map<string, Set<string>>();
    const keyOf = (position: number): string => candidates[position][round].toLowerCase();
    for (const position of open())
      rivals.set(keyOf(position), (rivals.get(keyOf(position)) ?? new Set()).add(stems[position]));
    for (const position of open()) {
      const label = candidates[position][round];
      if (stemLabels.has(stems[position]) || rivals.get(keyOf(position))?.size !== 1 || !isFree(label)) continue;
      give(position, label);
      stemLabels.set(stems[position], label);
    }
  }

  const counts = new Map<string, number>();
  for (const position of open()) {
    const words = wordsOf(stemLabels.get(stems[position]) ?? candidates[position][1]);
    const key = abbreviated(words, LENGTH - 2).toLowerCase();
    let count = counts.get(key) ?? (stemLabels.has(stems[position]) ? 1 : 0);
    const numbered = (): string =>
      `${abbreviated(words, Math.max(1, LENGTH - 1 - `${count}`.length))}~${count}`.slice(-LENGTH);
    do count++;
    while (!isFree(numbered()));
    counts.set(key, count);
    give(position, numbered());
  }
  return labels;
}
