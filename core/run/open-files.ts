import type { FileReader } from "../text/file-reader.ts";

/** Reads `texts`, which are by path, in place of what those files hold on disk. */
export function withOpenFiles(files: FileReader, texts: Readonly<Record<string, string>> | undefined): FileReader {
  if (!texts) return files;
  return {
    read(name, from) {
      const file = files.read(name, from);
      const isOpen = file && Object.hasOwn(texts, file.path);
      return isOpen ? { path: file.path, bytes: new TextEncoder().encode(texts[file.path]) } : file;
    },
  };
}
