// Reads what is of interest out of a paused run. Its cost does not grow with the length of an array.
import { DiagnosticError } from "../language/diagnostic.ts";
import type { InstanceView, StoredVariable } from "../simulation/engine-types.ts";
import type { PauseRequest } from "./commands.ts";
import { factsOf } from "./expressions.ts";
import { PAGE_LENGTH, type Pause, type ShownVariable, type Value, type WatchResult } from "./reports.ts";

const PREVIEW_LENGTH = 3;
const MOST_WATCH_VALUES = 12;
const MOST_CHILDREN = 200;

/** Where a run stands. */
export interface RunPosition {
  root: InstanceView | undefined;
  /** The instances that are in the middle of a step, from the outermost. */
  running: readonly InstanceView[];
  step: number;
}

const portable = (value: number): Value => (Number.isFinite(value) ? value : (String(value) as Value));

function shownVariable({ name, kind, low, rows }: StoredVariable, back: number, page?: number): ShownVariable {
  const { length } = rows[0];
  const start = page === undefined || low === undefined ? 0 : Math.max(0, Math.min(page - low, length - 1));
  const end = start + (page === undefined ? PREVIEW_LENGTH : PAGE_LENGTH);
  const read = (row: StoredVariable["rows"][number]): Value[] => Array.from(row.subarray(start, end), portable);
  return {
    name,
    kind,
    ...(low !== undefined && { array: { low, high: low + length - 1, from: low + start } }),
    values: read(rows[0]),
    ...(rows[back] && { previous: read(rows[back]) }),
  };
}

/** `find` gives the instance at a path, or with no path the one on show. */
function watch(
  expression: string,
  find: (path?: string) => InstanceView | undefined,
  running: RunPosition["running"],
): WatchResult {
  const facts = factsOf(expression);
  const view = find(facts.instance);
  if (facts.problem || !view) return { expression, problem: facts.problem ?? `No instance ${facts.instance} has run.` };
  // The past has moved on by then, so it would give the values of the step to come.
  if (facts.pastFunction && !running.includes(view))
    return { expression, problem: `${facts.pastFunction}() needs a pause at a statement of this instance.` };
  try {
    const values = view.evaluate(facts.expression);
    return { expression, values: values.slice(0, MOST_WATCH_VALUES).map(portable), length: values.length };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { expression, problem: error.message };
  }
}

/** Finds instances and values by path, listing each instance's contents once. */
class InstanceFinder {
  private readonly instances = new Map<string, InstanceView | undefined>();
  private readonly listed = new Set<InstanceView>();
  private readonly variables = new Map<InstanceView, Map<string, StoredVariable>>();

  constructor(root: InstanceView | undefined) {
    this.instances.set("", root);
  }

  instance(path: string): InstanceView | undefined {
    const key = path.toLowerCase();
    const parent = this.instances.has(key) ? undefined : this.instance(key.slice(0, Math.max(0, key.lastIndexOf("."))));
    if (parent && !this.listed.has(parent)) {
      this.listed.add(parent);
      for (const child of parent.children()) this.instances.set(child.path.toLowerCase(), child);
    }
    return this.instances.get(key);
  }

  value(path: string): number | undefined {
    const [, owner = "", name = "", index] = /^(?:(.*)\.)?(\w+)(?:\[(-?\d+)\])?$/.exec(path) ?? [];
    const view = this.instance(owner);
    if (!view) return undefined;
    const named = this.variables.get(view) ?? new Map(view.stored().map((each) => [each.name.toLowerCase(), each]));
    this.variables.set(view, named);
    const { low = 0, rows = [] } = named.get(name.toLowerCase()) ?? {};
    return rows[0]?.[index === undefined ? 0 : Number(index) - low];
  }
}

export function snapshot(
  { root, running, step }: RunPosition,
  interest: PauseRequest,
): Pick<Pause, "instance" | "watches" | "signals"> {
  const finder = new InstanceFinder(root);
  const signals = interest.paths.flatMap((path): Pause["signals"] => {
    const value = finder.value(path);
    return value === undefined ? [] : [[path, portable(value)]];
  });
  const find = (wanted: string): InstanceView | undefined =>
    running.find(({ path }) => path.toLowerCase() === wanted.toLowerCase()) ?? finder.instance(wanted);
  const view = (interest.instance === undefined ? undefined : find(interest.instance)) ?? running.at(-1) ?? root;
  if (!view) return { watches: [], signals };

  // An instance that has ended its step has already copied its values into the first row of its past.
  const back = running.includes(view) ? 1 : step > 0 ? 2 : Infinity;
  const pages = new Map(interest.pages.map(({ name, from }) => [name, from]));
  const children = view.children();
  const instance = {
    path: view.path,
    model: view.model,
    time: view.time(),
    variables: view.stored().map((variable) => shownVariable(variable, back, pages.get(variable.name))),
    children: children.slice(0, MOST_CHILDREN).map(({ path }) => path),
    childCount: children.length,
  };
  const watches = interest.watches.map((text) => watch(text, (path) => (path ? find(path) : view), running));
  return { instance, signals, watches };
}
