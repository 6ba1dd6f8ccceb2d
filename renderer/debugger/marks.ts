// Setting, moving and removing breakpoints.
import { lineFollower } from "../../core/debug/follow-line.ts";
import { byId, diagramAt } from "../../core/diagram/document.ts";
import type { BlockPlace } from "../../core/diagram/generated.ts";
import { fileLineOf } from "../documents/content.ts";
import type { Mark, MarkTarget } from "../documents/debug-types.ts";
import { shownText } from "../documents/edits.ts";
import { contentOf, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { choicesOf, choose } from "./debug-state.ts";

export const marksOf = (state: TabState): readonly Mark[] => choicesOf(state).marks;

export const samePath = (a: readonly string[], b: readonly string[]): boolean => a.join("/") === b.join("/");

function keyOf(target: MarkTarget): string {
  if (target.kind === "line") return `line ${target.line}`;
  if (target.kind === "block") return `block ${[...target.place.path, target.place.block].join("/")}`;
  return target.kind === "time" ? `time ${target.time}` : `if ${target.expression}\n${target.instance ?? ""}`;
}

export function findMark(state: TabState, target: MarkTarget): Mark | undefined {
  return marksOf(state).find((mark) => keyOf(mark) === keyOf(target));
}

export function changeMark(tab: Tab, id: string, change: (mark: Mark) => Mark | undefined): void {
  choose(tab, { marks: marksOf(tab.getState()).flatMap((mark) => (mark.id === id ? (change(mark) ?? []) : mark)) });
}

export const removeMark = (tab: Tab, id: string): void => changeMark(tab, id, () => undefined);

/** One that is already there is switched on. */
export function addMark(tab: Tab, target: MarkTarget): void {
  const known = findMark(tab.getState(), target);
  if (known) changeMark(tab, known.id, (mark) => ({ ...mark, enabled: true }));
  else choose(tab, { marks: [...marksOf(tab.getState()), { ...target, id: crypto.randomUUID(), enabled: true }] });
}

export function toggleMark(tab: Tab, target: MarkTarget): void {
  const known = findMark(tab.getState(), target);
  if (known?.enabled) removeMark(tab, known.id);
  else addMark(tab, target);
}

/** `line` is in the text on show. On a blank line or a comment, the next line is meant. */
export function toggleLine(tab: Tab, line: number): void {
  const state = tab.getState();
  const at = (shown: number): MarkTarget => ({
    kind: "line",
    line: shownDrawn(state) ? fileLineOf(contentOf(state), shown) : shown,
  });
  const silent = state.kind === "case" && !shownDrawn(state) ? /^\s*(--|$)|^C(\s|$)/i : /^\s*(--|$)/;
  const next = shownText(state)
    .split("\n")
    .findIndex((text, index) => index >= line - 1 && !silent.test(text));
  toggleMark(tab, at(next < 0 || findMark(state, at(line)) ? line : next + 1));
}

/** Such as `grid › angle`. Undefined if the block is gone. */
export function blockName(state: TabState, { path, block }: BlockPlace): string | undefined {
  const drawing = contentOf(state).drawn?.drawing;
  const names = [...path, block].map(
    (id, depth) => drawing && byId(diagramAt(drawing, path.slice(0, depth))?.blocks ?? [], id)?.name,
  );
  return names.includes(undefined) ? undefined : names.join(" › ");
}

/** Keeps each breakpoint with its line as the text is edited, and drops those whose line or block is deleted. */
export function keepMarksInPlace(): void {
  followTabs((tab) => {
    let known = contentOf(tab.getState());
    return (state) => {
      const before = known;
      known = contentOf(state);
      const marks = marksOf(state);
      if (known === before || marks.length === 0) return;
      const follow = lineFollower(before.text, marks.some(({ kind }) => kind === "line") ? known.text : before.text);
      const moved = marks.flatMap((mark): Mark[] => {
        if (mark.kind === "block") return blockName(state, mark.place) ? [mark] : [];
        if (mark.kind !== "line") return [mark];
        const line = follow(mark.line);
        return line === mark.line ? [mark] : line ? [{ ...mark, line }] : [];
      });
      const distinct = [...new Map(moved.map((mark) => [keyOf(mark), mark])).values()];
      if (marks.some((mark, at) => mark !== distinct[at])) choose(tab, { marks: distinct });
    };
  });
}
