import { readSync } from "node:fs";
import { encodeFrame, FrameReader } from "../../core/protocol/frames.ts";
import { writeBlocking } from "../system/write-blocking.ts";
import { type Order, PIPES, type Report } from "./job-types.ts";

/** Unwinds a run that was told to stop. */
export class RunStopped extends Error {}

/**
 * The run process's end of its pipes. Everything here blocks, and needs no event loop, so it can be used in the middle of
 * a step, as from `Environment.onStatement`. The process ends when the host is gone.
 */
export class Control {
  private readonly frames = new FrameReader<Order>();
  private readonly piece = Buffer.alloc(1 << 16);
  private readonly orders: Order[] = [];

  send(report: Report): void {
    try {
      writeBlocking(PIPES.reports, encodeFrame(report));
    } catch {
      process.exit(0);
    }
  }

  receive(): Order {
    while (!this.orders.length) {
      const count = this.read();
      if (!count) process.exit(0);
      for (const order of this.frames.push(this.piece.subarray(0, count))) this.orders.push(order);
    }
    return this.orders.shift() as Order;
  }

  /** Waits until the caller can take more rows, and gives the messages that it has sent. Throws RunStopped. */
  checkpoint(): unknown[] {
    this.send({ type: "checkpoint" });
    const messages: unknown[] = [];
    for (let order = this.receive(); order.type !== "continue"; order = this.receive()) {
      if (order.type === "stop") throw new RunStopped();
      if (order.type === "message") messages.push(order.message);
    }
    return messages;
  }

  /** Waits for the caller's next message. Throws RunStopped. */
  waitForMessage(): unknown {
    for (;;) {
      const order = this.receive();
      if (order.type === "stop") throw new RunStopped();
      if (order.type === "message") return order.message;
    }
  }

  private read(): number {
    try {
      return readSync(PIPES.orders, this.piece);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EINTR" ? this.read() : 0;
    }
  }
}
