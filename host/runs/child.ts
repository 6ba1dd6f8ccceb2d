import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { encodeFrame, FrameReader } from "../../core/protocol/frames.ts";
import { addressOptions } from "../system/address-limit.ts";
import { unpackedPath } from "../system/paths.ts";
import { type Shortage, shortageIn } from "../system/shortage.ts";
import { type Heartbeat, type Order, PIPES, type Report } from "./job-types.ts";

const LONGEST_LINE = 1 << 16;
/** A program that a plugin started may keep the pipes open after the process itself has ended. */
const DRAIN_MS = 500;
/** Node waits for ever when it can have some of its threads but not all. A virus scanner delays it by seconds. */
const START_MS = 30_000;
const LAST_WORDS = 8192;

const ENVIRONMENT = {
  ELECTRON_RUN_AS_NODE: "1",
  // Fortran's output must not wait in a buffer that a crash would lose.
  GFORTRAN_UNBUFFERED_PRECONNECTED: "y",
  // A run reads its files without these threads, and a limit on processes counts each.
  UV_THREADPOOL_SIZE: "1",
  // Node would spend much of its start on reading certificates, for which a run has no use.
  NODE_EXTRA_CA_CERTS: undefined,
};

export interface Exit {
  status: number | null;
  signal: string | null;
  /** What the machine ran out of, if that is what ended the process or kept it from starting. */
  shortage?: Shortage;
}

export interface ChildListener {
  onReport(report: Exclude<Report, { type: "ready" }>): void;
  onHeartbeat(heartbeat: Heartbeat): void;
  /** What native code printed. */
  onPrinted(lines: string[]): void;
  onExit(exit: Exit): void;
}

/** The host's end of one run process. One that cannot start exits like any other. */
export class Child {
  listener: ChildListener | undefined;
  alive = true;
  private readonly process: ChildProcess | undefined;
  private readonly startTimer = setTimeout(() => this.abandonStart(), START_MS).unref();
  private isReady = false;
  private lastWords = "";

  constructor({ warmUp }: { warmUp: boolean }) {
    const script = unpackedPath("dist", "host", "run-process.js");
    const failedToStart = (error: unknown): void =>
      this.exited({ status: null, signal: "of a failed start", shortage: shortageIn(error) });
    try {
      this.process = spawn(
        process.execPath,
        ["--no-warnings", ...addressOptions(), script, ...(warmUp ? ["--warm-up"] : [])],
        {
          env: { ...process.env, ...ENVIRONMENT },
          stdio: ["ignore", "pipe", "pipe", "pipe", "pipe", "pipe"],
          windowsHide: true,
        },
      );
    } catch (error) {
      setImmediate(failedToStart, error);
      return;
    }
    // A broken pipe is followed by the exit, which is what gets reported.
    for (const pipe of this.pipes()) pipe?.on("error", () => {});
    this.readFrames<Report>(PIPES.reports, (report) => {
      if (report.type === "ready") this.isReady = true;
      else this.listener?.onReport(report);
    });
    this.readFrames<Heartbeat>(PIPES.watchdog, (heartbeat) => this.listener?.onHeartbeat(heartbeat));
    this.readLines(1);
    this.readLines(2);
    this.pipes()[2]?.on("data", (text) => (this.lastWords = (this.lastWords + text).slice(-LAST_WORDS)));
    this.process.on("error", failedToStart);
    this.process.on("close", (status, signal) => {
      // libuv aborts without a word when it cannot start its threads.
      const silentAbort = signal === "SIGABRT" && !this.isReady ? "out-of-processes" : undefined;
      this.exited({ status, signal, shortage: shortageIn(this.lastWords) ?? silentAbort });
    });
    this.process.on("exit", () => {
      const closePipes = (): void => this.pipes().forEach((pipe) => void pipe?.destroy());
      setTimeout(() => setImmediate(closePipes), DRAIN_MS).unref();
    });
  }

  send(order: Order): void {
    (this.pipes()[PIPES.orders] as Writable | undefined)?.write(encodeFrame(order));
  }

  get killed(): boolean {
    return this.process?.killed ?? false;
  }

  kill(): void {
    // One that never started has no number, and killing it would signal our own group.
    if (this.process?.pid) this.process.kill("SIGKILL");
  }

  private pipes(): (Readable | Writable | null | undefined)[] {
    return this.process?.stdio ?? [];
  }

  /** The report may be waiting unread, if this process was itself held up. */
  private abandonStart(): void {
    setImmediate(() => {
      if (this.isReady) return;
      this.kill();
      this.exited({ status: null, signal: "of a failed start", shortage: "out-of-processes" });
    });
  }

  private exited(exit: Exit): void {
    if (!this.alive) return;
    this.alive = false;
    clearTimeout(this.startTimer);
    this.listener?.onExit(exit);
  }

  private readFrames<Event>(pipe: number, onEvent: (event: Event) => void): void {
    const frames = new FrameReader<Event>();
    this.pipes()[pipe]?.on("data", (bytes: Buffer) => {
      let events: Event[] = [];
      try {
        events = frames.push(bytes);
      } catch {
        // Native code has damaged the process's memory, or written to our pipe.
        this.kill();
      }
      for (const event of events) onEvent(event);
    });
  }

  private readLines(pipe: number): void {
    let rest = "";
    const stream = this.pipes()[pipe] as Readable | undefined;
    stream?.setEncoding("utf8").on("data", (text: string) => {
      const lines = (rest + text).split(/\r?\n/);
      rest = (lines.at(-1) as string).length > LONGEST_LINE ? "" : (lines.pop() as string);
      if (lines.length) this.listener?.onPrinted(lines);
    });
    stream?.on("end", () => rest && this.listener?.onPrinted([rest]));
  }
}
