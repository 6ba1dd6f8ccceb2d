import { notify } from "./notices.tsx";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Tells the user of what went wrong outside rendering: a request that the host refused, or a fault of our own. */
export function reportUncaughtErrors(): void {
  addEventListener("unhandledrejection", (event) => notify(messageOf(event.reason), "error"));
  // Events without an error object are the browser's remarks, such as the one on ResizeObserver loops.
  addEventListener("error", (event) => event.error && notify(messageOf(event.error), "error"));
}
