// Puts the steps of one MODEL in order. Submodels in a loop are written out, and wires delayed, until all is solvable.

import { needsOwnModel } from "../document.ts";
import { type Group, groupsOf, isEnough, isLinear, isSolvable, wiresOf, wiresToDelay } from "./loops.ts";
import type { Definition, Step } from "./model-types.ts";
import type { Netlist } from "./netlist.ts";
import { blockKey, type ModelContext, Placement, type Plan } from "./placement.ts";
import { byElement, stepsOf } from "./steps.ts";
import type { Widths } from "./widths.ts";

export interface Schedule {
  placement: Placement;
  groups: Group[];
}

/** Submodels within submodels multiply. Past this many steps, one in a loop stays a model and the loop gets a delay. */
const MOST_WRITTEN_OUT = 50_000;
/** Writing a submodel out costs about as much as this many steps. */
const SUBMODEL_COST = 8;
/** In a larger loop, every wire is offered for its delay without trying each. */
const MOST_TRIED = 100;

function canWriteOut({ definition }: Step): boolean {
  return definition?.drawn !== undefined && !needsOwnModel(definition.drawn.scope.netlist.diagram);
}

/** The wires that should read the step before, but whose signal is assigned before they are read. */
function lateReads(groups: Group[]): string[] {
  const assigned = new Map<string, number>();
  groups.forEach(({ steps }, index) => {
    for (const { targets } of steps) for (const target of targets) assigned.set(target, index);
  });
  return groups.flatMap(({ steps, edges }, index) =>
    steps.flatMap(({ reads }) =>
      reads.flatMap(({ element, source }) => {
        const at = assigned.get(element) ?? -1;
        return source.early && (at < index || (at === index && edges.length > 0)) ? [source.early.key] : [];
      }),
    ),
  );
}

/** A COMBINE takes a step at the start, so its operands need a past, and an iterated one a first guess as well. */
function giveHistories({ storage }: Placement, group: Group): void {
  for (const placed of new Set(group.steps.map((step) => step.placed))) {
    for (const [, element, value] of byElement(placed, placed.behaviour.rest)) storage.historyIfNone(element, value);
  }
  for (const { action } of group.steps) {
    if (action.form === "transfer") for (const end of [action.operand, action.target]) storage.historyIfNone(end, "0");
  }
  if (isLinear(group)) return;
  for (const { action, targets } of group.steps) {
    storage.historyIfNone(targets[0], (action.form === "integral" && action.initial) || "0");
  }
}

/**
 * Outside a loop a transfer function is not solved at the start. If its input then jumps from a history that another block
 * gave it, s² in the numerator turns that jump into a huge swing. Only another such function is sure not to jump.
 */
function blocksWithInputJump({ storage }: Placement, groups: Group[]): string[] {
  const free = groups.flatMap(({ steps: [{ action, placed }], edges }) =>
    edges.length === 0 && action.form === "transfer" ? [{ action, placed }] : [],
  );
  const smooth = new Set(free.map(({ action }) => action.target));
  return free.flatMap(({ action: { keyword, numerator, operand }, placed }) => {
    const sharp = keyword.endsWith("laplace") && numerator.slice(2).some((value) => Number(value) !== 0);
    return sharp && storage.histories.has(operand) && !smooth.has(operand)
      ? blockKey(placed.scope, placed.part.block.id)
      : [];
  });
}

export function schedule(
  netlist: Netlist,
  widths: Widths,
  context: ModelContext & { writtenModel(name: string, text: string): Definition },
): Schedule {
  const plan: Plan = { inlined: new Set(), delayed: new Set(), copied: new Set() };
  const causes = new Map<string, { group: Group; alone: boolean }>();
  let tooLarge = false;
  for (;;) {
    const placement = new Placement(netlist, widths, context, plan);
    const steps = stepsOf(placement, context.writtenModel, plan.copied);
    const groups = groupsOf(steps);
    const planned = plan.inlined.size + plan.delayed.size;
    let size = steps.length + SUBMODEL_COST * plan.inlined.size;
    const fits = ({ definition }: Step): boolean => {
      size += SUBMODEL_COST + (definition?.drawn?.size ?? 0);
      tooLarge ||= size >= MOST_WRITTEN_OUT;
      return !tooLarge;
    };
    for (const group of groups.filter((candidate) => !isSolvable(candidate))) {
      const submodels = group.steps.filter(canWriteOut).filter(fits);
      for (const { placed } of submodels) plan.inlined.add(blockKey(placed.scope, placed.part.block.id));
      const keys = submodels.length > 0 ? new Set<string>() : wiresToDelay(group);
      for (const key of keys) {
        plan.delayed.add(key);
        causes.set(key, { group, alone: keys.size === 1 });
      }
    }
    const settled = (): boolean => plan.inlined.size + plan.delayed.size === planned;
    if (settled()) for (const key of lateReads(groups)) plan.delayed.add(key);
    if (!settled()) continue;

    for (const group of groups) if (group.edges.length > 0) giveHistories(placement, group);
    const withInputJump = blocksWithInputJump(placement, groups).filter((key) => !plan.copied.has(key));
    for (const key of withInputJump) plan.copied.add(key);
    if (withInputJump.length > 0) continue;
    if (tooLarge) {
      const message = `Solving its loops through submodels passes the limit of ${MOST_WRITTEN_OUT} statements, with ${SUBMODEL_COST} more counted for each submodel, so they have a delay.`;
      placement.root.findings.push({ code: "loop-too-large", message, warning: true });
    }
    for (const { place } of placement.delays) {
      const cause = causes.get(place.key);
      const tries = cause?.alone && cause.group.steps.length <= MOST_TRIED;
      const loop =
        cause && (cause.alone || cause.group.steps.length <= MOST_TRIED) ? wiresOf(cause.group).values() : [];
      const others = [...loop].filter(({ wire, key }) => key === blockKey(place.scope, wire.id) && key !== place.key);
      const places = others.filter(({ key }) => !tries || isEnough(cause.group, new Set([key])));
      place.scope.delays.set(
        place.wire.id,
        places.map(({ wire }) => wire.id),
      );
    }
    return { placement, groups };
  }
}
