import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import { readWaveform } from "../../core/waveforms/read-waveform.ts";
import type { ReadWaveform, Waveform } from "../../core/waveforms/waveform-types.ts";
import { writeWaveform } from "../../core/waveforms/write-waveform.ts";
import { AtomicFile } from "./atomic-file.ts";
import { fileReader } from "./find-file.ts";
import { readBytes } from "./read-file.ts";
import { requireSafeOutput } from "./safe-output.ts";

export function readWaveformFile(path: string): ReadWaveform {
  return readWaveform(path, readBytes(path), fileReader());
}

/** Gives warnings about what the format could not hold. Both halves of a COMTRADE pair are written before either counts. */
export function writeWaveformFile(path: string, waveform: Waveform, options?: WriteOptions): Diagnostic[] {
  requireSafeOutput(path);
  const { files, diagnostics } = writeWaveform(path, waveform, options);
  const drafts: AtomicFile[] = [];
  try {
    for (const file of files) {
      const draft = new AtomicFile(file.path);
      drafts.push(draft);
      draft.write(file.bytes);
    }
    for (const draft of drafts) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
  return diagnostics;
}
