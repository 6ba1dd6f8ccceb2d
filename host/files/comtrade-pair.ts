// COMTRADE keeps its samples in a .dat, and so does ATP its cards.
import { closeSync, openSync, readSync } from "node:fs";
import { extensionOf, fileNameOf } from "../../core/protocol/file-kinds.ts";
import { HostError } from "../../core/protocol/responses.ts";
import { withExtension } from "../../core/waveforms/file-names.ts";
import { holdsSamples } from "../../core/waveforms/read-comtrade.ts";
import { findFile } from "./find-file.ts";
import { statOf } from "./read-file.ts";

function beginsWithSamples(path: string): boolean {
  try {
    const file = openSync(path, "r");
    try {
      const start = new Uint8Array(4096);
      return holdsSamples(start.subarray(0, readSync(file, start)));
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
}

/** The other half of a .cfg or a .dat, if it has one. */
export function partnerOf(path: string): string | undefined {
  const extension = new Map([
    ["cfg", "dat"],
    ["dat", "cfg"],
  ]).get(extensionOf(path));
  return extension && findFile(withExtension(fileNameOf(path), extension), path);
}

/** Whether a file is the .dat of a COMTRADE record. */
export function isComtradeData(path: string): boolean {
  return extensionOf(path) === "dat" && partnerOf(path) !== undefined && beginsWithSamples(path);
}

/** A record opens by its .cfg, whichever half the user chose. */
export function fileToOpen(chosen: string): string {
  return (isComtradeData(chosen) && partnerOf(chosen)) || chosen;
}

/** `x.cfg` must not cost the user a case `x.dat`. */
export function dataFileToWrite(configuration: string): string {
  const data = withExtension(configuration, "dat");
  if (!statOf(data)?.size || isComtradeData(data)) return data;
  const message = `Writing ${configuration} would replace ${data}, which belongs to no COMTRADE record. Use another name.`;
  throw new HostError("not-allowed", message);
}
