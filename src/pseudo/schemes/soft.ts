// Pseudo-orbitals that give up the norm, for ultrasoft potentials and PAW datasets.
import { type Curve, multiple, polynomialOf, powerOf, RADIUS, times } from '../../numerics/curve.js';
import { matrixOf, solveLinear } from '../../numerics/dense.js';
import { matchPowers } from '../../numerics/matching.js';
import type { Reference } from '../generate/reference.js';
import { besselWave, freeDerivatives, waveNumbersFor } from './bessel-basis.js';
import { joined, type PseudoWave, type Scheme } from './scheme.js';

const SOFT = { soft: true, ownRadii: true, usualStates: 2, fillsUp: true } as const;

function besselPair(reference: Reference, lowest?: number): PseudoWave {
  const { l, radius, derivatives } = reference;
  const waveNumbers = waveNumbersFor(reference, 2, lowest);
  const ends = waveNumbers.map((q) => freeDerivatives(l, q, radius));
  const rows = matrixOf(2, 2, (row, k) => ends[k][2 * row]);
  return besselWave(reference, waveNumbers, solveLinear(rows, [derivatives[0], derivatives[2]]));
}

/** Two free waves with the reference's logarithmic derivative, which match its value and its second derivative. */
export const softBessel: Scheme = {
  ...SOFT,
  options: ['lowestWaveNumber'],
  pseudise: (references, { lowestWaveNumber }) => references.map((each) => besselPair(each, lowestWaveNumber)),
};

function polynomial(reference: Reference, terms: number): PseudoWave {
  const { l, radius, energy, derivatives } = reference;
  const powers = Array.from({ length: terms }, (_, k) => l + 1 + 2 * k);
  const own = matchPowers(powers, radius, derivatives);
  // −T r^(l+1+2k) = k (2l + 2k + 1) r^(l+2k−1).
  const acted = own.map((c, k) => energy * c + ((k + 1) * (2 * (l + k) + 3) * (own[k + 1] ?? 0)) / radius ** 2);
  const x = multiple(1 / radius, RADIUS);
  const series = (coefficients: readonly number[]): Curve =>
    times(powerOf(x, l + 1), polynomialOf(coefficients, powerOf(x, 2)));
  return joined(reference, series(own), series(acted));
}

/** r^(l+1) times an even polynomial, as smooth at the radius as a Troullier-Martins function unless told otherwise. */
export const softPolynomial: Scheme = {
  ...SOFT,
  options: ['continuity'],
  pseudise: (references, { continuity = 5 }) => references.map((each) => polynomial(each, continuity)),
};
