// The part of the WebAssembly API that is used. TypeScript declares it only with the DOM.

export interface WasmMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

export type Exported = (...args: number[]) => number;

export interface WasmTable {
  grow(count: number, value: Exported): number;
}

interface Api {
  Memory: new (options: { initial: number; maximum: number; shared: boolean }) => WasmMemory;
  Table: new (options: { element: "anyfunc"; initial: number }) => WasmTable;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, Exported> };
}

export const wasm = (globalThis as unknown as { WebAssembly: Api }).WebAssembly;
