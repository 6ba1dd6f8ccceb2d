import { type Point, segmentsOf } from "./geometry.ts";

/** The segments of some paths with each segment only once: a trunk drawn once for each branch would look darker. */
export function mergedRuns(paths: readonly (readonly Point[])[]): [Point, Point][] {
  const runs = paths.flatMap((path) =>
    segmentsOf(path).map(({ x, y, width, height }) => {
      return height === 0
        ? { level: 1, line: y, from: x, to: x + width }
        : { level: 0, line: x, from: y, to: y + height };
    }),
  );
  const merged: typeof runs = [];
  for (const run of runs.sort((a, b) => a.level - b.level || a.line - b.line || a.from - b.from)) {
    const last = merged.at(-1);
    if (last?.level === run.level && last.line === run.line && run.from <= last.to) last.to = Math.max(last.to, run.to);
    else merged.push(run);
  }
  return merged.map(({ level, line, from, to }) => {
    const at = (along: number): Point => (level ? { x: along, y: line } : { x: line, y: along });
    return [at(from), at(to)];
  });
}
