// What a kind of branch is to the solver.

import type { Assembly } from "../assembly.ts";
import type { Branch } from "../circuit-types.ts";
import type { Switchgear } from "../switchgear.ts";

/** What a part may need besides the assembly. */
export interface BranchContext {
  switchgear: Switchgear;
  /** How many branches of its kind come before it. */
  index: number;
}

export interface BranchKind<Data extends Branch = Branch> {
  kind: Data["kind"];
  /** Enters the branch's ports, conductances and phasor model. One that keeps a state of its own adds a `Part`. */
  add(assembly: Assembly, branch: Data, context: BranchContext): void;
}
