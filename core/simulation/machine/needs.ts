// What a model's text asks of each element beyond its present value. Only that much is kept.
import type { CheckedModel } from "../../language/program.ts";
import type {
  Call,
  Diffeq,
  Expression,
  FunctionDeclaration,
  PolynomialTerm,
  Statement,
  Transfer,
} from "../../language/syntax.ts";
import { expressionsOf, targetsOf, walkExpression, walkStatements } from "../../language/walk.ts";
import { EXTRAPOLATIONS } from "../runtime/extrapolation.ts";
import { namesIn, namesInStatements } from "./mentions.ts";

export interface ElementNeeds {
  /** How many past samples. */
  depth: number;
  /** How far back the far taps of a zfun reach. */
  reach: number;
  integral: boolean;
  /** Its integral is set outside INIT; its integral has dynamic limits; it is a filter's output with such limits. */
  held: boolean;
  clamped: boolean;
  flattened: boolean;
  /** It is the output of a filter above first order; it is the target of a plain assignment after INIT. */
  chained: boolean;
  assigned: boolean;
  /** The second argument of each `delay` of it. */
  delays: Expression[];
}

export interface ModelNeeds {
  elements: Map<string, ElementNeeds>;
  /** The differential equations whose right side needs a hidden element to keep its past. */
  hidden: Set<Diffeq>;
  /** The names that can change after INIT, loop variables and parameters among them. */
  varying: Set<string>;
  /** The names used by functions and procedures, which any statement may call. */
  usedAnywhere: Set<string>;
  /** The highest order of derivative, which is how many steps must keep their lengths. */
  order: number;
  /** It holds a zfun. */
  sampled: boolean;
}

/** A zfun that reaches further back than this reads from a ring, which costs the same at any length. */
export const NEAR_TAPS = 24;

export const NO_NEEDS: Readonly<ElementNeeds> = {
  depth: 0,
  reach: 0,
  integral: false,
  held: false,
  clamped: false,
  flattened: false,
  chained: false,
  assigned: false,
  delays: [],
};

export function highestPower(terms: readonly PolynomialTerm[]): number {
  return terms.reduce((highest, { power }) => Math.max(highest, power), 0);
}

export function orderOf(statement: Transfer | Diffeq): number {
  return highestPower(
    statement.kind === "diffeq" ? statement.terms : [...statement.numerator, ...statement.denominator],
  );
}

export function expressionsOfFunction(declaration: FunctionDeclaration): (Expression | undefined)[] {
  if (declaration.kind === "foreign-function") return [declaration.size];
  if (declaration.kind === "pointlist") {
    return declaration.points.flatMap(({ x, y }) => (x.kind === "number" && y.kind === "number" ? [] : [x, y]));
  }
  return [declaration.value, ...declaration.parameters.map((parameter) => parameter.default)];
}

class Survey {
  readonly needs: ModelNeeds = {
    elements: new Map(),
    hidden: new Set(),
    varying: new Set(),
    usedAnywhere: new Set(),
    order: 0,
    sampled: false,
  };

  constructor(private readonly model: CheckedModel) {}

  element(key: string, depth = 0): ElementNeeds {
    const needs = this.needs.elements.get(key) ?? { ...NO_NEEDS, delays: [] };
    this.needs.elements.set(key, needs);
    needs.depth = Math.max(needs.depth, depth);
    return needs;
  }

  integral(key: string): ElementNeeds {
    return Object.assign(this.element(key, 1), { integral: true });
  }

  derivative(key: string, order: number): void {
    this.element(key, order);
    this.needs.order = Math.max(this.needs.order, order);
  }

  expressions(expressions: Iterable<Expression | undefined>): void {
    for (const expression of expressions) {
      if (expression) walkExpression(expression, (inner) => inner.kind !== "call" || this.call(inner));
    }
  }

  statements(statements: readonly Statement[], afterInit: boolean): void {
    walkStatements(statements, (statement) => {
      this.expressions(expressionsOf(statement));
      for (const { name } of afterInit ? targetsOf(statement) : []) this.needs.varying.add(name.key);
      this.statement(statement, afterInit);
    });
  }

  private call({ name, args: [subject, second, degree] }: Call): void {
    if (subject?.kind !== "reference" || this.model.functions.has(name.key)) return;
    const { key } = subject.name;
    if (name.key === "prevval" || name.key === "deriv") this.derivative(key, 1);
    else if (name.key === "deriv2") this.derivative(key, 2);
    else if (name.key === "integral") this.integral(key);
    else if (name.key === "delay" && second) this.element(key).delays.push(second);
    else if (EXTRAPOLATIONS.has(name.key))
      this.derivative(key, !degree || (degree.kind === "number" && degree.value <= 1) ? 1 : 2);
  }

  private statement(statement: Statement, afterInit: boolean): void {
    if (statement.kind === "for") for (const { variable } of statement.heads) this.needs.varying.add(variable.key);
    else if (statement.kind === "assignment") this.element(statement.target.name.key).assigned ||= afterInit;
    else if (statement.kind === "derivpol") this.derivative(statement.operand.name.key, highestPower(statement.terms));
    else if (statement.kind === "integral") this.integral(statement.operand.name.key).clamped ||= !!statement.limits;
    else if (statement.kind === "integral-reset") this.integral(statement.operand.name.key).held ||= afterInit;
    else if (statement.kind === "transfer" || statement.kind === "diffeq") this.filter(statement);
  }

  private farTaps(key: string, terms: readonly PolynomialTerm[]): void {
    const needs = this.element(key);
    needs.reach = Math.max(needs.reach, highestPower(terms));
  }

  private filter(statement: Transfer | Diffeq): void {
    let order = orderOf(statement);
    if (statement.kind === "transfer" && statement.domain === "z") {
      this.needs.sampled = true;
      if (order > NEAR_TAPS) {
        order = 2;
        this.farTaps(statement.target.name.key, statement.denominator);
        this.farTaps(statement.operand.name.key, statement.numerator);
      }
    }
    if (order > 1) this.needs.order = Math.max(this.needs.order, 2);
    this.element(statement.target.name.key, order).flattened ||= !!statement.limits;
    this.element(statement.target.name.key).chained ||= order > 1;
    const operand = statement.kind === "transfer" ? statement.operand : statement.value;
    const key = operand.kind === "reference" ? operand.name.key : "";
    const kind = this.model.elements.get(key)?.kind;
    if (statement.kind === "transfer" || kind === "var" || kind === "input") this.element(key, order);
    else this.needs.hidden.add(statement);
  }
}

const surveyed = new WeakMap<CheckedModel, ModelNeeds>();

export function needsOf(model: CheckedModel): ModelNeeds {
  let needs = surveyed.get(model);
  if (needs) return needs;
  const survey = new Survey(model);
  needs = survey.needs;
  survey.statements(model.init, false);
  survey.statements(model.exec, true);
  survey.expressions(model.histories.map(({ value }) => value));
  for (const { body, parameters } of model.procedures.values()) {
    survey.statements(body, true);
    namesInStatements(body, needs.usedAnywhere);
    for (const { key } of parameters) needs.varying.add(key);
  }
  for (const declaration of model.functions.values()) {
    const expressions = expressionsOfFunction(declaration);
    survey.expressions(expressions);
    namesIn(expressions, needs.usedAnywhere);
    for (const { name } of declaration.kind === "function" ? declaration.parameters : []) needs.varying.add(name.key);
  }
  surveyed.set(model, needs);
  return needs;
}
