// A thread of the run process that sees what the main thread, stuck in a plugin, cannot say.
import { parentPort, workerData } from "node:worker_threads";
import { encodeFrame } from "../../core/protocol/frames.ts";
import { sleep, writeBlocking } from "../system/write-blocking.ts";
import { type Heartbeat, PIPES } from "./job-types.ts";

const POLL_MS = 50;

/** The entry that is being called, and a count of calls. */
const activity = workerData as Int32Array;

parentPort?.postMessage("watching");
for (let polls = 0, calls = 0; ; polls++) {
  sleep(POLL_MS);
  if (Atomics.load(activity, 1) !== calls) polls = 0;
  calls = Atomics.load(activity, 1);
  // Counting polls, not reading a clock, lets a run survive a suspended machine.
  const heartbeat: Heartbeat = { entry: Atomics.load(activity, 0), seconds: (polls * POLL_MS) / 1000 };
  try {
    writeBlocking(PIPES.watchdog, encodeFrame(heartbeat));
  } catch {
    // The host is gone, so no one else would ever end an endless loop.
    process.kill(process.pid, "SIGKILL");
  }
}
