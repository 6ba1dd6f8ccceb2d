import { renderToStaticMarkup } from "react-dom/server";
import type { InstanceMap } from "../../../core/diagram/generated.ts";
import { type Scene, sceneBounds } from "../state/scene.ts";
import { BlockPicture } from "./BlockPicture.tsx";
import { PAPER_COLOURS } from "./colours.ts";
import { NetPicture } from "./NetPicture.tsx";
import { netAppearances } from "./net-appearance.ts";

/** Characters that XML cannot hold even when escaped. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The diagram as an SVG file, black on white whatever the theme. */
export function sceneSvg(scene: Scene, instance: InstanceMap | undefined): string {
  const { x, y, width, height } = sceneBounds(scene);
  const blocks = (notes: boolean) =>
    [...scene.blocks.values()]
      .filter(({ block }) => (block.kind === "note") === notes)
      .map(({ id, block, geometry }) => (
        <g key={id} transform={`translate(${block.x} ${block.y})`}>
          <BlockPicture geometry={geometry} name={block.name} colours={PAPER_COLOURS} />
        </g>
      ));
  const markup = renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`${x} ${y} ${width} ${height}`}
      fontFamily="Inter, Arial, Helvetica, sans-serif"
    >
      <title>{scene.diagram.name}</title>
      <rect x={x} y={y} width={width} height={height} fill={PAPER_COLOURS.paper} />
      {blocks(true)}
      {[...netAppearances(scene, instance)].map(([id, look]) => (
        <NetPicture key={id} look={look} colours={PAPER_COLOURS} />
      ))}
      {blocks(false)}
    </svg>,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup.replace(NOT_XML, "\ufffd")}\n`;
}
