// Draws models. Each diagram is generated again and compared with its model, and drawn more coarsely if they differ.
import { analyse } from "../../language/checks/analyse.ts";
import { hasErrors } from "../../language/diagnostic.ts";
import type { CheckedModel, Program } from "../../language/program.ts";
import { allModels } from "../../language/scope.ts";
import type { Statement } from "../../language/syntax.ts";
import { walkStatements } from "../../language/walk.ts";
import { type Diagram, type Drawing, ROOT } from "../document.ts";
import { definitionsUsedBy } from "../edits/clipboard.ts";
import { nameGenerator, withoutEmpty } from "../edits/edits.ts";
import { generate } from "../text/generate.ts";
import { Names } from "../text/names.ts";
import { execSignature } from "./canonical.ts";
import {
  type AnyModel,
  type DeclarationItem,
  Declarations,
  declarationKey,
  keysIn,
  withExternals,
  wordsAt,
} from "./declarations.ts";
import { DiagramBuilder } from "./diagram-builder.ts";
import type { EarlierDrawing } from "./earlier-drawing.ts";
import { asSubmodel, type DrawnSubmodel } from "./instances.ts";
import { mentionsOf } from "./mentions.ts";
import { guardedExec, type Item, type ModelParts, modelPartsOf } from "./model-parts.ts";
import { type RecognisedBlock, recognise, statementsText } from "./recognise.ts";

/** From the finest: earlier blocks kept; a block for each equation; each COMBINE whole; each USE as text too. */
const LEVELS = ["keep", "equations", "combines", "uses"] as const;
type Level = (typeof LEVELS)[number];

const MODELS = new Set(["model", "external-model", "foreign-model", "record"]);

function modelsUsedIn(model: CheckedModel, statements: readonly Statement[]): AnyModel[] {
  const used: AnyModel[] = [];
  walkStatements([...statements, ...[...model.procedures.values()].flatMap(({ body }) => body)], (statement) => {
    const callee = statement.kind === "use" && model.models.get(statement.model.key);
    if (callee) used.push(callee);
  });
  return used;
}

/** Runs of statements such that each variable is assigned in one run only. */
function runsOf(modelParts: ModelParts, items: Item[]): Item[][] {
  const writes = items.map(({ statement }) => mentionsOf(modelParts.model, [statement]).writes);
  const last = new Map(writes.flatMap((keys, index) => Array.from(keys, (key) => [key, index] as const)));
  const runs: Item[][] = [];
  for (let start = 0; start < items.length; ) {
    let end = start;
    for (let at = start; at <= end; at++) for (const key of writes[at]) end = Math.max(end, last.get(key) ?? at);
    runs.push(items.slice(start, end + 1));
    start = end + 1;
  }
  return runs;
}

export class ModelDrawer {
  /** The definitions of submodels: those of the earlier drawing, and those drawn so far. */
  readonly diagrams: Diagram[];
  /** By diagram: the blocks that need a place, or "all". */
  readonly unplaced = new Map<string, Set<string> | "all">();
  /** The models that some USE names. */
  readonly used: Set<AnyModel>;
  private readonly drawn = new Map<CheckedModel, DrawnSubmodel | undefined>();
  private readonly nextId: (stem: string) => string;

  constructor(program: Program, previous?: Drawing) {
    this.diagrams = previous?.diagrams.slice(1) ?? [];
    this.nextId = nameGenerator(this.diagrams.map(({ id }) => id));
    this.used = new Set(allModels(program).flatMap((model) => modelsUsedIn(model, model.exec)));
  }

  private submodel(model: CheckedModel, earlier?: EarlierDrawing): DrawnSubmodel | undefined {
    if (!this.drawn.has(model)) {
      const drawn = this.draw(modelPartsOf(model), this.nextId("d"), model.name.text, earlier?.inner(model.name.key));
      this.drawn.set(model, drawn);
      if (drawn) this.diagrams.push(drawn.diagram);
    }
    return this.drawn.get(model);
  }

  draw(modelParts: ModelParts, id: string, name: string, earlier?: EarlierDrawing): DrawnSubmodel | undefined {
    for (const level of LEVELS.slice(earlier ? 0 : 1)) {
      const drawn = this.attempt({ ...modelParts, wired: new Map(modelParts.wired) }, { id, name }, level, earlier);
      if (drawn) return drawn;
    }
    return undefined;
  }

  /** All of EXEC in one block, and all else as declarations. This cannot differ from the model. */
  whole(modelParts: ModelParts, name: string): Diagram {
    const items = modelParts.items(false);
    const [comment, description] = [items[0]?.above ?? [], [...modelParts.header, ...modelParts.loose]].map((words) =>
      words.join("\n").trim(),
    );
    const parameters = { text: statementsText(items), inputs: "", outputs: "" };
    const declarations = new Declarations(modelParts).text(
      modelParts.declarations.filter(({ kind }) => !MODELS.has(kind)),
      withExternals(modelParts.model.models.values()),
    );
    const blocks = items.length
      ? [withoutEmpty({ id: "b1", kind: "statements", name: "code1", x: 40, y: 40, parameters, comment }, "comment")]
      : [];
    return withoutEmpty(
      { id: ROOT, name, description, data: [], blocks, wires: [], declarations, when: modelParts.when },
      "when",
      "description",
      "declarations",
    );
  }

  private attempt(
    modelParts: ModelParts,
    { id, name }: Pick<Diagram, "id" | "name">,
    level: Level,
    earlier?: EarlierDrawing,
  ): DrawnSubmodel | undefined {
    const { model, wired } = modelParts;
    const declarations = new Declarations(modelParts);
    const builder = new DiagramBuilder(modelParts, earlier);
    // Inputs sized by DATA mark a type-94 component, whose declarations ATP knows by their order.
    if (builder.addInputs(declarations)) declarations.takeData();
    else declarations.keepOrder = true;
    for (const [key, { kind }] of model.elements) if (kind === "input" && !builder.inputs.has(key)) wired.delete(key);

    const written = modelParts.items(level === "keep" || level === "equations");
    const outputs = new Set(model.outputs.map((output) => output.name.key));
    const kept =
      level === "keep" && earlier
        ? earlier.match(modelParts, written, (block) => {
            const copied = earlier.variableAt({ block: block.id, port: "u" })?.toLowerCase();
            return copied === undefined || block.kind === "probe" || outputs.has(copied);
          })
        : new Map<never, Item[]>();
    const claimed = new Set([...kept.values()].flat());
    const instances = new Map<Item, RecognisedBlock>();
    const caller = {
      model,
      wired,
      constants: declarations.constants,
      names: new Names([...model.elements.keys(), ...model.functions.keys()]),
    };
    const items = written.flatMap((item) => {
      const use = item.statement;
      if (use.kind !== "use" || claimed.has(item) || level === "uses") return item;
      const callee = model.models.get(use.model.key);
      const plain = !use.index && !use.iterate && use.histories.length + use.directives.length === 0;
      const drawn = plain && callee?.kind === "model" && this.submodel(callee, earlier);
      const made = drawn && asSubmodel(item, use, callee, drawn, caller);
      if (made) instances.set(made.instance, made.block);
      return made ? made.items : item;
    });

    const places = new Map(items.map((item, index) => [item, index]));
    for (const [block, own] of kept) builder.keep(block, own, places.get(own[0]) as number);
    const asText: Statement[] = [];
    const setting = {
      wired,
      constants: declarations.constants,
      unwired: declarations.unwired(),
      takeHistory: declarations.takeHistory,
    };
    const runs = runsOf(
      modelParts,
      items.filter((item) => !claimed.has(item)),
    );
    const statementsOf = (run: Item[]): Statement[] => run.map(({ statement }) => statement);
    const shared = new Set(outputs);
    for (const run of [...runs, ...kept.values()]) {
      const { reads, hidden, writes } = mentionsOf(model, statementsOf(run));
      for (const key of [...reads, ...hidden]) if (!writes.has(key)) shared.add(key);
    }
    // What an earlier wire carried may still be watched by a probe.
    for (const { from } of earlier?.diagram.wires ?? []) shared.add(earlier?.variableAt(from)?.toLowerCase() ?? "");
    for (const run of runs) {
      const statements = statementsOf(run);
      const block =
        (run.length === 1 && instances.get(run[0])) || recognise(run, mentionsOf(model, statements), setting, shared);
      if (block.kind === "statements") for (const statement of statements) asText.push(statement);
      builder.add(block, run, places.get(run[0]) as number);
    }
    for (const [block, own] of kept)
      if (block.kind === "statements") for (const item of own) asText.push(item.statement);
    builder.addOutputs(declarations);
    const description = builder.addRest();
    const bare = withoutEmpty(
      { id, name, description, when: modelParts.when, data: declarations.data, ...builder.finish() },
      "description",
      "when",
    );

    const unused = modelParts.section ? [] : [...model.models.values()].filter((inner) => !this.used.has(inner));
    const models = withExternals([...modelsUsedIn(model, asText), ...unused]);
    const exec = [...new Set(items.map(({ whole }) => whole))];
    const diagram = this.completed(modelParts, bare, declarations, models, exec, earlier);
    if (diagram) this.unplaced.set(id, earlier ? builder.unplaced : "all");
    return diagram && { diagram, inputs: builder.inputs, outputs: builder.outputs };
  }

  private regenerated(diagram: Diagram): { model: CheckedModel; sound: boolean } | undefined {
    const diagrams = [{ ...diagram, id: ROOT }, ...definitionsUsedBy(this.diagrams.slice(), diagram.blocks)];
    const { text, problems, model: name } = generate({ diagrams, form: "model", run: {} });
    const { program, diagnostics } = analyse({ path: "", text });
    const model = program.models.get(name.toLowerCase());
    return model?.kind === "model" ? { model, sound: !hasErrors(problems) && !hasErrors(diagnostics) } : undefined;
  }

  /** Adds the declarations that the blocks do not bring. Gives nothing if the diagram then differs from the model. */
  private completed(
    modelParts: ModelParts,
    bare: Diagram,
    declarations: Declarations,
    models: Set<AnyModel>,
    exec: Statement[],
    earlier?: EarlierDrawing,
  ) {
    const own = keysIn(earlier?.diagram.declarations);
    const generated = new Set(
      earlier?.modelParts.declarations.flatMap((item) => (MODELS.has(item.kind) ? [] : declarationKey(item))),
    );
    const candidates = modelParts.declarations.filter(
      (item) => !MODELS.has(item.kind) && !declarations.taken.has(item),
    );
    if (modelParts.section && candidates.some(({ kind }) => kind !== "var")) return undefined;
    const isSpare = (item: DeclarationItem): boolean =>
      declarations.isImplied(item) ||
      (generated.has(declarationKey(item)) && !own.has(declarationKey(item)) && !wordsAt(modelParts, item));
    const spare = new Set(candidates.filter(isSpare));
    for (let pass = 0; pass < 2; pass++) {
      const text = declarations.text(
        candidates.filter((item) => !spare.has(item)),
        models,
      );
      const diagram = withoutEmpty({ ...bare, declarations: text }, "declarations");
      const result = this.regenerated(diagram);
      if (!result) return undefined;
      const present = new Set(
        result.model.syntax?.declarations.flatMap((item) =>
          MODELS.has(item.kind) || item.kind === "exec" ? [] : declarationKey(item),
        ),
      );
      const missing = [...spare].filter((item) => !present.has(declarationKey(item)));
      for (const item of missing) spare.delete(item);
      if (missing.length > 0) continue;
      const matters = (key: string): boolean => modelParts.wired.has(key) || modelParts.model.elements.has(key);
      const same =
        execSignature(result.model, guardedExec(result.model).body, matters) ===
        execSignature(modelParts.model, exec, matters);
      const declared = modelParts.section || [...declarations.taken].every((item) => present.has(declarationKey(item)));
      return result.sound && same && declared ? diagram : undefined;
    }
    return undefined;
  }
}
