/** The forms of COMTRADE that are written. Those of 1999 hold whole numbers up to `largestCount`, which span a channel. */
export const COMTRADE_FORMS = {
  "1999": { year: 1999, dataType: "BINARY", largestCount: 32_767 },
  "1999-ascii": { year: 1999, dataType: "ASCII", largestCount: 99_998 },
  "2013": { year: 2013, dataType: "FLOAT32", largestCount: undefined },
  "2013-ascii": { year: 2013, dataType: "ASCII", largestCount: undefined },
} as const;

export type ComtradeForm = keyof typeof COMTRADE_FORMS | 1999 | 2013;

/** Whether each channel's extremes must be known before the first row is written. */
export function needsRanges(form: ComtradeForm = 2013): boolean {
  return COMTRADE_FORMS[form].largestCount !== undefined;
}
