// A signal is true while it is above 0. These blocks give exactly 1 or 0.
import {
  type BlockSpec,
  category,
  choice,
  countedInputs,
  countedNames,
  INPUT_COUNT,
  notNegative,
  number,
  port,
  positive,
} from "./define.ts";
import { assign, type Behaviour, decide, only } from "./equations.ts";
import { isNumber } from "./expression-text.ts";
import { use } from "./library-model.ts";

function gate(kind: string, face: string, summary: string): BlockSpec {
  return {
    kind,
    title: kind.toUpperCase(),
    summary,
    equation: `y = ${kind}(u1, u2, …)`,
    keywords: "gate boolean",
    parameters: [INPUT_COUNT],
    inputs: countedInputs,
    symbol: () => ({ text: face }),
    behaviour: (values) => {
      const inputs = countedNames(values);
      const any = inputs.length === 1 ? "bool(u1)" : inputs.join(kind.endsWith("and") ? " AND " : " OR ");
      if (kind === "xor") return only(decide("y", `${inputs.map((name) => `bool(${name})`).join(" + ")} = 1`));
      return only(decide("y", kind.startsWith("n") ? `NOT (${any})` : any));
    },
  };
}

const RELATION = choice(
  "relation",
  "Relation",
  [">", ">=", "<", "<=", "=", "<>"],
  "Values within 1e-8 of each other, relatively, are equal.",
);
const typeset = (relation: string): string => ({ ">=": "≥", "<=": "≤", "<>": "≠" })[relation] ?? relation;
const STATE = choice("q0", "Initial state", ["0", "1"], "Q before the start.");
const BOTH = [port("q", "The state.", { label: "Q" }), port("nq", "Its opposite.", { label: "¬Q" })];
const CLOCK = port("clock", "It acts when this turns true.", { label: "↑" });
const RISES = decide("edge", "clock > 0 AND prevval(clock) <= 0");

function flipFlop(next: string, q0: string, clocked: boolean): Behaviour {
  return {
    equations: [...(clocked ? [RISES] : []), decide("q", next), assign("nq", "1 - q")],
    histories: { q: q0, ...(clocked && { clock: "0" }) },
  };
}

const TIMER = `MODEL timer
  DATA
    pickup  {dflt: 0}  -- how long u must be true before y is, s
    dropout {dflt: 0}  -- how long u must be false before y is, s
  INPUT  u
  OUTPUT y
  VAR    y, state, since
  INIT
    y := false
    state := false
    since := t
  ENDINIT
  EXEC
    IF bool(u) <> state THEN
      state := bool(u)
      since := t
    ENDIF
    IF t >= since + state*pickup + (1 - state)*dropout THEN y := state ENDIF
  ENDEXEC
ENDMODEL`;

const ONE_SHOT = `MODEL oneshot
  DATA
    width {dflt: 0.01}  -- length of the pulse, s
    again {dflt: no}    -- whether an edge during the pulse begins it anew
  INPUT  u
  OUTPUT y
  VAR    y, was, ends
  INIT
    was := false
    ends := -inf
  ENDINIT
  EXEC
    IF u > 0 AND NOT was AND (again OR t >= ends) THEN ends := t + width ENDIF
    was := u > 0
    y := t < ends
  ENDEXEC
ENDMODEL`;

const seconds = (time: string): string => (isNumber(time) ? `${time} s` : time);
const PICKUP = notNegative("pickup", "Pickup time", "0.02", "How long the input must stay true.", "s");
const DROPOUT = notNegative("dropout", "Dropout time", "0.02", "How long the input must stay false.", "s");

export const LOGIC = category("Logic", [
  gate("and", "AND", "True while all its inputs are. A signal is true while it is above 0."),
  gate("or", "OR", "True while any of its inputs is."),
  gate("nand", "NAND", "False while all its inputs are true."),
  gate("nor", "NOR", "True while none of its inputs is."),
  gate("xor", "XOR", "True while exactly one of its inputs is."),
  {
    kind: "not",
    title: "NOT",
    summary: "True while its input is not.",
    equation: "y = 1 for u ≤ 0, else 0",
    keywords: "invert gate",
    symbol: () => ({ text: "NOT" }),
    behaviour: () => only(decide("y", "NOT u")),
  },
  {
    kind: "compare",
    title: "Compare",
    summary: "Compares two signals.",
    equation: "y = 1 while a > b, or as chosen",
    keywords: "comparator relational greater less equal",
    parameters: [RELATION],
    inputs: [port("a", "The left side."), port("b", "The right side.")],
    symbol: ({ relation }) => ({ text: `a ${typeset(relation)} b` }),
    behaviour: ({ relation }) => only(decide("y", `a ${relation} b`)),
  },
  {
    kind: "threshold",
    title: "Threshold",
    stem: "over",
    summary: "Compares a signal with a constant.",
    equation: "y = 1 while u > level, or as chosen",
    keywords: "comparator level detector",
    parameters: [RELATION, number("level", "Level", "0", "What the input is compared with.")],
    symbol: ({ relation, level }) => ({ text: `${typeset(relation)} ${level}` }),
    behaviour: ({ relation }) => only(decide("y", `u ${relation} level`)),
  },
  {
    kind: "in-range",
    title: "In range",
    stem: "within",
    summary: "True while its input is between two levels.",
    equation: "y = 1 while lo ≤ u ≤ hi",
    keywords: "window comparator interval",
    parameters: [
      number("lo", "Lower level", "0.9", "Where the range begins."),
      number("hi", "Upper level", "1.1", "Where it ends."),
    ],
    symbol: ({ lo, hi }) => ({ text: `${lo} … ${hi}` }),
    behaviour: () => only(decide("y", "u >= lo AND u <= hi")),
  },
  {
    kind: "edge",
    title: "Edge detector",
    summary: "True for the one step in which its input changes. The input counts as false before the start.",
    equation: "y = 1 where u turns true, false, or either",
    keywords: "rising falling zero crossing",
    parameters: [choice("edge", "Edge", ["rising", "falling", "either"], "Which change it reports.")],
    symbol: ({ edge }) => ({
      curve:
        { falling: "M0 10L50 10L50 90L100 90M35 40L50 60L65 40", either: "M0 90L25 90L25 10L75 10L75 90L100 90" }[
          edge
        ] ?? "M0 90L50 90L50 10L100 10M35 60L50 40L65 60",
    }),
    behaviour: ({ edge }) => ({
      equations: [decide("y", `bool(u) ${{ rising: ">", falling: "<" }[edge] ?? "<>"} bool(prevval(u))`)],
      histories: { u: "0" },
    }),
  },
  {
    kind: "sr-flip-flop",
    title: "SR flip-flop",
    stem: "latch",
    summary: "Set by one input, reset by the other, and otherwise unchanged.",
    equation: "Q = (S or previous Q) and not R",
    keywords: "latch memory seal-in",
    parameters: [choice("wins", "With both true", ["reset", "set"], "Which input wins."), STATE],
    inputs: [port("s", "Sets it.", { label: "S" }), port("r", "Resets it.", { label: "R", fallback: "0" })],
    outputs: BOTH,
    symbol: () => ({}),
    behaviour: ({ wins, q0 }, widths) => {
      if (!widths.has("r")) return flipFlop("s OR prevval(q)", q0, false);
      return flipFlop(wins === "reset" ? "(s OR prevval(q)) AND NOT r" : "s OR (prevval(q) AND NOT r)", q0, false);
    },
  },
  {
    kind: "d-flip-flop",
    title: "D flip-flop",
    stem: "dff",
    summary: "Takes on the state of D when the clock turns true.",
    equation: "Q = D at the last rising edge of the clock",
    parameters: [STATE],
    inputs: [port("d", "The state to take on.", { label: "D" }), CLOCK],
    outputs: BOTH,
    symbol: () => ({}),
    behaviour: ({ q0 }) => flipFlop("(edge AND d) OR (NOT edge AND prevval(q))", q0, true),
  },
  {
    kind: "jk-flip-flop",
    title: "JK flip-flop",
    stem: "jk",
    summary: "When the clock turns true, J sets it, K resets it, and both together toggle it. Open, both are true.",
    equation: "Q = (J and not previous Q) or (previous Q and not K), at a rising edge",
    keywords: "toggle",
    parameters: [STATE],
    inputs: [
      port("j", "Sets it.", { label: "J", fallback: "1" }),
      CLOCK,
      port("k", "Resets it.", { label: "K", fallback: "1" }),
    ],
    outputs: BOTH,
    symbol: () => ({}),
    behaviour: ({ q0 }) => flipFlop("(edge AND j AND NOT prevval(q)) OR (prevval(q) AND NOT (edge AND k))", q0, true),
  },
  {
    kind: "pickup-timer",
    title: "Pickup timer",
    stem: "pickup",
    summary: "Turns true once its input has been true for a time, and false with it.",
    equation: "y = 1 once u has been true for the pickup time",
    keywords: "on delay definite time",
    parameters: [PICKUP],
    symbol: ({ pickup }) => ({ text: `on after\n${seconds(pickup)}` }),
    behaviour: () => only(use(TIMER, { dropout: "" })),
  },
  {
    kind: "dropout-timer",
    title: "Dropout timer",
    stem: "dropout",
    summary: "Turns true with its input, and false once that has been false for a time.",
    equation: "y = 0 once u has been false for the dropout time",
    keywords: "off delay hold",
    parameters: [DROPOUT],
    symbol: ({ dropout }) => ({ text: `off after\n${seconds(dropout)}` }),
    behaviour: () => only(use(TIMER, { pickup: "" })),
  },
  {
    kind: "timer",
    title: "Pickup and dropout timer",
    summary: "Follows its input once that has been steady for the pickup or the dropout time.",
    equation: "y = u, once u has kept its state for long enough",
    keywords: "debounce",
    parameters: [PICKUP, DROPOUT],
    symbol: ({ pickup, dropout }) => ({ text: `on ${seconds(pickup)}\noff ${seconds(dropout)}` }),
    behaviour: () => only(use(TIMER)),
  },
  {
    kind: "monostable",
    title: "Monostable",
    stem: "shot",
    summary: "Gives a pulse of fixed length when its input turns true.",
    equation: "y = 1 for the width after a rising edge",
    keywords: "one shot pulse",
    parameters: [
      positive("width", "Width", "0.01", "The length of the pulse.", "s"),
      choice("again", "Retrigger", ["no", "yes"], "Whether an edge during the pulse begins it anew."),
    ],
    symbol: () => ({ curve: "M0 90L25 90L25 10L60 10L60 90L100 90" }),
    behaviour: ({ again }) => only(use(ONE_SHOT, { again })),
  },
  {
    kind: "counter",
    title: "Counter",
    stem: "count",
    summary: "Counts the times that its input turns true.",
    equation: "y = the number of rising edges since the last reset",
    inputs: [
      { ...CLOCK, help: "Counts on turning true." },
      port("reset", "Holds the count at 0.", { label: "R", fallback: "0" }),
    ],
    symbol: () => ({ text: "123" }),
    behaviour: () => ({
      equations: [RISES, decide("y", "(prevval(y) + edge)*(reset <= 0)")],
      histories: { clock: "0", y: "0" },
    }),
  },
]);
