// Waveform formats that keep their samples in a second file. COMTRADE's is a .dat, and so are many of ATP's cases.
import { closeSync, openSync, readSync } from "node:fs";
import { HostError } from "../../core/protocol/responses.ts";
import { fileNameOf, withExtension } from "../../core/text/file-names.ts";
import type { DataFile } from "../../core/waveforms/format-types.ts";
import { formatOf, formatOfData } from "../../core/waveforms/formats.ts";
import { findFile } from "./find-file.ts";
import { statOf } from "./read-file.ts";

function beginsWithSamples(path: string, { sniff }: DataFile): boolean {
  try {
    const file = openSync(path, "r");
    try {
      const start = new Uint8Array(4096);
      return sniff(start.subarray(0, readSync(file, start)));
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
}

/** The other half of a record in two files, if it is there. */
export function partnerOf(path: string): string | undefined {
  const extension = formatOf(path)?.dataFile?.extension ?? formatOfData(path)?.extension;
  return extension && findFile(withExtension(fileNameOf(path), extension), path);
}

/** Whether a file is the half of a record that holds its samples. */
export function isDataFile(path: string): boolean {
  const dataFile = formatOfData(path)?.dataFile;
  return dataFile !== undefined && partnerOf(path) !== undefined && beginsWithSamples(path, dataFile);
}

/** A record opens by its configuration, whichever half the user chose. */
export function fileToOpen(chosen: string): string {
  return (isDataFile(chosen) && partnerOf(chosen)) || chosen;
}

/** The name of the data file that is written with `path`, if its format has one. */
export function dataFileOf(path: string): string | undefined {
  const dataFile = formatOf(path)?.dataFile;
  return dataFile && withExtension(path, dataFile.extension);
}

/** As `dataFileOf`, but `x.cfg` must not cost the user a case `x.dat`. */
export function dataFileToWrite(path: string): string | undefined {
  const data = dataFileOf(path);
  if (!data || !statOf(data)?.size || isDataFile(data)) return data;
  const message = `Writing ${path} would replace ${data}, which belongs to no ${formatOf(path)?.title} record. Use another name.`;
  throw new HostError("not-allowed", message);
}
