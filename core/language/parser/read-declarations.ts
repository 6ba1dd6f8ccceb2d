import type {
  Declaration,
  FunctionDeclaration,
  ModelDeclaration,
  ModelFile,
  Root,
  Section,
  SectionItem,
} from "../syntax.ts";
import { recoverEndKeyword } from "./end-keyword.ts";
import { atDeclaration, readDirectives, readList } from "./read-lists.ts";
import { readBody, readUse } from "./read-statements.ts";
import type { Reader } from "./reader.ts";
import { STATEMENT_HINT } from "./syntax-messages.ts";

const ELEMENT_PIECES = {
  const: "constant",
  data: "elementWithDefault",
  input: "elementWithDefault",
  var: "element",
  output: "element",
} as const;

export function readRoot(reader: Reader, { source }: Root["span"]): Root {
  if (reader.keyword !== "models")
    return { kind: "file", items: readFileItems(reader), span: { source, start: 0, end: source.text.length } };
  const section = readSection(reader);
  if (!reader.atEnd) reader.unexpected("nothing after ENDMODELS", () => false);
  return section;
}

function readFileItems(reader: Reader): ModelFile["items"] {
  const items: ModelFile["items"] = [];
  const atItem = (): boolean => reader.keyword === "model" || reader.keyword === "function";
  for (reader.skipSeparators(); !reader.atEnd; reader.skipSeparators()) {
    if (atItem()) addTo(items, reader.keyword === "model" ? readModel(reader) : readFunction(reader));
    else {
      const hint = atDeclaration(reader) ? "This belongs inside a model, or between MODELS and ENDMODELS." : undefined;
      reader.unexpected("MODEL", atItem, hint);
    }
  }
  return items;
}

function readSection(reader: Reader): Section {
  const opener = reader.advance();
  const standAlone = reader.accept("stand");
  if (standAlone && !reader.accept("alone")) reader.unexpected("ALONE", () => true);
  if (!standAlone) reader.accept("hybrid");
  const items: SectionItem[] = [];
  const readItems = (): void => {
    for (reader.skipSeparators(); !reader.atEnd && reader.keyword !== "endmodels"; reader.skipSeparators()) {
      const { keyword } = reader;
      if (keyword === "input") readList(reader, "sectionInput", (item) => items.push(item));
      else if (keyword === "output" || keyword === "var")
        readList(reader, "element", (item) => items.push({ kind: keyword, ...item }));
      else if (keyword === "model") addTo(items, readModel(reader));
      else if (keyword === "use") addTo(items, readUse(reader));
      else if (keyword === "storage") skipStorage(reader);
      else if (keyword === "record") {
        readList(reader, "record", (item) => items.push(item));
        reader.accept("endrecord");
      } else {
        const atItem = (): boolean => /^(input|output|var|model|use|record|endmodels)$/.test(reader.keyword);
        reader.unexpected("INPUT, OUTPUT, VAR, MODEL, USE, RECORD or ENDMODELS", atItem);
      }
    }
  };
  reader.block(opener, ["endmodels"], readItems);
  return { kind: "section", standAlone, items, span: reader.spanFrom(opener) };
}

/** STORAGE sets the sizes of ATP's tables. There are none to set here. */
function skipStorage(reader: Reader): void {
  reader.block(reader.advance(), ["endstorage"], () =>
    reader.indented(() => {
      while (!reader.atEnd && reader.keyword !== "endstorage") reader.advance("<any>");
    }),
  );
}

function readModel(reader: Reader): ModelDeclaration | undefined {
  const opener = reader.token;
  const heading = reader.piece("modelHeading");
  if (heading && heading.kind !== "model") return heading;
  // A heading that failed beyond its first two words was that of a foreign model, which has no body.
  if (!heading && reader.skipped.has("foreign")) return undefined;
  const declarations = reader.block(opener, ["endmodel"], () => reader.indented(() => readDeclarations(reader)));
  return heading && { ...heading, declarations, span: reader.spanFrom(opener) };
}

function readDeclarations(reader: Reader): Declaration[] {
  const declarations: Declaration[] = [];
  const add = (declaration: Declaration | undefined): void => addTo(declarations, declaration);
  for (reader.skipSeparators(); !reader.atEnd; reader.skipSeparators()) {
    recoverEndKeyword(reader);
    const { keyword, token } = reader;
    switch (keyword) {
      case "const":
      case "data":
      case "input":
      case "var":
      case "output":
        readList(reader, ELEMENT_PIECES[keyword], (item) => add({ kind: keyword, ...item }));
        break;
      case "history":
        readList(reader, "history", add);
        break;
      case "function":
        add(readFunction(reader));
        break;
      case "model":
        add(readModel(reader));
        break;
      case "init":
      case "exec":
        add({ kind: keyword, body: readBody(reader, reader.advance(), `end${keyword}`), span: reader.spanFrom(token) });
        break;
      case "procedure":
      case "proc": {
        const heading = reader.piece("procedureHeading");
        const body = readBody(reader, token, "endprocedure", "endproc");
        add(heading && { kind: "procedure", ...heading, body, span: reader.spanFrom(token) });
        break;
      }
      case "endmodel":
      case "endmodels":
      case "record":
        return declarations;
      default:
        if (!readDirectives(reader, add)) reportStray(reader);
    }
  }
  return declarations;
}

function reportStray(reader: Reader): void {
  const { keyword } = reader;
  if (keyword === "use") {
    const hint = "Move it into EXEC. If it belongs to the section, an ENDMODEL is missing before it.";
    reader.error(reader.token, "syntax", "In a model, a USE must stand between EXEC and ENDEXEC.", hint);
    readUse(reader);
    return;
  }
  const isStatement = reader.next.key === ":=" || /^(if|for|while)$/.test(keyword);
  const hint = isStatement ? STATEMENT_HINT : undefined;
  reader.unexpected(
    "a declaration, INIT, EXEC or ENDMODEL",
    () => atDeclaration(reader) && reader.keyword !== "timestep",
    hint,
  );
}

function readFunction(reader: Reader): FunctionDeclaration | undefined {
  const opener = reader.token;
  const declaration = reader.piece("function");
  if (declaration?.kind !== "pointlist") return declaration;
  const { points } = declaration;
  let span = declaration.span;
  reader.indented(() => {
    for (reader.skipSeparators(); reader.token.key === "("; reader.skipSeparators()) {
      addTo(points, reader.piece("point"));
      span = reader.spanFrom(opener);
    }
  });
  return { ...declaration, span };
}

function addTo<T>(items: T[], item: T | undefined): void {
  if (item) items.push(item);
}
