import { numberOf } from "./constant-text.ts";
import { type Behaviour, laplace } from "./equations.ts";
import { factorise, product, rounded } from "./factors.ts";

const HIGHEST_ORDER = 40;

function take(factors: number[][], length: number): number[] | undefined {
  const at = factors.findIndex((factor) => factor.length === length);
  return at < 0 ? undefined : factors.splice(at, 1)[0];
}

/** Takes a factor of second order, or two of first, or failing that one. */
function takePair(factors: number[][], singlesFirst: boolean): number[] {
  const hasTwo = factors.filter((factor) => factor.length === 2).length > 1;
  const whole = singlesFirst && hasTwo ? undefined : take(factors, 3);
  return whole ?? product([take(factors, 2) ?? [1], take(factors, 2) ?? [1]]).map(rounded);
}

/** The numerators of the first sections. One that fits into a single section stays as it is written. */
function numeratorsOf(texts: readonly string[]): string[][] | undefined {
  const values = texts.map(numberOf);
  const length = Math.max(1, values.findLastIndex((value) => value !== 0) + 1);
  if (length <= 3) return [texts.slice(0, length).map((_, k) => `num[${k + 1}]`)];
  const zeros = values.some(Number.isNaN) ? undefined : factorise(values);
  if (!zeros) return undefined;
  const groups: number[][] = [];
  while (zeros.factors.length > 0) groups.push(takePair(zeros.factors, true));
  return groups.map((group, k) => group.map((value) => String(k === 0 ? rounded(value * zeros.scale) : value)));
}

/**
 * From `u` to `y`, for a block with the lists `num` and `den`. Undefined unless the order is above 2 and the roots are
 * known. The zeros come first and the integrators last, so the chain starts as the whole function does.
 */
export function inSections(numerator: string[], denominator: string[], initial: string): Behaviour | undefined {
  const values = denominator.map(numberOf);
  const order = values.findLastIndex((value) => value !== 0);
  if (order < 3 || order > HIGHEST_ORDER || values.some(Number.isNaN) || numerator.length > order + 1) return undefined;
  const [poles, tops] = [factorise(values), numeratorsOf(numerator)];
  if (!poles || !tops) return undefined;
  const left = poles.factors.toSorted((a, b) => b[0] - a[0]);
  const bottoms = [
    ...tops.map((top) => (top.length === 3 ? takePair(left, false) : (left.shift() as number[]))),
    ...left,
  ];
  const names = bottoms.map((_, k) => (k === bottoms.length - 1 ? "y" : `s${k + 1}`));
  const blocksSteady = (k: number): boolean => bottoms[k][0] === 0 || tops[k]?.[0] === "0";
  return {
    equations: bottoms.map((bottom, k) => {
      const scaled = bottom.map((value) => String(k === 0 ? rounded(value * poles.scale) : value));
      return laplace(names[k], names[k - 1] ?? "u", tops[k] ?? ["1"], scaled);
    }),
    // Every section after the first passes a steady signal unchanged, unless it integrates or differentiates.
    histories: Object.fromEntries(
      names.map((name, k) => [name, names.some((_, later) => later > k && blocksSteady(later)) ? "0" : initial]),
    ),
  };
}
