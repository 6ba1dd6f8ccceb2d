// Turns a block's equations, written in its own names, into statements in the names of the model.
import type { Bounds, Term } from "../../blocks/equations.ts";
import { isBracketedList, isNumber, listItems, matrixRows, substitute } from "../../blocks/expression-text.ts";
import type { Action, PlacedPart, Read, Scope, Source, Variable } from "./model-types.ts";

export function elementsOf({ name, width }: Variable): string[] {
  return width === 1 ? [name] : Array.from({ length: width }, (_, index) => `${name}[${index + 1}]`);
}

export function wholeOf({ name, width }: Variable): string {
  return width === 1 ? name : `${name}[1..${width}]`;
}

/** An expression of a diagram, with the DATA of a submodel that is written out replaced by their values. */
export function inScope({ data }: Scope, text: string): string {
  return data.size === 0 || isNumber(text) ? text : substitute(text, (name) => data.get(name.toLowerCase()));
}

const itemLists = new WeakMap<object, Map<string, string[]>>();

/** Binds the equations of one block for one of its repeats: a number from 1, or the variable of a FOR. */
export class Binder {
  reads: Read[] = [];
  private readonly placed: PlacedPart;
  private readonly element: number | string;

  constructor(placed: PlacedPart, element: number | string) {
    this.placed = placed;
    this.element = element;
  }

  /** The elements that a signal's name stands for, such as `u` or `abc[2]`. */
  elements(reference: string): string[] {
    const [name, index] = reference.split(/\[|\]/);
    const { variable, literal = "0" } = this.source(name);
    if (!variable) return [literal];
    if (variable.width === 1) return [variable.name];
    const chosen = index ?? (this.isWhole(name) ? undefined : this.element);
    if (chosen === undefined) return elementsOf(variable);
    // After a width mismatch, which is reported, the last element keeps the text valid.
    return [`${variable.name}[${Number(chosen) > variable.width ? variable.width : chosen}]`];
  }

  source(name: string): Source {
    const source = this.placed.signals.get(name);
    if (!source) throw new Error(`The block ${this.placed.part.block.kind} has no signal ${name}.`);
    return source;
  }

  private isWhole(name: string): boolean {
    const { inputs, outputs } = this.placed.part.resolved;
    const width = (inputs.find(({ id }) => id === name) ?? outputs.find(({ id }) => id === name))?.width;
    return width !== undefined && width !== 1;
  }

  /** With `hard` given, the signal counts as read in this step. */
  signal(reference: string, hard?: boolean): string {
    const elements = this.elements(reference);
    const source = this.source(reference.split("[")[0]);
    if (source.variable && hard !== undefined)
      for (const element of elements) this.reads.push({ element, source, hard });
    return source.variable && elements.length > 1 ? wholeOf(source.variable) : elements[0];
  }

  private items(name: string, type: string): string[] {
    const { values } = this.placed.part;
    const lists = itemLists.get(values) ?? new Map<string, string[]>();
    const items = lists.get(name) ?? (type === "matrix" ? matrixRows(values[name]).flat() : listItems(values[name]));
    itemLists.set(values, lists.set(name, items));
    return items;
  }

  private parameter(name: string, index?: number): string | undefined {
    const { part, scope } = this.placed;
    const type = part.resolved.parameters.find((parameter) => parameter.name === name)?.type;
    if (type !== "number" && type !== "count" && type !== "list" && type !== "matrix") return undefined;
    const value = part.values[name];
    if (type === "count" || (type === "number" && !isBracketedList(value))) return inScope(scope, value);
    const items = this.items(name, type);
    const chosen = index ?? (type === "number" ? Number(this.element) : undefined);
    if (chosen === undefined && items.length > 1) return inScope(scope, `[${items.join(", ")}]`);
    return inScope(scope, items[(chosen ?? 1) - 1] ?? items[0]);
  }

  /** While a text is bound, `x[2]` is the one word `x__2`. */
  private split(word: string): [name: string, index?: number] {
    const known = this.placed.signals.has(word) || word in this.placed.part.values;
    const parts = known ? null : /^(.+)__(\d+)$/.exec(word);
    return parts ? [parts[1], Number(parts[2])] : [word];
  }

  /** `jumps` says which of the signals in it count as hard; without it, none counts as read. */
  text(template: string, jumps?: boolean | string[]): string {
    if (isNumber(template)) return template;
    const { signals, functions, scope } = this.placed;
    const marked = template
      .replace(/\b(\w+)\[(\d+)\]/g, (all, name, index) => (name.startsWith("outer_") ? all : `${name}__${index}`))
      .replace(/(?<![\w/*.])([a-z]\w*)\*(?!\*)/g, (all, name) => {
        return this.parameter(...this.split(name)) === "1" ? "" : all;
      })
      .replace(/(?<=[\w)])\*([a-z]\w*)(?![\w([]|\*\*)/g, (all, name) =>
        this.parameter(...this.split(name)) === "1" ? "" : all,
      )
      .replace(/\b(\w+)\(/g, (all, name) => (functions.has(name) ? `${functions.get(name)}(` : all));
    return substitute(marked, (token, end) => {
      if (token.startsWith("outer_")) return scope.data.get(token.slice(6).toLowerCase()) ?? token.slice(6);
      const [name, index] = this.split(token);
      if (!signals.has(name)) return this.parameter(name, index);
      const start = end - token.length;
      const before = marked.slice(Math.max(0, start - 12), start);
      const past = /\b(prevval|delay) ?\( ?$/i.test(before);
      const hard = past || jumps === undefined ? undefined : Array.isArray(jumps) ? jumps.includes(name) : jumps;
      const { variable } = this.source(name);
      const bound = this.signal(index ? `${name}[${index}]` : name, hard);
      // A formula gives the array its own index.
      return marked[end] === "[" && variable ? variable.name : bound;
    });
  }

  private bounds({ min, max }: Bounds): Bounds {
    return { min: min && this.text(min, false), max: max && this.text(max, false) };
  }

  action(action: Action): Action {
    switch (action.form) {
      case "sum": {
        const terms = action.terms.flatMap(([factor, operand]): Term[] => {
          const coefficient = this.text(factor);
          return Number(coefficient) === 0 ? [] : [[coefficient, operand && this.signal(operand, false)]];
        });
        return { ...action, target: this.signal(action.target), terms, ...this.bounds(action) };
      }
      case "assignment":
        return { ...action, target: this.signal(action.target), value: this.text(action.value, action.jumps ?? false) };
      case "integral":
      case "transfer": {
        const ends = { target: this.signal(action.target), operand: this.signal(action.operand, false) };
        const bound = { ...action, ...ends, ...this.bounds(action) };
        if (bound.form === "integral") return { ...bound, initial: this.text(bound.initial) };
        const all = (coefficients: string[]): string[] => coefficients.map((coefficient) => this.text(coefficient));
        return { ...bound, numerator: all(bound.numerator), denominator: all(bound.denominator) };
      }
      case "reset": {
        const [when, to] = [this.text(action.when, true), this.text(action.to, true)];
        return { form: "reset", operand: this.signal(action.operand), when, to };
      }
      case "use": {
        const each = (pairs: [string, string][] = [], bind: (text: string) => string): [string, string][] =>
          pairs.map(([name, text]) => [name, bind(text)]);
        // An open input with a default is left to the model.
        const inputs = action.inputs.filter(([, port]) => this.placed.signals.get(port)?.literal !== "");
        return {
          ...action,
          data: each(action.data, (text) => this.text(text)).filter(([, value]) => value !== ""),
          inputs: each(inputs, (text) => this.text(text, true)),
          outputs: each(action.outputs, (text) => this.signal(text)),
          histories: each(action.histories, (text) => this.text(text)),
        };
      }
      case "statements": {
        for (const { id } of this.placed.part.resolved.inputs) this.signal(id, true);
        const text = action.text.replace(/§(\w+)§/g, (all, port) => {
          const variable = this.placed.signals.get(port)?.variable;
          return !variable ? all : this.isWhole(port) ? variable.name : this.signal(port);
        });
        return { form: "statements", text };
      }
    }
  }

  targets(action: Action): string[] {
    if (action.form === "reset") return [`integral(${this.signal(action.operand)})`];
    if (action.form === "use") return action.outputs.flatMap(([, port]) => this.elements(port));
    if (action.form === "statements") return this.placed.part.resolved.outputs.flatMap(({ id }) => this.elements(id));
    return this.elements(action.target);
  }
}
