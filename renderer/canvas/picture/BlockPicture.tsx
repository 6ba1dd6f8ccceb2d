import type { SVGProps } from "react";
import type { BlockGeometry } from "../../../core/diagram/geometry.ts";
import type { Shape } from "../../../core/diagram/shapes.ts";
import { NAME_SIZE, nameBoxOf, shownName } from "../state/scene.ts";
import type { PictureColours } from "./colours.ts";

/** From the middle of a line of text to its baseline, in ems. Word processors ignore `dominant-baseline`. */
const BASELINE = 0.35;

function paint(style: Extract<Shape, { type: "path" }>["style"], colours: PictureColours): SVGProps<SVGPathElement> {
  switch (style) {
    case "body":
      return { className: "block-body", fill: colours.fill, stroke: colours.stroke, strokeWidth: 1.3 };
    case "missing":
      return { ...paint("body", colours), strokeDasharray: "4 3" };
    case "note":
      return { className: "block-body block-note", fill: colours.note, stroke: colours.delay, strokeOpacity: 0.35 };
    case "solid":
      return { className: "block-body block-solid", fill: colours.stroke };
    case "line":
      return { fill: "none", stroke: colours.stroke, strokeWidth: 1.2, strokeLinecap: "round" };
    case "faint":
      return { fill: "none", stroke: colours.stroke, strokeWidth: 0.8, strokeOpacity: 0.4 };
  }
}

/** A block's symbol and name, from its top left corner. */
export function BlockPicture({
  geometry,
  name = "",
  colours,
}: {
  geometry: BlockGeometry;
  name?: string;
  colours: PictureColours;
}) {
  const box = nameBoxOf(geometry, name);
  return (
    <>
      {geometry.shapes.map((shape, index) => {
        const key = `shape ${index}`;
        if (shape.type === "path") return <path key={key} d={shape.d} {...paint(shape.style, colours)} />;
        const { x, y, size, anchor, text } = shape;
        return (
          <text key={key} x={x} y={y + BASELINE * size} fontSize={size} textAnchor={anchor} fill={colours.text}>
            {text}
          </text>
        );
      })}
      {box && (
        <text
          className="block-name"
          x={box.x + box.width / 2}
          y={box.y + box.height / 2 + BASELINE * NAME_SIZE}
          fontSize={NAME_SIZE}
          textAnchor="middle"
          fill={colours.faint}
        >
          {shownName(name)}
        </text>
      )}
    </>
  );
}
