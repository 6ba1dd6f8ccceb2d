// Routes one net as a tree: the first branch leaves the output, and each later one leaves the branches so far.
import { buildCostGrid, type CostGrid, IN_BLOCK, linesWithin, OVER_WIRE } from "./cost-grid.ts";
import { followPorts } from "./dragged-path.ts";
import {
  advance,
  boundsOf,
  centreOf,
  distance,
  heading,
  inflate,
  OUTWARD,
  opposite,
  overlaps,
  PITCH,
  type Point,
  type Rectangle,
  samePoint,
  simplify,
  snapPoint,
  spanning,
  touches,
} from "./geometry.ts";
import { findJunctions } from "./junctions.ts";
import type { Branch, Net, Obstacle, RoutedNet, Run, Terminal } from "./routing-types.ts";
import { type DirectedPoint, search } from "./search.ts";
import type { SpatialIndex } from "./spatial-index.ts";
import { Tree, type TreeSegment } from "./tree.ts";

/** What is on the sheet already. */
export interface Occupancy {
  obstacles: SpatialIndex<Obstacle>;
  runs: SpatialIndex<Run>;
  /** Takes the first path found, clean or not. */
  acceptsFirstPath?: boolean;
}

/** A place from which a branch may leave, and the way there: the first `count` points of `lead`. */
interface Start extends DirectedPoint {
  lead: readonly Point[];
  count: number;
}

/** How far beyond its ends a wire looks for a way. It looks further only to be rid of these marks. */
const WINDOWS = [
  { margin: 80, faults: IN_BLOCK | OVER_WIRE },
  { margin: 280, faults: IN_BLOCK },
  { margin: 1000, faults: 0 },
];

/** The branches in `given` keep those paths. */
export function routeNet(net: Net, occupancy: Occupancy, given: RoutedNet["paths"] = new Map()): RoutedNet {
  return new NetRouter(net, occupancy).route(given);
}

class NetRouter {
  private readonly net: Net;
  private readonly occupancy: Occupancy;
  private readonly tree = new Tree();
  private examined: Rectangle;

  constructor(net: Net, occupancy: Occupancy) {
    this.net = net;
    this.occupancy = occupancy;
    this.examined = spanning(net.from, net.from);
  }

  route(given: RoutedNet["paths"]): RoutedNet {
    const { net, tree } = this;
    const paths = new Map(given);
    // Dragged and straight branches make the trunk; the others join it, the nearest first.
    const rank = ({ corners, to }: Branch): number => (corners?.length ? 0 : faces(net.from, to) ? 1 : 2);
    const order = net.branches.toSorted(
      (a, b) => rank(a) - rank(b) || distance(net.from, a.to) - distance(net.from, b.to) || (a.id < b.id ? -1 : 1),
    );
    for (const path of given.values()) tree.add(path);
    for (const { id, to, corners } of order.filter((branch) => !given.has(branch.id))) {
      const path = (corners?.length ? this.throughCorners(corners, to) : undefined) ?? this.freely(to);
      paths.set(id, path);
      tree.add(path);
    }
    return { net, paths, junctions: findJunctions([...paths.values()]), examined: this.examined };
  }

  private freely(to: Terminal): Point[] {
    const { from } = this.net;
    if (faces(from, to) && this.isClear(from, to)) return simplify([from, to]);
    return simplify([...this.connect(this.firstStart(), approach(to), this.tree), to]);
  }

  /** Keeps each of the user's segments that is clear of blocks, and finds a way between the rest. */
  private throughCorners(corners: readonly Point[], to: Terminal): Point[] | undefined {
    const { from } = this.net;
    const usable = followPorts(from, corners, to).filter(
      (corner, index) =>
        !this.isBlocked(spanning(corner, corner), 1) &&
        (index > 0 || isAhead(from, corner)) &&
        (index < corners.length - 1 || isAhead(to, corner)),
    );
    if (usable.length === 0) return undefined;
    let start = this.firstStart();
    let path: Point[] = [];
    for (const goal of [...usable, approach(to)]) {
      const straight = (start.x === goal.x || start.y === goal.y) && !this.isBlocked(spanning(start, goal), 1);
      path = simplify(straight ? [...start.lead, start, goal] : this.connect(start, goal));
      start = { x: goal.x, y: goal.y, lead: path, count: path.length };
    }
    path = simplify([...path, to]);
    const meetsPorts = path.length > 1 && isAhead(from, path[1]) && isAhead(to, path[path.length - 2]);
    return meetsPorts ? path : undefined;
  }

  private firstStart(): Start {
    const { from } = this.net;
    return { ...advance(from, from.side, PITCH), travel: from.side, lead: [from], count: 1 };
  }

  /** The whole path to `goal`, by way of `start` or of any part of `tree`. */
  private connect(start: Start, goal: DirectedPoint, tree?: Tree): Point[] {
    const anchor = tree?.nearest(goal, start) ?? start;
    const span = spanning(anchor, goal);
    const centre = this.bendingPoint(anchor, goal);
    const settles =
      this.occupancy.acceptsFirstPath || [anchor, goal].some((end) => this.isBlocked(spanning(end, end), 1));
    let path = [...start.lead, start, { x: start.x, y: goal.y }, goal];
    for (const { margin, faults } of WINDOWS) {
      const window = inflate(span, margin);
      const { obstacles, runs } = this.look(inflate(window, 2 * PITCH));
      const segments = tree?.within(window) ?? [];
      const ends = segments.flatMap(({ lead, count }) => [lead[count - 1], lead[count]]);
      const grid = buildCostGrid(window, obstacles, runs, [start, goal, anchor, centre, ...ends]);
      if (!grid) break;
      const starts = startsAlong(segments, grid);
      if (touches(window, spanning(start, start))) starts.push(start);
      const found = search(grid, starts, goal, centre);
      if (found) path = [...found.start.lead.slice(0, found.start.count), ...found.path];
      if (found && (!(found.marks & faults) || settles)) break;
    }
    return path;
  }

  /**
   * Where a Z had best bend: half way, unless that leaves too few tracks for the other ports of its blocks. Those
   * on the side towards which it runs must bend nearer to their block, or they would cross it.
   */
  private bendingPoint(from: Point, to: Point): Point {
    const centre = snapPoint(centreOf(spanning(from, to)));
    const tracks = (end: Point, other: Point): number => {
      const behind = advance(end, other.x > end.x ? "left" : "right", PITCH);
      const block = boundsOf([end, ...this.look(spanning(behind, behind)).obstacles]);
      const beside = spanning(end, { x: end.x, y: other.y > end.y ? block.y + block.height : block.y });
      return new Set(
        this.look(beside)
          .runs.filter(({ height }) => height === 0)
          .map(({ net }) => net),
      ).size;
    };
    if (to.x - from.x < 2 * PITCH) return centre;
    const earliest = Math.min(from.x + PITCH * (tracks(from, to) + 1), to.x - PITCH);
    const latest = Math.max(to.x - PITCH * (tracks(to, from) + 1), from.x + PITCH);
    return earliest > latest ? centre : { x: Math.max(earliest, Math.min(centre.x, latest)), y: centre.y };
  }

  private look(area: Rectangle): { obstacles: Obstacle[]; runs: Run[] } {
    this.examined = boundsOf([this.examined, area]);
    return {
      obstacles: this.occupancy.obstacles.touching(area),
      runs: this.occupancy.runs.touching(area).filter((run) => run.net !== this.net.id),
    };
  }

  private isBlocked(area: Rectangle, margin: number): boolean {
    const near = inflate(area, margin);
    return this.look(near).obstacles.some((obstacle) => !obstacle.soft && overlaps(obstacle, near));
  }

  /** Whether the straight line between two facing ports meets nothing but wires that cross it. */
  private isClear(from: Terminal, to: Terminal): boolean {
    const line = spanning(advance(from, from.side, 1), advance(to, to.side, 1));
    const { obstacles, runs } = this.look(line);
    return obstacles.length === 0 && runs.every((run) => (run.width === 0) !== (line.width === 0));
  }
}

/** Whether `point` lies on the line that leaves the port. */
function isAhead(port: Terminal, point: Point): boolean {
  const { x, y } = OUTWARD[port.side];
  return Math.sign(point.x - port.x) === x && Math.sign(point.y - port.y) === y;
}

function faces(from: Terminal, to: Terminal): boolean {
  return isAhead(from, to) && isAhead(to, from);
}

function approach(to: Terminal): DirectedPoint {
  return { ...advance(to, to.side, PITCH), travel: opposite(to.side) };
}

/** The nodes on the segments that are clear of their ports and of other nets. */
function startsAlong(segments: readonly TreeSegment[], { xs, ys, taken }: CostGrid): Start[] {
  const starts = new Map<number, Start>();
  for (const { x, y, width, height, lead, count } of segments) {
    const travel = heading(lead[count - 1], lead[count]);
    const [left, right] = linesWithin(xs, x, width);
    const [top, bottom] = linesWithin(ys, y, height);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const node = row * xs.length + column;
        if (taken[node] || starts.has(node)) continue;
        const start = { x: xs[column], y: ys[row], travel, lead, count };
        // A dot just before an input would hide the arrowhead.
        if (samePoint(start, lead[0]) || distance(start, lead[lead.length - 1]) < 2 * PITCH) continue;
        starts.set(node, start);
      }
    }
  }
  return [...starts.values()];
}
