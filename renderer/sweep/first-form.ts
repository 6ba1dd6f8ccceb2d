// What a document offers to vary, and a sweep to begin with.
import { own } from "../../core/diagram/document.ts";
import { blockParameters } from "../../core/sweep/block-parameters.ts";
import { optionOf } from "../documents/options.ts";
import { runFields } from "../documents/run-order.ts";
import { contentOf, type TabState } from "../documents/tab.ts";
import { namesOf, signalNames } from "../studies/signal-names.ts";
import { EMPTY_FORM, type SweepForm } from "./sweep-state.ts";

/** Each name with its present value, or its default. */
export function parametersOf(state: TabState): Map<string, string> {
  const { drawn } = contentOf(state);
  const data = runFields(state).data.flatMap((field) =>
    namesOf(field).map((name) => [name, own(optionOf(state, "data"), name) ?? field.default ?? ""] as const),
  );
  const { uses = [], models = [] } = state.inspection ?? {};
  const ofInstances = uses.flatMap(({ model, instance }) =>
    (models.find(({ name }) => name.toLowerCase() === model)?.data ?? []).flatMap((field) =>
      namesOf(field).map((name) => [`${instance}.${name}`, field.default ?? ""] as const),
    ),
  );
  const ofBlocks = drawn ? blockParameters(drawn.drawing).map(({ name, value }) => [name, value] as const) : [];
  return new Map([...data, ...ofInstances, ...ofBlocks]);
}

/** From half to one and a half times the present value. */
export function rangeAround(present: string | undefined): string {
  const value = Number(present);
  if (!value || !Number.isFinite(value)) return "0:1:5";
  return `${Number((0.5 * value).toPrecision(6))}:${Number((1.5 * value).toPrecision(6))}:5`;
}

export function firstForm(state: TabState): SweepForm {
  const [name = "", present] = [...parametersOf(state)][0] ?? [];
  return {
    ...EMPTY_FORM,
    vary: [{ id: "first", name, values: name && rangeAround(present) }],
    signals: [{ id: "first", name: signalNames(state)[0] ?? "" }],
  };
}
