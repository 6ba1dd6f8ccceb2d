import { Check, ChevronRight, type LucideIcon } from "lucide-react";
import { DropdownMenu, type Menubar, ContextMenu as RadixContextMenu, Popover as RadixPopover } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { findCommand, isEnabled } from "../commands/registry.ts";
import { Keys } from "./Tooltip.tsx";

interface MenuAction {
  label: string;
  icon?: LucideIcon;
  keys?: string;
  disabled?: boolean;
  checked?: boolean;
  run(): unknown;
}

export type MenuItem = MenuAction | { command: string } | { label: string; items: readonly MenuItem[] } | "separator";

/** A function is called each time the menu opens. */
type Items = readonly MenuItem[] | (() => readonly MenuItem[]);

function actionOf(id: string): MenuAction | undefined {
  const command = findCommand(id);
  if (!command) return undefined;
  const { title, icon, keys, run } = command;
  return { label: title, icon, keys: keys?.[0], disabled: !isEnabled(command), checked: command.checked?.(), run };
}

type MenuPrimitives = typeof DropdownMenu | typeof RadixContextMenu | typeof Menubar;

/** The rows of any of Radix's three kinds of menu. */
export function MenuRows({ kit, items }: { kit: MenuPrimitives; items: Items }) {
  const Parts = kit as typeof DropdownMenu;
  return (typeof items === "function" ? items() : items).map((item, index) => {
    const key = `row ${index}`;
    if (item === "separator") return <Parts.Separator key={key} className="menu-separator" />;
    if ("items" in item) {
      return (
        <Parts.Sub key={key}>
          <Parts.SubTrigger className="menu-item" disabled={item.items.length === 0}>
            <span className="menu-mark" />
            <span className="truncate spacer">{item.label}</span>
            <ChevronRight aria-hidden />
          </Parts.SubTrigger>
          <Parts.Portal>
            <Parts.SubContent className="menu" collisionPadding={8}>
              <MenuRows kit={kit} items={item.items} />
            </Parts.SubContent>
          </Parts.Portal>
        </Parts.Sub>
      );
    }
    const action = "command" in item ? actionOf(item.command) : item;
    if (!action) return null;
    const Icon = action.checked === undefined ? action.icon : action.checked && Check;
    const Row = action.checked === undefined ? Parts.Item : Parts.CheckboxItem;
    return (
      <Row
        key={key}
        className="menu-item"
        checked={action.checked}
        disabled={action.disabled}
        onSelect={() => action.run()}
      >
        <span className="menu-mark">{Icon && <Icon aria-hidden />}</span>
        <span className="truncate spacer">{action.label}</span>
        {action.keys && <Keys keys={action.keys} />}
      </Row>
    );
  });
}

/** A menu that drops from its child, a button. */
export function Menu({ items, children }: { items: Items; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <MenuRows kit={DropdownMenu} items={items} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ContextMenu({ items, children }: { items: Items; children: ReactElement }) {
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild>{children}</RadixContextMenu.Trigger>
      <RadixContextMenu.Portal>
        <RadixContextMenu.Content className="menu" collisionPadding={8}>
          <MenuRows kit={RadixContextMenu} items={items} />
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
  );
}

export function Popover({ label, content, children }: { label: string; content: ReactNode; children: ReactElement }) {
  return (
    <RadixPopover.Root>
      <RadixPopover.Trigger asChild>{children}</RadixPopover.Trigger>
      <RadixPopover.Portal>
        <RadixPopover.Content className="popover" aria-label={label} align="start" sideOffset={4} collisionPadding={8}>
          {content}
        </RadixPopover.Content>
      </RadixPopover.Portal>
    </RadixPopover.Root>
  );
}
