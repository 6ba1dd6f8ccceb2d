import { literal, multiply, subtract, toInt, ZERO } from "../../ir/values.ts";
import type { Use } from "../../language/syntax.ts";
import type { Entry } from "../../wasm/linker.ts";
import type { Embedded, Late, ModelClass } from "../machine/model-class.ts";
import { round } from "../runtime/arithmetic.ts";
import { writeCall } from "./call-instance.ts";
import { scalarOf } from "./expressions.ts";
import { scratchScope } from "./known-values.ts";
import { classOf, placementOf } from "./placement.ts";
import { detached, type Scope, varyingLocals } from "./scope.ts";
import { CALLEE_BASE, OWN_BASE } from "./writer.ts";

function writeEmbedded(scope: Scope, { use, model, offset, low, count }: Embedded): void {
  if (count === 1 || !use.index) {
    writeCall(scope, use, { model, base: OWN_BASE, offset });
    return;
  }
  const position = multiply(subtract(scalarOf(scope, use.index), literal(low)), literal(model.size));
  const index = scope.code.temporary(toInt(position), { whole: [0, (count - 1) * model.size] });
  writeCall(scope, use, { model, base: OWN_BASE, offset, index });
}

/** The scope as the run finds it now, with every value a constant. */
function asItStands(scope: Scope, base: number, values: readonly number[]): Scope {
  const { heap } = scope.code.machine;
  let next = 0;
  const locals = new Map([...scope.locals].map(([key, local]) => [key, literal(local.constant ?? values[next++])]));
  const inner = scratchScope({ ...scope, locals });
  inner.code.present = (slot) =>
    slot.base === OWN_BASE ? heap[base + slot.offset] : slot.base ? NaN : heap[slot.offset];
  return inner;
}

function writeLate(scope: Scope, placement: Late): void {
  const { code } = scope;
  const { machine } = code;
  const { use, instances } = placement;
  const callers = new Map<ModelClass, Entry>();
  const callerOf = (model: ModelClass): Entry => {
    const { inner, parameters } = detached(scope);
    const write = (): void => writeCall(inner, use, { model, base: CALLEE_BASE, offset: 0 });
    const entry = machine.linker.entry(
      inner.code.procedure(write, { bases: [OWN_BASE, CALLEE_BASE], parameters, hot: true }),
    );
    callers.set(model, entry);
    return entry;
  };
  const call = (base: number, written: number, ...values: number[]): void => {
    const index = round(written);
    const mine = instances.get(base) ?? new Map();
    let instance = mine.get(index);
    if (!instance) {
      const model = classOf(asItStands(scope, base, values), use, false);
      instance = { model, base: machine.instances.addLate(model, { use, index, callerBase: base }) };
      instances.set(base, mine.set(index, instance));
    }
    (callers.get(instance.model) ?? callerOf(instance.model)).run(base, instance.base, ...values);
  };
  code.host(call, OWN_BASE, use.index ? scalarOf(scope, use.index) : ZERO, ...varyingLocals(scope));
}

export function writeUse(scope: Scope, use: Use): void {
  const placement = placementOf(scope, use);
  if (placement.kind === "embedded") writeEmbedded(scope, placement);
  else writeLate(scope, placement);
}
