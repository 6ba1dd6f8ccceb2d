import type { Assembly } from "../assembly.ts";
import type { SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { Gapped } from "./single-port.ts";

/** current = multiplier·(v/reference)^exponent, from v/reference = `start` upward. */
export interface ArresterSegment {
  multiplier: number;
  exponent: number;
  start: number;
}

/** Type 92, zinc oxide. */
export interface Arrester extends SingleBranch {
  kind: "arrester";
  compensated: true;
  reference: number;
  segments: ArresterSegment[];
  gap?: { flashover: number; segments: ArresterSegment[] };
}

const NEAR_START = 0.01;

/**
 * Below the first segment, a line through the origin. Fitted segments seldom meet exactly, and no solution would lie
 * in the jump, so each takes over where it crosses the one before, if that is near its stated start.
 */
function joined(segments: ArresterSegment[]): ArresterSegment[] {
  const [{ multiplier, exponent, start }] = segments;
  const met = segments.map((segment, k) => {
    const before = segments[k - 1];
    const crossing = before && (before.multiplier / segment.multiplier) ** (1 / (segment.exponent - before.exponent));
    return Math.abs(crossing / segment.start - 1) < NEAR_START ? { ...segment, start: crossing } : segment;
  });
  return [{ multiplier: multiplier * start ** (exponent - 1), exponent: 1, start: 0 }, ...met];
}

class ZincOxide extends Gapped {
  private readonly reference: number;
  private readonly sealed: ArresterSegment[];
  private readonly flashed: ArresterSegment[];

  constructor(assembly: Assembly, { conductor, reference, segments, gap }: Arrester) {
    super(assembly, conductor, gap?.flashover ?? 0);
    this.reference = reference;
    this.sealed = joined(segments);
    this.flashed = joined(gap?.segments ?? segments);
  }

  evaluate(): void {
    const segments = this.arc ? this.flashed : this.sealed;
    const level = Math.abs(this.voltages[0]) / this.reference;
    let k = segments.length - 1;
    while (k > 0 && level < segments[k].start) k--;
    const { multiplier, exponent } = segments[k];
    const conductance = (k ? multiplier * level ** (exponent - 1) : multiplier) / this.reference;
    this.currents[0] = conductance * this.voltages[0];
    this.slopes[0] = conductance * exponent;
  }
}

export const ARRESTER_BRANCH: BranchKind<Arrester> = {
  kind: "arrester",
  add: (assembly, branch) => assembly.parts.push(new ZincOxide(assembly, branch)),
};
