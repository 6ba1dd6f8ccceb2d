import { CASE_EXTENSIONS } from "../text/file-names.ts";
import type { Association } from "../waveforms/format-types.ts";
import { FORMATS, type FormatId, READ_EXTENSIONS } from "../waveforms/formats.ts";

interface KindOfFile {
  label: string;
  extensions: readonly string[];
  /** For the first extension. */
  association?: Association;
}

const OTHER_KINDS = {
  document: { label: "Models and cases", extensions: ["mod", ...CASE_EXTENSIONS, "acp", "txt"] },
  model: {
    label: "MODELS files",
    extensions: ["mod"],
    association: { description: "MODELS model", mimeType: "text/x-atp-models" },
  },
  case: {
    label: "ATP cases",
    extensions: ["atp", "dat"],
    association: { description: "ATP case", mimeType: "text/x-atp-case" },
  },
  waveform: { label: "Waveforms", extensions: READ_EXTENSIONS },
  plugin: { label: "Plugins", extensions: ["mjs", "js", "cjs", "node", "so", "dll", "dylib"] },
  pluginSource: { label: "Plugin sources", extensions: ["mjs", "c", "f90"] },
  svg: { label: "SVG pictures", extensions: ["svg"] },
  png: { label: "PNG pictures", extensions: ["png"] },
} satisfies Record<string, KindOfFile>;

export type FileKind = keyof typeof OTHER_KINDS | FormatId;

const FORMAT_KINDS = Object.fromEntries<KindOfFile>(
  FORMATS.map(({ id, title, extension, association }) => [id, { label: title, extensions: [extension], association }]),
) as Record<FormatId, KindOfFile>;

/** What a file dialog can be asked for. Only files with these extensions can be chosen. */
export const FILE_KINDS: Readonly<Record<FileKind, KindOfFile>> = { ...OTHER_KINDS, ...FORMAT_KINDS };

/** The types of file for which an installed application is offered, as electron-builder takes them. */
export const FILE_ASSOCIATIONS = Object.entries(FILE_KINDS).flatMap(([kind, { extensions, association }]) =>
  association ? { ext: extensions[0], ...association, role: kind in OTHER_KINDS ? "Editor" : "Viewer" } : [],
);

/** The kind of file that has this extension and no other. */
export function kindWithExtension(extension: string): FileKind | undefined {
  return (Object.keys(FILE_KINDS) as FileKind[]).find((kind) => FILE_KINDS[kind].extensions.join() === extension);
}

export function extensionsOf(kinds: readonly FileKind[]): string[] {
  return [...new Set(kinds.flatMap((kind) => FILE_KINDS[kind].extensions))];
}

/** A model or a case may be saved under any ending that opens as text, such as .lib. A name with another gets the first. */
export function extensionsToSave(kinds: readonly FileKind[]): string[] {
  const isText = kinds.some((kind) => kind === "model" || kind === "case");
  return extensionsOf(isText ? [...kinds, "document"] : kinds).filter((extension) => extension !== "acp");
}
