// The rows of a COMTRADE .dat file, from raw values: counts in 1999, reals in 2013, NaN where one is missing.
import type { COMTRADE_FORMS } from "./comtrade-forms.ts";
import { MISSING_STAMP } from "./time-stamps.ts";

type Form = (typeof COMTRADE_FORMS)[keyof typeof COMTRADE_FORMS];

export interface RowBlock {
  add(number: number, stamp: number, analogue: Float64Array, status: Uint8Array): void;
  bytes(): Uint8Array;
}

export function rowBlock(form: Form, rows: number, analogueCount: number, statusCount: number): RowBlock {
  return form.dataType === "ASCII" ? textBlock(form) : binaryBlock(form, rows, analogueCount, statusCount);
}

function textBlock({ year }: Form): RowBlock {
  // A real may have 13 characters.
  const field = (raw: number): string =>
    year === 1999 ? `${Number.isNaN(raw) ? 99_999 : raw}` : Number.isNaN(raw) ? "" : raw.toExponential(6);
  let text = "";
  return {
    add(number, stamp, analogue, status) {
      text += `${[number, stamp === MISSING_STAMP ? "" : stamp, ...Array.from(analogue, field), ...status].join(",")}\r\n`;
    },
    bytes: () => new TextEncoder().encode(text),
  };
}

function binaryBlock({ dataType }: Form, rows: number, analogueCount: number, statusCount: number): RowBlock {
  const statusOffset = 8 + (dataType === "BINARY" ? 2 : 4) * analogueCount;
  const rowBytes = statusOffset + 2 * Math.ceil(statusCount / 16);
  const bytes = new Uint8Array(rowBytes * rows);
  const data = new DataView(bytes.buffer);
  let start = 0;
  return {
    add(number, stamp, analogue, status) {
      data.setUint32(start, number, true);
      data.setUint32(start + 4, stamp, true);
      for (let k = 0; k < analogueCount; k++) {
        if (dataType === "FLOAT32") data.setFloat32(start + 8 + 4 * k, analogue[k], true);
        else data.setInt16(start + 8 + 2 * k, Number.isNaN(analogue[k]) ? -0x8000 : analogue[k], true);
      }
      for (let k = 0; k < statusCount; k++) bytes[start + statusOffset + (k >> 3)] |= status[k] << (k & 7);
      start += rowBytes;
    },
    bytes: () => bytes,
  };
}
