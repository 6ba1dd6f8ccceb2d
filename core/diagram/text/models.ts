// Builds the models of a drawing: the outermost one, and each that it uses, once.
import { modelsIn } from "../../blocks/model-interface.ts";
import { LIMITS } from "../../limits.ts";
import { type Diagram, type Drawing, diagramOf } from "../document.ts";
import { declaredIn } from "./declared.ts";
import { plainLines } from "./lines.ts";
import { isLinear } from "./loops.ts";
import { modelLines } from "./model-text.ts";
import type { Definition, DrawnModel, Line, Scope } from "./model-types.ts";
import { Names } from "./names.ts";
import { type Netlist, netlistOf, type Part } from "./netlist.ts";
import { type Schedule, schedule } from "./schedule.ts";
import { sinkWidth, terminalParts } from "./scopes.ts";
import { inferWidths, type Widths } from "./widths.ts";

type InputWidths = ReadonlyMap<string, number>;

/** Notes in each scope the order of its blocks, its loops, and its instances. */
function annotate({ placement, groups }: Schedule): DrawnModel {
  const instances: DrawnModel["instances"] = new Map();
  const counts = new Map<Scope, number>();
  for (const group of groups) {
    const members = new Map<Scope, Set<string>>();
    for (const step of group.steps) {
      const { scope, part, remark } = step.placed;
      if (step.instance) instances.set(step.instance.toLowerCase(), step);
      const drawn = step.definition?.drawn;
      if (drawn) scope.children.set(part.block.id, { scope: drawn.scope, instance: step.instance });
      if (remark) continue;
      // A submodel that is written out takes part in whatever its blocks do.
      let at = placement.root;
      for (const id of [...scope.path, part.block.id]) {
        members.set(at, (members.get(at) ?? new Set<string>()).add(id));
        at = at.children.get(id)?.scope ?? at;
      }
    }
    const kind = group.edges.length > 0 && (isLinear(group) ? "linear" : "nonlinear");
    for (const [scope, ids] of members) {
      const fresh = [...ids].filter((id) => !scope.order.has(id));
      if (fresh.length > 0) counts.set(scope, (counts.get(scope) ?? 0) + 1);
      for (const id of fresh) scope.order.set(id, counts.get(scope) ?? 1);
      if (kind) scope.loops.push({ kind, blocks: [...ids] });
    }
  }
  return {
    scope: placement.root,
    ports: placement.ports,
    size: groups.reduce((total, { steps }) => total + steps.length, 0),
    instances,
  };
}

export class Models {
  readonly outermost: Definition & { drawn: DrawnModel };
  private readonly drawing: Drawing;
  private readonly names: Names;
  private readonly netlists = new Map<Diagram, Netlist>();
  private readonly widths = new Map<Diagram, Map<string, Widths>>();
  private readonly drawn = new Map<Widths, Definition>();
  private readonly written = new Map<string, Definition>();

  constructor(drawing: Drawing) {
    this.drawing = drawing;
    const texts = [drawing.beside, ...drawing.diagrams.map(({ declarations }) => declarations)];
    this.names = new Names(texts.flatMap((text) => [...declaredIn(text ?? "").models]));
    const root = diagramOf(drawing);
    this.outermost = this.build(root, this.widthsOf(root, new Map()), true);
  }

  private netlistOf(diagram: Diagram, around = new Set<Diagram>()): Netlist {
    let netlist = this.netlists.get(diagram);
    if (netlist) return netlist;
    netlist = netlistOf(this.drawing, diagram);
    around.add(diagram);
    for (const part of netlist.parts.values()) {
      if (part.block.kind !== "submodel" || part.broken) continue;
      const inner = diagramOf(this.drawing, part.block.diagram);
      part.broken = around.has(inner) || around.size >= LIMITS.nesting;
      const message = around.has(inner)
        ? "A submodel cannot hold itself."
        : `Submodels nest at most ${LIMITS.nesting} deep.`;
      if (part.broken) netlist.findings.push({ code: "submodel-nesting", block: part.block.id, message });
      else this.netlistOf(inner, around);
    }
    around.delete(diagram);
    this.netlists.set(diagram, netlist);
    return netlist;
  }

  private widthsOf(diagram: Diagram, given: InputWidths): Widths {
    const known = this.widths.get(diagram) ?? new Map<string, Widths>();
    const netlist = this.netlistOf(diagram);
    // An input that is fed one value is as wide as one that is open, unless it asks for more.
    const telling = ([id, width]: [string, number]): boolean =>
      width > 1 || Number(netlist.parts.get(id)?.values.width) > 1;
    const key = [...given].filter(telling).join();
    const widths = known.get(key) ?? inferWidths(netlist, given, (part, inputs) => this.outputWidths(part, inputs));
    this.widths.set(diagram, known.set(key, widths));
    return widths;
  }

  private outputWidths({ block }: Part, inputs: InputWidths): InputWidths {
    const diagram = diagramOf(this.drawing, block.diagram);
    const widths = this.widthsOf(diagram, inputs);
    return new Map(
      terminalParts(this.netlistOf(diagram), "output").map((part) => [part.block.id, sinkWidth({ widths }, part)]),
    );
  }

  inside = (scope: Scope, part: Part): { netlist: Netlist; widths: Widths } => {
    const diagram = diagramOf(this.drawing, part.block.diagram);
    return {
      netlist: this.netlistOf(diagram),
      widths: this.widthsOf(diagram, scope.widths.parts.get(part)?.inputs ?? new Map()),
    };
  };

  drawnModel = (scope: Scope, part: Part): Definition => {
    const { netlist, widths } = this.inside(scope, part);
    const definition = this.drawn.get(widths) ?? this.build(netlist.diagram, widths, false);
    this.drawn.set(widths, definition);
    return definition;
  };

  /** The text may hold several models. One whose name is taken is renamed. */
  writtenModel = (name: string, text: string): Definition => {
    const key = `${name}\n${text}`;
    let definition = this.written.get(key);
    if (definition) return definition;
    const renamed = new Map(modelsIn(text).map((model) => [model.toLowerCase(), this.names.take(model)]));
    const own = plainLines(text)
      .join("\n")
      .replace(/--.*|\b(model|use)(\s+)(\w+)/gi, (all, keyword, gap, model) => {
        const fresh = keyword && renamed.get(model.toLowerCase());
        return fresh && fresh.toLowerCase() !== model.toLowerCase() ? `${keyword}${gap}${fresh}` : all;
      });
    definition = {
      name: renamed.get(name.toLowerCase()) ?? name,
      lines: own.split("\n").map((line) => ({ text: line })),
      uses: [],
    };
    this.written.set(key, definition);
    return definition;
  };

  private build(diagram: Diagram, widths: Widths, outermost: boolean): Definition & { drawn: DrawnModel } {
    const name = this.names.take(diagram.name);
    const scheduled = schedule(this.netlistOf(diagram), widths, this);
    const drawn = annotate(scheduled);
    const uses = [...new Set([...drawn.instances.values()].flatMap(({ definition }) => definition ?? []))];
    const inner = outermost ? definitionLines(uses) : uses.map((used) => ({ text: `MODEL ${used.name} EXTERNAL` }));
    return { name, lines: modelLines(name, scheduled, inner), uses, drawn };
  }
}

/** Every model that is used at any depth, each after those that it uses. */
function definitionLines(uses: Definition[]): Line[] {
  const ordered = new Set<Definition>();
  const visit = (definition: Definition): void => {
    if (ordered.has(definition)) return;
    definition.uses.forEach(visit);
    ordered.add(definition);
  };
  uses.forEach(visit);
  return ordered.size === 0 ? [] : [...[...ordered].flatMap(({ lines }) => [{ text: "" }, ...lines]), { text: "" }];
}
