// Ties the parts of the compiler together, and chooses the class of each instance: knowing its DATA makes faster code,
// but sharing code among many is faster still.
import type { Area } from "../../ir/form.ts";
import type { CheckedModel, ElementSymbol } from "../../language/program.ts";
import type { Expression } from "../../language/syntax.ts";
import { expressionsOf, walkStatements } from "../../language/walk.ts";
import type { Element, ElementBounds, Given } from "../machine/element.ts";
import type { Machine } from "../machine/machine.ts";
import { namesIn } from "../machine/mentions.ts";
import { type ClassTraits, ModelClass } from "../machine/model-class.ts";
import { expressionsOfFunction } from "../machine/needs.ts";
import { compileClass } from "./class-code.ts";
import { valuesOf } from "./expression-values.ts";
import { boundsOfElement, knownValues } from "./known-values.ts";
import type { Compiler } from "./scope.ts";
import { writeStatements } from "./statements.ts";

/** After this many classes of one model, further ones know only the DATA that shape it. */
const SPECIALISED = 4;

const shaping = new WeakMap<CheckedModel, Set<string>>();

/** The names that array bounds and FOR ranges depend on, here or in a submodel. */
function shapingNames(model: CheckedModel): Set<string> {
  const cached = shaping.get(model);
  if (cached) return cached;
  const roots: (Expression | undefined)[][] = [];
  for (const { declarations } of model.elements.values()) {
    roots.push(declarations.flatMap(({ reference }) => [reference.index, reference.end]));
  }
  for (const inner of model.models.values()) if (inner.kind === "foreign-model") roots.push(Object.values(inner.sizes));
  for (const declaration of model.functions.values())
    if (declaration.kind === "foreign-function") roots.push([declaration.size]);
  walkStatements(model.exec, (statement) => {
    if (statement.kind === "for") roots.push(expressionsOf(statement));
    if (statement.kind === "combine")
      roots.push(statement.equations.flatMap(({ target }) => (target.end ? [target.index, target.end] : [])));
    const callee = statement.kind === "use" ? model.models.get(statement.model.key) : undefined;
    if (statement.kind !== "use" || callee?.kind !== "model") return;
    roots.push(
      statement.data.filter(({ target }) => shapingNames(callee).has(target.name.key)).map(({ value }) => value),
    );
  });
  const names = namesIn(roots.flat());
  // A Set's iterator also visits what is added on the way.
  for (const key of names) {
    const declaration = model.functions.get(key);
    namesIn(declaration ? expressionsOfFunction(declaration) : [], names);
    namesIn(model.elements.get(key)?.declarations.map(({ value }) => value) ?? [], names);
  }
  shaping.set(model, names);
  return names;
}

export class ModelCompiler implements Compiler {
  readonly area: Area;
  readonly debugging: boolean;
  readonly valuesOf = valuesOf;
  readonly writeStatements = writeStatements;
  private readonly byModel = new Map<CheckedModel, Map<string, ModelClass>>();

  constructor(readonly machine: Machine) {
    this.area = machine.area;
    this.debugging = machine.debugging;
  }

  boundsOf(model: ModelClass, symbol: ElementSymbol): ElementBounds {
    return boundsOfElement(this, model, symbol);
  }

  fillKnown(model: ModelClass, element: Element, values: Float64Array): void {
    knownValues(this, model, element, values);
  }

  classOf(model: CheckedModel, given: readonly Given[], traits: ClassTraits): ModelClass {
    const classes = this.byModel.get(model) ?? new Map<string, ModelClass>();
    this.byModel.set(model, classes);
    const keyOf = (clauses: readonly Given[]): string => JSON.stringify([traits.ownClock, traits.subSteps, clauses]);
    const known =
      classes.size < SPECIALISED || classes.has(keyOf(given))
        ? given
        : given.map((clause) => (shapingNames(model).has(clause.key) ? clause : { ...clause, values: [NaN] }));
    let found = classes.get(keyOf(known));
    if (!found) {
      found = new ModelClass(this, model, known, traits);
      found.code = compileClass(this, found);
      classes.set(keyOf(known), found);
    }
    return found;
  }
}
