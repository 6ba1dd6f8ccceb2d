// TACS's devices 50 to 66 as MODELS statements.
import type { ModelBuilder } from "./model-builder.ts";
import { COUNTER, type TacsDevice } from "./tacs-types.ts";
import { polynomial } from "./write-blocks.ts";
import { condition, primary, writeNumber, writeProduct, writeSum } from "./write-expression.ts";

/** `y` is the device's variable. */
type DeviceWriter = (model: ModelBuilder, device: TacsDevice, y: string) => void;

const number = (value: number): string => writeNumber(value).text;
const signal = (model: ModelBuilder, name: string): string => (name ? model.signal(name).text : "0");
const gained = (model: ModelBuilder, { a, inputs }: TacsDevice) => writeProduct(a || 1, model.sum(inputs));

/** A fixed value plus a signal, of which either may be absent. */
function fixedPlus(model: ModelBuilder, fixed: number, name: string): string {
  const parts = [...(fixed ? [writeNumber(fixed)] : []), ...(name ? [model.signal(name)] : [])];
  return writeSum(parts.map((value) => ({ value }))).text;
}

/** A variable that holds the sum of the inputs, and remembers its past. */
function rememberedInput(model: ModelBuilder, { inputs }: TacsDevice, y: string, past?: string): string {
  const input = model.helper(`${y}_in`, past ?? model.past(inputs).text);
  model.history(input, past ?? model.past(inputs, true).text);
  model.emit(`${input} := ${model.sum(inputs).text}`);
  return input;
}

/** IF, ELSIF and ELSE over the cases that apply. A case with no condition is the ELSE. */
function emitCases(model: ModelBuilder, cases: (false | "" | [condition: string, ...body: string[]])[]): void {
  const used = cases.filter((each) => Array.isArray(each));
  if (used.length === 0) return;
  if (used[0][0] === "") {
    model.emit(...used[0].slice(1));
    return;
  }
  for (const [k, [test, ...body]] of used.entries()) {
    model.emit(test ? `${k === 0 ? "IF" : "ELSIF"} ${test} THEN` : "ELSE", ...body.map((line) => `  ${line}`));
  }
  model.emit("ENDIF");
}

function table(model: ModelBuilder, y: string, points: readonly (readonly [string, number])[]): string {
  const name = model.functionName(`${y}_table`);
  model.declare(`FUNCTION ${name} POINTLIST ${points.map(([x, value]) => `(${x},${number(value)})`).join(" ")}`);
  return name;
}

const frequencyMeter: DeviceWriter = (model, device, y) => {
  const input = rememberedInput(model, device, y);
  const last = model.helper(`${y}_last`, "-1");
  const crossing = model.helper(`${y}_zero`, "0");
  const plausible =
    device.b > 0 ? ` AND (${y} <= 0 OR 0.5 <= ${number(1 + device.b / 100)}*${y}*(${crossing} - ${last}))` : "";
  if (model.past([{ name: device.name, negative: false }]).text === "0")
    model.initialise(`${y} := ${number(device.a)}`);
  model.emit(
    `IF prevval(${input}) <> 0 AND ${input}*prevval(${input}) <= 0 THEN`,
    `  ${crossing} := t - timestep*${input}*recip(${input} - prevval(${input}))`,
    `  IF ${last} < 0 THEN`,
    `    ${last} := ${crossing}`,
    `  ELSIF ${crossing} > ${last}${plausible} THEN`,
    `    ${y} := 0.5/(${crossing} - ${last})`,
    `    ${last} := ${crossing}`,
    "  ENDIF",
    "ENDIF",
  );
};

const levelSwitch: DeviceWriter = (model, device, y) => {
  const drive = device.code === 51 ? `abs(${signal(model, device.e)})` : signal(model, device.e);
  const isNormallyClosed = device.c < 0 || device.c === 1;
  const closed = condition(`${drive} ${isNormallyClosed ? "<" : ">="} ${fixedPlus(model, device.b, device.d)}`);
  const value = gained(model, device);
  model.emit(`${y} := ${value.text === "1" ? closed.text : writeProduct(value, closed).text}`);
};

const transportDelay: DeviceWriter = (model, device, y) => {
  const { b, c, d } = device;
  const own = model.past([{ name: device.name, negative: false }]).text;
  const input = rememberedInput(model, device, y, own === "0" ? undefined : own);
  const longest = c > 0 ? number(c) : d ? "stoptime" : number(Math.max(b, 0));
  const fixed = number(Math.max(0, c > 0 ? Math.min(b, c) : b));
  const time = d ? `${fixedPlus(model, b, d)} {min: 0, max: ${longest}}` : fixed;
  model.declare(`DELAY CELLS(${input}): ${longest}/timestep + 2`);
  model.emit(`${y} := delay(${input}, ${time})`);
};

/** It holds one pulse at a time, and is deaf to another until that has come out. */
const pulseDelay: DeviceWriter = (model, device, y) => {
  const input = model.sum(device.inputs).text;
  const rise = model.helper(`${y}_rise`, "inf");
  const fall = model.helper(`${y}_fall`, "inf");
  const hasCome = (edge: string): string => `t >= ${edge} + ${fixedPlus(model, device.b, device.d)}`;
  emitCases(model, [
    [`${input} > 0 AND ${rise} = inf`, `${rise} := t`],
    [`${input} <= 0 AND ${rise} < inf AND ${fall} = inf`, `${fall} := t`],
  ]);
  emitCases(model, [[hasCome(fall), `${rise} := inf`, `${fall} := inf`]]);
  model.emit(`${y} := ${hasCome(rise)}`);
};

const lookUp: DeviceWriter = (model, device, y) => {
  const { points, code } = device;
  const name = table(
    model,
    y,
    points.map((point) => [number(point.x), point.y]),
  );
  const bounds = `{min: ${number(points[0].x)}, max: ${number(points[points.length - 1].x)}}`;
  if (points.length === 1) model.emit(`${y} := ${number(points[0].y)}`);
  else model.emit(`${y} := ${name}(${gained(model, device).text} ${bounds}${code === 55 ? ", 0" : ""})`);
};

const sequencedSwitch: DeviceWriter = (model, device, y) => {
  const changes = device.points.map(({ x }, k) => [number(x), (k + 1) % 2] as const);
  const name = table(model, y, [["-inf", 0], ...changes, ["inf", changes.length % 2]]);
  model.emit(`${y} := ${writeProduct(gained(model, device), primary(`${name}(t, 0)`)).text}`);
};

const controlledIntegrator: DeviceWriter = (model, device, y) => {
  const { b, c, d, e } = device;
  const gain = device.a || 1;
  const control = d && d !== COUNTER ? `${signal(model, d)} > 0` : "";
  const reset = `${y} := ${signal(model, e)}`;
  if (d === COUNTER || (b === 0 && c === 0)) {
    emitCases(model, [[control, `${y} := ${y} + ${gained(model, device).text}`], control && ["", reset]]);
    return;
  }
  // It starts, and restarts, as if its input had been the one that holds the output still.
  const initial = model.past([{ name: device.name, negative: false }]);
  const resting = (value: typeof initial): string =>
    b && value.text !== "0" ? writeProduct(b / gain, value).text : "0";
  const input = model.helper(`${y}_in`, resting(initial));
  model.history(input, resting(initial));
  model.history(y, initial.text);
  const integrate = `claplace(${y}/${input}) := ${polynomial([gain])}/${polynomial([b, c])}`;
  emitCases(model, [
    [control, `${input} := ${model.sum(device.inputs).text}`, integrate],
    control && ["", reset, `${input} := ${resting(primary(y))}`],
  ]);
};

const derivative: DeviceWriter = (model, device, y) => {
  const input = rememberedInput(model, device, y);
  model.emit(`${y} := ${writeProduct(device.a || 1, primary(`deriv(${input})`)).text}`);
};

const inputIf: DeviceWriter = (model, { inputs, a, d, e }, y) => {
  const [below, equal, above] = inputs.map((input) => `${y} := ${model.sum([input]).text}`);
  const compared = (operator: string): string => `${signal(model, d)} ${operator} ${fixedPlus(model, a, e)}`;
  emitCases(model, [
    [compared(below === equal ? "<=" : "<"), below],
    below !== equal && equal !== above && [compared("="), equal],
    ["", above],
  ]);
};

const selector: DeviceWriter = (model, { inputs, b, c, d, e }, y) => {
  const choices = [number(b), ...inputs.map((input) => model.sum([input]).text), signal(model, d)];
  emitCases(model, [
    ...choices.map((choice, k): [string, string] => [`${signal(model, e)} < ${k + 0.5}`, `${y} := ${choice}`]),
    ["", `${y} := ${number(c)}`],
  ]);
};

const sampleAndTrack: DeviceWriter = (model, { inputs, d, e }, y) => {
  const before = e && model.helper(`${y}_sampled`, "0");
  const tests = [d && `${signal(model, d)} > 0`, e && `${signal(model, e)} > 0 AND NOT ${before}`].filter(Boolean);
  emitCases(model, [tests.length > 0 && [tests.join(" OR "), `${y} := ${model.sum(inputs).text}`]]);
  if (e) model.emit(`${before} := ${signal(model, e)} > 0`);
};

const extreme: DeviceWriter = (model, { inputs, b }, y) => {
  const values = inputs.filter(({ name }) => name).map((input) => model.sum([input]).text);
  model.emit(`${y} := ${b < 0 ? "min" : "max"}(${values.join(", ") || "0"})`);
};

const tracker: DeviceWriter = (model, { code, inputs, b, c, d, e }, y) => {
  const input = model.sum(inputs);
  const next =
    code === 64
      ? `${b < 0 ? "min" : "max"}(${y}, ${input.text})`
      : writeSum([{ value: primary(y) }, { value: input }]).text;
  emitCases(model, [
    d && [`${signal(model, d)} > 0`, `${y} := ${number(c)}`],
    [e && `${signal(model, e)} <= 0`, `${y} := ${next}`],
  ]);
};

const rootMeanSquare: DeviceWriter = (model, { inputs, a }, y) => {
  const squared = (overTime: boolean): string => {
    const { text } = model.past(inputs, overTime);
    return text === "0" ? text : `(${text})**2`;
  };
  const square = model.helper(`${y}_square`, squared(false));
  const count = model.helper(`${y}_count`, `round(1/(${number(a)}*timestep)) {min: 1}`);
  const total = model.helper(`${y}_total`, "0");
  const [fresh, summed] = [model.helper(`${y}_fresh`, "0"), model.helper(`${y}_summed`, "0")];
  const value = `${y} := sqrt(${total}/${count} {min: 0})`;
  model.history(square, squared(true));
  model.declare(`DELAY CELLS(${square}): 1/(${number(a)}*timestep) + 2`);
  if (squared(true) !== "0") {
    model.initialise(
      `FOR k := 1 TO ${count} DO`,
      `  ${total} := ${total} + histval(${square}, (1 - k)*timestep)`,
      "ENDFOR",
    );
  }
  model.initialise(value);
  model.emit(
    `${square} := (${model.sum(inputs).text})**2`.replace(/\((\w+)\)\*\*2$/, "$1**2"),
    `${total} := ${total} + ${square} - delay(${square}, ${count}*timestep)`,
    "-- A second sum replaces it once a period, so that no rounding lingers.",
    `${fresh} := ${fresh} + ${square}`,
    `${summed} := ${summed} + 1`,
    `IF ${summed} >= ${count} THEN`,
    ...[`${total} := ${fresh}`, `${fresh} := 0`, `${summed} := 0`].map((line) => `  ${line}`),
    "ENDIF",
    value,
  );
};

/** By device code, from 50. */
const WRITERS: DeviceWriter[] = [
  frequencyMeter,
  levelSwitch,
  levelSwitch,
  transportDelay,
  pulseDelay,
  lookUp,
  lookUp,
  sequencedSwitch,
  controlledIntegrator,
  derivative,
  inputIf,
  selector,
  sampleAndTrack,
  extreme,
  tracker,
  tracker,
  rootMeanSquare,
];

export function writeDevice(model: ModelBuilder, device: TacsDevice): void {
  WRITERS[device.code - 50](model, device, model.variable(device.name));
}
