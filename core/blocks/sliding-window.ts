// The integral of a signal over the last interval of time. As the difference of two readings of one running integral it
// would keep the rounding of every large value for ever. So the area starts anew now and then, and while the window still
// holds that moment, the last area is added to it. A delayed flag tells for how long, and by how much between two steps.
import { assign, type Behaviour, sum } from "./equations.ts";

/** As equations of a block, which can be part of a loop. The mean of `operand` over `time` goes to `target`. */
export function slidingMean(
  target: string,
  operand: string,
  time: string,
): Required<Omit<Behaviour, "rest" | "functions">> {
  const [anew, odd, last, kept, area, old] = ["anew", "odd", "last", "kept", "area", "old"].map((name) =>
    target === "y" ? name : `${target}_${name}`,
  );
  const half = "(t > starttime)*timestep/2";
  return {
    equations: [
      assign(anew, `trunc(t/(2*${time})) <> trunc(prevtime/(2*${time}))`),
      assign(odd, `prevval(${odd}) <> ${anew}`),
      assign(last, `${anew}*prevval(${area}) + (1 - ${anew})*prevval(${last})`),
      assign(kept, `(1 - ${anew})*prevval(${area}) + ${half}*prevval(${operand})`),
      sum(area, [
        ["1", kept],
        [half, operand],
      ]),
      assign(old, `delay(${area}, ${time}) - ${last}*abs(${odd} - delay(${odd}, ${time}))`),
      sum(target, [
        [`1/${time}`, area],
        [`-1/${time}`, old],
      ]),
    ],
    histories: { [odd]: "0", [last]: "0", [area]: "0" },
    otherwise: { [operand]: "0" },
    delays: { [area]: time, [odd]: time },
  };
}

/** The same as the text of a model that has a DATA `f`, for the period 1/f. Each signal needs a value before `step`. */
export function slidingAreas(...signals: string[]) {
  const each = (write: (signal: string) => string, indent: number): string =>
    signals.map(write).join(`\n${" ".repeat(indent)}`);
  return {
    declarations: `VAR    ${signals.map((signal) => `${signal}area, ${signal}last`).join(", ")}, odd, due, begun
  HISTORY
    ${each((signal) => `${signal} {dflt: 0}, ${signal}area {dflt: 0}, ${signal}last {dflt: 0}`, 4)}
    odd {dflt: 0}, begun {dflt: 0}
  DELAY CELLS(${signals.map((signal) => `${signal}area`).join(", ")}, odd): 1/(f*timestep) + 2
  INIT
    due := t + 1/f
  ENDINIT`,
    step: `-- A new area for each period, so that no rounding stays in it.
    IF t > due THEN
      ${each((signal) => `${signal}last := ${signal}area\n      ${signal}area := 0`, 6)}
      odd := 1 - odd
      due := t + 1/f
    ENDIF
    ${each((signal) => `${signal}area := ${signal}area + begun*timestep*(${signal} + prevval(${signal}))/2`, 4)}
    begun := true`,
    areaOf: (signal: string): string =>
      `${signal}area - delay(${signal}area, 1/f) + ${signal}last*abs(odd - delay(odd, 1/f))`,
  };
}
