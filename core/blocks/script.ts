import { printExpression } from "../language/print.ts";
import type { Expression } from "../language/syntax.ts";
import type { Parameter, Port, Values } from "./block-types.ts";
import { type BlockSpec, list, number, text, WIDEST_SIGNAL } from "./define.ts";
import { type Behaviour, only } from "./equations.ts";
import { listItems } from "./expression-text.ts";
import { firstModelError, type InterfaceItem, interfaceOf } from "./model-interface.ts";
import { widthOf } from "./parse-cache.ts";

const SCRIPT_TEXT = `MODEL rectifier
  DATA   drop {dflt: 0}  -- forward voltage
  INPUT  u
  OUTPUT y
  VAR    y
  EXEC
    IF abs(u) > drop THEN y := abs(u) - drop ELSE y := 0 ENDIF
  ENDEXEC
ENDMODEL`;

/** A port for each declaration. The pieces of an array that is declared in several are told apart by their number. */
function keyed(prefix: string, items: InterfaceItem[]): [id: string, item: InterfaceItem][] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const { key } = item.reference.name;
    const count = seen.get(key) ?? 0;
    seen.set(key, count + 1);
    return [`${prefix}${count || ""}_${key}`, item];
  });
}

/** Bounds that depend on DATA are worked out where that DATA is a plain number. */
function boundsOf({ reference }: InterfaceItem, values: Values): [number, number] | undefined {
  const { data } = interfaceOf(values.text);
  const bound = (expression?: Expression): number => {
    const item =
      expression?.kind === "reference" && data.find((other) => other.reference.name.key === expression.name.key);
    return item
      ? Number(values[`d_${item.reference.name.key}`] || item.default || Number.NaN)
      : Number(expression && printExpression(expression));
  };
  if (!reference.index) return [1, 1];
  const [low, high] = [bound(reference.index), bound(reference.end ?? reference.index)];
  return Number.isInteger(low) && Number.isInteger(high) && high >= low && high - low < WIDEST_SIGNAL
    ? [low, high]
    : undefined;
}

function scriptPorts(prefix: "i" | "o", items: InterfaceItem[], values: Values): Port[] {
  return keyed(prefix, items).map(([id, item]) => {
    const [low, high] = boundsOf(item, values) ?? [1, 1];
    const label = widthOf(item.reference) ? item.name : item.declared;
    return {
      id,
      label,
      width: high - low + 1,
      ...(item.help && { help: item.help }),
      ...(prefix === "i" && item.value && { fallback: "" }),
    };
  });
}

function scriptBehaviour(values: Values): Behaviour {
  const { name, data, inputs, outputs } = interfaceOf(values.text);
  const pairs = (prefix: string, items: InterfaceItem[]): [string, string][] =>
    keyed(prefix, items).map(([id, item]) => {
      const [low, high] = boundsOf(item, values) ?? [1, listItems(values[id] ?? "").length];
      return [item.reference.index ? `${item.name}[${low}${item.reference.end ? `..${high}` : ""}]` : item.name, id];
    });
  return only({
    form: "use",
    model: name,
    text: values.text,
    data: pairs("d", data),
    inputs: pairs("i", inputs),
    outputs: pairs("o", outputs),
  });
}

export const SCRIPT: BlockSpec = {
  kind: "script",
  title: "Script",
  summary: "A MODEL written as text. Its INPUT, OUTPUT and DATA declarations give the ports and parameters.",
  keywords: "code model mod file custom",
  parameters: (values) => [
    ...keyed("d", interfaceOf(values.text ?? SCRIPT_TEXT).data).map(
      ([id, item]): Parameter => ({
        ...(item.reference.end ? list : number)(id, item.declared, item.default, item.help),
        inherited: true,
      }),
    ),
    text("text", "Model", SCRIPT_TEXT, "From MODEL to ENDMODEL.", "code"),
  ],
  check: (values) => {
    const { inputs, outputs } = interfaceOf(values.text);
    const loose = [...inputs, ...outputs].find((item) => !boundsOf(item, values));
    return (
      firstModelError(values.text) ??
      (loose && `The bounds of ${loose.declared} must be numbers, or DATA that are given as numbers.`)
    );
  },
  inputs: (values) => scriptPorts("i", interfaceOf(values.text).inputs, values),
  outputs: (values) => scriptPorts("o", interfaceOf(values.text).outputs, values),
  symbol: (values) => ({ text: interfaceOf(values.text).name }),
  behaviour: scriptBehaviour,
};
