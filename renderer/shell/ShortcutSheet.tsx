import { showDialog } from "../controls/ask.tsx";
import { Dialog } from "../controls/Dialog.tsx";
import { Keys } from "../controls/Tooltip.tsx";
import "./commands.css";
import { allCommands, MENUS } from "../commands/registry.ts";

function ShortcutSheet({ close }: { close(): void }) {
  const bound = allCommands().filter((command) => command.keys?.length);
  const groups = MENUS.map((name) => ({ name, commands: bound.filter(({ category }) => category === name) }));
  return (
    <Dialog title="Keyboard shortcuts" width={1000} onClose={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll the sheet */}
      <div className="shortcut-sheet" tabIndex={0} data-autofocus>
        {groups
          .filter(({ commands }) => commands.length)
          .map(({ name, commands }) => (
            <section key={name}>
              <h3>{name}</h3>
              <dl>
                {commands.map(({ id, title, keys = [] }) => (
                  <div key={id}>
                    <dt className="truncate">{title.replace(/…$/, "")}</dt>
                    <dd>
                      {keys.slice(0, 2).map((each) => (
                        <Keys key={each} keys={each} />
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
      </div>
    </Dialog>
  );
}

export function showShortcutSheet(): void {
  showDialog((close) => <ShortcutSheet close={() => close()} />);
}
