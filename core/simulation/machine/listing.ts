import type { Environment } from "../engine-types.ts";
import { formatWritten } from "../runtime/number-format.ts";

/** Puts together the lines of `write`, `write1` and `write2`. */
export class Listing {
  /** The line being written, or the last one. */
  line = "";

  constructor(private readonly environment: Environment) {}

  readonly begin = (): void => {
    this.line = "";
  };

  text(text: string): void {
    this.line += text;
  }

  readonly number = (value: number): void => this.text(formatWritten(value));

  readonly end = (channel: number): void => this.environment.write?.(channel as 0 | 1 | 2, this.line.trimEnd());
}
