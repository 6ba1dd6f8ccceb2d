// Puts procedures together as one WebAssembly module.
import { cellIn, realArea } from "../ir/builder.ts";
import type { Procedure, Routine, Statement, Type } from "../ir/form.ts";
import { integer, load, variable } from "../ir/values.ts";
import { Bytes } from "./bytes.ts";
import { emitProcedure, type FunctionCode } from "./emit-procedure.ts";
import type { Surroundings } from "./emit-values.ts";
import { type Memory, MOST_PAGES } from "./memory.ts";
import { OP, TYPE_CODES } from "./opcodes.ts";

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const KIND = { function: 0, table: 1, memory: 2 } as const;
const FUNCTION_TYPE = 0x60;
const ANY_FUNCTION = 0x70;
const SHARED_WITH_MAXIMUM = 3;
/** Further routines are called by number. */
const MOST_IMPORTS = 500;

export interface ModuleCode {
  /** It exports its entries under their numbers. It imports `run.memory`, `run.table`, and from `host` by number. */
  bytes: Uint8Array;
  imports: Routine[];
}

class ModuleEmitter implements Surroundings {
  private readonly signatures = new Map([["0,0", 0]]);
  private readonly imports: { routine: Routine; signature: number }[] = [];
  private readonly imported = new Map<Routine, Map<number, number>>();
  private readonly numbered = new Map<Routine, number>();
  private readonly routines: Routine[] = [];
  /** Those that pass arguments to a routine that is called by number, by the count of the arguments. */
  private readonly passers = new Map<number, Procedure>();
  private readonly passed = realArea(1);
  /** The imports come before the procedures in number, so those numbers are known last. */
  private readonly calls: { out: Bytes; at: number; procedure: Procedure }[] = [];

  constructor(readonly memory: Memory) {}

  callProcedure(out: Bytes, procedure: Procedure): void {
    out.byte(OP.call);
    this.calls.push({ out, at: out.blank(), procedure });
  }

  canImport(routine: Routine): boolean {
    return this.imports.length < MOST_IMPORTS || this.imported.has(routine) || routine === this.callNumbered;
  }

  callImport(out: Bytes, routine: Routine, parameters: readonly Type[], result?: Type): void {
    const signature = this.signatureOf(parameters, result);
    const known = this.imported.get(routine) ?? new Map<number, number>();
    if (!known.has(signature))
      this.imported.set(routine, known.set(signature, this.imports.push({ routine, signature }) - 1));
    out.byte(OP.call);
    out.unsigned(known.get(signature) as number);
  }

  numberOf(routine: Routine): number {
    if (!this.numbered.has(routine)) this.numbered.set(routine, this.routines.push(routine) - 1);
    return this.numbered.get(routine) as number;
  }

  callByNumber(out: Bytes, count: number): void {
    if (!this.passers.has(count)) this.passers.set(count, this.passerOf(count));
    this.callProcedure(out, this.passers.get(count) as Procedure);
  }

  emit(procedures: ReadonlyMap<Procedure, Procedure>, entries: readonly Procedure[]): ModuleCode {
    const codes = [...procedures.values()].map((procedure) => emitProcedure(procedure, this));
    for (const passer of this.passers.values()) codes.push(emitProcedure(passer, this));
    const all = [...procedures.keys(), ...this.passers.values()];
    const numbers = new Map(all.map((procedure, k) => [procedure, this.imports.length + k]));
    for (const { out, at, procedure } of this.calls) out.fillIn(at, numbers.get(procedure) as number);
    const signatures = all.map(({ bases, parameters, result }) =>
      this.signatureOf(
        [...bases, ...parameters].map(({ type }) => type),
        result?.type,
      ),
    );
    const exported = entries.map((entry) => numbers.get(entry) as number);
    return { bytes: this.encode(signatures, codes, exported), imports: this.imports.map(({ routine }) => routine) };
  }

  private signatureOf(parameters: readonly Type[], result?: Type): number {
    const lists = [parameters, result ? [result] : []];
    const key = lists.map((types) => [types.length, ...types.map((type) => TYPE_CODES[type])]).join();
    if (!this.signatures.has(key)) this.signatures.set(key, this.signatures.size);
    return this.signatures.get(key) as number;
  }

  private passerOf(count: number): Procedure {
    const [number, result] = [variable("int"), variable("real")];
    const args = Array.from({ length: count }, () => variable("real"));
    this.passed.length = Math.max(this.passed.length, count);
    const body: Statement[] = [
      ...args.map((value, k): Statement => ({ kind: "store", address: cellIn(this.passed, k), value })),
      { kind: "host", routine: this.callNumbered, args: [number, integer(count)] },
      { kind: "set", variable: result, value: load(cellIn(this.passed)) },
    ];
    return { bases: [], parameters: [number, ...args], body, result, hot: true };
  }

  private readonly callNumbered = numberedCaller(this.routines, this.passed);

  private encode(signatures: number[], codes: FunctionCode[], exported: number[]): Uint8Array {
    const out = new Bytes();
    const section = <Item>(id: number, items: readonly Item[], write: (item: Item, index: number) => void): void => {
      out.byte(id);
      out.sized(() => out.list(items, write));
    };
    const importing =
      (from: string, name: string, ...description: number[]) =>
      (): void => {
        out.name(from);
        out.name(name);
        for (const number of description) out.unsigned(number);
      };
    out.bytes(HEADER);
    section(SECTION.type, [...this.signatures.keys()], (key) =>
      [FUNCTION_TYPE, ...key.split(",").map(Number)].forEach((number) => void out.unsigned(number)),
    );
    const imports = [
      ...this.imports.map(({ signature }, k) => importing("host", `${k}`, KIND.function, signature)),
      // A cell within the least size needs no check of its bounds.
      importing("run", "memory", KIND.memory, SHARED_WITH_MAXIMUM, this.memory.pages, MOST_PAGES),
      importing("run", "table", KIND.table, ANY_FUNCTION, 0, 0),
    ];
    section(SECTION.import, imports, (write) => write());
    section(SECTION.function, signatures, (signature) => out.unsigned(signature));
    section(SECTION.export, exported, (number, k) => {
      out.name(`${k}`);
      out.byte(KIND.function);
      out.unsigned(number);
    });
    section(SECTION.code, codes, ({ locals, instructions }) =>
      out.sized(() => {
        out.bytes(locals.written());
        out.bytes(instructions.written());
      }),
    );
    return out.written();
  }
}

/** The arguments lie in `passed`, and the result takes the place of the first. */
function numberedCaller(routines: readonly Routine[], passed: { cells?: ArrayLike<number> }): Routine {
  return (number, count) => {
    const routine = routines[number];
    const cells = passed.cells as Float64Array;
    let result: ReturnType<Routine>;
    if (count === 0) result = routine();
    else if (count === 1) result = routine(cells[0]);
    else if (count === 2) result = routine(cells[0], cells[1]);
    else if (count === 3) result = routine(cells[0], cells[1], cells[2]);
    else if (count === 4) result = routine(cells[0], cells[1], cells[2], cells[3]);
    else if (count === 5) result = routine(cells[0], cells[1], cells[2], cells[3], cells[4]);
    else {
      const args: number[] = [];
      for (let k = 0; k < count; k++) args.push(cells[k]);
      result = routine(...args);
    }
    cells[0] = Number(result);
  };
}

/** `procedures` are what `optimise` made of the entries. Their areas get places in `memory`. */
export function emitModule(
  procedures: ReadonlyMap<Procedure, Procedure>,
  entries: readonly Procedure[],
  memory: Memory,
): ModuleCode {
  return new ModuleEmitter(memory).emit(procedures, entries);
}
