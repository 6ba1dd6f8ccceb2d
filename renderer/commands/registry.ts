import type { LucideIcon } from "lucide-react";
import { useEffect, useRef } from "react";
import { create } from "zustand";

export const MENUS = ["File", "Edit", "View", "Diagram", "Text", "Case", "Run", "Scope", "Help"] as const;
export type MenuName = (typeof MENUS)[number];

/** One thing the user can do. The menus, the command palette, the shortcuts and their sheet all derive from these. */
export interface Command {
  /** Such as `diagram.rotate`. */
  id: string;
  title: string;
  category: MenuName;
  /** More words by which the command palette finds it. */
  keywords?: string;
  /** The command palette lists it only when it is searched for. */
  searchOnly?: boolean;
  /** Puts it in its category's menu. Groups are sorted by number and parted by a line. */
  menuGroup?: number;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+R`, `F5` or `Delete`. `Mod` is Command on macOS and Ctrl elsewhere. */
  keys?: readonly string[];
  /** The keys act only while the focus is inside an element with `data-key-scope` of this value, and not in a field. */
  keyScope?: string;
  /** The keys are only listed: a component's own key handling answers them. */
  keysHandledElsewhere?: boolean;
  enabled?(): boolean;
  checked?(): boolean;
  run(): unknown;
}

export const useCommandTable = create<{ commands: ReadonlyMap<string, Command> }>(() => ({ commands: new Map() }));

/** Returns the function that takes them away again. */
export function registerCommands(added: readonly Command[]): () => void {
  const change = (edit: (commands: Map<string, Command>) => void): void => {
    const commands = new Map(useCommandTable.getState().commands);
    edit(commands);
    useCommandTable.setState({ commands });
  };
  change((commands) => {
    for (const command of added) commands.set(command.id, command);
  });
  return () =>
    change((commands) => {
      for (const command of added) if (commands.get(command.id) === command) commands.delete(command.id);
    });
}

/** Offers commands while a component is mounted. The list may be made anew on each render; the latest one is run. */
export function useCommands(commands: readonly Command[]): void {
  const latest = useRef(commands);
  latest.current = commands;
  const identity = commands.map(({ id, title }) => `${id} ${title}`).join("\n");
  // biome-ignore lint/correctness/useExhaustiveDependencies: `identity` stands for the list that the ref holds
  useEffect(
    () =>
      registerCommands(
        latest.current.map((command, index) => ({
          ...command,
          run: () => latest.current[index]?.run(),
          enabled: () => latest.current[index]?.enabled?.() ?? true,
          checked: command.checked && (() => latest.current[index]?.checked?.() ?? false),
        })),
      ),
    [identity],
  );
}

export function findCommand(id: string): Command | undefined {
  return useCommandTable.getState().commands.get(id);
}

export function allCommands(): Command[] {
  return [...useCommandTable.getState().commands.values()];
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

/** Does nothing if the command is absent or disabled. */
export function runCommand(id: string): void {
  const command = findCommand(id);
  if (command && isEnabled(command)) command.run();
}
