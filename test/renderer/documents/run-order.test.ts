import { expect, test } from "vitest";
import { simulate } from "../../../core/run/simulate.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { inspect } from "../../../renderer/documents/inspect.ts";
import { missingData, runFields, runOrderOf } from "../../../renderer/documents/run-order.ts";
import { createTab } from "../../../renderer/documents/tab.ts";

function stateOf(text, options = {}) {
  const content = { text };
  const inspection = { ...inspect({ path: "a.mod", text }, NO_FILES), content };
  return createTab(content, { kind: "model", name: "a.mod", inspection, options }).getState();
}

const finalValues = (state) => simulate(runOrderOf(state).request).columns.map((column) => column.at(-1));

const MODEL = `MODEL m
DATA n {dflt: 2}, constructor -- a factor
INPUT u[1..2] -- two phases
  v[1..n], w {dflt: 10}
OUTPUT y
VAR y
EXEC y := constructor*(u[1] + u[2] + v[n] + w) ENDEXEC
ENDMODEL
`;

test("the form has each DATA and INPUT, with its default and its comment", () => {
  const { data, inputs } = runFields(stateOf(MODEL));
  expect(data).toEqual([
    { name: "n", default: "2" },
    { name: "constructor", help: "a factor" },
  ]);
  expect(inputs).toEqual([{ name: "u[1..2]", help: "two phases" }, { name: "v" }, { name: "w", default: "10" }]);
  expect(missingData(stateOf(MODEL)).map(({ name }) => name)).toEqual(["constructor"]);
});

test("an input without a signal is its default, or else zero", () => {
  expect(finalValues(stateOf(MODEL, { data: { constructor: "2" } }))).toEqual([20]);
});

test("signals go to whole arrays or to elements, and those for names that are gone are left out", () => {
  const options = { data: { constructor: "1", gone: "5" }, inputs: { "u[1]": "1", "u[2]": "2", v: "100", lost: "t" } };
  expect(finalValues(stateOf(MODEL, options))).toEqual([113]);
});

test("a signal given for an array of another length is left out", () => {
  expect(finalValues(stateOf(MODEL, { data: { constructor: "1" }, inputs: { "u[1..3]": "1" } }))).toEqual([10]);
});

test("of several models, the one that no other uses is run unless another is chosen", () => {
  const text = `MODEL outer OUTPUT y VAR y MODEL inner EXTERNAL
    EXEC USE inner AS i OUTPUT y := y ENDUSE y := y + 1 ENDEXEC ENDMODEL
    MODEL inner OUTPUT y VAR y EXEC y := 5 ENDEXEC ENDMODEL`;
  expect(finalValues(stateOf(text))).toEqual([6]);
  expect(finalValues(stateOf(text, { model: "inner" }))).toEqual([5]);
});
