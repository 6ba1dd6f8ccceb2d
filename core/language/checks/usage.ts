// Rules that need to have seen the whole program: what is never read or set, and what depends on itself.
import { LIMITS } from "../../limits.ts";
import type { Mention, Role } from "../mention.ts";
import { keywordMeantBy } from "../parser/syntax-messages.ts";
import type { CheckedModel, ElementSymbol } from "../program.ts";
import { calleeOf, lookUpValue, type Scope } from "../scope.ts";
import type { Call, Diffeq, Expression, Name, Reference, Statement, Transfer } from "../syntax.ts";
import type { Report } from "./report.ts";

/** What the traversal learns about the program as a whole. */
export class Usage {
  /** The first mention of each element in each role. "init" stands for an assignment outside EXEC. */
  readonly roles = new Map<ElementSymbol, Map<Role | "init" | "needs-history", Name>>();
  /** From each model, function, procedure and constant to those that it needs, with the place where it names them. */
  readonly needs = new Map<Name, Map<Name, Name>>();
  /** Each INPUT, with the model that declares it. */
  readonly inputs = new Map<ElementSymbol, CheckedModel>();
  readonly delays: { call: Call; scope: Scope }[] = [];
  readonly filters: { statement: Transfer | Diffeq; scope: Scope }[] = [];
  /** The models whose directives some USE replaces. */
  readonly directedModels = new Set<CheckedModel | undefined>();
  readonly outerStep?: number;

  constructor(outerStep?: number) {
    this.outerStep = outerStep;
  }

  noteMention({ name, role, scope, definition }: Mention): void {
    if (!definition) return;
    if (definition.kind === "element") {
      this.note(definition.element, role, name);
      if (role === "declaration" && definition.element.kind === "input")
        this.inputs.set(definition.element, scope.model);
      if (role === "assign" && scope.part !== "exec") this.note(definition.element, "init", name);
    }
    const isConstant =
      role === "read" &&
      definition.kind === "element" &&
      definition.element.kind === "const" &&
      !definition.element.declarations[0].reference.index;
    const from =
      role === "model"
        ? scope.model.name
        : isConstant || role === "function" || role === "procedure"
          ? scope.owner
          : undefined;
    if (!from) return;
    const needed = this.needs.get(from) ?? new Map<Name, Name>();
    this.needs.set(from, needed);
    if (!needed.has(definition.name)) needed.set(definition.name, name);
  }

  noteStatement(statement: Statement, scope: Scope): void {
    if (statement.kind === "transfer" || statement.kind === "diffeq") {
      this.noteNeedsHistory(statement.target, scope);
      this.filters.push({ statement, scope });
    }
    if (statement.kind === "use" && statement.directives.length > 0)
      this.directedModels.add(calleeOf(scope.model, statement));
  }

  noteExpression(expression: Expression, scope: Scope): void {
    if (expression.kind !== "call" || expression.name.key !== "delay") return;
    if (expression.args[0]?.kind !== "reference") return;
    this.noteNeedsHistory(expression.args[0], scope);
    this.delays.push({ call: expression, scope });
  }

  private noteNeedsHistory({ name }: Reference, scope: Scope): void {
    const definition = lookUpValue(scope, name.key);
    if (definition?.kind === "element") this.note(definition.element, "needs-history", name);
  }

  private note(element: ElementSymbol, role: Role | "init" | "needs-history", name: Name): void {
    const roles = this.roles.get(element) ?? new Map();
    this.roles.set(element, roles);
    if (!roles.has(role)) roles.set(role, name);
  }
}

/** A type-94 component must declare ATP's fixed inputs, whether it needs them or not. Its header begins `DATA n, ng`. */
function isType94({ elements }: CheckedModel): boolean {
  const [first, second] = elements.values();
  return first?.name.key === "n" && first.kind === "data" && /^n[g2]$/.test(second?.name.key ?? "");
}

export function checkInputsAreUsed({ roles, inputs }: Usage, report: Report): void {
  for (const [element, model] of inputs) {
    const { name } = element;
    const used = roles.get(element);
    if (!used || isType94(model)) continue;
    if ((["read", "signal", "integrand", "output", "record"] as const).some((role) => used.has(role))) continue;
    report.warning(name.span, "unused-input", `The input "${name.text}" is never used.`, "Use it or remove it.");
  }
}

/** A misspelt keyword in a list of declarations is just one more name, and so are the names that follow it. */
export function checkNameIsNoKeywordSlip({ roles }: Usage, report: Report): void {
  for (const [{ name }, used] of roles) {
    const keyword = used.size === 1 && keywordMeantBy(name.key);
    if (!keyword || !/\n *$/.test(name.span.source.text.slice(Math.max(name.span.start - 80, 0), name.span.start)))
      continue;
    const message = `"${name.text}" is declared here as a name, and never used.`;
    report.warning(name.span, "misspelt-keyword", message, `Did you mean "${keyword.toUpperCase()}"?`);
  }
}

export function checkVariablesAreAssigned({ roles }: Usage, report: Report): void {
  for (const [{ name, kind, output }, used] of roles) {
    if (kind !== "var" || !used.has("declaration") || used.has("assign") || used.has("history")) continue;
    const read = used.get("read") ?? used.get("signal") ?? used.get("integrand");
    if (read)
      report.warning(
        read.span,
        "never-assigned",
        `"${name.text}" is read but never assigned.`,
        "A run stops if it gets here. Assign it in INIT or EXEC.",
      );
    else if (output)
      report.warning(
        name.span,
        "never-assigned",
        `The output "${name.text}" is never assigned.`,
        "Assign it or remove it.",
      );
  }
}

export function checkIntegralsHaveStart({ roles }: Usage, report: Report): void {
  for (const [{ name, kind }, used] of roles) {
    const integrand = used.get("integrand");
    if (!integrand || used.has("integral-start") || report.incomplete || !/^(input|var)$/.test(kind)) continue;
    const hint = `Declare HISTORY integral(${name.text}) {dflt: 0}, or write integral(${name.text}) := 0 in INIT.`;
    report.error(integrand.span, "missing-initial-value", `The integral of "${name.text}" has no initial value.`, hint);
  }
}

export function checkHistoriesAreGiven({ roles }: Usage, report: Report): void {
  for (const [{ name }, used] of roles) {
    const needed = used.get("needs-history");
    if (!needed || used.has("history") || used.has("init")) continue;
    const message = `The past of "${name.text}" is needed here, but it has no history.`;
    report.warning(needed.span, "missing-history", message, `Declare HISTORY ${name.text} {dflt: 0}.`);
  }
}

/** A depth-first search with its own stack, since a chain of definitions can be as long as the file. */
export function checkNothingNeedsItself({ needs }: Usage, report: Report): void {
  const depths = new Map<Name, number>();
  const visit = (name: Name) => ({ name, rest: (needs.get(name) ?? new Map<Name, Name>()).entries() });
  for (const start of needs.keys()) {
    const path = depths.has(start) ? [] : [visit(start)];
    const open = new Set([start]);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.rest.next();
      if (next.done) {
        let depth = 0;
        for (const needed of needs.get(top.name)?.keys() ?? []) depth = Math.max(depth, (depths.get(needed) ?? 0) + 1);
        depths.set(top.name, depth);
        open.delete(top.name);
        path.pop();
        if (depth !== LIMITS.nesting + 1) continue;
        const message = `"${top.name.text}" rests on a chain of more than ${LIMITS.nesting} definitions, which is the limit.`;
        report.error(top.name.span, "too-deep", message, "Shorten the chain.");
      } else if (open.has(next.value[0])) {
        const [needed, mention] = next.value;
        const through = needed === top.name ? "" : `, through "${top.name.text}"`;
        report.error(
          mention.span,
          "recursion",
          `"${needed.text}" depends on itself${through}.`,
          "MODELS has no recursion. To repeat a step, use FOR or WHILE.",
        );
      } else if (!depths.has(next.value[0])) {
        open.add(next.value[0]);
        path.push(visit(next.value[0]));
      }
    }
  }
}
