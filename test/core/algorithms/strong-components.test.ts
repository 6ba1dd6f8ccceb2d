import fc from "fast-check";
import { expect, it } from "vitest";
import { strongComponentsFrom } from "../../../core/algorithms/strong-components.ts";

const node = fc.constantFrom(..."abcdefg");

it("groups the nodes that reach one another, each group after those that it needs", () => {
  const property = fc.property(fc.uniqueArray(node), fc.array(fc.tuple(node, node)), (roots, edges) => {
    const needs = (from) => edges.filter(([start]) => start === from).map(([, end]) => end);
    const reached = (...starts) => {
      const all = new Set(starts);
      for (const each of all) for (const next of needs(each)) all.add(next);
      return all;
    };
    const groups = strongComponentsFrom(roots, needs);
    expect(groups.flat().sort()).toEqual([...reached(...roots)].sort());
    const place = (each) => groups.findIndex((group) => group.includes(each));
    for (const a of groups.flat()) {
      for (const b of reached(a)) expect(Math.sign(place(a) - place(b))).toBe(reached(b).has(a) ? 0 : 1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
