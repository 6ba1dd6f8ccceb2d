import { expect, test } from "vitest";
import { pluginNamesIn, withPluginLines } from "../../../renderer/documents/plugin-lines.ts";

const NAMES = ["relay.mjs", "../my plugins/arc.so"];

test.each([
  ["model", "MODEL m\nENDMODEL\n"],
  ["case", "BEGIN NEW DATA CASE\nBLANK\n"],
])("a %s names its plugins in comments, and is as it was without them", (kind, text) => {
  const named = withPluginLines(text, NAMES, kind);
  expect(pluginNamesIn(named)).toEqual(NAMES);
  expect(named.split("\n")[0]).toBe(text.split("\n")[0]);
  expect(withPluginLines(named, [], kind)).toBe(text);
});

test("the line has the same form in every release", () => {
  expect(withPluginLines("ENDMODEL", ["a.mjs"], "model")).toBe("ENDMODEL\n-- MODELS Studio plugin: a.mjs\n");
  expect(withPluginLines("BEGIN\n", ["a.mjs"], "case")).toBe("BEGIN\nC MODELS Studio plugin: a.mjs\n");
});
