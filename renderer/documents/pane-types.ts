export type Dock = "left" | "right" | "bottom";

/** The docks, and the text beside the canvas. */
export type Pane = Dock | "text";

/** What can fill the window. `main` is the diagram, or the text of a document that shows none. */
export type MaximisablePane = "main" | "text" | "bottom";

export interface Panes {
  open: readonly Pane[];
  /** `before` is what opens again afterwards. */
  filled?: { by: MaximisablePane; before: readonly Pane[] };
  /** Under a diagram, the bottom panel is no taller than a glance at the plots needs, until the user turns to it. */
  compactScope?: boolean;
}
