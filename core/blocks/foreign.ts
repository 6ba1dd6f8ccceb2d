import type { Port, Values } from "./block-types.ts";
import { type BlockSpec, count, countOf, list, number, numbered, text } from "./define.ts";
import { assign, type Behaviour, only, type UseEquation } from "./equations.ts";

import { checkNames, names, namesIn } from "./name-lists.ts";

const FOREIGN_NAME = text("id", "Foreign name", "sample", "The name by which the plugin, or ATP, knows it.");
const checkForeignName = ({ id }: Values) =>
  /^[a-z]\w{0,29}$/i.test(id) ? undefined : "The foreign name is a letter, then letters, digits or _.";
const fixedPorts = (prefix: string, text: string): Port[] =>
  namesIn(text).map(({ name, width }, index) => ({ id: `${prefix}${index + 1}`, label: name, width }));

function foreignBehaviour(values: Values): Behaviour {
  const sizes: string[] = [];
  const pack = (array: string, text: string, id: (index: number, key: string) => string): [string, string][] => {
    let size = 0;
    const pairs = namesIn(text).map(({ key, width }, index): [string, string] => {
      size += width;
      return [`${array}[${width > 1 ? `${size - width + 1}..` : ""}${size}]`, id(index + 1, key)];
    });
    sizes.push(`i${array}: ${size}`);
    return pairs;
  };
  const use: Omit<UseEquation, "text"> = {
    form: "use",
    model: `f_${values.id}`.slice(0, 30),
    data: pack("xdata", values.data, (_, key) => `d_${key}`),
    inputs: pack("xin", values.inputs, (index) => `u${index}`),
    outputs: pack("xout", values.outputs, (index) => `y${index}`),
    histories: values.states === "0" ? [] : [[`xvar[1..${values.states}]`, "start"]],
  };
  return only({
    ...use,
    text: `MODEL ${use.model} FOREIGN ${values.id} {${sizes.join(", ")}, ixvar: ${values.states}}`,
  });
}

export const FOREIGN_MODEL: BlockSpec = {
  kind: "foreign-model",
  title: "Foreign model",
  stem: "foreign",
  summary: "A model in JavaScript, C or Fortran, from a plugin. Its ports and data fill xin, xout and xdata in order.",
  keywords: "plugin dll native",
  parameters: (values) => [
    FOREIGN_NAME,
    names("inputs", "Inputs", "u", "Names for xin, such as u, v[1..3]."),
    names("outputs", "Outputs", "y", "Names for xout."),
    names("data", "Data", "", "Names for xdata. Each becomes a parameter."),
    count("states", "States", 0, 0, 1_000_000, "The length of xvar."),
    list("start", "Initial states", "0", "One value for all of xvar, or one for each."),
    ...namesIn(values.data ?? "").map(({ name, key, width }) =>
      (width > 1 ? list : number)(`d_${key}`, name, "0", "Passed in xdata."),
    ),
  ],
  check: (values) =>
    checkForeignName(values) ??
    checkNames(values.inputs, "inputs") ??
    checkNames(values.outputs, "outputs") ??
    checkNames(values.data, "data"),
  inputs: ({ inputs }) => fixedPorts("u", inputs),
  outputs: ({ outputs }) => fixedPorts("y", outputs),
  symbol: ({ id }) => ({ text: id }),
  behaviour: foreignBehaviour,
};

export const FOREIGN_FUNCTION: BlockSpec = {
  kind: "foreign-function",
  title: "Foreign function",
  stem: "call",
  summary: "A function from a plugin, or one of ATP's own such as gauss. Several results come as one array.",
  equation: "y = id(u1, u2, …)",
  keywords: "plugin dll native",
  parameters: [
    FOREIGN_NAME,
    count("n", "Arguments", 1, 1, 64, "How many inputs it has."),
    count("results", "Results", 1, 1, 64, "How many values it returns."),
  ],
  check: checkForeignName,
  inputs: ({ n }) => numbered("u", countOf(n, 1)).map((id) => ({ id, width: 1 })),
  outputs: ({ results }) => [{ id: "y", width: countOf(results, 1) }],
  symbol: ({ id }) => ({ text: `${id}( )` }),
  behaviour: ({ id, n, results }) => ({
    equations: [
      { ...assign("y", `fn(${numbered("u", Number(n)).join(", ")})`), ...(results !== "1" && { jumps: true }) },
    ],
    functions: { fn: `FOREIGN outer_${id} {ixarg: ${Math.max(Number(n), Number(results))}}` },
  }),
};
