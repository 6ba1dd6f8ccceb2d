import { variable } from "../../ir/values.ts";
import { DiagnosticError } from "../../language/diagnostic.ts";
import { parseExpression } from "../../language/parser/parse.ts";
import type { Entry } from "../../wasm/linker.ts";
import { valuesOf } from "../compile/expressions.ts";
import { classScope } from "../compile/known-values.ts";
import { forEach } from "../compile/lists.ts";
import type { Compiler, Scope } from "../compile/scope.ts";
import type { InstanceView, StoredVariable, VariableView } from "../engine-types.ts";
import { type Instance, pathOf, timeOf } from "../machine/instances.ts";
import type { ModelClass } from "../machine/model-class.ts";
import { SiteFault } from "../machine/sites.ts";
import { reportFault } from "./fault-report.ts";

type Watch = { entry: Entry; results: number[] };

/** A condition may be evaluated at every statement, so each is compiled once for a class. */
const watches = new WeakMap<ModelClass, Map<string, Watch>>();

function watchOf(
  compiler: Compiler,
  model: ModelClass,
  text: string,
  names: readonly string[],
  phase: Scope["phase"],
): Watch {
  const mine = watches.get(model) ?? new Map<string, Watch>();
  const key = JSON.stringify([text, names, phase]);
  const cached = mine.get(key);
  if (cached) return cached;
  const { expression, diagnostics } = parseExpression({ path: "expression", text });
  if (!expression) throw new DiagnosticError(diagnostics[0]);
  const outer = classScope(compiler, model);
  const { code } = outer;
  const locals = new Map(names.map((name) => [name, variable("real")]));
  const results: number[] = [];
  const keep = (value: number): number => results.push(value);
  const write = (): void => {
    const values = valuesOf({ ...outer, locals, phase }, expression);
    forEach(code, values.length, (index) => code.host(keep, values.at(index)));
  };
  const watch = {
    entry: compiler.machine.linker.entry(code.procedure(write, { parameters: [...locals.values()] })),
    results,
  };
  watches.set(model, mine.set(key, watch));
  return watch;
}

/** Where the run stands within the instance, if it is paused or has failed there. */
export interface Position {
  locals: ReadonlyMap<string, number>;
  phase: Scope["phase"];
}

export class LiveView implements InstanceView {
  constructor(
    private readonly compiler: Compiler,
    private readonly instance: Instance,
    private readonly position: Position = { locals: new Map(), phase: "steady" },
  ) {}

  get path(): string {
    return pathOf(this.instance);
  }

  get model(): string {
    return this.instance.model.model.name.text;
  }

  get depth(): number {
    let depth = 0;
    for (let at: Instance | undefined = this.instance; at?.name; at = at.parent) depth++;
    return depth;
  }

  parent(): InstanceView | undefined {
    const { name, parent = name ? this.compiler.machine.instances.roots[0] : undefined } = this.instance;
    return parent && new LiveView(this.compiler, parent);
  }

  children(): InstanceView[] {
    const { instances } = this.compiler.machine;
    const components = this.instance.name ? [] : instances.roots.slice(1).filter((root) => instances.hasStarted(root));
    return [...instances.children(this.instance), ...components].map((child) => new LiveView(this.compiler, child));
  }

  time(): number {
    return timeOf(this.instance, this.compiler.machine.heap);
  }

  variables(): VariableView[] {
    return this.stored().map(({ rows: [present, past], ...rest }) => ({
      ...rest,
      values: Array.from(present),
      ...(past && { previous: Array.from(past) }),
    }));
  }

  stored(): StoredVariable[] {
    const { model, base } = this.instance;
    const locals = [...this.position.locals].map(
      ([name, value]): StoredVariable => ({ name, kind: "loop", rows: [Float64Array.of(value)] }),
    );
    const elements = model
      .elements()
      .filter(({ hidden }) => !hidden)
      .map(
        ({ name, symbol, array, low, length, offset, past }): StoredVariable => ({
          name,
          kind: symbol.output && symbol.kind === "var" ? "output" : symbol.kind,
          ...(array && { low }),
          rows: [offset, ...past].map((at) => this.compiler.machine.heap.subarray(base + at, base + at + length)),
        }),
      );
    return [...locals, ...elements];
  }

  evaluate(expression: string): number[] {
    const { model, base } = this.instance;
    const { locals, phase } = this.position;
    const { entry, results } = watchOf(this.compiler, model, expression, [...locals.keys()], phase);
    const { seed } = this.compiler.machine.random;
    const before = seed[0];
    results.length = 0;
    try {
      entry.run(base, ...locals.values());
      return [...results];
    } catch (error) {
      throw error instanceof SiteFault
        ? new DiagnosticError(reportFault(this.compiler.machine, error).diagnostic)
        : error;
    } finally {
      // Looking must not change the run.
      seed[0] = before;
    }
  }
}
