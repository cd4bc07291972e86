// The screened potential continued by spherical Bessel functions, with two derivatives matched.
import { CalculationError } from '../../errors.js';
import { sphericalBesselDerivative } from '../../numerics/bessel.js';
import { besselSeries } from '../../numerics/curve.js';
import { derivativesAt, firstRoots, matchedBesselPair } from '../../numerics/matching.js';
import type { LocalPart } from './local-part.js';

/** a j₀(q₁r) + b j₀(q₂r). */
export const besselPair: LocalPart = {
  required: ['radius'],
  options: ['lowestWaveNumber'],
  shape: ({ radius, lowestWaveNumber: lowest }, { potential }) => ({
    radius,
    value: matchedBesselPair({ l: 0, power: 0, radius, lowest }, derivativesAt(potential, radius)),
  }),
};

/** A derivative of g(x) = j₀(x)/2 − j₀(x/√2), which starts as −½ + x⁴/480. */
function flat(x: number, order: number): number {
  return (
    sphericalBesselDerivative(0, x, order) / 2 -
    Math.SQRT1_2 ** order * sphericalBesselDerivative(0, x * Math.SQRT1_2, order)
  );
}

/** A + B g(qr), which has no curvature at the origin. */
export const flatBessel: LocalPart = {
  required: ['radius'],
  options: [],
  shape({ radius }, { potential }) {
    const [value, slope, curvature] = derivativesAt(potential, radius);
    const ratio = (radius * curvature) / slope;
    if (!(ratio < 3))
      throw new CalculationError(`the local part "bessel-flat" has no solution at ${radius} bohr: change its radius`);
    const [x] = firstRoots((x) => x * flat(x, 2) - ratio * flat(x, 1), 0.05, 0.2, 1);
    const size = (slope * radius) / (x * flat(x, 1));
    const offset = value - size * flat(x, 0);
    return { radius, value: besselSeries(0, [0, x / radius, (x / radius) * Math.SQRT1_2], [offset, size / 2, -size]) };
  },
};
