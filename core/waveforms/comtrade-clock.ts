import type { Configuration } from "./comtrade-configuration.ts";
import { type Reading, warn } from "./reading.ts";

/**
 * Gives the time of each row of a COMTRADE record in turn. With sample rates, it follows from the row's sample number,
 * so a recorder that dropped samples shifts no later ones. The time stamps settle what the numbers leave in doubt.
 * A number or a stamp that a row lacks is NaN.
 */
export class ComtradeClock {
  /** The last row's place among the samples, from 1. */
  sample = 0;
  private readonly reading: Reading;
  private readonly configuration: Configuration;
  /** For each rate, the last sample before it and that sample's time. */
  private readonly starts = [{ sample: 1, time: 0 }];
  private rate = 0;
  private rows = 0;
  private number = NaN;
  private stamp = NaN;
  private time = 0;
  private stampsAgreed = false;
  private gaps?: { first: number; count: number; line?: number };
  private doubt?: { message: string; line?: number };

  constructor(configuration: Configuration, reading: Reading) {
    this.reading = reading;
    this.configuration = configuration;
    for (const { perSecond, last } of configuration.rates) {
      const { sample, time } = this.starts[this.starts.length - 1];
      const end = Math.max(last, sample);
      this.starts.push({ sample: end, time: time + (end - sample) / perSecond });
    }
  }

  /** The sample that a next row would be, going by its number. */
  sampleOf(number: number): number {
    const step = number - this.number;
    return this.sample + (Number.isInteger(step) && step > 0 ? step : 1);
  }

  /** Whether a next row's number and stamp tell the same story. */
  confirms(number: number, stamp: number): boolean {
    if (!(number > this.number)) return false;
    if (this.configuration.rates.length === 0) return stamp > this.stamp && number <= this.configuration.samples;
    return this.agrees(this.sampleOf(number), stamp);
  }

  next(number: number, stamp: number, line?: number): number {
    const hasRates = this.configuration.rates.length > 0;
    const sample = !hasRates
      ? this.sampleOf(number)
      : this.rows
        ? this.place(number, stamp, line)
        : this.begin(number, stamp);
    if (hasRates && sample > this.sample + 1) {
      this.gaps ??= { first: this.sample + 1, count: 0, line };
      this.gaps.count += sample - this.sample - 1;
    }
    this.time = hasRates ? this.timeOf(sample) : this.secondsOf(stamp);
    this.sample = sample;
    this.number = number;
    this.stamp = stamp;
    this.rows++;
    return this.time;
  }

  /** Warns of gaps and doubts. */
  finish(): void {
    const { reading, gaps, doubt } = this;
    if (doubt) warn(reading, "waveform-time", doubt.message, doubt.line);
    if (!gaps) return;
    const missing =
      gaps.count > 1
        ? `${gaps.count} samples are missing, from sample ${gaps.first} on`
        : `Sample ${gaps.first} is missing`;
    warn(reading, "waveform-gap", `${missing}. The others keep their times.`, gaps.line);
  }

  /** Recorders count from 1, from 0, or on from their last record. Only its stamp can show that a record starts late. */
  private begin(number: number, stamp: number): number {
    const isLate = Number.isInteger(number) && number > 1 && stamp > 0;
    return isLate && this.isNear(this.secondsOf(stamp), this.timeOf(number), number) ? number : 1;
  }

  private place(number: number, stamp: number, line?: number): number {
    const following = this.sample + 1;
    const byNumber = this.sampleOf(number);
    const step = number - this.number;
    // A row that is out of order by both its number and its stamp gets its true time, which the caller refuses.
    if (step < 0 && stamp < this.stamp) return this.sample + step;
    if (step === 0 && stamp === this.stamp && this.stampsAgreed) return this.sample;

    const agreedBefore = this.stampsAgreed;
    this.stampsAgreed = this.agrees(byNumber, stamp);
    if (((step === 1 && agreedBefore) || Number.isNaN(step)) && !this.stampsAgreed && stamp > this.stamp) {
      this.doubtRow("has a time stamp that does not fit the sample rate. The times follow the rate.", line);
    } else if (step <= 0 && !this.stampsAgreed) {
      this.doubtRow(`has the sample number ${number}, after ${this.number}. It was taken as the next sample.`, line);
    } else if (step > 1 && !this.stampsAgreed && this.agrees(following, stamp)) {
      this.doubtRow(
        `has the sample number ${number}, but the time stamp of sample ${following}, which it was taken as.`,
        line,
      );
      return following;
    }
    return byNumber;
  }

  private doubtRow(fault: string, line?: number): void {
    this.doubt ??= { message: `Row ${this.rows + 1} ${fault}`, line };
  }

  private agrees(sample: number, stamp: number): boolean {
    return (
      stamp > this.stamp && this.isNear(this.secondsOf(stamp - this.stamp), this.timeOf(sample) - this.time, sample)
    );
  }

  /** Within half a period, or within a stamp's own rounding. */
  private isNear(seconds: number, other: number, sample: number): boolean {
    const period = 1 / this.configuration.rates[this.rateOf(sample)].perSecond;
    return Math.abs(seconds - other) < Math.max(period / 2, this.secondsOf(1));
  }

  private secondsOf(stamp: number): number {
    return (stamp * this.configuration.stampUnit) / 1e6;
  }

  private timeOf(sample: number): number {
    const rate = this.rateOf(sample);
    const start = this.starts[rate];
    return start.time + (sample - start.sample) / this.configuration.rates[rate].perSecond;
  }

  private rateOf(sample: number): number {
    const { rates } = this.configuration;
    while (this.rate > 0 && sample <= rates[this.rate - 1].last) this.rate--;
    while (this.rate < rates.length - 1 && sample > rates[this.rate].last) this.rate++;
    return this.rate;
  }
}
