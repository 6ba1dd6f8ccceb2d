import { useEffect, useState } from "react";
import { diagramOf } from "../../core/diagram/document.ts";
import { openDrawing } from "../../core/diagram/file/open.ts";
import { BlockPicture } from "../canvas/picture/BlockPicture.tsx";
import { SCREEN_COLOURS } from "../canvas/picture/colours.ts";
import { NetPicture } from "../canvas/picture/NetPicture.tsx";
import { netAppearances } from "../canvas/picture/net-appearance.ts";
import { buildScene, type Scene, sceneBounds } from "../canvas/state/scene.ts";
import { call } from "../platform/client.ts";

/** The start page is on show for a moment while a file from the command line opens, and must not hold that up. */
const DELAY_MS = 250;

const scenes = new Map<string, Scene | undefined>();

async function sceneOf(path: string): Promise<Scene | undefined> {
  const { text } = await call("files/open", { path });
  const opened = openDrawing(text);
  if (opened.status !== "drawing") return undefined;
  const diagram = diagramOf(opened.drawing);
  return buildScene(opened.drawing, { ...diagram, blocks: diagram.blocks.filter(({ kind }) => kind !== "note") });
}

/** A miniature of an example's diagram, if it has one. */
export function ExamplePicture({ path }: { path: string }) {
  const [scene, setScene] = useState(scenes.get(path));
  useEffect(() => {
    if (scenes.has(path)) return;
    const timer = setTimeout(async () => {
      // Opening the example says what is wrong with it.
      scenes.set(path, await sceneOf(path).catch(() => undefined));
      setScene(scenes.get(path));
    }, DELAY_MS);
    return () => clearTimeout(timer);
  }, [path]);
  if (!scene) return null;
  const { x, y, width, height } = sceneBounds(scene);
  return (
    <svg viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
      {[...netAppearances(scene, undefined)].map(([id, look]) => (
        <NetPicture key={id} look={look} colours={SCREEN_COLOURS} />
      ))}
      {[...scene.blocks.values()].map(({ id, block, geometry }) => (
        <g key={id} transform={`translate(${block.x} ${block.y})`}>
          <BlockPicture geometry={geometry} colours={SCREEN_COLOURS} />
        </g>
      ))}
    </svg>
  );
}
