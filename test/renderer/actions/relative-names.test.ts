import { expect, test, vi } from "vitest";
import { planMove } from "../../../renderer/actions/relative-names.ts";
import { createTab } from "../../../renderer/documents/tab.ts";
import { hostIn, RAMP, scratch, windowOn } from "../../host/support.ts";

const window = vi.hoisted(() => ({}));
vi.mock("../../../renderer/platform/client.ts", () => ({
  call: (name, request) => window.call(name, request),
  post: (route) => window.post(route, "{}"),
}));

const BRANCH = "  A                         100.\n";
const deck = (cards) => `BEGIN NEW DATA CASE\n   1.E-4    0.01\n       1       1\n${cards}\nBLANK BRANCH\nBLANK SWITCH
11A               1.\nBLANK SOURCE\nBLANK OUTPUT\nBLANK PLOT\n`;

async function moved(name, text, to) {
  const at = scratch({
    [`old/${name}`]: text,
    "old/ramp.mod": RAMP,
    "old/load.lib": BRANCH,
    "old/my parts/Load.lib": BRANCH,
    "old/my parts/outer.lib": "$INCLUDE load.pch\n",
    "old/load.pch": BRANCH,
    "new/load.lib": "C another file of the same name\n",
  });
  const host = hostIn(at);
  Object.assign(window, windowOn(host));
  const state = { kind: name.endsWith("atp") ? "case" : "model", name, path: host.allow(at("old", name)) };
  const move = await planMove(createTab({ text }, state).getState(), host.allow(at(to, `copy of ${name}`)));
  return [move.apply({ text }).text, move.lost];
}

test.each([
  ["$INCLUDE load.lib", "$INCLUDE ../old/load.lib"],
  ["$include, load.lib  { the load", "$include, ../old/load.lib  { the load"],
  ["$INSERT, MY PARTS\\LOAD.LIB", "$INSERT, ../old/my parts/Load.lib"],
  ["$INCLUDE []load.lib", "$INCLUDE []../old/load.lib"],
  ["$SUFFIX, .lib\n$INCLUDE load", "$SUFFIX, .lib\n$INCLUDE ../old/load"],
  ["$PREFIX, my parts/\n$INCLUDE Load.lib", "$PREFIX, ../old/my parts/\n$INCLUDE Load.lib"],
  ["$PREFIX, []\n$INCLUDE load.lib", "$PREFIX, []../old/\n$INCLUDE load.lib"],
  ["$INCLUDE missing.lib\nC $INCLUDE load.lib", "$INCLUDE missing.lib\nC $INCLUDE load.lib"],
])("in another folder, %j becomes %j; in its own it stays", async (cards, expected) => {
  expect(await moved("a.atp", deck(cards), "new")).toEqual([deck(expected), []]);
  expect(await moved("a.atp", deck(cards), "old")).toEqual([deck(cards), []]);
});

test("a model's includes are adjusted, and a bundled library is left alone", async () => {
  const text = (name) => `$INCLUDE "${name}" -- ours\n$INCLUDE controls.mod\n`;
  expect(await moved("a.mod", text("ramp.mod"), "new")).toEqual([text("../old/ramp.mod"), []]);
});

test("a file that an include names relative to the case is reported as lost", async () => {
  expect((await moved("a.atp", deck("$INCLUDE my parts/outer.lib"), "new"))[1]).toEqual(["load.pch"]);
});
