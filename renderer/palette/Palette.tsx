import { ChevronRight } from "lucide-react";
import { type KeyboardEvent, memo, useMemo, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { diagramAt, ROOT } from "../../core/diagram/document.ts";
import type { Point } from "../../core/routing/geometry.ts";
import {
  COMMON_ENTRIES,
  type PaletteEntry,
  paletteEntries,
  searchEntries,
  usableRecipe,
} from "../canvas/edits/block-entries.ts";
import { addToCanvas, dragToCanvas } from "../canvas/gestures/mounted-canvas.ts";
import { screenPoint } from "../canvas/gestures/track-pointer.ts";
import { BlockIcon } from "../canvas/picture/BlockIcon.tsx";
import type { PaletteProps } from "../canvas/state/canvas-types.ts";
import { SearchField } from "../controls/fields.tsx";
import { EmptyState, PanelBar } from "../controls/layout.tsx";
import { Tooltip } from "../controls/Tooltip.tsx";
import "./palette.css";

const COMMON = "Common";
const OPEN_AT_FIRST = [COMMON, "In this document", "Plugins"];

function addEntry(entry: PaletteEntry | undefined): void {
  const recipe = entry && usableRecipe(entry);
  if (recipe) addToCanvas(recipe);
}

const Entry = memo(function Entry({ entry }: { entry: PaletteEntry }) {
  const [carried, setCarried] = useState<Point>();
  const help = (
    <div className="palette-help">
      {entry.summary}
      {entry.equation && <div className="equation">{entry.equation}</div>}
    </div>
  );
  return (
    <li>
      <Tooltip content={help} side="right">
        <button
          type="button"
          className="palette-entry"
          tabIndex={-1}
          onPointerDown={(event) => {
            const recipe = event.button === 0 && usableRecipe(entry);
            if (recipe) dragToCanvas(recipe, screenPoint(event), setCarried);
          }}
          // The count of clicks is 0 from the keyboard.
          onClick={({ detail }) => (detail === 0 || detail === 2) && addEntry(entry)}
        >
          <BlockIcon geometry={entry.geometry} width={58} height={34} />
          {entry.title}
        </button>
      </Tooltip>
      {carried &&
        createPortal(
          <div className="palette-carried" style={{ left: carried.x, top: carried.y }}>
            <BlockIcon geometry={entry.geometry} width={entry.geometry.width + 2} height={entry.geometry.height + 2} />
          </div>,
          document.body,
        )}
    </li>
  );
});

function Entries({ entries }: { entries: readonly PaletteEntry[] }) {
  return (
    <ul className="palette-entries">
      {entries.map((entry) => (
        <Entry key={entry.key} entry={entry} />
      ))}
    </ul>
  );
}

function Category({ title, entries }: { title: string; entries: readonly PaletteEntry[] }) {
  const [open, setOpen] = useState(OPEN_AT_FIRST.includes(title));
  return (
    <>
      <button
        type="button"
        className="palette-category"
        tabIndex={title === COMMON ? 0 : -1}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <ChevronRight aria-hidden />
        {title}
      </button>
      {open && <Entries entries={entries} />}
    </>
  );
}

function byCategory(entries: readonly PaletteEntry[]): Map<string, PaletteEntry[]> {
  const groups = new Map([[COMMON, COMMON_ENTRIES]]);
  for (const entry of entries) {
    const group = groups.get(entry.category) ?? [];
    group.push(entry);
    groups.set(entry.category, group);
  }
  return groups;
}

/** Where an arrow key leads: up and down keep to their column. */
function stopAfter(stops: HTMLElement[], from: HTMLElement, key: string): HTMLElement | undefined {
  const index = stops.indexOf(from);
  const ahead = /Down|Right/.test(key) ? stops.slice(index + 1) : stops.slice(0, Math.max(index, 0)).reverse();
  if (key === "ArrowLeft" || key === "ArrowRight") return from instanceof HTMLInputElement ? undefined : ahead[0];
  if (key !== "ArrowUp" && key !== "ArrowDown") return undefined;
  const nearest = ahead.find(({ offsetTop }) => offsetTop !== from.offsetTop);
  return ahead.find((stop) => stop.offsetTop === nearest?.offsetTop && stop.offsetLeft === from.offsetLeft) ?? nearest;
}

export function Palette({ drawing, path, extraBlocks }: PaletteProps) {
  const [query, setQuery] = useState("");
  const root = useRef<HTMLDivElement>(null);
  const diagram = diagramAt(drawing, path)?.id ?? ROOT;
  const entries = useMemo(() => paletteEntries(drawing, diagram, extraBlocks), [drawing, diagram, extraBlocks]);
  const found = query.trim() ? searchEntries(entries, query) : undefined;

  // The list is one stop for Tab; the arrow keys move within it.
  const onKeyDown = (event: KeyboardEvent): void => {
    const stops = [...(root.current?.querySelectorAll<HTMLElement>("input, button") ?? [])];
    const next = stopAfter(stops, event.target as HTMLElement, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only moves the focus among the controls inside it
    <div className="palette" ref={root} onKeyDown={onKeyDown}>
      <PanelBar>
        <SearchField
          label="Search blocks"
          placeholder="Search"
          value={query}
          onChange={setQuery}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            addEntry(found?.[0]);
          }}
        />
      </PanelBar>
      <div className="palette-list" tabIndex={found?.length ? 0 : undefined}>
        {!found &&
          [...byCategory(entries)].map(([title, list]) => <Category key={title} title={title} entries={list} />)}
        {found && found.length > 0 && <Entries entries={found} />}
        {found?.length === 0 && (
          <EmptyState title="No block matches">An Expression or a Script block can hold any MODELS text.</EmptyState>
        )}
      </div>
    </div>
  );
}
