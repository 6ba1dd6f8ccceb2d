// The order in which TACS works out its signals within a step. A signal that is read before its turn still has the
// value of the step before: that is where TACS's one-step delays come from.
import { strongComponentsFrom } from "../../algorithms/strong-components.ts";
import { namesInFormula } from "../conditional-block.ts";
import { COUNTER, type TacsBlock, type TacsElement, type TacsSystem } from "./tacs-types.ts";

/** One element, or the blocks of a linear loop, which are solved together. */
export type TacsStage = { loop: false; element: TacsElement } | { loop: true; blocks: TacsBlock[] };

export function signalsReadBy(element: TacsElement): string[] {
  switch (element.kind) {
    case "source":
      return [];
    case "formula":
      return namesInFormula(element.expression);
    case "block":
      return [...element.inputs.map(({ name }) => name), element.low, element.high].filter(
        (name) => typeof name === "string",
      );
    case "device": {
      const control = element.code === 58 && element.d === COUNTER ? "" : element.d;
      return [...element.inputs.map(({ name }) => name), control, element.e].filter(Boolean);
    }
  }
}

const isBlock = (element: TacsElement): element is TacsBlock => element.kind === "block";
const isSupplemental = ({ kind }: TacsElement): boolean => kind === "formula" || kind === "device";
const single = (element: TacsElement): TacsStage => ({ loop: false, element });

/** The blocks, each after those whose outputs are its inputs. Those of one loop come together. */
export function linearLoops({ elements }: TacsSystem): TacsBlock[][] {
  const blockOf = (name: string): TacsBlock[] => [elements.get(name)].filter((each) => each?.kind === "block");
  return strongComponentsFrom([...elements.keys()].flatMap(blockOf), ({ inputs }) =>
    inputs.flatMap(({ name }) => blockOf(name)),
  );
}

/**
 * The sources come first, then each element after those that it reads. ATP's results show that the group of a
 * supplemental variable (99, 88 or 98) has no bearing on this.
 */
export function orderOf({ elements }: TacsSystem): TacsStage[] {
  const all = [...elements.values()];
  const rank = new Map(all.map((element, index) => [element, index]));
  const byCard = (a: TacsElement, b: TacsElement): number => (rank.get(a) ?? 0) - (rank.get(b) ?? 0);
  const reads = new Map(all.map((each) => [each, signalsReadBy(each).flatMap((name) => elements.get(name) ?? [])]));
  const groupsOf = (roots: TacsElement[], isMember: (element: TacsElement) => boolean): TacsElement[][] =>
    strongComponentsFrom(roots, (element) => reads.get(element)?.filter(isMember) ?? []).map((group) =>
      group.sort(byCard),
    );

  /**
   * A loop through a supplemental variable is opened at a block that reads one: the first with dynamics, or else the
   * first of all. It runs ahead of the rest, on their values of the step before. A loop with no block is opened at its
   * first card.
   */
  const opened = (loop: TacsElement[]): TacsElement[][] => {
    const members = new Set(loop);
    const readsSupplemental = (block: TacsElement): boolean =>
      reads.get(block)?.some((other) => isSupplemental(other) && members.has(other)) ?? false;
    const candidates = loop.filter(isBlock).filter(readsSupplemental);
    const block = candidates.find(({ denominator }) => denominator.length > 1) ?? candidates[0];
    const ahead = block ? groupsOf([block], (other) => isBlock(other) && members.has(other)) : [[loop[0]]];
    for (const element of ahead.flat()) members.delete(element);
    return [...ahead, ...groupsOf([...members], (other) => members.has(other))];
  };

  const stages = all.filter(({ kind }) => kind === "source").map(single);
  const roots = [...all.filter(isSupplemental), ...all.filter(isBlock)];
  const pending = groupsOf(roots, ({ kind }) => kind !== "source").reverse();
  for (let group = pending.pop(); group; group = pending.pop()) {
    const [first] = group;
    if (group.length > 1 && group.some(isSupplemental)) for (const next of opened(group).reverse()) pending.push(next);
    else if (group.length > 1 || (isBlock(first) && first.inputs.some(({ name }) => name === first.name))) {
      stages.push({ loop: true, blocks: group.filter(isBlock) });
    } else stages.push(single(first));
  }
  return stages;
}
