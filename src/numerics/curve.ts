// Functions of r, and the ways to build one from others. What is built here can also be evaluated at many radii in
// one go, by the kernels. That is many times faster than point by point, most of all in a short run.
import { sampleBessel, sphericalBessel } from './bessel.js';
import { countBelow } from './interpolation.js';
import { kernels, scratch, scratchCopy, type Vector, withScratch } from './kernels.js';
import { addScaled, divide, multiply } from './vectors.js';

export interface Curve {
  (r: number): number;
  /** The values at ascending radii, in a vector of their own. */
  over?: (radii: Vector) => Vector;
}

const kernel = kernels<{
  isAscending(radii: number, count: number): number;
  applyPolynomial(values: number, count: number, coefficients: number, terms: number): void;
  exponentiate(values: number, count: number): void;
  dropNegative(values: number, count: number): void;
}>();

/** A curve from its two forms, which must agree to rounding. */
export function curveFrom(at: Curve, over: (radii: Vector) => Vector): Curve {
  at.over = over;
  return at;
}

function pointByPoint<Values extends Float64Array>(curve: Curve, radii: Float64Array, target: Values): Values {
  for (let i = 0; i < radii.length; i++) target[i] = curve(radii[i]);
  return target;
}

function over(curve: Curve, radii: Vector): Vector {
  return curve.over ? curve.over(radii) : pointByPoint(curve, radii, scratch(radii.length));
}

/** So many radii are taken at a time, which bounds the memory. */
const BATCH = 2048;

/** A curve at any radii. */
export function valuesOf(
  curve: Curve,
  radii: Float64Array,
  target: Float64Array = new Float64Array(radii.length),
): Float64Array {
  if (!curve.over) return pointByPoint(curve, radii, target);
  for (let from = 0; from < radii.length; from += BATCH) {
    withScratch(() => {
      const batch = scratchCopy(radii.subarray(from, from + BATCH));
      const isAscending = kernel.isAscending(batch.byteOffset, batch.length);
      target.set(isAscending ? over(curve, batch) : pointByPoint(curve, batch, batch), from);
    });
  }
  return target;
}

export function constant(value: number): Curve {
  return curveFrom(
    () => value,
    ({ length }) => scratch(length).fill(value),
  );
}

export const ZERO: Curve = constant(0);
export const RADIUS: Curve = curveFrom((r) => r, scratchCopy);

/** `inside` below the radius and `outside` from there on. Neither is evaluated where the other holds. */
export function spliced(inside: Curve, radius: number, outside: Curve = ZERO): Curve {
  return curveFrom(
    (r) => (r < radius ? inside(r) : outside(r)),
    (radii) => {
      const count = countBelow(radii, radius);
      if (count === 0 || count === radii.length) return over(count === 0 ? outside : inside, radii);
      const values = scratch(radii.length);
      values.set(over(inside, radii.subarray(0, count) as Vector));
      if (outside !== ZERO) values.set(over(outside, radii.subarray(count) as Vector), count);
      return values;
    },
  );
}

/** Σ factors[k] curves[k]. */
export function combination(factors: readonly number[], curves: readonly Curve[]): Curve {
  return curveFrom(
    (r) => {
      let sum = 0;
      for (let k = 0; k < curves.length; k++) sum += factors[k] * curves[k](r);
      return sum;
    },
    (radii) => {
      const sum = scratch(radii.length);
      for (let k = 0; k < curves.length; k++) addScaled(sum, factors[k], over(curves[k], radii));
      return sum;
    },
  );
}

export function multiple(factor: number, curve: Curve): Curve {
  return factor === 1 ? curve : combination([factor], [curve]);
}

export function plus(a: Curve, b: Curve): Curve {
  return combination([1, 1], [a, b]);
}

export function minus(a: Curve, b: Curve): Curve {
  return combination([1, -1], [a, b]);
}

export function times(a: Curve, b: Curve): Curve {
  return curveFrom(
    (r) => a(r) * b(r),
    (radii) => {
      const values = over(a, radii);
      return multiply(values, values, over(b, radii));
    },
  );
}

export function quotient(a: Curve, b: Curve): Curve {
  return curveFrom(
    (r) => a(r) / b(r),
    (radii) => {
      const values = over(a, radii);
      return divide(values, values, over(b, radii));
    },
  );
}

/** Σ coefficients[k] xᵏ. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** Σ coefficients[k] x(r)ᵏ. */
export function polynomialOf(coefficients: readonly number[], x: Curve = RADIUS): Curve {
  return curveFrom(
    (r) => horner(coefficients, x(r)),
    (radii) => {
      const values = over(x, radii);
      const { byteOffset, length } = scratchCopy(coefficients);
      kernel.applyPolynomial(values.byteOffset, values.length, byteOffset, length);
      return values;
    },
  );
}

/** x(r) to a whole power, from 0 up. */
export function powerOf(x: Curve, exponent: number): Curve {
  return exponent === 1 ? x : polynomialOf([...new Array(exponent).fill(0), 1], x);
}

export function exponentialOf(x: Curve): Curve {
  return curveFrom(
    (r) => Math.exp(x(r)),
    (radii) => {
      const values = over(x, radii);
      kernel.exponentiate(values.byteOffset, values.length);
      return values;
    },
  );
}

/** The curve where it is above zero, and zero elsewhere. */
export function nonNegative(x: Curve): Curve {
  return curveFrom(
    (r) => Math.max(0, x(r)),
    (radii) => {
      const values = over(x, radii);
      kernel.dropNegative(values.byteOffset, values.length);
      return values;
    },
  );
}

/** Σ coefficients[k] j_l(waveNumbers[k] r). */
export function besselSeries(l: number, waveNumbers: readonly number[], coefficients: readonly number[]): Curve {
  const term = (q: number): Curve =>
    curveFrom(
      (r) => sphericalBessel(l, q * r),
      (radii) => sampleBessel(scratch(radii.length), l, q, radii),
    );
  return combination(coefficients, waveNumbers.slice(0, coefficients.length).map(term));
}

/** 1 up to `from`, 0 from `to` on, and four continuous derivatives. */
export function fade(from: number, to: number): Curve {
  const t = multiple(1 / (to - from), polynomialOf([-from, 1]));
  return spliced(constant(1), from, spliced(polynomialOf([1, 0, 0, 0, 0, -126, 420, -540, 315, -70], t), to));
}

/** A curve that fades out between two radii, and is not evaluated beyond. */
export function faded(curve: Curve, from: number, to: number): Curve {
  return spliced(times(curve, fade(from, to)), to);
}

const ORIGIN = 0.004;

/** A smooth function whose formula loses its digits near r = 0, continued there by a cubic. */
export function regularAtOrigin(curve: Curve): Curve {
  const [a, b, c, d] = [1, 2, 3, 4].map((k) => curve(k * ORIGIN));
  // Newton's forward differences, multiplied out in t = r/ORIGIN − 1.
  const [first, second, third] = [b - a, (c - 2 * b + a) / 2, (d - 3 * c + 3 * b - a) / 6];
  const cubic = polynomialOf(
    [a, first - second + 2 * third, second - 3 * third, third],
    polynomialOf([-1, 1 / ORIGIN]),
  );
  return spliced(cubic, ORIGIN, curve);
}
