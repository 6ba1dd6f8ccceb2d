// Text to diagram, for texts of several shapes. At ten times the size it should take at most about twelve times as long.
import { draw } from "../../core/diagram/draw/draw.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { SHAPES } from "./drawing/shapes.ts";
import { cpuTime, heldMemory } from "./support/cpu-time.ts";
import { figure, printTable } from "./support/measure.ts";

let seed = 0;

async function measure(write, count) {
  // The parser keeps what it has read, so each text differs from those before.
  const source = { path: `drawn${++seed}.mod`, text: write(count, seed) };
  const before = heldMemory();
  const [time, drawing] = await cpuTime(async () => {
    const { drawing, diagnostics } = await draw(source);
    if (!drawing) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
    saveDrawing(drawing);
    return drawing;
  });
  return { time, memory: heldMemory() - before, blocks: drawing.diagrams[0].blocks.length };
}

const sizes = (process.argv[3] ?? "30,300,3000").split(",").map(Number);
const rows = [];
for (const [name, write] of Object.entries(SHAPES).filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  await measure(write, 20);
  const row = [name];
  for (const count of sizes) {
    const { time, memory, blocks } = await measure(write, count);
    row.push(`${figure(time)} ms, ${figure(memory)} MB, ${blocks} blocks`);
  }
  rows.push(row);
}
printTable(["Statements", ...sizes.map(figure)], rows);
