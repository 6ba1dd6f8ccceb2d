// The foreign routines that ATP has built in. A plugin of the same name takes their place.
import type { EngineOptions } from "../engine-types.ts";
import type { ForeignFunctionCode, ForeignLibrary, ForeignModelCode } from "../foreign.ts";
import type { RandomSequence } from "../runtime/random.ts";
import { invert, solveEquations } from "./matrices.ts";
import { DEFAULT_SEEK_FILE, seekFunction } from "./seek.ts";

const origin = "built in";

export const BUILT_IN_MODELS: ReadonlySet<string> = new Set(["invert"]);
export const BUILT_IN_FUNCTIONS: ReadonlySet<string> = new Set(["egauss", "linsol", "gauss", "seek"]);

/** `path` is the document's, beside which `seek` finds its tables. */
export function withBuiltIns(options: EngineOptions, path: string, random: RandomSequence): ForeignLibrary {
  const { foreign, files } = options.environment;
  const gauss = (xarg: Float64Array) => (): number => {
    xarg[0] = random.normal();
    return 1;
  };
  const functions = new Map<string, ForeignFunctionCode["bind"]>([
    ["egauss", (xarg) => solveEquations(xarg, "rows")],
    ["linsol", (xarg) => solveEquations(xarg, "columns")],
    ["gauss", gauss],
    ["seek", seekFunction(options.seekFile ?? DEFAULT_SEEK_FILE, path, files)],
  ]);
  return {
    model: (name): ForeignModelCode | undefined =>
      foreign?.model(name) ?? (BUILT_IN_MODELS.has(name) ? { origin, bind: invert } : undefined),
    function(name) {
      const bind = functions.get(name);
      return foreign?.function(name) ?? (bind && { origin, bind });
    },
  };
}
