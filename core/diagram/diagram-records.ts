// Diagrams as records, and back. Saved files and the clipboard share this form.
import {
  type Block,
  type DataParameter,
  type Diagram,
  own,
  type Point,
  type PortAddress,
  portKey,
  type Wire,
  wireBetween,
} from "./document.ts";
import { DamagedDrawing, type DrawingRecord, type NamedValues, writeRecord } from "./records.ts";

function blockRecord(block: Block): string {
  const { id, kind, name, x, y, size, signals = {} } = block;
  // A name that begins with a colon belongs to the format; the others are the block's parameters.
  const named: NamedValues = [
    ...Object.entries(block.parameters),
    [":diagram", block.diagram],
    [":rotation", block.rotation],
    [":flipped", block.flipped ? 1 : undefined],
    [":size", size && `${size.width},${size.height}`],
    ...Object.keys(signals).map((port): NamedValues[number] => [`:signal:${port}`, own(signals, port)]),
    [":comment", block.comment],
  ];
  return writeRecord("block", [id, kind, name, `${x},${y}`], named);
}

export function diagramRecords({ id, name, description, declarations, when, data, blocks, wires }: Diagram): string[] {
  return [
    writeRecord(
      "diagram",
      [id, name],
      [
        ["description", description],
        ["declarations", declarations],
        ["when", when],
      ],
    ),
    ...data.map((item) =>
      writeRecord(
        "data",
        [item.name, item.value],
        [
          ["unit", item.unit],
          ["help", item.help],
        ],
      ),
    ),
    ...blocks.map(blockRecord),
    ...wires.map(({ from, to, points = [], delay }) =>
      writeRecord("wire", [portKey(from), portKey(to), ...points.map(({ x, y }) => `${x},${y}`)], [["delay", delay]]),
    ),
  ];
}

/** Further out, positions lose their precision on the screen. */
const FARTHEST = 1e7;

function point(text: string | undefined, line: number): Point {
  const [x, y, more] = (text ?? "").split(",").map((part) => (part ? Number(part) : Number.NaN));
  if (Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST && more === undefined) return { x, y };
  throw new DamagedDrawing(line, `"${text ?? ""}" is not a position.`);
}

function address(text: string | undefined, line: number): PortAddress {
  const [, block, port] = /^(\w+)\.(\w+)$/.exec(text ?? "") ?? [];
  if (!block) throw new DamagedDrawing(line, `"${text ?? ""}" is not a port.`);
  return { block, port };
}

/** The named fields that are there, under the keys that they have in the document. */
function present<Key extends string>(named: Map<string, string>, prefix: string, ...keys: Key[]) {
  return Object.fromEntries(
    keys.flatMap((key) => (named.has(prefix + key) ? [[key, named.get(prefix + key)]] : [])),
  ) as Partial<Record<Key, string>>;
}

function readBlock({ values: [id, kind, name, place], named, line }: DrawingRecord): Block {
  if (!/^b\d+$/.test(id ?? "")) throw new DamagedDrawing(line, `"${id ?? ""}" is not the id of a block.`);
  const rotation = ([90, 180, 270] as const).find((angle) => String(angle) === named.get(":rotation"));
  if (named.has(":rotation") && !rotation) throw new DamagedDrawing(line, "A rotation is 90, 180 or 270.");
  const size = named.has(":size") ? point(named.get(":size"), line) : undefined;
  const signals = [...named].flatMap(([key, value]) => (key.startsWith(":signal:") ? [[key.slice(8), value]] : []));
  return {
    id,
    kind,
    name,
    ...point(place, line),
    parameters: Object.fromEntries([...named].filter(([key]) => !key.startsWith(":"))),
    ...present(named, ":", "diagram", "comment"),
    ...(rotation && { rotation }),
    ...(named.has(":flipped") && { flipped: true }),
    ...(size && { size: { width: size.x, height: size.y } }),
    ...(signals.length > 0 && { signals: Object.fromEntries(signals) }),
  };
}

function readWire({ values: [from, to, ...corners], named, line }: DrawingRecord): Wire {
  const delay = (["preferred", "always"] as const).find((word) => word === named.get("delay"));
  if (named.has("delay") && !delay) throw new DamagedDrawing(line, "A delay is preferred or always.");
  return {
    ...wireBetween(address(from, line), address(to, line)),
    ...(corners.length > 0 && { points: corners.map((corner) => point(corner, line)) }),
    ...(delay && { delay }),
  };
}

/** Reads the records of diagrams, and passes over the others. */
export function readDiagrams(records: DrawingRecord[]): Diagram[] {
  const diagrams: (Diagram & { data: DataParameter[]; blocks: Block[]; wires: Wire[] })[] = [];
  const seen = new Set<string>();
  for (const record of records) {
    const { keyword, values, named, line } = record;
    if (!["diagram", "data", "block", "wire"].includes(keyword)) continue;
    if (values.length < 2) throw new DamagedDrawing(line, `The ${keyword} is cut short.`);
    const once = (key: string, what: string): void => {
      if (seen.has(key)) throw new DamagedDrawing(line, `${what} stands twice.`);
      seen.add(key);
    };
    if (keyword === "diagram") {
      once(values[0], `The diagram ${values[0]}`);
      diagrams.push({
        id: values[0],
        name: values[1],
        ...present(named, "", "description", "declarations", "when"),
        data: [],
        blocks: [],
        wires: [],
      });
      continue;
    }
    const diagram = diagrams.at(-1);
    if (!diagram) throw new DamagedDrawing(line, `The ${keyword} stands outside any diagram.`);
    if (keyword === "data")
      diagram.data.push({ name: values[0], value: values[1], ...present(named, "", "unit", "help") });
    else if (keyword === "block") {
      once(`${diagram.id} ${values[0]}`, `The block ${values[0]}`);
      diagram.blocks.push(readBlock(record));
    } else {
      const wire = readWire(record);
      once(`${diagram.id} ${wire.id}`, `The wire to ${wire.id}`);
      const lost = [wire.from, wire.to].find(({ block }) => !seen.has(`${diagram.id} ${block}`));
      if (lost) throw new DamagedDrawing(line, `The wire ends at the block ${lost.block}, which is missing.`);
      diagram.wires.push(wire);
    }
  }
  return diagrams;
}
