// Puts a run's values into its request: as DATA and $PARAMETER symbols, or into the drawing, whose text is made anew.
import { isCase } from "../atp/is-case.ts";
import type { Drawing } from "../diagram/document.ts";
import { setParameter } from "../diagram/edits/edits.ts";
import { saveDrawing } from "../diagram/file/save.ts";
import { generate } from "../diagram/text/generate.ts";
import { didYouMean } from "../language/suggest.ts";
import { type DrawnPart, drawnParts } from "../run/current-drawings.ts";
import { refuseRun } from "../run/request/refuse-run.ts";
import type { RunRequest } from "../run/request/run-types.ts";
import { blockParameters } from "./block-parameters.ts";

function targetOf(request: RunRequest, parts: DrawnPart[], name: string) {
  const key = name.toLowerCase();
  for (const part of parts) {
    const found = blockParameters(part.drawing).find((parameter) => parameter.name.toLowerCase() === key);
    if (!found) continue;
    if (!part.isEdited) return { part, ...found };
    const hint = "Open the file and choose which of the two to keep.";
    refuseRun(request, "stale-drawing", `${name} cannot be varied: the text no longer matches its drawing.`, hint);
  }
  // In a section the name may yet be the DATA of an instance, which the run will tell.
  if (!isPath(name) || parts[0]?.drawing.form !== "model" || isCase(request.path, request.text)) return undefined;
  const names = blockParameters(parts[0].drawing).map((parameter) => parameter.name);
  const hint = didYouMean(name, names) ?? `It has: ${names.slice(0, 20).join(", ") || "none"}.`;
  return refuseRun(request, "unknown-data", `The diagram has no block parameter "${name}".`, hint);
}

const isPath = (name: string): boolean => /(?<!\.)\.(?!\.)/.test(name);

/** It and the function that it gives throw a DiagnosticError: for a name, and for a value that a block refuses. */
export function requestBuilder(
  request: RunRequest,
  names: readonly string[],
): (values: readonly number[]) => RunRequest {
  const parts = names.some(isPath) ? drawnParts(request.path, request.text, request.case) : [];
  const targets = names.map((name) => targetOf(request, parts, name));
  const varied = new Set(names.map((name) => name.toLowerCase()));
  const fixed = Object.entries(request.data ?? {}).filter(([name]) => !varied.has(name.toLowerCase()));
  return (values) => {
    const data = [...fixed];
    const edited = new Map<DrawnPart, Drawing>();
    for (const [k, target] of targets.entries()) {
      if (!target) data.push([names[k], `${values[k]}`]);
      else {
        const { part, diagram, block, parameter } = target;
        edited.set(part, setParameter(edited.get(part) ?? part.drawing, diagram, block, parameter, `${values[k]}`));
      }
    }
    let { text } = request;
    for (const [{ put }, drawing] of edited) {
      const problem = generate(drawing).problems.find(({ severity }) => severity === "error");
      if (problem) refuseRun(request, problem.code, problem.message, problem.hint);
      text = put(text, saveDrawing(drawing));
    }
    return { ...request, text, data: Object.fromEntries(data) };
  };
}
