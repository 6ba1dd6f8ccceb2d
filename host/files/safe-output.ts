import { HostError } from "../../core/protocol/responses.ts";
import { dataFileOf, dataFileToWrite } from "./data-files.ts";
import { isWritable, statOf } from "./read-file.ts";
import { isSameFile } from "./same-file.ts";

/**
 * Refuses, before any work is done, an output that is write-protected or would replace an input, under any of its
 * names. `findInputs` is called only if there is something to replace.
 */
export function requireSafeOutput(output: string, findInputs: () => readonly string[] = () => []): void {
  const replaced = [output, dataFileOf(output) ?? []].flat().filter((path) => statOf(path)?.isFile());
  const inputs = replaced.length ? findInputs() : [];
  for (const path of replaced) {
    const input = inputs.find((each) => isSameFile(each, path));
    if (input !== undefined) {
      throw new HostError("not-allowed", `Writing ${output} would replace the input ${input}. Use another name.`);
    }
  }
  const locked = replaced.find((path) => !isWritable(path));
  if (locked) throw new HostError("read-only", `Cannot write ${locked}: the file is read-only.`);
  dataFileToWrite(output);
}
