import { commitField } from "./commit-field.ts";
import { allCommands, type Command, isEnabled } from "./registry.ts";

type Keystroke = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

const IS_MAC = typeof navigator !== "undefined" && /Mac/.test(navigator.platform);
const SHOWN = new Map([
  ["ArrowLeft", "←"],
  ["ArrowRight", "→"],
  ["ArrowUp", "↑"],
  ["ArrowDown", "↓"],
  ["Escape", "Esc"],
  ["Delete", "Del"],
  ["Mod", IS_MAC ? "⌘" : "Ctrl"],
  ["Alt", IS_MAC ? "⌥" : "Alt"],
  ["Shift", IS_MAC ? "⇧" : "Shift"],
]);

/** A "+" at the end is the key itself. */
const partsOf = (keys: string): string[] => keys.split(/\+(?!$)/);

export function formatKeys(keys: string): string {
  return partsOf(keys)
    .map((part) => SHOWN.get(part) ?? part)
    .join(IS_MAC ? "" : "+");
}

export function matchesKeys(keys: string, stroke: Keystroke, mac = IS_MAC): boolean {
  const parts = partsOf(keys);
  const key = (parts.pop() as string).toLowerCase();
  const mod = parts.includes("Mod");
  if (stroke.ctrlKey !== (parts.includes("Ctrl") || (mod && !mac)) || stroke.metaKey !== (mod && mac)) return false;
  if (stroke.altKey !== parts.includes("Alt")) return false;
  // Keyboards differ in whether punctuation needs Shift.
  const punctuation = /^[^a-z0-9]$/.test(key);
  if (stroke.shiftKey !== parts.includes("Shift") && !(punctuation && stroke.shiftKey)) return false;
  const typed = stroke.key === " " ? "space" : stroke.key.toLowerCase();
  // On a Cyrillic or Greek layout, and with Shift or Option, a letter or digit is known only by its place.
  const byPlace = !/^[a-z0-9]$/.test(typed) && stroke.code.replace(/^(Key|Digit)/, "").toLowerCase() === key;
  return typed === key || (key.length === 1 && byPlace);
}

/** Whether keys pressed here type text. */
function isTextEntry(target: Element | null): boolean {
  return Boolean(
    target?.closest("textarea, [contenteditable=true], input:not([type=checkbox], [type=radio], [type=range])"),
  );
}

function appliesAt(command: Command, keys: string, target: Element): boolean {
  if (command.keyScope) {
    return !isTextEntry(target) && Boolean(target.closest(`[data-key-scope="${command.keyScope}"]`));
  }
  return !isTextEntry(target) || /^(Mod|Ctrl|Alt)\+|\bF\d+$/.test(keys);
}

export function listenForShortcuts(): void {
  window.addEventListener("keydown", (event) => {
    const target = event.target instanceof Element ? event.target : document.body;
    if (event.defaultPrevented || event.isComposing || !event.key) return;
    const matching = allCommands().filter(
      (command) =>
        !command.keysHandledElsewhere &&
        command.keys?.some((keys) => matchesKeys(keys, event) && appliesAt(command, keys, target)),
    );
    // Even a disabled command keeps its keys from the browser, which would reload the page on F5.
    if (matching.some(({ keyScope }) => !keyScope) && !isFieldUndo(event, target)) event.preventDefault();
    if (target.closest("[role=dialog], [role=alertdialog], [role=menu]") || isFieldUndo(event, target)) return;
    const enabled = matching.filter(isEnabled);
    const command = enabled.find(({ keyScope }) => keyScope) ?? enabled[0];
    if (!command) return;
    event.preventDefault();
    commitField();
    command.run();
  });
}

/** A field with typing that the document has not yet taken undoes that typing itself. */
function isFieldUndo(event: KeyboardEvent, target: Element): boolean {
  const undoing = ["Mod+Z", "Mod+Shift+Z", "Mod+Y"].some((keys) => matchesKeys(keys, event));
  return (
    undoing && target.matches("input, textarea") && isTextEntry(target) && !target.matches("[data-committed=true]")
  );
}
