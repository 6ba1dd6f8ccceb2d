// What blocks take from their diagram's declarations, which a submodel cannot see.
import { replaceNames } from "../../blocks/expression-text.ts";
import { statementsIn } from "../../blocks/parse-cache.ts";
import { targetsOf, walkStatements } from "../../language/walk.ts";
import { type Block, byId, type Diagram, type Drawing, own } from "../document.ts";
import { resolveBlock } from "../resolve-block.ts";
import { declaredIn } from "../text/declared.ts";
import { EXPRESSION_TYPES } from "./clipboard.ts";

export interface DeclaredUses {
  /** Single values that are settled once INIT has run, so they can be handed down as DATA. */
  constants: string[];
  /** A use that cannot be handed down. */
  tie?: { block: string; name: string };
}

const lower = (name: string): string => name.toLowerCase();

/** The names in a block's text that no port of it stands for, as they are spelt. */
function unwiredNames(drawing: Drawing, block: Block): string[] {
  const { parameters, values, definition, inputs, outputs } = resolveBlock(drawing, block);
  const isCode = block.kind === "statements";
  const labels = isCode ? [...inputs, ...outputs].map(({ label = "" }) => lower(label)) : undefined;
  const ports = new Set(labels ?? definition.formulaNames?.(values));
  const names: string[] = [];
  for (const { name, type, inherited } of parameters) {
    const isText = EXPRESSION_TYPES.has(type) || (isCode && type === "code");
    if (isText && (!inherited || Object.hasOwn(block.parameters, name))) {
      replaceNames(values[name], (found) => void names.push(found));
    }
  }
  return names.filter((name) => !ports.has(lower(name)));
}

function signalOf(drawing: Drawing, block: Block, port: string): string {
  const output = resolveBlock(drawing, block).outputs.find(({ id }) => id === port);
  return own(block.signals, port) ?? output?.signal ?? block.name;
}

function assignedBy(drawing: Drawing, block: Block): string[] {
  const { outputs, values } = resolveBlock(drawing, block);
  const names = outputs.map(({ id }) => signalOf(drawing, block, id));
  if (block.kind !== "statements") return names;
  walkStatements(statementsIn(values.text).statements, (statement) => {
    for (const target of targetsOf(statement)) names.push(target.name.text);
  });
  return names;
}

export function declaredUses(drawing: Drawing, diagram: Diagram, blocks: readonly Block[]): DeclaredUses {
  const declared = declaredIn(diagram.declarations ?? "");
  if (declared.lines.length === 0) return { constants: [] };
  const inside = new Set(blocks.map(({ id }) => id));
  const varying = new Set(diagram.blocks.flatMap((block) => assignedBy(drawing, block)).map(lower));
  const outside = diagram.blocks.filter(({ id }) => !inside.has(id));
  const readOutside = new Set([
    ...declared.outputs,
    ...outside.flatMap((block) => unwiredNames(drawing, block)).map(lower),
  ]);
  const isConstant = (key: string): boolean =>
    declared.constants.has(key) ||
    (declared.variables.get(key) === 1 && declared.started.has(key) && !varying.has(key));
  const hasStart = (name: string): boolean => declared.started.has(lower(name)) || declared.integrated.has(lower(name));

  const constants = new Map<string, string>();
  for (const block of blocks) {
    const used = unwiredNames(drawing, block).filter(
      (name) => declared.names.has(lower(name)) || declared.models.has(lower(name)),
    );
    const name =
      used.find((each) => !isConstant(lower(each))) ??
      assignedBy(drawing, block).find((each) => hasStart(each) || readOutside.has(lower(each)));
    if (name) return { constants: [], tie: { block: block.name, name } };
    for (const each of used) constants.set(lower(each), each);
  }
  for (const { from, to } of diagram.wires) {
    const name = inside.has(to.block) && signalOf(drawing, byId(diagram.blocks, from.block) as Block, from.port);
    if (name && hasStart(name))
      return { constants: [], tie: { block: (byId(diagram.blocks, to.block) as Block).name, name } };
  }
  return { constants: [...constants.values()] };
}
