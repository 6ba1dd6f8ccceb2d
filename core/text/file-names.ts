/** Of files that may hold ATP's cards. */
export const CASE_EXTENSIONS: readonly string[] = ["atp", "dat", "lib", "pch", "dbm", "inc", "prm"];

/** In lower case and without its dot; "" if there is none. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

/** The same path with another extension, in capitals if the old one was. */
export function withExtension(path: string, extension: string): string {
  const stem = path.replace(/\.[^./\\]+$/, "");
  return `${stem}.${/\.[A-Z0-9]+$/.test(path) ? extension.toUpperCase() : extension}`;
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
