import { toggleComment } from "@codemirror/commands";
import { Facet } from "@codemirror/state";
import type { Command } from "@codemirror/view";

/** A language's own way to comment the selected lines. It gives false to leave them to the usual one. */
export const commenter = Facet.define<Command>();

export const toggleComments: Command = (view) =>
  view.state.facet(commenter).some((toggle) => toggle(view)) || toggleComment(view);
