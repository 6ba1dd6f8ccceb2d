// The fields that the cards of several elements share, by column. The readers and the editor both work from these.
import { type Field, integerField, layout, nameField, realField } from "../card.ts";

export type FieldSpec = Omit<Field, "position">;

/** Narrow branch fields are read as E6.2: a number with no point has two decimals. */
export const narrowField = (label: string, from: number, unit?: string): FieldSpec =>
  realField(label, from, from + 5, unit, 2);

export const TYPE_FIELD = integerField("Type", 1, 2);
export const NODE_FIELDS = { type: TYPE_FIELD, from: nameField("From node", 3), to: nameField("To node", 9) };
export const HEAD_FIELDS = {
  ...NODE_FIELDS,
  referenceFrom: nameField("Copy of: from node", 15),
  referenceTo: nameField("Copy of: to node", 21),
};
export const OUTPUT_FIELD = nameField("Output request", 80, 80);

export const BRANCH_HEAD = layout(HEAD_FIELDS);
/** On a free-format branch card it follows nine numbers. */
export const BRANCH_OUTPUT: Field = { ...OUTPUT_FIELD, position: 14 };

/** Numbers from column 27 on, as `count` repeats of a group of [label, width, unit]. */
function repeated(count: number, group: [string, number, string][], decimals?: number): Field[] {
  let from = 27;
  return Array.from({ length: count }, () => group)
    .flat()
    .map(([label, width, unit], k) => {
      from += width;
      return { ...realField(label, from - width, from - 1, unit, decimals), position: 5 + k };
    });
}

/** The values on a card of a series branch, a pi circuit or a coupled R-L branch: one group for each matrix entry. */
export function impedanceFields(wide: boolean, withCapacitance: boolean, inverse: boolean): Field[] {
  const width = wide ? 16 : 6;
  const second = wide || withCapacitance ? width : 12;
  const group: [string, number, string][] = inverse
    ? [
        ["Inverse inductance", width, "1/H"],
        ["Resistance", second, "Ω"],
      ]
    : [
        ["Resistance", width, "Ω"],
        ["Inductance", second, "inductance"],
      ];
  if (withCapacitance) group.push(["Capacitance", width, "capacitance"]);
  return wide ? repeated(1, group) : repeated(3, group, 2);
}

/** `count` numbers of one width. */
export function listFields(label: string, width: number, count: number, first = 1): Field[] {
  return Array.from({ length: count }, (_, k) => ({
    ...realField(label, first + k * width, first + (k + 1) * width - 1),
    position: k,
  }));
}

export type Quantity = [label: string, unit?: string];

/** The first card of a nonlinear element: up to four numbers, 6 or 12 wide. */
export function nonlinearFields(wide: boolean, quantities: Quantity[]): Field[] {
  return repeated(
    1,
    quantities.map(([label, unit = ""]) => [label, wide ? 12 : 6, unit]),
    wide ? undefined : 2,
  );
}

export const pointFields = (
  width: number,
  [firstLabel, firstUnit]: Quantity,
  [secondLabel, secondUnit]: Quantity,
): Field[] =>
  Object.values(
    layout({
      first: realField(firstLabel, 1, width, firstUnit),
      second: realField(secondLabel, width + 1, 2 * width, secondUnit),
    }),
  );

export const CURRENT_AND_FLUX = pointFields(16, ["Current", "A"], ["Flux", "Wb"]);
