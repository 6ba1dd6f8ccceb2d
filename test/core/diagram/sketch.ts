import { expect } from "vitest";
import { emptyDrawing, ROOT, wireBetween } from "../../../core/diagram/document.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { simulate } from "../../../core/run/simulate.ts";

/**
 * A drawing from a short description. `blocks` maps each name to a kind, or to `[kind, parameters, more]`. `wires`
 * holds chains such as `a > b.u2 > c:q > d`, where `.` picks an input and `:` an output, by id or label; `>>` is a
 * wire that prefers the delay. `more.submodels` maps an id to the same three arguments.
 */
export function sketch(blocks, wires = "", { submodels = {}, run, form, ...more } = {}) {
  const descriptions = Object.entries({ [ROOT]: [blocks, wires, { name: "control", ...more }], ...submodels });
  const diagrams = descriptions.map(([id, [own, , rest]]) => ({
    id,
    name: id,
    data: [],
    ...rest,
    blocks: Object.entries(own).map(([name, value], index) => {
      const [kind, given = {}, extra] = typeof value === "string" ? [value] : value;
      const parameters = Object.fromEntries(Object.entries(given).map(([key, text]) => [key, String(text)]));
      return { id: `b${index + 1}`, kind, name, x: 120 * index, y: 0, parameters, ...extra };
    }),
    wires: [],
  }));
  const drawing = { ...emptyDrawing(), diagrams, ...(run && { run }), ...(form && { form }) };
  descriptions.forEach(([, [own, chains = ""]], index) => {
    const places = new Map(Object.keys(own).map((name, place) => [name, place]));
    const address = (node, side, mark) => {
      const block = diagrams[index].blocks[places.get(node.split(/[.:]/)[0])];
      const wanted = node.split(mark)[1]?.split(/[.:]/)[0];
      const port = resolveBlock(drawing, block)[side].find(
        ({ id, label }) => !wanted || id === wanted || label === wanted,
      );
      return { block: block.id, port: port.id };
    };
    diagrams[index].wires = chains.split(",").flatMap((chain) => {
      const nodes = chain.trim().split(/\s*(>+)\s*/);
      return nodes.flatMap((node, at) => {
        if (!node.startsWith(">")) return [];
        const wire = wireBetween(address(nodes[at - 1], "outputs", ":"), address(nodes[at + 1], "inputs", "."));
        return node === ">>" ? { ...wire, delay: "preferred" } : wire;
      });
    });
  });
  return drawing;
}

export const idOf = (drawing, name, diagram = 0) =>
  drawing.diagrams[diagram].blocks.find((block) => block.name === name).id;

/** The generated text, once it is seen to have no problem, no diagnostic and no long line. */
export function cleanText(drawing, dt = drawing.run.dt) {
  const { text, problems } = generate(drawing);
  expect(problems.map(({ message }) => message)).toEqual([]);
  const { diagnostics } = analyse({ path: "control.mod", text }, undefined, dt);
  expect(
    diagnostics.map(({ message, range }) => `${range.start.line}: ${message}`),
    text,
  ).toEqual([]);
  expect(text.split("\n").filter((line) => line.length > 80)).toEqual([]);
  return text;
}

/** Each recorded column by name, and `t`. */
export function samples(text, request = {}, environment = undefined) {
  const { channels, time, columns, diagnostics } = simulate({ path: "control.mod", text, ...request }, environment);
  expect(
    diagnostics.filter(({ severity }) => severity === "error"),
    text,
  ).toEqual([]);
  return Object.fromEntries(
    [["t", time], ...channels.map(({ name }, k) => [name, columns[k]])].map(([name, column]) => [
      name,
      Array.from(column, (value) => value + 0),
    ]),
  );
}

export function run(drawing, request = {}, environment = undefined) {
  cleanText(drawing, request.dt);
  return samples(saveDrawing(drawing), { ...drawing.run, ...request }, environment);
}

/** The largest distance of a column from a function of time and the step's number, from the time `from` on. */
export function worst(result, name, expected, from = 0) {
  expect(result[name], name).toHaveLength(result.t.length);
  return result.t.reduce(
    (most, t, n) => (t < from ? most : Math.max(most, Math.abs(result[name][n] - expected(t, n)))),
    0,
  );
}
