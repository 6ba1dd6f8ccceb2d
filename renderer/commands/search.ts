// How well typed words match a command or a block. Spelling, hyphens and the words of other programs do not matter.

export interface Searchable {
  title: string;
  keywords?: string;
  /** Running text, which counts least. */
  about?: string;
}

/** What people type, and the words of the title or the keywords that they mean. */
const SYNONYMS: Record<string, string> = {
  "lay out": "arrange tidy autolayout organise cleanup",
  run: "simulate start execute play",
  stop: "abort cancel halt",
  delete: "remove erase",
  close: "quit exit",
  open: "load import",
  export: "print screenshot image",
  find: "search locate",
  flip: "mirror",
  rotate: "turn",
  duplicate: "clone",
  submodel: "subsystem macro",
  fill: "maximise fullscreen enlarge expand",
  theme: "appearance mode night",
  format: "beautify indent pretty",
  text: "code source editor",
  inspector: "properties settings options",
  palette: "library toolbox",
  scope: "plot graph chart oscilloscope waveform",
  problems: "errors warnings diagnostics",
  shortcuts: "hotkeys keys keybindings",
  help: "manual documentation docs",
  spectrum: "fft fourier",
  "frequency response": "bode nyquist margins stability",
  sweep: "batch parametric",
  revert: "reload",
  "low pass": "lpf smoothing realpole",
  "high pass": "hpf",
  "band pass": "bpf",
  "band stop": "bandreject",
  sum: "adder summer summation plus minus comparison",
  product: "multiplier multiplication",
  divide: "division divider ratio",
  limiter: "saturate bound",
  integrator: "integral integration",
  derivative: "differentiate",
  "look up": "lut",
  "zero order hold": "zoh",
  sine: "sinusoid sinusoidal",
  "rate limiter": "slewrate",
};

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll("iz", "is")
    .replace(/[\s,.:()…-]+/g, " ")
    .trim();

const joined = (text: string): string => text.replaceAll(" ", "");

/** Whether `wanted` begins at a word of `text`, however either is parted into words: `lowpass`, `dead-time`. */
function beginsWord(text: string, wanted: string): boolean {
  const [letters, sought] = [joined(text), joined(wanted)];
  let at = 0;
  for (const word of text.split(" ")) {
    if (letters.startsWith(sought, at)) return true;
    at += word.length;
  }
  return false;
}

function synonymsOf(names: string): string {
  return Object.entries(SYNONYMS)
    .flatMap(([meant, typed]) => (` ${names} `.includes(` ${meant} `) ? typed : []))
    .join(" ");
}

/** 0 for the title itself, and more the worse the match. Infinity if some word is not found. */
function rankOf(query: string, item: Searchable): number {
  const [wanted, title] = [plain(query), plain(item.title)];
  const words = wanted.split(" ");
  const names = `${title} ${plain(item.keywords ?? "")}`;
  const isFoundIn = (text: string): boolean => words.every((word) => beginsWord(text, word));
  const tests = [
    () => joined(title) === joined(wanted),
    () => title.startsWith(`${wanted} `),
    () => joined(title).startsWith(joined(wanted)),
    () => ` ${names} `.includes(` ${wanted} `),
    () => isFoundIn(names),
    () => Object.hasOwn(SYNONYMS, title) && isFoundIn(SYNONYMS[title]),
    () => isFoundIn(`${names} ${synonymsOf(title)}`),
    () => isFoundIn(`${names} ${synonymsOf(names)}`),
    () =>
      words.every(
        (word) => names.includes(word) || beginsWord(`${synonymsOf(names)} ${plain(item.about ?? "")}`, word),
      ),
  ];
  const rank = tests.findIndex((test) => test());
  return rank < 0 ? Infinity : rank;
}

/** The items that match, the likeliest first. Among equals, those come first that `isFavoured`, and then as they were. */
export function search<Item extends Searchable>(
  items: readonly Item[],
  query: string,
  isFavoured: (item: Item) => boolean,
): Item[] {
  return items
    .map((item) => ({ item, rank: 2 * rankOf(query, item) + Number(!isFavoured(item)) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
