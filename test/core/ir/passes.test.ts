import { expect, test } from "vitest";
import { Builder, cellIn, realArea } from "../../../core/ir/builder.ts";
import { optimise } from "../../../core/ir/passes/optimise.ts";
import { add, literal, multiply } from "../../../core/ir/values.ts";
import { forEachStatement } from "../../../core/ir/walk.ts";
import { Linker } from "../../../core/wasm/linker.ts";

const ROWS = 301;

/** Row k sets cell 3k + 1 to 1 plus k/10,000 times the cube of the cell `distance` before it. */
function rows(distance) {
  const [code, area] = [new Builder(), { ...realArea(3 * ROWS + 3), initial: Array(3 * ROWS + 3).fill(0.001) }];
  const body = code.collect(() => {
    for (let k = 1; k <= ROWS; k++)
      code.group(() => {
        const x = code.load(cellIn(area, 3 * k + 1 - distance));
        code.store(cellIn(area, 3 * k + 1), add(multiply(multiply(multiply(literal(k / 1e4), x), x), x), literal(1)));
      });
  });
  const procedure = { bases: [], parameters: [], hot: true, body };
  const stores = [];
  for (const each of optimise([procedure]).values())
    forEachStatement(each.body, ({ kind, value }) => kind === "store" && stores.push(value.type));
  new Linker("").entry(procedure).run();
  const expected = [...area.initial];
  for (let k = 1; k <= ROWS; k++)
    expected[3 * k + 1] = [0, 1, 2].reduce((product) => product * expected[3 * k + 1 - distance], k / 1e4) + 1;
  expect([...area.cells]).toEqual(expected);
  return stores;
}

test("independent rows become one loop on pairs, with a plain one for the rest", () => {
  expect(rows(1)).toEqual(["pair", "real"]);
});

test("rows that each need the one before become a plain loop", () => {
  expect(rows(3)).toEqual(["real"]);
});

test("an array stays valid, and in its place, while the memory grows", () => {
  const { memory } = new Linker("");
  const early = memory.reals(4).fill(7);
  memory.reals(2 ** 22);
  early[1] = 8;
  expect([...new Float64Array(memory.wasm.buffer, early.byteOffset, 2)]).toEqual([7, 8]);
  expect(() => memory.reals(2 ** 29)).toThrow("4 GB");
});
