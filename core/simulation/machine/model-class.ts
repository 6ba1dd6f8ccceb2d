import type { Area } from "../../ir/form.ts";
import type { CheckedModel, ElementSymbol } from "../../language/program.ts";
import type { Diffeq, Expression, ForeignModel, Node, Use } from "../../language/syntax.ts";
import { walkExpression } from "../../language/walk.ts";
import { LIMITS } from "../../limits.ts";
import { MAPPING_FUNCTIONS, PAIR_FUNCTIONS, REDUCTIONS } from "../functions.ts";
import { CONSTANTS } from "../runtime/arithmetic.ts";
import { OWN, STARTED } from "../runtime/header.ts";
import type { ClassCode } from "./class-code-types.ts";
import type { Element, ElementBounds, Given } from "./element.ts";
import { type ElementNeeds, type ModelNeeds, NO_NEEDS, needsOf, orderOf } from "./needs.ts";
import { refuse } from "./refuse.ts";

export interface ClassTraits {
  /** It does not simply run at every step of the outermost clock. */
  ownClock: boolean;
  subSteps: boolean;
  foreign?: ForeignModel;
  /** Not the user's: it holds the one USE of an outermost model. If "ports", the inputs are written from outside. */
  driver?: "ports" | "bindings";
}

/** What laying out a class needs of the run and of the compiler. */
export interface ClassContext {
  /** The heap, for generated code. */
  readonly area: Area;
  readonly debugging: boolean;
  boundsOf(model: ModelClass, symbol: ElementSymbol): ElementBounds;
  /** Fills `values` as far as they are constant. */
  fillKnown(model: ModelClass, element: Element, values: Float64Array): void;
}

/** Eight bytes each. */
const LARGEST_BLOCK = 2 ** 28;
const FIXED_TIMES = new Set(["starttime", "stoptime", "startstep"]);

/**
 * A model together with the DATA values that are known for it. That fixes its array bounds, and so the layout of an
 * instance's block. All instances of a class share its code.
 */
export class ModelClass {
  size: number;
  /** In one instance with all that is laid out inside it. */
  arrayElements = 0;
  instances = 1;
  readonly needs: ModelNeeds;
  readonly olderSteps: number;
  readonly placements = new Map<Use, Placement>();
  /** Absent until it is compiled. */
  code?: ClassCode;
  /** The base of its instance, if the run can have only one. */
  soleBase?: number;
  /** The most DELAY CELLS that are asked for. */
  readonly cellsOffset: number;
  private readonly laidOut = new Map<string | Diffeq, Element | undefined>();
  private readonly byOffset: Element[] = [];
  private readonly values = new Map<Element, Float64Array>();
  private readonly workspaces = new Map<Node, Map<unknown, number>>();

  constructor(
    readonly context: ClassContext,
    readonly model: CheckedModel,
    readonly given: readonly Given[],
    readonly traits: ClassTraits,
  ) {
    this.needs = needsOf(model);
    this.olderSteps = Math.max(this.needs.order, context.debugging ? 2 : 1) - 1;
    this.size = traits.ownClock ? OWN.olderSteps + this.olderSteps : STARTED + 1;
    const delays = [...this.needs.elements.values()].some(({ delays }) => delays.length > 0);
    this.cellsOffset = delays ? this.size++ : -1;
  }

  get ownClock(): boolean {
    return this.traits.ownClock;
  }

  declares(key: string): boolean {
    return this.model.elements.has(key);
  }

  /** Elements are laid out when first asked for, since the bounds of one may need the value of another. */
  element(key: string): Element | undefined {
    const symbol = this.model.elements.get(key);
    if (!symbol) return undefined;
    if (!this.laidOut.has(key)) {
      this.laidOut.set(key, undefined);
      this.laidOut.set(key, this.layOut(symbol, this.needs.elements.get(key) ?? NO_NEEDS, false));
    }
    const message = `The bounds of "${symbol.name.text}" depend on its own value.`;
    return this.laidOut.get(key) ?? refuse(symbol.name, "circular-definition", message);
  }

  hiddenElement(equation: Diffeq): Element | undefined {
    const symbol = this.needs.hidden.has(equation) && this.model.elements.get(equation.target.name.key);
    if (symbol && !this.laidOut.has(equation)) {
      this.laidOut.set(equation, this.layOut(symbol, { ...NO_NEEDS, depth: orderOf(equation) }, true));
    }
    return this.laidOut.get(equation);
  }

  /** In the order of their declarations, then the hidden ones. */
  elements(): Element[] {
    const declared = [...this.model.elements.keys()].map((key) => this.element(key));
    return [...declared, ...[...this.needs.hidden].map((equation) => this.hiddenElement(equation))] as Element[];
  }

  /** The element whose present values lie at this offset. */
  elementAt(offset: number): Element | undefined {
    let [low, high] = [0, this.byOffset.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.byOffset[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    const element = this.byOffset[low];
    return element && offset >= element.offset && offset < element.offset + element.length ? element : undefined;
  }

  /** The values of a CONST or DATA element, with NaN for those that only the run will tell. */
  known(element: Element): Float64Array | undefined {
    if (element.symbol.kind !== "const" && element.symbol.kind !== "data") return undefined;
    let values = this.values.get(element);
    if (!values) {
      values = new Float64Array(element.length).fill(NaN);
      this.values.set(element, values);
      this.context.fillKnown(this, element, values);
    }
    return values;
  }

  /** Whether an expression keeps its value from the end of INIT on. */
  isInvariant(expression: Expression): boolean {
    let invariant = true;
    walkExpression(expression, (inner) => {
      if (inner.kind === "call") {
        const { key } = inner.name;
        const pure = MAPPING_FUNCTIONS.has(key) || PAIR_FUNCTIONS.has(key) || REDUCTIONS.has(key);
        invariant &&= pure && !this.model.functions.has(key);
      } else if (inner.kind === "reference") {
        const { key } = inner.name;
        const kind = this.model.elements.get(key)?.kind;
        const fixed = CONSTANTS.has(key) || FIXED_TIMES.has(key) || (key === "timestep" && !this.ownClock);
        invariant &&= !this.needs.varying.has(key) && (kind ? kind !== "input" : fixed);
      }
    });
    return invariant;
  }

  reserve(count: number, node: Node): number {
    const offset = this.size;
    this.size += count;
    for (const [what, total] of [
      ["array elements", this.arrayElements] as const,
      ["instances", this.instances] as const,
    ]) {
      if (total > LIMITS.elements) refuse(node, "limit-elements", tooMany(what));
    }
    if (this.size > LARGEST_BLOCK)
      refuse(node, "limit-memory", "The values of this run need more than 2 GB, which is the limit.");
    return offset;
  }

  /** Slots that belong to a statement; the code for the first step and for later ones find the same. */
  workspace(node: Node, count: number, part?: unknown): number {
    const parts = this.workspaces.get(node) ?? new Map<unknown, number>();
    const offset = parts.get(part) ?? this.reserve(count, node);
    this.workspaces.set(node, parts.set(part, offset));
    return offset;
  }

  private layOut(symbol: ElementSymbol, needs: ElementNeeds, hidden: boolean): Element {
    const { array, low, length } = this.context.boundsOf(this, symbol);
    if (array) this.arrayElements += length;
    const row = (rows = 1): number => this.reserve(rows * length, symbol.name);
    const changes = symbol.kind === "var" || symbol.kind === "input";
    const depth = Math.max(needs.depth, changes && this.context.debugging ? 2 : 0);
    const element: Element = {
      symbol,
      name: symbol.name.text,
      hidden,
      array,
      low,
      length,
      offset: row(),
      past: Array.from({ length: depth }, () => row()),
    };
    if (needs.reach > depth) element.ring = { offset: row(2 * needs.reach + 1), size: needs.reach };
    if (needs.integral) {
      element.integral = {
        value: row(),
        held: needs.held ? row() : undefined,
        clamped: needs.clamped ? row() : undefined,
      };
    }
    if (needs.flattened && needs.depth > 1) element.flattened = row();
    if (needs.chained && needs.assigned) element.heldAt = row();
    if (needs.delays.length > 0) element.delay = { line: row(), count: row() };
    if (this.traits.subSteps && symbol.kind === "input") element.interpolation = row(4);
    this.byOffset.push(element);
    return element;
  }
}

export function tooMany(what: string): string {
  return `This run needs more than ${LIMITS.elements.toLocaleString("en")} ${what}, which is the limit.`;
}

/** `count` blocks in a row, for the indices from `low` on. */
export interface Embedded {
  kind: "embedded";
  use: Use;
  model: ModelClass;
  offset: number;
  low: number;
  count: number;
}

export interface LateInstance {
  model: ModelClass;
  base: number;
}

export interface Late {
  kind: "late";
  use: Use;
  /** By the caller's base, then by index. */
  instances: Map<number, Map<number, LateInstance>>;
}

export type Placement = Embedded | Late;
