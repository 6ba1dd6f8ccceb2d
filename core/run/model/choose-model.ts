import type { CheckedModel, Program } from "../../language/program.ts";
import { didYouMean } from "../../language/suggest.ts";
import { refuseRun } from "../request/refuse-run.ts";
import type { RunRequest } from "../request/run-types.ts";

/** The one that is asked for, else the only one that no other uses; the file's own come before included ones. */
export function chooseModel(program: Program, request: Pick<RunRequest, "path" | "model">): CheckedModel {
  const models = [...program.models.values()].filter((model) => model.kind === "model");
  const names = models.map(({ name }) => name.text);
  if (models.length === 0) refuseRun(request, "no-model", "This file holds no MODEL to run.");
  if (request.model !== undefined) {
    const found = program.models.get(request.model.toLowerCase());
    if (found?.kind === "model") return found;
    refuseRun(
      request,
      "unknown-model",
      `This file has no model "${request.model}".`,
      didYouMean(request.model, names) ?? `It has: ${names.join(", ")}.`,
    );
  }
  const used = new Set(models.flatMap((model) => [...model.models.values()]));
  for (const model of used) if (model.kind === "model") for (const inner of model.models.values()) used.add(inner);
  const unused = models.filter((model) => !used.has(model));
  const own = unused.filter(({ span }) => span.source === program.syntax.span.source);
  const candidates = own.length > 0 ? own : unused;
  if (candidates.length === 1) return candidates[0];
  return refuseRun(
    request,
    "which-model",
    `This file holds several models: ${names.join(", ")}.`,
    "Choose one; on the command line, with --model NAME.",
  );
}
