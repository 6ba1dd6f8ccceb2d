import { boundsOf, distance, inflate, type Point, type Rectangle, segmentsOf, spanning } from "./geometry.ts";
import { SpatialIndex } from "./spatial-index.ts";

/** A segment of a net, and the way to it from the output: the first `count` points of `lead`. */
export interface TreeSegment extends Rectangle {
  lead: readonly Point[];
  count: number;
}

/** The branches of a net so far. A trunk is held once, however many branches run along it. */
export class Tree {
  private readonly segments = new SpatialIndex<TreeSegment>();
  private empty = true;

  add(lead: readonly Point[]): void {
    segmentsOf(lead).forEach((segment, index) => {
      const end = spanning(lead[index + 1], lead[index + 1]);
      const holds = (existing: TreeSegment): boolean => {
        const both = boundsOf([existing, segment]);
        return both.width === existing.width && both.height === existing.height;
      };
      if (!this.segments.touching(end).some(holds)) this.segments.add({ ...segment, lead, count: index + 1 });
      this.empty = false;
    });
  }

  within(area: Rectangle): TreeSegment[] {
    return this.segments.touching(area);
  }

  /** The point of the tree nearest to `target`, unless `fallback` is nearer. */
  nearest(target: Point, fallback: Point): Point {
    let best = fallback;
    for (let reach = 100; !this.empty; reach *= 4) {
      for (const { x, y, width, height } of this.within(inflate(spanning(target, target), reach))) {
        const point = { x: Math.min(Math.max(target.x, x), x + width), y: Math.min(Math.max(target.y, y), y + height) };
        if (distance(point, target) < distance(best, target)) best = point;
      }
      if (!(distance(best, target) > reach)) break;
    }
    return best;
  }
}
