// A thread of the run process that sees what the main thread, stuck in a plugin, cannot say.
import { parentPort, workerData } from "node:worker_threads";
import { encodeFrame } from "../../core/protocol/frames.ts";
import { sleep, writeBlocking } from "../system/write-blocking.ts";
import { PIPES, type Sighting } from "./job-types.ts";

const LOOK_MS = 50;

/** The entry that is being called, and a count of calls. */
const activity = workerData as Int32Array;

parentPort?.postMessage("watching");
for (let looks = 0, calls = 0; ; looks++) {
  sleep(LOOK_MS);
  if (Atomics.load(activity, 1) !== calls) looks = 0;
  calls = Atomics.load(activity, 1);
  // Counting looks, not reading a clock, lets a run survive a suspended machine.
  const sighting: Sighting = { entry: Atomics.load(activity, 0), seconds: (looks * LOOK_MS) / 1000 };
  try {
    writeBlocking(PIPES.watchdog, encodeFrame(sighting));
  } catch {
    // The host is gone, so no one else would ever end an endless loop.
    process.kill(process.pid, "SIGKILL");
  }
}
