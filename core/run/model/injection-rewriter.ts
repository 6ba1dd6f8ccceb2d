// Rewrites a model so that a signal is added to one of its variables. The statements that assigned `x` assign a shadow
// variable instead, and `x` becomes that plus the signal. So a filter's or an accumulator's own past stays untouched,
// every other reader sees the sum, and a COMBINE gains one linear equation and no delay.
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import type { CheckedModel, ElementSymbol } from "../../language/program.ts";
import { placeOf } from "../../language/source.ts";
import type { BinaryOperator, Equation, Expression, Name, Reference, Statement } from "../../language/syntax.ts";
import { targetsOf, walkStatements } from "../../language/walk.ts";

export const SHADOW_SUFFIX = "__own";

/** The variable, or the path, of the value before the signal is added: `w[2]` gives `w__own[2]`. */
export const shadowOf = (path: string): string => path.trim().replace(/\s*(\[[^\]]*\])?$/, `${SHADOW_SUFFIX}$1`);

export const numberLike = ({ span }: Name, value: number): Expression => ({ kind: "number", value, span });

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: "binary", operator, left, right, span: left.span };
}

export class InjectionRewriter {
  private readonly shadowName: Name;

  /** `index` picks the element of an array. */
  constructor(
    private readonly symbol: ElementSymbol,
    private readonly index: number | undefined,
    private readonly signal: Expression,
  ) {
    const { text, key, span } = symbol.name;
    this.shadowName = { text: shadowOf(text), key: shadowOf(key), span };
  }

  readonly isTapped = ({ name }: Reference): boolean => name.key === this.symbol.name.key;
  readonly shadow = (reference: Reference): Reference => ({ ...reference, name: this.shadowName });

  /** The given histories, and one for the shadow variable beside each of the variable's. */
  withTwins<Item extends { target: { reference: Reference; integral: boolean } }>(items: readonly Item[]): Item[] {
    return items.flatMap((item) => {
      const { reference, integral } = item.target;
      if (integral || !this.isTapped(reference)) return item;
      return [item, { ...item, target: { ...item.target, reference: this.shadow(reference) } }];
    });
  }

  apply(model: CheckedModel): CheckedModel {
    const { symbol, shadowName } = this;
    const declarations = symbol.declarations.map(({ reference, span }) => ({
      kind: "var" as const,
      reference: this.shadow(reference),
      span,
    }));
    const elements = new Map(model.elements);
    elements.set(shadowName.key, { name: shadowName, kind: "var", declarations, output: false });
    const element = this.element();
    // An INPUT gets a new value from outside before each step.
    if (symbol.kind === "input") {
      const copy: Statement = { kind: "assignment", target: this.shadow(element), value: element, span: element.span };
      return { ...model, elements, exec: [copy, this.sum(element), ...model.exec] };
    }
    let isHeld = true;
    walkStatements([...model.exec, ...[...model.procedures.values()].flatMap(({ body }) => body)], (statement) => {
      if (targetsOf(statement).some(this.isTapped)) isHeld = false;
    });
    return {
      ...model,
      elements,
      histories: this.withTwins(model.histories),
      procedures: new Map(Array.from(model.procedures, ([key, each]) => [key, { ...each, body: this.all(each.body) }])),
      init: this.all(model.init),
      exec: [...(isHeld ? [this.sum(element)] : []), ...this.all(model.exec)],
    };
  }

  private element(): Reference {
    const { name } = this.symbol;
    const index = this.index === undefined ? undefined : numberLike(name, this.index);
    return { kind: "reference", name, span: name.span, ...(index && { index }) };
  }

  private all(statements: readonly Statement[]): Statement[] {
    return statements.flatMap((statement) => this.rewritten(statement));
  }

  private rewritten(statement: Statement): Statement[] {
    if (statement.kind === "histdef") return this.withTwins([statement]);
    if (statement.kind === "if") {
      const branches = statement.branches.map((branch) => ({ ...branch, body: this.all(branch.body) }));
      return [{ ...statement, branches, otherwise: statement.otherwise && this.all(statement.otherwise) }];
    }
    if ("body" in statement) return [{ ...statement, body: this.all(statement.body) }];
    if (statement.kind === "combine") {
      return [{ ...statement, equations: statement.equations.flatMap((equation) => this.combined(equation)) }];
    }
    const after = targetsOf(statement)
      .filter(this.isTapped)
      .flatMap((target) => this.passOn(target));
    if (after.length === 0) return [statement];
    if (statement.kind !== "use") return [this.toShadow(statement as Equation), ...after];
    const outputs = statement.outputs.map((output) => ({
      ...output,
      target: this.isTapped(output.target) ? this.shadow(output.target) : output.target,
    }));
    return [{ ...statement, outputs }, ...after];
  }

  private combined(equation: Equation): Equation[] {
    const { target } = equation;
    if (!this.isTapped(target)) return [equation];
    if (!this.isRange(target)) return [this.toShadow(equation), this.sum(target)];
    const message = "A signal cannot be added to an element that a COMBINE assigns as part of a range.";
    throw new DiagnosticError(errorAt(placeOf(target.span), "bad-injection", message, "Choose another variable."));
  }

  private toShadow(equation: Equation): Equation {
    return { ...this.renamed(equation, equation.target.index), target: this.shadow(equation.target) };
  }

  /** Another element of the array is another signal, unless the text shows it to be the one that is assigned. */
  private renamed<Node>(node: Node, own?: Expression): Node {
    if (Array.isArray(node)) return node.map((item) => this.renamed(item, own)) as Node;
    if (typeof node !== "object" || !node) return node;
    const expression = node as unknown as Expression;
    // There is one integral of a variable, whoever asks for it.
    if (expression.kind === "call" && expression.name.key === "integral") return node;
    if (expression.kind === "reference" && this.isTapped(expression)) {
      return (!own || shapeOf(own) === shapeOf(expression.index) ? this.shadow(expression) : node) as Node;
    }
    const entries = Object.entries(node).map(([key, value]) => [
      key,
      key === "span" ? value : this.renamed(value, own),
    ]);
    return Object.fromEntries(entries);
  }

  private isRange(target: Reference): boolean {
    return this.index !== undefined && (!target.index || !!target.end);
  }

  private passOn(target: Reference): Statement[] {
    if (!this.isRange(target)) return [this.sum(target)];
    const { span, index: from, end: to } = target;
    const element = this.element();
    const index = element.index as Expression;
    const body = [this.sum(element)];
    const condition = from && to && binary(binary(from, "<=", index), "and", binary(index, "<=", to));
    return [
      { kind: "assignment", target, value: this.shadow(target), span },
      condition ? { kind: "if", branches: [{ condition, body }], span } : body[0],
    ];
  }

  private sum(target: Reference): Equation {
    const { span } = target;
    const { index } = this.element();
    const signal = index && target.index ? binary(this.signal, "*", binary(target.index, "=", index)) : this.signal;
    const terms = [
      { negative: false, operand: this.shadow(target), span },
      { negative: false, coefficient: signal, span },
    ];
    return { kind: "sum", target, terms, span };
  }
}

const shapeOf = (index: Expression | undefined): string | undefined =>
  JSON.stringify(index, (key, value) => (key === "span" || key === "text" ? undefined : value));
