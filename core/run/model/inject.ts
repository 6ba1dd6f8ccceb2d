// Adds a run's injected step to one variable of one instance. Other instances of the same model stay as they are.
import type { CheckedModel, ElementSymbol, Program } from "../../language/program.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Expression, Name, Reference, Statement, Use } from "../../language/syntax.ts";
import { walkStatements } from "../../language/walk.ts";
import { refuseRun } from "../request/refuse-run.ts";
import type { RunRequest } from "../request/run-types.ts";
import { chooseModel } from "./choose-model.ts";
import { binary, InjectionRewriter, numberLike } from "./injection-rewriter.ts";

const PART = /^\s*([a-z]\w*)\s*(?:\[\s*([+-]?\d+)\s*\])?\s*$/i;

/** The DATA that is 1 in the wanted instance and 0 in the others that its USE statement makes. */
const GATE = "injected__here";

const referenceTo = (text: string, { span }: Name): Reference => ({
  kind: "reference",
  name: { text, key: text, span },
  span,
});

function mapUses(statements: readonly Statement[], change: (use: Use) => Use): Statement[] {
  return statements.map((statement) => {
    if (statement.kind === "use") return change(statement);
    if ("body" in statement) return { ...statement, body: mapUses(statement.body, change) };
    if (statement.kind !== "if") return statement;
    const branches = statement.branches.map((branch) => ({ ...branch, body: mapUses(branch.body, change) }));
    return { ...statement, branches, otherwise: statement.otherwise && mapUses(statement.otherwise, change) };
  });
}

function withGate(model: CheckedModel): CheckedModel {
  const reference = referenceTo(GATE, model.name);
  const declarations = [{ kind: "data" as const, reference, span: reference.span }];
  const gate: ElementSymbol = { name: reference.name, kind: "data", declarations, output: false };
  return { ...model, elements: new Map([...model.elements, [GATE, gate]]) };
}

/** The program itself if the request injects nothing. Throws a DiagnosticError. */
export function withInjection(program: Program, request: RunRequest): Program {
  if (!request.injection) return program;
  const { path, time, size } = request.injection;
  function refuse(why: string, hint?: string): never {
    return refuseRun(request, "bad-injection", `No signal can be added to "${path}": ${why}.`, hint);
  }
  const parts = path.split(".").map((part) => {
    const [, text, index] = PART.exec(part) ?? refuse("it is not one MODELS variable, such as e or pll.w[2]");
    return { text, key: text.toLowerCase(), index: index === undefined ? undefined : Number(index) };
  });

  function tapIn(model: CheckedModel, gate: Expression): InjectionRewriter {
    const { text, key, index } = parts[parts.length - 1];
    const symbol =
      model.elements.get(key) ??
      refuse(`${model.name.text} has no variable "${text}"`, didYouMean(text, model.elements.keys()));
    if (symbol.kind !== "var" && symbol.kind !== "input") refuse("it is a constant", "Choose a VAR or an INPUT.");
    if (!symbol.declarations[0].reference.index !== (index === undefined)) {
      refuse(index === undefined ? `it is an array, so name one element, such as ${text}[1]` : "it is no array");
    }
    // Against 0, because a comparison has a margin in proportion to its right side.
    const since = binary(referenceTo("t", symbol.name), "-", numberLike(symbol.name, time));
    const isOn = binary(since, ">", numberLike(symbol.name, 0));
    return new InjectionRewriter(symbol, index, binary(binary(numberLike(symbol.name, size), "*", gate), "*", isOn));
  }

  function inject(model: CheckedModel, depth: number): { model: CheckedModel; tap?: InjectionRewriter } {
    const gate = depth === 0 ? numberLike(model.name, 1) : referenceTo(GATE, model.name);
    if (depth === parts.length - 1) {
      const tap = tapIn(model, gate);
      return { model: tap.apply(model), tap };
    }
    const { text, key, index } = parts[depth];
    const models = new Map(model.models);
    const change = (use: Use): Use => {
      if (use.instance.key !== key || !use.index !== (index === undefined)) return use;
      const used = model.models.get(use.model.key);
      if (used?.kind !== "model") refuse(`${text} is a foreign model`);
      const inner = inject(withGate(used), depth + 1);
      const name = { ...use.model, key: `${use.model.key} ${models.size}` };
      models.set(name.key, inner.model);
      const value = use.index ? binary(gate, "*", binary(use.index, "=", numberLike(name, index ?? 0))) : gate;
      const data = [...use.data, { target: referenceTo(GATE, name), value, span: use.span }];
      return { ...use, model: name, data, histories: inner.tap?.withTwins(use.histories) ?? use.histories };
    };
    const exec = mapUses(model.exec, change);
    const procedures = new Map(
      Array.from(model.procedures, ([name, each]) => [name, { ...each, body: mapUses(each.body, change) }]),
    );
    if (models.size === model.models.size) {
      const names: string[] = [];
      walkStatements(model.exec, (use) => (use.kind === "use" && names.push(use.instance.text) ? false : undefined));
      const written = index === undefined ? text : `${text}[${index}]`;
      refuse(`${model.name.text} has no USE of an instance "${written}"`, didYouMean(text, names));
    }
    return { model: { ...model, models, exec, procedures } };
  }

  const { section } = program;
  if (section && request.model === undefined) {
    return { ...program, section: { ...section, model: inject(section.model, 0).model } };
  }
  const outermost = chooseModel(program, request);
  return { ...program, models: new Map(program.models).set(outermost.name.key, inject(outermost, 0).model) };
}
