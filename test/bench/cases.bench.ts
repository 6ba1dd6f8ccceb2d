// How reading a deck grows with its size, and what a step of TACS and of the coupling costs.
import { checkCase } from "../../core/atp/case/check-case.ts";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { prepareCase } from "../../core/run/case/prepare-case.ts";
import { NO_FILES } from "../../core/text/file-reader.ts";

const HEAD = ["BEGIN NEW DATA CASE", "   1.E-5     10.", "       1       1"];
const BLANKS = ["TACS", "BRANCH", "SWITCH", "SOURCE", "OUTPUT", "PLOT"].map((name) => `BLANK ${name}`);
const name = (letter, k) => `${letter}${k.toString(36).toUpperCase()}`.padEnd(6);
const repeat = (count, make) => Array.from({ length: count }, (_, k) => make(k));

const ladder = (count) => repeat(count, (k) => `  ${name("N", k)}${name("N", k + 1)}            RES___`);

/** An error, a limited PI controller and a lag, on the voltage of the node that the first of them drives. */
const loop = (k) => [
  `88${name("E", k)}  =SIN(OMEGAR*TIMEX) - N0 - ${name("Y", k)}`,
  [` 1${name("U", k)}  +${name("E", k)}${"-2.".padStart(45)}    2.`, "       20.        .5", "                  1."],
  [` 1${name("Y", k)}  +${name("U", k)}`, "        1.", "        1.       .01"],
];

function deck(branches, loops) {
  const parameters = ["$PARAMETER", "RES___ = 2.", "BLANK"];
  const tacs = ["/TACS", "TACS HYBRID", "90N0", "88SRC     =Y0", repeat(loops, loop)];
  const network = [
    "/BRANCH",
    ladder(branches),
    "  SRC   N0                    1.",
    "  N0                          1.",
    "/SOURCE",
    "60SRC",
  ];
  return [HEAD, parameters, tacs, network, BLANKS].flat(4).join("\n");
}

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

console.log("check of a deck");
console.table(
  [1e3, 1e4, 1e5].map((count) => {
    const text = deck(count, count / 10);
    const seconds = cpuSeconds(() => checkCase("a.atp", text, NO_FILES));
    const cards = text.split("\n").length;
    return { cards, seconds: +seconds.toFixed(2), "µs a card": +((seconds / cards) * 1e6).toFixed(1) };
  }),
);

console.log("steps of TACS loops around a small network");
console.table(
  [1, 10, 100, 1000].map((loops) => {
    const prepared = {};
    const preparing = cpuSeconds(() => {
      Object.assign(prepared, prepareCase({ path: "a.atp", text: deck(1, loops) }, { files: NO_FILES }));
    });
    const { stepper, diagnostics } = prepared;
    if (!stepper) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
    const steps = Math.max(2e4, 4e6 / loops);
    let n = 0;
    const advance = (count) => {
      for (const end = n + count; n < end; n++) stepper.step(n);
    };
    advance(steps);
    const seconds = cpuSeconds(() => advance(steps));
    // Too few steps to fill the young generation, so whatever they allocate is still there.
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    advance(5e4);
    const bytes = (process.memoryUsage().heapUsed - before) / 5e4;
    return {
      loops,
      "seconds to prepare": +preparing.toFixed(2),
      "ns a step": Math.round((seconds / steps) * 1e9),
      "bytes a step": Math.round(bytes),
    };
  }),
);
