// Small documents for the tests of the window.
import { spawnSync } from "node:child_process";
import { dragOut, setParameter, wire } from "./canvas.ts";
import type { Studio } from "./studio.ts";

/** A model whose output is `3*t`, by way of a gain that is DATA. */
export const RAMP_MODEL = `MODEL ramp
DATA
  slope {dflt: 3}  -- rise in a second
OUTPUT y
VAR y, twice
EXEC
  y := slope*t
  twice := 2*y
ENDEXEC
ENDMODEL
`;

export const commandLine = (...words: string[]) =>
  spawnSync(process.execPath, ["dist/host/cli.js", ...words], { encoding: "utf8" });

/** Writes a diagram, drawn from a model's text. */
export function writeDrawn(studio: Studio, name: string, text: string): void {
  commandLine("draw", studio.write("drawn from.mod", text), "--out", studio.path(name));
}

/** Draws, in a new diagram, a step of 1 at 0.1 s through a gain of 3 into a probe. */
export async function drawGain(studio: Studio): Promise<void> {
  const { page } = studio;
  await studio.newDiagram();
  await dragOut(page, "Step", 80, 120);
  await dragOut(page, "Gain", 220, 120);
  await setParameter(page, "Gain", "3");
  await dragOut(page, "Probe", 380, 120);
  await wire(page, "step1.y", "gain1.u");
  await wire(page, "gain1.y", "probe1.u");
}

/** The last value of each plotted signal. */
export async function finalValues(studio: Studio): Promise<number[]> {
  return [...(await studio.plotted()).values()].slice(1).map((column) => column.at(-1));
}
