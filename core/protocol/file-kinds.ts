/** What a file dialog can be asked for. Only files with these extensions can be chosen. */
export const FILE_KINDS = {
  document: {
    label: "Models and cases",
    extensions: ["mod", "atp", "dat", "lib", "pch", "dbm", "acp", "inc", "prm", "txt"],
  },
  model: { label: "MODELS files", extensions: ["mod"] },
  case: { label: "ATP cases", extensions: ["atp", "dat"] },
  waveform: { label: "Waveforms", extensions: ["pl4", "cfg", "cff", "csv", "adf", "tsv", "txt"] },
  plugin: { label: "Plugins", extensions: ["mjs", "js", "cjs", "node", "so", "dll", "dylib"] },
  pluginSource: { label: "Plugin sources", extensions: ["mjs", "c", "f90"] },
  csv: { label: "CSV", extensions: ["csv"] },
  pl4: { label: "PL4", extensions: ["pl4"] },
  comtrade: { label: "COMTRADE", extensions: ["cfg"] },
  svg: { label: "SVG pictures", extensions: ["svg"] },
  png: { label: "PNG pictures", extensions: ["png"] },
} as const satisfies Record<string, { label: string; extensions: readonly string[] }>;

export type FileKind = keyof typeof FILE_KINDS;

export function extensionsOf(kinds: readonly FileKind[]): string[] {
  return [...new Set(kinds.flatMap((kind) => FILE_KINDS[kind].extensions))];
}

/** A model or a case may be saved under any ending that opens as text, such as .lib. A name with another gets the first. */
export function extensionsToSave(kinds: readonly FileKind[]): string[] {
  const isText = kinds.some((kind) => kind === "model" || kind === "case");
  return extensionsOf(isText ? [...kinds, "document"] : kinds).filter((extension) => extension !== "acp");
}

/** In lower case, without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
