const NOMINAL = [16.7, 25, 50, 60, 400];
const TOLERANCE = 0.03;

/** Tells the line frequency of rows as they pass: the nominal one at which the most channels cross zero. */
export class LineFrequency {
  private readonly channels: { last: number; firstCrossing: number; lastCrossing: number; periods: number }[];
  private lastTime = 0;

  constructor(channels: number) {
    this.channels = Array.from({ length: channels }, () => ({
      last: NaN,
      firstCrossing: 0,
      lastCrossing: 0,
      periods: -1,
    }));
  }

  /** The row at `start` has the time, then each channel. */
  add(rows: Float64Array, start: number): void {
    const time = rows[start];
    for (let k = 0; k < this.channels.length; k++) {
      const channel = this.channels[k];
      const value = rows[start + 1 + k];
      if (channel.last < 0 && value >= 0) {
        channel.lastCrossing = time - ((time - this.lastTime) * value) / (value - channel.last);
        if (++channel.periods === 0) channel.firstCrossing = channel.lastCrossing;
      }
      channel.last = value;
    }
    this.lastTime = time;
  }

  get hertz(): number | undefined {
    const measured = this.channels.map(
      ({ firstCrossing, lastCrossing, periods }) => periods / (lastCrossing - firstCrossing),
    );
    const votes = NOMINAL.map((nominal) => measured.filter((each) => Math.abs(each / nominal - 1) < TOLERANCE).length);
    const most = Math.max(...votes);
    return most ? NOMINAL[votes.indexOf(most)] : undefined;
  }
}
