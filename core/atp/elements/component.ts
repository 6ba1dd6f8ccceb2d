// Type 94: a MODELS model in the network.
import type { ModelComponent } from "../../circuit/circuit-types.ts";
import { type Card, cardError, columns, layout, nameField, readName, realField, typeOf } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_OUTPUT, NODE_FIELDS } from "./layouts.ts";

const COMPONENT = layout({ ...NODE_FIELDS, model: nameField("Model", 15), method: nameField("Kind", 21, 24) });

const COMPONENT_PHASE = layout(NODE_FIELDS);

const COMPONENT_ITEM = layout({
  keyword: nameField("Keyword", 1, 8),
  name: nameField("Name", 9),
  value: realField("Value", 15, 80),
});

const METHODS = new Map<string, ModelComponent["method"]>([
  ["THEV", "thevenin"],
  ["ITER", "iterated"],
  ["NORT", "norton"],
  ["TRAN", "transmission"],
]);

const isFurtherPhase = (card: Card | undefined): boolean =>
  typeOf(card) === 94 && !readName(card as Card, COMPONENT.model);
const isItem = (card: Card): boolean => /^ *>/.test(card.text);

function readComponent(first: Card, reader: ElementReader, draft: CircuitBuilder): void {
  reader.describe(first, "Type-94 component", COMPONENT, BRANCH_OUTPUT);
  const model = readName(first, COMPONENT.model).trim();
  const method = METHODS.get(readName(first, COMPONENT.method));
  if (!model)
    throw cardError(first, "missing-value", "A type-94 component names its model in columns 15-20.", COMPONENT.model);
  if (!method)
    throw cardError(
      first,
      "bad-value",
      "The kind in columns 21-24 must be THEV, ITER, NORT or TRAN.",
      COMPONENT.method,
    );
  const conductors = [draft.conductor(first, "NLN", BRANCH_OUTPUT)];
  while (isFurtherPhase(reader.peek())) {
    const card = reader.take("a phase");
    reader.describe(card, `Type-94 component, phase ${conductors.length + 1}`, COMPONENT_PHASE, BRANCH_OUTPUT);
    conductors.push(draft.conductor(card, "NLN", BRANCH_OUTPUT));
  }
  const component: ModelComponent = {
    kind: "model",
    method,
    compensated: method === "thevenin" || method === "iterated",
    model,
    conductors,
    data: new Map(),
    steadyVoltages: [],
    steadyCurrents: [],
  };
  for (;;) {
    const card = reader.take('" >END", which closes the type-94 component', isItem);
    const keyword = columns(card, 1, 8).trim();
    const name = readName(card, COMPONENT_ITEM.name);
    reader.describe(card, `Type-94 component: ${keyword}`, COMPONENT_ITEM);
    if (keyword === ">END") break;
    if (keyword === ">DATA") component.data.set(name.trim().toLowerCase(), reader.number(card, COMPONENT_ITEM.value));
    else if (keyword === ">SSV") component.steadyVoltages.push(name);
    else if (keyword === ">SSI") component.steadyCurrents.push(name);
    else throw cardError(card, "unknown-card", `"${keyword}" is none of >DATA, >SSV, >SSI and >END.`);
  }
  draft.add<ModelComponent>(component);
}

export const MODEL_COMPONENT: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) === 94,
  isLaterCard: isFurtherPhase,
  read: readComponent,
};
