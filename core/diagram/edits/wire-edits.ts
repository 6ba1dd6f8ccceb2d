// Edits of wires and signals.

import {
  byId,
  type Drawing,
  diagramOf,
  own,
  type Point,
  type PortAddress,
  portKey,
  type Wire,
  wireBetween,
} from "../document.ts";
import { wireDomain } from "../domains.ts";
import { blockGeometry, portPosition } from "../geometry.ts";
import { resolveBlock } from "../resolve-block.ts";
import { addBlock, changeBlocks, changeDiagram, nameGenerator, placeBlocks, withoutEmpty } from "./edits.ts";

/**
 * A net is a tree of wires, in which each terminal but the root is the `to` of one. These are the wires from a terminal
 * up to the root.
 */
function wiresToRoot(wires: readonly Wire[], terminal: PortAddress): Wire[] {
  const path = new Set<Wire>();
  for (let wire = byId(wires, portKey(terminal)); wire && !path.has(wire); wire = byId(wires, portKey(wire.from)))
    path.add(wire);
  return [...path];
}

/** Hangs the net of the wire's end from its start. A wire within one net would add nothing. */
function withNetsJoined(wires: readonly Wire[], added: Wire): readonly Wire[] {
  const [above, below] = [wiresToRoot(wires, added.from), wiresToRoot(wires, added.to)];
  if (portKey(above.at(-1)?.from ?? added.from) === portKey(below.at(-1)?.from ?? added.to)) return wires;
  const turned = ({ from, to, points }: Wire): Wire =>
    withoutEmpty({ ...wireBetween(to, from), points: points?.toReversed() }, "points");
  const path = new Set(below);
  return [...wires.map((wire) => (path.has(wire) ? turned(wire) : wire)), added];
}

/**
 * Joins an output and an input, given in either order, in place of the input's old wire; or the nets of two electrical
 * terminals. Other pairs do nothing, and `whyNotJoined` gives the reason.
 */
export function connect(drawing: Drawing, id: string, a: PortAddress, b: PortAddress, points?: readonly Point[]) {
  const diagram = diagramOf(drawing, id);
  const domain = wireDomain(drawing, diagram, wireBetween(a, b));
  if (!domain) return drawing;
  const isBackwards = domain.kind === "signal" && domain.direction === "input";
  const [from, to] = (isBackwards ? [b, a] : [a, b]).map(({ block, port }) => ({ block, port }));
  const wire = withoutEmpty({ ...wireBetween(from, to), points }, "points");
  const wires =
    domain.kind === "signal"
      ? [...diagram.wires.filter((other) => other.id !== wire.id), wire]
      : withNetsJoined(diagram.wires, wire);
  return wires === diagram.wires ? drawing : changeDiagram(drawing, id, (old) => ({ ...old, wires }));
}

function changeWire(drawing: Drawing, id: string, wireId: string, change: Partial<Wire>): Drawing {
  return changeDiagram(drawing, id, (diagram) => ({
    ...diagram,
    wires: diagram.wires.map((wire) =>
      wire.id === wireId ? withoutEmpty({ ...wire, ...change }, "points", "delay") : wire,
    ),
  }));
}

/** With no points, the wire is routed again. */
export function setWirePoints(drawing: Drawing, id: string, wire: string, points?: readonly Point[]): Drawing {
  return changeWire(drawing, id, wire, { points });
}

export function setWireDelay(drawing: Drawing, id: string, wire: string, delay: Wire["delay"]): Drawing {
  return changeWire(drawing, id, wire, { delay });
}

/** Moves a loop's delay to another wire of the loop. */
export function moveDelay(drawing: Drawing, id: string, from: string, to: string): Drawing {
  const delay = byId(diagramOf(drawing, id).wires, from)?.delay ?? "preferred";
  return setWireDelay(setWireDelay(drawing, id, from, undefined), id, to, delay);
}

/** Names the signal that leaves an output. An empty name leaves it to be named after its block. */
export function nameSignal(drawing: Drawing, id: string, output: PortAddress, name: string): Drawing {
  return changeBlocks(drawing, id, [output.block], (block) => {
    const signals = { ...block.signals, [output.port]: name.trim() };
    return { ...block, signals: withoutEmpty(signals, output.port) };
  });
}

/** Whether a block can be dropped into a wire: it has a free input and an output, and is not on that wire. */
export function canInsert(drawing: Drawing, id: string, blockId: string, wireId: string): boolean {
  return insertionPorts(drawing, id, blockId, wireId) !== undefined;
}

function insertionPorts(drawing: Drawing, id: string, blockId: string, wireId: string) {
  const diagram = diagramOf(drawing, id);
  const [block, wire] = [byId(diagram.blocks, blockId), byId(diagram.wires, wireId)];
  if (!block || !wire || wire.from.block === blockId || wire.to.block === blockId) return undefined;
  const { inputs, outputs } = resolveBlock(drawing, block);
  const free = inputs.filter((port) => !byId(diagram.wires, portKey({ block: blockId, port: port.id })));
  const input = free.find((port) => port.id === "u") ?? free[0];
  if (!input || outputs.length === 0) return undefined;
  return { wire, input: { block: blockId, port: input.id }, output: { block: blockId, port: outputs[0].id } };
}

/** Leads a wire through a block that is already in the diagram. */
export function insertOnWire(drawing: Drawing, id: string, block: string, wireId: string): Drawing {
  const ports = insertionPorts(drawing, id, block, wireId);
  if (!ports) return drawing;
  const { wire, input, output } = ports;
  const joined = connect(connect(drawing, id, wire.from, input), id, output, wire.to);
  return wire.delay ? setWireDelay(joined, id, portKey(input), wire.delay) : joined;
}

/** Adds a block with its one port facing `address`, a short way off. */
function addBeside(drawing: Drawing, id: string, kind: string, tag: string, address: PortAddress, drop: number) {
  const neighbour = byId(diagramOf(drawing, id).blocks, address.block);
  const port = neighbour && portPosition(drawing, neighbour, address.port);
  const flipped = port?.side === (kind === "goto" ? "left" : "right");
  const added = addBlock(drawing, id, kind, { x: 0, y: 0 }, { parameters: { tag }, ...(flipped && { flipped }) });
  const block = byId(diagramOf(added.drawing, id).blocks, added.block);
  if (!port || !block) return added;
  const [own] = blockGeometry(added.drawing, block).ports;
  const x = port.x + (own.side === "left" ? 30 : -30) - own.x;
  const y = port.y + { top: -30, bottom: 30, left: drop, right: drop }[port.side] - own.y;
  const placed = placeBlocks(added.drawing, id, new Map([[block.id, { x, y }]]));
  return { drawing: connect(placed, id, address, { block: block.id, port: own.id }), block: block.id };
}

/** Replaces a wire by a goto tag at its source, unless that has one, and a from tag at its end. */
export function wireToTags(drawing: Drawing, id: string, wireId: string): Drawing {
  const diagram = diagramOf(drawing, id);
  const wire = byId(diagram.wires, wireId);
  const source = wire && byId(diagram.blocks, wire.from.block);
  if (!wire || !source) return drawing;
  const tagOf = (block: typeof source): string => resolveBlock(drawing, block).values.tag;
  const branches = diagram.wires.filter((other) => other !== wire && portKey(other.from) === portKey(wire.from));
  const existing = branches.map(({ to }) => byId(diagram.blocks, to.block)).find((block) => block?.kind === "goto");
  const taken = diagram.blocks.filter((block) => block.kind === "goto").map(tagOf);
  const wanted = own(source.signals, wire.from.port) ?? source.name;
  const clashes = taken.some((tag) => tag.toLowerCase() === wanted.toLowerCase());
  const tag = existing ? tagOf(existing) : clashes ? nameGenerator(taken)(wanted) : wanted;
  const sent = existing ? drawing : addBeside(drawing, id, "goto", tag, wire.from, branches.length ? -40 : 0).drawing;
  return setWireDelay(addBeside(sent, id, "from", tag, wire.to, 0).drawing, id, wire.id, wire.delay);
}
