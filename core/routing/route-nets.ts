// Routes a whole sheet. Nets are routed in a fixed order, each around those before it, so the result depends only on
// the drawing: a file reopens with the same wires. A net is routed again only if something changed where it looked.
import {
  advance,
  boundsOf,
  inflate,
  overlaps,
  PITCH,
  type Point,
  type Rectangle,
  samePath,
  samePoint,
  segmentsOf,
  spanning,
  touches,
} from "./geometry.ts";
import { mergedRuns } from "./merged-runs.ts";
import { routeNet } from "./net-router.ts";
import type { Branch, Net, Obstacle, RoutedNet, Routing, Run, Terminal } from "./routing-types.ts";
import { SpatialIndex } from "./spatial-index.ts";

/** Among more nets than this, wires step aside for a dragged block only when it is dropped. */
const MANY_NETS = 100;
/** How far from the wires that it routes a draft heeds anything. */
const DRAFT_MARGIN = 300;

const NOTHING: Routing = { obstacles: new Map(), nets: new Map() };

/** `previous` only saves work. A net whose paths are as before keeps its `paths` and `junctions` objects. */
export function routeNets(obstacles: readonly Obstacle[], nets: readonly Net[], previous = NOTHING): Routing {
  const obstaclesById = new Map(obstacles.map((obstacle) => [obstacle.id, obstacle]));
  const changes = new SpatialIndex<Rectangle>(movedObstacles(obstaclesById, previous.obstacles));
  const unchanged = unchangedNets(nets, previous);
  for (const [id, old] of previous.nets) {
    if (!unchanged.has(id)) for (const run of [...stubsOf(old.net), ...runsOf(old)]) changes.add(run);
  }
  for (const net of nets) if (!unchanged.has(net.id)) for (const stub of stubsOf(net)) changes.add(stub);

  const occupancy = { obstacles: new SpatialIndex(obstacles), runs: new SpatialIndex(nets.flatMap(stubsOf)) };
  const routed = new Map<string, RoutedNet>();
  for (const net of inRoutingOrder(nets)) {
    const old = unchanged.get(net.id);
    let result = old && changes.touching(old.examined).length === 0 ? old : routeNet(net, occupancy);
    if (old && samePaths(old, result)) result = result === old ? old : { ...old, examined: result.examined };
    else for (const run of [...(old ? runsOf(old) : []), ...runsOf(result)]) changes.add(run);
    for (const run of runsOf(result)) occupancy.runs.add(run);
    routed.set(net.id, result);
  }
  return { obstacles: obstaclesById, nets: routed };
}

/**
 * For the frames of a drag. A branch keeps its shape from `settled` if its ends have stayed or have all moved alike, and
 * no block now covers it; only the others are routed. The result is no starting point for `routeNets`.
 */
export function draftNets(obstacles: readonly Obstacle[], nets: readonly Net[], settled: Routing): Routing {
  const covering = new SpatialIndex(nets.length > MANY_NETS ? [] : obstacles.filter(({ soft }) => !soft));
  const isCovered = (run: Rectangle): boolean => covering.touching(run).some((one) => overlaps(one, run));
  const stands = (path: readonly Point[]): boolean => nets.length > MANY_NETS || !segmentsOf(path).some(isCovered);

  const routed = new Map<string, RoutedNet>();
  const pending: Net[] = [];
  for (const net of nets) {
    const old = settled.nets.get(net.id);
    const kept = old && carriedAlong(old, net);
    if (kept && [...kept.paths.values()].every(stands)) routed.set(net.id, kept);
    else pending.push(net);
  }
  const stubs = pending.flatMap(stubsOf);
  const nearby = inflate(boundsOf(stubs), DRAFT_MARGIN);
  const occupancy = {
    obstacles: new SpatialIndex(obstacles.filter((obstacle) => touches(obstacle, nearby))),
    runs: new SpatialIndex(stubs),
    acceptsFirstPath: true,
  };
  for (const kept of pending.length > 0 ? routed.values() : []) {
    if (!touches(kept.examined, nearby)) continue;
    for (const run of runsOf(kept)) if (touches(run, nearby)) occupancy.runs.add(run);
  }
  for (const net of inRoutingOrder(pending)) {
    const standing = unchangedPaths(settled.nets.get(net.id), net).filter(([, path]) => stands(path));
    const result = routeNet(net, occupancy, new Map(standing));
    for (const run of runsOf(result)) occupancy.runs.add(run);
    routed.set(net.id, result);
  }
  return { obstacles: NOTHING.obstacles, nets: routed };
}

function unchangedPaths(old: RoutedNet | undefined, net: Net): [string, readonly Point[]][] {
  if (!old || !sameTerminal(old.net.from, net.from)) return [];
  const before = new Map(old.net.branches.map((branch) => [branch.id, branch]));
  const same = new Set(net.branches.filter((branch) => sameBranch(branch, before.get(branch.id))).map(({ id }) => id));
  return [...old.paths].filter(([id]) => same.has(id));
}

/** The old paths, moved to where `net` is, if it differs from the old net by no more than its place. */
function carriedAlong(old: RoutedNet, net: Net): RoutedNet | undefined {
  const [right, down] = [net.from.x - old.net.from.x, net.from.y - old.net.from.y];
  if (right === 0 && down === 0) return sameNet(old.net, net) ? old : undefined;
  const shift = ({ x, y }: Point): Point => ({ x: x + right, y: y + down });
  const shiftPort = ({ x, y, side }: Terminal): Terminal => ({ x: x + right, y: y + down, side });
  const branches = old.net.branches.map(({ id, to, corners }) => ({
    id,
    to: shiftPort(to),
    corners: corners?.map(shift),
  }));
  if (!sameNet({ id: net.id, from: shiftPort(old.net.from), branches }, net)) return undefined;
  const paths = new Map([...old.paths].map(([id, path]) => [id, path.map(shift)]));
  return {
    net,
    paths,
    junctions: old.junctions.map(shift),
    examined: { ...old.examined, ...shift(old.examined) },
    shift: { x: right, y: down },
  };
}

/** Dragged nets first, as they will not give way; then the small ones, which have the fewest good paths. */
function inRoutingOrder(nets: readonly Net[]): Net[] {
  const isDragged = ({ branches }: Net): boolean => branches.some(({ corners }) => corners?.length);
  const keyed = nets.map((net) => ({ net, size: isDragged(net) ? -1 : sizeOf(net) }));
  return keyed.sort((a, b) => a.size - b.size || (a.net.id < b.net.id ? -1 : 1)).map(({ net }) => net);
}

function sizeOf({ from, branches }: Net): number {
  const { width, height } = boundsOf([from, ...branches.map(({ to }) => to)]);
  return width + height;
}

/** The first segment at each port, which is kept free for its net. */
function stubsOf({ id, from, branches }: Net): Run[] {
  const ports = [from, ...branches.map(({ to }) => to)];
  return ports.map((port) => ({ ...spanning(port, advance(port, port.side, PITCH)), net: id }));
}

const runsByPaths = new WeakMap<RoutedNet["paths"], Run[]>();

function runsOf({ net, paths }: RoutedNet): Run[] {
  let runs = runsByPaths.get(paths);
  if (!runs) {
    runs = mergedRuns([...paths.values()]).map(([from, to]) => ({ ...spanning(from, to), net: net.id }));
    runsByPaths.set(paths, runs);
  }
  return runs;
}

function* movedObstacles(now: Routing["obstacles"], before: Routing["obstacles"]): Iterable<Obstacle> {
  for (const [id, obstacle] of now) if (!sameArea(obstacle, before.get(id))) yield obstacle;
  for (const [id, obstacle] of before) if (!sameArea(obstacle, now.get(id))) yield obstacle;
}

function sameArea(a: Obstacle, b: Obstacle | undefined): boolean {
  return b !== undefined && samePoint(a, b) && a.width === b.width && a.height === b.height && a.soft === b.soft;
}

function unchangedNets(nets: readonly Net[], previous: Routing): Map<string, RoutedNet> {
  const unchanged = new Map<string, RoutedNet>();
  for (const net of nets) {
    const old = previous.nets.get(net.id);
    if (old && sameNet(old.net, net)) unchanged.set(net.id, old);
  }
  return unchanged;
}

function sameTerminal(a: Terminal, b: Terminal): boolean {
  return samePoint(a, b) && a.side === b.side;
}

function sameBranch(a: Branch, b: Branch | undefined): boolean {
  return a.id === b?.id && sameTerminal(a.to, b.to) && samePath(a.corners ?? [], b.corners ?? []);
}

function sameNet(a: Net, b: Net): boolean {
  return (
    sameTerminal(a.from, b.from) &&
    a.branches.length === b.branches.length &&
    a.branches.every((branch, index) => sameBranch(branch, b.branches[index]))
  );
}

function samePaths(a: RoutedNet, b: RoutedNet): boolean {
  return a === b || [...a.paths].every(([id, path]) => samePath(path, b.paths.get(id) ?? []));
}
