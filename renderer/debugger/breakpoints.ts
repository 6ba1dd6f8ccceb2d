// Setting, moving and removing breakpoints.
import { lineFollower } from "../../core/debug/follow-line.ts";
import { byId, diagramAt } from "../../core/diagram/document.ts";
import type { BlockPlace } from "../../core/diagram/generated.ts";
import { fileLineOf } from "../documents/content.ts";
import type { BreakpointTarget, UserBreakpoint } from "../documents/debug-types.ts";
import { shownText } from "../documents/edits.ts";
import { contentOf, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { choicesOf, choose } from "./debug-state.ts";

export const userBreakpointsOf = (state: TabState): readonly UserBreakpoint[] => choicesOf(state).marks;

export const samePath = (a: readonly string[], b: readonly string[]): boolean => a.join("/") === b.join("/");

function keyOf(target: BreakpointTarget): string {
  if (target.kind === "line") return `line ${target.line}`;
  if (target.kind === "block") return `block ${[...target.place.path, target.place.block].join("/")}`;
  return target.kind === "time" ? `time ${target.time}` : `if ${target.expression}\n${target.instance ?? ""}`;
}

export function findBreakpoint(state: TabState, target: BreakpointTarget): UserBreakpoint | undefined {
  return userBreakpointsOf(state).find((mark) => keyOf(mark) === keyOf(target));
}

export function changeBreakpoint(
  tab: Tab,
  id: string,
  change: (mark: UserBreakpoint) => UserBreakpoint | undefined,
): void {
  choose(tab, {
    marks: userBreakpointsOf(tab.getState()).flatMap((mark) => (mark.id === id ? (change(mark) ?? []) : mark)),
  });
}

export const removeBreakpoint = (tab: Tab, id: string): void => changeBreakpoint(tab, id, () => undefined);

/** One that is already there is switched on. */
export function addBreakpoint(tab: Tab, target: BreakpointTarget): void {
  const known = findBreakpoint(tab.getState(), target);
  if (known) changeBreakpoint(tab, known.id, (mark) => ({ ...mark, enabled: true }));
  else
    choose(tab, {
      marks: [...userBreakpointsOf(tab.getState()), { ...target, id: crypto.randomUUID(), enabled: true }],
    });
}

export function toggleBreakpoint(tab: Tab, target: BreakpointTarget): void {
  const known = findBreakpoint(tab.getState(), target);
  if (known?.enabled) removeBreakpoint(tab, known.id);
  else addBreakpoint(tab, target);
}

/** `line` is in the text on show. On a blank line or a comment, the next line is meant. */
export function toggleLine(tab: Tab, line: number): void {
  const state = tab.getState();
  const at = (shown: number): BreakpointTarget => ({
    kind: "line",
    line: shownDrawn(state) ? fileLineOf(contentOf(state), shown) : shown,
  });
  const silent = state.kind === "case" && !shownDrawn(state) ? /^\s*(--|$)|^C(\s|$)/i : /^\s*(--|$)/;
  const next = shownText(state)
    .split("\n")
    .findIndex((text, index) => index >= line - 1 && !silent.test(text));
  toggleBreakpoint(tab, at(next < 0 || findBreakpoint(state, at(line)) ? line : next + 1));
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
export function keepBreakpointsInPlace(): void {
  followTabs((tab) => {
    let known = contentOf(tab.getState());
    return (state) => {
      const before = known;
      known = contentOf(state);
      const marks = userBreakpointsOf(state);
      if (known === before || marks.length === 0) return;
      const follow = lineFollower(before.text, marks.some(({ kind }) => kind === "line") ? known.text : before.text);
      const moved = marks.flatMap((mark): UserBreakpoint[] => {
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
