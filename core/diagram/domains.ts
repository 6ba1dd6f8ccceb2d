// What ports and wires carry, and which ports a wire may join. A wire has the domain of its ports, so none is saved.
import type { Domain } from "../blocks/block-types.ts";
import { byId, type Diagram, type Drawing, type PortAddress, type Wire } from "./document.ts";
import { resolveBlock } from "./resolve-block.ts";

/** Undefined if there is no such port. */
export function portDomain(drawing: Drawing, diagram: Diagram, address: PortAddress): Domain | undefined {
  const block = byId(diagram.blocks, address.block);
  if (!block) return undefined;
  const { inputs, outputs, electrical } = resolveBlock(drawing, block);
  const [input, output] = [inputs, outputs].map((ports) => ports.find(({ id }) => id === address.port));
  const signal = input ?? output;
  if (signal) return { kind: "signal", direction: input ? "input" : "output", width: signal.width };
  const terminal = electrical.find(({ id }) => id === address.port);
  return terminal && { kind: "electrical", phases: terminal.phases };
}

/** Undefined if it lacks a port, or joins two that no wire may. */
export function wireDomain(drawing: Drawing, diagram: Diagram, { from, to }: Wire): Domain | undefined {
  if (!portDomain(drawing, diagram, to) || whyNotJoined(drawing, diagram, from, to)) return undefined;
  return portDomain(drawing, diagram, from);
}

function describe(domain: Domain): string {
  if (domain.kind === "signal") return `a signal ${domain.direction}`;
  return `a ${domain.phases === 3 ? "three" : "single"}-phase terminal`;
}

function mismatch(first: Domain, second: Domain): string | undefined {
  if (first.kind === "signal" && second.kind === "signal")
    return first.direction === second.direction ? "A signal runs from an output to an input." : undefined;
  if (first.kind === "electrical" && second.kind === "electrical")
    return first.phases === second.phases ? undefined : "The terminals of a net have the same number of phases.";
  return "A wire carries either a signal or a current.";
}

/** Why no wire may join two ports that are there. Widths are not compared, as they depend on the whole diagram. */
export function whyNotJoined(drawing: Drawing, diagram: Diagram, a: PortAddress, b: PortAddress): string | undefined {
  const [first, second] = [a, b].map((address) => portDomain(drawing, diagram, address));
  const reason = first && second && mismatch(first, second);
  if (!reason) return undefined;
  const [one, other] = [a, b].map(({ block, port }) => `${byId(diagram.blocks, block)?.name}.${port}`);
  return `${one} is ${describe(first)} and ${other} is ${describe(second)}, so they cannot be joined. ${reason}`;
}
