// Diagram to text.

import { append } from "../../algorithms/lists.ts";
import { derivedFromBlocks } from "../../blocks/library.ts";
import type { Drawing } from "../document.ts";
import type { Generated } from "../generated.ts";
import { declaredIn } from "./declared.ts";
import { fitLine } from "./lines.ts";
import type { DrawnModel, Line, Variable } from "./model-types.ts";
import { Models } from "./models.ts";
import { baseName } from "./names.ts";
import { terminalParts } from "./scopes.ts";
import { sectionLines } from "./section-text.ts";
import { SourceMaps } from "./source-maps.ts";

/** ATPDraw's limits on what it makes pins and dialogs of. */
const ATPDRAW = { name: 12, phases: 26 };

function checkForAtpDraw({ scope, ports }: DrawnModel): void {
  const warn = (message: string, block?: string) =>
    scope.findings.push({ code: "atpdraw-limit", message, block, warning: true });
  const tooLong = (name: string): string =>
    `ATPDraw takes names of at most ${ATPDRAW.name} characters, and ${name} has ${name.length}.`;
  for (const [block, { name, width }] of ports) {
    if (name.length > ATPDRAW.name) warn(tooLong(name), block);
    if (width > ATPDRAW.phases)
      warn(`ATPDraw takes at most ${ATPDRAW.phases} phases on a pin, and ${name} has ${width}.`, block);
  }
  for (const { name } of scope.netlist.data) if (baseName(name).length > ATPDRAW.name) warn(tooLong(baseName(name)));
}

/** Fits the lines into 80 columns, and notes in each scope where its blocks ended up. */
function layLines(lines: Line[]): Line[] {
  const laid: Line[] = [];
  for (const { text, owner } of lines) {
    const from = laid.length + 1;
    for (const fitted of fitLine(text)) laid.push({ text: fitted, owner });
    if (!owner || laid.length < from) continue;
    const last = owner.scope.lines.get(owner.block)?.at(-1);
    if (last?.to === from - 1) last.to = laid.length;
    else append(owner.scope.lines, owner.block, { from, to: laid.length });
  }
  return laid;
}

function build(drawing: Drawing): Generated {
  const { name: model, drawn, lines: own } = new Models(drawing).outermost;
  const { scope, ports } = drawn;
  const inCase = drawing.form === "section";
  const maps = new SourceMaps(drawn, inCase ? `${model}.` : "");
  const probes = maps.probes();
  const beside = declaredIn(drawing.beside ?? "");
  if (beside.error) scope.findings.push({ code: "bad-declarations", message: `The models beside it: ${beside.error}` });
  const models = [
    ...(beside.lines.length ? [...beside.lines, ""] : []).map((text) => ({ text: text && ` ${text}` })),
    ...own,
  ];
  if (!inCase) checkForAtpDraw(drawn);
  // Where a section keeps its own RECORD requests, its outputs add none.
  const isProbe = ({ path, block }: (typeof probes)[number]): boolean => path.length > 0 || !ports.has(block);
  const lines = layLines(
    inCase ? sectionLines(drawing, model, drawn, drawing.records ? probes.filter(isProbe) : probes, models) : models,
  );
  return {
    text: `${lines.map(({ text }) => text).join("\n")}\n`,
    model,
    problems: maps.problems(),
    probes,
    inputs: terminalParts(scope.netlist, "input").map(({ block, values }) => ({
      ...(ports.get(block.id) as Variable),
      block: block.id,
      ...(block.kind === "playback" && { signal: `pl4(${values.channel})` }),
    })),
    instance: (path) => maps.instance(path),
    blockAt: (line, instance) => maps.blockAt(lines[line - 1]?.owner, instance),
  };
}

/** Whether two drawings differ at most in where things stand and how they look. */
function meanTheSame(a: Drawing, b: Drawing): boolean {
  const same = <Item>(x: Item, y: Item, ...keys: (keyof Item)[]): boolean =>
    x === y || keys.every((key) => x[key] === y[key]);
  const each = <Item>(x: readonly Item[], y: readonly Item[], test: (x: Item, y: Item) => boolean): boolean =>
    x === y || (x.length === y.length && x.every((item, index) => item === y[index] || test(item, y[index])));
  return (
    same(a, b, "form", "standAlone", "beside", "records") &&
    same(a.run, b.run, "data", "inputs") &&
    each(
      a.diagrams,
      b.diagrams,
      (x, y) =>
        same(x, y, "id", "name", "description", "data", "declarations", "when") &&
        each(x.blocks, y.blocks, (p, q) =>
          same(p, q, "id", "kind", "name", "parameters", "signals", "comment", "diagram"),
        ) &&
        each(x.wires, y.wires, (p, q) => same(p, q, "from", "to", "delay")),
    )
  );
}

const cache = derivedFromBlocks(() => ({
  known: new WeakMap<Drawing, Generated>(),
  latest: undefined as Drawing | undefined,
}));

/** The same object comes back for the same drawing, and after an edit that only moved things. */
export function generate(drawing: Drawing): Generated {
  const { known, latest } = cache();
  const unchanged = latest && meanTheSame(latest, drawing) ? known.get(latest) : undefined;
  const result = known.get(drawing) ?? unchanged ?? build(drawing);
  known.set(drawing, result);
  cache().latest = drawing;
  return result;
}
