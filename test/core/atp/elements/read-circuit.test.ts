import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCase } from "../../../../core/atp/case/read-case.ts";
import { readCircuit } from "../../../../core/atp/elements/read-circuit.ts";
import { NO_FILES } from "../../../../core/text/file-reader.ts";
import { branch, card, copy, curve, deck, nodes, rlc, row, source, steady, timed, valve } from "../../circuit/decks.ts";
import { attemptText } from "../../circuit/run-deck.ts";

const FIRST_BRANCH_LINE = 4;
const textOf = (parts) => deck({ dt: 1e-4, tmax: 1e-3, ...parts });
const read = (parts, onCard?) => readCircuit(readCase("test.atp", textOf(parts), NO_FILES).network, {}, onCard);

describe("a series branch", () => {
  it.each([
    ["narrow", [rlc("A", "B", 1.5, 2, 3)]],
    ["wide", ["$VINTAGE, 1", card([3, "A     B"], [27, 1.5, 16], [43, 2, 16], [59, 3, 16])]],
    ["free-format", ["0,A,B,,,1.5,2.,3.,,,,,,,"]],
    ["with implied decimals", [card([3, "A     B"], [27, "   150   200   300"])]],
    ["in ohms and microsiemens", ["$UNITS, 159.15494309, 159.15494309", rlc("A", "B", 1.5, 2, 3000)]],
    ["copied", [rlc("X", "Y", 1.5, 2, 3), copy(0, "A", "B", ["X", "Y"])]],
    ["copied by name", ["  BRANCH NAME:FIRST", rlc("X", "Y", 1.5, 2, 3), copy(0, "A", "B", ["FIRST"])]],
  ])("%s is read in SI units", (_, branches) => {
    expect(read({ branches }).circuit.branches.at(-1)).toMatchObject({
      conductor: { from: "A", to: "B" },
      resistance: 1.5,
      inductance: expect.closeTo(2e-3, 12),
      capacitance: expect.closeTo(3e-6, 15),
    });
  });
});

it("a fourth phase goes on over a continuation card", () => {
  const triples = (phase) => Array.from({ length: phase }, (_, k) => [10 * phase + k, 1, 0]).flat();
  const branches = [1, 2, 3, 4].map((phase) => branch(phase, `A${phase}`, "", triples(phase).slice(0, 9)));
  const { circuit, diagnostics } = read({ branches: [branches, branch("", "", "", triples(4).slice(9))] });
  expect(diagnostics).toEqual([]);
  expect(circuit.branches[0].resistance.map((entries) => entries[3])).toEqual([40, 41, 42, 43]);
  expect(circuit.outputs).toEqual([]);
});

it("a line is the same in each of its three forms", () => {
  const forms = [
    [1, 1e-2, " 0"],
    [316.23, 316228, " 1"],
    [316.23, 3.16e-4, " 2"],
  ];
  for (const [a, b, form] of forms) {
    const [mode] = read({ branches: [branch(-1, "A", "B", [0.1, a, b, 100]) + form] }).circuit.branches[0].modes;
    // Six columns hold three or four digits.
    expect([mode.impedance / 316.23, mode.delay / 3.1623e-4, mode.resistance / 10]).toEqual(
      Array(3).fill(expect.closeTo(1, 1.5)),
    );
  }
});

describe("a faulty or unsupported card is named once, by its line", () => {
  const saturation = [
    [1, 1],
    [5, 2],
  ];
  it.each([
    ["zero-impedance", 0, [rlc("A", "B")]],
    ["bad-number", 0, [card([3, "A"], [27, "  1,O "]).replace(",", ".")]],
    ["bad-output-request", 0, [rlc("A", "", 1, 0, 0, "X")]],
    ["unknown-branch", 0, [copy(0, "A", "B", ["X", "Y"])]],
    ["unknown-card", 0, [branch(2, "A", "B", [1])]],
    ["phase-count", 1, [branch(1, "A", "B", [1]), copy(1, "C", "D", ["A", "B"]), copy(2, "E", "F", [])]],
    ["bad-value", 0, [branch(-1, "A", "B", [0, 1, 0.01, 0])]],
    ["missing-card", 2, [branch(98, "A", ""), curve(16, saturation).slice(0, 2)]],
    ["bad-curve", 2, [branch(93, "A", ""), curve(16, saturation.toReversed())]],
    ["bad-name", 0, ["  TRANSFORMER", curve(16, []), branch(1, "A", "", [1, 1, 1]), branch(2, "B", "", [1, 1, 1])]],
    ["missing-card", 0, [card([1, "94A"], [15, "COIL  THEV"])]],
    ["unknown-switch", 0, [card([1, "94A"], [15, "COIL  THEV"]), " >SSI   NONE", " >END"]],
    ["unsupported", 0, ["  CASCADED PI"]],
    ["unsupported", 0, [`${branch(-1, "A", "B", [0, 1, 0.01, 9])} 0-1`, row(16, [1, 2]), row(16, [3, 4])]],
  ])("%s", (code, offset, branches) => {
    const { diagnostics, circuit } = read({ branches: [branches, rlc("LAST", "", 1)] });
    expect(diagnostics).toMatchObject([
      { code, severity: "error", range: { start: { line: FIRST_BRANCH_LINE + offset } } },
    ]);
    expect(circuit.branches.at(-1).conductor.from).toBe("LAST");
  });

  it.each([
    ["unsupported", { switches: [card([3, "A"], [55, "STATISTICS"])] }],
    ["bad-name", { switches: [timed("A", "A", [0, 1])] }],
    ["unknown-card", { switches: [valve(14, "A", "")] }],
    ["unsupported", { sources: [card([1, "15A"], [43, "STANDLER"])] }],
    ["bad-value", { sources: [source(14, "A", [1])] }],
    ["unknown-card", { sources: ["18A"] }],
    ["unconnected-source", { sources: [source(11, "NONE", [1])] }],
    ["unknown-node", { initial: [" 2NONE"] }],
    ["unknown-branch", { initial: [" 4A"] }],
    ["unknown-output", { outputs: [nodes("A", "NONE")] }],
  ])("%s", (code, parts) => {
    expect(read({ branches: [rlc("A", "", 1)], ...parts }).diagnostics).toMatchObject([{ code }]);
  });
});

const VARIED = {
  branches: [
    [rlc("G", "A", 1, 2, 3, "3"), branch(1, "A", "B", [1, 2, 3]), branch(2, "C", "D", [0, 1, -1, 1, 2, 3])],
    [branch(-1, "B", "E", [0.1, 1, 0.01, 100]), branch(-2, "D", "F", [0.1, 1, 0.02, 100])],
    [
      card([3, "TRANSFORMER"], [27, 1, 6], [33, 1, 6], [39, "TOP"]),
      curve(16, [
        [1, 1],
        [5, 2],
      ]),
      branch(1, "E", "", [1, 1, 1]),
      branch(2, "C", "", [1, 1, 2]),
    ],
    [branch(92, "F", "", [0, 0, 5555]), row(25, [100, -1]), curve(25, [[10, 30, 0.5]])],
    [
      branch(96, "B", "", [8888]),
      curve(16, [
        [0.1, -0.9],
        [1.9, 0.9],
        [4, 1],
        [14, 1.1],
      ]),
    ],
    [branch(99, "D", ""), curve(16, [[1, 80]]), branch(97, "E", ""), curve(16, [[0, 80]])],
  ],
  switches: [timed("A", "C", [2e-4, 1]), valve(11, "F", "B")],
  sources: [steady("G", 100, 50), source(11, "D", [1]), "18E"],
  initial: [card([1, " 2A"], [9, 5, 15])],
  outputs: [nodes("A", "F")],
};

it("tells the editor of every card, with fields that do not overlap", () => {
  const seen = [];
  const { diagnostics } = read(VARIED, ({ line }, _, fields) => {
    seen.push(line);
    expect(fields.filter((field, k) => k > 0 && field.from <= fields[k - 1].to)).toEqual([]);
  });
  expect(diagnostics).toEqual([]);
  expect(new Set(seen).size).toBe(Object.values(VARIED).flat(3).length);
});

it("a damaged deck gives diagnostics or finite numbers, and never an exception", () => {
  const lines = textOf(VARIED).split("\n");
  const at = fc.integer({ min: FIRST_BRANCH_LINE - 1, max: lines.length - 3 });
  const damage = fc.tuple(at, fc.nat(50), fc.constantFrom("", "      ", "0.", "-", "9", "X", ",", "1.E99", "  9999"));
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = [...lines];
    for (const [line, column, text] of edits) {
      damaged[line] = text
        ? damaged[line].padEnd(column).slice(0, column) + text + damaged[line].slice(column + text.length)
        : "C";
    }
    const { errors, names, column } = attemptText(damaged.join("\n"));
    if (!errors.length) expect(names.flatMap(column).filter((value) => !Number.isFinite(value))).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 120 });
});
