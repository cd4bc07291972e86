// Teter's model core A F(r/s), whose Fourier transform ends at a finite wave number but for the cut at x = 3.
import { sphericalBessel } from '../../numerics/bessel.js';
import { type Curve, faded, minus, plus, spliced } from '../../numerics/curve.js';
import { derivativesAt } from '../../numerics/matching.js';
import { nelderMead } from '../../numerics/nelder-mead.js';
import { findRoot } from '../../numerics/roots.js';
import type { CoreContext, CoreModel, CoreShape } from './core-model.js';

/** F(x) = [sin 2πx / (2πx (1 − 4x²)(1 − x²))]² for x < 3, as a sum of shifted j₀ that has no 0/0. */
function teterFunction(x: number): number {
  if (x >= 3) return 0;
  const pair = (shift: number): number =>
    sphericalBessel(0, 2 * Math.PI * (x - shift)) + sphericalBessel(0, 2 * Math.PI * (x + shift));
  return (sphericalBessel(0, 2 * Math.PI * x) + (2 / 3) * pair(0.5) + pair(1) / 6) ** 2;
}

function scaledTeter(amplitude: number, range: number, { radius, derivatives }: CoreContext): CoreShape {
  const [height, width] = [amplitude * derivatives[0], range * radius];
  return { density: (r) => height * teterFunction(r / width), end: Number.POSITIVE_INFINITY, breakpoints: [3 * width] };
}

/** A is `amplitude` times the core density at the radius, and s is `range` times the radius. */
export const teter: CoreModel = {
  options: ['amplitude', 'range'],
  shape: ({ amplitude = 4, range = 1.3 }, context) => scaledTeter(amplitude, range, context),
};

/** A and s give the value and the slope at the radius. From there to the first zero of F it turns into the true core. */
export const matchedTeter: CoreModel = {
  options: [],
  shape(_, { density, radius, derivatives: [value, slope] }) {
    const mismatch = (x: number): number => {
      const [f, f1] = derivativesAt(teterFunction, x);
      return x * f1 - (f * radius * slope) / value;
    };
    const x = findRoot(mismatch, 1e-3, 1.49);
    const height = value / teterFunction(x);
    const end = (1.5 * radius) / x;
    const inside: Curve = (r) => height * teterFunction((x * r) / radius);
    return {
      density: spliced(inside, radius, plus(density, faded(minus(inside, density), radius, end))),
      end,
      breakpoints: [radius],
    };
  },
};

/** The amplitude and the range that best keep the exchange-correlation hardness of the valence. */
export const optimisedTeter: CoreModel = {
  options: [],
  shape(_, context) {
    const error = ([amplitude, range]: readonly number[]): number =>
      amplitude > 0.1 && amplitude < 12 && range > 0.8 && range < 3
        ? context.hardnessError(scaledTeter(amplitude, range, context).density)
        : Number.POSITIVE_INFINITY;
    const scan = [1.5, 3, 4.5, 6].flatMap((amplitude) => [1, 1.3, 1.6, 1.9].map((range) => [amplitude, range]));
    const errors = scan.map(error);
    const { point } = nelderMead(error, scan[errors.indexOf(Math.min(...errors))], {
      steps: [0.5, 0.1],
      tolerance: 0.02,
    });
    return scaledTeter(point[0], point[1], context);
  },
};
