// Pseudo-orbitals made of the free waves r j_l(qr).
import { sampleBessel, sphericalBessel, sphericalBesselDerivative } from '../../numerics/bessel.js';
import { besselSeries, type Curve, RADIUS, times, valuesOf } from '../../numerics/curve.js';
import { scratch, scratchCopy, withScratch } from '../../numerics/kernels.js';
import { matchingWaveNumbers } from '../../numerics/matching.js';
import type { Rule } from '../../numerics/quadrature.js';
import { multiplied } from '../../numerics/tables.js';
import { multiply } from '../../numerics/vectors.js';
import { type Reference, solutionDerivatives } from '../generate/reference.js';
import { joined, type PseudoWave } from './scheme.js';

/** The lowest wave numbers at which a free wave has the logarithmic derivative of a reference. */
export function waveNumbersFor({ l, radius, derivatives }: Reference, count: number, lowest?: number): number[] {
  return matchingWaveNumbers(l, radius, derivatives[1] / derivatives[0] - 1 / radius, count, lowest);
}

/** r j_l(qr) and its first four derivatives. */
export function freeDerivatives(l: number, q: number, r: number): number[] {
  const value = sphericalBessel(l, q * r);
  return solutionDerivatives(l, r, r * value, value + q * r * sphericalBesselDerivative(l, q * r), [
    (-q * q) / 2,
    0,
    0,
  ]);
}

/** A function at the nodes of a rule, weighted so that the dot product of two is their integral. */
export function weighted({ nodes, weights }: Rule, fn: Curve): Float64Array {
  return multiplied(weights.map(Math.sqrt), valuesOf(fn, nodes));
}

/** `weighted` of r j_l(qr), for each wave number. */
export function weightedFreeWaves({ nodes, weights }: Rule, l: number, waveNumbers: ArrayLike<number>): Float64Array[] {
  return withScratch(() => {
    const [radii, factors] = [nodes, multiplied(weights.map(Math.sqrt), nodes)].map(scratchCopy);
    const wave = scratch(radii.length);
    return Array.from(waveNumbers, (q) => multiply(wave, sampleBessel(wave, l, q, radii), factors).slice());
  });
}

export function freeSum(l: number, waveNumbers: readonly number[], coefficients: readonly number[]): Curve {
  return times(RADIUS, besselSeries(l, waveNumbers, coefficients));
}

/** φ = Σ c_k r j_l(q_k r), on which the kinetic energy acts term by term as q_k²/2. */
export function besselWave(
  reference: Reference,
  waveNumbers: readonly number[],
  coefficients: readonly number[],
): PseudoWave {
  const { l, energy } = reference;
  const acted = coefficients.map((c, k) => c * (energy - waveNumbers[k] ** 2 / 2));
  return joined(reference, freeSum(l, waveNumbers, coefficients), freeSum(l, waveNumbers, acted));
}
