import { type KeyboardEvent, useLayoutEffect, useRef } from "react";
import type { Point } from "../../../core/routing/geometry.ts";
import { useEditor } from "../state/editor.ts";

interface InlineFieldProps {
  label: string;
  value: string;
  /** The point of the diagram on which it is centred. */
  at: Point;
  /** Shift+Enter then starts a new line. */
  multiline?: boolean;
  onCommit(value: string): void;
}

/** Text typed in its place on the canvas. Enter or a click elsewhere keeps it; Escape does not. */
export function InlineField({ label, value, at, multiline, onCommit }: InlineFieldProps) {
  const editor = useEditor();
  const field = useRef<HTMLTextAreaElement>(null);
  const cancelled = useRef(false);
  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.select();
  }, []);

  const box = editor.surface?.getBoundingClientRect() ?? new DOMRect();
  const { x, y } = editor.flow.flowToScreenPosition(at);
  const within = (place: number, size: number, margin: number) => Math.max(margin, Math.min(place, size - margin));
  const onKeyDown = (event: KeyboardEvent): void => {
    const ends = event.key === "Escape" || (event.key === "Enter" && !(multiline && event.shiftKey));
    if (!ends || event.nativeEvent.isComposing) return;
    event.preventDefault();
    cancelled.current = event.key === "Escape";
    editor.focus();
  };
  return (
    <textarea
      ref={field}
      className={`field inline-field ${multiline ? "inline-prose" : ""}`}
      style={{ left: within(x - box.left, box.width, 60), top: within(y - box.top, box.height, 14) }}
      aria-label={label}
      placeholder={label}
      spellCheck={false}
      defaultValue={value}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => {
        const typed = multiline ? target.value : target.value.replace(/\s+/g, " ").trim();
        editor.state.setState({ prompt: undefined });
        if (!cancelled.current && typed !== value) onCommit(typed);
      }}
    />
  );
}
