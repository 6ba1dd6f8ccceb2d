import { LIMITS } from "../../core/limits.ts";
import { decodeText } from "../../core/text/decode.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { formatOf, isWaveformPath } from "../../core/waveforms/formats.ts";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { stemOf } from "../documents/tab.ts";
import { shell } from "../platform/shell.ts";
import { openPath, openProject, openText, openWaveform, readOverlay } from "./open-files.ts";

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** As a COMTRADE record's are in a `.dat` file beside its `.cfg`. */
function isSamplesOf(data: File, configuration: File): boolean {
  const sameStem = stemOf(data.name).toLowerCase() === stemOf(configuration.name).toLowerCase();
  return sameStem && formatOf(configuration.name)?.dataFile?.extension === extensionOf(data.name);
}

/** A browser gives a dropped file's bytes and hides its place, so it opens as a copy. */
async function openCopy(file: File, dropped: readonly File[]): Promise<void> {
  if (isWaveformPath(file.name)) {
    const data = dropped.find((other) => isSamplesOf(other, file));
    const samples = data && { path: data.name, bytes: await bytesOf(data) };
    openWaveform(await readOverlay(file.name, await bytesOf(file), { read: () => samples }));
  } else if (file.size > LIMITS.textBytes) {
    throw new Error(`It is larger than the limit of ${LIMITS.textBytes / 2 ** 20} MB for a text file.`);
  } else if (extensionOf(file.name) === "acp") {
    await openProject(file.name, await bytesOf(file));
  } else {
    const { text, format } = decodeText(await bytesOf(file));
    if (text.includes("\0")) throw new Error("It is not a text file.");
    const message =
      "This is a copy: a browser does not say where a dropped file is. Use Open to work on the file itself, with the files that it includes.";
    openText(file.name, text, { format, savedText: text, alert: { kind: "note", message } });
  }
}

async function openDropped(dropped: readonly File[]): Promise<void> {
  for (const file of dropped) {
    if (dropped.some((other) => isSamplesOf(file, other))) continue;
    try {
      const path = await shell.pathOfDropped(file);
      await (path === undefined ? openCopy(file, dropped) : openPath(path));
    } catch (error) {
      notify(`${file.name} cannot be opened. ${messageOf(error)}`, "error");
    }
  }
}

export function acceptDroppedFiles(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const open = (event: DragEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    openDropped([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  // The text editor would paste the file into the document, so a drop there is taken before it arrives.
  const onEditor = ({ target }: DragEvent): boolean => target instanceof Element && !!target.closest(".cm-editor");
  addEventListener("drop", (event) => hasFiles(event) && onEditor(event) && open(event), { capture: true });
  addEventListener("drop", (event) => hasFiles(event) && !event.defaultPrevented && open(event));
}
