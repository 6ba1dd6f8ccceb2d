import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importFaults } from "../../build/check-imports.mjs";
import { IMPORT_ORDER } from "../../build/import-order.mjs";

const ORDERS = { app: ["low", "high", "."], "app/high": [".", "inner"] };
const EMPTY = { "app/low/a.ts": "", "app/high/b.ts": "", "app/high/inner/c.tsx": "", "app/main.ts": "" };
const faultsOf = (files, orders = ORDERS) => importFaults(new Map(Object.entries({ ...EMPTY, ...files })), orders);

test("a file may import from its own folder, from lower ones and from packages", () => {
  const files = {
    "app/main.ts": 'import "./high/inner/c.tsx"; import "./low/a.ts"; import "react";',
    "app/high/inner/c.tsx": 'import "../b.ts"; import "../../low/a.ts"; import "./c.css"; export const c = <p />;',
    "app/low/a.ts": '// import "../high/b.ts";\nexport const text = \'import "../high/b.ts"\';',
  };
  expect(faultsOf(files)).toEqual([]);
});

test.each([
  'import { b } from "../high/b.ts";',
  'import type { B } from "../high/b.ts";',
  'import { type B } from "../high/b.ts";',
  'import "../high/b.ts";',
  'import b from "../high/b.ts?raw";',
  'export * from "../high/b.ts";',
  'export type { B } from "../high/b.ts";',
  'const load = () => import("../high/b.ts");',
  "const load = () => import(`../high/b.ts`);",
  'type B = import("../high/b.ts").B;',
  'new Worker(new URL("../high/b.ts", import.meta.url));',
  'import "./../low/../high/b.ts";',
])("%s is refused in a lower folder", (line) => {
  expect(faultsOf({ "app/low/a.ts": `// ünïcödé Ω\n${line}\n\n\n\n\n` })).toEqual([
    "app/low/a.ts:2: app/low may not import app/high/b.ts: app/high lies above it in build/import-order.mjs.",
  ]);
});

test("a folder's own files have their place among its sub-folders", () => {
  expect(faultsOf({ "app/high/b.ts": 'import "./inner/c.tsx";' })).toEqual([expect.stringContaining("b.ts:1:")]);
  expect(faultsOf({ "app/low/a.ts": 'import "../main.ts";' })).toEqual([expect.stringContaining("a.ts:1:")]);
});

test.each(["app/new", "app/low/new", "app/high/new"])("the new folder %s needs a place", (folder) => {
  expect(faultsOf({ [`${folder}/d.ts`]: "" })).toEqual([expect.stringContaining(`${folder} has no place`)]);
});

test("a folder that is gone must leave the order", () => {
  const orders = { ...ORDERS, app: ["gone", ...ORDERS.app] };
  expect(faultsOf({}, orders)).toEqual([expect.stringContaining("app/gone holds no source")]);
});

test("the manual draws the orders that are enforced", () => {
  const page = readFileSync(new URL("../../docs/architecture.md", import.meta.url), "utf8");
  const drawn = [...page.replace(/\n +</g, " <").matchAll(/^ {4}([\w/]+) +(\S+(?: < \S+)+)$/gm)];
  expect(Object.fromEntries(drawn.map(([, folder, order]) => [folder, order.split(" < ")]))).toEqual(
    Object.fromEntries(Object.entries(IMPORT_ORDER).filter(([, order]) => order.length > 1)),
  );
});
