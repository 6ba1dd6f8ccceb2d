import type { PluginFunction, PluginModel, PluginOffer } from "../../core/protocol/plugins.ts";
import type { ForeignFunctionCode, ForeignModelCode } from "../../core/simulation/foreign.ts";

/** A loaded plugin of any kind. */
export interface Plugin {
  models: { offer: PluginModel; bind: ForeignModelCode["bind"] }[];
  functions: { offer: PluginFunction; bind: ForeignFunctionCode["bind"] }[];
}

/** Plugin code that the process can be in: `what` is such as "model lag", or "loading". */
export interface PluginEntry {
  plugin: string;
  what: string;
  native: boolean;
}

export type PluginReport =
  /** Entries are numbered from 1, in the order of these reports. */
  { type: "entry"; entry: PluginEntry } | { type: "loaded"; offer: PluginOffer };
