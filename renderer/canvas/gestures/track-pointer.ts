import type { Point } from "../../../core/routing/geometry.ts";
import type { Editor } from "../state/editor.ts";
import { panBy } from "../state/viewport.ts";

export interface Gesture {
  /** The pointer has moved, to a point of the diagram. */
  move(at: Point, event: PointerEvent): void;
  /** The button was let go after a drag. */
  drop(at: Point, event: PointerEvent): void;
  /** The button was let go where it went down. */
  click?(): void;
  /** After such a click the gesture goes on, and the next click is its drop. */
  sticky?: boolean;
  /** It begins outside the canvas, so nearing the edge does not pan. */
  fromOutside?: boolean;
  /** Called last, however the gesture ends. */
  finish?(): void;
}

/** In pixels of the screen. */
const DRAG_THRESHOLD = 4;
const PAN_EDGE = 8;
const FASTEST_PAN = 16;

export const screenPoint = (event: { clientX: number; clientY: number }): Point => ({
  x: event.clientX,
  y: event.clientY,
});

/** Follows the pointer from a press until the gesture ends. Escape, or leaving the window, cancels it. */
export function trackPointer(editor: Editor, press: Point, gesture: Gesture): void {
  editor.cancelGesture?.();
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const { drawing } = editor;
  const box = editor.surface?.getBoundingClientRect();
  let latest: PointerEvent | undefined;
  let clicked = false;
  let frame = 0;

  const end = (): void => {
    listening.abort();
    cancelAnimationFrame(frame);
    editor.cancelGesture = undefined;
    editor.show(undefined);
    gesture.finish?.();
  };
  const move = (event: PointerEvent): void => {
    // An undo from the keyboard takes away what the gesture began on.
    if (editor.drawing.diagrams !== drawing.diagrams) end();
    else gesture.move(editor.toDiagram(screenPoint(event)), event);
  };
  const panAtEdge = (): void => {
    frame = requestAnimationFrame(panAtEdge);
    if (!box || !latest?.buttons) return;
    const speed = (at: number, low: number, high: number): number => {
      const beyond = Math.min(at - low - PAN_EDGE, 0) + Math.max(at - high + PAN_EDGE, 0);
      return Math.round(Math.max(-FASTEST_PAN, Math.min(FASTEST_PAN, beyond / 2)));
    };
    const [right, down] = [speed(latest.clientX, box.left, box.right), speed(latest.clientY, box.top, box.bottom)];
    if (!right && !down) return;
    panBy(editor, right, down);
    move(latest);
  };

  editor.cancelGesture = end;
  if (!gesture.fromOutside) panAtEdge();
  window.addEventListener(
    "pointermove",
    (event) => {
      if (!latest && Math.hypot(event.clientX - press.x, event.clientY - press.y) < DRAG_THRESHOLD) return;
      // Others who watch the pointer, such as the dividers of panels, would force a layout on each move.
      event.stopPropagation();
      editor.pointer = isWithin(box, screenPoint(event)) ? screenPoint(event) : undefined;
      latest = event;
      move(event);
    },
    options,
  );
  window.addEventListener(
    "pointerup",
    (event) => {
      if (event.button !== 0) return;
      if (!latest && gesture.sticky && !clicked) {
        clicked = true;
        return;
      }
      end();
      if (!latest) gesture.click?.();
      else if (editor.drawing.diagrams === drawing.diagrams) gesture.drop(editor.toDiagram(screenPoint(event)), event);
    },
    options,
  );
  window.addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      end();
    },
    options,
  );
  for (const type of ["pointercancel", "contextmenu"]) window.addEventListener(type, end, options);
  window.addEventListener("blur", end, { signal: listening.signal });
}

export function isOverCanvas(editor: Editor, point: Point): boolean {
  return isWithin(editor.surface?.getBoundingClientRect(), point);
}

function isWithin(box: DOMRect | undefined, { x, y }: Point): boolean {
  return box !== undefined && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}
