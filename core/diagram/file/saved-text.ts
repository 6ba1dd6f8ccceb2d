// The text of a drawing as it goes into a file. With an error it stands for something else than was drawn, so it must not
// pass for a good model anywhere.
import { DRAWING_ERROR } from "../../language/checks/drawing-error.ts";
import { byId, type Drawing } from "../document.ts";
import type { Problem } from "../generated.ts";
import { generate } from "../text/generate.ts";

const MOST_LISTED = 5;
const LONGEST_MESSAGE = 300;
const END_OF_MODEL = "\n  ENDEXEC\nENDMODEL\n";

export const errorsOf = (drawing: Drawing): Problem[] =>
  generate(drawing).problems.filter(({ severity }) => severity === "error");

/** The message, with the block that it is about. */
export function describeProblem(drawing: Drawing, { diagram, block, message }: Problem): string {
  const name = byId(byId(drawing.diagrams, diagram)?.blocks ?? [], block ?? "")?.name;
  return name && !message.includes(` of ${name} `) ? `Block ${name}: ${message}` : message;
}

/** In short strings, with nothing that ATP's card reader could take for its own. */
function writeOf(message: string): string {
  const safe = message.slice(0, LONGEST_MESSAGE).replace(/[^\w .,:;()[\]*/+=<>-]|(?<=-)-/g, " ");
  const strings = (DRAWING_ERROR + safe).match(/.{1,60}(?: |$)|.{1,60}/g) ?? [];
  return `      write(${strings.map((text) => `'${text}'`).join(",\n            ")})`;
}

/** The errors come last in EXEC, so that the lines of all blocks stay where they are. */
export function savedText(drawing: Drawing): string {
  const { text } = generate(drawing);
  const writes = errorsOf(drawing)
    .slice(0, MOST_LISTED)
    .map((problem) => writeOf(describeProblem(drawing, problem)));
  if (writes.length === 0) return text;
  const at = text.lastIndexOf(END_OF_MODEL);
  return [text.slice(0, at), "    ERROR", ...writes, `    STOP${text.slice(at)}`].join("\n");
}
