// A symbol as paths and pieces of text, which the canvas, the palette and exported pictures all draw alike.

import type { BlockSymbol, Pin, Side } from "../blocks/block-types.ts";
import type { Point } from "./document.ts";

export type Shape =
  | {
      type: "path";
      /** An SVG path. */
      d: string;
      /** `body`, `note` and `missing` (dashed) are filled outlines, `solid` is filled with ink, the rest are lines. */
      style: "body" | "note" | "missing" | "solid" | "line" | "faint";
    }
  | {
      type: "text";
      text: string;
      x: number;
      /** The middle of the line. */
      y: number;
      anchor: "start" | "middle" | "end";
      size: number;
    };

export const FONT_SIZE = 12;
export const LABEL_SIZE = 10;
export const LINE_HEIGHT = 16;

/** An estimate for the interface's font, on the wide side. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    if (" .,:;'|!ijlI()[]·ftr".includes(character)) ems += 0.36;
    else if ("mwMW%@".includes(character) || character > "\u2e7f") ems += 0.98;
    else ems += character >= "A" && character <= "Z" ? 0.72 : 0.63;
  }
  return ems * size;
}

const shortened = (line: string, most: number): string => (line.length > most ? `${line.slice(0, most - 1)}…` : line);

function wrapped(paragraph: string): string[] {
  return paragraph.match(/\S.{0,71}(?=\s|$)|\S{1,72}/g) ?? [""];
}

/** The lines that a symbol shows. Only a note shows all of a long text. */
export function symbolLines({ outline, text, fraction }: BlockSymbol): string[] {
  if (fraction) return fraction.map((line) => shortened(line, 40));
  if (text === undefined) return [];
  const lines = text.split("\n");
  if (outline === "note") return lines.flatMap(wrapped);
  const most = outline === "triangle" ? 14 : 40;
  return (lines.length > 6 ? [...lines.slice(0, 5), "…"] : lines).map((line) => shortened(line, most));
}

const tidy = (value: number): number => Math.round(value * 10) / 10;
const polygon = (corners: number[][]): string => `M${corners.map((corner) => corner.map(tidy).join(" ")).join("L")}Z`;

function rounded(x: number, y: number, width: number, height: number, radius: number): string {
  const arc = (dx: number, dy: number): string => `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`;
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  return `M${x + radius} ${y}h${across}${arc(1, 1)}v${down}${arc(-1, 1)}h${-across}${arc(-1, -1)}v${-down}${arc(1, -1)}Z`;
}

function outlineOf({ outline }: BlockSymbol, width: number, height: number, forward: Side): Shape[] {
  const length = forward === "left" || forward === "right" ? width : height;
  // From fractions along and across the flow of the signal.
  const pointing = (corners: number[][]): string =>
    polygon(
      corners.map(([along, across]) => {
        const ahead = forward === "left" || forward === "top" ? 1 - along : along;
        return forward === "left" || forward === "right"
          ? [ahead * width, across * height]
          : [across * width, ahead * height];
      }),
    );
  const body = (d: string): Shape => ({ type: "path", d, style: "body" });
  const tip = 8 / length;
  switch (outline) {
    case "triangle":
      return [
        body(
          pointing([
            [0, 0],
            [1, 0.5],
            [0, 1],
          ]),
        ),
      ];
    case "circle":
    case "pill":
      return [body(rounded(0, 0, width, height, Math.min(width, height) / 2))];
    case "tag-out":
      return [
        body(
          pointing([
            [0, 0],
            [1 - tip, 0],
            [1, 0.5],
            [1 - tip, 1],
            [0, 1],
          ]),
        ),
      ];
    case "tag-in":
      return [
        body(
          pointing([
            [tip, 0],
            [1, 0],
            [1, 1],
            [tip, 1],
            [0, 0.5],
          ]),
        ),
      ];
    case "bar":
      return [{ type: "path", d: rounded(0, 0, width, height, 2), style: "solid" }];
    case "double":
      return [
        body(rounded(0, 0, width, height, 4)),
        { type: "path", d: rounded(3, 3, width - 6, height - 6, 2), style: "faint" },
      ];
    default:
      return [{ type: "path", d: rounded(0, 0, width, height, 3), style: outline ?? "body" }];
  }
}

function scaledCurve(curve: string, x: number, y: number, width: number, height: number): string {
  return curve.replace(
    /(-?[\d.]+) (-?[\d.]+)/g,
    (_, across, down) => `${tidy(x + (across * width) / 100)} ${tidy(y + (down * height) / 100)}`,
  );
}

function portLabel({ x, y, side, port }: PlacedPort, inset: number, size: number): Shape[] {
  if (!port.label) return [];
  const label = { type: "text", text: port.label, size } as const;
  if (side === "left") return [{ ...label, x: x + inset, y, anchor: "start" }];
  if (side === "right") return [{ ...label, x: x - inset, y, anchor: "end" }];
  return [{ ...label, x, y: side === "top" ? y + inset + 5 : y - inset - 5, anchor: "middle" }];
}

/** `forward` is the side towards which the signal flows. */
export function shapesOf(symbol: BlockSymbol, width: number, height: number, ports: PlacedPort[], forward: Side) {
  const shapes = outlineOf(symbol, width, height, forward);
  const lines = symbolLines(symbol);
  const margin = (side: Side): number =>
    ports.reduce((most, { port, side: at }) => {
      return at === side && port.label ? Math.max(most, textWidth(port.label, LABEL_SIZE) + 4) : most;
    }, 0);
  const [left, right] = [margin("left"), width - margin("right") - (symbol.limited ? 16 : 0)];
  let [x, y] = [(left + right) / 2, height / 2];
  if (symbol.outline === "triangle") {
    if (forward === "left" || forward === "right") x = width * (forward === "right" ? 0.36 : 0.64);
    else y = height * (forward === "bottom" ? 0.28 : 0.72);
  }

  if (symbol.curve) {
    const across = Math.min(right - left - 14, height * 1.2);
    const down = Math.min(height - 16, across);
    const inBox = (curve: string): string => scaledCurve(curve, x - across / 2, y - down / 2, across, down);
    if (symbol.axes) shapes.push({ type: "path", d: inBox("M0 50L100 50M50 0L50 100"), style: "faint" });
    shapes.push({ type: "path", d: inBox(symbol.curve), style: "line" });
  }
  if (symbol.fraction) {
    const half = Math.max(...lines.map((line) => textWidth(line, FONT_SIZE))) / 2 + 2;
    shapes.push({ type: "path", d: `M${tidy(x - half)} ${y}H${tidy(x + half)}`, style: "line" });
  }
  if (symbol.limited) {
    shapes.push({ type: "path", d: scaledCurve("M0 100L30 100L70 0L100 0", right - 2, y - 6, 13, 12), style: "line" });
  }
  const pitch = symbol.fraction ? LINE_HEIGHT + 2 : LINE_HEIGHT;
  const start = x - lines.reduce((most, line) => Math.max(most, textWidth(line, FONT_SIZE)), 0) / 2;
  lines.forEach((line, index) => {
    const text = line.trimStart();
    const indent = textWidth(line.slice(0, line.length - text.length), FONT_SIZE);
    const level = tidy(y + (index - (lines.length - 1) / 2) * pitch);
    const shape = { type: "text", text, size: FONT_SIZE } as const;
    if (symbol.outline === "note") shapes.push({ ...shape, x: 10, y: 15 + index * pitch, anchor: "start" });
    else if (symbol.code) shapes.push({ ...shape, x: tidy(start + indent), y: level, anchor: "start" });
    else shapes.push({ ...shape, x: tidy(x), y: level, anchor: "middle" });
  });
  if (symbol.outline === "bar") return shapes;
  const size = symbol.outline === "circle" ? FONT_SIZE + 1 : LABEL_SIZE;
  return [...shapes, ...ports.flatMap((port) => portLabel(port, symbol.outline === "double" ? 6 : 4, size))];
}

export interface PlacedPort extends Point {
  id: string;
  /** An electrical terminal has none. */
  direction: "input" | "output" | "none";
  /** The edge on which it lies, after flipping and rotation. */
  side: Side;
  port: Pin;
}
