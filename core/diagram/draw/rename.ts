// Takes a name that was changed throughout generated text back to the block, signal or DATA that it came from.

import { positionAt } from "../../language/source.ts";
import { type Drawing, diagramAt, own, type PortAddress, portKey } from "../document.ts";
import { withData } from "../edits/data-edits.ts";
import { renameBlock } from "../edits/edits.ts";
import { withRenamesApplied } from "../edits/renames.ts";
import { nameSignal } from "../edits/wire-edits.ts";
import { resolveBlock } from "../resolve-block.ts";
import { generate } from "../text/generate.ts";
import { areEqual, piecesOf } from "./code-tokens.ts";

function* trials(drawing: Drawing, path: readonly string[], from: string, to: string): Iterable<Drawing> {
  const diagram = diagramAt(drawing, path);
  if (!diagram) return;
  const { id, data, blocks } = diagram;
  const index = data.findIndex(({ name }) => name.toLowerCase() === from);
  if (index >= 0) yield withData(drawing, id, index, { ...data[index], name: to });
  const signals = generate(drawing).instance(path)?.signals;
  // A signal and the port that it leads to may each have been given the name.
  let trial = drawing;
  const named: PortAddress[] = [];
  for (const block of blocks) {
    for (const { id: port } of resolveBlock(drawing, block).outputs) {
      const output = { block: block.id, port };
      if (own(block.signals, port)?.toLowerCase() === from) trial = nameSignal(trial, id, output, to);
      else if (signals?.get(portKey(output))?.name.toLowerCase() === from) named.push(output);
    }
    if (block.name.toLowerCase() === from) trial = renameBlock(trial, id, block.id, to);
  }
  yield trial;
  for (const output of named) yield nameSignal(drawing, id, output, to);
}

/** Undefined unless the texts differ in one name and in nothing else. */
export function rename(drawing: Drawing, edited: string): Drawing | undefined {
  const generated = generate(drawing);
  const [ours, theirs] = [piecesOf(generated.text), piecesOf(edited)];
  const at = ours.length === theirs.length ? ours.findLastIndex(({ key }, place) => key !== theirs[place].key) : -1;
  if (at < 0 || ours[at].token.type !== "word" || theirs[at].token.type !== "word") return undefined;
  const { source, start, key } = ours[at].token;
  const path = generated.blockAt(positionAt(source, start).line)?.path ?? [];
  for (let depth = path.length; depth >= 0; depth--) {
    for (const trial of trials(drawing, path.slice(0, depth), key, theirs[at].token.text)) {
      const carried = withRenamesApplied(drawing, trial);
      if (areEqual(piecesOf(generate(carried).text), theirs)) return carried;
    }
  }
  return undefined;
}
