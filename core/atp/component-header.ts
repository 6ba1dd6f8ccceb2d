// Knows a type-94 model by the declarations that it must begin with.
import { parse } from "../language/parser/parse.ts";
import { textOf } from "../language/source.ts";
import type { ElementDeclaration, Model } from "../language/syntax.ts";

export interface ComponentHeader {
  kind: "THEV" | "ITER" | "NORT" | "TRAN";
  /** The highest index that the text gives its first input or output, or 1. */
  phases: number;
  /** The user's DATA that have no default. */
  requiredData: string[];
}

export function componentHeaderOf(model: Model): ComponentHeader | undefined {
  const declared = (kind: string): ElementDeclaration[] =>
    model.declarations.flatMap((each) => (each.kind === kind && "reference" in each ? each : []));
  const keysOf = (kind: string): string[] => declared(kind).map(({ reference }) => reference.name.key);
  const [inputs, outputs, data] = ["input", "output", "data"].map(keysOf);
  if (data[0] !== "n" || !/^n[g2]$/.test(data[1] ?? "") || inputs.length < 3 || outputs.length === 0) return undefined;
  const kinds = data[1] === "n2" ? (["THEV", "ITER"] as const) : (["TRAN", "NORT"] as const);
  const indices = textOf(model.span).matchAll(
    new RegExp(String.raw`\b(?:${inputs[0]}|${outputs[0]}) ?\[(?:\d+\.\.)?(\d\d?)\]`, "gi"),
  );
  return {
    kind: kinds[inputs.length > 3 ? 0 : 1],
    phases: [...indices].reduce((most, [, index]) => Math.max(most, Number(index)), 1),
    requiredData: declared("data")
      .slice(2)
      .flatMap(({ reference, value }) => (value ? [] : reference.name.text)),
  };
}

/** Whether the last model of a text is a type-94 component. */
export function isComponent(text: string): boolean {
  const model = parse({ path: "", text }).root.items.findLast((item) => item.kind === "model");
  return model?.kind === "model" && componentHeaderOf(model) !== undefined;
}
