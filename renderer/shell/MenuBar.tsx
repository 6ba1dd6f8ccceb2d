import { Menubar } from "radix-ui";
import { fileNameOf } from "../../core/text/file-names.ts";
import { openPath } from "../actions/open-files.ts";
import { commandMenus } from "../commands/menus.ts";
import { type Command, useCommandTable } from "../commands/registry.ts";
import { type MenuItem, MenuRows } from "../controls/Menu.tsx";
import { clearRecent, refreshRecent, useRecent } from "./recent.ts";

function itemsOf(groups: Command[][], recent: readonly string[]): MenuItem[] {
  const files = recent.map((path) => ({ label: fileNameOf(path), run: () => openPath(path) }));
  const clear: MenuItem[] = files.length ? ["separator", { label: "Clear the list", run: clearRecent }] : [];
  return groups.flatMap((group, at): MenuItem[] => [
    ...(at ? (["separator"] as const) : []),
    ...group.flatMap(({ id }) => [
      { command: id },
      ...(id === "file.open" ? [{ label: "Open recent", items: [...files, ...clear] }] : []),
    ]),
  ]);
}

/** For a browser. An empty menu is greyed rather than left out, so that the tabs beside it stand still. */
export function MenuBar() {
  useCommandTable();
  const recent = useRecent((state) => state.paths);
  return (
    <Menubar.Root className="menu-bar" aria-label="Menus" onValueChange={(name) => name === "File" && refreshRecent()}>
      {commandMenus().map(({ name, groups }) => (
        <Menubar.Menu key={name} value={name}>
          <Menubar.Trigger className="menu-bar-item" disabled={!groups.length}>
            {name}
          </Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content
              className="menu"
              sideOffset={2}
              collisionPadding={8}
              // A command that has moved the focus keeps it there.
              onCloseAutoFocus={(event) => document.activeElement !== document.body && event.preventDefault()}
            >
              <MenuRows kit={Menubar} items={() => itemsOf(groups, recent)} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
