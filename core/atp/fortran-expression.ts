// The Fortran-like expressions of TACS cards and of $PARAMETER blocks.

export type FortranExpression =
  | { kind: "number"; value: number }
  | { kind: "name"; name: string }
  | { kind: "call"; name: string; args: FortranExpression[] }
  /** "-" or ".NOT." */
  | { kind: "unary"; operator: string; operand: FortranExpression }
  | { kind: "binary"; operator: string; left: FortranExpression; right: FortranExpression };

/** What is wrong with an expression, as a sentence. The caller knows the place. */
export class FortranError extends Error {}

const DOTTED = String.raw`\.(?:EQV|NEQV|EQ|NE|LT|LE|GT|GE|AND|NAND|OR|NOR|NOT)\.`;
const NAME_CHARACTER = "[^-+*/(),.=]";
// The point in `1.EQ.X` belongs to the operator, and `4R` is a name.
const NUMBER = String.raw`(?:\d+(?:(?!${DOTTED})\.\d*)?|\.\d+)(?:[ED][-+]?\d+)?(?!${NAME_CHARACTER})`;
const TOKEN = new RegExp(String.raw`${DOTTED}|\*\*|${NUMBER}|${NAME_CHARACTER}+|.`, "g");
const IS_NUMBER = new RegExp(`^${NUMBER}$`);
const IS_NAME = new RegExp(`^${NAME_CHARACTER}+$`);

const NOT_LEVEL = 4;
const SIGN_LEVEL = 6;
const LEVELS = new Map(
  [".EQV. .NEQV.", ".OR. .NOR.", ".AND. .NAND.", "", ".EQ. .NE. .LT. .LE. .GT. .GE.", "+ -", "* /", "**"].flatMap(
    (operators, index) => operators.split(" ").map((operator): [string, number] => [operator, index + 1]),
  ),
);

/** No card is this long, so a longer expression is refused before it can exhaust the stack. */
const MOST_TOKENS = 400;

/** Blanks mean nothing, as in Fortran. Throws a FortranError. */
export function parseFortran(text: string): FortranExpression {
  const tokens = text.replace(/\s+/g, "").toUpperCase().match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS) throw new FortranError(`An expression may have at most ${MOST_TOKENS} parts.`);
  let at = 0;

  function missing(what: string): FortranError {
    if (tokens[at] === "," && /^\d/.test(tokens[at + 1] ?? "") && /\d$/.test(tokens[at - 1] ?? ""))
      return new FortranError(`A comma is no decimal sign: write ${tokens[at - 1]}.${tokens[at + 1]}.`);
    return new FortranError(`Expected ${what} ${at < tokens.length ? `before "${tokens[at]}"` : "at the end"}.`);
  }

  function accept(token: string): boolean {
    if (tokens[at] !== token) return false;
    at++;
    return true;
  }

  function closed<T>(value: T): T {
    if (!accept(")")) throw missing('")"');
    return value;
  }

  function operand(level: number): FortranExpression {
    if (accept(".NOT.")) return { kind: "unary", operator: ".NOT.", operand: above(Math.max(level, NOT_LEVEL)) };
    if (accept("-")) return { kind: "unary", operator: "-", operand: above(Math.max(level, SIGN_LEVEL)) };
    if (accept("+")) return above(Math.max(level, SIGN_LEVEL));
    if (accept("(")) return closed(above(0));
    const token = tokens[at] ?? "";
    if (!IS_NUMBER.test(token) && !IS_NAME.test(token)) throw missing("a name or a number");
    at++;
    if (IS_NUMBER.test(token)) {
      const value = Number(token.replace("D", "E"));
      if (!Number.isFinite(value)) throw new FortranError(`The number ${token} is too large.`);
      return { kind: "number", value };
    }
    if (!accept("(")) return { kind: "name", name: token };
    const args = [above(0)];
    while (accept(",")) args.push(above(0));
    return closed({ kind: "call", name: token, args });
  }

  /** An expression whose operators all bind tighter than `level`. */
  function above(level: number): FortranExpression {
    let left = operand(level);
    for (let next = LEVELS.get(tokens[at]) ?? 0; next > level; next = LEVELS.get(tokens[at]) ?? 0) {
      const operator = tokens[at++];
      left = { kind: "binary", operator, left, right: above(operator === "**" ? next - 1 : next) };
    }
    return left;
  }

  const expression = above(0);
  if (at < tokens.length) throw missing("an operator");
  return expression;
}

export function namesIn(expression: FortranExpression): string[] {
  switch (expression.kind) {
    case "number":
      return [];
    case "name":
      return [expression.name];
    case "call":
      return expression.args.flatMap(namesIn);
    case "unary":
      return namesIn(expression.operand);
    case "binary":
      return [...namesIn(expression.left), ...namesIn(expression.right)];
  }
}

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  ".EQ.": (a, b) => a === b,
  ".NE.": (a, b) => a !== b,
  ".LT.": (a, b) => a < b,
  ".LE.": (a, b) => a <= b,
  ".GT.": (a, b) => a > b,
  ".GE.": (a, b) => a >= b,
  ".AND.": (a, b) => a > 0 && b > 0,
  ".NAND.": (a, b) => !(a > 0 && b > 0),
  ".OR.": (a, b) => a > 0 || b > 0,
  ".NOR.": (a, b) => !(a > 0 || b > 0),
  ".EQV.": (a, b) => a > 0 === b > 0,
  ".NEQV.": (a, b) => a > 0 !== b > 0,
};

const FUNCTIONS = new Map(
  Object.entries<(...args: number[]) => number>({
    SIN: Math.sin,
    COS: Math.cos,
    TAN: Math.tan,
    COTAN: (x) => 1 / Math.tan(x),
    ASIN: Math.asin,
    ACOS: Math.acos,
    ATAN: Math.atan,
    ATAN2: Math.atan2,
    SINH: Math.sinh,
    COSH: Math.cosh,
    TANH: Math.tanh,
    ASINH: Math.asinh,
    ACOSH: Math.acosh,
    ATANH: Math.atanh,
    EXP: Math.exp,
    LOG: Math.log,
    LOG10: Math.log10,
    SQRT: Math.sqrt,
    ABS: Math.abs,
    TRUNC: Math.trunc,
    MINUS: (x) => -x,
    INVRS: (x) => 1 / x,
    RAD: (x) => (x * Math.PI) / 180,
    DEG: (x) => (x * 180) / Math.PI,
    SIGN: (x) => (x < 0 ? -1 : 1),
    NOT: (x) => (x > 0 ? 0 : 1),
    MIN: Math.min,
    MAX: Math.max,
  }),
);

/** Throws a FortranError on an unknown name. */
export function evaluateExpression(expression: FortranExpression, values: ReadonlyMap<string, number>): number {
  function evaluate(node: FortranExpression): number {
    switch (node.kind) {
      case "number":
        return node.value;
      case "name": {
        const value = values.get(node.name);
        if (value === undefined) throw new FortranError(`"${node.name}" has no value yet.`);
        return value;
      }
      case "call": {
        const apply = FUNCTIONS.get(node.name);
        if (!apply) throw new FortranError(`There is no function "${node.name}".`);
        if (node.args.length !== apply.length) {
          throw new FortranError(`${node.name} takes ${apply.length === 1 ? "one argument" : "two arguments"}.`);
        }
        return apply(...node.args.map(evaluate));
      }
      case "unary":
        return node.operator === "-" ? -evaluate(node.operand) : Number(evaluate(node.operand) <= 0);
      case "binary":
        return Number(OPERATIONS[node.operator](evaluate(node.left), evaluate(node.right)));
    }
  }
  return evaluate(expression);
}

/** Throws a FortranError on an unknown name, and on a result that is no finite number. */
export function evaluateFortran(text: string, values: ReadonlyMap<string, number>): number {
  const value = evaluateExpression(parseFortran(text), values);
  if (!Number.isFinite(value)) throw new FortranError("The result is not a finite number.");
  return value;
}
