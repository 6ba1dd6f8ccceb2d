import type { Drawing } from "../../../core/diagram/document.ts";
import { blockNamed, renameBlock } from "../../../core/diagram/edits/edits.ts";
import { notify } from "../../controls/notices.tsx";
import { refitted } from "./make-room.ts";

/** The drawing as it is, with a word to the user, if another block has the name. */
export function withBlockName(drawing: Drawing, id: string, block: string, name: string): Drawing {
  const other = blockNamed(drawing, id, name, block);
  if (other) notify(`Another block of this diagram is named ${other.name}. Choose a different name.`);
  return other || !name ? drawing : refitted(drawing, renameBlock(drawing, id, block, name), id, block);
}
