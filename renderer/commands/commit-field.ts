/** Makes the field that is being typed in hand over its text, so that a command acts on what the window shows. */
export function commitField(): void {
  const field = document.activeElement as HTMLElement | null;
  if (field?.dataset.committed !== "false") return;
  field.blur();
  field.focus();
}
