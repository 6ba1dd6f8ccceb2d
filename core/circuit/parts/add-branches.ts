// The kinds of branch that the solver knows.

import type { Assembly } from "../assembly.ts";
import type { Line } from "../circuit-types.ts";
import type { Switchgear } from "../switchgear.ts";
import { ARRESTER_BRANCH } from "./arrester.ts";
import type { BranchKind } from "./branch-kind.ts";
import { CONTROLLED_BRANCH } from "./controlled-resistor.ts";
import { COUPLED_BRANCH, WINDING_BRANCH } from "./coupled.ts";
import { HYSTERETIC_BRANCH } from "./hysteresis.ts";
import { addLine } from "./line.ts";
import { COMPONENT_BRANCH } from "./model-components.ts";
import { PIECEWISE_BRANCH } from "./piecewise-resistor.ts";
import { SATURABLE_BRANCH } from "./saturable-inductor.ts";
import { SEGMENTED_BRANCH } from "./segmented-resistor.ts";
import { SERIES_BRANCH } from "./series.ts";
import { TIMED_BRANCH } from "./timed-resistor.ts";

const LINE_BRANCH: BranchKind<Line> = { kind: "line", add: addLine };

const KINDS: readonly BranchKind[] = [
  SERIES_BRANCH,
  COUPLED_BRANCH,
  WINDING_BRANCH,
  LINE_BRANCH,
  SATURABLE_BRANCH,
  HYSTERETIC_BRANCH,
  SEGMENTED_BRANCH,
  TIMED_BRANCH,
  CONTROLLED_BRANCH,
  PIECEWISE_BRANCH,
  ARRESTER_BRANCH,
  COMPONENT_BRANCH,
];

export function addBranches(assembly: Assembly, switchgear: Switchgear): void {
  const byName = new Map(KINDS.map((definition) => [definition.kind, { definition, count: 0 }]));
  for (const branch of assembly.circuit.branches) {
    const known = byName.get(branch.kind);
    if (!known) throw new Error(`The solver has no kind of branch "${branch.kind}".`);
    known.definition.add(assembly, branch, { switchgear, index: known.count++ });
  }
}
