// The value that each DATA has in the instance on show, where that value comes from, and how to change it there.

import { type DataParameter, type Drawing, diagramAt, own } from "../../core/diagram/document.ts";
import { withData } from "../../core/diagram/edits/data-edits.ts";
import { setParameter } from "../../core/diagram/edits/edits.ts";
import { instanceCount } from "../canvas/state/instances.ts";
import { givenFor } from "../documents/run-order.ts";
import { evaluated, plainNumber } from "./parameter-values.ts";

/** For a model that is drawn by itself within a case: what the deck's USE gives it, by names in lower case. */
export type DataOfUse = ReadonlyMap<string, string>;

export interface DataInEffect {
  item: DataParameter;
  text: string;
  /** `run`: the drawing's run settings. `deck`: a USE outside the drawing. */
  source: "default" | "instance" | "run" | "deck";
  value?: number;
  /** An empty text brings the default back. Absent where the value cannot be changed from the drawing. */
  set?(text: string): Drawing;
  /** Changes the number that it comes down to, which may be that of a DATA further out. */
  tune?(text: string): Drawing;
}

/** Whether other instances have the diagram's blocks too. */
export function isShared(drawing: Drawing, path: readonly string[]): boolean {
  return path.some((_, at) => instanceCount(drawing, diagramAt(drawing, path.slice(0, at + 1))?.id) > 1);
}

export function dataNamed(data: readonly DataInEffect[], text: string): DataInEffect | undefined {
  return data.find(({ item }) => item.name.toLowerCase() === text.trim().toLowerCase());
}

/** As `evaluated` takes them. */
export const valuesOf = (data: readonly DataInEffect[]): DataParameter[] =>
  data.map(({ item, value }) => ({ name: item.name, value: `${value ?? ""}` }));

type Given = Pick<DataInEffect, "text" | "source" | "set">;

function givenByRun(drawing: Drawing, { name }: DataParameter): Given | undefined {
  const given = new Map(givenFor(drawing.run.data, { name }));
  if (given.size === 0) return undefined;
  const others = Object.entries(drawing.run.data ?? {}).filter(([key]) => !given.has(key));
  const set = (text: string): Drawing => ({
    ...drawing,
    run: { ...drawing.run, data: Object.fromEntries(text ? [...others, [name, text]] : others) },
  });
  const text = [...given.values()].join(", ");
  return { text: given.size > 1 ? `[${text}]` : text, source: "run", set };
}

function givenTo(drawing: Drawing, path: readonly string[], index: number, ofUse?: DataOfUse): Given {
  const { id = "", data = [] } = diagramAt(drawing, path) ?? {};
  const item = data[index];
  const byDefault: Given = {
    text: item.value,
    source: "default",
    set: (value) => withData(drawing, id, index, { ...item, value }),
  };
  if (path.length === 0) {
    const text = ofUse?.get(item.name.toLowerCase());
    if (text !== undefined) return { text, source: "deck" };
    return (!ofUse && givenByRun(drawing, item)) || byDefault;
  }
  const outer = diagramAt(drawing, path.slice(0, -1));
  const block = outer?.blocks.find((each) => each.id === path.at(-1));
  if (!outer || !block) return byDefault;
  const text = own(block.parameters, item.name)?.trim();
  const set = (value: string): Drawing => setParameter(drawing, outer.id, block.id, item.name, value || item.value);
  if (text) return { text, source: "instance", set };
  // A new default would change the other instances too.
  return instanceCount(drawing, id) > 1 ? { ...byDefault, set } : byDefault;
}

export function dataInEffect(drawing: Drawing, path: readonly string[], ofUse?: DataOfUse): DataInEffect[] {
  const outer = path.length > 0 ? dataInEffect(drawing, path.slice(0, -1), ofUse) : [];
  const all = (diagramAt(drawing, path)?.data ?? []).map((item, at) => ({
    item,
    ...givenTo(drawing, path, at, ofUse),
  }));
  // What is given from outside uses the names that hold there.
  const texts = all.map(({ item: { name }, text, source }) => ({
    name,
    value: source === "default" || source === "run" ? text : `${evaluated(text, valuesOf(outer)) ?? ""}`,
  }));
  return all.map((data, at) => {
    const further = data.source === "instance" ? dataNamed(outer, data.text) : undefined;
    const tune = plainNumber(data.text) === undefined ? further?.tune : data.set;
    return { ...data, value: evaluated(texts[at].value, texts), tune };
  });
}
