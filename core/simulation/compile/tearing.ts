import { strongComponents } from "../../algorithms/strong-components.ts";

/**
 * Equations that must be solved together. Given values for the `torn` ones, the `chain` can be worked out in order, and
 * then the torn ones' own equations give them anew. With nothing torn, the chain is one equation outside any loop.
 */
export interface Block {
  torn: number[];
  chain: number[];
}

/** In a larger loop, the best of the first few is torn, or tearing would take the square of its size. */
const MOST_COMPARED = 200;

function tear(component: readonly number[], needs: readonly (readonly number[])[]): Block {
  const waitsFor = new Map(component.map((node) => [node, new Set<number>()]));
  const neededBy = new Map(component.map((node) => [node, new Set<number>()]));
  for (const [node, waits] of waitsFor) {
    for (const other of needs[node]) if (neededBy.get(other)?.add(node)) waits.add(other);
  }
  const block: Block = { torn: [], chain: [] };
  const last: number[] = [];
  const unsure = [...component];
  const remove = (node: number): void => {
    for (const [own, others] of [[waitsFor, neededBy] as const, [neededBy, waitsFor] as const]) {
      for (const other of own.get(node) ?? []) if (others.get(other)?.delete(node)) unsure.push(other);
    }
    waitsFor.delete(node);
    neededBy.delete(node);
  };
  // Equations at either end lie on no loop. When none is left, tear the one that the most paths go through.
  const score = (node: number): number => {
    const waits = waitsFor.get(node) as Set<number>;
    return waits.has(node) ? Infinity : waits.size * (neededBy.get(node) as Set<number>).size;
  };
  while (waitsFor.size > 0) {
    const node = unsure.pop();
    if (node === undefined) {
      let [best, seen] = [-1, 0];
      for (const each of waitsFor.keys()) {
        if (best < 0 || score(each) >= score(best)) best = each;
        if (++seen === MOST_COMPARED) break;
      }
      block.torn.push(best);
      remove(best);
    } else if (waitsFor.has(node) && score(node) === 0) {
      (waitsFor.get(node)?.size === 0 ? block.chain : last).push(node);
      remove(node);
    }
  }
  return { torn: block.torn, chain: block.chain.concat(last.reverse()) };
}

/** `needs[k]` lists the equations whose unknowns equation k reads. */
export function blocksOf(needs: readonly (readonly number[])[]): Block[] {
  return strongComponents(needs.length, (node) => needs[node]).map((component) => tear(component, needs));
}
