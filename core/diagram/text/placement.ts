// Places the blocks of one MODEL: each gets its behaviour, and the variables that its ports read and assign.
import { type Behaviour, only, sum } from "../../blocks/equations.ts";
import { own } from "../document.ts";
import { Binder, inScope, wholeOf } from "./bind.ts";
import type { Definition, PlacedPart, Scope, Source, Variable, WirePlace } from "./model-types.ts";
import { baseName, identifier } from "./names.ts";
import type { Netlist, Part } from "./netlist.ts";
import { keyAt, nameSignals, newScope, passData, scopedName, terminalParts } from "./scopes.ts";
import { Storage } from "./storage.ts";
import type { Widths } from "./widths.ts";

/** What the rest of the drawing offers to one model. */
export interface ModelContext {
  /** A submodel's diagram, with the widths that this block gives it. */
  inside(scope: Scope, part: Part): { netlist: Netlist; widths: Widths };
  drawnModel(scope: Scope, part: Part): Definition;
}

/** What loops have called for so far: submodels to write out, by `blockKey`, and wires to delay, by their keys. */
export interface Plan {
  inlined: Set<string>;
  delayed: Set<string>;
  /** The blocks that must read their input through a copy, which has no history. */
  copied: Set<string>;
}

export const blockKey = ({ path }: Scope, id: string): string => [...path, id].join("/");

const CASE_BLOCK_INSIDE = "It reaches the case only from the outermost diagram. Here it is a plain port.";

function isOperand({ equations, histories, otherwise }: Behaviour, port: string): boolean {
  const named = (reference?: string): boolean => reference !== undefined && baseName(reference) === port;
  if (Object.keys({ ...histories, ...otherwise }).some(named)) return true;
  return equations.some((equation) => {
    if (equation.form === "sum") return equation.terms.some(([, operand]) => named(operand));
    if (equation.form === "assignment") return equation.value.includes(`${port}[`);
    return equation.form === "statements" || ("operand" in equation && named(equation.operand));
  });
}

export class Placement {
  readonly root: Scope;
  readonly storage: Storage;
  readonly placed: PlacedPart[] = [];
  /** The variable of each input block of the model, and of each output block. */
  readonly ports = new Map<string, Variable>();
  /** Each wire that reads the step before, with the variable that it reads and any that holds what it has read. */
  readonly delays: { place: WirePlace; variable: Variable; previous?: Variable }[] = [];
  private readonly context: ModelContext;
  private readonly plan: Plan;

  constructor(netlist: Netlist, widths: Widths, context: ModelContext, plan: Plan) {
    this.context = context;
    this.plan = plan;
    this.root = newScope(netlist, widths);
    this.storage = new Storage(
      netlist.declared,
      netlist.data.map(({ name }) => name),
    );
    for (const part of terminalParts(netlist, "input")) {
      const width = widths.parts.get(part)?.outputs.get("y") ?? 1;
      const variable = { name: this.storage.names.take(part.block.name), width };
      this.root.variables.set(keyAt(part, "y"), variable);
      this.ports.set(part.block.id, variable);
    }
    this.place(this.root);
    for (const part of terminalParts(netlist, "output")) {
      this.ports.set(part.block.id, this.root.variables.get(keyAt(part, "u")) as Variable);
    }
  }

  private behaviourOf(scope: Scope, part: Part): Behaviour | undefined {
    const { definition, outputs } = part.resolved;
    const widths = scope.widths.parts.get(part);
    const widthFault = widths && !part.broken && definition.checkWidths?.(part.values, widths.inputs);
    if (part.broken || widthFault) return only(...outputs.map(({ id }) => sum(id, [])));
    return definition.behaviour?.(part.values, widths?.inputs ?? new Map());
  }

  private place(scope: Scope, outputs?: Map<string, Variable>): void {
    const parts = scope.netlist.groups.flat();
    const behaviours = new Map(parts.map((part) => [part, this.behaviourOf(scope, part)]));
    const isModel = (part: Part): boolean =>
      behaviours.get(part)?.equations.some(({ form }) => form === "use") ?? part.block.kind === "submodel";
    nameSignals(scope, this.storage, isModel, outputs);
    for (const part of parts) {
      const { block, resolved } = part;
      const behaviour = behaviours.get(part);
      const sink = scope.variables.get(keyAt(part, "u"));
      if (behaviour) this.placeBlock(scope, part, behaviour);
      else if (block.kind === "submodel") this.placeSubmodel(scope, part);
      else if (sink && resolved.outputs.length === 0) this.placeCopy(scope, part, sink);
      if (resolved.definition.terminal?.inCase && scope.path.length > 0) {
        scope.findings.push({ code: "case-block-inside", block: block.id, message: CASE_BLOCK_INSIDE });
      }
    }
  }

  private add(
    scope: Scope,
    part: Part,
    behaviour: Behaviour,
    repeat: number,
    signals: Map<string, Source>,
  ): PlacedPart {
    const placed = { scope, part, behaviour, repeat, signals, functions: new Map() };
    this.placed.push(placed);
    return placed;
  }

  /** What reaches an input port, through the inputs of submodels that are written out and through delays. */
  private source(scope: Scope, part: Part, port: string): Source {
    const feed = part.feeds.get(port);
    if (!feed) return { literal: part.resolved.inputs.find(({ id }) => id === port)?.fallback ?? "0", wires: [] };
    const place = { scope, wire: feed.wire, key: blockKey(scope, feed.wire.id) };
    const arrival = scope.arrivals.get(feed.part.block.id);
    const variable = (arrival?.variable ?? scope.variables.get(keyAt(feed.part, feed.port))) as Variable;
    if (this.plan.delayed.has(place.key)) {
      const previous = this.storage.variable(`${identifier(variable.name, 24)}_prev`, variable.width);
      const signals = new Map([
        ["u", { variable, wires: [] }],
        ["y", { variable: previous, wires: [] }],
      ]);
      const behaviour = only({ form: "assignment", target: "y", value: "prevval(u)" });
      this.helper(scope, part, behaviour, variable.width, signals, `${variable.name}, delayed by one step`);
      this.delays.push({ place, variable, previous });
      return { variable: previous, wires: [] };
    }
    if (feed.wire.delay !== "always") return { ...arrival, variable, wires: [place, ...(arrival?.wires ?? [])] };
    this.delays.push({ place, variable });
    return { variable, wires: [], early: place };
  }

  /** Steps that serve a block without being its equations. */
  private helper(
    scope: Scope,
    part: Part,
    behaviour: Behaviour,
    repeat: number,
    signals: Map<string, Source>,
    remark?: string,
  ) {
    const resolved = { ...part.resolved, inputs: [], outputs: [], parameters: [] };
    this.add(scope, { ...part, resolved }, behaviour, repeat, signals).remark = remark;
  }

  private placeCopy(scope: Scope, part: Part, variable: Variable): void {
    const source = this.source(scope, part, "u");
    if (source.variable === variable) return;
    const signals = new Map([
      ["u", source],
      ["y", { variable, wires: [] }],
    ]);
    this.helper(scope, part, only(sum("y", source.variable ? [["1", "u"]] : [])), variable.width, signals);
  }

  /** A variable for an open input, where a statement cannot take a number in its place. */
  private constant(scope: Scope, part: Part, port: string, value: string, width: number): Source {
    const variable = this.storage.variable(scopedName(scope, `${identifier(part.block.name, 18)}_${port}`), width);
    const behaviour = only({ form: "assignment", target: "y", value });
    this.helper(scope, part, behaviour, width, new Map([["y", { variable, wires: [] }]]));
    return { variable, wires: [] };
  }

  private placeBlock(scope: Scope, part: Part, behaviour: Behaviour, definition?: Definition): void {
    const { block, resolved } = part;
    const repeat = scope.widths.parts.get(part)?.repeat ?? 1;
    const signals = new Map<string, Source>();
    for (const { id, width } of resolved.inputs) {
      const source = this.source(scope, part, id);
      const open = !source.variable && isOperand(behaviour, id);
      signals.set(id, open ? this.constant(scope, part, id, source.literal || "0", Number(width) || 1) : source);
    }
    for (const { id } of resolved.outputs)
      signals.set(id, { variable: scope.variables.get(keyAt(part, id)), wires: [] });
    const local = (name: string): string => scopedName(scope, `${identifier(block.name, 18)}_${name}`);
    for (const equation of behaviour.equations) {
      const outputs = equation.form === "use" ? equation.outputs.map(([, name]) => name) : [];
      for (const target of "target" in equation ? [equation.target] : outputs) {
        if (!signals.has(baseName(target)))
          signals.set(target, { variable: this.storage.variable(local(target), repeat), wires: [] });
      }
    }
    const placed = this.add(scope, part, behaviour, repeat, signals);
    placed.definition = definition;
    for (const [name, text] of Object.entries(behaviour.functions ?? {})) {
      const line = `FUNCTION ${placed.functions.set(name, this.storage.names.take(local(name))).get(name)}`;
      this.storage.functions.push({
        text: `${line} ${new Binder(placed, 1).text(text)}`,
        owner: { scope, block: block.id },
      });
    }
  }

  private placeSubmodel(scope: Scope, part: Part): void {
    const { block, resolved, values } = part;
    if (!this.plan.inlined.has(blockKey(scope, block.id))) {
      const definition = this.context.drawnModel(scope, part);
      const { ports, scope: inner } = definition.drawn as NonNullable<Definition["drawn"]>;
      const pairs = (list: typeof resolved.inputs): [string, string][] =>
        list.map(({ id }) => [wholeOf(ports.get(id) as Variable), id]);
      const data = inner.netlist.data.map(({ name }, index): [string, string] => [name, `data${index}`]);
      // The binder knows parameters by plain names, which a DATA with bounds does not have.
      const parameters = data.map(([name, key]) => ({
        ...resolved.parameters[0],
        name: key,
        type: name.includes("[") ? ("list" as const) : ("number" as const),
      }));
      const given = Object.fromEntries(data.map(([name, key]) => [key, values[name]]));
      const use = {
        form: "use" as const,
        model: "",
        text: "",
        data: data.filter(([, key]) => given[key]),
        inputs: pairs(resolved.inputs),
        outputs: pairs(resolved.outputs),
      };
      this.placeBlock(scope, { ...part, values: given, resolved: { ...resolved, parameters } }, only(use), definition);
      return;
    }
    const { netlist, widths } = this.context.inside(scope, part);
    const inner = newScope(netlist, widths, [...scope.path, block.id], [...scope.titles, block.name]);
    scope.children.set(block.id, { scope: inner });
    passData(scope, part, inner);
    for (const input of terminalParts(netlist, "input")) {
      const { id } = input.block;
      let source = this.source(scope, part, id);
      if (!source.variable) {
        const value = inScope(inner, own(input.values, "default") || "0");
        source = this.constant(
          scope,
          part,
          identifier(input.block.name, 10),
          value,
          widths.parts.get(input)?.outputs.get("y") ?? 1,
        );
      }
      inner.arrivals.set(id, source);
      inner.variables.set(keyAt(input, "y"), source.variable as Variable);
    }
    this.place(
      inner,
      new Map(resolved.outputs.map(({ id }) => [id, scope.variables.get(keyAt(part, id)) as Variable])),
    );
  }
}
