// Calls between two threads, in both directions. Each side offers an object of functions.
import type { MessagePort, Transferable, Worker } from "node:worker_threads";
import { messageOf } from "../files/file-errors.ts";

type Functions = Record<string, (...parameters: never[]) => unknown>;
type Message = { id: number } & ({ name: string; parameters: never[] } | { result?: unknown; failure?: string });

export type Call<Remote extends Functions> = <Name extends keyof Remote & string>(
  name: Name,
  ...parameters: Parameters<Remote[Name]>
) => Promise<Awaited<ReturnType<Remote[Name]>>>;

/** A stream cannot be copied, so a `body` that is one is handed over. It keeps its back-pressure and its cancelling. */
function streamsIn(value: unknown): Transferable[] {
  const body = (value as { body?: unknown } | undefined)?.body;
  return body instanceof ReadableStream ? [body as unknown as Transferable] : [];
}

/** Gives the way to call the other side. Once that has ended, every call fails. */
export function link<Remote extends Functions>(port: MessagePort | Worker, offered: Functions): Call<Remote> {
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let count = 0;
  let ended: Error | undefined;

  port.on("message", async (message: Message) => {
    const { id } = message;
    if ("name" in message) {
      try {
        const result = await offered[message.name](...message.parameters);
        port.postMessage({ id, result }, streamsIn(result));
      } catch (error) {
        port.postMessage({ id, failure: messageOf(error) });
      }
      return;
    }
    if (message.failure === undefined) waiting.get(id)?.resolve(message.result as never);
    else waiting.get(id)?.reject(new Error(message.failure));
    waiting.delete(id);
  });
  port.on("exit", () => {
    ended = new Error("The thread has ended.");
    for (const { reject } of waiting.values()) reject(ended);
  });

  return (name, ...parameters) =>
    new Promise((resolve, reject) => {
      if (ended) return reject(ended);
      waiting.set(++count, { resolve, reject });
      port.postMessage({ id: count, name, parameters }, parameters.flatMap(streamsIn));
    });
}
