import { advance, heading, OUTWARD, type Point } from "../../../core/routing/geometry.ts";
import { mergedRuns } from "../../../core/routing/merged-runs.ts";
import type { PictureColours } from "./colours.ts";
import { delayMarkAt, type NetAppearance, textPlace, WIRE_TEXT_SIZE, widthMarkAt } from "./net-appearance.ts";

const ARROW_LENGTH = 8;

export function pathData(path: readonly Point[]): string {
  return `M${path.map(({ x, y }) => `${x} ${y}`).join("L")}`;
}

/** The line stops inside its arrowhead, whose tip it would blunt. */
function shortened(path: readonly Point[]): Point[] {
  const tip = path[path.length - 1];
  return path.with(-1, advance(tip, heading(tip, path[path.length - 2]), ARROW_LENGTH - 1));
}

export function arrowData(path: readonly Point[], bold = false): string {
  const tip = path[path.length - 1];
  const back = heading(tip, path[path.length - 2]);
  const base = advance(tip, back, ARROW_LENGTH);
  const half = bold ? 4.5 : 3.3;
  const [dx, dy] = [OUTWARD[back].y * half, OUTWARD[back].x * half];
  return `${pathData([tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }])}Z`;
}

function WidthMark({ look, colours }: { look: NetAppearance; colours: PictureColours }) {
  const { x, y } = widthMarkAt(look);
  return (
    <>
      <path d={`M${x - 3} ${y + 5}L${x + 3} ${y - 5}`} stroke={colours.wire} strokeWidth={1.1} />
      <text className="wire-width" x={x + 3} y={y - 7} fontSize={10} textAnchor="middle" fill={colours.faint}>
        {look.width}
      </text>
    </>
  );
}

function DelayMark({ wire, at, colours }: { wire: string; at: Point; colours: PictureColours }) {
  return (
    <g className="wire-delay" data-delay={wire} transform={`translate(${at.x} ${at.y})`}>
      <title>Delayed by one step. Drag it to another wire of the loop.</title>
      <rect x={-11} y={-8} width={22} height={16} rx={3} fill={colours.note} stroke={colours.delay} />
      <text x={-8} y={4} fontSize={11} fill={colours.delay}>
        z
        <tspan dy={-4} fontSize={7.5}>
          −1
        </tspan>
      </text>
    </g>
  );
}

export function NetPicture({ look, colours }: { look: NetAppearance; colours: PictureColours }) {
  const { paths, junctions, width, name, delayed } = look;
  const bold = width > 1;
  const wires = [...paths.values()];
  const radius = bold ? 4 : 3;
  const dots = junctions.map(
    ({ x, y }) =>
      `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`,
  );
  const namePlace = name ? textPlace(look, name) : undefined;
  return (
    <>
      <path
        className="wire-line"
        d={mergedRuns(wires.map(shortened)).map(pathData).join("")}
        fill="none"
        stroke={colours.wire}
        strokeWidth={bold ? 2.6 : 1.2}
        strokeLinecap="round"
      />
      <path
        className="wire-ends"
        d={[...wires.map((path) => arrowData(path, bold)), ...dots].join("")}
        fill={colours.wire}
      />
      {bold && <WidthMark look={look} colours={colours} />}
      {namePlace && (
        <text
          className="wire-name"
          x={namePlace.x + (namePlace.upright ? 5 : 0)}
          y={namePlace.y + (namePlace.upright ? -2 : -6)}
          fontSize={WIRE_TEXT_SIZE}
          fontStyle="italic"
          fill={colours.faint}
        >
          {name}
        </text>
      )}
      {delayed.split("\n").map((wire) => {
        const path = paths.get(wire);
        return path && <DelayMark key={wire} wire={wire} at={delayMarkAt(path)} colours={colours} />;
      })}
    </>
  );
}
