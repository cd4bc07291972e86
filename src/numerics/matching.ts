// Continuing a function of r inside a radius: its derivatives there, and the polynomials and Bessel functions that match.
import { sphericalBessel, sphericalBesselDerivative } from './bessel.js';
import { besselSeries, type Curve, multiple, polynomialOf, powerOf, RADIUS, times, valuesOf } from './curve.js';
import { matrixOf, solveLinear } from './dense.js';
import { gaussLegendre, type Rule } from './quadrature.js';
import { findRoot } from './roots.js';
import { inner, scaled } from './tables.js';

/** p (p − 1) … (p − order + 1): the derivative of xᵖ at x = 1. */
export function fallingPower(p: number, order: number): number {
  return order === 0 ? 1 : p * fallingPower(p - 1, order - 1);
}

const WINDOW = 0.08;
const DEGREE = 10;
let stencil: { readonly nodes: Float64Array; readonly rows: readonly Float64Array[] } | undefined;

/** Row k turns samples on [−1, 1] into the coefficient of tᵏ in their projection on the Legendre polynomials. */
function projection({ nodes, weights }: Rule): Float64Array[] {
  const rows = Array.from({ length: 5 }, () => new Float64Array(nodes.length));
  let [values, earlierValues] = [nodes.map(() => 1), nodes.map(() => 0)];
  let [series, earlierSeries] = [[1, 0, 0, 0, 0], rows.map(() => 0)];
  for (let n = 0; n <= DEGREE; n++) {
    for (let k = n % 2; k < rows.length; k += 2)
      for (let i = 0; i < nodes.length; i++) rows[k][i] += (n + 0.5) * weights[i] * values[i] * series[k];
    // (n + 1) Pₙ₊₁ = (2n + 1) t Pₙ − n Pₙ₋₁, for the values and for the series in t.
    const next = (raised: number, earlier: number): number => ((2 * n + 1) * raised - n * earlier) / (n + 1);
    [values, earlierValues] = [values.map((value, i) => next(nodes[i] * value, earlierValues[i])), values];
    [series, earlierSeries] = [series.map((_, k) => next(series[k - 1] ?? 0, earlierSeries[k])), series];
  }
  return rows;
}

/**
 * A function and its first four derivatives, from its projection on Legendre polynomials over r ± 8 %. Unlike
 * differences, this averages out the small kinks of a piecewise polynomial.
 */
export function derivativesAt(fn: Curve, r: number): number[] {
  if (!stencil) {
    const rule = gaussLegendre(32);
    stencil = { nodes: rule.nodes.map((t) => 1 + WINDOW * t), rows: projection(rule) };
  }
  const samples = valuesOf(fn, scaled(stencil.nodes, r));
  return stencil.rows.map((row, k) => (inner(row, samples) * fallingPower(k, k)) / (WINDOW * r) ** k);
}

/** The derivatives of ln f from those of f, by f⁽ⁿ⁾ = Σ C(n−1, k) f⁽ᵏ⁾ (ln f)⁽ⁿ⁻ᵏ⁾. */
export function logarithmDerivatives(derivatives: readonly number[]): number[] {
  const result = [Math.log(derivatives[0])];
  for (let n = 1; n < derivatives.length; n++) {
    let rest = derivatives[n];
    for (let k = 1; k < n; k++) rest -= (fallingPower(n - 1, k) / fallingPower(k, k)) * derivatives[k] * result[n - k];
    result.push(rest / derivatives[0]);
  }
  return result;
}

/** The coefficients of Σ c_k (r/radius)^powers[k] that has the first `powers.length` of these derivatives at the radius. */
export function matchPowers(powers: readonly number[], radius: number, derivatives: readonly number[]): number[] {
  return solveLinear(
    matrixOf(powers.length, powers.length, (order, k) => fallingPower(powers[k], order)),
    powers.map((_, order) => derivatives[order] * radius ** order),
  );
}

/** That polynomial as a function of r. */
export function matchedPolynomial(powers: readonly number[], radius: number, derivatives: readonly number[]): Curve {
  const coefficients = matchPowers(powers, radius, derivatives);
  const dense = Array.from({ length: Math.max(...powers) + 1 }, (_, p) => coefficients[powers.indexOf(p)] ?? 0);
  return polynomialOf(dense, multiple(1 / radius, RADIUS));
}

/** The first zeros of `f` above `from`, for a function whose zeros lie more than `step` apart. */
export function firstRoots(f: Curve, from: number, step: number, count: number): number[] {
  const roots: number[] = [];
  for (let x = from, value = f(x); roots.length < count && Number.isFinite(value); x += step) {
    const next = f(x + step);
    if (value > 0 !== next > 0) roots.push(findRoot(f, x, x + step));
    value = next;
  }
  return roots;
}

/** The lowest wave numbers above `lowest` at which j_l(qr) has this logarithmic derivative at the radius. */
export function matchingWaveNumbers(l: number, radius: number, logSlope: number, count: number, lowest = 0): number[] {
  const mismatch = (x: number): number =>
    x * sphericalBesselDerivative(l, x) - radius * logSlope * sphericalBessel(l, x);
  return firstRoots(mismatch, Math.max(lowest * radius, 1e-3), 0.5, count).map((x) => x / radius);
}

/** rᵖ [a j_l(q₁r) + b j_l(q₂r)] with the value and two derivatives of a function at the radius, for p = 0 or 1. */
export function matchedBesselPair(
  {
    l,
    power,
    radius,
    lowest,
  }: { readonly l: number; readonly power: number; readonly radius: number; readonly lowest?: number },
  [value, slope, curvature]: readonly number[],
): Curve {
  const logSlope = slope / value - power / radius;
  const [first, second] = matchingWaveNumbers(l, radius, logSlope, 2, lowest);
  // Each term has g″/g = l(l+1)/r² − q² + 2(p − 1) j′/(j r).
  const meanSquare = (l * (l + 1)) / radius ** 2 + (2 * (power - 1) * logSlope) / radius - curvature / value;
  const share = (meanSquare - first ** 2) / (second ** 2 - first ** 2);
  const a = (value * (1 - share)) / sphericalBessel(l, first * radius);
  const b = (value * share) / sphericalBessel(l, second * radius);
  return times(powerOf(multiple(1 / radius, RADIUS), power), besselSeries(l, [first, second], [a, b]));
}
