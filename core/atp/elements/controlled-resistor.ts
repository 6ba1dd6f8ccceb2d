// Type 91 with the keyword TACS.

import type { ControlledResistor } from "../../circuit/parts/controlled-resistor.ts";
import { layout, nameField, placeOfCard, readName, typeOf } from "../card.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_OUTPUT, NODE_FIELDS } from "./layouts.ts";
import { readControl } from "./tacs-control.ts";

const FIELDS = layout({
  ...NODE_FIELDS,
  keyword: nameField("Keyword", 15),
  signal: nameField("Resistance signal", 21),
});

export const CONTROLLED_RESISTOR: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) === 91 && readName(card, FIELDS.keyword) === "TACS",
  read(card, reader, draft) {
    reader.describe(card, "Controlled resistor", FIELDS, BRANCH_OUTPUT);
    const branch: ControlledResistor = {
      kind: "controlled-resistor",
      compensated: true,
      conductor: draft.conductor(card, "NLN", BRANCH_OUTPUT),
      signals: [{ name: readName(card, FIELDS.signal), place: placeOfCard(card, FIELDS.signal) }],
    };
    draft.add<ControlledResistor>(branch);
    readControl(branch, reader, draft);
  },
};
