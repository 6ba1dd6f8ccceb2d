import { memo } from "react";
import type { BlockGeometry } from "../../../core/diagram/geometry.ts";
import { BlockPicture } from "./BlockPicture.tsx";
import { SCREEN_COLOURS } from "./colours.ts";

interface BlockIconProps {
  geometry: BlockGeometry;
  width: number;
  height: number;
}

/** A block's own symbol, scaled down to fit. */
export const BlockIcon = memo(function BlockIcon({ geometry, width, height }: BlockIconProps) {
  const scale = Math.min(1, (width - 2) / geometry.width, (height - 2) / geometry.height);
  const [x, y] = [(width - scale * geometry.width) / 2, (height - scale * geometry.height) / 2];
  return (
    <svg className="block-icon" width={width} height={height} aria-hidden>
      <g transform={`translate(${x} ${y}) scale(${scale})`}>
        <BlockPicture geometry={geometry} colours={SCREEN_COLOURS} />
      </g>
    </svg>
  );
});
