// What a debugged run is told. The run validates each command against its schema here.
import * as z from "zod";

/** A path such as `drive.phase[2]`. An index may be left out, and `*` stands for any text. */
const instance = z.string().optional();

const breakpoint = z.discriminatedUnion("kind", [
  /** Pauses before the first statement on any of the lines. */
  z.object({ kind: z.literal("lines"), id: z.string(), file: z.string(), lines: z.array(z.int()), instance }),
  /** Pauses when the first step at or after this time has been solved. */
  z.object({ kind: z.literal("time"), id: z.string(), time: z.number() }),
  /** Pauses when the expression turns true, in any instance that has its names. */
  z.object({ kind: z.literal("condition"), id: z.string(), expression: z.string(), instance }),
]);

/** What each pause is to report. */
const interest = z.object({
  /** The path of the instance to show, in place of the one that is running. */
  instance: z.string().optional(),
  watches: z.array(z.string()),
  /** RECORD paths of single values. */
  paths: z.array(z.string()),
  /** The arrays to list, each with the index at which its page begins. */
  pages: z.array(z.object({ name: z.string(), from: z.int() })),
});

const motion = z.enum(["continue", "over", "into", "out", "advance"]);

export const debugSetup = z.object({ breakpoints: z.array(breakpoint), interest, motion });

export const debugCommand = z.discriminatedUnion("type", [
  z.object({ type: z.literal("resume"), motion }),
  z.object({ type: z.literal("pause") }),
  z.object({ type: z.literal("breakpoints"), breakpoints: z.array(breakpoint) }),
  z.object({ type: z.literal("look"), interest }),
]);

export type Breakpoint = z.infer<typeof breakpoint>;
export type PauseRequest = z.infer<typeof interest>;
export type Motion = z.infer<typeof motion>;
export type DebugSetup = z.infer<typeof debugSetup>;
export type DebugCommand = z.infer<typeof debugCommand>;
