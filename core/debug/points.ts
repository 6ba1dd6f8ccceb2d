// The places at which a compiled program can pause, and how lines and instances lead to them.
import { type Place, placeOf, type Span } from "../language/source.ts";
import { bodiesOf } from "../language/walk.ts";
import type { Gate, PausePoint } from "../simulation/engine-types.ts";

export interface Point extends PausePoint {
  place: Place;
  /** The last line that is its own, and not that of a statement within it. */
  lastLine: number;
  gate: Gate;
}

export class Points {
  private readonly bySpan = new Map<Span, Point>();
  /** Set by each new point. Some instances are compiled only when the run reaches them. */
  grown = false;

  /** A new point is open, so that reaching it gives a chance to bind the breakpoints again. */
  add(added: PausePoint, gate: Gate): void {
    const known = this.bySpan.get(added.span);
    if (known) {
      // A procedure may be called from both INIT and EXEC.
      known.inInit &&= added.inInit;
      return;
    }
    const { span, statement, model, inInit, inProcedure } = added;
    const place = placeOf(span);
    const holdsPoints = statement && statement.kind !== "combine" && bodiesOf(statement).length > 0;
    const lastLine = place.range[holdsPoints ? "start" : "end"].line;
    const point = { gate, span, statement, model, inInit, inProcedure, place, lastLine };
    this.bySpan.set(span, point);
    this.grown = true;
  }

  at(span: Span): Point {
    return this.bySpan.get(span) as Point;
  }

  all(): Point[] {
    return [...this.bySpan.values()];
  }

  /** The first on any of the lines. One of EXEC goes before one of INIT, since a block may have both. */
  firstOn(file: string, lines: readonly number[]): Point | undefined {
    const covers = ({ place, lastLine }: Point): boolean =>
      place.file === file && lines.some((line) => line >= place.range.start.line && line <= lastLine);
    return this.all()
      .filter(covers)
      .sort((a, b) => Number(a.inInit) - Number(b.inInit) || a.span.start - b.span.start)[0];
  }

  /** The USE, in `model`, that calls the instance at `path`. */
  callerOf(model: string, path: string): Point | undefined {
    const key = /(\w+)(\[[^\]]*\])?$/.exec(path)?.[1].toLowerCase();
    return this.all().find(
      (point) => point.model === model && point.statement?.kind === "use" && point.statement.instance.key === key,
    );
  }
}

/** Tells whether an instance's path fits a breakpoint's pattern. With no pattern, all do. */
export function instanceFilter(pattern: string | undefined): ((path: string) => boolean) | undefined {
  const written = pattern?.replace(/\s/g, "");
  if (!written) return undefined;
  const names = written.split(".").map((name) => {
    const literal = name.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*");
    return name.includes("[") ? literal : `${literal}(?:\\[-?\\d+\\])?`;
  });
  const expression = new RegExp(`^${names.join("\\.")}$`, "i");
  return (path) => expression.test(path);
}
