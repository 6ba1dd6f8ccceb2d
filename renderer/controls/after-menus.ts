/** For what takes the focus: a menu that is closing hands the focus back, from a timer of its own, and must do so first. */
export function afterMenus(action: () => void): void {
  if (document.querySelector("[role=menu]")) setTimeout(() => setTimeout(action, 10));
  else action();
}
