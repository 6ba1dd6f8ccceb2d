// Tells a machine that has run out of something from a fault in the input, in a plugin or in MODELS Studio.
import { type Diagnostic, errorAt, placeInFile } from "../../core/language/diagnostic.ts";

const SHORTAGES = {
  "out-of-memory": {
    signs: /\bENOMEM\b|OUT_OF_MEMORY|out of memory|process OOM|allocation failed|could not allocate memory|bad_alloc/i,
    message: "There is not enough memory.",
    hint: "Close other programs, raise the limit on memory, or keep fewer samples.",
  },
  "out-of-processes": {
    signs: /\bEAGAIN\b|thread_create/,
    message: "The system allows no more processes or threads.",
    hint: "Close other programs, or raise the limit on processes.",
  },
  "out-of-files": {
    signs: /\bE[MN]FILE\b/,
    message: "The system allows no more open files.",
    hint: "Close other programs, or raise the limit on open files.",
  },
};

export type Shortage = keyof typeof SHORTAGES;

/** In an exception, or in what Node printed as it died. */
export function shortageIn(evidence: unknown): Shortage | undefined {
  const text = `${(evidence as NodeJS.ErrnoException | undefined)?.code} ${evidence}`;
  return (Object.keys(SHORTAGES) as Shortage[]).find((each) => SHORTAGES[each].signs.test(text));
}

export function shortageError(shortage: Shortage, path: string): Diagnostic {
  const { message, hint } = SHORTAGES[shortage];
  return errorAt(placeInFile(path), shortage, message, hint);
}

export function isShortage({ code }: Diagnostic): boolean {
  return Object.hasOwn(SHORTAGES, code);
}
