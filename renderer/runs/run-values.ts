import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import type { RunState } from "../documents/run-state.ts";
import { showSeconds } from "./numbers.ts";

const DEFAULT = /([a-z]\w*) *\{ *dflt *: *([^{}\n]*?) *\}/gi;

/** The values that a run was made with, by name, which tell it from other runs. None while its samples may be another's. */
export function valuesOf(run: RunState | undefined): ReadonlyMap<string, string> | undefined {
  if (!run?.order || (run.status !== "done" && run.status !== "stopped")) return undefined;
  const { dt, data = {}, inputs = {} } = run.order.request;
  const drawing = run.content.drawn?.drawing;
  const inFile = drawing
    ? drawing.diagrams.flatMap((diagram, depth) => {
        const within = depth ? `${diagram.name}.` : "";
        const ofBlocks = diagram.blocks.flatMap((block) => {
          const { parameters, values } = resolveBlock(drawing, block);
          const shown = parameters.filter(({ type }) => type !== "code" && block.kind !== "note");
          return shown.map(({ name }) => [`${within}${block.name}.${name}`, values[name]] as const);
        });
        return [...diagram.data.map(({ name, value = "" }) => [within + name, value] as const), ...ofBlocks];
      })
    : Array.from(run.content.text.matchAll(DEFAULT), ([, name, value]) => [name, value] as const);
  const step = dt === undefined ? [] : [["step", showSeconds(dt)] as const];
  return new Map([...inFile, ...Object.entries(data), ...Object.entries(inputs), ...step]);
}
