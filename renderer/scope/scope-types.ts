import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import type { WrittenFile } from "../../core/waveforms/write-waveform.ts";
import type { ScopeLayout } from "./layout.ts";

/** A kept run or a waveform file, shown beside the current run. */
export interface Overlay {
  /** Distinct among the overlays: a file's base name, or "Run 2". Layouts refer to it by this. */
  name: string;
  /** What the user calls it, in place of its name. */
  label?: string;
  /** Of a kept run: see `runValues`. */
  values?: ReadonlyMap<string, string>;
  store: SampleStore;
  hidden?: boolean;
}

export interface ScopeProps {
  /** The current run. The scope subscribes to it, so appending rows needs no render of the parent. */
  run?: SampleStore;
  /** The parameters that it was made with, by name. */
  runValues?: ReadonlyMap<string, string>;
  layout: ScopeLayout;
  /** Called once per gesture. Zoom and cursors are not part of the layout. */
  onLayoutChange(layout: ScopeLayout): void;
  overlays: readonly Overlay[];
  onOverlaysChange(overlays: Overlay[]): void;
  /** Record paths that the run could have recorded, for the tree. */
  variables?: readonly string[];
  /** The user ticked a variable that the run did not record: run again, with these paths recorded as well. */
  onRecord?(paths: string[]): void;
  /** The user wants to overlay a file: ask which, read it, and add it to `overlays`. */
  onOpenFile(): void;
  /** Saves an export. The first file has the suggested name; a second (COMTRADE's .dat) belongs beside it. */
  onSave(files: WrittenFile[]): void;
  /** The time of the cursor that was moved last, or undefined when the cursors are put away. */
  onCursor?(time: number | undefined): void;
  /** The document's name without its extension, for the names of exports. */
  title?: string;
}
