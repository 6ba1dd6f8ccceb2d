import { randomUUID } from "node:crypto";
import { rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { type RecoveryEntry, recoveryEntry } from "../../core/protocol/requests.ts";
import { entriesOf } from "../files/find-file.ts";
import { statOf } from "../files/read-file.ts";
import { processIsAlive } from "../system/process-is-alive.ts";
import { readJson, writeJson } from "./json-file.ts";

/** A live launch touches its files this often, so that a process number which was given out again misleads no one. */
const TOUCH_MS = 10_000;
const STALE_MS = 3 * TOUCH_MS;

const stored = z.object({ pid: z.int().positive(), launch: z.string(), window: z.string(), entry: recoveryEntry });

/** The open tabs with their unsaved work, one file to a tab, each owned by the window that shows it. */
export class Recovery {
  private readonly folder: string;
  private readonly launch = randomUUID();
  private readonly owned = new Set<string>();
  private readonly timer = setInterval(() => this.touch(), TOUCH_MS).unref();

  constructor(home: string) {
    this.folder = join(home, "recovery");
  }

  put(entry: RecoveryEntry, window: string): void {
    const path = this.pathOf(entry.id);
    writeJson(path, { pid: process.pid, launch: this.launch, window, entry });
    this.owned.add(path);
  }

  remove(id: string): void {
    rmSync(this.pathOf(id), { force: true });
    this.owned.delete(this.pathOf(id));
  }

  /** Hands `window` its own entries and those of windows that are gone, the oldest first. */
  claim(window: string, isOpen: (window: string) => boolean): RecoveryEntry[] {
    const orphans = entriesOf(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const record = name.endsWith(".json") ? readJson(path, stored) : undefined;
      if (!record) return [];
      const touched = statOf(path)?.mtimeMs ?? 0;
      const inUse =
        record.launch === this.launch
          ? record.window !== window && isOpen(record.window)
          : record.pid !== process.pid && processIsAlive(record.pid) && Date.now() - touched < STALE_MS;
      return inUse ? [] : [{ entry: record.entry, touched }];
    });
    const entries = orphans.sort((a, b) => a.touched - b.touched).map(({ entry }) => entry);
    for (const entry of entries) {
      try {
        this.put(entry, window);
      } catch {
        // On a full disk the work must still come back.
      }
    }
    return entries;
  }

  close(): void {
    clearInterval(this.timer);
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }

  private touch(): void {
    for (const path of this.owned) {
      try {
        utimesSync(path, new Date(), new Date());
      } catch {
        this.owned.delete(path);
      }
    }
  }
}
