// Plain shared libraries, as C or Fortran written for ATP compiles.
import { resolve } from "node:path";
import koffi from "koffi";
import { decodeText } from "../../core/text/decode.ts";
import { messageOf } from "../files/file-errors.ts";
import { type Binary, readBinary } from "./binary.ts";
import type { Description } from "./description.ts";
import { pluginError } from "./plugin-files.ts";
import type { Plugin } from "./plugin-types.ts";

type Library = ReturnType<typeof koffi.load>;

/** ATP's routine for writing a line to its listing. */
const LISTING = "outsix_";

/** Fortran compilers change a name's case and add one or two underscores. */
const plainName = (symbol: string): string => symbol.toLowerCase().replace(/_{1,2}$/, "");

export function loadLibrary(path: string, description: Description, print: (line: string) => void): Plugin {
  const binary = readBinary(path);
  const library = open(path, binary, print);
  const symbols = new Map(
    [...binary.exports.keys()]
      .sort()
      .reverse()
      .map((symbol) => [plainName(symbol), symbol]),
  );
  const claimed = new Set<string>([LISTING]);

  function claim(name: string): string {
    const symbol = binary.exports.has(name) ? name : symbols.get(plainName(name));
    if (!symbol) throw pluginError(path, `does not export ${name}, with or without a trailing underscore.`);
    claimed.add(symbol);
    return symbol;
  }

  const models = new Map(description.models);
  const explicit = new Set([...models.values()].map(({ exec }) => exec && claim(exec)));
  for (const [plain, symbol] of symbols) {
    const name = /^(.+)_m$/.exec(plain)?.[1];
    if (name && symbols.has(`${name}_i`) && !models.has(name) && !explicit.has(symbol)) models.set(name, {});
  }
  const modelCode = Array.from(models, ([name, { init = `${name}_i`, exec = `${name}_m`, ...ports }]) => ({
    offer: { name, ...ports },
    bind: modelBinder(library, claim(init), claim(exec)),
  }));

  const functions = new Map(description.functions);
  for (const [name, { symbol = name }] of functions) claim(symbol);
  for (const [plain, symbol] of symbols) {
    if (/^[a-z]\w*$/.test(plain) && !claimed.has(symbol) && !functions.has(plain)) functions.set(plain, { symbol });
  }
  const functionCode = Array.from(functions, ([name, { symbol = name, returns, ...ports }]) => ({
    offer: { name, ...ports },
    bind: (xarg: Float64Array) => bindFunction(library, claim(symbol), returns, xarg),
  }));

  if (!modelCode.length && !functionCode.length) {
    const hint = 'In C++, declare them extern "C"; with MSVC, also __declspec(dllexport).';
    throw pluginError(path, "exports no functions under plain names.", hint);
  }
  return { models: modelCode, functions: functionCode };
}

function open(path: string, { exports, importSlots }: Binary, print: (line: string) => void): Library {
  const slot = importSlots.get(LISTING);
  const [anchor] = exports;
  let library: Library;
  try {
    library = koffi.load(resolve(path), { lazy: slot !== undefined });
  } catch (error) {
    const hint = /outsix/i.test(messageOf(error))
      ? "Link it with assets/plugins/atp-listing.c, which supplies OUTSIX."
      : "Every library and routine that it uses must be there too.";
    throw pluginError(path, `could not be loaded: ${messageOf(error)}.`, hint);
  }
  if (slot !== undefined && anchor) {
    // The library expects ATP to supply the routine. Its slot is still unresolved, so ours can be put there.
    const write = (text: bigint, length: bigint): void => {
      const bytes = koffi.decode(text, "uint8_t", Math.max(0, koffi.decode(length, "int32_t")));
      print(decodeText(Uint8Array.from(bytes)).text.trimEnd());
    };
    const routine = koffi.register(write, koffi.pointer(koffi.proto("void", ["void *", "void *"])));
    koffi.encode(library.symbol(anchor[0]) + BigInt(slot - anchor[1]), "void *", routine);
  }
  return library;
}

/** Code written for ATP may touch the first element of an array that was declared empty. */
const spare = new Float64Array(new ArrayBuffer(8 * 64));

/** The arrays of a run never move, nor does one over a buffer of its own. */
function addressOf(array: Float64Array): bigint {
  return koffi.address(array.length ? array : spare);
}

function modelBinder(library: Library, init: string, exec: string): Plugin["models"][number]["bind"] {
  return (arrays) => {
    const addresses = [arrays.xdata, arrays.xin, arrays.xout, arrays.xvar].map(addressOf);
    const bound = (symbol: string) => declared(library, symbol, "void", 4).bind(undefined, ...addresses);
    return { init: bound(init), exec: bound(exec) };
  };
}

/** Returned in the two registers in which x86-64 Unix returns an int and a double. */
const BOTH_REGISTERS = koffi.struct({ int: "int32_t", double: "double" });

/**
 * C functions return their count as an int. Under ATP's IMPLICIT REAL*8, most Fortran ones return a double, and nothing
 * in a library says which. So the first call looks at both, where the processor allows it.
 */
function bindFunction(library: Library, symbol: string, returns: string | undefined, xarg: Float64Array): () => number {
  const address = addressOf(xarg);
  const bound = (type: string) => declared(library, symbol, type, 1).bind(undefined, address);
  const canLook = process.arch === "x64" && process.platform !== "win32";
  if (returns || !canLook) return bound(returns ?? "int");

  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= xarg.length;
  let call = (): number => {
    const both = library.func(symbol, BOTH_REGISTERS, ["void *"])(address);
    const type = !isCount(both.int) && isCount(both.double) ? "double" : "int";
    // Under a C name, the likelier cause is a wrong count, so nothing is assumed.
    if (type === "double" && !symbol.endsWith("_")) {
      throw new Error(
        `it returned ${both.int} as its count of results. If it returns a double, say so in its .plugin.json.`,
      );
    }
    call = bound(type);
    return both[type];
  };
  return () => call();
}

const declarations = new WeakMap<Library, Map<string, (...addresses: bigint[]) => number>>();

/** Instances share one declaration. */
function declared(library: Library, symbol: string, returns: string, pointers: number) {
  const known = declarations.get(library) ?? new Map<string, (...addresses: bigint[]) => number>();
  const key = `${returns} ${symbol}`;
  const declaration = known.get(key) ?? library.func(symbol, returns, Array(pointers).fill("void *"));
  declarations.set(library, known.set(key, declaration));
  return declaration as (...addresses: bigint[]) => number;
}
