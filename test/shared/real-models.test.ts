import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyse } from "../../core/language/checks/analyse.ts";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { parse } from "../../core/language/parser/parse.ts";
import { print } from "../../core/language/print.ts";
import { format } from "../../core/language/services/format.ts";
import { bare } from "../core/language/support.ts";

const shared = join(import.meta.dirname, "../../../shared");

function realTexts() {
  const paths = ["real-files", "atp-answers"].flatMap((folder) =>
    readdirSync(join(shared, folder), { recursive: true }).map((name) => join(folder, String(name))),
  );
  return paths.flatMap((path) => {
    if (!/\.(mod|dat|atp)$/i.test(path) || path.includes("waveforms")) return [];
    const text = readFileSync(join(shared, path), "latin1").replace(/\r/g, "");
    if (/\.mod$/i.test(path)) return [{ path, text }];
    const cards = text.replace(/^C( .*)?$/gim, "").replace(/^(MODELS.*)\{.*/gm, "$1");
    const section = /^ *MODELS *(STAND ALONE|HYBRID)? *$[\s\S]*?^ *ENDMODELS/im.exec(cards);
    // Includes, parameters and sorting cards are the work of the case reader, whose tests cover those decks.
    if (!section || /^\$(PARAMETER|INCLUDE.*\.prm)/im.test(cards) || /^(\$INCLUDE|\/)/im.test(section[0])) return [];
    return [{ path, text: cards.slice(0, section.index).replace(/[^\n]/g, "") + section[0].replace(/^\$.*/gm, "") }];
  });
}

describe.skipIf(!existsSync(shared))("real models and MODELS sections (skipped without ../shared)", () => {
  test("have no errors", () => {
    const texts = realTexts();
    const diagnostics = texts.flatMap((source) => analyse(source).diagnostics);
    expect(texts.length).toBeGreaterThan(50);
    expect(diagnostics.filter(({ severity }) => severity === "error").map(formatDiagnostic)).toEqual([]);
  });

  test("keep their tree through printing and through formatting", () => {
    for (const source of realTexts()) {
      const { root } = parse(source);
      for (const text of [print(root), format(source)])
        expect(bare(parse({ ...source, text }).root), source.path).toEqual(bare(root));
    }
  });
});
