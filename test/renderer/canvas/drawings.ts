import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { addBlock } from "../../../core/diagram/edits/edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import { inflate, overlaps, segmentsOf } from "../../../core/routing/geometry.ts";
import { buildScene } from "../../../renderer/canvas/state/scene.ts";

/** Blocks are `[name, kind, x, y, more]`, and wires `"a.y b.u"`. A block's id is its name. */
export function drawingOf(blocks, wires = [], start = emptyDrawing()) {
  let drawing = start;
  for (const [name, kind, x, y, more] of blocks) {
    drawing = addBlock(drawing, ROOT, kind, { x, y }, { id: name, name, ...more }).drawing;
  }
  for (const wire of wires) {
    const [from, to] = wire.split(" ").map((end) => ({ block: end.split(".")[0], port: end.split(".")[1] }));
    drawing = connect(drawing, ROOT, from, to);
  }
  return drawing;
}

export const sceneOf = (drawing) => buildScene(drawing, diagramOf(drawing));

/** What an engineer would find wrong in a scene: things on top of each other. */
export function blemishesOf({ blocks, routing }) {
  const areas = [...routing.obstacles.values()];
  const runs = [...routing.nets].flatMap(([id, { paths }]) =>
    [...paths.values()].flatMap(segmentsOf).map((segment) => ({ ...segment, id })),
  );
  const named = (id) => id.replace(/^[^ .]+/, (block) => blocks.get(block).block.name);
  const clashes = (some, others, clash, words) =>
    some.flatMap((one) =>
      others
        .filter((other) => one.id !== other.id && clash(one, other))
        .map(({ id }) => `${named(one.id)} ${words} ${named(id)}`),
    );
  const alongside = (a, b) => (a.width === 0) === (b.width === 0) && overlaps(inflate(a, 0.5), b);
  return [
    ...new Set([
      ...clashes(areas, areas, overlaps, "covers"),
      ...clashes(runs, areas, overlaps, "runs through"),
      ...clashes(runs, runs, alongside, "runs along"),
    ]),
  ];
}
