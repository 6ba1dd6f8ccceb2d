import { memo, useMemo } from "react";
import type { InstanceMap } from "../../core/diagram/generated.ts";
import { textWidth } from "../../core/diagram/shapes.ts";
import { SCREEN_COLOURS } from "./picture/colours.ts";
import { NetPicture, pathData } from "./picture/NetPicture.tsx";
import { type NetAppearance, netAppearances, textPlace, WIRE_TEXT_SIZE } from "./picture/net-appearance.ts";
import type { CanvasProps } from "./state/canvas-types.ts";
import type { Scene } from "./state/scene.ts";

const MOST_ELEMENTS = 3;

function valueLines(values: readonly number[] | undefined): string[] | undefined {
  const shown = (value: number): string => {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(4));
    return size >= 1e5 || (size > 0 && size < 1e-3) ? rounded.toExponential().replace("e+", "e") : String(rounded);
  };
  return values?.slice(0, MOST_ELEMENTS + 1).map((value, at) => (at < MOST_ELEMENTS ? shown(value) : "…"));
}

/** An array's values stand one below another, since side by side they would cover the blocks. */
function Value({ look, lines }: { look: NetAppearance; lines: string[] }) {
  const longest = lines.reduce((best, line) => (line.length > best.length ? line : best), "");
  const { x, y, upright } = textPlace(look, longest);
  return (
    <g className="wire-value" transform={`translate(${x + (upright ? 5 : 0)} ${y + 4})`}>
      <rect x={-2} width={textWidth(longest, WIRE_TEXT_SIZE) + 4} height={2 + 12 * lines.length} rx={3} />
      {[...lines.keys()].map((at) => (
        <text key={at} y={11 + 12 * at} fontSize={WIRE_TEXT_SIZE}>
          {lines[at]}
        </text>
      ))}
    </g>
  );
}

export const Net = memo(function Net({ id, ...look }: NetAppearance & { id: string }) {
  return (
    <g className="net" data-net={id}>
      {[...look.paths].map(([wire, path]) => (
        <path key={wire} className="wire-hit" data-wire={wire} d={pathData(path)} />
      ))}
      <NetPicture look={look} colours={SCREEN_COLOURS} />
    </g>
  );
});

interface WireLayerProps extends Pick<CanvasProps, "wireValues"> {
  scene: Scene;
  instance: InstanceMap | undefined;
  /** Nets that are drawn elsewhere for now. */
  lifted: ReadonlySet<string> | undefined;
}

/** All wires in one picture. They are not React Flow's edges, as branches share trunks, dots and labels. */
export const WireLayer = memo(function WireLayer({ scene, instance, lifted, wireValues }: WireLayerProps) {
  const all = useMemo(() => [...netAppearances(scene, instance)], [scene, instance]);
  const looks = useMemo(() => all.filter(([id]) => !lifted?.has(id)), [all, lifted]);
  const nets = useMemo(() => looks.map(([id, look]) => <Net key={id} id={id} {...look} />), [looks]);
  return (
    <>
      <svg className="diagram-layer wires" aria-hidden>
        {nets}
      </svg>
      {wireValues && (
        <svg className="diagram-layer" aria-hidden>
          {looks.map(([id, look]) => {
            const signal = instance?.signals.get(id);
            const lines = signal && valueLines(wireValues(signal));
            return lines?.length ? <Value key={id} look={look} lines={lines} /> : null;
          })}
        </svg>
      )}
    </>
  );
});
