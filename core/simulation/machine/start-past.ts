import { DelayLine } from "../runtime/delay-line.ts";
import { OWN, SHARED_TIME } from "../runtime/header.ts";
import type { Element } from "./element.ts";
import type { Machine } from "./machine.ts";
import type { ModelClass } from "./model-class.ts";

/** ATP keeps this many steps for `delay` unless DELAY CELLS says otherwise. */
const DEFAULT_CELLS = 100;

/**
 * Gives an instance its past, straight after INIT. A sample k steps back is the history at t0 - k h, or else the value
 * that INIT assigned. A variable that INIT left alone starts from its history at t0 - h, an integral from its own at t0.
 */
export function startPast(
  machine: Machine,
  model: ModelClass,
  base: number,
  elements: Iterable<Element>,
  reaches: ReadonlyMap<Element, number>,
): void {
  const { ownClock } = model;
  const { heap, histories, lines } = machine;
  const time = heap[ownClock ? base + OWN.time : SHARED_TIME];
  const step = ownClock ? heap[base + OWN.step] : machine.options.dt;
  for (const element of elements) {
    const { symbol, past, ring, integral, delay } = element;
    for (let k = 0, at = base; k < element.length; k++, at++) {
      const address = at + element.offset;
      const assigned = symbol.kind === "input" ? NaN : heap[address];
      const sample = (back: number): number => {
        const value = histories.valueAt(address, time - back * step);
        return Number.isNaN(value) ? assigned : value;
      };
      const wanted = past.length > 0 || delay || Number.isNaN(heap[address]);
      const latest = wanted ? sample(1) : NaN;
      for (let back = 0; back < past.length; back++) heap[at + past[back]] = back === 0 ? latest : sample(back + 1);
      if (ring) {
        const head = base + ring.offset + k * (2 * ring.size + 1);
        heap[head] = 0;
        for (let back = 1; back <= ring.size; back++) heap[head + back] = heap[head + back + ring.size] = sample(back);
      }
      if (symbol.kind === "var" && Number.isNaN(assigned)) heap[address] = latest;
      const initial = integral ? histories.valueAt(at + integral.value, time) : NaN;
      if (integral && !Number.isNaN(initial)) heap[at + integral.value] = initial;
      if (!delay) continue;
      heap[at + delay.line] = lines.add(
        new DelayLine(machine, {
          address,
          countAddress: at + delay.count,
          step: ownClock ? undefined : step,
          base,
          reach: reaches.get(element) ?? Infinity,
          cells: heap[base + model.cellsOffset] || DEFAULT_CELLS,
          initial: latest,
        }),
      );
    }
  }
}
