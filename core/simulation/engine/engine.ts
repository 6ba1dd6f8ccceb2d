// A checked program becomes code in three stages: each model with its known DATA is laid out and written as a class in the
// intermediate form (compile/), the heap is made, and the first step links the classes and the run-time library (runtime/).

import { Builder, cellIn } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { is, variable } from "../../ir/values.ts";
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import type { CheckedModel, Program } from "../../language/program.ts";
import type { Span } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Binding, ForeignModel, Name, Use } from "../../language/syntax.ts";
import type { Entry } from "../../wasm/linker.ts";
import { ModelCompiler } from "../compile/compiler.ts";
import { emptyModel } from "../compile/foreign.ts";
import type { Compiler } from "../compile/scope.ts";
import type { Callable, ComponentRequest, Engine, EngineOptions, InstanceView, Port } from "../engine-types.ts";
import type { ClassCode } from "../machine/class-code-types.ts";
import type { Element } from "../machine/element.ts";
import type { Instance } from "../machine/instances.ts";
import { Machine } from "../machine/machine.ts";
import type { ClassTraits, Embedded, ModelClass } from "../machine/model-class.ts";
import { localValues, type Site, SiteFault } from "../machine/sites.ts";
import { SHARED_PREVIOUS_TIME, SHARED_TIME } from "../runtime/header.ts";
import { reportFault } from "./fault-report.ts";
import { LiveView, type Position } from "./instance-view.ts";
import { probesOf } from "./probes.ts";

interface Driver {
  model: ModelClass;
  base: number;
  instance: Instance;
  repeatable: boolean;
}

/** An outermost model is called as any other is: by a USE, which stands in a small model made for the purpose. */
function drive(
  compiler: Compiler,
  callee: CheckedModel | ForeignModel,
  name: string,
  clauses: Partial<Use>,
  driver: ClassTraits["driver"],
): Driver {
  const lists = { data: [], inputs: [], outputs: [], histories: [], directives: [] };
  const { span } = callee.name;
  const use: Use = {
    kind: "use",
    span,
    model: callee.name,
    instance: callee.name,
    iterate: false,
    ...lists,
    ...clauses,
  };
  const holder = { ...emptyModel(callee.name, callee), models: new Map([[callee.name.key, callee]]), exec: [use] };
  const { machine } = compiler;
  const model = compiler.classOf(holder, [], { ownClock: false, subSteps: false, driver });
  const base = machine.instances.reserve(model, use);
  const placement = model.placements.get(use) as Embedded;
  const instance = { model: placement.model, base: base + placement.offset, name };
  machine.instances.roots.push(instance);
  return { model, base, instance, repeatable: use.iterate };
}

function dataBinding(written: string, value: number, span: Span): Binding {
  const [, key, index] = /^([^[]*)(?:\[(.*)\])?/.exec(written) as RegExpExecArray;
  const name: Name = { text: key, key, span };
  const target = {
    kind: "reference",
    name,
    span,
    ...(index && { index: { kind: "number", value: Number(index), span } as const }),
  } as const;
  return { span, target, value: { kind: "number", value, span } };
}

function driveComponent(compiler: Compiler, program: Program, request: ComponentRequest): Driver {
  const model = program.models.get(request.model.toLowerCase());
  if (!model) {
    const hint = didYouMean(request.model, program.models.keys());
    throw new DiagnosticError(
      errorAt(request.place, "unknown-model", `The MODELS section has no model "${request.model}".`, hint),
    );
  }
  const data = [...request.data].map(([name, value]) => dataBinding(name, value, model.name.span));
  for (const { target } of data) {
    if (model.kind === "model" ? model.elements.get(target.name.key)?.kind === "data" : target.name.key === "xdata")
      continue;
    throw new DiagnosticError(
      errorAt(request.place, "unknown-data", `${model.name.text} has no DATA "${target.name.text}".`),
    );
  }
  return drive(compiler, model, request.instance, { data, iterate: request.repeatable }, "ports");
}

function positionAt(site: Site, values: readonly number[]): Position {
  return { phase: site.phase, locals: localValues(site, values) };
}

class Caller implements Callable {
  readonly inputs: Port[];
  readonly outputs: Port[];
  private entries: { first: Entry; next: Entry } | undefined;
  private lastTime = NaN;

  constructor(
    private readonly machine: Machine,
    private readonly driver: Driver,
    private readonly explain: Engine["explain"],
  ) {
    const { model, base } = driver.instance;
    const port = ({ name, offset, low, length }: Element): Port => ({ name, address: base + offset, low, length });
    const elements = model.elements().filter(({ hidden }) => !hidden);
    const listed = [...new Set(model.model.outputs.map(({ name }) => model.element(name.key) as Element))];
    this.inputs = elements.filter(({ symbol }) => symbol.kind === "input").map(port);
    this.outputs = (listed.length > 0 ? listed : elements.filter(({ symbol }) => symbol.output)).map(port);
  }

  step(time: number): void {
    const { lastTime } = this;
    if (time === lastTime && !this.driver.repeatable) return;
    this.lastTime = time;
    try {
      this.entries ??= { first: this.entry(true), next: this.entry(false) };
      (Number.isNaN(lastTime) ? this.entries.first : this.entries.next).run(time);
    } catch (error) {
      throw this.explain(error);
    }
  }

  write(code: Builder, time: Value, isFirst: boolean): void {
    const { model, base } = this.driver;
    const [present, previous] = [SHARED_TIME, SHARED_PREVIOUS_TIME].map((slot) => cellIn(this.machine.area, slot));
    const before = code.load(present);
    // A component may have moved the clock already.
    code.when(is(time, "!=", before), () => code.store(previous, before));
    code.store(present, time);
    code.call((model.code as ClassCode).procedures[isFirst ? "first" : "step"], { offset: base });
  }

  private entry(isFirst: boolean): Entry {
    const [code, time] = [new Builder(), variable("real")];
    const body = code.collect(() => this.write(code, time, isFirst));
    return this.machine.linker.entry({ bases: [], parameters: [time], body, hot: !isFirst });
  }
}

/** `program` has passed the checker. Throws a DiagnosticError for what only compiling finds, such as a missing plugin. */
export function createEngine(program: Program, options: EngineOptions): Engine {
  const { bare, environment, startTime = 0, dt } = options;
  const machine = new Machine(options, program.syntax.span.source.path);
  const compiler = new ModelCompiler(machine);
  const outermost = bare?.model ?? program.section?.model;
  if (!outermost) throw new Error("A program without a MODELS section needs the option `bare`.");
  const drivers = [
    drive(compiler, outermost, "", { data: bare?.data ?? [], inputs: bare?.inputs ?? [] }, bare ? "bindings" : "ports"),
    ...(options.components ?? []).map((request) => driveComponent(compiler, program, request)),
  ];
  machine.instances.findSoleInstances(drivers);
  machine.allocate(machine.instances.size);
  machine.heap[SHARED_TIME] = startTime;
  machine.heap[SHARED_PREVIOUS_TIME] = startTime - dt;

  const located = new Map<number, Instance | undefined>();
  machine.onStatement = (site, base, values) => {
    if (!located.has(base)) located.set(base, machine.instances.at(base));
    const instance = located.get(base);
    if (instance) environment.onStatement?.(site.node.span, new LiveView(compiler, instance, positionAt(site, values)));
  };
  let faulted: InstanceView | undefined;
  const explain = (error: unknown): unknown => {
    if (!(error instanceof SiteFault && error.site.owner.context === compiler)) return error;
    const { diagnostic, instance } = reportFault(machine, error);
    faulted = instance && new LiveView(compiler, instance, positionAt(error.site, error.values));
    return new DiagnosticError(diagnostic);
  };
  const [root, ...components] = drivers.map((driver) => new Caller(machine, driver, explain));
  return {
    state: machine.heap,
    area: machine.area,
    linker: machine.linker,
    explain,
    root,
    components,
    probes: (path, place) => probesOf(machine, path, place),
    view: () => new LiveView(compiler, drivers[0].instance),
    faultedInstance: () => faulted,
  };
}
