import { readFileSync } from "node:fs";

/**
 * Whether `ulimit -v` is in force, as on batch systems. V8 then ends the whole process when one more thread finds no room,
 * and cannot reserve the 10 GB of addresses that it wants around the memory of a run.
 */
export function hasAddressLimit(): boolean {
  return addressLimit() !== undefined;
}

function addressLimit(): number | undefined {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1];
    return limit === undefined ? undefined : Number(limit);
  } catch {
    return undefined;
  }
}

let used: number | undefined;

/** Under such a limit, the bytes that a run may reserve for its values: half of what was left before the first. */
export function memoryAllowance(): number | undefined {
  const limit = addressLimit();
  if (limit === undefined) return undefined;
  used ??= 1024 * Number(/^VmSize:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? 0);
  return (limit - used) / 2;
}

/** Node's options for a run's process. With this one, code checks its bounds itself and needs no such reserve. */
export function addressOptions(): string[] {
  return hasAddressLimit() ? ["--disable-wasm-trap-handler"] : [];
}
