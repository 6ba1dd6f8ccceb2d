// The MODELS section that joins a drawn model to a case, in the shape that ATPDraw writes.
import { type Drawing, own } from "../document.ts";
import type { Signal } from "../generated.ts";
import { elementsOf } from "./bind.ts";
import { indented } from "./exec-text.ts";
import type { DrawnModel, Line, Variable } from "./model-types.ts";
import { baseName, identifier, Names } from "./names.ts";
import { checkExpression } from "./parameters.ts";
import { terminalParts } from "./scopes.ts";

/** The length of the names that ATP itself stores. */
const ATP_NAME = 6;

const clause = (keyword: string, items: Line[]): Line[] =>
  items.length ? [{ text: keyword }, ...indented(items)] : [];

/** One name for each element: the phases take letters, as ATP's nodes do. */
function labels(names: Names, name: string, width: number): string[] {
  if (width === 1) return [names.take(name)];
  const suffixes = Array.from({ length: width }, (_, index) => (width === 3 ? "ABC"[index] : String(index + 1)));
  return suffixes.map((suffix) => names.take(identifier(name, ATP_NAME - suffix.length) + suffix));
}

/** The instance has the name of the model. */
export function sectionLines(
  drawing: Drawing,
  model: string,
  drawn: DrawnModel,
  probes: Signal[],
  text: Line[],
): Line[] {
  const { scope, ports } = drawn;
  const [declared, outputs, fed, taken]: Line[][] = [[], [], [], []];
  const report = (block: string, code: string, message: string, warning = false) =>
    scope.findings.push({ code, block, message, warning });
  const names = new Names([], ATP_NAME);
  const sinks = terminalParts(scope.netlist, "output");
  const driven = new Set<string>();
  const fixed = new Map(
    sinks.map((part) => [
      part,
      part.resolved.definition.terminal?.inCase?.(part.values).map((name) => {
        if (driven.has(name.toLowerCase()))
          report(part.block.id, "duplicate-output", `Another output is named ${name}.`);
        driven.add(name.toLowerCase());
        return names.take(name);
      }),
    ]),
  );
  for (const part of sinks) {
    const variable = ports.get(part.block.id) as Variable;
    const owner = { scope, block: part.block.id };
    const signals = fixed.get(part) ?? labels(names, variable.name, variable.width);
    elementsOf(variable).forEach((element, index) => {
      if (!signals[index]) return;
      outputs.push({ text: signals[index], owner });
      taken.push({ text: `${signals[index]} := ${element}`, owner });
    });
  }

  const isFine = (name: string, value: string | undefined, block?: string): value is string => {
    const fault = value && checkExpression(value, new Map(), []);
    if (fault) scope.findings.push({ code: "bad-parameter", block, message: `What the USE gives ${name}: ${fault}` });
    return !!value && !fault;
  };
  for (const { block, resolved, values } of terminalParts(scope.netlist, "input")) {
    const variable = ports.get(block.id) as Variable;
    const owner = { scope, block: block.id };
    const sources = resolved.definition.terminal?.inCase?.(values);
    const nodes = labels(new Names([], ATP_NAME), variable.name.toUpperCase(), variable.width);
    elementsOf(variable).forEach((element, index) => {
      const signal = [element, `${variable.name}[1..${variable.width}]`, variable.name]
        .map((key) => own(drawing.run.inputs, key))
        .find((given) => !sources && isFine(variable.name, given, block.id));
      if (!sources && signal && !signal.includes("[")) fed.push({ text: `${element} := ${signal}`, owner });
      else if (sources || !values.default) {
        const name = names.take(`MM${String(declared.length + 1).padStart(4, "0")}`);
        declared.push({ text: `${name} {${sources?.[index] ?? `v(${nodes[index]})`}}`, owner });
        fed.push({ text: `${element} := ${name}`, owner });
        const message = `In the case, ${block.name} reads the voltage of node ${nodes[0]}. Use a Case block to choose.`;
        if (!sources && index === 0) report(block.id, "plain-input", message, true);
      }
    });
  }

  const known = new Set(scope.netlist.data.map(({ name }) => baseName(name).toLowerCase()));
  const data = Object.entries(drawing.run.data ?? {}).flatMap(([name, value]) =>
    /^\w+(\[[\d.]+\])?$/.test(name) && known.has(baseName(name).toLowerCase()) && isFine(name, value)
      ? [{ text: `${name} := ${value}` }]
      : [],
  );
  const recorded = new Names([], ATP_NAME);
  const requested = (drawing.records ?? []).map(
    ({ path, label, component }) => `${component ? "" : `${model}.`}${path} AS ${recorded.take(label)}`,
  );
  const records = probes.flatMap(({ name, paths }) => {
    const columns = labels(recorded, name, paths.length);
    return paths.map((path, index) => `${path} AS ${columns[index]}`);
  });
  return [
    { text: drawing.standAlone ? "MODELS STAND ALONE" : "MODELS" },
    ...clause("INPUT", declared),
    ...clause("OUTPUT", outputs),
    ...text,
    { text: `USE ${model} AS ${model}` },
    ...indented([...clause("INPUT", fed), ...clause("DATA", data), ...clause("OUTPUT", taken)]),
    { text: "ENDUSE" },
    ...clause(
      "RECORD",
      [...requested, ...records].map((line) => ({ text: line })),
    ),
    { text: "ENDMODELS" },
  ];
}
