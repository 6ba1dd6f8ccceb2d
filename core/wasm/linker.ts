import type { Procedure } from "../ir/form.ts";
import { optimise } from "../ir/passes/optimise.ts";
import { emitModule } from "./emit-module.ts";
import { Memory } from "./memory.ts";
import { type Exported, wasm } from "./web-assembly.ts";

/** A procedure as the host calls it: with its bases, and then its parameters. */
export interface Entry {
  /** The first call of an entry compiles it, with all others that are waiting, as one module. */
  run: Exported;
}

interface Waiting {
  procedure: Procedure;
  entry: Entry;
}

/** A module may export no more than 100,000. */
const MOST_ENTRIES = 50_000;

/** Compiles the procedures of one run, whose modules share a memory and a table. */
export class Linker {
  readonly memory: Memory;
  private readonly table = new wasm.Table({ element: "anyfunc", initial: 1 });
  private waiting: Waiting[] = [];

  /** Throws a DiagnosticError, about the document at `path`, if there is no memory. */
  constructor(path: string, mostBytes?: number) {
    this.memory = new Memory(path, mostBytes);
  }

  entry(procedure: Procedure): Entry {
    const entry: Entry = {
      run: (...args) => {
        this.link();
        return entry.run(...args);
      },
    };
    this.waiting.push({ procedure, entry });
    return entry;
  }

  /** The number, above 0, by which a `dispatch` calls the entry. It must have no bases and no parameters. */
  numberOf(entry: Entry): number {
    this.link();
    return this.table.grow(1, entry.run);
  }

  private link(): void {
    while (this.waiting.length > 0) {
      this.compile(this.waiting.slice(0, MOST_ENTRIES));
      this.waiting = this.waiting.slice(MOST_ENTRIES);
    }
  }

  private compile(waiting: readonly Waiting[]): void {
    const { memory, table } = this;
    const entries = waiting.map(({ procedure }) => procedure);
    const { bytes, imports } = emitModule(optimise(entries), entries, memory);
    const { exports } = new wasm.Instance(new wasm.Module(bytes), {
      host: imports,
      run: { memory: memory.wasm, table },
    });
    for (const [k, { entry }] of waiting.entries()) entry.run = exports[k];
  }
}
