import { create } from "zustand";

interface ViewOptions {
  /** Until the user chooses, only a large diagram has one. */
  minimap?: boolean;
  order: boolean;
}

export const useViewOptions = create<ViewOptions>(() => ({ order: false }));

const BLOCKS_FOR_MINIMAP = 60;

export function showsMinimap({ minimap }: ViewOptions, blockCount: number): boolean {
  return minimap ?? blockCount >= BLOCKS_FOR_MINIMAP;
}
