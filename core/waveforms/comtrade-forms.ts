/** The forms of COMTRADE that are written. Those of 1999 hold whole numbers up to `largestCount`, which span a channel. */
export const COMTRADE_FORMS = {
  "1999": { year: 1999, dataType: "BINARY", largestCount: 32_767 },
  "1999-ascii": { year: 1999, dataType: "ASCII", largestCount: 99_998 },
  "2013": { year: 2013, dataType: "FLOAT32", largestCount: undefined },
  "2013-ascii": { year: 2013, dataType: "ASCII", largestCount: undefined },
} as const;

export type ComtradeForm = keyof typeof COMTRADE_FORMS | 1999 | 2013;
