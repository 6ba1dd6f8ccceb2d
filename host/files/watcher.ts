import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { LIMITS } from "../../core/limits.ts";
import { readTextBytes, statOf } from "./read-file.ts";

/** Polling works on network drives and across a replacement by renaming, where change notices do not. */
const POLL_MS = 500;

export function versionOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

interface WatchedFile {
  /** What `stat` last said. */
  stamp?: string;
  /** A file that is being rewritten is judged only once it has stood still for one poll. */
  settled: boolean;
}

/** Tells one window when a file's bytes are no longer those that it last opened or saved. */
export class Watcher {
  private readonly versions = new Map<string, string | undefined>();
  private watched = new Map<string, WatchedFile>();
  private isPolling = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly onChange: (path: string, version: string | undefined) => void;

  constructor(onChange: Watcher["onChange"]) {
    this.onChange = onChange;
  }

  know(path: string, version: string): void {
    this.versions.set(path, version);
  }

  /** For bytes that a window reads, such as a waveform: a change before the watch begins must not be missed. */
  knowFirstRead(path: string, bytes: Uint8Array): void {
    if (!this.versions.has(path) && bytes.length <= LIMITS.textBytes) this.know(path, versionOf(bytes));
  }

  watch(paths: readonly string[]): void {
    this.watched = new Map(paths.map((path) => [path, this.watched.get(path) ?? { settled: false }]));
    for (const path of paths) if (!this.versions.has(path)) this.versions.set(path, versionOnDisk(path));
    clearInterval(this.timer);
    if (paths.length) this.timer = setInterval(() => this.poll(), POLL_MS).unref();
  }

  /** One file at a time: each look at a share that has stopped answering holds one of Node's four threads for files. */
  private async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    for (const [path, file] of this.watched) await this.look(path, file);
    this.isPolling = false;
  }

  private async look(path: string, file: WatchedFile): Promise<void> {
    const stats = await stat(path, { bigint: true }).catch(() => undefined);
    if (this.watched.get(path) !== file) return;
    const stamp = stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : "gone";
    if (stamp !== file.stamp) Object.assign(file, { stamp, settled: false });
    else if (!file.settled) {
      file.settled = true;
      const version = stats && versionOnDisk(path);
      if (version === this.versions.get(path)) return;
      this.versions.set(path, version);
      this.onChange(path, version);
    }
  }
}

function versionOnDisk(path: string): string | undefined {
  try {
    return statOf(path)?.isFile() ? versionOf(readTextBytes(path)) : undefined;
  } catch {
    return undefined;
  }
}
