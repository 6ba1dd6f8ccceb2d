import { type IndentContext, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

/** Blocks and lists are short beside this; past it, a line simply lines up with the one above. */
const MOST_LINES_SEARCHED = 2000;

const OPENS =
  /\b(then|else|do|init|exec|sequence)$|^(use|combine|procedure)\b(?!.*\bend(use|combine|proc))|^model\s+\w+$|^(const|data|input|output|var|history|record|error)$|\bpointlist$/;
const CLOSES = /^(end(if|for|while|do|init|exec|use|combine|sequence|procedure|models?)|else|elsif)\b/;
const DECLARES =
  /^(const|data|input|output|var|history|record|init|exec|function|timestep|delay cells)\b(?!\s*(:=|\[))/;

/** A line that ends so, or the next one that begins so, leaves its statement unfinished. */
const GOES_ON = /([-+*/,(|=<>[]|\b(and|or|not))$/;
const CARRIES_ON = /^([-+*/,)|=<>{\]]|(and|or|then)\b)/;

const codeOf = (text: string): string =>
  text
    .replace(/'[^']*'/g, "''")
    .replace(/--.*|^C( .*|$)/i, "")
    .trim()
    .toLowerCase();

/** Goes by the lines above, not by the tree, because the block being typed is not closed yet. */
function indentation(context: IndentContext, offset: number): number | undefined {
  const own = context.lineAt(offset, 1);
  const code = codeOf(own.text);
  const above = linesAbove(context, own.from);
  const closed = CLOSES.exec(code);
  if (closed) return indentOfOpener(closed[2] ?? "if", above);
  const [previous] = above;
  if (!previous) return 0;
  const isPart = /^(model|use)\s+\w/.test(code);
  if (DECLARES.test(code) || isPart) {
    const sibling = above.find(
      (line) => DECLARES.test(line.code) || CLOSES.test(line.code) || /^(model|use)\b/.test(line.code),
    );
    if (sibling && DECLARES.test(sibling.code) && !(isPart && /^(init|exec)\b/.test(sibling.code)))
      return sibling.indent;
  }
  // What follows a statement of several lines stands where that statement began.
  const start = above.find((line, at) => !CARRIES_ON.test(line.code) && !GOES_ON.test(above[at + 1]?.code ?? ""));
  const { indent } = start ?? previous;
  if (OPENS.test(previous.code)) return indent + context.unit;
  if (!GOES_ON.test(previous.code)) return indent;
  return start === previous && !previous.code.endsWith(",") ? indent + context.unit : previous.indent;
}

interface CodeLine {
  code: string;
  indent: number;
}

/** The lines of code before an offset, nearest first. */
function linesAbove(context: IndentContext, offset: number): CodeLine[] {
  const lines: CodeLine[] = [];
  let end = context.simulatedBreak === offset ? offset : offset - 1;
  while (end >= 0 && lines.length < MOST_LINES_SEARCHED) {
    const { text, from } = context.lineAt(end, -1);
    const code = codeOf(text);
    if (code) lines.push({ code, indent: context.countColumn(text, text.search(/\S/)) });
    end = from - 1;
  }
  return lines;
}

function indentOfOpener(word: string, above: CodeLine[]): number | undefined {
  const opener = new RegExp(word === "model" ? "^model\\s+\\w+$" : word === "do" ? "^do\\b" : `\\b${word}\\b`, "g");
  const closer = new RegExp(`\\bend${word}\\b`, "g");
  let open = 0;
  for (const { code, indent } of above) {
    open += (code.match(opener)?.length ?? 0) - (code.match(closer)?.length ?? 0);
    if (open > 0) return indent;
  }
  return undefined;
}

const KEYWORDS =
  "else|elsif|const|data|input|output|var|history|record|init|exec|function|timestep|delay cells|model|use";

/** A line moves as soon as it holds a keyword, and moves back if what is typed next makes a name of that. */
const indentData = [{ indentOnInput: new RegExp(`^\\s*(end[a-z]+|(${KEYWORDS})(\\w|\\s*:=|\\[| \\w?)?)$`, "i") }];

/** `isModels` tells where it applies. Other lines, such as cards, are never indented. */
export function modelsIndentation(isModels = (_state: EditorState, _offset: number): boolean => true): Extension {
  return [
    indentService.of((context, offset) => (isModels(context.state, offset) ? indentation(context, offset) : null)),
    EditorState.languageData.of((state, offset) => (isModels(state, offset) ? indentData : [])),
  ];
}
