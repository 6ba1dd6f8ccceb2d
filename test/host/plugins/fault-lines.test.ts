import { expect, test } from "vitest";
import { cli, scratch } from "../support.ts";

const MODEL = "MODEL m OUTPUT y VAR y\nFUNCTION f FOREIGN f {ixarg: 1}\nEXEC y := f(t) ENDEXEC ENDMODEL\n";
const EXPORT = "export const functions = { f };\n";

test.each([
  [
    "a throw in a step",
    "p (1).mjs",
    `${EXPORT}function f() {\n  JSON.parse("{");\n}`,
    /plugin-failed: .*\(at its line 3\)/,
  ],
  [
    "a throw in CommonJS",
    "p.js",
    "exports.functions = {\n  f: (x) => x.no.such,\n};",
    /plugin-failed: .*\(at its line 2\)/,
  ],
  [
    "a throw in an import",
    "p.mjs",
    `import { f } from "./helper.mjs";\n${EXPORT}`,
    /missing is .*\(at line 2 of helper.mjs\)/,
  ],
  ["a throw while loading", "p.mjs", `\n${EXPORT}`, /f.* not defined.*\(at its line 2\)/],
  ["a fault of syntax in a .js module", "p.js", `${EXPORT}\nfunction f( {;`, /^p.js:3:1: .*\(at its line 3\)/],
  ["a fault of syntax in CommonJS", "p.cjs", "\nexports.functions = { f: ( };", /\(at its line 2\)/],
  ["a fault in its description", "q.mjs", `${EXPORT}function f() {}`, /q\.plugin\.json, at line 3: /],
])("%s gives its line", (_, name, code, message) => {
  const at = scratch({
    "m.mod": MODEL,
    [name]: code,
    "helper.mjs": "export const f = () =>\n  missing;",
    "q.plugin.json": '{\n  "models": {}\n  "functions": {}\n}',
  });
  expect(cli(at, ["run", "m.mod", "--dt", "1", "--tmax", "1", "--plugin", name]).stderr).toMatch(message);
});
