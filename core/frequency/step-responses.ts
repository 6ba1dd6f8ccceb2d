// Finds a step that is small enough and a time that is long enough, or says why there is no linear response.
import { formatEngineering } from "../waveforms/engineering.ts";
import type { Experiment } from "./experiment.ts";
import type { FrequencyQuestion } from "./frequency-types.ts";
import { agree, commonStart, growthOf, peakOf, tailOf } from "./step-shapes.ts";

/** As shares of the input's size: the usual one, one for sharp curves, and one for much rounding. */
const AMPLITUDES = [1e-4, 1e-7, 1e-2];
const FEWEST_STEPS = 2 ** 11;
const FIRST_STEPS = 2 ** 16;
const MOST_STEPS = 2 ** 21;
/** How many times the document's own length is waited for a response to begin, and to die away. */
const WAIT_FACTORS = { begin: 4, end: 256 };
/** What may be left of a response when the waiting ends early, and at the last. */
const REMAINDER = { wanted: 1e-6, accepted: 1e-3 };
/** The late step comes after this share of the time: no simple fraction, which a model's own period could match. */
const LATE = 0.1373;
/** From quarter to quarter. Three integrators reach 2.4. */
const SURE_GROWTH = 4;
/** Responses at two times that are closer than this need no averaging. */
const SAME_AT_ANY_TIME = 1e-5;
const AVERAGED_STEPS = 40;

export class NoLinearResponse extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export const unstable = (): NoLinearResponse =>
  new NoLinearResponse(
    "unstable",
    "A small disturbance grows and grows: the system is unstable here.",
    "Lower the loop's gain until it is stable. The gain margin then tells how far it can be raised.",
  );

const timeVarying = (): NoLinearResponse =>
  new NoLinearResponse(
    "time-varying",
    "The same disturbance gives another response a little later: the model varies with time here.",
    "Choose a time after which the operating point stands still. An unstable loop that swings between its limits has none.",
  );

/** The three tests, each with one array for each recorded signal. */
export interface StepResponses {
  up: Float64Array[];
  /** To a step of half the size, downwards. */
  down: Float64Array[];
  late: Float64Array[];
  amplitude: number;
}

async function linearResponses(experiment: Experiment, amplitudes: number[], steps: number) {
  for (const amplitude of amplitudes) {
    const up = await experiment.respond(amplitude, steps);
    const down = await experiment.respond(-amplitude / 2, steps);
    if (growthOf(commonStart(up[0], down[0])) > SURE_GROWTH) throw unstable();
    // A step that is too small to get through a quantiser or a comparator proves nothing.
    const isLost = amplitude !== amplitudes[0] && peakOf(up[0]) === 0;
    if (!isLost && agree(up[0], down[0])) return { up, down, amplitude };
  }
  throw new NoLinearResponse(
    "not-linear",
    "The response depends on the size or the sign of the disturbance: the model switches, or stands at a corner.",
    "Choose a time away from limits and dead bands, or replace a modulator or a relay by its average.",
  );
}

/**
 * Behind a sampler, the response depends on where in the sampler's period the step falls. The mean over the period is
 * the response at the input's own frequency. The mean of half of the steps takes the place of the late test.
 */
async function averagedOverTime(
  experiment: Experiment,
  responses: StepResponses,
  span: number,
): Promise<StepResponses> {
  const { up, down, amplitude } = responses;
  // A stride with no factor in common with a round period spreads the steps evenly over it.
  let stride = Math.floor(span / AVERAGED_STEPS);
  while ([2, 3, 5].some((factor) => stride % factor === 0)) stride--;
  let [mean, late] = [up, up];
  for (let count = 2; count <= AVERAGED_STEPS; count++) {
    const next = await experiment.respond(amplitude, up[0].length, (count - 1) * stride);
    if (!agree(mean[0], next[0])) throw timeVarying();
    mean = mean.map((signal, k) => signal.map((value, n) => value + (next[k][n] - value) / count));
    if (count === AVERAGED_STEPS / 2) late = mean;
  }
  const moved = down.map((signal, k) => signal.map((value, n) => value + mean[k][n] - up[k][n]));
  return { up: mean, down: moved, late, amplitude };
}

function noResponse({ input, output }: FrequencyQuestion): NoLinearResponse {
  const what = output === undefined ? "comes back round a loop" : `reaches ${output}`;
  return new NoLinearResponse(
    "no-response",
    `Nothing of a small disturbance ${output === undefined ? "there" : `of ${input}`} ${what}.`,
    "Either there is no such path, or it is saturated, in a dead band or passes a comparator at this time.",
  );
}

/** Throws a NoLinearResponse or a RunCutShort. */
export async function stepResponses(experiment: Experiment, question: FrequencyQuestion): Promise<StepResponses> {
  const own = Math.max(FEWEST_STEPS, 2 ** Math.ceil(Math.log2(experiment.ownSteps)));
  let amplitudes = question.amplitude
    ? [question.amplitude]
    : AMPLITUDES.map((share) => share * 10 ** Math.round(Math.log10(Math.max(1, experiment.inputSize))));
  for (let steps = Math.min(own, FIRST_STEPS); ; steps = Math.min(4 * steps, MOST_STEPS)) {
    const isLast = (patience: number): boolean => steps >= Math.min(MOST_STEPS, patience * own);
    const wait = Math.round(LATE * steps) | 1;
    await experiment.observe(steps + wait);
    const { up, down, amplitude } = await linearResponses(experiment, amplitudes, steps);
    amplitudes = [amplitude, ...amplitudes.filter((other) => other !== amplitude)];
    const late = await experiment.respond(amplitude, steps, wait);
    if (!agree(up[0], late[0])) throw timeVarying();
    if (peakOf(up[0]) === 0) {
      if (isLast(WAIT_FACTORS.begin)) throw noResponse(question);
      continue;
    }
    const { remainder } = tailOf(up[0]);
    // A delay longer than the time so far could hide an echo, so the document's own length is always seen.
    if ((remainder < REMAINDER.wanted && isLast(1)) || (remainder < REMAINDER.accepted && isLast(WAIT_FACTORS.end))) {
      const responses = { up, down, late, amplitude };
      return agree(up[0], late[0], SAME_AT_ANY_TIME) ? responses : averagedOverTime(experiment, responses, wait);
    }
    if (!isLast(WAIT_FACTORS.end)) continue;
    throw new NoLinearResponse(
      "not-settling",
      `A small disturbance has not died away after ${formatEngineering(steps * experiment.dt, "s", 3)}.`,
      "The system is undamped, barely unstable, or very slow for its time step. If it is slow, use a longer step.",
    );
  }
}
