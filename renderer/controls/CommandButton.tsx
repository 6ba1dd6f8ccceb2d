import type { ComponentProps } from "react";
import { findCommand, runCommand } from "../commands/registry.ts";
import { IconButton } from "./Button.tsx";

/** A command as a button with its icon. */
export function CommandButton({ id, icon, ...rest }: { id: string } & Partial<ComponentProps<typeof IconButton>>) {
  const command = findCommand(id);
  const shown = icon ?? command?.icon;
  if (!command || !shown) return null;
  return (
    <IconButton
      icon={shown}
      label={command.title.replace("…", "")}
      keys={command.keys?.[0]}
      onClick={() => runCommand(id)}
      {...rest}
    />
  );
}
