// Breakpoints and the paused line in the text editor. They are held by number: the tab moves them as the text changes.
import { foldedRanges, unfoldEffect } from "@codemirror/language";
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  type BlockInfo,
  Decoration,
  EditorView,
  GutterMarker,
  gutter,
  lineNumbers,
  ViewPlugin,
} from "@codemirror/view";
import { contentOf, isDebugging, type Tab, type TabState } from "../documents/tab.ts";
import { element } from "../editor/element.ts";
import { toggleLine, userBreakpointsOf } from "./breakpoints.ts";
import { idleReason, isAtFault, pauseOf } from "./debug-state.ts";
import { fileLineOfFrame, shownFrame, shownLine } from "./places.ts";

interface GutterMarks {
  dots: { line: number; hollow: boolean }[];
  /** `where` tells one pause from the next. */
  current?: { line: number; look: "next" | "caller" | "fault"; where: string };
}

function signsOf(state: TabState): GutterMarks {
  const dots = userBreakpointsOf(state).flatMap((mark) => {
    const line = mark.kind === "line" && shownLine(state, mark.line);
    return line ? { line, hollow: !mark.enabled || (isDebugging(state) && !!idleReason(state, mark.id)) } : [];
  });
  const pause = pauseOf(state);
  const frame = shownFrame(state);
  const line = shownLine(state, fileLineOfFrame(state, frame));
  const look = frame !== pause?.stack.at(-1) ? "caller" : isAtFault(state) ? "fault" : "next";
  return { dots, current: line ? { line, look, where: JSON.stringify([pause?.step, frame]) } : undefined };
}

class BreakpointMarker extends GutterMarker {
  constructor(private readonly classes: string) {
    super();
  }

  override eq(other: BreakpointMarker): boolean {
    return other.classes === this.classes;
  }

  override toDOM(): Node {
    return element("span", this.classes);
  }
}

const setSigns = StateEffect.define<GutterMarks>();

function placed(signs: GutterMarks, doc: Text) {
  const start = (line: number): number => doc.line(Math.min(line, doc.lines)).from;
  const markers = signs.dots.map(({ line, hollow }) =>
    new BreakpointMarker(`debug-dot ${hollow ? "debug-dot-hollow" : ""}`).range(start(line)),
  );
  const { current } = signs;
  if (current) markers.push(new BreakpointMarker(`debug-arrow debug-${current.look}`).range(start(current.line)));
  const lines = current
    ? Decoration.line({ class: `debug-line debug-${current.look}` }).range(start(current.line))
    : [];
  return { signs, markers: RangeSet.of(markers, true), lines: Decoration.set(lines) };
}

const signsField = StateField.define<ReturnType<typeof placed>>({
  create: ({ doc }) => placed({ dots: [] }, doc),
  update(value, { effects, docChanged, newDoc }) {
    const signs = effects.findLast((effect) => effect.is(setSigns))?.value ?? value.signs;
    return signs === value.signs && !docChanged ? value : placed(signs, newDoc);
  },
  provide: (field) => EditorView.decorations.from(field, ({ lines }) => lines),
});

function revealing(view: EditorView, at: number): StateEffect<unknown>[] {
  const effects = [EditorView.scrollIntoView(at, { y: "nearest", yMargin: 60 })];
  foldedRanges(view.state).between(at, at, (from, to) => void effects.push(unfoldEffect.of({ from, to })));
  return effects;
}

function followTab(tab: Tab, view: EditorView): { destroy(): void } {
  let sources: unknown[] = [];
  let alive = true;
  const update = (): void => {
    const state = tab.getState();
    const now = [
      userBreakpointsOf(state),
      pauseOf(state),
      isDebugging(state),
      state.run?.debug?.idle,
      contentOf(state),
    ];
    if (!alive || now.every((source, at) => source === sources[at])) return;
    sources = now;
    const [signs, before] = [signsOf(state), view.state.field(signsField).signs];
    if (JSON.stringify(signs) === JSON.stringify(before)) return;
    const { doc } = view.state;
    const { current } = signs;
    const arrived = current && current.where !== before.current?.where && doc.line(Math.min(current.line, doc.lines));
    view.dispatch({ effects: [setSigns.of(signs), ...(arrived ? revealing(view, arrived.from) : [])] });
  };
  // The tab may change in the middle of the view's own update, when nothing can be dispatched.
  const unsubscribe = tab.subscribe(() => queueMicrotask(update));
  queueMicrotask(update);
  return {
    destroy() {
      alive = false;
      unsubscribe();
    },
  };
}

export function debugGutter(tab: Tab): Extension {
  const domEventHandlers = {
    click(view: EditorView, line: BlockInfo): boolean {
      toggleLine(tab, view.state.doc.lineAt(line.from).number);
      return true;
    },
  };
  return [
    signsField,
    ViewPlugin.define((view) => followTab(tab, view)),
    gutter({
      class: "debug-gutter",
      markers: (view) => view.state.field(signsField).markers,
      renderEmptyElements: true,
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
  ];
}
