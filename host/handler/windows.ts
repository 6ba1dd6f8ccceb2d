import { setTimeout } from "node:timers/promises";
import { encodeFrame } from "../../core/protocol/frames.ts";
import type { HostEvent } from "../../core/protocol/responses.ts";
import { Watcher } from "../files/watcher.ts";

const POLL_MS = 1000;

/** The host's side of one window. */
export class WindowLink {
  readonly id: string;
  readonly watcher = new Watcher((path, version) => this.send({ type: "changed", path, version }));
  stream: ReadableStreamDefaultController<Uint8Array> | undefined;
  /** Events that came while it was not listening. */
  private waiting: HostEvent[] = [];

  constructor(id: string) {
    this.id = id;
  }

  send(event: HostEvent): void {
    if (this.stream) this.stream.enqueue(encodeFrame(event));
    else this.waiting.push(event);
  }

  catchUp(): void {
    for (const event of this.waiting.splice(0)) this.send(event);
  }
}

export class Windows {
  /** The one that connected last comes last. */
  private readonly links = new Map<string, WindowLink>();
  private readonly waiting: HostEvent[] = [];

  get(id: string): WindowLink {
    const link = this.links.get(id) ?? new WindowLink(id);
    this.links.set(id, link);
    return link;
  }

  isOpen(id: string): boolean {
    return this.links.get(id)?.stream !== undefined;
  }

  /** Resolves once a window has been here and none has been for longer than a reload takes. */
  async noneLeft(): Promise<void> {
    for (let quietLooks = 0; quietLooks < 2; ) {
      await setTimeout(POLL_MS, undefined, { ref: false });
      quietLooks = this.links.size && ![...this.links.values()].some(({ stream }) => stream) ? quietLooks + 1 : 0;
    }
  }

  /** To the newest window, or to the first that opens. */
  send(event: HostEvent): void {
    const link = [...this.links.values()].findLast(({ stream }) => stream);
    if (link) link.send(event);
    else this.waiting.push(event);
  }

  /** The window's events, for as long as it reads them. */
  connect(link: WindowLink): ReadableStream<Uint8Array> {
    let own: WindowLink["stream"];
    return new ReadableStream({
      start: (stream) => {
        own = stream;
        link.stream?.close();
        link.stream = stream;
        this.links.delete(link.id);
        this.links.set(link.id, link);
        link.catchUp();
        for (const event of this.waiting.splice(0)) link.send(event);
      },
      cancel() {
        if (link.stream === own) link.stream = undefined;
      },
    });
  }

  close(): void {
    for (const link of this.links.values()) {
      link.watcher.watch([]);
      link.stream?.close();
      link.stream = undefined;
    }
  }
}
