/**
 * The strongly connected components of a graph on 0 to count - 1, by Tarjan's method without recursion. Each comes
 * after those that it needs, and otherwise in the order of its nodes, so a valid order is kept as it is.
 */
export function strongComponents(count: number, needs: (node: number) => readonly number[]): number[][] {
  const found = new Int32Array(count);
  const lowest = new Int32Array(count);
  const placed = new Uint8Array(count);
  const waiting: number[] = [];
  const result: number[][] = [];
  const path: { node: number; edges: readonly number[]; next: number }[] = [];
  let visited = 0;
  const enter = (node: number): void => {
    found[node] = lowest[node] = ++visited;
    waiting.push(node);
    path.push({ node, edges: needs(node), next: 0 });
  };
  for (let start = 0; start < count; start++) {
    if (!found[start]) enter(start);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const { node } = top;
      if (top.next < top.edges.length) {
        const other = top.edges[top.next++];
        if (!found[other]) enter(other);
        else if (!placed[other]) lowest[node] = Math.min(lowest[node], found[other]);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) lowest[parent.node] = Math.min(lowest[parent.node], lowest[node]);
      if (lowest[node] !== found[node]) continue;
      const members = waiting.splice(waiting.lastIndexOf(node));
      for (const member of members) placed[member] = 1;
      result.push(members.sort((a, b) => a - b));
    }
  }
  return result;
}

/** Likewise for the nodes that can be reached from `roots`, whose order is that of the roots and then of their finding. */
export function strongComponentsFrom<Node>(roots: readonly Node[], needs: (node: Node) => readonly Node[]): Node[][] {
  const nodes = [...roots];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const numberOf = (node: Node): number => {
    if (!numbers.has(node)) numbers.set(node, nodes.push(node) - 1);
    return numbers.get(node) as number;
  };
  const edges: number[][] = [];
  for (const node of nodes) edges.push(needs(node).map(numberOf));
  return strongComponents(nodes.length, (number) => edges[number]).map((members) => members.map((at) => nodes[at]));
}
