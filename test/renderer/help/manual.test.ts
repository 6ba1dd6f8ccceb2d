import { existsSync, readdirSync, readFileSync } from "node:fs";
import { marked } from "marked";
import { expect, test } from "vitest";
import { allBlocks } from "../../../core/blocks/library.ts";
import { PREDEFINED_FUNCTIONS } from "../../../core/language/predefined.ts";
import { readManual, searchManual, sectionAbout } from "../../../renderer/help/manual.ts";

const files = readdirSync("docs").filter((name) => name.endsWith(".md"));
const pages = readManual(Object.fromEntries(files.map((name) => [name, readFileSync(`docs/${name}`, "utf8")])));
const page = (wanted) => pages.find(({ name }) => name === wanted);

test("every link and picture in the manual leads somewhere", () => {
  const broken = [];
  for (const { name, tokens } of pages) {
    marked.walkTokens(tokens, ({ type, href }) => {
      if ((type !== "link" && type !== "image") || /^https?:/.test(href)) return;
      const [file, anchor] = href.split("#");
      const target = page(file ? file.replace(/\.md$/, "") : name);
      const found = target
        ? !anchor || target.sections.some((section) => section.anchor === anchor)
        : existsSync(`docs/${file}`);
      if (!found) broken.push(`${name}.md: ${href}`);
    });
  }
  expect(broken).toEqual([]);
});

test("F1 finds every block under its own heading", () => {
  const lost = allBlocks().filter(({ title }) => sectionAbout(page("blocks"), title)?.heading !== title);
  expect(lost.map(({ title }) => title)).toEqual([]);
});

test("F1 finds every predefined function and the keywords", () => {
  const keywords = "MODEL USE COMBINE laplace zfun diffeq HISTORY TIMESTEP RECORD POINTLIST FOREIGN WHILE".split(" ");
  expect([...PREDEFINED_FUNCTIONS.keys(), ...keywords].filter((word) => !sectionAbout(page("language"), word))).toEqual(
    [],
  );
});

const [sample] = readManual({
  "sample.md":
    "# Sample\n\nA delay is slow.\n\n## Time\n\n| Name | Is |\n|---|---|\n| `delay(x, d)` | late |\n\n## Delay cells\n\nCount.\n\n## Sums\n\n`sum` adds.\n",
});

test("a heading is preferred to a row, and a row to a passing mention", () => {
  expect(sectionAbout(sample, "CELLS").heading).toBe("Delay cells");
  expect(sectionAbout(sample, "d").heading).toBe("Time");
  expect(sectionAbout(sample, "sum").heading).toBe("Sums");
  expect(sectionAbout(sample, "a(*")).toBeUndefined();
});

test("a search needs every word, and puts headings first", () => {
  expect(searchManual([sample], "delay").map(({ heading }) => heading)).toEqual(["Delay cells", "Sample", "Time"]);
  expect(searchManual([sample], "delay late").map(({ heading }) => heading)).toEqual(["Time"]);
});
