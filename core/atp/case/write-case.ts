// "Save as ATP case": a complete deck, in the shape that ATPDraw writes, around a MODELS section.
import { parse } from "../../language/parser/parse.ts";
import type { Model } from "../../language/syntax.ts";
import { CARD_WIDTH } from "../card.ts";
import { componentHeaderOf } from "../component-header.ts";
import { splitLines } from "../deck/deck-line.ts";
import { formatReal } from "../format-real.ts";
import { atpName } from "./connections.ts";
import { asDeckLine } from "./models-section.ts";

export interface CaseOptions {
  dt: number;
  tmax: number;
  title?: string;
}

const NAMES_PER_CARD = 13;

const field = (name: string): string => name.padEnd(6);

/** In free format if eight columns would round a value. */
function miscellaneousCard(values: number[]): string {
  const fields = values.map((value) => formatReal(value, 8) ?? "");
  if (fields.every((text, k) => Number(text) === values[k])) return fields.join("");
  return `${values.map((value) => formatReal(value, 24)?.trim()).join(", ")}, , , , ,`;
}

/** A type-94 branch, with the nodes that feed it and those that it feeds. Other models give nothing. */
function componentOf(model: Model, newNode: () => string): { cards: string[]; left: string[]; right: string[] }[] {
  const header = componentHeaderOf(model);
  if (!header) return [];
  const left = Array.from({ length: header.phases }, newNode);
  const right = header.kind === "TRAN" ? left.map(newNode) : [];
  const call = field(model.name.text.toUpperCase()) + header.kind;
  const phases = left.map(
    (node, k) => `${`94${node}${field(right[k] ?? "")}${k === 0 ? call : ""}`.padEnd(CARD_WIDTH - 1)}1`,
  );
  const data = header.requiredData.map((name) => ` >DATA  ${field(name.toUpperCase())}        0. { give it a value`);
  return [{ cards: [...phases, ...data, " >END"], left, right }];
}

const resistor = (from: string, to = "", ohms = "1.E3"): string => `  ${field(from)}${field(to)}${ohms.padStart(18)}`;

/** A circuit in which every node, switch and TACS signal that the section names exists, and each type-94 model is used. */
function placeholders(sectionText: string): Record<"tacs" | "branches" | "switches" | "sources" | "outputs", string[]> {
  const { items } = parse({ path: "", text: sectionText }).root;
  const inputs = items.filter((item) => item.kind === "section-input");
  const named = (...sources: string[]): string[] => [
    ...new Set(
      inputs
        .filter(({ source }) => sources.includes(source.key))
        .map(({ argument }) => argument.toUpperCase().slice(0, 6)),
    ),
  ];
  const driven = new Set(items.flatMap((item) => (item.kind === "output" ? atpName(item.reference.name.text) : [])));
  const taken = new Set([...named("v", "imssv", "i", "imssi", "switch"), ...driven]);
  let count = 0;
  const newNode = (): string => {
    const name = `XX${String(++count).padStart(4, "0")}`;
    return taken.has(name) ? newNode() : name;
  };
  const used = new Set(items.flatMap((item) => (item.kind === "use" ? item.model.key : [])));
  const components = items.flatMap((item) =>
    item.kind === "model" && !used.has(item.name.key) ? componentOf(item, newNode) : [],
  );
  const feeders = components.flatMap(({ left }) => left).map((to) => ({ from: newNode(), to }));
  const fed = [...taken, ...feeders.map(({ from }) => from)];
  const nodes = fed.length > 0 ? fed : [newNode()];
  const switched = named("i", "imssi", "switch").map((from) => ({ from, to: newNode() }));
  return {
    tacs: named("tacs").map((name) => `11${field(name)}          1.`),
    branches: [
      ...[...nodes, ...switched.map(({ to }) => to), ...components.flatMap(({ right }) => right)].map((node) =>
        resistor(node),
      ),
      ...feeders.map(({ from, to }) => resistor(from, to, "1.")),
      ...components.flatMap(({ cards }) => cards),
    ],
    switches: switched.map(
      ({ from, to }) => `  ${field(from)}${field(to)}${"MEASURING".padStart(49)}${"1".padStart(17)}`,
    ),
    sources: nodes.map((node) =>
      driven.has(node) ? `60${node}` : `14${field(node)} 0        1.       60.${"-1.".padStart(40)}`,
    ),
    outputs: Array.from({ length: Math.ceil(nodes.length / NAMES_PER_CARD) }, (_, card) =>
      `  ${nodes
        .slice(card * NAMES_PER_CARD, (card + 1) * NAMES_PER_CARD)
        .map(field)
        .join("")}`.trimEnd(),
    ),
  };
}

/** `sectionText` runs from MODELS to ENDMODELS. */
export function writeCase(sectionText: string, { dt, tmax, title }: CaseOptions): string {
  const { tacs, branches, switches, sources, outputs } = placeholders(sectionText);
  const section = splitLines(sectionText.replace(/^(\s*MODELS)[ \t]+STAND\s+ALONE/i, "$1")).map(asDeckLine);
  return [
    "BEGIN NEW DATA CASE",
    ...(title ? [`C ${title.replace(/\s+/g, " ")}`.slice(0, CARD_WIDTH)] : []),
    "C  dT  >< Tmax >< Xopt >< Copt ><Epsiln>",
    miscellaneousCard([dt, tmax]),
    "     500       1       1       1       1       0       0       1       0",
    ...(tacs.length > 0 ? ["/TACS", "TACS HYBRID", ...tacs] : []),
    "/MODELS",
    ...section,
    "/BRANCH",
    "C The circuit below only stands in for yours: it gives each name a place.",
    "C < n1 >< n2 ><ref1><ref2>< R  >< L  >< C  >",
    ...branches,
    "/SWITCH",
    "C < n1 >< n2 >< Tclose >< Topen  ><   Ie   >< Vflash ><  type  >",
    ...switches,
    "/SOURCE",
    "C < n1 ><>< Ampl.  >< Freq.  ><Phase/T0><   A1   ><   T1   >< Tstart >< Tstop  >",
    ...sources,
    "/OUTPUT",
    ...outputs,
    ...(tacs.length > 0 ? ["BLANK TACS"] : []),
    ...["MODELS", "BRANCH", "SWITCH", "SOURCE", "OUTPUT", "PLOT"].map((name) => `BLANK ${name}`),
    "BEGIN NEW DATA CASE",
    "BLANK",
    "",
  ].join("\n");
}
