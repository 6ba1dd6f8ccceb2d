import * as z from "zod/mini";

/** Kept as it comes: a parsed record would lose a key such as `__proto__`. */
const expressions = z.custom<Record<string, string>>(
  (value) => typeof value === "object" && !!value && Object.values(value).every((text) => typeof text === "string"),
);

export const runOptions = z.partial(
  z.object({
    dt: z.number(),
    tmax: z.number(),
    model: z.string(),
    case: z.int(),
    modelsOnly: z.boolean(),
    data: expressions,
    inputs: expressions,
    recording: z.string(),
    scope: z.unknown(),
    /** What the file gave for each value that is overridden here, when that was done. */
    overridden: expressions,
  }),
);

export type RunOptions = z.infer<typeof runOptions>;
