// A .mod file as a block. The block holds a copy of the text, so the diagram does not depend on the file.
import { firstModelError, interfaceOf } from "../../blocks/model-interface.ts";
import { type Diagnostic, errorAt, placeInFile } from "../../language/diagnostic.ts";
import type { Block } from "../document.ts";
import { separate } from "../records.ts";

export function modelBlock(
  path: string,
  whole: string,
): Pick<Block, "kind" | "name" | "parameters"> | { diagnostic: Diagnostic } {
  const text = separate(whole).text.replace(/\r\n?/g, "\n").trim();
  const error = firstModelError(text);
  if (error) return { diagnostic: errorAt(placeInFile(path), "not-a-model", `The file cannot be a block. ${error}`) };
  return { kind: "script", name: interfaceOf(text).name.toLowerCase(), parameters: { text } };
}
