import { type Diagnostic, errorAt, placeInFile, warningAt } from "../../core/language/diagnostic.ts";
import type { PluginEntry } from "../plugins/plugin-types.ts";
import { shortageError } from "../system/shortage.ts";
import type { Exit } from "./child.ts";
import type { Heartbeat } from "./job-types.ts";

const DEFAULT_TIMEOUT_SECONDS = 10;

const SIGNALS = new Map([
  ["SIGSEGV", "a segmentation fault (SIGSEGV)"],
  ["SIGBUS", "a bad memory access (SIGBUS)"],
  ["SIGFPE", "an arithmetic fault (SIGFPE)"],
  ["SIGILL", "an illegal instruction (SIGILL)"],
  ["SIGABRT", "an abort (SIGABRT)"],
]);
const WINDOWS_ACCESS_VIOLATION = 0xc000_0005;

/** How long one call of a plugin may take; 0 in the variable means for ever. */
function timeoutSeconds(): number {
  const seconds = Number(process.env.MODELS_STUDIO_PLUGIN_TIMEOUT || DEFAULT_TIMEOUT_SECONDS);
  return seconds === 0 ? Infinity : seconds > 0 ? seconds : DEFAULT_TIMEOUT_SECONDS;
}

/** Follows which plugin code a run process is in, so as to name it when the process hangs or dies. */
export class PluginTracker {
  private readonly path: string;
  private readonly entries: PluginEntry[] = [];
  private loading: PluginEntry | undefined;
  private heartbeat: Heartbeat = { entry: 0, seconds: 0 };

  constructor(path: string) {
    this.path = path;
  }

  enter(entry: PluginEntry): void {
    this.entries.push(entry);
    this.loading = entry.what === "loading" ? entry : undefined;
  }

  loaded(): void {
    this.loading = undefined;
  }

  /** Gives the error once the call has lasted too long. */
  checkTimeout(heartbeat: Heartbeat): Diagnostic | undefined {
    this.heartbeat = heartbeat;
    const entry = this.entries[heartbeat.entry - 1];
    if (!entry || heartbeat.seconds < timeoutSeconds()) return undefined;
    const message = `The plugin ${describe(entry)} did not return within ${timeoutSeconds()} s.`;
    const hint = "Look for an endless loop, or set MODELS_STUDIO_PLUGIN_TIMEOUT to more seconds.";
    return errorAt(placeInFile(this.path), "plugin-hung", message, hint);
  }

  /** For a process that had to be killed to stop it. */
  stopped(): Diagnostic[] {
    const entry = this.entries[this.heartbeat.entry - 1];
    if (!entry || !this.heartbeat.seconds) return [];
    return [
      warningAt(
        placeInFile(this.path),
        "plugin-hung",
        `Stopped in the plugin ${describe(entry)}, which was not returning.`,
      ),
    ];
  }

  died({ status, signal, shortage }: Exit, killedByUs: boolean, lastTime: number | undefined): Diagnostic {
    if (shortage) return shortageError(shortage, this.path);
    const fault = status === WINDOWS_ACCESS_VIOLATION ? "an access violation" : SIGNALS.get(signal ?? "");
    const how = fault ?? (signal ? `the signal ${signal}` : `exit status ${status}`);
    const when = lastTime === undefined ? "" : ` after t = ${Number(lastTime.toPrecision(10))}`;
    // This is how Linux ends a process for which it has no memory left.
    const suspects = signal === "SIGKILL" && !killedByUs ? [] : this.suspects(fault !== undefined);
    if (!suspects.length) {
      const hint = "It may have run out of memory, or been ended from outside.";
      return errorAt(placeInFile(this.path), "run-crashed", `The run's process ended with ${how}${when}.`, hint);
    }
    const files = [...new Set(suspects.map(({ plugin }) => plugin))];
    const named = files.map((plugin) => {
      const parts = suspects.filter((entry) => entry.plugin === plugin).map(({ what }) => what);
      return describe({ plugin, what: parts.join(" or ") });
    });
    const who = files.length > 1 ? `One of the plugins ${named.join(" and ")}` : `The plugin ${named[0]}`;
    const message = `${who} ${fault ? "crashed" : "ended"} the run with ${how}${when}.`;
    // C's exit tears Node down under its other threads, which then sometimes crash.
    const hint = fault && "Check its array sizes against the FOREIGN declaration, and that it calls no exit or STOP.";
    return errorAt(placeInFile(this.path), "plugin-crashed", message, this.loading ? undefined : hint);
  }

  private suspects(isFault: boolean): PluginEntry[] {
    if (this.loading) return [this.loading];
    const called = this.entries.filter(({ what }) => what !== "loading");
    const native = called.filter((entry) => entry.native);
    return isFault && native.length ? native : called;
  }
}

function describe({ plugin, what }: Pick<PluginEntry, "plugin" | "what">): string {
  return `${plugin} (${what === "loading" ? "while loading" : what})`;
}
