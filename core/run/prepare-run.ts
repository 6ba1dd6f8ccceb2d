import { isCase } from "../atp/is-case.ts";
import { readRunSettings } from "../diagram/run-settings.ts";
import { analyse } from "../language/checks/analyse.ts";
import { hasErrors } from "../language/diagnostic.ts";
import type { Environment } from "../simulation/engine-types.ts";
import { prepareCase } from "./case/prepare-case.ts";
import { withCurrentDrawings } from "./current-drawings.ts";
import { prepareProgram } from "./model/prepare-program.ts";
import { withOpenFiles } from "./open-files.ts";
import type { PreparedRun, RunRequest } from "./request/run-types.ts";

type Values = Record<string, string>;

/** A later binding wins, so the request's must come last even where a name is in both. */
function merged(saved: Values = {}, asked: Values = {}): Values {
  return Object.fromEntries([
    ...Object.entries(saved).filter(([name]) => !Object.hasOwn(asked, name)),
    ...Object.entries(asked),
  ]);
}

/** What a drawing saved for its run fills in what the request leaves open. */
function withSavedSettings(request: RunRequest): RunRequest {
  const saved = readRunSettings(request.text);
  const times = { dt: request.dt ?? saved.dt, tmax: request.tmax ?? saved.tmax };
  const sameModel = !request.model || !saved.model || request.model.toLowerCase() === saved.model.toLowerCase();
  if (!sameModel) return { ...request, ...times };
  return {
    ...request,
    ...times,
    model: request.model ?? saved.model,
    data: merged(saved.data, request.data),
    inputs: merged(saved.inputs, request.inputs),
    record: request.record?.length ? request.record : saved.record,
    recording: request.recording ?? saved.recording,
  };
}

function prepareText(request: RunRequest, environment: Environment): PreparedRun {
  if (isCase(request.path, request.text)) return prepareCase(request, environment);
  const settled = withSavedSettings(request);
  const { program, diagnostics } = analyse({ path: request.path, text: request.text }, environment.files, settled.dt);
  if (hasErrors(diagnostics)) return { diagnostics };
  const prepared = prepareProgram(program, settled, environment);
  return { ...prepared, diagnostics: [...diagnostics, ...prepared.diagnostics] };
}

/** Checks and compiles a model or a case. */
export function prepareRun(request: RunRequest, environment: Environment): PreparedRun {
  const shown = withOpenFiles(environment.files, request.openFiles);
  const { text, files, withDrawingErrors } = withCurrentDrawings(request.path, request.text, shown, request.case ?? 1);
  const prepared = prepareText({ ...request, text }, { ...environment, files });
  const diagnostics = withDrawingErrors(prepared.diagnostics);
  return hasErrors(withDrawingErrors([])) ? { diagnostics } : { ...prepared, diagnostics };
}
