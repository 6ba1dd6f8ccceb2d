import { byId, type Drawing, diagramAt, portKey } from "../diagram/document.ts";
import { addBlock } from "../diagram/edits/edits.ts";
import { insertOnWire } from "../diagram/edits/wire-edits.ts";
import type { Signal } from "../diagram/generated.ts";
import { generate } from "../diagram/text/generate.ts";

/**
 * A wire shares its variable with the other branches of its signal, which may close other loops. A gain of 1 on the
 * wire gives it a variable of its own. `path` lists the submodel blocks to open. Undefined if the wire is gone.
 */
export function isolateWire(
  drawing: Drawing,
  path: readonly string[],
  wire: string,
): { drawing: Drawing; signal: Signal } | undefined {
  const diagram = diagramAt(drawing, path);
  if (!diagram || !byId(diagram.wires, wire)) return undefined;
  const { drawing: added, block } = addBlock(drawing, diagram.id, "gain", { x: 0, y: 0 });
  const changed = insertOnWire(added, diagram.id, block, wire);
  const signal = generate(changed)
    .instance(path)
    ?.signals.get(portKey({ block, port: "y" }));
  return signal && { drawing: changed, signal };
}
