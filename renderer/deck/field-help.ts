// Names the field under the pointer and at the cursor, with the value that ATP reads there.
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip, type Panel, showPanel } from "@codemirror/view";
import type { Field } from "../../core/atp/card.ts";
import { describeValue, fieldAt } from "../../core/atp/case/card-map.ts";
import { element } from "../editor/element.ts";
import { cardAt, fixedFieldsAt } from "./card-map-field.ts";
import { toggleFreeTyping, typing } from "./field-typing.ts";
import { slotForTyping } from "./slots.ts";

const columnsOf = ({ from, to }: Field): string => (from === to ? `column ${from}` : `columns ${from}–${to}`);

const onHover = hoverTooltip(
  ({ state }, offset, side) => {
    const line = state.doc.lineAt(offset);
    const described = cardAt(state, offset);
    const field = described && fieldAt(described, line.text, offset - line.from + (side > 0 ? 1 : 0));
    if (!described || !field) return null;
    const { card, title } = described;
    const where = card.free ? `field ${field.position + 1}` : columnsOf(field);
    const help = [
      `${field.label}: `,
      element("code", "", describeValue(card, field)),
      element("p", "", `${title}, ${where}`),
    ];
    return {
      pos: card.free ? offset : Math.min(line.from + field.from - 1, line.to),
      end: card.free ? offset : Math.min(line.from + field.to, line.to),
      above: true,
      create: () => ({ dom: element("div", "editor-help", ...help) }),
    };
  },
  { hideOnChange: true },
);

function statusOf(state: EditorState): Node[] {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const column = head - line.from + 1;
  const described = cardAt(state, head);
  const fields = fixedFieldsAt(state, head);
  // At the edge between two fields, it names the one that a digit would go into.
  const slot = fields && (state.field(typing).entry?.slot ?? slotForTyping(line.text, fields, column - 1, "0"));
  const field = described && fieldAt(described, line.text, slot ? slot.from + 1 : column);
  const parts = [element("span", "deck-status-column", `Column ${column}`)];
  if (described) parts.push(element("span", "", described.title));
  if (described && field) {
    const label = described.card.free ? field.label : `${field.label} (${columnsOf(field)})`;
    parts.push(element("span", "deck-status-field", `${label}: ${describeValue(described.card, field)}`));
  }
  return parts;
}

const atCursor = showPanel.of((view): Panel => {
  const dom = element("div", "deck-status");
  const mode = element("button", "deck-status-mode");
  mode.title = "Insert switches between typing within fields and typing freely";
  mode.onclick = () => toggleFreeTyping(view) && view.focus();
  const show = (state: EditorState): void => {
    const { free = false } = state.field(typing);
    mode.textContent = free ? "Typing shifts columns" : "Typing keeps columns";
    mode.dataset.free = String(free);
    while (mode.previousSibling) mode.previousSibling.remove();
    mode.before(...statusOf(state));
  };
  dom.append(mode);
  show(view.state);
  return { dom, update: ({ transactions, state }) => transactions.length > 0 && show(state) };
});

export const fieldHelp: Extension = [onHover, atCursor];
