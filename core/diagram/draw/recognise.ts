// The block that stands for a run of statements. Each must generate the very statements that it was made from.
import { MOST_PORTS } from "../../blocks/define.ts";
import { printExpression, printReference } from "../../language/print.ts";
import type { Assignment, Expression, Limits, Reference, Statement, Sum, Transfer } from "../../language/syntax.ts";
import { wholeOf } from "../text/bind.ts";
import { commentLines } from "../text/lines.ts";
import type { Variable } from "../text/model-types.ts";
import { checkExpression, type KnownNames } from "../text/parameters.ts";
import { byPower, coefficientOf } from "./canonical.ts";
import type { Mentions } from "./mentions.ts";
import type { Item } from "./model-parts.ts";

/** A block, with the variable at each of its ports in lower case. */
export interface RecognisedBlock {
  kind: string;
  parameters: Record<string, string>;
  inputs: [port: string, variable: string][];
  outputs: [port: string, variable: string][];
  name?: string;
  diagram?: string;
}

export interface RecognitionContext {
  wired: Map<string, Variable>;
  /** The names that do not change in a run, and the names that a formula can use without a wire. */
  constants: KnownNames;
  unwired: KnownNames;
  /** Moves the history of a variable, or of its integral, from the declarations to a block. Empty if it cannot be. */
  takeHistory(key: string, integral: boolean): string;
}

class Recogniser {
  private readonly setting: RecognitionContext;
  private readonly target: string;

  constructor(setting: RecognitionContext, target: string) {
    this.setting = setting;
    this.target = target;
  }

  private signal(expression: Expression | undefined): string | undefined {
    const key = expression?.kind === "reference" && !expression.index ? expression.name.key : "";
    return this.setting.wired.get(key)?.width === 1 ? key : undefined;
  }

  private areConstant(...texts: string[]): boolean {
    return texts.every(
      (text) =>
        !/[[]/.test(text[0]) &&
        !text.includes("..") &&
        !/random/i.test(text) &&
        !checkExpression(text, this.setting.constants),
    );
  }

  private bounds(limits: Limits | undefined): { lo: string; hi: string } | undefined {
    const [lo, hi] = [limits?.min, limits?.max].map((limit) => (limit ? printExpression(limit) : ""));
    return this.areConstant(...[lo, hi].filter(Boolean)) ? { lo, hi } : undefined;
  }

  private block(kind: string, parameters: Record<string, string>, inputs: string[], numbered = false): RecognisedBlock {
    return {
      kind,
      parameters,
      inputs: inputs.map((key, index) => [numbered ? `u${index + 1}` : "u", key]),
      outputs: [["y", this.target]],
    };
  }

  transfer({ domain, constant, operand, numerator, denominator, limits }: Transfer): RecognisedBlock | undefined {
    const [input, num, den, bounds] = [
      this.signal(operand),
      byPower(numerator),
      byPower(denominator),
      this.bounds(limits),
    ];
    if (!input || !num || !den || !bounds || (domain === "z" && limits) || !this.areConstant(...num, ...den))
      return undefined;
    const shared = { num: num.join(", "), den: den.join(", "), y0: this.setting.takeHistory(this.target, false) };
    if (domain === "z") return this.block("z-function", { ...shared, keyword: constant ? "czfun" : "zfun" }, [input]);
    const form = den.length > 3 ? { form: "one function" } : undefined;
    return this.block(
      "transfer-function",
      { ...shared, ...bounds, ...form, keyword: constant ? "claplace" : "laplace" },
      [input],
    );
  }

  integral(operand: Reference, limits: Limits | undefined): RecognisedBlock | undefined {
    const [input, bounds] = [this.signal(operand), this.bounds(limits)];
    return input && bounds
      ? this.block("integrator", { ...bounds, y0: this.setting.takeHistory(input, true) }, [input])
      : undefined;
  }

  private weighted(weights: string[], inputs: (string | undefined)[], offset = "0"): RecognisedBlock | undefined {
    const signals = inputs.filter((input) => input !== undefined);
    if (signals.length < inputs.length || signals.length === 0 || signals.length > MOST_PORTS) return undefined;
    if (!this.areConstant(...weights, offset)) return undefined;
    if (offset === "0" && signals.length === 1) return this.block("gain", { k: weights[0] }, signals);
    if (offset !== "0" || weights.some((weight) => weight !== "1" && weight !== "-1")) {
      // sum() adds its constant first, which rounds differently from an expression, so it stays a sum().
      return this.block(
        "weighted-sum",
        { weights: weights.join(", "), offset, ...(offset !== "0" && { keyword: "sum" }) },
        signals,
        true,
      );
    }
    return this.block("sum", { signs: weights.map((weight) => (weight === "1" ? "+" : "-")).join("") }, signals, true);
  }

  sum({ terms, limits }: Sum): RecognisedBlock | undefined {
    const last = terms[terms.length - 1];
    const weighted = last.operand ? terms : terms.slice(0, -1);
    const [weights, inputs] = [weighted.map(coefficientOf), weighted.map(({ operand }) => this.signal(operand))];
    if (!limits) return this.weighted(weights, inputs, last.operand ? "0" : coefficientOf(last));
    const bounds = this.bounds(limits);
    return bounds && inputs[0] && terms.length === 1 && weights[0] === "1"
      ? this.block("limiter", bounds, [inputs[0]])
      : undefined;
  }

  private arithmetic(value: Expression): RecognisedBlock | undefined {
    if (value.kind === "limited") {
      const [input, bounds] = [this.signal(value.value), this.bounds(value.limits)];
      return input && bounds ? this.block("limiter", bounds, [input]) : undefined;
    }
    if (value.kind === "reference" && value.index?.kind === "number" && !value.end) {
      const { key } = value.name;
      const fits =
        Number.isInteger(value.index.value) && value.index.value >= 1 && (this.setting.wired.get(key)?.width ?? 0) > 1;
      return fits ? this.block("selector", { indices: String(value.index.value) }, [key]) : undefined;
    }
    if (value.kind !== "binary") return undefined;
    if (value.operator === "*") {
      const factor = printExpression(value.left);
      return /^-?[01]$/.test(factor) ? undefined : this.weighted([factor], [this.signal(value.right)]);
    }
    const terms: [string, Expression][] = [];
    let rest: Expression = value;
    for (; rest.kind === "binary" && (rest.operator === "+" || rest.operator === "-"); rest = rest.left) {
      terms.unshift([rest.operator === "+" ? "1" : "-1", rest.right]);
    }
    terms.unshift(rest.kind === "unary" && rest.operator === "-" ? ["-1", rest.operand] : ["1", rest]);
    return this.weighted(
      terms.map(([weight]) => weight),
      terms.map(([, term]) => this.signal(term)),
    );
  }

  assignment({ value }: Assignment, reads: string[]): RecognisedBlock | undefined {
    const formula = printExpression(value);
    if (this.areConstant(formula)) return this.block("constant", { value: formula }, []);
    const special = this.arithmetic(value);
    if (special || checkExpression(formula, this.setting.unwired, reads)) return special;
    const inputs = reads.map((key) => this.setting.wired.get(key)?.name).join(", ");
    return this.block("expression", { formula, inputs, past: "" }, reads, true);
  }
}

function single(statement: Statement, reads: string[], setting: RecognitionContext): RecognisedBlock | undefined {
  if (!("target" in statement) || statement.kind === "histdef") return undefined;
  const { key } = statement.target.name;
  if (statement.target.index || setting.wired.get(key)?.width !== 1 || reads.includes(key)) return undefined;
  const recogniser = new Recogniser(setting, key);
  if (statement.kind === "transfer") return recogniser.transfer(statement);
  if (statement.kind === "integral") return recogniser.integral(statement.operand, statement.limits);
  if (statement.kind === "sum") return recogniser.sum(statement);
  return statement.kind === "assignment" ? recogniser.assignment(statement, reads) : undefined;
}

/** `x[1] := a`, `x[2] := b` and so on, to the end of `x`. */
function mux(items: Item[], [array]: string[], { wired }: RecognitionContext): RecognisedBlock | undefined {
  const { name, width } = wired.get(array) ?? { width: 0 };
  const inputs = items.flatMap(({ statement }, index): [string, string][] => {
    if (statement.kind !== "assignment" || statement.value.kind !== "reference" || statement.value.index) return [];
    const fits = printReference(statement.target).toLowerCase() === `${name}[${index + 1}]`.toLowerCase();
    return fits && wired.get(statement.value.name.key)?.width === 1
      ? [[`u${index + 1}`, statement.value.name.key]]
      : [];
  });
  const whole = inputs.length === width && items.length === width && width <= MOST_PORTS;
  return whole ? { kind: "mux", parameters: { n: String(width) }, inputs, outputs: [["y", array]] } : undefined;
}

export function statementsText(items: Item[]): string {
  return items.flatMap(({ above, text }, index) => [...(index ? commentLines(above.join("\n")) : []), text]).join("\n");
}

/** `shared` holds the variables that something outside the run needs. Statements keep their others to themselves. */
export function recognise(
  items: Item[],
  mentions: Mentions,
  setting: RecognitionContext,
  shared: ReadonlySet<string>,
): RecognisedBlock {
  const wired = (keys: Iterable<string>): string[] => [...new Set(keys)].filter((key) => setting.wired.has(key));
  const [reads, writes, hidden] = [wired(mentions.reads), wired(mentions.writes), wired(mentions.hidden)];
  const plain =
    hidden.length === 0 &&
    (items.length === 1 ? single(items[0].statement, reads, setting) : mux(items, writes, setting));
  if (plain) return plain;
  const inputs = wired([...reads, ...hidden]).filter((key) => !mentions.writes.has(key));
  const outputs = writes.filter((key) => shared.has(key));
  for (const key of writes) if (!shared.has(key)) setting.wired.delete(key);
  const variable = (key: string) => setting.wired.get(key) as Variable;
  return {
    kind: "statements",
    parameters: {
      text: statementsText(items),
      inputs: inputs.map((key) => variable(key).name).join(", "),
      outputs: outputs.map((key) => wholeOf(variable(key))).join(", "),
    },
    inputs: inputs.map((key) => [`i_${key}`, key]),
    outputs: outputs.map((key) => [`o_${key}`, key]),
  };
}
