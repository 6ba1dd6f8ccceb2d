// Pictures carry their colours as attributes, so that the same elements serve the window and an exported file.

export interface PictureColours {
  paper: string;
  fill: string;
  stroke: string;
  wire: string;
  text: string;
  faint: string;
  note: string;
  delay: string;
}

export const SCREEN_COLOURS: PictureColours = {
  paper: "var(--surface-content)",
  fill: "var(--block-fill)",
  stroke: "var(--block-stroke)",
  wire: "var(--wire)",
  text: "var(--text)",
  faint: "var(--text-muted)",
  note: "var(--warning-soft)",
  delay: "var(--warning)",
};

export const PAPER_COLOURS: PictureColours = {
  paper: "#ffffff",
  fill: "#ffffff",
  stroke: "#1b222d",
  wire: "#1b222d",
  text: "#000000",
  faint: "#49525f",
  note: "#fdf3dc",
  delay: "#8f5a00",
};
