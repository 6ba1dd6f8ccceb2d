// Text to diagram.
import { analyse } from "../../language/checks/analyse.ts";
import { type Diagnostic, errorAt, hasErrors, placeInFile, warningAt } from "../../language/diagnostic.ts";
import { printDeclaration, printReference } from "../../language/print.ts";
import type { CheckedModel, Program } from "../../language/program.ts";
import { instancesOf } from "../../language/scope.ts";
import type { Source } from "../../language/source.ts";
import type { Name } from "../../language/syntax.ts";
import { componentNamed } from "../../language/traverse.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type Drawing, ROOT } from "../document.ts";
import { pruned } from "../edits/edits.ts";
import { openDrawing } from "../file/open.ts";
import { layOut, placeNew } from "../layout/layout.ts";
import { separate } from "../records.ts";
import { generate } from "../text/generate.ts";
import { commentsOf } from "./code-tokens.ts";
import { commentsIn, verbatim, wordsOf } from "./comments.ts";
import { modelText, withExternals } from "./declarations.ts";
import { ModelDrawer } from "./draw-model.ts";
import { EarlierDrawing } from "./earlier-drawing.ts";
import { modelPartsOf } from "./model-parts.ts";
import { inferParameterEdits, type ParameterEdits } from "./parameter-edits.ts";
import { rename } from "./rename.ts";

export interface DrawOptions {
  files?: FileReader;
  /** Which model, where the text has several. */
  model?: string;
  /** The drawing whose generated text was edited. Its unchanged blocks stay as they are. */
  previous?: Drawing;
}

/** The one asked for, else the last that no other uses. */
function chooseModel({ models }: Program, drawer: ModelDrawer, wanted?: string): CheckedModel | undefined {
  const all = [...models.values()].filter((model) => model.kind === "model");
  if (wanted !== undefined) return all.find(({ name }) => name.key === wanted.toLowerCase());
  return all.findLast((model) => !drawer.used.has(model)) ?? all.at(-1);
}

/** What stands in a section besides its models. */
const wrapperOf = ({ syntax }: Program): string =>
  syntax.items
    .map((item) => (item.kind === "model" ? "" : printDeclaration(item)))
    .join("\n")
    .toLowerCase();

const isComponent = (section: CheckedModel, name: Name): boolean =>
  !instancesOf(section).has(name.key) && componentNamed(section, name) !== undefined;

/** The text of the outermost models that the diagram has not taken in, each with the comments above it. */
function besideText(program: Program, drawer: ModelDrawer, drawn: CheckedModel): string {
  const others = [...program.models.values()].filter((model) => model !== drawn && !drawer.used.has(model));
  const functions =
    program.syntax.kind === "file" ? program.syntax.items.filter((item) => !item.kind.endsWith("model")) : [];
  const texts = [...withExternals(others)].filter((model) => model !== drawn).map(modelText);
  return [...functions.map((item) => verbatim(item, () => printDeclaration(item))), ...texts].join("\n\n");
}

/**
 * Draws a model, or a MODELS section, as blocks that generate the same statements. A text that carries a drawing gives
 * that drawing, with any edits of the text taken in.
 */
export async function draw(
  source: Source,
  options: DrawOptions = {},
): Promise<{ drawing?: Drawing; diagnostics: Diagnostic[] } & Pick<ParameterEdits, "completed">> {
  const opened = options.previous ? undefined : openDrawing(source.text);
  if (opened?.status === "drawing") return { drawing: opened.drawing, diagnostics: [] };
  const { text } = separate(source.text);
  const given = opened?.status === "edited" ? opened.drawing : options.previous;
  const renamed = given && rename(given, text);
  const inferred: ParameterEdits | undefined = renamed
    ? { drawing: renamed, exact: true }
    : given && inferParameterEdits(given, text);
  const previous = inferred?.drawing;
  const keepsComments = (drawing?: Drawing) => drawing && commentsOf(generate(drawing).text) === commentsOf(text);
  if (inferred?.exact && (keepsComments(given) || keepsComments(previous)))
    return { drawing: previous, diagnostics: [] };

  const { program, diagnostics: found } = analyse({ ...source, text }, options.files);
  if (hasErrors(found)) return { diagnostics: found };
  const place = placeInFile(source.path);
  const refuse = (code: string, message: string, hint?: string) => ({
    diagnostics: [errorAt(place, code, message, hint)],
  });
  const old = previous && analyse({ path: "", text: generate(previous).text }, options.files).program;
  const oldModel = previous && old?.models.get(generate(previous).model.toLowerCase());
  const drawer = new ModelDrawer(program, previous);

  // In a section that was generated, and whose joints to the case are unchanged, the model is what gets drawn.
  const sameWrapper = previous?.form === "section" && old && wrapperOf(old) === wrapperOf(program);
  const section =
    program.syntax.kind === "section" && !sameWrapper && options.model === undefined ? program.syntax : undefined;
  const wanted = options.model ?? (oldModel && program.models.has(oldModel.name.key) ? oldModel.name.key : undefined);
  const model = section ? program.section?.model : chooseModel(program, drawer, wanted);
  if (!model) {
    const names = [...program.models.values()].map(({ name }) => name.text).join(", ");
    return refuse(
      "no-model",
      `There is no model ${options.model ? `"${options.model}" ` : ""}to draw.`,
      names && `The text has: ${names}.`,
    );
  }
  const modelParts = modelPartsOf(model, section);
  const end = { source: model.span.source, start: model.span.end, end: Infinity };
  if (!program.section)
    modelParts.loose = modelParts.loose.concat(wordsOf(commentsIn(end).filter(({ before }) => before === Infinity)));
  const earlier =
    previous && oldModel?.kind === "model" && !section ? new EarlierDrawing(previous, [], oldModel) : undefined;
  const sameName = earlier && oldModel?.name.key === model.name.key;
  const name = section ? "main" : sameName ? earlier.diagram.name : model.name.text;
  const root =
    drawer.draw(modelParts, ROOT, name, earlier)?.diagram ?? (section ? undefined : drawer.whole(modelParts, name));
  if (!root) {
    return refuse(
      "section-not-drawn",
      "This section cannot be shown as a diagram.",
      "Each of its outputs must be assigned by a USE. Its models can be drawn one by one.",
    );
  }

  const { beside: _, ...carried } = previous ?? { run: {} };
  const beside = besideText(program, drawer, model);
  const records = program.section?.records.map(({ path, label }) => ({
    path: path.map(printReference).join("."),
    label: label.text,
    ...(path.length > 1 && isComponent(model, path[0].name) && { component: true as const }),
  }));
  let drawing = pruned({
    ...carried,
    diagrams: [root, ...drawer.diagrams],
    form: section || sameWrapper ? "section" : "model",
    ...(beside && { beside }),
    ...(section && { records }),
    ...(section?.standAlone && { standAlone: true }),
  });
  for (const { id } of drawing.diagrams) {
    const unplaced = drawer.unplaced.get(id);
    if (unplaced) drawing = unplaced === "all" ? await layOut(drawing, id) : placeNew(drawing, id, unplaced);
  }
  const storage = section && /^\s*STORAGE\b/im.test(text);
  const message = "The diagram leaves out the section's STORAGE sizes, which only ATP uses.";
  const diagnostics = storage ? [warningAt(place, "storage-dropped", message)] : [];
  return { drawing, diagnostics, ...(inferred?.completed && { completed: inferred.completed }) };
}
