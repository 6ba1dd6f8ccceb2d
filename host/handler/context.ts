import type { DialogOptions, Menu, RequestName, RequestOf } from "../../core/protocol/requests.ts";
import type { Responses } from "../../core/protocol/responses.ts";
import type { Access } from "../files/access.ts";
import type { Trust } from "../plugins/trust.ts";
import type { RunPool } from "../runs/run-pool.ts";
import type { Preferences } from "../store/preferences.ts";
import type { Recovery } from "../store/recovery.ts";
import type { WindowLink, Windows } from "./windows.ts";

/** What only a desktop shell can do. Without one, the page does these things itself. */
export interface Desktop {
  /** `folder` is where to begin. */
  chooseFiles(options: DialogOptions, folder: string): Promise<string[]>;
  setState(state: RequestOf<"window/state">): void;
  setMenus(menus: Menu[]): void;
  /** The latest first. */
  recentChanged(paths: string[]): void;
  close(): void;
}

/** The state of one launch. */
export interface HostContext {
  access: Access;
  preferences: Preferences;
  recovery: Recovery;
  trust: Trust;
  runs: RunPool;
  windows: Windows;
  libraryFolder: string;
  /** Where a dialog begins when no folder has been used yet. */
  firstFolder: string;
  version: string;
  desktop?: Desktop;
}

export type Routes = {
  [Name in RequestName]: (request: RequestOf<Name>, window: WindowLink) => Responses[Name] | Promise<Responses[Name]>;
};

/** The routes whose names begin with one of the given words. */
export type RoutesUnder<Group extends string> = Pick<Routes, Extract<RequestName, Group | `${Group}/${string}`>>;

/** The answer to a request that has nothing to tell. */
export function done(_result: unknown): Record<string, never> {
  return {};
}
