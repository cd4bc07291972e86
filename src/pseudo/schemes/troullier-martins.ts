// Troullier and Martins: φ = r^(l+1) exp p(r), with p even and of degree 12.
import {
  type Curve,
  combination,
  exponentialOf,
  plus,
  polynomialOf,
  powerOf,
  RADIUS,
  times,
} from '../../numerics/curve.js';
import { fallingPower, logarithmDerivatives, matchPowers } from '../../numerics/matching.js';
import { findRoot } from '../../numerics/roots.js';
import { radialForm, type WaveEquation } from '../../radial/wave-equation.js';
import type { Reference } from '../generate/reference.js';
import { joined, noSolution, type PseudoWave, ruleOver, type Scheme, sumOver } from './scheme.js';

/** The function for one polynomial p, whose coefficients are those of s = (r/radius)². */
export interface Exponential {
  readonly coefficients: readonly number[];
  readonly value: Curve;
  /** φ′/φ − (l + 1)/r. */
  readonly slope: Curve;
  /** V = E + (l + 1) p′/r + (p″ + p′²)/2. */
  readonly potential: Curve;
}

function exponential({ l, radius, energy }: Reference, coefficients: readonly number[]): Exponential {
  const unit = 1 / (radius * radius);
  // p′/r and p″, as polynomials in s.
  const first = coefficients.slice(1).map((c, k) => 2 * (k + 1) * c * unit);
  const second = first.map((c, k) => (2 * k + 1) * c);
  const s = polynomialOf([0, 0, unit]);
  const slope = times(RADIUS, polynomialOf(first, s));
  const linear = first.map((c, k) => (k === 0 ? energy : 0) + (l + 1) * c + second[k] / 2);
  return {
    coefficients,
    value: times(powerOf(RADIUS, l + 1), exponentialOf(polynomialOf(coefficients, s))),
    slope,
    potential: combination([1, 0.5], [polynomialOf(linear, s), powerOf(slope, 2)]),
  };
}

/** p with four derivatives matched and V″(0) = 0, for a given coefficient of s and given ones from s⁷ up. */
export function matched(reference: Reference, linear: number, highest: readonly number[] = []): Exponential {
  const { l, radius, derivatives } = reference;
  const fixed = [0, linear, -(linear ** 2) / (2 * l + 5), 0, 0, 0, 0, ...highest];
  const ofPower = logarithmDerivatives(derivatives.map((_, k) => fallingPower(l + 1, k) * radius ** (l + 1 - k)));
  const left = logarithmDerivatives(derivatives).map(
    (target, k) => target - ofPower[k] - fixed.reduce((sum, c, i) => sum + c * fallingPower(2 * i, k), 0) / radius ** k,
  );
  const [constant, ...middle] = matchPowers([0, 6, 8, 10, 12], radius, left);
  return exponential(reference, [constant, fixed[1], fixed[2], ...middle, ...highest]);
}

/** Q²/φ² for the small component that `equation` gives a solution φ = r^(l+1) exp p in a potential. */
function smallShare(reference: Reference, equation: WaveEquation, { slope, potential }: Exponential): Curve {
  const { alpha, beta, inverseTwoCSquared } = radialForm({ ...equation, pointCharge: 0 }, reference);
  return (r) => {
    const mass = 1 + (reference.energy - potential(r)) * inverseTwoCSquared;
    return (inverseTwoCSquared * ((reference.l + r * slope(r) + alpha) ** 2 + beta)) / (2 * (mass * r) ** 2);
  };
}

/** The logarithm of a function's norm over that of the reference. With an equation, its small component counts. */
export function normExcess(reference: Reference, trial: Exponential, equation?: WaveEquation): number {
  const large = powerOf(trial.value, 2);
  const whole = equation ? plus(large, times(large, smallShare(reference, equation, trial))) : large;
  return Math.log(sumOver(ruleOver(0, reference.radius), whole) / reference.norm);
}

const STEP = 0.25;
const FURTHEST = 80;

/** The function that conserves the norm with the least coefficient of s, if there is one. */
function conservingExponential(reference: Reference, equation?: WaveEquation): Exponential | undefined {
  const excess = (linear: number): number => normExcess(reference, matched(reference, linear), equation);
  const positive = excess(0) > 0;
  for (let distance = STEP; distance <= FURTHEST; distance += STEP) {
    for (const side of [-1, 1]) {
      const far = excess(side * distance);
      if (!Number.isFinite(far) || far > 0 === positive) continue;
      return matched(reference, findRoot(excess, side * (distance - STEP), side * distance));
    }
  }
  return undefined;
}

export function exponentialWave(reference: Reference, { value, potential, coefficients }: Exponential): PseudoWave {
  const constants = coefficients.map((c, k) => c / reference.radius ** (2 * k));
  return { ...joined(reference, value, times(potential, value)), constants };
}

export function troullierMartinsExponential(reference: Reference, equation?: WaveEquation): Exponential {
  const solution = conservingExponential(reference, equation);
  if (!solution) throw noSolution('Troullier-Martins', reference, 'move the radius away from the node of the state');
  return solution;
}

/** The wave of a later state of a channel as if it were the first, in a list that is empty if there is none. */
export function nodelessWave(reference: Reference): PseudoWave[] {
  const solution = conservingExponential(reference);
  return solution ? [exponentialWave(reference, solution)] : [];
}

export const troullierMartins: Scheme = {
  options: [],
  ownRadii: true,
  pseudise: (references) =>
    references.map((reference) => exponentialWave(reference, troullierMartinsExponential(reference))),
};

/** The same function as the large component of a spinor, whose small component counts in the norm. */
export const relativisticTroullierMartins: Scheme = {
  options: [],
  ownRadii: true,
  relativistic: true,
  pseudise: (references, _, { equation }) =>
    references.map((reference) => exponentialWave(reference, troullierMartinsExponential(reference, equation))),
};
