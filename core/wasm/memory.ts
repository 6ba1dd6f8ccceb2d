import type { Address, Area, Cells } from "../ir/form.ts";
import { DiagnosticError, errorAt, placeInFile } from "../language/diagnostic.ts";
import { type WasmMemory, wasm } from "./web-assembly.ts";

export const PAGE_BYTES = 2 ** 16;
export const MOST_PAGES = 2 ** 16;
/** A pair that lies across two lines of the cache takes longer. */
const ALIGNMENT = 16;

/**
 * The memory of one run, which the generated code and the host both work on. It is of the shared kind, since that alone
 * grows without moving: an array stays valid, and a native plugin may keep its address.
 */
export class Memory {
  readonly wasm: WasmMemory;
  /** All of it, for cells whose place only the run can tell. */
  readonly whole: Area;
  private readonly mostPages: number;
  private used = ALIGNMENT;
  private readonly areas = new WeakMap<Cells, Area>();
  private readonly released = new Map<number, Float64Array[]>();

  /** `path` is that of the document, for messages. Whatever allocates throws a DiagnosticError if it cannot. */
  constructor(
    private readonly path: string,
    mostBytes = Infinity,
  ) {
    this.mostPages = Math.max(1, Math.min(MOST_PAGES, Math.floor(mostBytes / PAGE_BYTES)));
    this.wasm = this.orRefuse(() => new wasm.Memory({ initial: 1, maximum: this.mostPages, shared: true }));
    this.whole = { type: "real", length: Infinity, cells: new Float64Array(this.wasm.buffer, 0, 0) };
  }

  /** How many more reals it can hold. */
  get room(): number {
    return Math.floor((this.mostPages * PAGE_BYTES - this.used) / 8);
  }

  get pages(): number {
    return this.wasm.buffer.byteLength / PAGE_BYTES;
  }

  readonly reals = (length: number): Float64Array => {
    const start = this.reserve(8 * length);
    return new Float64Array(this.wasm.buffer, start, length);
  };

  /** Like `reals`, but it may hand out an array that was given back, with its old values. */
  recycled(length: number): Float64Array {
    return this.released.get(length)?.pop() ?? this.reals(length);
  }

  release(cells: Float64Array): void {
    this.released.set(cells.length, [...(this.released.get(cells.length) ?? []), cells]);
  }

  /** Gives the area a place, unless it has one. */
  cellsOf(area: Area): Cells {
    if (area.cells) return area.cells;
    const start = this.reserve((area.type === "real" ? 8 : 4) * area.length);
    const Kind = area.type === "real" ? Float64Array : Int32Array;
    area.cells = new Kind(this.wasm.buffer as ArrayBuffer, start, area.length);
    if (area.initial) area.cells.set(area.initial);
    return area.cells;
  }

  /** For an array that `reals` has given. */
  areaOf(cells: Float64Array): Area {
    if (!this.areas.has(cells)) this.areas.set(cells, { type: "real", length: cells.length, cells });
    return this.areas.get(cells) as Area;
  }

  /** The same as a place in `whole`. Code that differs only in such places can be rolled. */
  addressOf(cells: Float64Array): Address {
    return { area: this.whole, offset: cells.byteOffset / cells.BYTES_PER_ELEMENT };
  }

  private reserve(bytes: number): number {
    const start = this.used;
    const end = start + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (end >= MOST_PAGES * PAGE_BYTES)
      throw this.refusal("limit-memory", "The values of this run need more than 4 GB, which is the limit.");
    // A load of a pair may reach one cell beyond an area.
    const lacking = Math.ceil((end + ALIGNMENT) / PAGE_BYTES) - this.pages;
    if (lacking > 0)
      this.orRefuse(() => this.wasm.grow(Math.max(lacking, Math.min(lacking + 15, this.mostPages - this.pages))));
    this.used = end;
    return start;
  }

  private orRefuse<Result>(allocate: () => Result): Result {
    try {
      return allocate();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw this.refusal("out-of-memory", "There is not enough memory for this run.", "Close other programs.");
    }
  }

  private refusal(code: string, message: string, hint?: string): DiagnosticError {
    return new DiagnosticError(errorAt(placeInFile(this.path), code, message, hint));
  }
}
