/** The runs of a sweep that have yet to start, among them those for which the machine had no room. */
export class RunQueue {
  private next: number;
  private readonly end: number;
  private readonly tried = new Set<number>();
  private readonly again: number[] = [];
  private readonly last: number[] = [];

  constructor(from: number, to: number) {
    this.next = from;
    this.end = to;
  }

  /** A run that found no room twice waits until it can have the machine to itself. */
  take(isAlone: boolean): number | undefined {
    const retried = this.again.shift() ?? (isAlone ? this.last.shift() : undefined);
    return retried ?? (this.next < this.end ? this.next++ : undefined);
  }

  /** Gives true the first time for each run: only that is a reason to do fewer runs at once. */
  putBack(run: number): boolean {
    const isFirst = !this.tried.has(run);
    this.tried.add(run);
    (isFirst ? this.again : this.last).push(run);
    return isFirst;
  }
}
