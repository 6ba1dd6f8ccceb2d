import type { Problem } from "../../../core/diagram/generated.ts";

/** The problems of each block of one diagram. A submodel block has those inside it as well. */
export function problemsByBlock(problems: readonly Problem[], diagram: string, path: readonly string[]) {
  const byBlock = new Map<string, Problem[]>();
  for (const problem of problems) {
    const inside = problem.path.length > path.length && path.every((id, depth) => problem.path[depth] === id);
    const block = problem.diagram === diagram ? problem.block : inside ? problem.path[path.length] : undefined;
    if (block === undefined) continue;
    const list = byBlock.get(block) ?? [];
    list.push(problem.diagram === diagram ? problem : { ...problem, port: undefined, parameter: undefined });
    byBlock.set(block, list);
  }
  return byBlock;
}

export function wordsOf({ message, hint }: Problem): string {
  return hint ? `${message} ${hint}` : message;
}
