// The run of MODELS text with no circuit: a bare model, or a section on signals that the user supplies.

import { literal, multiply } from "../../ir/values.ts";
import { type Diagnostic, DiagnosticError, hasErrors, placeInFile } from "../../language/diagnostic.ts";
import { printReference } from "../../language/print.ts";
import type { CheckedModel, CheckedSection, Program } from "../../language/program.ts";
import { type Place, placeOf } from "../../language/source.ts";
import { createEngine } from "../../simulation/engine/engine.ts";
import type { Engine, Environment, Probe } from "../../simulation/engine-types.ts";
import { rangeCount } from "../../simulation/runtime/arithmetic.ts";
import { compileSteps } from "../../simulation/steps.ts";
import { readRecording } from "../../waveforms/read-recording.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import { refuseRun } from "../request/refuse-run.ts";
import type { PreparedRun, RunRequest, Stepper } from "../request/run-types.ts";
import { bindingOf, missingValues, withInstanceData } from "./bindings.ts";
import { chooseModel } from "./choose-model.ts";
import { withInjection } from "./inject.ts";
import { beyondRecording, playback } from "./playback.ts";

/** Beyond this the number of a step is no longer exact in a double's product with the step. */
const MOST_STEPS = 1e15;

function timesOf(request: RunRequest): Pick<Stepper, "dt" | "lastStep" | "every"> & { tmax: number } {
  const { dt, tmax, every = 1 } = request;
  if (dt === undefined || tmax === undefined) {
    const missing = [dt === undefined && "time step", tmax === undefined && "stop time"]
      .filter(Boolean)
      .join(" and no ");
    refuseRun(
      request,
      "missing-run-setting",
      `This file gives no ${missing}.`,
      "On the command line, add --dt and --tmax, in seconds.",
    );
  }
  if (!(dt > 0 && dt < Infinity))
    refuseRun(request, "bad-run-setting", `The time step is ${dt}, but it must be above 0.`);
  if (!(tmax >= 0)) refuseRun(request, "bad-run-setting", `The stop time is ${tmax}, but it must be 0 or more.`);
  if (!(Number.isInteger(every) && every >= 1))
    refuseRun(request, "bad-run-setting", `Rows cannot be kept every ${every} steps.`);
  if (tmax / dt > MOST_STEPS)
    refuseRun(
      request,
      "limit-steps",
      `This run has more than ${MOST_STEPS.toExponential()} steps, which is the limit.`,
    );
  // The margin of a FOR range grows with its length; here it must stay a small part of one step.
  return { dt, tmax, every, lastStep: Math.min(rangeCount(0, tmax, dt) - 1, Math.floor(tmax / dt + 1e-3)) };
}

interface RecordedPath {
  path: string;
  place: Place;
  label?: string;
}

/** A section's RECORD list, else the outputs, else all variables. */
function ownRequests(model: CheckedModel, section: CheckedSection | undefined, place: Place): RecordedPath[] {
  if (section?.records.length) {
    return section.records.map(({ path, label, span }) => ({
      path: path.map(printReference).join("."),
      place: placeOf(span),
      label: label.text,
    }));
  }
  const symbols = [...model.elements.values()];
  const outputs = model.outputs.length > 0 ? model.outputs : symbols.filter(({ output }) => output);
  return (outputs.length > 0 ? outputs : symbols.filter(({ kind }) => kind === "var")).map(({ name }) => ({
    path: name.text,
    place,
  }));
}

function probesOf(engine: Engine, wanted: readonly RecordedPath[]): { probes: Probe[]; channels: RunChannel[] } {
  const columns = new Map<string, { name: string; probe: Probe }>();
  for (const { path, place, label } of wanted) {
    const found = engine.probes(path, place);
    for (const probe of found) {
      const name = label && found.length === 1 ? label : probe.name;
      // Two RECORD lines may share a label, and both are columns; a path asked for twice is one.
      const key = label ? `${name} ${columns.size}` : name.toLowerCase();
      if (!columns.has(key)) columns.set(key, { name, probe });
    }
  }
  const kept = [...columns.values()];
  return { probes: kept.map(({ probe }) => probe), channels: kept.map(({ name }) => ({ name, kind: "models" })) };
}

function stepperOf(
  program: Program,
  request: RunRequest,
  environment: Environment,
  diagnostics: Diagnostic[],
): Stepper | undefined {
  const section =
    program.section && request.model === undefined ? withInstanceData(program.section, request.data ?? {}) : undefined;
  const model = section?.model ?? chooseModel(program, request);
  const { dt, tmax, every, lastStep } = timesOf(request);
  const data = Object.entries(section ? {} : (request.data ?? {})).map(([name, text]) =>
    bindingOf(model, "data", name, text),
  );
  const inputs = Object.entries(request.inputs ?? {}).map(([name, text]) => bindingOf(model, "input", name, text));
  for (const missing of [...missingValues(model, "data", data), ...missingValues(model, "input", inputs)])
    diagnostics.push(missing);
  if (hasErrors(diagnostics)) return undefined;
  const recording = request.recording ? readRecording(request.recording, request.path, environment.files) : undefined;
  if (recording) diagnostics.push(...recording.warnings, ...beyondRecording(request, recording.time, tmax));
  const engine = createEngine(program, {
    dt,
    stopTime: tmax,
    environment,
    bare: { model, data, inputs },
    recording: recording && playback(recording),
  });

  const place = placeInFile(request.path);
  const asked = (paths: readonly string[] = []): RecordedPath[] => paths.map((path) => ({ path, place }));
  const own = request.record?.length ? asked(request.record) : ownRequests(model, section, place);
  const { probes, channels } = probesOf(engine, [...own, ...asked(request.alsoRecord)]);
  const steps = compileSteps(engine.linker, (code, n, isFirst) =>
    engine.root.write(code, code.atom(multiply(n, literal(dt))), isFirst),
  );
  let solved = 0;
  const advance = (first: number, last: number): void => {
    solved = last;
    try {
      steps(first, last);
    } catch (error) {
      throw engine.explain(error);
    }
  };
  return {
    channels,
    axis: "time",
    dt,
    lastStep,
    every,
    step: (n) => advance(n, n),
    advance,
    read(rows, at) {
      rows[at] = solved * dt;
      for (let k = 0; k < probes.length; k++) probes[k].copyTo(rows, at + 1 + k);
    },
    view: engine.view,
    faultedInstance: engine.faultedInstance,
  };
}

/** `program` has passed the checker. `request` must hold the time step and the stop time. */
export function prepareProgram(program: Program, request: RunRequest, environment: Environment): PreparedRun {
  const diagnostics: Diagnostic[] = [];
  try {
    return { stepper: stepperOf(withInjection(program, request), request, environment, diagnostics), diagnostics };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { diagnostics: [...diagnostics, error.diagnostic] };
  }
}
