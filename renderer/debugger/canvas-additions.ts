// What the debugger adds to the canvas: marks on blocks, values on wires, and items in their menus.
import { CircleDot, Eye } from "lucide-react";
import { useMemo } from "react";
import { useStore } from "zustand";
import type { Signal } from "../../core/diagram/generated.ts";
import type { CanvasProps } from "../canvas/state/canvas-types.ts";
import type { MenuItem } from "../controls/Menu.tsx";
import type { Tab, TabState } from "../documents/tab.ts";
import { showPanel } from "../workbench/panels.ts";
import { findBreakpoint, samePath, toggleBreakpoint, userBreakpointsOf } from "./breakpoints.ts";
import { useCursorValues } from "./cursor-values.ts";
import { choicesOf, choose, pauseOf } from "./debug-state.ts";
import { blockOfFrame, ownerOf, pathsOfSignal, VALUES_ON_A_WIRE } from "./places.ts";

/** In a diagram further out, the submodel that holds the paused block stands for it. */
function currentBlockOf(state: TabState): string | undefined {
  const open = state.submodelPath;
  const place = pauseOf(state)
    ?.stack.map((frame) => blockOfFrame(state, frame))
    .findLast(Boolean);
  return place && samePath(place.path.slice(0, open.length), open)
    ? [...place.path, place.block][open.length]
    : undefined;
}

function wireItems(tab: Tab, signal: Signal): MenuItem[] {
  const owner = ownerOf(pathsOfSignal(tab.getState(), signal)[0] ?? "");
  const name = `${owner && `${owner}.`}${signal.name}${signal.width > 1 ? `[1..${signal.width}]` : ""}`;
  const watch = (): void => {
    choose(tab, { watches: [...new Set([...choicesOf(tab.getState()).watches, name])] });
    showPanel("debugger");
  };
  const propose = (): void => {
    showPanel("debugger");
    choose(tab, { proposal: { expression: `${name} > `, instance: "" } });
  };
  return [
    { label: "Watch in the debugger", icon: Eye, run: watch },
    { label: "Pause on a condition…", icon: CircleDot, run: propose },
  ];
}

type Additions = Pick<CanvasProps, "wireValues" | "breakpoints" | "currentBlock" | "blockMenu" | "wireMenu">;

export function useDebugCanvas(tab: Tab): Additions {
  const marks = useStore(tab, userBreakpointsOf);
  const open = useStore(tab, (state) => state.submodelPath);
  const signals = useStore(tab, (state) => pauseOf(state)?.signals);
  const atCursor = useCursorValues(tab);
  const atPause = useMemo(() => {
    if (!signals) return undefined;
    const known = new Map(signals);
    return (signal: Signal): number[] | undefined => {
      const paths = pathsOfSignal(tab.getState(), signal).slice(0, VALUES_ON_A_WIRE);
      const values = paths.map((path) => Number(known.get(path)));
      return values.some(Number.isNaN) ? undefined : values;
    };
  }, [tab, signals]);
  const breakpoints = useMemo(
    () =>
      new Set(
        marks.flatMap((mark) =>
          mark.kind === "block" && mark.enabled && samePath(mark.place.path, open) ? mark.place.block : [],
        ),
      ),
    [marks, open],
  );
  return {
    wireValues: atPause ?? atCursor,
    breakpoints,
    currentBlock: useStore(tab, currentBlockOf),
    blockMenu(place) {
      const label = findBreakpoint(tab.getState(), { kind: "block", place })?.enabled
        ? "Remove the breakpoint"
        : "Set a breakpoint";
      return [{ label, icon: CircleDot, keys: "F9", run: () => toggleBreakpoint(tab, { kind: "block", place }) }];
    },
    wireMenu: ({ signal }) => (signal ? wireItems(tab, signal) : []),
  };
}
