// A control system with no repeated pattern, made from a seed, as MODELS and as C.
import { RandomSequence } from "../../../core/simulation/runtime/random.ts";

export const IRREGULAR_STEP = 1e-5;
/** Blocks in one function of the C program. */
const PART = 200;

/** Each gives the declarations, the MODELS statements and the C statements of block `y`, which reads p, q and r. */
const KINDS = [
  ({ y, p, q, g, h }, random) => {
    const lag = (0.001 + 0.004 * random()).toFixed(5);
    const weight = IRREGULAR_STEP / (2 * lag + IRREGULAR_STEP);
    return [
      `VAR u${y} HISTORY ${y} {dflt: 0} u${y} {dflt: 0}`,
      `u${y} := ${g}*${p} + ${h}*${q}\nlaplace(${y}/u${y}) := 1|s0 / (1|s0 + ${lag}|s1)`,
      `u = ${g}*${p} + ${h}*${q}; ${y} = ${1 - 2 * weight}*${y} + ${weight}*(u + u${y}); u${y} = u;`,
    ];
  },
  ({ y, p, q, g, h }) => [
    `VAR u${y}, i${y} HISTORY integral(u${y}) {dflt: 0}`,
    `u${y} := ${g}*${p} - ${h}*${q}\ni${y} := integral(u${y})\n${y} := ${p} + 4*i${y} {min: -1, max: 1}`,
    `u = ${g}*${p} - ${h}*${q}; i${y} += ${IRREGULAR_STEP / 2}*(u + u${y}); u${y} = u; ${y} = limit(${p} + 4*i${y}, 1);`,
  ],
  ({ y, p, q, r, g, h }) => [
    "",
    `${y} := ${g}*${p} + ${h}*${q} - 0.1*${r}`,
    `${y} = ${g}*${p} + ${h}*${q} - 0.1*${r};`,
  ],
  ({ y, p, g }) => ["", `${y} := 1.5*${p} {min: -${g}, max: ${g}}`, `${y} = limit(1.5*${p}, ${g});`],
  ({ y, p, q, r, g }) => ["", `${y} := ${g}*${p} + 0.2*${q}*${r}`, `${y} = ${g}*${p} + 0.2*${q}*${r};`],
  ({ y, p, q, g, h }) => [
    "",
    `IF ${p} > 0 THEN ${y} := ${g}*${p} + ${h}*${q} ELSE ${y} := ${h}*${q} ENDIF`,
    `${y} = ${p} > 0 ? ${g}*${p} + ${h}*${q} : ${h}*${q};`,
  ],
];
/** Lags and sums are the commonest. */
const MIX = [0, 0, 1, 2, 2, 3, 4, 5];

export function irregular(count, seed) {
  const sequence = new RandomSequence();
  sequence.seed[0] = seed;
  const random = sequence.uniform;
  const blocks = Array.from({ length: count }, (_, before) => {
    // Most signals come from one of the last few blocks.
    const input = () => `x${random() < 0.1 ? 0 : Math.max(0, before + Math.ceil(12 * Math.log(1 - random())))}`;
    const gain = (least) => (least + 0.4 * random()).toFixed(4);
    const names = { y: `x${before + 1}`, p: input(), q: input(), r: input(), g: gain(0.3), h: gain(0.2) };
    const [declared, text, c] = KINDS[MIX[Math.floor(random() * MIX.length)]](names, random);
    const total = before % 2 ? `0.99*out + ${names.y}` : `out - ${names.h}*${names.y}`;
    return {
      y: names.y,
      declared: `VAR ${names.y} ${declared}`,
      text: `${text}\nout := ${total}`,
      c: `${c} out = ${total};`,
    };
  });
  const all = (part) => blocks.map((block) => block[part]).join("\n");
  const parts = Array.from({ length: Math.ceil(count / PART) }, (_, k) => blocks.slice(k * PART, (k + 1) * PART));
  return {
    text: `MODEL bench\nVAR x0, out\n${all("declared")}\nEXEC\nx0 := sin(100*t)\nout := 0\n${all("text")}\nENDEXEC\nENDMODEL\n`,
    c: `#include "timing.h"
#include <math.h>
static inline double limit(double x, double most) { return x < -most ? -most : x > most ? most : x; }
double x0, ${blocks.map(({ y }) => `${y}, u${y}, i${y}`).join(", ")};
${parts.map((part, k) => `double part${k}(double out) { double u;\n${part.map(({ c }) => c).join("\n")}\nreturn out; }`).join("\n")}
int main(int count, char **words) {
  const long steps = atol(words[1]);
  double out = 0, started = nanoseconds();
  for (long n = 1; n <= steps; n++) {
    x0 = sin(100 * (n * ${IRREGULAR_STEP}));
    out = ${parts.reduce((inner, _, k) => `part${k}(${inner})`, "0")};
  }
  printf("%g %.17g\\n", (nanoseconds() - started) / steps, out);
}
`,
  };
}
