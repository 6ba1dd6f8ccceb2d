// IF, ELSEIF, ELSE and ENDIF among TACS expressions, or in a source that is an expression.
import { type Card, cardError, type Field, refusal } from "./card.ts";
import { FortranError, type FortranExpression, namesIn, parseFortran } from "./fortran-expression.ts";

/** An expression, or one of two by a condition. */
export type Formula =
  FortranExpression | { kind: "choice"; condition: FortranExpression; whenTrue: Formula; otherwise: Formula };

export interface Assignment {
  name: string;
  card: Card;
  formula: Formula;
}

/** The cards of a block, in turn. */
export interface BlockCards {
  /** The next card, with its statement. Undefined if there is none. */
  next(): { card: Card; text: string } | undefined;
  /** Reads a card that is none of IF, ELSEIF, ELSE and ENDIF. */
  assignment(card: Card, text: string): Assignment;
}

const MOST_NESTED = 50;

export const opensBlock = (text: string): boolean => /^ *IF *\(/.test(text);

export const namesInFormula = (formula: Formula): string[] =>
  formula.kind === "choice"
    ? [formula.condition, formula.whenTrue, formula.otherwise].flatMap(namesInFormula)
    : namesIn(formula);

/** Throws a DiagnosticError. */
export function parseOnCard(card: Card, text: string, field?: Field): FortranExpression {
  try {
    return parseFortran(text);
  } catch (error) {
    throw error instanceof FortranError ? cardError(card, "bad-expression", error.message, field) : error;
  }
}

/** The assignments of one branch, and the card that ends it. */
function readBranch(opening: Card, cards: BlockCards, depth: number) {
  const assigned = new Map<string, Assignment>();
  for (;;) {
    const { card, text = "" } = cards.next() ?? {};
    if (!card) throw cardError(opening, "missing-card", "No ENDIF closes this block.");
    const words = text.replaceAll(" ", "");
    if (/^(?:ELSE$|ELSEIF\(|ENDIF$)/.test(words)) return { assigned, card, words };
    for (const each of opensBlock(text)
      ? readConditional(card, text, cards, depth + 1)
      : [cards.assignment(card, text)]) {
      if (assigned.has(each.name)) throw refusal(each.card, `A second value for ${each.name} in one branch of an IF`);
      assigned.set(each.name, each);
    }
  }
}

/** One formula for each name that the block assigns. A name keeps its value in a branch that gives it none. */
export function readConditional(opening: Card, text: string, cards: BlockCards, depth = 0): Assignment[] {
  if (depth > MOST_NESTED) throw cardError(opening, "limit", `IF blocks may be nested at most ${MOST_NESTED} deep.`);
  const condition = parseOnCard(opening, text.replace(/^ *(?:ELSE *)?IF|THEN *$/g, ""));
  const first = readBranch(opening, cards, depth);
  let others = new Map<string, Assignment>();
  if (first.words === "ELSE") {
    const last = readBranch(opening, cards, depth);
    if (last.words !== "ENDIF") throw cardError(last.card, "bad-card", "Only ENDIF can follow the ELSE of a block.");
    others = last.assigned;
  } else if (first.words !== "ENDIF") {
    others = new Map(readConditional(first.card, first.words, cards, depth + 1).map((each) => [each.name, each]));
  }
  return [...new Map([...others, ...first.assigned]).values()].map(({ name, card }) => {
    if (namesIn(condition).includes(name)) throw refusal(opening, `An IF that tests ${name}, which it also assigns,`);
    const [whenTrue, otherwise] = [first.assigned, others].map(
      (own): Formula => own.get(name)?.formula ?? { kind: "name", name },
    );
    return { name, card, formula: { kind: "choice", condition, whenTrue, otherwise } };
  });
}
