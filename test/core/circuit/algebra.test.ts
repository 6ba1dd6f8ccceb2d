import fc from "fast-check";
import { expect, it } from "vitest";
import { DenseSystem } from "../../../core/algorithms/dense-system.ts";
import { orderByMinimumDegree } from "../../../core/circuit/algebra/ordering.ts";
import { OSCILLATOR_SLOTS, oscillator } from "../../../core/circuit/algebra/oscillator.ts";
import { Tape } from "../../../core/circuit/algebra/tape.ts";
import { Builder, cellIn, realArea } from "../../../core/ir/builder.ts";
import { abs, apply, max, subtract, variable } from "../../../core/ir/values.ts";
import { Linker } from "../../../core/wasm/linker.ts";
import { measuring, nodes, rlc, steady } from "./decks.ts";
import { expectSame, run } from "./run-deck.ts";

const SLOTS = 40;
const slot = fc.integer({ min: 1, max: SLOTS - 1 });
const term = fc.record({
  slot,
  weight: fc.constantFrom(1, -1, 0.25, -0.3),
  factor: fc.constantFrom(undefined, undefined, 0, 1),
});
const row = fc.record({ target: slot, terms: fc.array(term, { maxLength: 5 }) });

/** Rows of few shapes, whose operands may be the targets of the rows just before, as along a chain of nodes. */
const chain = fc
  .tuple(fc.array(fc.tuple(slot, slot), { minLength: 4100, maxLength: 4120, size: "max" }), fc.nat(2), fc.nat(2))
  .map(([pairs, distance, gaps]) =>
    pairs.map(([, other], k) => {
      const target = (at) => 1 + ((7 * (at + 2)) % (SLOTS - 1));
      const terms = [
        { slot: other, weight: 0.25 },
        { slot: target(k - distance), weight: 0.5, factor: 1 },
      ];
      return { target: target(k), terms: gaps && k % (50 * gaps) === 0 ? terms.slice(1) : terms };
    }),
  );

it.each([
  ["straight-line code", fc.array(row, { maxLength: 40 })],
  ["several parts", fc.array(row, { minLength: 400, maxLength: 440 })],
  ["loops along a chain", chain],
])("a tape gives the sums of its rows, and the same bits once compiled to %s", (_, anyRows) => {
  const property = fc.property(anyRows, (rows) => {
    const start = Float64Array.from({ length: SLOTS }, (_, k) => Math.sin(k));
    const linker = new Linker("");
    const [values, pool] = [linker.memory.reals(SLOTS), new Float64Array(2)];
    const tape = new Tape(rows, values, pool);
    tape.compile({ area: linker.memory.areaOf(values), options: { linker } });
    pool.set([0.7, -0.2]);
    tape.refresh();
    values.set(start);
    tape.run();
    const [replayed, plain] = [start.slice(), start.slice()];
    tape.runOn(replayed);
    for (const { target, terms } of rows) {
      plain[target] = terms.reduce((sum, each) => sum + each.weight * (pool[each.factor] ?? 1) * plain[each.slot], 0);
    }
    expect(values.map((value) => value + 0)).toEqual(replayed);
    expectSame([...values], [...plain], 1e-10);
  });
  fc.assert(property, { seed: 1, numRuns: 5 });
});

it("minimum degree eliminates a tree without fill", () => {
  const neighbours = new Map(Array.from({ length: 500 }, (_, vertex) => [vertex, new Set()]));
  for (let vertex = 1; vertex < 500; vertex++) {
    neighbours.get(vertex).add(vertex >> 3);
    neighbours.get(vertex >> 3).add(vertex);
  }
  expect(orderByMinimumDegree(neighbours, new Set()).rowOf).toHaveLength(500 + 499);
});

it("a random resistor network gets the voltages of a dense solution, as phasors and in time", () => {
  const size = 14;
  const node = fc.integer({ min: 0, max: size - 1 });
  const property = fc.property(
    fc.array(fc.tuple(node, node, fc.integer({ min: 1, max: 99 })), { minLength: 10, maxLength: 40 }),
    (edges) => {
      const matrix = new Float64Array(size * size).map((_, at) => (at % (size + 1) ? 0 : 1 / 50));
      for (const [a, b, r] of edges) {
        for (const [j, k, sign] of [
          [a, a, 1],
          [b, b, 1],
          [a, b, -1],
          [b, a, -1],
        ])
          matrix[j * size + k] += sign / r;
      }
      const dense = new DenseSystem(size);
      dense.matrix.set(matrix);
      const expected = dense.vector.fill(1, 0, 1);
      dense.factor();
      dense.solve();
      const names = Array.from({ length: size }, (_, k) => `N${k}`);
      const { column } = run({
        dt: 1,
        tmax: 1,
        // Every other node is split in two by a closed switch.
        branches: [
          names.map((name, k) => rlc(k % 2 ? `${name}X` : name, "", 50)),
          edges.map(([a, b, r]) => rlc(names[a], names[b], r)),
        ],
        switches: names.filter((_, k) => k % 2).map((name) => measuring(name, `${name}X`)),
        sources: [steady("N0", 1, 1, 0, "-1")],
        outputs: names.map((name) => nodes(name)),
      });
      for (const step of [0, 1])
        expectSame(
          names.map((name) => column(`v:${name}`)[step]),
          [...expected],
          1e-12,
        );
    },
  );
  fc.assert(property, { seed: 2, numRuns: 30 });
});

it("the series about the last cosine and sine is as good as new ones", () => {
  const [linker, code, angle, result] = [new Linker(""), new Builder(), variable("real"), variable("real")];
  const body = code.collect(() => {
    const { cosine, sine } = oscillator(code, cellIn(realArea(OSCILLATOR_SLOTS)), angle);
    code.set(result, max(abs(subtract(cosine, apply(Math.cos, angle))), abs(subtract(sine, apply(Math.sin, angle)))));
  });
  const error = linker.entry({ bases: [], parameters: [angle], result, body, hot: true });
  let worst = 0;
  for (let at = -3; at < 400; at += 0.0123) worst = Math.max(worst, error.run(at));
  expect(worst).toBeLessThan(2 * Number.EPSILON);
});
