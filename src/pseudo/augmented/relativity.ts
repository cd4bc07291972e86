// What relativity leaves of an all-electron wave outside its matching radius.
import {
  type Curve,
  combination,
  constant,
  minus,
  polynomialOf,
  powerOf,
  quotient,
  RADIUS,
  spliced,
  times,
  ZERO,
} from '../../numerics/curve.js';
import { curveOf, derivativeOf, valueAt } from '../../radial/radial-function.js';
import { kappaOf } from '../../radial/wave-equation.js';
import type { Reference } from '../generate/reference.js';
import type { Source } from '../generate/source.js';

export interface RelativisticParts {
  /** F = (G′ + κ G/r) / 2Mc, with κ = −1 for a scalar-relativistic wave. */
  readonly small: Curve;
  /** (E − T − V) G = −(E − V)² G/2c² − V′ F/2c, where T is Schrödinger's kinetic energy. */
  readonly remainder: Curve;
}

export function relativisticParts({ atom, equation, potential }: Source, reference: Reference): RelativisticParts {
  const { allElectron, tail, radius, energy, j } = reference;
  const c = equation.speedOfLight;
  const kappa = j === undefined ? -1 : kappaOf(reference);
  const factor = valueAt(tail, radius) / valueAt(allElectron, radius);
  const [slope, force] = [allElectron, atom.channels[0].potential].map(derivativeOf).map(curveOf);
  const excess = minus(constant(energy), potential);
  const numerator = combination([factor, factor * kappa], [slope, quotient(curveOf(allElectron), RADIUS)]);
  const small = spliced(ZERO, Number.MIN_VALUE, quotient(numerator, polynomialOf([2 * c, 1 / c], excess)));
  const terms = [times(powerOf(excess, 2), curveOf(tail)), times(force, small)];
  return { small, remainder: combination([-0.5 / c ** 2, -0.5 / c], terms) };
}

/** The reference with the second derivative of its own equation, and not of Schrödinger's. */
export function withTrueCurvature(source: Source, reference: Reference): Reference {
  if (source.equation.relativity === 'none') return reference;
  const change = 2 * relativisticParts(source, reference).remainder(reference.radius);
  return { ...reference, derivatives: reference.derivatives.map((value, k) => (k === 2 ? value + change : value)) };
}
