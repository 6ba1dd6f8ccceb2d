import { OWN } from "./header.ts";

/** What a call of an instance with its own clock has to run. */
export const RUN = { nothing: 0, first: 1, next: 2 } as const;

/** Lets USE ... ITERATE repeat a step: each instance goes back to where it stood before it. */
export class Undo {
  private readonly saved = new Map<number, { restore(): void; run: number }>();

  /** `copy` copies an instance with all that lies inside it, and its result puts the copy back. */
  constructor(
    private readonly memory: { heap: Float64Array },
    private readonly inputs: readonly { offset: number; length: number }[],
    private readonly copy: (base: number) => () => void,
  ) {}

  readonly save = (base: number, run: number): void => {
    this.saved.set(base, { restore: this.copy(base), run });
  };

  /** What the caller has just stored stays. Gives what has to run again. */
  readonly restore = (base: number): number => {
    const { heap } = this.memory;
    const saved = this.saved.get(base);
    const given = [{ offset: OWN.minStep, length: OWN.olderSteps - OWN.minStep }, ...this.inputs];
    const values = given.map(({ offset, length }) => heap.slice(base + offset, base + offset + length));
    saved?.restore();
    for (const [k, { offset }] of given.entries()) heap.set(values[k], base + offset);
    return saved?.run ?? RUN.nothing;
  };
}
