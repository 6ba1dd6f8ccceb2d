import { type Drawing, diagramOf, type PortAddress } from "../../../core/diagram/document.ts";
import { whyNotJoined } from "../../../core/diagram/domains.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import { notify } from "../../controls/notices.tsx";
import type { Editor } from "../state/editor.ts";

/** Adds a wire to `drawing` as one edit, or says why there can be none. */
export function joinPorts(editor: Editor, drawing: Drawing, a: PortAddress, b: PortAddress): void {
  const reason = whyNotJoined(drawing, diagramOf(drawing, editor.id), a, b);
  if (reason) notify(reason, "error");
  else editor.apply(connect(drawing, editor.id, a, b));
}
