import { basename, dirname, isAbsolute, parse, relative, resolve, sep } from "node:path";
import { extensionsOf } from "../../core/protocol/file-kinds.ts";
import { HostError } from "../../core/protocol/responses.ts";
import { decodeText } from "../../core/text/decode.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { findFile } from "./find-file.ts";
import { readTextBytes } from "./read-file.ts";
import { asOnDisk, identityOf, isSameFile, realPathOf } from "./same-file.ts";

const NAMEABLE = extensionsOf(["document", "waveform", "plugin"]);
const EDITABLE = extensionsOf(["document"]);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

interface Permission {
  writable: boolean;
  /** What other names of the file are likely to share with this one. */
  marks: string[];
}

const foldedName = (path: string): string => basename(path).normalize("NFC").toLowerCase();

/** Saving gives a file a new identity, but its links keep its name. */
const marksOf = (path: string): string[] => [foldedName(path), foldedName(realPathOf(path)), identityOf(path) ?? path];

/**
 * Which files a window may have: those that the user chose, and those that they name in turn. The window knows each
 * file by one path, the first that was given, so a file under two spellings is one document.
 */
export class Access {
  private readonly files = new Map<string, Permission>();

  constructor(readable: Iterable<string> = []) {
    for (const path of readable) this.files.set(path, { writable: false, marks: [foldedName(path)] });
  }

  /** Returns the path in the form that the window must use. */
  allow(path: string, use: "read" | "write"): string {
    const absolute = this.files.has(path) ? path : asOnDisk(resolve(path));
    return this.allowAsSpelt(this.knownSpelling(absolute) ?? absolute, use);
  }

  /** For an absolute path that the window will work out for itself. */
  allowAsSpelt(path: string, use: "read" | "write"): string {
    const earlier = this.files.get(path);
    this.files.set(path, { writable: use === "write" || !!earlier?.writable, marks: earlier?.marks ?? marksOf(path) });
    return path;
  }

  readable(): string[] {
    return [...this.files.keys()];
  }

  allows(path: string, use: "read" | "write"): boolean {
    return use === "read" ? this.files.has(path) : this.files.get(path)?.writable === true;
  }

  require(path: string, use: "read" | "write"): void {
    if (this.allows(path, use)) return;
    throw new HostError("not-allowed", `${path} was not chosen for ${use === "read" ? "opening" : "saving"}.`);
  }

  /** Finds the file that `from` calls `name`, and allows it from now on. */
  find(name: string, from: string | undefined): string | undefined {
    if (this.files.has(name)) return name;
    if (from === undefined || !this.files.has(from)) return undefined;
    const found = findFile(name, from);
    if (found === undefined || this.files.has(found)) return found;
    const path = asOnDisk(found);
    const known = this.knownSpelling(path);
    // A link in another folder has other neighbours, and so may include other files.
    if (known !== undefined && isSameFile(dirname(known), dirname(path))) return known;
    if (!belongsTo(from, name, path)) return undefined;
    return this.allowAsSpelt(
      resolve(path),
      this.allows(from, "write") && EDITABLE.includes(extensionOf(path)) ? "write" : "read",
    );
  }

  /** The marks spare it a look at every file, of which some may be on a slow share. */
  private knownSpelling(path: string): string | undefined {
    if (this.files.has(path)) return path;
    const own = marksOf(path);
    return [...this.files].find(
      ([other, { marks }]) => marks.some((mark) => own.includes(mark)) && isSameFile(other, path),
    )?.[0];
  }
}

/**
 * The saved document must mention the file. So that a line which is still being typed works too, a model, case,
 * waveform or plugin in the document's own folder, or below it, needs no mention.
 */
function belongsTo(from: string, name: string, path: string): boolean {
  const knownKind = NAMEABLE.includes(extensionOf(path));
  if (knownKind && isInside(dirname(from), path)) return true;
  try {
    // $PREFIX and $SUFFIX supply a name's folder and extension.
    const mention = knownKind ? parse(path).name : name;
    return decodeText(readTextBytes(from)).text.toLowerCase().includes(mention.toLowerCase());
  } catch {
    return false;
  }
}
