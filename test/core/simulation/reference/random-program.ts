// Random, valid MODELS text. Its values stay moderate and its loops have a gain below 1, so that two correct
// implementations differ by rounding alone.

const SCALARS = ["a", "b", "c", "d"];
const NUMBERS = ["0.3", "1", "2", "0.71", "1.9", "0.05", "3"];

class Author {
  loops = [];
  names = 0;

  /** `next` gives a number from 0 up to 1. */
  constructor(next, level) {
    this.next = next;
    this.level = level;
  }

  pick(...options) {
    const option = options[Math.floor(this.next() * options.length)];
    return typeof option === "function" ? option() : option;
  }

  number() {
    return this.pick(...NUMBERS);
  }

  index() {
    const loop = this.loops.length > 0 ? this.pick(...this.loops) : "2";
    return this.pick("1", "3", loop, loop, `4 - ${loop}`, "1 + (t > 0.33)");
  }

  variable() {
    return this.pick(
      ...SCALARS,
      () => `w[${this.index()}]`,
      () => `z[${this.index()}*2]`,
    );
  }

  signal() {
    return this.level > 0 && this.next() < 0.2 ? "u" : this.variable();
  }

  leaf() {
    const signal = () => this.signal();
    const span = () => this.pick("0.2", "0.25", "0.04", "0.13*k", "abs(sin(7*t))/3", "timestep");
    const rare = () =>
      this.next() < 0.12 ? this.pick("late", `w[${this.index()} + (t > 0.6)]`, "1/(t < 0.85)", "sqrt(0.95 - t)") : "k";
    return this.pick(
      () => this.number(),
      signal,
      signal,
      signal,
      "t",
      "k",
      "timestep",
      "prevtime",
      rare,
      ...this.loops,
      () => `prevval(${signal()})`,
      () => `0.1*deriv(${signal()})`,
      () => `0.01*deriv2(${signal()})`,
      () => `integral(${this.pick(...SCALARS)})`,
      () => `delay(${signal()}, ${span()}${this.pick("", "", ", 0")})`,
    );
  }

  condition(depth) {
    const compare = () =>
      `${this.expression(depth)} ${this.pick("<", ">", "<=", ">=")} ${this.pick("0.437", "1.013", "t + 0.0171")}`;
    return this.pick(
      compare,
      compare,
      () => `(${compare()}) ${this.pick("AND", "OR")} NOT (${compare()})`,
      "t = 0.3",
      "t <> 0",
      "k > 1",
    );
  }

  expression(depth = 2) {
    if (depth === 0) return this.leaf();
    const inner = () => this.expression(depth - 1);
    return this.pick(
      inner,
      () => `(${inner()} ${this.pick("+", "-", "*")} ${inner()})`,
      () => `(${inner()} ${this.pick("+", "-")} ${inner()})`,
      () => `(${inner()} / (2 + (${inner()})**2))`,
      () => `(-(${inner()}))`,
      () => `${this.pick("sin", "cos", "abs", "atan")}(${inner()})`,
      () => `${this.pick("min", "max", "norm")}(${inner()}, ${this.pick(inner, "w[1..3]", "z[1..n]")})`,
      () => `(${inner()} {min: -${this.number()}, max: ${inner()}})`,
      () => `(${this.condition(depth - 1)})`,
      () => `mix(${this.pick(`${inner()}, ${inner()}`, "w[2..3]")})`,
      () => `curve(${inner()})`,
    );
  }

  limits(low = "dmin", high = "dmax") {
    return this.pick("", "", `{${high}: 0.8}`, `{${low}: -0.3, ${high}: 0.6 + t}`);
  }

  filter(target, operand) {
    const lag = this.pick("0.5", "0.3 + k/2", "0.4 + t");
    const steady = lag.includes("t") ? "" : this.pick("", "c");
    return this.pick(
      `${steady}laplace(${target}/${operand}) ${this.limits()} := (0.9|s0 + 0.1|s1) / (1|s0 + ${lag}|s1)`,
      `laplace(${target}/${operand}) ${this.limits()} := 0.8|s0 / (1|s0 + ${lag}|s1 + 0.05|s2)`,
      `laplace(${target}/${operand}) ${this.limits()} := (0.7|s0 + 0.1|s1) / (1|s0 + 0.6 + ${lag}|s1 + 0.1|s2 + 0.004|s3)`,
      `${steady}zfun(${target}/${operand}) ${this.limits()} := (0.3|z0 + 0.2|z-2) / (1|z0 - 0.2*(${lag})|z-1)`,
      `diffeq(1.2|D0 + ${lag}|D1)|${target} ${this.limits()} := ${operand}`,
    );
  }

  combine() {
    const iterate = this.next() < 0.5;
    const unknowns = this.pick(["a", "b"], ["c", "a", "d"], ["b", `w[${this.index()}]`, "c", "d"]);
    const any = () => this.pick(...unknowns, ...unknowns, this.signal());
    let integrals = 0;
    const equations = unknowns.map((target) => {
      const sum = () =>
        `${target} := sum(0.4|${any()} - 0.3|${any()} + ${this.pick("t", "k")}|) ${this.limits("min", "max")}`;
      const nonlinear = () => `${target} := 0.5*tanh(${any()}) + 0.3*sin(${any()} + t) {max: 0.6}`;
      const integral = () => (integrals++ > 0 ? sum() : `${target} := integral(${this.pick(...SCALARS)})`);
      return this.pick(sum, () => this.filter(target, any()), integral, iterate ? nonlinear : sum);
    });
    return `COMBINE ${iterate ? "ITERATE" : ""} AS g${this.names++}\n${equations.join("\n")}\nENDCOMBINE`;
  }

  use() {
    const loop = this.loops.at(-1) ?? "1";
    const index = this.pick("", `[${loop}]`, `[${loop}]`, "[1 + (t > 0.45)]");
    return `USE inner AS i${this.names++}${index}
      ${this.pick("", `DATA k := ${this.number()}`, `DATA k := ${loop}`, `DATA n := 6 + ${loop}`, "DATA k := 1 + t")}
      INPUT u := ${this.expression(1)}
      ${this.pick("", "", "", "TIMESTEP MIN: 0.25", "TIMESTEP MAX: 0.04")}
      ${this.pick("", "HISTORY b := t*k")}
      OUTPUT ${this.pick(`${this.variable()} := a`, "w[1..3] := w[1..3]")}
    ENDUSE`;
  }

  loop(depth) {
    const name = `j${this.names++}`;
    const range = this.pick("1 TO 3", "3 TO 1 BY -1", "1, 3", "1 TO 2 + (t > 0.5)", "1 TO 2, 3");
    this.loops.push(name);
    const body = this.statements(depth - 1);
    this.loops.pop();
    return `FOR ${name} := ${range} DO\n${body}\nENDFOR`;
  }

  statement(depth) {
    const assign = () => `${this.variable()} := 2*tanh(${this.expression()})`;
    const simple = [
      assign,
      assign,
      assign,
      () => `w[1..3] := tanh(${this.pick("[w[3], w[1..2]]", "w[1..3]*[1, 2, 3]", "z[2..4]")} + ${this.expression(1)})`,
      () => `z[1..n] := sin([z[2..n], ${this.expression(1)}]) {min: -0.5}`,
      () => this.filter(this.pick("a", "b", `w[${this.index()}]`), this.pick("c", "d", "z[1]")),
      () => `${this.variable()} := integral(${this.pick(...SCALARS)}) ${this.limits()}`,
      () => `${this.variable()} := derivpol(0.5|D0 + 0.01|D1 + 0.001|D2)|${this.signal()} {min: -2, max: 2}`,
      () => `integral(${this.pick(...SCALARS)}) := sin(${this.expression(1)})`,
      () => this.combine(),
      "IF t > 0.15 THEN late := t ENDIF",
    ];
    if (depth === 0) return this.pick(...simple);
    const body = () => this.statements(depth - 1);
    const counter = `count[${depth}]`;
    return this.pick(
      ...simple,
      ...(this.level < 2 ? [() => this.use(), () => this.use()] : []),
      () => this.loop(depth),
      () => this.loop(depth),
      () =>
        `IF ${this.condition(1)} THEN\n${body()}\n${this.pick("", () => `ELSIF ${this.condition(1)} THEN\n${body()}`)}\n${this.pick("", () => `ELSE\n${body()}`)}\nENDIF`,
      () => `${counter} := 0 WHILE ${counter} < 2 DO ${counter} := ${counter} + 1\n${body()}\nENDWHILE`,
      () => `${counter} := 0 DO ${counter} := ${counter} + 1 IF ${counter} < 2 THEN REDO ENDIF\n${body()}\nENDDO`,
    );
  }

  statements(depth, most = 3) {
    return Array.from({ length: 1 + Math.floor(this.next() * most) }, () => this.statement(depth)).join("\n");
  }
}

/** The same statements again and again, with other numbers and with their variables exchanged. */
function repeated(statements, count) {
  const shifted = (pass) =>
    statements
      .replace(/(?<=:= )tanh\(/g, `tanh(${pass + 2}e-2 + `)
      .replace(/\b[abcd]\b/g, (name) =>
        statements.includes("USE") ? name : SCALARS[(SCALARS.indexOf(name) + pass) % SCALARS.length],
      );
  return Array.from({ length: count }, (_, pass) => shifted(pass)).join("\n");
}

export function randomModel(next, level = 0, repeats = 1) {
  const author = new Author(next, level);
  const exec =
    repeats > 1
      ? repeated(author.statements(1), repeats)
      : author.statements(level === 0 ? 3 : 2, level === 0 ? 10 : 4);
  const history = () => author.pick("0", "0.5", "t", "sin(3*t + k)");
  return `MODEL ${level === 0 ? "outer" : "inner"}
    DATA k {dflt: ${author.number()}}, n {dflt: ${author.pick(6, 15)}}
    ${level === 0 ? "" : `INPUT u OUTPUT a, w[1..3] HISTORY u {dflt: ${history()}}`}
    VAR a, b, c, d, late, w[1..3], z[1..n], count[1..3]
    HISTORY ${[...SCALARS, "w[1..3]", "z[1..n]"].map((name) => `${name} {dflt: ${history()}}`).join(" ")}
      ${SCALARS.map((name) => `integral(${name}) {dflt: ${history()}}`).join(" ")}
    FUNCTION mix(p, a) := p*0.5 - sin(a + b)
    FUNCTION curve POINTLIST (-1e6, -1) (-1, -1) (0.5, ${author.pick("k", "c", "0.2")}) (2, 0) (1e6, 0)
    ${exec.includes("USE") ? randomModel(next, level + 1) : ""}
    INIT ${author.pick("", "a := 0.25", "histdef(w[1..3]) := [t, 1, k]")} ENDINIT
    EXEC\n${exec}\nENDEXEC
  ENDMODEL`;
}
