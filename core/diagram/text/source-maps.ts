// The way back from the text to the drawing: signals, probes, problems and lines.
import { placeInFile } from "../../language/diagnostic.ts";
import { portKey } from "../document.ts";
import type { BlockPlace, Generated, InstanceMap, Problem, Signal } from "../generated.ts";
import { elementsOf } from "./bind.ts";
import { COLUMNS } from "./lines.ts";
import type { DrawnModel, Line, Scope, Step, Variable } from "./model-types.ts";
import type { Part } from "./netlist.ts";
import { keyAt, terminalParts } from "./scopes.ts";

/** A scope as one instance has it. `prefix` goes before its variables in a path to record. */
interface ScopeInstance {
  scope: Scope;
  path: string[];
  prefix: string;
}

function enter({ scope, path, prefix }: ScopeInstance, id: string): ScopeInstance | undefined {
  const child = scope.children.get(id);
  return (
    child && {
      scope: child.scope,
      path: [...path, id],
      prefix: child.instance ? `${prefix}${child.instance}.` : prefix,
    }
  );
}

function signalOf({ prefix }: ScopeInstance, variable: Variable): Signal {
  return { ...variable, paths: elementsOf(variable).map((element) => prefix + element) };
}

function variableInto({ variables }: Scope, part: Part): Variable | undefined {
  const feed = part.feeds.get("u");
  return variables.get(keyAt(part, "u")) ?? (feed && variables.get(keyAt(feed.part, feed.port)));
}

const MOST_PROBES = 10_000;

export class SourceMaps {
  private readonly top: ScopeInstance;
  private readonly drawn: DrawnModel;
  /** The first instance of each scope. */
  private readonly visits = new Map<Scope, ScopeInstance>();
  private readonly instances = new Map<string, InstanceMap | undefined>();

  constructor(drawn: DrawnModel, prefix: string) {
    this.drawn = drawn;
    this.top = { scope: drawn.scope, path: [], prefix };
    this.visits.set(drawn.scope, this.top);
    for (const visit of this.visits.values()) {
      for (const [id, { scope }] of visit.scope.children) {
        if (!this.visits.has(scope)) this.visits.set(scope, enter(visit, id) as ScopeInstance);
      }
    }
  }

  probes(): Generated["probes"] {
    const holders = new Map<Scope, boolean>();
    const holdsProbe = (scope: Scope): boolean => {
      const own = (): boolean => scope.netlist.diagram.blocks.some(({ kind }) => kind === "probe");
      const holds =
        holders.get(scope) ?? (own() || [...scope.children.values()].some((child) => holdsProbe(child.scope)));
      holders.set(scope, holds);
      return holds;
    };
    const probes = new Map<string, Generated["probes"][number]>();
    const add = (visit: ScopeInstance, part: Part): void => {
      const variable = variableInto(visit.scope, part);
      const signal = variable && signalOf(visit, variable);
      if (signal?.paths.length && !probes.has(signal.paths[0]))
        probes.set(signal.paths[0], { ...signal, path: visit.path, block: part.block.id });
    };
    const queue = [this.top];
    for (const visit of queue) {
      for (const part of visit.scope.netlist.parts.values()) if (part.block.kind === "probe") add(visit, part);
      for (const [id, { scope }] of visit.scope.children) {
        if (holdsProbe(scope) && queue.length < MOST_PROBES) queue.push(enter(visit, id) as ScopeInstance);
      }
    }
    for (const part of terminalParts(this.top.scope.netlist, "output")) add(this.top, part);
    return [...probes.values()];
  }

  problems(): Problem[] {
    const problems = new Map<string, Problem>();
    for (const { scope, path } of this.visits.values()) {
      const { netlist, widths } = scope;
      for (const { warning, ...finding } of [...netlist.findings, ...widths.findings, ...scope.findings]) {
        const key = [netlist.diagram.id, finding.block, finding.port, finding.message].join("\n");
        const line = scope.lines.get(finding.block ?? "")?.[0].to;
        const place = placeInFile("", line, 1, line ? COLUMNS : 0);
        const severity = warning ? "warning" : "error";
        if (!problems.has(key))
          problems.set(key, { severity, ...finding, ...place, diagram: netlist.diagram.id, path });
      }
    }
    return [...problems.values()];
  }

  instance(path: readonly string[]): InstanceMap | undefined {
    const key = path.join("/");
    if (!this.instances.has(key)) {
      const visit = path.reduce<ScopeInstance | undefined>((at, id) => at && enter(at, id), this.top);
      this.instances.set(key, visit && describe(visit));
    }
    return this.instances.get(key);
  }

  blockAt(owner: Line["owner"], instance = ""): BlockPlace | undefined {
    let model: DrawnModel | undefined = this.drawn;
    let path: string[] = [];
    let last: BlockPlace | undefined;
    for (const name of instance.toLowerCase().split(".")) {
      const step: Step | undefined = model?.instances.get(name);
      if (!step) continue;
      last = { path: [...path, ...step.placed.scope.path], block: step.placed.part.block.id };
      path = [...last.path, last.block];
      model = step.definition?.drawn;
    }
    if (!owner) return last;
    const inInstance = [...path, ...owner.scope.path];
    const found = inInstance.reduce<Scope | undefined>((at, id) => at?.children.get(id)?.scope, this.top.scope);
    return {
      path: found === owner.scope ? inInstance : (this.visits.get(owner.scope)?.path ?? []),
      block: owner.block,
    };
  }
}

function describe(visit: ScopeInstance): InstanceMap {
  const { variables, netlist, order, delays, loops, children } = visit.scope;
  const signals = new Map([...variables].map(([key, variable]) => [key, signalOf(visit, variable)]));
  for (const [block, feed] of netlist.tags) {
    const signal = signals.get(keyAt(feed.part, feed.port));
    if (signal) signals.set(portKey({ block, port: "y" }), signal);
  }
  const written = (scope: Scope): Scope["lines"][] => [
    scope.lines,
    ...[...scope.children.values()].flatMap((child) => (child.instance ? [] : written(child.scope))),
  ];
  const lines = new Map(visit.scope.lines);
  for (const [id, { scope, instance }] of children) {
    if (instance) continue;
    const ranges = [...(lines.get(id) ?? []), ...written(scope).flatMap((inner) => [...inner.values()].flat())];
    lines.set(
      id,
      ranges.sort((a, b) => a.from - b.from),
    );
  }
  return { signals, lines, order, delays, loops };
}
