// What is written on a net, and where.
import { own, portKey } from "../../../core/diagram/document.ts";
import type { InstanceMap } from "../../../core/diagram/generated.ts";
import { textWidth } from "../../../core/diagram/shapes.ts";
import { advance, centreOf, distance, heading, type Point, spanning } from "../../../core/routing/geometry.ts";
import type { RoutedNet } from "../../../core/routing/routing-types.ts";
import { type Scene, shownName } from "../state/scene.ts";

export const WIRE_TEXT_SIZE = 10.5;

export interface NetAppearance {
  paths: RoutedNet["paths"];
  junctions: RoutedNet["junctions"];
  width: number;
  name?: string;
  /** The ids of its wires that are delayed by a step, a line each: text, so that looks compare cheaply. */
  delayed: string;
}

export function netAppearances(
  scene: Scene,
  instance: InstanceMap | undefined,
  wires = scene.diagram.wires,
): Map<string, NetAppearance> {
  const looks = new Map<string, NetAppearance>();
  for (const wire of wires) {
    const id = portKey(wire.from);
    const routed = scene.routing.nets.get(id);
    if (!routed) continue;
    const name = own(scene.blocks.get(wire.from.block)?.block.signals, wire.from.port);
    const look = looks.get(id) ?? {
      paths: routed.paths,
      junctions: routed.junctions,
      width: instance?.signals.get(id)?.width ?? 1,
      name: name && shownName(name),
      delayed: "",
    };
    if (wire.delay === "always" || instance?.delays.has(wire.id)) look.delayed += `${wire.id}\n`;
    looks.set(id, look);
  }
  return looks;
}

/** Where the stroke that counts an array's elements crosses the wire. */
export function widthMarkAt({ paths }: NetAppearance): Point {
  const [[start, next]] = paths.values();
  return advance(start, heading(start, next), Math.min(distance(start, next) / 2, 11));
}

/**
 * The left end of the segment of wire along which a text goes: the first level one that is long enough, else an
 * upright one, else the longest.
 */
export function textPlace({ paths, width }: NetAppearance, text: string): Point & { upright: boolean } {
  const length = textWidth(text, WIRE_TEXT_SIZE);
  const segments = [...paths.values()].flatMap((path) =>
    path.slice(1).map((end, index) => {
      const taken = index === 0 && width > 1 ? 20 : 5;
      const box = spanning(path[index], end);
      return { ...box, room: box.width - taken - 2, taken, leftwards: end.x < path[index].x };
    }),
  );
  const level = segments.find(({ room }) => room >= length);
  if (level) {
    const x = level.leftwards ? level.x + level.width - level.taken - length : level.x + level.taken;
    return { x, y: level.y, upright: false };
  }
  const upright = segments.find(({ height }) => height >= 40);
  if (upright) return { ...centreOf(upright), upright: true };
  const longest = segments.reduce((best, segment) => (segment.width > best.width ? segment : best));
  return { x: centreOf(longest).x - length / 2, y: longest.y, upright: false };
}

/** On the last segment that has room for it, as that is the least likely to be shared with other branches. */
export function delayMarkAt(path: readonly Point[]): Point {
  const end = path.findLastIndex((point, index) => index > 0 && distance(path[index - 1], point) >= 50);
  const [from, to] = end > 0 ? [path[end - 1], path[end]] : path.slice(-2);
  return advance(to, heading(to, from), Math.min(distance(from, to) / 2 + 3, 70));
}
