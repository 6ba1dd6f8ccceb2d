// Blocks with logic of their own are a MODEL, written once and used by each of them.
import { bundledLibrary } from "../language/libraries.ts";
import type { UseEquation } from "./equations.ts";
import { interfaceOf } from "./model-interface.ts";
import { memoised } from "./parse-cache.ts";

/**
 * An instance of the model in `text`. Each DATA, INPUT and OUTPUT is bound to the block's parameter or port of the
 * same name, unless `bindings` gives an expression for it; an empty one leaves it to its default.
 */
export function use(text: string, bindings: Record<string, string> = {}): UseEquation {
  const { name: model, data, inputs, outputs } = interfaceOf(text);
  const pairs = (items: typeof data): [string, string][] =>
    items.flatMap(({ name, declared }) => {
      const value = bindings[name] ?? name;
      return value ? [[declared.replace("..n]", `..${bindings.n}]`), value] as [string, string]] : [];
    });
  return { form: "use", model, text, data: pairs(data), inputs: pairs(inputs), outputs: pairs(outputs) };
}

/** The text of a model in the bundled library of TACS devices, with the comment above it. */
export const deviceText = memoised((name) => {
  const found = new RegExp(String.raw`^(--.*\n)*MODEL ${name}\n[^]*?^ENDMODEL`, "m").exec(
    bundledLibrary("tacs-devices.mod")?.text ?? "",
  );
  if (!found) throw new Error(`The library has no model ${name}.`);
  return found[0];
});
