import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { HostError } from "../../core/protocol/responses.ts";
import { processIsAlive } from "../system/process-is-alive.ts";
import { sleep, writeBlocking } from "../system/write-blocking.ts";
import { errorCode, withFileErrors } from "./file-errors.ts";
import { entriesOf } from "./find-file.ts";
import { isWritable, statOf } from "./read-file.ts";
import { asOnDisk } from "./same-file.ts";

const MOST_LINKS = 40;
const RENAME_TRIES = 10;
let draftCount = 0;

/**
 * A file that is written under another name beside its target and then renamed, so that the target is at all times
 * either the old file or the new one. Links, permissions and the owner are kept. Every method throws only HostErrors.
 */
export class AtomicFile {
  private readonly path: string;
  private readonly target: string;
  private readonly old: Stats | undefined;
  /** Absent where the target is a device or a pipe, which must not be replaced. */
  private readonly draft: string | undefined;
  private file: number | undefined;

  constructor(path: string) {
    this.path = path;
    this.old = statOf(path);
    const direct = this.old && !this.old.isFile();
    this.target = direct ? path : withFileErrors("write", path, () => asOnDisk(followLinks(path)));
    if (this.old && !isWritable(path)) throw new HostError("read-only", `Cannot write ${path}: the file is read-only.`);
    this.draft = direct ? undefined : draftBeside(this.target);
    this.file = this.attempt(() => (this.draft ? openSync(this.draft, "wx+", this.old?.mode) : openSync(path, "w")));
  }

  write(bytes: Uint8Array): void {
    this.attempt(() => writeBlocking(this.file as number, bytes));
  }

  commit(): void {
    this.attempt(() => {
      const { old, draft, target } = this;
      const file = this.file as number;
      if (!draft) return this.close();
      if (old) copyOwnership(old, file);
      fsyncSync(file);
      // Renaming would cut the file off from its other names. If copying fails half-way, the draft is still whole.
      if (old && old.nlink > 1 && tolerate(() => copyInPlace(draft, target))) return this.discard();
      this.close();
      renameWithRetries(draft, target);
    });
  }

  discard(): void {
    this.close();
    if (this.draft) rmSync(this.draft, { force: true });
  }

  private close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }

  private attempt<Result>(work: () => Result): Result {
    try {
      return withFileErrors("write", this.path, work);
    } catch (error) {
      try {
        this.discard();
      } catch {
        // The first failure is the one to report.
      }
      throw error;
    }
  }
}

export function saveAtomically(path: string, content: Uint8Array | string): void {
  const file = new AtomicFile(path);
  file.write(typeof content === "string" ? Buffer.from(content) : content);
  file.commit();
}

/** Unlike `realpath`, it also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  let target = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return realpathSync(path);
}

/** Also clears away the drafts that killed processes left of the same file. */
function draftBeside(target: string): string {
  const folder = dirname(target);
  const prefix = `.${basename(target).slice(0, 50)}.`;
  for (const name of entriesOf(folder)) {
    const pid = name.startsWith(prefix) && /^(\d+)-\d+\.saving$/.exec(name.slice(prefix.length))?.[1];
    if (pid && !processIsAlive(Number(pid))) tolerate(() => rmSync(join(folder, name)));
  }
  return join(folder, `${prefix}${process.pid}-${Date.now()}${draftCount++}.saving`);
}

/** Some file systems have no owners or modes, and only the superuser may give a file away. */
function copyOwnership({ uid, gid, mode }: Stats, file: number): void {
  if (!tolerate(() => fchownSync(file, uid, gid))) tolerate(() => fchownSync(file, -1, gid));
  tolerate(() => fchmodSync(file, mode & 0o7777));
}

function copyInPlace(draft: string, target: string): void {
  const file = openSync(target, "r+");
  try {
    const bytes = readFileSync(draft);
    // Growing comes first, so that a full disk shows before anything is overwritten.
    const { size } = fstatSync(file);
    try {
      writeBlocking(file, bytes.subarray(size), size);
    } catch (error) {
      ftruncateSync(file, size);
      throw error;
    }
    writeBlocking(file, bytes.subarray(0, size), 0);
    ftruncateSync(file, bytes.length);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/**
 * On Windows a virus scanner or an indexer holds a new file for a moment. A program that keeps the target open allows
 * no renaming at all, but often allows writing.
 */
function renameWithRetries(draft: string, target: string): void {
  for (let tries = 1; tries <= RENAME_TRIES; tries++) {
    try {
      renameSync(draft, target);
      return;
    } catch (error) {
      const held = process.platform === "win32" && ["EPERM", "EBUSY", "EACCES"].includes(errorCode(error) ?? "");
      if (!held || (tries === RENAME_TRIES && !statOf(target))) throw error;
      sleep(10 * tries);
    }
  }
  copyInPlace(draft, target);
  tolerate(() => rmSync(draft));
}

function tolerate(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
