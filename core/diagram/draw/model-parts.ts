// A model, or a section, taken apart for drawing: its comments, its variables that can be wires, and its statements.
import { WIDEST_SIGNAL } from "../../blocks/define.ts";
import { widthOf } from "../../blocks/parse-cache.ts";
import { printExpression, printStatement } from "../../language/print.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Declaration, Node, Section, SectionItem, Statement } from "../../language/syntax.ts";
import { commentLines } from "../text/lines.ts";
import type { Variable } from "../text/model-types.ts";
import { isSafeName } from "../text/names.ts";
import { attach, type Comment, commentsIn, type NodeComments, verbatim, wordsOf } from "./comments.ts";
import { mentionsOf } from "./mentions.ts";

/** A statement of EXEC, or an equation of a COMBINE that is taken apart. */
export interface Item {
  statement: Statement;
  /** As written, with the comments inside and beside it. */
  text: string;
  above: string[];
  /** The words of all its comments. */
  words: string[];
  /** The statement of EXEC that it is, or is part of. */
  whole: Statement;
}

export interface ModelParts {
  model: CheckedModel;
  section?: Section;
  /** The comments above it and under its first line. */
  header: string[];
  /** The comments that belong to nothing. */
  loose: string[];
  /** The condition of an IF that holds all of EXEC. The items are then those inside it. */
  when?: string;
  declarations: (Declaration | SectionItem)[];
  nodeComments(node: Node): NodeComments;
  /** The inputs, and the variables that EXEC assigns, where they have a name and bounds that a wire can have. */
  wired: Map<string, Variable>;
  /** The inputs and all that EXEC assigns. */
  varying: Set<string>;
  items(splitCombines: boolean): Item[];
}

function itemOf(
  statement: Statement,
  whole: Statement,
  { above, inside, beside }: NodeComments,
  before: Comment[] = [],
): Item {
  const text = [verbatim(statement, () => printStatement(statement)), ...commentLines(wordsOf(beside).join(" "))].join(
    "  ",
  );
  return { statement, whole, text, above: wordsOf(before, above), words: wordsOf(before, above, inside, beside) };
}

/** Takes off an IF that holds all of EXEC, if only time and constants decide it. */
export function guardedExec(model: CheckedModel): { when?: string; body: Statement[] } {
  const [first, second] = model.exec;
  if (first?.kind !== "if" || second || first.otherwise || first.branches.length > 1) return { body: model.exec };
  const [{ condition, body }] = first.branches;
  const { reads, hidden } = mentionsOf(model, [{ ...first, branches: [{ condition, body: [] }] }]);
  const varies = [...reads, ...hidden].some((key) => ["input", "var"].includes(model.elements.get(key)?.kind ?? ""));
  return varies ? { body: model.exec } : { when: printExpression(condition), body };
}

export function modelPartsOf(model: CheckedModel, section?: Section): ModelParts {
  const nodes = section?.items ?? model.syntax?.declarations ?? [];
  const comments = commentsIn(section?.span ?? model.span, true);
  const headerEnd = section ? section.span.start + "MODELS STAND ALONE".length : model.name.span.end;
  const isHeader = ({ after }: Comment): boolean => after <= Math.min(headerEnd, nodes[0]?.span.start ?? Infinity);
  const outer = attach(
    comments.filter((comment) => !isHeader(comment)),
    nodes,
  );
  const exec = nodes.find(({ kind }) => kind === "exec");
  const around = exec && outer.of(exec);
  const { when, body } = guardedExec(model);
  const inner = around ? attach(around.inside, body) : outer;

  const varying = mentionsOf(model, model.exec).writes;
  const wired = new Map<string, Variable>();
  for (const [key, { kind, name, declarations }] of model.elements) {
    if (kind === "input") varying.add(key);
    const width = declarations.length === 1 ? widthOf(declarations[0].reference) : undefined;
    if (varying.has(key) && width && width <= WIDEST_SIGNAL && isSafeName(name.text))
      wired.set(key, { name: name.text, width });
  }
  const items = (splitCombines: boolean): Item[] =>
    body.flatMap((statement) => {
      const nodeComments = inner.of(statement);
      if (statement.kind !== "combine" || !splitCombines) return itemOf(statement, statement, nodeComments);
      const within = attach(nodeComments.inside, statement.equations);
      const general = [...nodeComments.above, ...within.rest, ...nodeComments.beside];
      return statement.equations.map((equation, index) =>
        itemOf(equation, statement, within.of(equation), index ? [] : general),
      );
    });
  // These leave no declaration of their own in a diagram. A model takes along the comments above it.
  const strays = nodes.flatMap((node) => {
    const { above, beside } = outer.of(node);
    if (node.kind === "external-model" || node.kind === "record") return [...above, ...beside];
    return node.kind === "model" || node.kind === "foreign-model"
      ? [...above.filter(({ trails }) => trails), ...beside]
      : [];
  });
  return {
    model,
    section,
    when,
    header: wordsOf(comments.filter(isHeader)),
    loose: around ? wordsOf(strays, around.above, inner.rest, around.beside, outer.rest) : wordsOf(strays, outer.rest),
    declarations: nodes.filter(({ kind }) => kind !== "exec" && kind !== "use"),
    nodeComments: outer.of,
    wired,
    varying,
    items,
  };
}
