// Models of `count` statements, each with its own pattern of wires.

const range = (count) => Array.from({ length: count }, (_, k) => k + 1);

function generator(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** `statement` assigns the nth variable, from x0 and those before it. */
const shape =
  (statement, inner = "") =>
  (count, seed) => {
    const random = generator(seed);
    const gain = () => (0.2 + 0.5 * random()).toFixed(4);
    const written = range(count).map((n) => statement(n, { gain, random, count }));
    return [
      `MODEL drawn INPUT x0 OUTPUT x${count} VAR total`,
      ...range(count).map((n) => `VAR x${n} HISTORY x${n} {dflt: 0}`),
      "HISTORY x0 {dflt: 0}",
      inner,
      "EXEC total := 0",
      ...written,
      "ENDEXEC ENDMODEL",
    ].join("\n");
  };

/** Mostly of recent signals, and one time in ten of the input. */
function irregular(n, { gain, random }) {
  const earlier = () => (random() < 0.9 ? `x${Math.max(0, n - 1 + Math.ceil(12 * Math.log(random())))}` : "x0");
  const [a, b, c] = [earlier(), earlier(), earlier()];
  const kinds = [
    `claplace(x${n}/${a}) := (1|s0)/(1|s0 + ${gain()}|s1)`,
    `x${n} := ${gain()}*${a} + ${gain()}*${b} - 0.1*${c}`,
    `x${n} := 2*${a} {min: -1, max: ${gain()}}`,
    `x${n} := ${gain()}*${a} + ${b}*${c}`,
    `IF ${a} > 0 THEN x${n} := ${gain()}*${a} ELSE x${n} := ${b} ENDIF`,
  ];
  return kinds[Math.floor(random() * kinds.length)];
}

export const SHAPES = {
  chain: shape((n, { gain }) => `x${n} := ${gain()}*x${n - 1}`),
  "fan-out": shape((n, { gain }) => `x${n} := ${gain()}*x0`),
  tree: shape((n, { gain }) => `x${n} := ${gain()}*x${n >> 1}`),
  irregular: shape(irregular),
  "irregular with a running total": shape((n, tools) => `${irregular(n, tools)} total := total + x${n}`),
  "wires of any length": shape((n, { random }) => `x${n} := x${n - 1} - x${Math.floor(n * random())}`),
  "feedback of any length": shape(
    (n, { random, count }) => `x${n} := x${n - 1} - prevval(x${Math.ceil(count * random())})`,
  ),
  instances: shape(
    (n, { gain }) => `USE scale AS scale${n} DATA k := ${gain()} INPUT u := x${n - 1} OUTPUT x${n} := y ENDUSE`,
    "MODEL scale DATA k INPUT u OUTPUT y VAR y EXEC y := k*u ENDEXEC ENDMODEL",
  ),
};
