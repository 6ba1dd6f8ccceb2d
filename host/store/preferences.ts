import { join } from "node:path";
import * as z from "zod";
import { readJson, writeJson } from "./json-file.ts";

const MOST_RECENT = 12;

/** The user's settings and recent files. */
export class Preferences {
  private readonly settingsFile: string;
  private readonly recentFile: string;
  private readonly chosenFile: string;

  constructor(home: string) {
    this.settingsFile = join(home, "settings.json");
    this.recentFile = join(home, "recent.json");
    this.chosenFile = join(home, "last-chosen.json");
  }

  settings(): Record<string, unknown> {
    return readJson(this.settingsFile, z.record(z.string(), z.unknown())) ?? {};
  }

  update(values: Record<string, unknown>): void {
    writeJson(this.settingsFile, { ...this.settings(), ...values });
  }

  /** The latest first. */
  recent(): string[] {
    return readJson(this.recentFile, z.array(z.string())) ?? [];
  }

  addRecent(path: string): void {
    const recent = this.recent();
    if (recent[0] === path) return;
    tryToWrite(this.recentFile, [path, ...recent.filter((other) => other !== path)].slice(0, MOST_RECENT));
  }

  clearRecent(): void {
    writeJson(this.recentFile, []);
  }

  /** The file that a dialog gave last, in this launch or an earlier one. */
  lastChosen(): string | undefined {
    return readJson(this.chosenFile, z.string());
  }

  setLastChosen(path: string): void {
    tryToWrite(this.chosenFile, path);
  }
}

function tryToWrite(path: string, value: unknown): void {
  try {
    writeJson(path, value);
  } catch {
    // Opening and saving must not fail for want of a list.
  }
}
