import { useEffect, useRef } from "react";
import { useTabScopedState } from "../controls/use-tab-scoped-state.ts";
import type { Cursors, Range } from "./plot/plot-types.ts";

/** The two cursors. They come out at the ends of `inView`, so that the first measurements are of all that is seen. */
export function useCursors(inView: Range, onCursor?: (time: number | undefined) => void) {
  const [state, setState] = useTabScopedState<{ cursors: Cursors; moved: number } | undefined>(
    "scope cursors",
    undefined,
  );
  const report = useRef(onCursor);
  report.current = onCursor;
  const time = state?.cursors[state.moved];
  useEffect(() => report.current?.(time), [time]);
  useEffect(() => () => report.current?.(undefined), []);
  return {
    cursors: state?.cursors,
    toggleCursors: (): void => setState(state ? undefined : { cursors: inView, moved: 1 }),
    moveCursor: (which: 0 | 1, x: number): void =>
      setState((old) => old && { cursors: which ? [old.cursors[0], x] : [x, old.cursors[1]], moved: which }),
  };
}
