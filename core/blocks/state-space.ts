import type { Parameter, Values } from "./block-types.ts";
import { type BlockSpec, itemsOf, list } from "./define.ts";
import { type Behaviour, integral, sum, type Term } from "./equations.ts";
import { listItems, matrixRows } from "./expression-text.ts";

const matrix = (name: string, value: string, help: string): Parameter => ({
  ...list(name, name.toUpperCase(), value, `${help} Commas part the items, and semicolons the rows.`),
  type: "matrix",
});

function checkStateSpace(values: Values): string | undefined {
  const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => matrixRows(values[name]));
  const sizes: [string, string[][], number, number][] = [
    ["A", a, a.length, a.length],
    ["B", b, a.length, b[0].length],
    ["C", c, c.length, a.length],
    ["D", d, c.length, b[0].length],
  ];
  for (const [name, rows, height, width] of sizes) {
    if (name === "D" && values.d === "0") continue;
    if (rows.length !== height || rows.some((row) => row.length !== width)) {
      return `${name} must have ${height} rows of ${width}.`;
    }
  }
  const given = listItems(values.x0).length;
  return given === 1 || given === a.length ? undefined : `Give one initial state, or ${a.length}.`;
}

function stateSpace(values: Values): Behaviour {
  const [a, b, c] = ["a", "b", "c"].map((name) => matrixRows(values[name]));
  // The items of a matrix are numbered row by row.
  const row = (name: string, index: number, operands: string[]): Term[] =>
    operands.map((operand, column) => [`${name}[${index * operands.length + column + 1}]`, operand]);
  const states = a.map((_, index) => `x${index + 1}`);
  const inputs = b[0].map((_, index) => `u[${index + 1}]`);
  const initial = itemsOf(values, "x0");
  return {
    equations: [
      ...states.flatMap((state, index) => [
        sum(`d${state}`, [...row("a", index, states), ...row("b", index, inputs)]),
        integral(state, `d${state}`, initial[index] ?? initial[0]),
      ]),
      ...c.map((_, index) =>
        sum(`y[${index + 1}]`, [...row("c", index, states), ...(values.d === "0" ? [] : row("d", index, inputs))]),
      ),
    ],
  };
}

export const STATE_SPACE: BlockSpec = {
  kind: "state-space",
  title: "State space",
  stem: "ss",
  summary: "A linear system given by its matrices. Several inputs or outputs are the elements of an array.",
  equation: "x′ = A·x + B·u, y = C·x + D·u",
  keywords: "matrix abcd",
  parameters: [
    matrix("a", "0, 1; -100, -10", "States by states."),
    matrix("b", "0; 100", "States by inputs."),
    matrix("c", "1, 0", "Outputs by states."),
    matrix("d", "0", "Outputs by inputs, or 0."),
    list("x0", "Initial states", "0", "One for each state, or one for all."),
  ],
  check: checkStateSpace,
  inputs: ({ b }) => [{ id: "u", width: matrixRows(b)[0]?.length ?? 1 }],
  outputs: ({ c }) => [{ id: "y", width: matrixRows(c).length || 1 }],
  symbol: () => ({ text: "x′ = Ax + Bu\ny = Cx + Du" }),
  behaviour: stateSpace,
};
