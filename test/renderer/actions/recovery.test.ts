import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { keepUnsavedWork } from "../../../renderer/actions/recovery.ts";
import { typeText } from "../../../renderer/documents/edits.ts";
import { createTab } from "../../../renderer/documents/tab.ts";
import { addTab, removeTab } from "../../../renderer/documents/workspace.ts";

/** A stand-in for the host's store of unsaved work. */
const host = vi.hoisted(() => ({ kept: new Map(), full: false, notices: [] }));

vi.mock("../../../renderer/platform/client.ts", () => ({
  async call(name, request) {
    if (host.full) throw new Error("The disk is full.");
    if (name === "recovery/put") host.kept.set(request.id, request.text);
    if (name === "recovery/remove") host.kept.delete(request.id);
  },
}));
vi.mock("../../../renderer/controls/notices.tsx", () => ({ notify: (message) => host.notices.push(message) }));
vi.mock("../../../renderer/actions/open-files.ts", () => ({}));

keepUnsavedWork();
beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const open = (id) =>
  addTab(createTab({ text: "" }, { id, kind: "model", name: "a.mod", path: "/a.mod", savedText: "" }));

test("each keystroke is stored with no wait", async () => {
  const tab = open("typing");
  for (let typed = 1; typed <= 20; typed++) {
    typeText(tab, "x".repeat(typed), true);
    await vi.advanceTimersByTimeAsync(0);
    expect(host.kept.get("typing")).toHaveLength(typed);
  }
});

test.each([
  ["saved", (tab) => tab.setState({ savedText: "ab" })],
  ["closed", removeTab],
])("work that is %s is no longer stored", async (id, finish) => {
  const tab = open(id);
  typeText(tab, "a", true);
  await vi.advanceTimersByTimeAsync(2000);
  expect(host.kept.get(id)).toBe("a");
  typeText(tab, "ab", true);
  finish(tab);
  await vi.advanceTimersByTimeAsync(2000);
  expect(host.kept.get(id)).toBeUndefined();
});

test("a copy that cannot be stored is reported once, and stored when it can be", async () => {
  const tab = open("full");
  host.full = true;
  for (const text of ["a", "ab"]) {
    typeText(tab, text, true);
    await vi.advanceTimersByTimeAsync(2000);
  }
  expect(host.notices).toEqual([expect.stringContaining("The disk is full.")]);
  host.full = false;
  await vi.advanceTimersByTimeAsync(10_000);
  expect(host.kept.get("full")).toBe("ab");
});
