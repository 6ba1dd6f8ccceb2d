// Between what a run knows, which is lines and instance paths in the text as it was run, and what is on show now.
import type { Breakpoint } from "../../core/debug/commands.ts";
import { lineFollower } from "../../core/debug/follow-line.ts";
import type { Frame } from "../../core/debug/reports.ts";
import type { BlockPlace, Signal } from "../../core/diagram/generated.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { type Content, codeLineOf, fileLineOf } from "../documents/content.ts";
import { recordPathsOf } from "../documents/run-order.ts";
import { contentOf, pathOf, shownDrawn, type TabState } from "../documents/tab.ts";
import { openTabs } from "../documents/workspace.ts";
import { userBreakpointsOf } from "./breakpoints.ts";
import { pauseOf } from "./debug-state.ts";

const generatedOf = ({ drawn }: Content) => (drawn && !drawn.draft ? generate(drawn.drawing) : undefined);

/** `grid` for `grid.angle[2]`. */
export const ownerOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf(".")));

function atBlock(content: Content, { path, block }: BlockPlace): { lines: number[]; instance?: string } {
  const map = generatedOf(content)?.instance(path);
  const lines = (map?.lines.get(block) ?? []).flatMap(({ from, to }) =>
    Array.from({ length: to - from + 1 }, (_, at) => fileLineOf(content, from + at)),
  );
  // The submodel's definition may serve several blocks, and this one is told by where its signals are.
  const owner = ownerOf([...(map?.signals.values() ?? [])].find(({ paths }) => paths.length)?.paths[0] ?? "");
  return { lines, instance: owner && content.drawn?.part?.model ? `*.${owner}` : owner };
}

/** The tab's breakpoints for a run of `content`, and those on the lines of other open files, which it may include. */
export function breakpointsFor(state: TabState, content: Content): Breakpoint[] {
  const file = pathOf(state);
  const asRun = lineFollower(contentOf(state).text, content.text);
  const own = userBreakpointsOf(state).flatMap(({ enabled, ...mark }): Breakpoint[] => {
    const { id } = mark;
    if (!enabled) return [];
    if (mark.kind === "block") return [{ kind: "lines", id, file, ...atBlock(content, mark.place) }];
    return mark.kind === "line" ? [{ kind: "lines", id, file, lines: [asRun(mark.line) ?? 0] }] : [mark];
  });
  const others = openTabs().flatMap((tab) => {
    const other = tab.getState();
    const { path } = other;
    if (other.id === state.id || !path) return [];
    return userBreakpointsOf(other).flatMap((mark): Breakpoint[] =>
      mark.kind === "line" && mark.enabled ? [{ kind: "lines", id: mark.id, file: path, lines: [mark.line] }] : [],
    );
  });
  return [...own, ...others];
}

/** The frame whose variables are on show, or else the innermost. For one in an included file, its nearest caller here. */
export function shownFrame(state: TabState): Frame | undefined {
  const { stack = [], instance } = pauseOf(state) ?? {};
  const depth = stack.findIndex(({ path }) => path === instance?.path);
  return stack.slice(0, depth + 1 || undefined).findLast(({ place }) => place?.file === pathOf(state));
}

const lineAsRun = (state: TabState, frame: Frame | undefined): number | undefined =>
  frame?.place?.file === pathOf(state) ? frame.place.range.start.line : undefined;

/** The frame's line in the file as it now stands. */
export function fileLineOfFrame(state: TabState, frame: Frame | undefined): number | undefined {
  const line = lineAsRun(state, frame);
  return line && state.run && lineFollower(state.run.content.text, contentOf(state).text)(line);
}

/** A line of the file as a line of the text on show. */
export const shownLine = (state: TabState, line: number | undefined): number | undefined =>
  line && shownDrawn(state) ? codeLineOf(contentOf(state), line) : line;

/** Absent where the statement belongs to no block, as the end of EXEC does. */
export function blockOfFrame(state: TabState, frame: Frame | undefined): BlockPlace | undefined {
  const content = state.run?.content;
  const line = lineAsRun(state, frame);
  const codeLine = content && line && codeLineOf(content, line);
  const generated = content && generatedOf(content);
  if (!generated || !codeLine || !frame) return undefined;
  if (!/^COMBINE\b/i.test(frame.text ?? "")) return generated.blockAt(codeLine, frame.path);
  // The blocks of a loop are one statement. The one with the breakpoint stands for it, or else the first.
  const reason = pauseOf(state)?.reason;
  const mark = userBreakpointsOf(state).find(({ id }) => reason?.kind === "breakpoint" && reason.id === id);
  return mark?.kind === "block" ? mark.place : generated.blockAt(codeLine + 1, frame.path);
}

/** A model that is drawn by itself may have many instances in its case. While one of them runs, that one is meant. */
export function pathsOfSignal(state: TabState, signal: Signal): string[] {
  const model = contentOf(state).drawn?.part?.model?.toLowerCase();
  const pause = pauseOf(state);
  const running = [pause?.instance, ...(pause?.stack ?? [])].find((each) => each && each.model.toLowerCase() === model);
  return running?.path ? signal.paths.map((path) => `${running.path}.${path}`) : recordPathsOf(state, signal);
}

/** A wire has room for this many values, and for a sign that there are more. */
export const VALUES_ON_A_WIRE = 4;

/** What the wires of the diagram on show need. */
export function pathsOnShow(state: TabState): string[] {
  const signals = shownDrawn(state) && generatedOf(contentOf(state))?.instance(state.submodelPath)?.signals.values();
  return [
    ...new Set([...(signals ?? [])].flatMap((signal) => pathsOfSignal(state, signal).slice(0, VALUES_ON_A_WIRE))),
  ];
}
