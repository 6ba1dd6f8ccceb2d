import { replaceNames } from "../../blocks/expression-text.ts";
import { type Block, type DataParameter, type Drawing, diagramOf, ROOT } from "../document.ts";
import { resolveBlock } from "../resolve-block.ts";
import { EXPRESSION_TYPES } from "./clipboard.ts";
import { setDiagram, withoutEmpty } from "./edits.ts";

/** Changes or removes one DATA. A new name is carried into the expressions, instances and run settings that use the old one. */
export function withData(drawing: Drawing, id: string, index: number, item: DataParameter | undefined): Drawing {
  const { data } = diagramOf(drawing, id);
  if (!item) return setDiagram(drawing, id, { data: data.toSpliced(index, 1) });
  if (!item.name) return drawing;
  const old = data[index].name;
  const changed = data.with(index, withoutEmpty(item, "unit", "help"));
  const isNamed = (name: string) => (text: string) => text.toLowerCase() === name.toLowerCase();
  // A clash or a malformed name is reported by generation; carrying it into the blocks could not be taken back.
  const clashes = data.some((other, at) => at !== index && [old, item.name].some(isNamed(other.name)));
  if (old === item.name || clashes || !/^[a-z]\w*$/i.test(item.name)) return setDiagram(drawing, id, { data: changed });

  const renamed = (text: string): string => replaceNames(text, (name) => (isNamed(old)(name) ? item.name : undefined));
  const withParameters = (block: Block, change: (entry: [string, string]) => [string, string]): Block => {
    const entries = Object.entries(block.parameters);
    const after = entries.map(change);
    return JSON.stringify(after) === JSON.stringify(entries)
      ? block
      : { ...block, parameters: Object.fromEntries(after) };
  };
  const inside = (block: Block): Block => {
    const { parameters } = resolveBlock(drawing, block);
    const isExpression = (key: string) =>
      parameters.some(
        ({ name, type }) =>
          name === key && (EXPRESSION_TYPES.has(type) || (block.kind === "statements" && type === "code")),
      );
    return withParameters(block, ([key, value]) => [key, isExpression(key) ? renamed(value) : value]);
  };
  const outside = (block: Block): Block =>
    block.diagram === id ? withParameters(block, ([key, value]) => [key === old ? item.name : key, value]) : block;

  const diagrams = drawing.diagrams.map((diagram) => {
    if (diagram.id !== id) return { ...diagram, blocks: diagram.blocks.map(outside) };
    const defaults = changed.map((each) => ({ ...each, value: renamed(each.value) }));
    const declarations = diagram.declarations && { declarations: renamed(diagram.declarations) };
    const when = diagram.when && { when: renamed(diagram.when) };
    return { ...diagram, ...declarations, ...when, data: defaults, blocks: diagram.blocks.map(inside) };
  });
  if (id !== ROOT || !drawing.run.data) return { ...drawing, diagrams };
  // A key of the run's values is the name, or one of its elements.
  const values = Object.entries(drawing.run.data).map(([key, value]) => [key.replace(/^\w+(?=\[|$)/, renamed), value]);
  return { ...drawing, diagrams, run: { ...drawing.run, data: Object.fromEntries(values) } };
}
