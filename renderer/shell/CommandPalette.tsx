import { Command as List } from "cmdk";
import { useState } from "react";
import { search } from "../commands/search.ts";
import { showDialog } from "../controls/ask.tsx";
import { Dialog } from "../controls/Dialog.tsx";
import { Keys } from "../controls/Tooltip.tsx";
import "./commands.css";
import { allCommands, type Command, isEnabled, MENUS } from "../commands/registry.ts";

function matching(commands: readonly Command[], query: string): Command[] {
  if (!query.trim()) return commands.filter(({ searchOnly }) => !searchOnly);
  const described = commands.map((command) => ({ ...command, about: command.category }));
  return search(described, query, ({ searchOnly }) => !searchOnly);
}

function CommandPalette({ commands, close }: { commands: Command[]; close(command?: Command): void }) {
  const [query, setQuery] = useState("");
  return (
    <Dialog title="Commands" width={560} bare onClose={() => close()}>
      <List label="Commands" className="command-palette" shouldFilter={false} loop>
        <List.Input data-autofocus placeholder="Type a command" value={query} onValueChange={setQuery} />
        <List.List>
          <List.Empty>No command has that name.</List.Empty>
          {matching(commands, query).map((command) => (
            <List.Item key={command.id} value={command.id} onSelect={() => close(command)}>
              <span className="menu-mark">{command.icon && <command.icon aria-hidden />}</span>
              <span className="truncate">{command.title}</span>
              <span className="muted spacer">{command.category}</span>
              {command.keys?.[0] && <Keys keys={command.keys[0]} />}
            </List.Item>
          ))}
        </List.List>
      </List>
    </Dialog>
  );
}

export async function showCommandPalette(): Promise<void> {
  const commands = allCommands()
    .filter(isEnabled)
    .sort((a, b) => MENUS.indexOf(a.category) - MENUS.indexOf(b.category));
  const chosen = await showDialog<Command>((close) => <CommandPalette commands={commands} close={close} />);
  // The command runs once the dialog has let go of the focus, which the command may want to move.
  if (chosen) setTimeout(() => chosen.run());
}
