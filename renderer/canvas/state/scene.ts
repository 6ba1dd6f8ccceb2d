// A diagram as it is drawn: where its blocks, names and wires lie.
import {
  type Block,
  byId,
  type Diagram,
  type Drawing,
  diagramOf,
  portKey,
  type Wire,
} from "../../../core/diagram/document.ts";
import { type BlockGeometry, blockGeometry } from "../../../core/diagram/geometry.ts";
import { type PlacedPort, textWidth } from "../../../core/diagram/shapes.ts";
import { boundsOf, inflate, nearestOnPath, type Point, type Rectangle } from "../../../core/routing/geometry.ts";
import { draftNets, routeNets } from "../../../core/routing/route-nets.ts";
import type { Branch, Net, Obstacle, Routing } from "../../../core/routing/routing-types.ts";

export interface PlacedBlock extends Obstacle {
  block: Block;
  geometry: BlockGeometry;
  /** Where its name is written, if it is. */
  nameBox?: Obstacle;
  ports: readonly ScenePort[];
}

/** A port, in the coordinates of the diagram. */
export interface ScenePort extends Omit<PlacedPort, "id" | "port"> {
  block: string;
  port: string;
  /** Its `portKey`. */
  key: string;
}

export interface Scene {
  drawing: Drawing;
  diagram: Diagram;
  blocks: ReadonlyMap<string, PlacedBlock>;
  /** A net's id is the `portKey` of its output, and a branch's that of its wire. */
  routing: Routing;
}

export const NAME_SIZE = 11;
const NAME_HEIGHT = 14;
const LONGEST_NAME = 32;

export function shownName(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}

/** From the block's top left corner. */
export function nameBoxOf({ width, height, nameSide, ports }: BlockGeometry, name: string): Rectangle | undefined {
  if (!nameSide || !name) return undefined;
  const size = { width: Math.ceil(textWidth(shownName(name), NAME_SIZE)), height: NAME_HEIGHT };
  const [x, y] = [(width - size.width) / 2, (height - NAME_HEIGHT) / 2];
  // With a port on every side, the name stands beside the wires that come from below.
  const lastBelow = ports.findLast(({ side }) => side === "bottom");
  const corners = {
    bottom: { x: lastBelow ? lastBelow.x + 8 : x, y: height + 3 },
    top: { x, y: -NAME_HEIGHT - 3 },
    right: { x: width + 5, y },
    left: { x: -size.width - 5, y },
  };
  return { ...corners[nameSide], ...size };
}

function movedTo(placed: PlacedBlock, block: Block): PlacedBlock {
  const { id, x, y } = block;
  const { width, height, soft, geometry, nameBox: box } = placed;
  const [right, down] = [x - placed.x, y - placed.y];
  const nameBox = box && { ...box, x: box.x + right, y: box.y + down };
  const ports = placed.ports.map((port) => ({ ...port, x: port.x + right, y: port.y + down }));
  return { id, x, y, width, height, soft, block, geometry, nameBox, ports };
}

export function placeBlock(drawing: Drawing, block: Block, before?: PlacedBlock): PlacedBlock {
  const geometry = blockGeometry(drawing, block);
  if (before?.block === block && before.geometry === geometry) return before;
  const { id, x, y } = block;
  if (before?.geometry === geometry) return movedTo(before, block);
  const box = nameBoxOf(geometry, block.name);
  const nameBox = box && {
    id: `${id} name`,
    x: x + box.x,
    y: y + box.y,
    width: box.width,
    height: box.height,
    soft: true,
  };
  const ports = geometry.ports.map((own) => {
    const key = portKey({ block: id, port: own.id });
    return { block: id, port: own.id, key, direction: own.direction, side: own.side, x: x + own.x, y: y + own.y };
  });
  const { width, height } = geometry;
  return { id, x, y, width, height, soft: block.kind === "note", block, geometry, nameBox, ports };
}

export function placedIn(drawing: Drawing, diagram: string, id: string): PlacedBlock {
  const block = byId(diagramOf(drawing, diagram).blocks, id);
  if (!block) throw new Error(`The diagram has no block ${id}.`);
  return placeBlock(drawing, block);
}

/** An output and an input, or two electrical terminals. */
export const canFace = (a: ScenePort, b: ScenePort): boolean =>
  a.direction === "none" || b.direction === "none" ? a.direction === b.direction : a.direction !== b.direction;

/** An electrical terminal serves for either direction. */
export function findPort(
  blocks: Scene["blocks"],
  address: Wire["from"],
  direction: ScenePort["direction"],
): ScenePort | undefined {
  return blocks
    .get(address.block)
    ?.ports.find((port) => port.port === address.port && (port.direction === direction || port.direction === "none"));
}

function assemble(drawing: Drawing, diagram: Diagram, before: Scene | undefined, route: typeof routeNets): Scene {
  const blocks = new Map<string, PlacedBlock>();
  const obstacles: Obstacle[] = [];
  for (const block of diagram.blocks) {
    const placed = placeBlock(drawing, block, before?.blocks.get(block.id));
    blocks.set(block.id, placed);
    obstacles.push(placed);
    if (placed.nameBox) obstacles.push(placed.nameBox);
  }
  const nets = new Map<string, Net & { branches: Branch[] }>();
  for (const wire of diagram.wires) {
    const [from, to] = [findPort(blocks, wire.from, "output"), findPort(blocks, wire.to, "input")];
    // A script that is being typed may lack a port for the moment.
    if (!from || !to) continue;
    const id = from.key;
    const net = nets.get(id) ?? { id, from, branches: [] };
    net.branches.push({ id: wire.id, to, corners: wire.points });
    nets.set(id, net);
  }
  return { drawing, diagram, blocks, routing: route(obstacles, [...nets.values()], before?.routing) };
}

/** `before` only saves work. */
export function buildScene(drawing: Drawing, diagram: Diagram, before?: Scene): Scene {
  return assemble(drawing, diagram, before, routeNets);
}

/** A frame of a gesture that began at `settled`. In a `coarse` one, wires cross the blocks in their way. */
export function draftScene(drawing: Drawing, diagram: Diagram, settled: Scene, coarse = false): Scene {
  const route: typeof routeNets = (obstacles, nets) => draftNets(coarse ? [] : obstacles, nets, settled.routing);
  return assemble(drawing, diagram, settled, route);
}

export function pathOf({ routing }: Scene, wire: Wire): readonly Point[] | undefined {
  return routing.nets.get(portKey(wire.from))?.paths.get(wire.id);
}

export interface WireHit {
  wire: Wire;
  path: readonly Point[];
  point: Point;
  segment: number;
  gap: number;
}

/** The wires within `reach` of a point, the nearest first. The branches of a trunk are all found. */
export function wiresNear(scene: Scene, point: Point, reach: number): WireHit[] {
  const hits: WireHit[] = [];
  for (const wire of scene.diagram.wires) {
    const path = pathOf(scene, wire);
    const nearest = path && nearestOnPath(path, point);
    if (nearest && nearest.gap <= reach) hits.push({ wire, path, ...nearest });
  }
  return hits.sort((a, b) => a.gap - b.gap);
}

/** The area that holds everything drawn, with room for the labels of wires. */
export function sceneBounds({ blocks, routing }: Scene): Rectangle {
  const boxes = [...blocks.values()].flatMap((placed) => [placed, placed.nameBox ?? placed]);
  const corners = [...routing.nets.values()].flatMap(({ paths }) => [...paths.values()].flat());
  return inflate(boundsOf([...boxes, ...corners]), 20);
}
