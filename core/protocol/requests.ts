// What the window may ask of the host, which validates each request against its schema here.
import * as z from "zod";
import { debugSetup } from "../debug/commands.ts";
import { CODE_PAGES } from "../text/code-pages.ts";
import { ENCODINGS } from "../text/decode.ts";
import { LINE_ENDS } from "../text/line-ends.ts";
import { FILE_KINDS, type FileKind } from "./file-kinds.ts";

const path = z
  .string()
  .min(1)
  .max(4096)
  .refine((text) => !text.includes("\0"));
const id = z.string().regex(/^[\w-]{1,80}$/);
const nothing = z.object({});
const kinds = z.array(z.enum(Object.keys(FILE_KINDS) as FileKind[])).min(1);
/** Kept as it comes: a parsed record would lose a key such as `__proto__`, which is a legal MODELS name. */
const expressions = z.custom<Record<string, string>>(
  (value) => typeof value === "object" && !!value && Object.values(value).every((text) => typeof text === "string"),
);

const textFormat = z.object({
  encoding: z.enum(ENCODINGS),
  byteOrderMark: z.boolean(),
  lineEnd: z.enum(LINE_ENDS),
  trailer: z.string(),
});

/** A `RunRequest`. */
export const runRequest = z.object({
  path,
  text: z.string(),
  dt: z.number().optional(),
  tmax: z.number().optional(),
  model: z.string().optional(),
  case: z.number().optional(),
  data: expressions.optional(),
  inputs: expressions.optional(),
  record: z.array(z.string()).optional(),
  alsoRecord: z.array(z.string()).optional(),
  every: z.number().optional(),
  modelsOnly: z.boolean().optional(),
  recording: z.string().optional(),
  openFiles: expressions.optional(),
  injection: z.object({ path: z.string(), time: z.number(), size: z.number() }).optional(),
});

const dialog = z.object({
  mode: z.enum(["open", "save"]),
  kinds,
  title: z.string().optional(),
  multiple: z.boolean().optional(),
  /** The name to offer when saving. */
  name: z.string().optional(),
  /** A file in whose folder to begin. */
  near: path.optional(),
});

const menuItem = z.union([
  z.literal("separator"),
  /** The shell fills in the recent files. */
  z.literal("recent"),
  z.object({
    command: z.string(),
    label: z.string(),
    /** Such as `Mod+Shift+S`. The menu only shows it: the page handles the keys. */
    shortcut: z.string().optional(),
    enabled: z.boolean().optional(),
    checked: z.boolean().optional(),
    /** Where the menu must act on a text field as the platform's own item does. */
    role: z.enum(["cut", "copy", "paste"]).optional(),
  }),
]);
const menu = z.object({ label: z.string(), items: z.array(menuItem) });

export const recoveryEntry = z.object({
  id,
  name: z.string(),
  /** Absent for an untitled document. */
  path: path.optional(),
  /** Absent for a tab whose file holds all of it. */
  text: z.string().optional(),
  format: textFormat.optional(),
  /** The version of the file on which the edits were made. */
  version: z.string().optional(),
  /** The window's run setup for it. */
  options: z.unknown().optional(),
  /** An untitled document that could be closed without a question. */
  unedited: z.boolean().optional(),
  /** Set by the host, for a path that the window may only read. */
  readOnly: z.boolean().optional(),
});

/** A plugin as a document names it, relative to the document at `from`, or by the path that a dialog gave. */
const plugin = z.object({ name: path, from: path.optional() });

export const REQUESTS = {
  start: nothing,
  "settings/update": z.object({ values: z.record(z.string(), z.unknown()) }),
  "recent/list": nothing,
  "recent/clear": nothing,
  "examples/list": nothing,
  "library/list": nothing,

  "files/open": z.object({ path, codePage: z.enum(CODE_PAGES).optional() }),
  "files/save": z.object({
    path,
    text: z.string(),
    format: textFormat.optional(),
    /** Refuses, with `changed`, to write over any other version. */
    version: z.string().optional(),
  }),
  "files/find": z.object({ name: path, from: path }),
  /** What `files/find` finds, as text. It does not count as opening the file. */
  "files/include": z.object({ name: path, from: path }),
  "files/relative": z.object({ path, from: path }),
  /** Replaces the set of files that this window watches. */
  "files/watch": z.object({ paths: z.array(path) }),

  "dialog/native": dialog,
  "dialog/list": z.object({ kinds, folder: path.optional(), near: path.optional() }),
  "dialog/choose": z.object({
    mode: dialog.shape.mode,
    kinds,
    folder: path,
    names: z.array(path).min(1),
    replace: z.boolean().optional(),
  }),
  "dialog/new-folder": z.object({ folder: path, name: path }),

  "recovery/put": recoveryEntry,
  "recovery/remove": z.object({ id }),
  /** Takes over the tabs and unsaved work of windows that are gone. Each stays stored until it is removed. */
  "recovery/claim": nothing,

  "plugins/inspect": plugin,
  "plugins/trust": plugin.extend({ fingerprint: z.string() }),
  "plugins/distrust": plugin,
  /** Writes a starter in the language of the path's extension. */
  "plugins/create": z.object({ path }),

  "runs/stop": z.object({ id }),
  "runs/send": z.object({ id, message: z.unknown() }),

  "sweeps/stop": z.object({ id }),

  "window/state": z.object({ title: z.string(), unsaved: z.boolean(), path: path.optional() }),
  "window/menu": z.object({ menus: z.array(menu) }),
  "window/close": nothing,
};

/** Answered by a stream of frames. */
export const runOrder = z.object({
  id,
  request: runRequest,
  /** Relative to the request's path. Each must be trusted. */
  plugins: z.array(path).optional(),
  /** Runs under the debugger, whose commands go by `runs/send`. */
  debug: debugSetup.optional(),
  /** Gives only the rows between two times, and ends at the second. */
  excerpt: z.object({ from: z.number(), to: z.number() }).optional(),
});

/** Answered by a stream of frames. `settings` are `SweepSettings`. */
export const sweepOrder = runOrder.extend({
  settings: z.object({
    vary: z.array(z.object({ name: z.string(), values: z.string() })),
    measures: z.array(z.string()),
    samples: z.number().optional(),
    seed: z.number().optional(),
  }),
});

export type SweepOrder = z.infer<typeof sweepOrder>;
export type RequestName = keyof typeof REQUESTS;
export type RequestOf<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type RunOrder = z.infer<typeof runOrder>;
export type DialogOptions = z.infer<typeof dialog>;
export type Menu = z.infer<typeof menu>;
export type RecoveryEntry = z.infer<typeof recoveryEntry>;
