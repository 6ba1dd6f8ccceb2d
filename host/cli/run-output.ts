// The file of `run --out`. It is opened only once the run has started, and memory does not grow with the run.
import { closeSync, ftruncateSync, openSync, readSync, rmSync } from "node:fs";
import type { RunStarted } from "../../core/protocol/run-events.ts";
import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import type { Extremes } from "../../core/waveforms/series.ts";
import type { ByteSink, WaveformWriter } from "../../core/waveforms/waveform-types.ts";
import { createWaveformWriter, writerFor } from "../../core/waveforms/write-waveform.ts";
import { withFileErrors } from "../files/file-errors.ts";
import { writeBlocking } from "../system/write-blocking.ts";

const BLOCK_VALUES = 65_536;

/** Rows go straight to the file where its format allows, so an interrupted run keeps them. */
export function fileWriter(out: string, started: RunStarted, options: WriteOptions): WaveformWriter {
  const end = started.dt * started.every * (started.rowCount - 1);
  const create = (ranges?: Extremes[]): WaveformWriter =>
    createWaveformWriter(out, started, openSink, { ...options, end, ranges });
  return writerFor(out).needsRanges?.(options) ? inTwoPasses(out, started.channels.length + 1, create) : create();
}

function openSink(path: string): ByteSink {
  const file = withFileErrors("write", path, () => openSync(path, "w"));
  return {
    append: (bytes) => withFileErrors("write", path, () => writeBlocking(file, bytes)),
    overwrite: (offset, bytes) => withFileErrors("write", path, () => writeBlocking(file, bytes, offset)),
    replace: (bytes) =>
      withFileErrors("write", path, () => {
        writeBlocking(file, bytes, 0);
        ftruncateSync(file, bytes.length);
      }),
  };
}

/** Until their extremes are known, the rows wait in a file that has lost its name, and so outlasts no crash. */
function inTwoPasses(out: string, width: number, create: (ranges: Extremes[]) => WaveformWriter): WaveformWriter {
  const ranges = Array.from({ length: width - 1 }, () => ({ min: Infinity, max: -Infinity }));
  const name = `${out}.${process.pid}.rows`;
  const spool = withFileErrors("write", out, () => openSync(name, "wx+"));
  rmSync(name);
  let total = 0;
  return {
    write(rows, count) {
      for (const [position, range] of ranges.entries()) {
        for (let at = position + 1; at < count * width; at += width) {
          if (rows[at] < range.min) range.min = rows[at];
          if (rows[at] > range.max) range.max = rows[at];
        }
      }
      withFileErrors("write", out, () =>
        writeBlocking(spool, new Uint8Array(rows.buffer, rows.byteOffset, 8 * count * width)),
      );
      total += count;
    },
    finish() {
      const writer = create(ranges);
      const blockRows = Math.ceil(BLOCK_VALUES / width);
      const rows = new Float64Array(blockRows * width);
      for (let done = 0; done < total; done += blockRows) {
        withFileErrors("write", out, () => readSync(spool, rows, 0, rows.byteLength, 8 * width * done));
        writer.write(rows, Math.min(blockRows, total - done));
      }
      closeSync(spool);
      return writer.finish();
    },
  };
}
