import { LIMITS } from "../../limits.ts";
import type { Equation, Expression, If, Statement, Use } from "../syntax.ts";
import { tooDeep } from "./depth-guard.ts";
import { recoverEndKeyword } from "./end-keyword.ts";
import { CLOSING_WORDS } from "./keywords.ts";
import { atDeclaration, readDirectives, readList } from "./read-lists.ts";
import type { Reader } from "./reader.ts";
import { spanning, type Token } from "./tokens.ts";

const EQUATION_KINDS = new Set(["assignment", "sum", "derivpol", "integral", "transfer", "diffeq"]);

function isEquation(statement: Statement): statement is Equation {
  return EQUATION_KINDS.has(statement.kind);
}

/** Reads statements up to a word that closes an open block, or that can only begin a declaration. */
function readStatements(reader: Reader): Statement[] {
  return reader.indented(() => {
    const statements: Statement[] = [];
    for (reader.skipSeparators(); !reader.atEnd; reader.skipSeparators()) {
      recoverEndKeyword(reader);
      const { keyword, token } = reader;
      if (CLOSING_WORDS.has(keyword)) {
        if (reader.closesOpenBlock()) break;
        reader.error(
          token,
          "unmatched-end",
          `This ${keyword.toUpperCase()} belongs to no open block.`,
          "Remove it, or add the start of its block.",
        );
        if (keyword === "elsif") reader.piece("ifHeading");
        else reader.skip();
      } else if (keyword !== "use" && atDeclaration(reader)) break;
      else {
        const statement = readStatement(reader);
        if (statement) statements.push(statement);
      }
    }
    return statements;
  });
}

export function readBody(reader: Reader, opener: Token, ...closers: string[]): Statement[] {
  return reader.block(opener, closers, () => readStatements(reader));
}

function readStatement(reader: Reader): Statement | undefined {
  const opener = reader.token;
  switch (reader.keyword) {
    case "if":
      return readIf(reader);
    case "while": {
      const condition = reader.piece("whileHeading") ?? standIn(opener);
      return { kind: "while", condition, body: readBody(reader, opener, "endwhile"), span: reader.spanFrom(opener) };
    }
    case "for": {
      const heads = reader.piece("forHeading") ?? [];
      if (heads.length > LIMITS.nesting) throw tooDeep(opener, "Loops");
      return { kind: "for", heads, body: readBody(reader, opener, "endfor"), span: reader.spanFrom(opener) };
    }
    case "do":
      return { kind: "do", body: readBody(reader, reader.advance(), "enddo"), span: reader.spanFrom(opener) };
    case "redo":
      return { kind: "redo", span: reader.spanFrom(reader.advance()) };
    case "sequence":
      return {
        kind: "sequence",
        body: readBody(reader, reader.advance(), "endsequence"),
        span: reader.spanFrom(opener),
      };
    case "error":
      if (reader.next.key === "=") return reader.piece("statement");
      return { kind: "error", body: readBody(reader, reader.advance(), "stop"), span: reader.spanFrom(opener) };
    case "combine":
      return readCombine(reader);
    case "use":
      return readUse(reader);
    default:
      return reader.piece("statement");
  }
}

/** Takes the place of a condition that could not be read, so that the body is still checked. */
function standIn(token: Token): Expression {
  return { kind: "number", value: 0, span: spanning(token, token) };
}

function readIf(reader: Reader): If {
  const opener = reader.token;
  const parts = reader.block(opener, ["endif", "elsif", "else"], () => {
    const branches: If["branches"] = [];
    let otherwise: Statement[] | undefined;
    do {
      const { token } = reader;
      if (otherwise)
        reader.error(
          token,
          "syntax",
          `${token.text.toUpperCase()} cannot follow ELSE.`,
          "ELSE is the last branch of an IF. Is an ENDIF missing?",
        );
      noteElseIf(reader);
      if (reader.accept("else")) otherwise = readStatements(reader);
      else branches.push({ condition: reader.piece("ifHeading") ?? standIn(token), body: readStatements(reader) });
    } while (reader.keyword === "elsif" || reader.keyword === "else");
    return { branches, otherwise };
  });
  return { kind: "if", ...parts, span: reader.spanFrom(opener) };
}

/** ELSE IF is legal, but needs an ENDIF of its own. If one turns out to be missing, this is the likely cause. */
function noteElseIf({ token, next, innermostBlock }: Reader): void {
  if (!innermostBlock || token.key !== "else" || next.key !== "if" || next.startsLine) return;
  innermostBlock.suspect ??= {
    span: spanning(token, next),
    hint: "Write ELSIF, which shares the ENDIF of the first IF.",
  };
}

function readCombine(reader: Reader): Statement | undefined {
  const opener = reader.token;
  const heading = reader.piece("combineHeading");
  const body = readBody(reader, opener, "endcombine");
  for (const { span } of body.filter((statement) => !isEquation(statement))) {
    reader.error(
      span,
      "not-an-equation",
      "A COMBINE holds only equations.",
      "Move this statement before or after the group.",
    );
  }
  return heading && { kind: "combine", ...heading, equations: body.filter(isEquation), span: reader.spanFrom(opener) };
}

export function readUse(reader: Reader): Use | undefined {
  const opener = reader.token;
  const heading = reader.piece("useHeading");
  const clauses: Pick<Use, "data" | "inputs" | "outputs" | "histories" | "directives" | "iterate"> = {
    data: [],
    inputs: [],
    outputs: [],
    histories: [],
    directives: [],
    iterate: false,
  };
  const leavesUse = (): boolean => CLOSING_WORDS.has(reader.keyword) || /^(if|for|while)$/.test(reader.keyword);
  const ends = (): boolean => reader.keyword === "iterate" || leavesUse();
  const readClauses = (): void => {
    for (reader.skipSeparators(); !reader.atEnd; reader.skipSeparators()) {
      const { keyword } = reader;
      if (keyword === "data") readList(reader, "binding", (item) => clauses.data.push(item), ends);
      else if (keyword === "input") readList(reader, "binding", (item) => clauses.inputs.push(item), ends);
      else if (keyword === "output") readList(reader, "outputBinding", (item) => clauses.outputs.push(item), ends);
      else if (keyword === "history") readList(reader, "historyBinding", (item) => clauses.histories.push(item), ends);
      else if (reader.accept("iterate")) clauses.iterate = true;
      else if (readDirectives(reader, (directive) => clauses.directives.push(directive))) continue;
      else if (leavesUse() || atDeclaration(reader)) return;
      else reader.unexpected("DATA, INPUT, OUTPUT, HISTORY or ENDUSE", () => ends() || atDeclaration(reader));
    }
  };
  reader.block(opener, ["enduse"], () => reader.indented(readClauses));
  return heading && { kind: "use", ...heading, ...clauses, span: reader.spanFrom(opener) };
}
