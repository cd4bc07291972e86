import { kernels } from './kernels.js';
/** Nodes and weights on [−1, 1]. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const kernel = kernels<{ legendre(n: number, x: number): number }>();

/** The Legendre polynomials Pₙ(x) and Pₙ₋₁(x), for n ≥ 1. */
export function legendre(n: number, x: number): { readonly value: number; readonly previous: number } {
  return { value: kernel.legendre(n, x), previous: kernel.legendre(n - 1, x) };
}

/** Finds the left half of a symmetric rule by Newton's method and mirrors it. */
function symmetricRule(
  count: number,
  guess: (index: number) => number,
  newtonStep: (x: number) => number,
  weight: (x: number) => number,
): Rule {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; 2 * i < count; i++) {
    let x = guess(i);
    for (let step = 1; Math.abs(step) > 1e-14; x -= step) step = newtonStep(x);
    nodes[i] = x;
    nodes[count - 1 - i] = -x;
    weights[i] = weights[count - 1 - i] = weight(x);
  }
  return { nodes, weights };
}

/** Both ends and the extrema of Pₙ₋₁: exact to degree 2n − 3. */
export function gaussLobatto(count: number): Rule {
  const order = count - 1;
  return symmetricRule(
    count,
    (i) => -Math.cos((Math.PI * i) / order),
    (x) => {
      const { value, previous } = legendre(order, x);
      return (x * value - previous) / (count * value);
    },
    (x) => 2 / (order * count * legendre(order, x).value ** 2),
  );
}

/** The zeros of Pₙ: exact to degree 2n − 1. */
export function gaussLegendre(count: number): Rule {
  const slope = (x: number): number => {
    const { value, previous } = legendre(count, x);
    return (count * (x * value - previous)) / (x * x - 1);
  };
  return symmetricRule(
    count,
    (i) => -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)),
    (x) => legendre(count, x).value / slope(x),
    (x) => 2 / ((1 - x * x) * slope(x) ** 2),
  );
}

/** A rule moved to [from, to]. */
export function ruleOn({ nodes, weights }: Rule, from: number, to: number): Rule {
  const half = (to - from) / 2;
  return { nodes: nodes.map((t) => from + half * (t + 1)), weights: weights.map((weight) => weight * half) };
}

export function integrate(rule: Rule, integrand: (x: number) => number, from: number, to: number): number {
  const half = (to - from) / 2;
  let sum = 0;
  for (let i = 0; i < rule.nodes.length; i++) sum += rule.weights[i] * integrand(from + half * (rule.nodes[i] + 1));
  return sum * half;
}
