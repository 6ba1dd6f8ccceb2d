import type { Theme } from "../../theme/theme.ts";

export interface Palette {
  traces: readonly string[];
  text: string;
  frame: string;
  grid: string;
}

/** The traces follow Okabe and Ito's set, which stays distinct in each kind of colour blindness. */
export const PALETTES: Record<Theme, Palette> = {
  light: {
    traces: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"],
    text: "#4b5563",
    frame: "#b4bcc7",
    grid: "#e9ecf0",
  },
  dark: {
    traces: ["#56b4e9", "#f5803e", "#1fc494", "#de92bb", "#f0e442", "#4a86e8", "#e8e8e8"],
    text: "#a3acba",
    frame: "#444b58",
    grid: "#252a32",
  },
};

export const COLOUR_NAMES = ["Blue", "Vermilion", "Green", "Pink", "Amber", "Second blue", "Ink"];

/** In the order in which overlays take them: the two blues are the hardest to tell apart. */
export const OVERLAY_COLOURS = [1, 2, 3, 4, 6, 5, 0];

const DASHES = [
  [6, 3],
  [2, 3],
  [9, 3, 2, 3],
];

export function colourOf(palette: Palette, colour: number): string {
  return palette.traces[colour % palette.traces.length];
}

export function dashesOf(dash = 0): number[] {
  return dash ? DASHES[(dash - 1) % DASHES.length] : [];
}
