import { Command as List } from "cmdk";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Point } from "../../../core/routing/geometry.ts";
import { useEditor } from "../state/editor.ts";

export interface Option {
  key: string;
  label: string;
  detail?: string;
  icon?: ReactNode;
  choose(): void;
}

interface PickerProps {
  label: string;
  /** A point of the diagram to stand at. Without one, it stands at the top. */
  at?: Point;
  /** The best first. */
  options(query: string): Option[];
  nothing: string;
}

export const MOST_OPTIONS = 40;
const SIZE = { width: 290, height: 270 };

/** A search field and its list, over the canvas. */
export function Picker({ label, at, options, nothing }: PickerProps) {
  const editor = useEditor();
  const [query, setQuery] = useState("");
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus({ preventScroll: true }), []);

  const box = editor.surface?.getBoundingClientRect() ?? new DOMRect();
  const wanted = at ? editor.flow.flowToScreenPosition(at) : { x: box.right - SIZE.width - 8, y: box.top + 8 };
  const left = Math.max(4, Math.min(wanted.x - box.left, box.width - SIZE.width - 4));
  const top = Math.max(4, Math.min(wanted.y - box.top, box.height - SIZE.height - 4));
  return (
    <List
      className="popover picker"
      style={{ left, top, width: SIZE.width, maxHeight: Math.min(SIZE.height, box.height - 8) }}
      label={label}
      shouldFilter={false}
      loop
      onKeyDown={(event) => event.key === "Escape" && editor.closePrompt()}
      onMouseDown={(event) => event.target !== input.current && event.preventDefault()}
    >
      <List.Input
        ref={input}
        value={query}
        onValueChange={setQuery}
        placeholder={label}
        onBlur={() => editor.state.setState({ prompt: undefined })}
      />
      <List.List>
        <List.Empty>{nothing}</List.Empty>
        {options(query)
          .slice(0, MOST_OPTIONS)
          .map(({ key, label, detail, icon, choose }) => (
            <List.Item
              key={key}
              value={key}
              onSelect={() => {
                editor.closePrompt();
                choose();
              }}
            >
              {icon}
              <span className="truncate">{label}</span>
              <span className="truncate picker-detail">{detail}</span>
            </List.Item>
          ))}
      </List.List>
    </List>
  );
}
