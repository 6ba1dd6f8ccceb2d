// Makes a case ready to run: whole, or its MODELS section alone.

import { type AnalysedCase, analyseCase } from "../../atp/case/analyse-case.ts";
import { inReadingOrder } from "../../atp/case/check-case.ts";
import { recordPath } from "../../atp/case/connections.ts";
import { readCase } from "../../atp/case/read-case.ts";
import {
  type Diagnostic,
  DiagnosticError,
  errorAt,
  hasErrors,
  placeInFile,
  warningAt,
} from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { Environment } from "../../simulation/engine-types.ts";
import { readRecording } from "../../waveforms/read-recording.ts";
import { withInjection } from "../model/inject.ts";
import { beyondRecording, playback } from "../model/playback.ts";
import { prepareProgram } from "../model/prepare-program.ts";
import type { PreparedRun, RunRequest } from "../request/run-types.ts";
import { compileCase } from "./case-parts.ts";
import { CaseStepper } from "./case-stepper.ts";
import { columnsOf } from "./columns.ts";
import { instanceData, parameterValues } from "./overrides.ts";
import { averaged, perUnit } from "./reshaped-rows.ts";
import { scheduleOf } from "./schedule.ts";
import { wire } from "./wiring.ts";

const refusal = ({ path }: RunRequest, code: string, message: string, hint?: string): PreparedRun => ({
  diagnostics: [errorAt(placeInFile(path), code, message, hint)],
});

/** The run's own recording, or the plot file that the case opens. */
export function recordingOf({ dataCase, program }: AnalysedCase, request: RunRequest): string | undefined {
  if (!program?.section?.inputs.some(({ source }) => source.key === "pl4")) return request.recording;
  return request.recording ?? dataCase.expanded.openedFiles.find((name) => /\.pl4$/i.test(name));
}

/** Faults of the circuit and of TACS do not matter here. */
function prepareModelsAlone(analysed: AnalysedCase, request: RunRequest, environment: Environment): PreparedRun {
  const { dataCase, program } = analysed;
  const diagnostics = [...analysed.modelsDiagnostics];
  if (!program?.section) return refusal(request, "no-models", "The case has no MODELS section to run alone.");
  if (hasErrors(diagnostics)) return { diagnostics };
  const { model, inputs } = program.section;
  const instances = new Set(model.exec.flatMap((use) => (use.kind === "use" ? use.instance.key : [])));
  const records = program.section.records.filter((record) => {
    if (record.path.length === 1 || instances.has(record.path[0].name.key)) return true;
    const message = `${recordPath(record)} is not recorded: a type-94 component runs only with its circuit.`;
    diagnostics.push(warningAt(placeOf(record.span), "not-recorded", message));
    return false;
  });
  const given = new Set(Object.keys(request.inputs ?? {}).map((name) => name.toLowerCase()));
  const implied = inputs
    .filter(({ name, source }) => !given.has(name.key) && (source.key === "pl4" || source.key === "atp"))
    .map(({ name, source, argument }) => [name.text, `${source.key}(${argument})`]);
  const isBare = request.model !== undefined;
  const prepared = prepareProgram(
    { ...program, section: { ...program.section, records } },
    {
      ...request,
      dt: request.dt ?? dataCase.timing?.dt,
      tmax: request.tmax ?? dataCase.timing?.tmax,
      every: request.every ?? dataCase.timing?.plotInterval,
      data: isBare ? request.data : instanceData(request.data ?? {}, dataCase),
      inputs: { ...(!isBare && Object.fromEntries(implied)), ...request.inputs },
      recording: recordingOf(analysed, request),
    },
    environment,
  );
  return { ...prepared, diagnostics: [...diagnostics, ...prepared.diagnostics] };
}

function prepareWhole(
  analysed: AnalysedCase,
  request: RunRequest,
  environment: Environment,
  diagnostics: Diagnostic[],
): PreparedRun {
  const { dataCase, program } = analysed;
  if (dataCase.kind === "fragment") {
    const hint =
      "A case begins with BEGIN NEW DATA CASE and its miscellaneous cards. Run the case that includes this file.";
    return refusal(request, "not-a-case", "The file holds no whole case.", hint);
  }
  const alone = program && "The MODELS section can still be run alone, on inputs that you give.";
  for (const each of inReadingOrder(request.path, analysed.diagnostics)) {
    diagnostics.push(alone && each.code === "unsupported" ? { ...each, hint: each.hint ?? alone } : each);
  }
  if (!dataCase.timing || hasErrors(diagnostics)) return { diagnostics };

  const data = instanceData(request.data ?? {}, dataCase);
  const [path] = Object.keys(data);
  if (path && !program)
    return refusal(request, "unknown-data", `"${path}" names nothing: the case has no MODELS section.`);
  const schedule = scheduleOf(dataCase.timing, analysed.circuit, request);
  const recordingName = recordingOf(analysed, request);
  const recording = recordingName ? readRecording(recordingName, request.path, environment.files) : undefined;
  const stopTime = dataCase.timing.scan ? 0 : (request.tmax ?? dataCase.timing.tmax);
  if (recording) diagnostics.push(...recording.warnings, ...beyondRecording(request, recording.time, stopTime));
  // Once the run is under way, the diagnostics have been handed over.
  let warn = (diagnostic: Diagnostic): unknown => diagnostics.push(diagnostic);
  if (request.injection && !program)
    return refusal(request, "bad-injection", "A signal can only be added to a MODELS variable, and the case has none.");
  const injected = { ...analysed, program: program && withInjection(program, request) };
  const parts = compileCase(injected, schedule, data, environment, (diagnostic) => warn(diagnostic));
  const wiring = wire(analysed, parts, recording && playback(recording));
  const plain = new CaseStepper(schedule, parts, wiring, columnsOf(analysed, parts, request));
  const averages = dataCase.network.requests.has("AVERAGE OUTPUT") && schedule.axis === "time";
  const stepper = perUnit(averages ? averaged(plain) : plain, dataCase.timing.base);
  warn = (diagnostic) => environment.warn?.(diagnostic);
  // A cosine far from any line frequency stands for a DC source or a test signal.
  const isLine = analysed.frequency >= 10 && analysed.frequency <= 1000;
  return { stepper, diagnostics, lineFrequency: isLine ? analysed.frequency : dataCase.timing.powerFrequency };
}

/** Unless `modelsOnly` says otherwise, giving inputs or naming a model asks for a run without the circuit. */
export function prepareCase(request: RunRequest, environment: Environment): PreparedRun {
  const diagnostics: Diagnostic[] = [];
  const { modelsOnly = request.model !== undefined || Object.keys(request.inputs ?? {}).length > 0 } = request;
  try {
    const parameters = parameterValues(modelsOnly && request.model !== undefined ? {} : (request.data ?? {}));
    const dataCase = readCase(request.path, request.text, environment.files, request.case, { parameters });
    const analysed = analyseCase(dataCase, environment.files, { dt: request.dt });
    if (modelsOnly && dataCase.diagnostics[0]?.code !== "no-such-case")
      return prepareModelsAlone(analysed, request, environment);
    return prepareWhole(analysed, request, environment, diagnostics);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { diagnostics: [...diagnostics, error.diagnostic] };
  }
}
