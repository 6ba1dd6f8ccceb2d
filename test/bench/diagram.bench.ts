// How the work on a diagram grows with its size. Times are medians of CPU time, so a busy machine disturbs them less.
import { type Block, type Drawing, emptyDrawing, ROOT, type Wire, wireBetween } from "../../core/diagram/document.ts";
import { draw } from "../../core/diagram/draw/draw.ts";
import { setParameter } from "../../core/diagram/edits/edits.ts";
import { openDrawing } from "../../core/diagram/file/open.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { generate } from "../../core/diagram/text/generate.ts";

/** Loops of five blocks, each fed by the one before. With `relay`, each needs a delay. */
function loops(blocks: number, third: string): Drawing {
  const kinds = ["sum", "pi", third, "lag", "probe"];
  const all: Block[] = [{ id: "b0", kind: "step", name: "ref", x: 0, y: 0, parameters: {} }];
  const wires: Wire[] = [];
  const join = (from: number, to: number, port = "u") =>
    wires.push(wireBetween({ block: `b${from}`, port: "y" }, { block: `b${to}`, port }));
  for (let first = 1; first < blocks; first += 5) {
    for (const [k, kind] of kinds.entries())
      all.push({ id: `b${first + k}`, kind, name: `${kind}${first}`, x: 120 * k, y: 20 * first, parameters: {} });
    for (const k of [0, 1, 2, 3]) join(first + k, first + k + 1);
    join(Math.max(0, first - 2), first, "u1");
    join(first + 3, first, "u2");
  }
  return { ...emptyDrawing(), diagrams: [{ id: ROOT, name: "loops", data: [], blocks: all, wires }] };
}

async function milliseconds(times: number, work: (round: number) => unknown): Promise<number> {
  const all: number[] = [];
  for (let round = 0; round < times; round++) {
    const start = process.cpuUsage();
    await work(round);
    const { user, system } = process.cpuUsage(start);
    all.push((user + system) / 1000);
  }
  return Math.round(all.sort((a, b) => a - b)[times >> 1]);
}

// The first rounds would measure the JavaScript compiler.
for (let round = 0; round < 20; round++) generate(loops(500, "quantiser"));

const rows = [];
for (const blocks of [500, 1000, 10_000]) {
  const [solved, delayed] = [loops(blocks, "limiter"), loops(blocks, "quantiser")];
  const edited = (drawing: Drawing, round: number) => setParameter(drawing, ROOT, "b2", "kp", String(round + 2));
  const times = blocks > 1000 ? 3 : 21;
  const saved = saveDrawing(solved);
  if (generate(solved).problems.length + generate(delayed).problems.length > 0)
    throw new Error("The diagram has problems.");
  rows.push({
    blocks,
    "edit to text, ms": await milliseconds(times, (round) => generate(edited(solved, round))),
    "with delays, ms": await milliseconds(times, (round) => generate(edited(delayed, round))),
    "save, ms": await milliseconds(times, () => saveDrawing(solved)),
    "open, ms": await milliseconds(times, () => openDrawing(saved)),
    "text to diagram, ms": await milliseconds(1, () => draw({ path: "loops.mod", text: generate(solved).text })),
  });
}
console.table(rows);
