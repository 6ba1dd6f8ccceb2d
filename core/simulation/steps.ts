import { Builder } from "../ir/builder.ts";
import type { Value } from "../ir/form.ts";
import { add, is, ONE, variable, ZERO } from "../ir/values.ts";
import type { Entry, Linker } from "../wasm/linker.ts";

/** Solves the steps from `first` to `last`. */
export type Steps = (first: number, last: number) => void;

/**
 * Compiles the loop over the steps of a run, so that it stays in generated code between two rows. `write` writes step 0,
 * and then any later step.
 */
export function compileSteps(linker: Linker, write: (code: Builder, n: Value, isFirst: boolean) => void): Steps {
  const code = new Builder();
  const [from, to] = [variable("real"), variable("real")];
  const start = linker.entry({
    bases: [],
    parameters: [],
    hot: false,
    body: code.collect(() => write(code, ZERO, true)),
  });
  const body = code.collect(() => {
    const next = code.mutable(from);
    code.loop((end) => {
      write(code, code.atom(next), false);
      code.set(next, add(next, ONE));
      code.leaveIf(is(next, ">", to), end);
    });
  });
  let later: Entry | undefined;
  return (first, last) => {
    if (first === 0) start.run();
    if (last === 0) return;
    // Linked only now, so that the first row need not wait for it.
    later ??= linker.entry({ bases: [], parameters: [from, to], hot: true, body });
    later.run(first || 1, last);
  };
}
