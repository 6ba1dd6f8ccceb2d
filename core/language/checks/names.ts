// Rules about what a name means where it stands.

import { libraryHint } from "../libraries.ts";
import type { Mention } from "../mention.ts";
import { BRACKET_WORDS } from "../parser/keywords.ts";
import { parseExpression } from "../parser/parse.ts";
import { isPredefinedValue, PREDEFINED_CONSTANTS, PREDEFINED_FUNCTIONS, PREDEFINED_VARIABLES } from "../predefined.ts";
import type { Program } from "../program.ts";
import { rationalIn, spellRational } from "../rational.ts";
import type { Scope } from "../scope.ts";
import { allModels, type Definition, instancesOf, lookUpValue, visibleValues } from "../scope.ts";
import { didYouMean } from "../suggest.ts";
import type { Name } from "../syntax.ts";
import type { Report } from "./report.ts";

/** Functions of other languages, and what MODELS has in their place. */
const OTHER_SPELLINGS = new Map([
  ["log", "Write ln for the natural logarithm, or log10."],
  ["alog", "Write ln."],
  ["pow", "A power is written a**b."],
  ["mod", "A remainder is written a MOD b."],
  ["int", "Write trunc."],
  ["floor", "Write trunc, which rounds towards zero."],
  ["sgn", "Write sign."],
  ["rand", "Write random()."],
  ["hypot", "Write norm."],
  ["sum", "sum(...) must be the whole right side of an assignment."],
]);

const texts = (items: Iterable<{ name: Name }>): string[] => Array.from(items, ({ name }) => name.text);

function describeKind(definition: Definition | undefined): string {
  if (definition?.kind === "element") {
    return { const: "a CONST", data: "DATA", input: "an INPUT", var: "a VAR" }[definition.element.kind];
  }
  return definition?.kind === "loop-variable" ? "a FOR variable" : definition ? "a parameter" : "predefined";
}

/** The right spelling of `y := u/(1 + tau*s)`. */
function asTransfer({ key, span: { source, start } }: Name, { model }: Scope): string | undefined {
  if (key !== "s" && key !== "z") return undefined;
  const line = source.text.slice(source.text.lastIndexOf("\n", start) + 1, start + 200).split("\n", 1)[0];
  const [, target, formula = ""] = /(\w+(?:\[[^\]]*\])?)\s*:=((?:(?!:=|\bEND).)*)/i.exec(line.slice(-400)) ?? [];
  const rational = rationalIn(formula, key, parseExpression, (name) =>
    /^(var|input)$/.test(model.elements.get(name)?.kind ?? ""),
  );
  if (!rational || rational.denominator.length < 2) return undefined;
  const statement = `${key === "s" ? "laplace" : "zfun"}(${target}/${rational.signal ?? "u"})`;
  return `For a transfer function, write ${statement} := ${spellRational(rational, key)}.`;
}

export function checkValueIsDeclared(
  { name, role, scope, definition, reference, within }: Mention,
  report: Report,
  program: Program,
): void {
  if (definition || !reference || within || isPredefinedValue(name.key)) return;
  report.unknown(name, "unknown-name", `"${name.text}" is not declared.`, () => {
    if (role === "read" && (scope.model.functions.has(name.key) || PREDEFINED_FUNCTIONS.has(name.key))) {
      return `It is a function: call it as ${name.text}(...).`;
    }
    const predefined = role === "read" ? [...PREDEFINED_CONSTANTS.keys(), ...PREDEFINED_VARIABLES.keys()] : [];
    const parent = allModels(program).find(({ models }) => models.get(scope.model.name.key) === scope.model);
    if (parent?.elements.has(name.key))
      return "A model cannot see the names around it. Pass the value in as INPUT or DATA.";
    const transfer = role === "read" ? asTransfer(name, scope) : undefined;
    if (transfer) return transfer;
    if (name.key === "time") return 'Did you mean "t"?';
    const advice =
      role === "output"
        ? "An output must also be listed under VAR."
        : role === "read"
          ? "Declare it under VAR, INPUT, DATA or CONST."
          : "Declare it under VAR.";
    return didYouMean(name.text, [...texts(visibleValues(scope)), ...predefined]) ?? advice;
  });
}

export function checkFunctionIsDefined(
  { name, role, scope, definition }: Mention,
  report: Report,
  { syntax }: Program,
): void {
  if (role !== "function" || definition || PREDEFINED_FUNCTIONS.has(name.key)) return;
  report.unknown(name, "unknown-function", `There is no function "${name.text}".`, () => {
    if (lookUpValue(scope, name.key))
      return `It is a value. An index stands in square brackets, as in ${name.text}[1], and a product needs *.`;
    if (
      syntax.kind === "file" &&
      syntax.items.some((item) => item.name.key === name.key && !item.kind.endsWith("model"))
    ) {
      return "A model sees only its own functions. Move the FUNCTION, or its $INCLUDE, inside the model.";
    }
    return (
      OTHER_SPELLINGS.get(name.key) ??
      libraryHint("FUNCTION", name.key) ??
      didYouMean(name.text, [...texts(scope.model.functions.values()), ...PREDEFINED_FUNCTIONS.keys()]) ??
      "Define it with FUNCTION."
    );
  });
}

export function checkProcedureIsDefined({ name, role, scope: { model }, definition }: Mention, report: Report): void {
  if (role !== "procedure" || definition) return;
  report.unknown(name, "unknown-procedure", `There is no procedure "${name.text}".`, () => {
    if (model.functions.has(name.key) || PREDEFINED_FUNCTIONS.has(name.key))
      return `It is a function: assign its value, as in y := ${name.text}(...).`;
    return (
      didYouMean(name.text, [...texts(model.procedures.values()), ...BRACKET_WORDS]) ?? "To print, call write(...)."
    );
  });
}

export function checkModelIsVisible(
  { name, role, scope: { model }, definition }: Mention,
  report: Report,
  program: Program,
): void {
  if (role !== "model" || definition) return;
  report.unknown(name, "unknown-model", `There is no model "${name.text}" here.`, () => {
    const outside = [program, ...allModels(program)].some(({ models }) => models.has(name.key));
    if (outside && model.syntax) return `To use a model defined outside this one, declare MODEL ${name.text} EXTERNAL.`;
    return (
      libraryHint("MODEL", name.key) ??
      didYouMean(name.text, texts(model.models.values())) ??
      "Define it with MODEL, or bring it in with $INCLUDE."
    );
  });
}

export function checkMemberExists({ name, role, definition, within }: Mention, report: Report): void {
  if (definition || !within) return;
  const owner =
    within.name.key === "models" && !within.syntax ? "The MODELS section" : `The model "${within.name.text}"`;
  if (role === "instance") {
    const instances = Array.from(instancesOf(within).values(), (use) => use.instance.text);
    report.unknown(name, "unknown-instance", `${owner} has no instance "${name.text}".`, () => {
      return didYouMean(name.text, instances) ?? "An instance has the name that follows AS in its USE.";
    });
  } else if (role !== "record" || !isPredefinedValue(name.key)) {
    const word = role.startsWith("bind-") ? role.slice("bind-".length) : "element";
    report.unknown(
      name,
      "unknown-element",
      `${owner} has no ${word === "element" ? word : word.toUpperCase()} "${name.text}".`,
      () => {
        const fitting = texts(
          [...within.elements.values()].filter(
            ({ kind, output }) => word === "element" || (word === "output" ? output : kind === word),
          ),
        );
        const list =
          fitting.length > 0
            ? `It has ${fitting.slice(0, 8).join(", ")}${fitting.length > 8 ? ", ..." : "."}`
            : undefined;
        return didYouMean(name.text, fitting) ?? list;
      },
    );
  }
}

export function checkPredefinedIsNotRedeclared({ name, role, definition }: Mention, report: Report): void {
  if (role !== "declaration") return;
  if (definition?.kind === "element" && isPredefinedValue(name.key)) {
    report.error(
      name.span,
      "predefined-name",
      `"${name.text}" is predefined and cannot be declared.`,
      "Choose another name.",
    );
  } else if (definition?.kind === "function" && PREDEFINED_FUNCTIONS.has(name.key)) {
    const severity = PREDEFINED_FUNCTIONS.get(name.key)?.kind === "simulation" ? "error" : "warning";
    report[severity](
      name.span,
      "predefined-name",
      `There is a predefined function "${name.key}", which this would hide.`,
      "Choose another name.",
    );
  }
}

export function checkParameterIsUnique({ name, role, definition }: Mention, report: Report): void {
  if (role !== "declaration" || definition?.kind !== "parameter" || definition.name === name) return;
  report.error(name.span, "duplicate-name", `There are two parameters "${name.text}".`, "Rename one.");
}

export function checkTargetIsVariable({ name, role, definition }: Mention, report: Report): void {
  if (
    role !== "assign" ||
    (definition ? definition.kind === "element" && definition.element.kind === "var" : !isPredefinedValue(name.key))
  )
    return;
  const message = `"${name.text}" is ${describeKind(definition)} and cannot be assigned.`;
  report.error(
    name.span,
    "not-assignable",
    message,
    "Only a VAR can be assigned. Copy the value to one and change that.",
  );
}

export function checkSignalHasPast({ name, role, definition }: Mention, report: Report): void {
  if (!/^(signal|integrand|history|integral-start|setting)$/.test(role)) return;
  if (
    definition
      ? definition.kind === "element" && /^(input|var)$/.test(definition.element.kind)
      : !isPredefinedValue(name.key)
  )
    return;
  const message = `An INPUT or a VAR is needed here, but "${name.text}" is ${describeKind(definition)}.`;
  report.error(name.span, "not-a-signal", message, "Assign it to a VAR, and name that.");
}

export function checkOutputIsElement({ name, role, definition }: Mention, report: Report): void {
  if (role !== "output" || definition || !isPredefinedValue(name.key)) return;
  report.error(
    name.span,
    "predefined-name",
    `"${name.text}" is predefined and cannot be an OUTPUT.`,
    "Assign it to a VAR, and list that.",
  );
}

export function checkBindingKind({ name, role, definition }: Mention, report: Report): void {
  if (definition?.kind !== "element" || !role.startsWith("bind-")) return;
  const { element, model } = definition;
  if (role === "bind-output" ? element.output : role === `bind-${element.kind}`) return;
  const wanted = { "bind-data": "DATA", "bind-input": "an INPUT" }[role as string] ?? "an OUTPUT";
  const hint =
    role === "bind-output"
      ? "List it under OUTPUT there. Here the form is OUTPUT mine := theirs."
      : /^(data|input)$/.test(element.kind)
        ? `Give it under ${element.kind.toUpperCase()}.`
        : "A USE can give values only to DATA and INPUT, and a past to a VAR through HISTORY.";
  report.error(
    name.span,
    "wrong-clause",
    `"${name.text}" is ${describeKind(definition)} in "${model.name.text}", not ${wanted}.`,
    hint,
  );
}

/** CONST, DATA and array bounds are worked out before any INPUT or VAR has a value. */
export function checkValueIsKnownInTime({ name, role, scope: { part }, definition }: Mention, report: Report): void {
  if (role !== "read" || definition?.kind !== "element" || !/^(const|data|bounds)$/.test(part)) return;
  const { kind } = definition.element;
  if (kind === "const" || (kind === "data" && part !== "const")) return;
  const what = part === "const" ? "A CONST" : part === "data" ? "The default of DATA" : "The size of an array";
  const hint = part === "const" ? "Make it a VAR and assign it in INIT." : "Use only numbers, CONST and DATA here.";
  report.error(
    name.span,
    "not-constant",
    `${what} cannot depend on "${name.text}", which is ${describeKind(definition)}.`,
    hint,
  );
}
