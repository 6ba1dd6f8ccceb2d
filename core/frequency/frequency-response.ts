// The small-signal response of a model or a case as it is simulated, time step and all.
import { DiagnosticError, errorAt, placeInFile } from "../language/diagnostic.ts";
import type { RunRequest } from "../run/request/run-types.ts";
import { curveOf, type Estimate, marginsOf, type Point, trace } from "./curve.ts";
import { Experiment, RunCutShort } from "./experiment.ts";
import {
  type FrequencyAnswer,
  type FrequencyQuestion,
  type FrequencyResponse,
  NEGLIGIBLE_UNCERTAINTY,
  type Runner,
} from "./frequency-types.ts";
import { NoLinearResponse, type StepResponses, stepResponses, unstable } from "./step-responses.ts";
import { DISAGREEMENT, tailOf } from "./step-shapes.ts";
import { divide, sizeOf, type Transfer, transferOf } from "./transform.ts";

/** As shares of the sample rate: where margins are looked for, and what is shown unless one lies higher. */
const HIGHEST = 0.45;
const HIGHEST_SHOWN = 0.1;
/** The late response is cut to this share, so that what has not yet died away shows as a difference too. */
const LATE_LENGTH = 0.75;

/** With two signals it is a loop's gain: minus what returns, over what goes on. */
function transferFrom(signals: Float64Array[], integrators: number): Transfer {
  const [returned, sent] = signals.map((signal) => transferOf(signal, integrators));
  if (!sent) return returned;
  return (angle) => {
    const { real, imaginary } = divide(returned(angle), sent(angle));
    return { real: -real, imaginary: -imaginary };
  };
}

function estimateFrom({ up, down, late }: StepResponses, dt: number): Estimate {
  const { integrators } = tailOf(up[0]);
  const shortened = late.map((signal) => signal.subarray(0, LATE_LENGTH * signal.length));
  const transfers = [up, down, shortened].map((signals) => transferFrom(signals, integrators));
  return (frequency) => {
    const [first, second, third] = transfers.map((transfer) => transfer(2 * Math.PI * frequency * dt));
    // Steps of a and -a/2, weighted 1 to 2, cancel the square term of a curved characteristic.
    const value = { real: (first.real + 2 * second.real) / 3, imaginary: (first.imaginary + 2 * second.imaginary) / 3 };
    const apart = [second, third].map(({ real, imaginary }) =>
      Math.hypot(real - first.real, imaginary - first.imaginary),
    );
    const uncertainty = Math.max(...apart) / sizeOf(value);
    return uncertainty <= DISAGREEMENT ? { value, uncertainty } : undefined;
  };
}

function responseOf(responses: StepResponses, { dt, firstStep }: Experiment): FrequencyResponse {
  const estimate = estimateFrom(responses, dt);
  const lowest = 10 ** Math.floor(Math.log10(0.1 / (responses.up[0].length * dt)));
  const points = trace(estimate, lowest, HIGHEST / dt);
  if (points.length < 2) {
    const hint = "Give a larger or a smaller amplitude.";
    throw new NoLinearResponse("not-linear", "The test runs agree at no frequency.", hint);
  }
  const margins = responses.up.length > 1 ? marginsOf(estimate, points) : {};
  const crossings = [margins.gain, margins.phase].map((margin) => 2 * (margin?.frequency ?? 0));
  // Two turns of a delay's phase show all there is to see of it.
  const turned = points.find(({ phase }) => phase < points[0].phase - 720)?.frequency ?? Infinity;
  const wanted = Math.max(Math.min(HIGHEST_SHOWN / dt, turned), 10 * points[0].frequency, ...crossings);
  const known = points.filter(({ frequency, uncertainty }) => frequency <= wanted && uncertainty >= 0);
  // Towards either end the response fades into rounding. That part is not shown at first, unless a margin lies in it.
  const isSure = ({ frequency, uncertainty }: Point): boolean =>
    uncertainty < NEGLIGIBLE_UNCERTAINTY || crossings.some((twice) => frequency > twice / 4 && frequency < twice);
  const sure = known.slice(known.findIndex(isSure), known.findLastIndex(isSure) + 1);
  const shown = sure.length > 1 ? sure : known;
  return {
    ...curveOf(points),
    band: [shown[0].frequency, shown[shown.length - 1].frequency],
    margins,
    time: (firstStep - 1) * dt,
    amplitude: responses.amplitude,
    uncertainty: shown.reduce((most, { uncertainty }) => Math.max(most, uncertainty), 0),
  };
}

/** Takes some runs, each by way of `run`, which go on beyond the request's stop time. */
export async function frequencyResponse(
  request: RunRequest,
  question: FrequencyQuestion,
  run: Runner,
): Promise<FrequencyAnswer> {
  const refusal = ({ code, message, hint }: NoLinearResponse): FrequencyAnswer => ({
    diagnostics: [errorAt(placeInFile(request.path), code, message, hint)],
  });
  try {
    const experiment = await Experiment.prepare(run, request, question);
    return { response: responseOf(await stepResponses(experiment, question), experiment) };
  } catch (error) {
    if (error instanceof NoLinearResponse) return refusal(error);
    if (error instanceof DiagnosticError) return { diagnostics: [error.diagnostic] };
    if (!(error instanceof RunCutShort)) throw error;
    const hasOverflowed = error.byStep && error.diagnostics.some(({ code }) => code === "overflow");
    return hasOverflowed ? refusal(unstable()) : { diagnostics: error.diagnostics };
  }
}
