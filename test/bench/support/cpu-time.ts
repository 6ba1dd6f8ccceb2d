/** The processor's milliseconds for some work, on all threads, which a busy machine disturbs less than the clock's. */
export async function cpuTime(work) {
  globalThis.gc();
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1000, result];
}

/** Megabytes that are still in use. */
export function heldMemory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}
