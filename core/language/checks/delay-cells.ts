import type { CheckedModel } from "../program.ts";
import type { Scope } from "../scope.ts";
import type { Expression } from "../syntax.ts";
import type { Report } from "./report.ts";
import { constantValue } from "./static-values.ts";
import type { Usage } from "./usage.ts";

const DEFAULT_CELLS = 100;
/** With no step known, a delay is judged at both of these, which catches one written as a multiple of `timestep`. */
const EXTREME_STEPS = [1e-9, 1e3];

interface Settings {
  /** By element; the DFLT entry has the empty key. */
  cells: Map<string, Expression>;
  min?: Expression;
  max?: Expression;
}

const settingsCache = new WeakMap<CheckedModel, Settings>();

function settingsOf(model: CheckedModel): Settings {
  const known = settingsCache.get(model);
  if (known) return known;
  const settings: Settings = { cells: new Map() };
  for (const directive of model.directives) {
    if (directive.kind === "timestep")
      Object.assign(settings, { min: directive.min ?? settings.min, max: directive.max ?? settings.max });
    if (directive.kind !== "delay-cells") continue;
    for (const key of directive.elements?.map(({ name }) => name.key) ?? [""]) settings.cells.set(key, directive.value);
  }
  settingsCache.set(model, settings);
  return settings;
}

/** The model's own step, as far as the text and the outermost step fix it. NaN where a limit is not constant. */
function stepsOf({ min, max }: Settings, scope: Scope, outerStep: number | undefined): number[] {
  const low = min ? constantValue(min, scope) : 0;
  const high = max ? constantValue(max, scope) : Infinity;
  const outer = outerStep ? [outerStep] : min || max ? [max ? high : low] : EXTREME_STEPS;
  return outer.map((step) => Math.min(Math.max(step, low), high));
}

/** Here the cells grow as needed, but ATP stops. A delay that depends on DATA or on variables is not judged. */
export function checkDelayCells({ delays, directedModels, outerStep }: Usage, report: Report): void {
  for (const { call, scope } of delays) {
    const [signal, time] = call.args;
    if (signal.kind !== "reference" || directedModels.has(scope.model)) continue;
    const settings = settingsOf(scope.model);
    const count = settings.cells.get(signal.name.key) ?? settings.cells.get("");
    const verdicts = stepsOf(settings, scope, outerStep).map((step) => ({
      needed: Math.ceil((constantValue(time, { ...scope, step }) / step) * (1 - 1e-8)),
      kept: count ? constantValue(count, { model: scope.model, part: "directive", step }) : DEFAULT_CELLS,
    }));
    if (!verdicts.every(({ needed, kept }) => needed > Math.round(kept))) continue;
    const [{ needed, kept }] = verdicts;
    const message = `This delay reaches ${needed} steps back, but ATP keeps only ${Math.round(kept)} of "${signal.name.text}" and would stop.`;
    const element = signal.index ? `${signal.name.text}[...]` : signal.name.text;
    report.warning(call.span, "atp-delay-cells", message, `Declare DELAY CELLS(${element}): ${needed + 2}.`);
  }
}
