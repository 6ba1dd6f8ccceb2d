// The MODELS section that puts a model of a `.mod` file to use, as ATPDraw would write it.

import { componentHeaderOf } from "../atp/component-header.ts";
import { NamePool } from "../atp/models-names.ts";
import { wrapLine } from "../atp/tacs/translate-tacs.ts";
import { analyse } from "../language/checks/analyse.ts";
import { parseExpression } from "../language/parser/parse.ts";
import type { CheckedModel, ElementSymbol } from "../language/program.ts";
import type { Source } from "../language/source.ts";
import type { Expression } from "../language/syntax.ts";
import { evaluateConstant } from "../simulation/evaluate.ts";
import type { FileReader } from "../text/file-reader.ts";
import { chooseModel } from "./model/choose-model.ts";
import type { RunRequest } from "./request/run-types.ts";

type SectionOptions = Pick<RunRequest, "model" | "data" | "inputs" | "record">;

/** An array longer than this is no set of phases, and stays inside the model. */
const MOST_PHASES = 26;

/** The names of an element's values: `u`, or `u[1]`, `u[2]` and so on. Throws a DiagnosticError. */
function valuesOf(
  { name, declarations }: ElementSymbol,
  model: CheckedModel,
  data: ReadonlyMap<string, string>,
): string[] {
  const open = new Set<string>();
  const evaluate = (expression: Expression): number =>
    evaluateConstant(expression, ({ name: { key } }) => {
      const text = data.get(key);
      const given = text === undefined ? undefined : parseExpression({ path: key, text }).expression;
      const value = given ?? model.elements.get(key)?.declarations[0].value;
      if (!value || open.has(key)) return undefined;
      open.add(key);
      const result = evaluate(value);
      open.delete(key);
      return result;
    });
  return declarations.flatMap(({ reference: { index, end = index } }) => {
    if (!index || !end) return name.text;
    const [low, high] = [index, end].map((bound) => Math.round(evaluate(bound)));
    if (high - low >= MOST_PHASES) return `${name.text}[${low}..${high}]`;
    return Array.from({ length: high - low + 1 }, (_, k) => `${name.text}[${low + k}]`);
  });
}

/**
 * Inputs keep their expression in `choices`, or else their default; each other one reads a node's voltage. Outputs
 * become outputs of the section, and are recorded. A type-94 model gets no USE: its branch card calls it.
 * Throws a DiagnosticError if the model cannot be chosen or its arrays cannot be sized.
 */
export function sectionOfModel(source: Source, files: FileReader, choices: SectionOptions = {}): string {
  const { program } = analyse(source, files);
  if (program.section) return source.text;
  const model = chooseModel(program, { ...source, model: choices.model });
  if (model.syntax && componentHeaderOf(model.syntax)) return `MODELS\n${source.text.trimEnd()}\nENDMODELS\n`;
  const instance = model.name.text;
  const data = new Map(Object.entries(choices.data ?? {}).map(([name, text]) => [name.toLowerCase(), text]));
  const signals = Object.entries(choices.inputs ?? {});
  const stems = (names: Iterable<string>): Set<string> =>
    new Set([...names].map((name) => name.split("[")[0].trim().toLowerCase()));
  const supplied = stems(signals.map(([name]) => name));
  const symbols = [...model.elements.values()];
  const values = (symbol: ElementSymbol): string[] => valuesOf(symbol, model, data);

  const names = new NamePool([], 6);
  const labels = new NamePool([], 6);
  const short = (pool: NamePool, name: string): string => {
    const [, stem, index = ""] = /(\w+)(?:\[(\d+)\])?$/.exec(name) ?? ["", name];
    return pool.take(stem.slice(0, 6 - index.length) + index).toUpperCase();
  };
  const inputs = symbols
    .filter(({ kind, name, declarations }) => kind === "input" && !supplied.has(name.key) && !declarations[0].value)
    .flatMap(values)
    .map((name, k) => ({
      name,
      probe: names.take(`MM${String(k + 1).padStart(4, "0")}`).toUpperCase(),
      node: short(names, name),
    }));
  // In a case, only an INPUT of the section can read a recording.
  const channels = new Map<string, string>();
  const played = (text: string): string =>
    text.replace(/\bpl4\s*\(\s*(\d+)\s*\)/gi, (_, channel) => {
      if (!channels.has(channel)) channels.set(channel, names.take(`PL${channel}`).toUpperCase());
      return channels.get(channel) as string;
    });
  const fed = signals.map(([name, text]) => `${name}:= ${played(text)}`);
  const outputs = symbols
    .filter(({ output }) => output)
    .flatMap(values)
    .filter((name) => !name.includes(".."))
    .map((name) => ({ name, signal: short(names, name) }));
  const recorded = choices.record?.length ? choices.record : outputs.map(({ name }) => name);
  const given = stems(data.keys());
  const unset = symbols.filter(
    ({ kind, name, declarations }) => kind === "data" && !given.has(name.key) && !declarations[0].value,
  );

  const list = (keyword: string, entries: string[]): string[] =>
    entries.length > 0 ? [keyword, ...entries.flatMap((entry) => wrapLine(`  ${entry.replace(/\s+/g, " ")}`))] : [];
  return [
    "MODELS",
    ...list("INPUT", [
      ...inputs.map(({ probe, node }) => `${probe} {v(${node})}`),
      ...Array.from(channels, ([channel, name]) => `${name} {pl4(${channel})}`),
    ]),
    ...list(
      "OUTPUT",
      outputs.map(({ signal }) => signal),
    ),
    source.text.trimEnd(),
    `USE ${instance} AS ${instance}`,
    ...list("INPUT", [...inputs.map(({ name, probe }) => `${name}:= ${probe}`), ...fed]),
    ...list("DATA", [
      ...[...data].map(([name, text]) => `${name}:= ${text}`),
      ...unset.flatMap(values).map((name) => `${name}:= 0 -- give it a value`),
    ]),
    ...list(
      "OUTPUT",
      outputs.map(({ name, signal }) => `${signal}:=${name}`),
    ),
    "ENDUSE",
    ...list(
      "RECORD",
      recorded.map((path) => `${instance}.${path} AS ${short(labels, path)}`),
    ),
    "ENDMODELS",
    "",
  ].join("\n");
}
