// One list of a document's problems, from its drawing, its check and its last run, each with its line and its block.
import { diagramAt } from "../../core/diagram/document.ts";
import type { Problem } from "../../core/diagram/generated.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { type Content, codeLineOf, fileLineOf, runsAlike } from "./content.ts";
import { derived } from "./derived.ts";
import { isCurrent } from "./run-inputs.ts";
import { contentOf, pathOf, type TabState } from "./tab.ts";

/** Its range is in the file. It has a `diagram` if it belongs to the drawing. */
export type ListedProblem = Diagnostic & Partial<Problem>;

export interface Problems {
  /** Errors first. */
  all: readonly ListedProblem[];
  errors: number;
  inDrawing: readonly Problem[];
  /** For the editor, with the lines of the whole file, and of the text beside the canvas. */
  inFile: readonly Diagnostic[];
  inCode: readonly Diagnostic[];
}

function withLines<Found extends Diagnostic>(found: Found, lineOf: (line: number) => number | undefined): Found[] {
  const { start, end } = found.range;
  const [first, last] = [lineOf(start.line), lineOf(end.line)];
  if (first === undefined) return [];
  return [{ ...found, range: { start: { ...start, line: first }, end: { ...end, line: last ?? first } } }];
}

function withBlock(content: Content, diagnostic: Diagnostic): ListedProblem {
  const { drawn } = content;
  const line = drawn && !drawn.draft ? codeLineOf(content, diagnostic.range.start.line) : undefined;
  const place = drawn && line ? generate(drawn.drawing).blockAt(line, diagnostic.runtime?.instance) : undefined;
  const diagram = drawn && place && diagramAt(drawn.drawing, place.path);
  return diagram ? { ...diagnostic, ...place, diagram: diagram.id } : diagnostic;
}

const NONE: readonly Diagnostic[] = [];

/** What was found in an earlier content counts only while an edit has not made it doubtful. */
function current(state: TabState, found?: { content: Content; diagnostics: readonly Diagnostic[] }) {
  return found?.diagnostics.length && runsAlike(found.content, contentOf(state)) ? found.diagnostics : NONE;
}

const ofRun = (state: TabState) => (state.run && isCurrent(state, state.run) ? current(state, state.run) : NONE);

function gather(state: TabState): Problems {
  const content = contentOf(state);
  const file = pathOf(state);
  const { drawn } = content;
  const generated = drawn && !drawn.draft ? generate(drawn.drawing).problems : [];
  // While the user types, the last check stays up until the next is in. A drawing with faults has told them better.
  const typing = !drawn || drawn.draft;
  const faulty = generated.some(({ severity }) => severity === "error");
  const checked = faulty ? [] : typing ? (state.inspection?.diagnostics ?? []) : current(state, state.inspection);

  const listed: ListedProblem[] = [
    ...generated.flatMap((problem) => withLines({ ...problem, file }, (line) => fileLineOf(content, line))),
    ...[...ofRun(state), ...current(state, state.refusal), ...checked].map((diagnostic) =>
      diagnostic.file === file ? withBlock(content, diagnostic) : diagnostic,
    ),
  ];
  // A run reports again what the check found, some of it as an error where the check only warned.
  const distinct = new Map<string, ListedProblem>();
  for (const problem of listed) {
    const { line, column } = problem.range.start;
    const key = [problem.file, line, column, problem.block, problem.message].join("\n");
    if (!distinct.has(key)) distinct.set(key, problem);
  }
  const all = [...distinct.values()].sort((a, b) => a.severity.localeCompare(b.severity));
  const inFile = all.filter((problem) => problem.file === file);
  return {
    all,
    errors: all.filter(({ severity }) => severity === "error").length,
    inDrawing: all.filter((problem): problem is Problem => problem.diagram !== undefined),
    inFile,
    inCode: drawn?.part ? inFile.flatMap((problem) => withLines(problem, (line) => codeLineOf(content, line))) : inFile,
  };
}

/** Typing alone gives no new list: the editor moves its marks along with the text until the next check is in. */
export const problemsOf = derived((state) => {
  const { drawn } = contentOf(state);
  const mapped = drawn && (drawn.draft ? "draft" : contentOf(state));
  return [state.id, pathOf(state), mapped, state.inspection, current(state, state.refusal), ofRun(state)];
}, gather);
