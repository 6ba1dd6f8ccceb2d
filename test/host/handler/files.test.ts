import { chmodSync, linkSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hostIn, RAMP, scratch, windowOn } from "../support.ts";

function opened(files) {
  const at = scratch(files);
  const host = hostIn(at);
  const path = host.allow(at(Object.keys(files)[0]));
  return { at, host, path, ...windowOn(host) };
}

test("saving keeps the encoding, the line ends and the closing Ctrl-Z", async () => {
  const { call, path } = opened({ "a.atp": Buffer.from("C 90°\r\nx\ny\r\n\x1a", "latin1") });
  const file = await call("files/open", { path });
  expect(file).toMatchObject({ text: "C 90°\nx\ny\n", readOnly: false });
  await call("files/save", { ...file, text: file.text.replace("y", "z") });
  expect(readFileSync(path, "latin1")).toBe("C 90°\r\nx\nz\r\n\x1a");
  expect(await call("recent/list")).toEqual({ paths: [path] });
});

test("saving does not write over another program's change unless told to", async () => {
  const { call, path } = opened({ "a.mod": "one" });
  const file = await call("files/open", { path });
  writeFileSync(path, "theirs");
  await expect(call("files/save", { ...file, text: "mine" })).rejects.toMatchObject({ code: "changed" });
  expect(readFileSync(path, "utf8")).toBe("theirs");
  await call("files/save", { path, text: "mine" });
  expect(readFileSync(path, "utf8")).toBe("mine");
});

test("a write-protected file opens as such, and a binary one does not open", async () => {
  const { at, host, call, path } = opened({
    "a.mod": "one",
    "b.mod": Uint8Array.from({ length: 999 }, (_, k) => k % 251),
  });
  chmodSync(path, 0o444);
  expect(await call("files/open", { path })).toMatchObject({ readOnly: true });
  await expect(call("files/save", { path, text: "" })).rejects.toMatchObject({ code: "read-only" });
  await expect(call("files/open", { path: host.allow(at("b.mod")) })).rejects.toMatchObject({ code: "not-text" });
});

test("a window hears of outside changes, but not of its own saves", async () => {
  const { call, stream, path } = opened({ "a.mod": "one" });
  const events = await stream("events");
  await call("files/open", { path });
  await call("files/watch", { paths: [path] });
  await call("files/save", { path, text: "mine" });
  await new Promise((resolve) => setTimeout(resolve, 1200));
  writeFileSync(path, "theirs");
  const { value: change } = await events.next();
  expect(change).toEqual({ type: "changed", path, version: (await call("files/open", { path })).version });
  rmSync(path);
  expect((await events.next()).value).toEqual({ type: "changed", path });
});

test("a file that the user did not choose can be neither read nor written", async () => {
  const {
    at,
    call,
    post,
    path: from,
  } = opened({ "work/a.mod": "", "work/notes.key": "private", "other/b.mod": "private" });
  for (const path of [at("work/notes.key"), at("other/b.mod"), `${from}/../notes.key`]) {
    const query = `?path=${encodeURIComponent(path)}`;
    const requests = [
      () => call("files/open", { path }),
      () => call("files/save", { path, text: "" }),
      () => call("plugins/create", { path }),
      () => post(`files/bytes${query}`, ""),
      () => post(`files/save-bytes${query}`, ""),
    ];
    for (const request of requests) await expect(request()).rejects.toMatchObject({ code: "not-allowed" });
    expect(await call("files/find", { name: path, from })).toEqual({});
    expect(await call("files/find", { name: "b.mod", from: at("other/a.mod") })).toEqual({});
  }
});

test("what a chosen file includes can be read, to any depth", async () => {
  const { at, call, post, path } = opened({
    "work/a.atp": "$INCLUDE ..\\LIB\\one.lib",
    "lib/one.lib": "$INCLUDE two.x",
    "lib/two.x": "two",
    "work/being-typed.lib": "",
  });
  const one = await call("files/find", { name: "..\\LIB\\one.lib", from: path });
  const two = await call("files/find", { name: "two.x", from: one.path });
  expect(await (await post(`files/bytes?path=${encodeURIComponent(two.path)}`, "")).text()).toBe("two");
  expect(await call("files/include", { name: "two.x", from: one.path })).toEqual({ ...two, text: "two" });
  await expect(call("files/save", { path: two.path, text: "" })).rejects.toMatchObject({ code: "not-allowed" });
  expect(await call("files/find", { name: "being-typed.lib", from: path })).toEqual({
    path: at("work/being-typed.lib"),
  });
});

test("the dialog lists folders first, and only files of the kind asked for", async () => {
  const { at, call } = opened({ "m10.mod": "", "m9.MOD": "", "z/x.mod": "", ".hidden.mod": "", "notes.key": "" });
  const { entries, trail } = await call("dialog/list", { kinds: ["model"], folder: at() });
  expect(entries.map(({ name }) => name)).toEqual(["z", "m9.MOD", "m10.mod"]);
  expect(trail.at(-1).path).toBe(at());
  const choose = (name) => call("dialog/choose", { mode: "open", kinds: ["model"], folder: at(), names: [name] });
  expect(await choose("z")).toEqual({ folder: at("z") });
  expect(await choose(`"${at("z/x.mod")}"`)).toEqual({ paths: [at("z/x.mod")] });
  await expect(choose("notes.key")).rejects.toMatchObject({ message: "Choose a file that ends in .mod." });
  await expect(choose("none.mod")).rejects.toMatchObject({ code: "not-found" });
});

test("the dialog adds the extension, asks before replacing, and guards a case against a COMTRADE record", async () => {
  const { at, call, post } = opened({ "a.mod": "", "deck.dat": "BEGIN NEW DATA CASE" });
  const choose = (kind, name, replace) =>
    call("dialog/choose", { mode: "save", kinds: [kind], folder: at(), names: [name], replace });
  expect(await choose("model", "a")).toEqual({ exists: at("a.mod") });
  expect(await choose("model", "a", true)).toEqual({ paths: [at("a.mod")] });
  await expect(choose("comtrade", "deck")).rejects.toMatchObject({ message: expect.stringContaining("deck.dat") });
  await choose("comtrade", "record");
  await post(`files/save-bytes?path=${encodeURIComponent(at("record.dat"))}`, Uint8Array.of(0, 255));
  expect([...readFileSync(at("record.dat"))]).toEqual([0, 255]);
});

test("a malformed request is refused with the field's name", async () => {
  const { call, post } = opened({ "a.mod": "" });
  await expect(call("files/open", { path: 3 })).rejects.toMatchObject({
    code: "bad-request",
    message: expect.stringContaining("path"),
  });
  await expect(call("recovery/remove", { id: "../settings" })).rejects.toMatchObject({ code: "bad-request" });
  await expect(post("start", "{")).rejects.toMatchObject({ code: "bad-request" });
});

test("a file under two names is one document, also after it has been saved", async () => {
  const at = scratch({ "work/a.mod": RAMP, "work/top.mod": "$INCLUDE ../link/a.mod", "other/a.mod": RAMP });
  symlinkSync("work", at("link"));
  symlinkSync("work/a.mod", at("symbolic.mod"));
  const host = hostIn(at);
  const { call } = windowOn(host);
  const path = host.allow(at("work/a.mod"));
  await call("files/save", { path, text: `${RAMP}-- 1` });
  expect([host.allow(at("link/a.mod")), host.allow(at("symbolic.mod"))]).toEqual([path, path]);
  expect(await call("files/find", { name: "../link/a.mod", from: host.allow(at("work/top.mod")) })).toEqual({ path });
  linkSync(at("other/a.mod"), at("hard.mod"));
  expect([host.allow(at("other/a.mod")), host.allow(at("hard.mod"))]).toEqual([at("other/a.mod"), at("other/a.mod")]);
});
