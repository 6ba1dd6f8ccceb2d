import { notify } from "../controls/notices.tsx";
import { sceneSvg } from "./picture/scene-svg.tsx";
import type { Editor } from "./state/editor.ts";
import { sceneBounds } from "./state/scene.ts";

/** About 300 dots an inch, at the size of the drawing on a screen. */
const SCALE = 3;
/** What a browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 60e6;

async function rasterise(svg: string, width: number, height: number): Promise<Uint8Array> {
  const scale = Math.min(SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export async function exportPicture({ scene, instance, props }: Editor, format: "svg" | "png"): Promise<void> {
  const svg = sceneSvg(scene, instance);
  const { width, height } = sceneBounds(scene);
  const name = `${scene.diagram.name.replace(/[^\p{L}\p{N}_-]+/gu, "_") || "diagram"}.${format}`;
  try {
    props.onExport(name, format === "svg" ? new TextEncoder().encode(svg) : await rasterise(svg, width, height));
  } catch (error) {
    notify(`The picture could not be made: ${error instanceof Error ? error.message : error}`, "error");
  }
}
