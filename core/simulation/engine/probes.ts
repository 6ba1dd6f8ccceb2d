// RECORD paths such as `drive.phase[2].w[1..3]`.
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Place } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { ForeignModel, Use } from "../../language/syntax.ts";
import { walkStatements } from "../../language/walk.ts";
import { LIMITS } from "../../limits.ts";
import type { Probe } from "../engine-types.ts";
import { childOf, type Instance } from "../machine/instances.ts";
import type { Machine } from "../machine/machine.ts";
import { UNDEFINED } from "../runtime/arithmetic.ts";
import { STARTED } from "../runtime/header.ts";

interface Part {
  text: string;
  key: string;
  low?: number;
  high?: number;
}

const PART = /^\s*([a-z]\w*)\s*(?:\[\s*([+-]?\d+)\s*(?:\.\.\s*([+-]?\d+)\s*)?\])?\s*$/i;
const FOREIGN_ARRAYS = new Set(["xdata", "xin", "xout", "xvar"]);

class HeapProbe implements Probe {
  private started = -1;
  private address = -1;

  constructor(
    readonly name: string,
    private readonly heap: Float64Array,
    /** The base of the instance and the address of the value, once the instance has a place. */
    private readonly find: () => [number, number] | undefined,
  ) {}

  copyTo(row: Float64Array, at: number): void {
    if (this.address < 0) [this.started, this.address] = this.find() ?? [-1, -1];
    const value = this.address < 0 ? NaN : this.heap[this.address];
    if (!Number.isNaN(value)) row[at] = value;
    else row[at] = this.address < 0 || Number.isNaN(this.heap[this.started + STARTED]) ? 0 : UNDEFINED;
  }
}

const usesByModel = new WeakMap<CheckedModel, Map<string, Use[]>>();

function usesOf(model: CheckedModel | ForeignModel): Map<string, Use[]> {
  if (model.kind !== "model") return new Map();
  const cached = usesByModel.get(model);
  if (cached) return cached;
  const uses = new Map<string, Use[]>();
  walkStatements([...model.exec, ...[...model.procedures.values()].flatMap(({ body }) => body)], (use) => {
    if (use.kind === "use" && !uses.get(use.instance.key)?.push(use)) uses.set(use.instance.key, [use]);
  });
  usesByModel.set(model, uses);
  return uses;
}

/** Several USE statements may bear one name. The first that has the index is meant. */
function descend(from: Instance, parts: readonly Part[]): Instance | undefined {
  let instance: Instance | undefined = from;
  for (const { key, low } of parts) {
    const parent: Instance = instance;
    instance = undefined;
    for (const use of usesOf(parent.model.model).get(key) ?? []) {
      const placement = parent.model.placements.get(use);
      if (placement && (low === undefined) === !use.index) instance ??= childOf(parent, placement, low ?? 0);
    }
    if (!instance) return undefined;
  }
  return instance;
}

export function probesOf(machine: Machine, path: string, place: Place): Probe[] {
  function fail(why: string, hint?: string): never {
    throw new DiagnosticError(errorAt(place, "unknown-record-path", `"${path}" cannot be recorded: ${why}.`, hint));
  }
  const parts = path.split(/(?<!\.)\.(?!\.)/).map((text): Part => {
    const [, name, low, high = low] = PART.exec(text) ?? fail("a path is names joined by dots, such as relay.u[2]");
    return { text: name, key: name.toLowerCase(), ...(low && { low: Number(low), high: Number(high) }) };
  });
  const last = parts.pop() as Part;
  const [outermost, ...components] = machine.instances.roots;
  const own = parts.length === 0 || usesOf(outermost.model.model).has(parts[0].key);
  const component = own ? undefined : components.find(({ name }) => name.toLowerCase() === parts[0].key);
  const root = component ?? outermost;
  const steps = component ? parts.slice(1) : parts;

  // The text tells whether the path can exist; whether it does may be known only during the run.
  let model: CheckedModel | ForeignModel = root.model.model;
  for (const { key, text, low, high } of steps) {
    const uses: Use[] =
      usesOf(model).get(key) ??
      fail(`${model.name.text} has no instance "${text}"`, didYouMean(text, usesOf(model).keys()));
    const use = uses.find(({ index }) => (low === undefined) === !index);
    if (!use || low !== high)
      fail(`"${text}" ${uses[0].index ? `needs one index, such as ${text}[1]` : "has no index"}`);
    model = (model as CheckedModel).models.get(use.model.key) ?? fail(`there is no model "${use.model.text}"`);
  }
  const names = model.kind === "model" ? model.elements : FOREIGN_ARRAYS;
  if (!names.has(last.key))
    fail(`${model.name.text} has no element "${last.text}"`, didYouMean(last.text, names.keys()));
  const element = descend(root, steps)?.model.element(last.key);
  const { low = element?.low ?? 1, high = low + (element?.length ?? 1) - 1 } = last;
  if (
    high < low ||
    high - low >= LIMITS.elements ||
    (element && (low < element.low || high >= element.low + element.length))
  ) {
    fail(
      element?.array
        ? `its bounds are ${element.low}..${element.low + element.length - 1}`
        : `"${last.text}" has no such elements`,
    );
  }
  const stem = [
    ...parts.map(({ text, low }) => (low === undefined ? text : `${text}[${low}]`)),
    element?.name ?? last.text,
  ].join(".");
  return Array.from({ length: high - low + 1 }, (_, k) => {
    const find = (): [number, number] | undefined => {
      const instance = descend(root, steps);
      const found = instance?.model.element(last.key);
      const index = low + k - (found?.low ?? 0);
      return instance && found && index >= 0 && index < found.length
        ? [instance.base, instance.base + found.offset + index]
        : undefined;
    };
    return new HeapProbe(element?.array || last.low !== undefined ? `${stem}[${low + k}]` : stem, machine.heap, find);
  });
}
