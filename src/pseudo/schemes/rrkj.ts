// Rappe, Rabe, Kaxiras and Joannopoulos, in the form with three free waves that have the reference's logarithmic
// derivative. They match its value, its second derivative and its norm. A fourth can set the density at the origin.
import { InputError } from '../../errors.js';
import { superpose } from '../../numerics/constrained-quadratic.js';
import { solveLinear } from '../../numerics/dense.js';
import { inner } from '../../numerics/tables.js';
import { valueAt } from '../../radial/radial-function.js';
import type { Reference } from '../generate/reference.js';
import type { SchemeOptions } from '../recipe.js';
import { besselWave, freeDerivatives, waveNumbersFor, weightedFreeWaves } from './bessel-basis.js';
import { noSolution, type PseudoWave, ruleOver, type Scheme } from './scheme.js';

/** R(0) for a density at the origin, with the sign of the largest lobe of the reference within 4 bohr. */
function originValue({ l, allElectron, occupation }: Reference, density: number): number {
  if (l > 0) throw new InputError(`"originDensity" concerns s states, and this channel has l = ${l}`);
  const values = Array.from({ length: 80 }, (_, i) => valueAt(allElectron, 0.05 * (i + 1)));
  return Math.sign(Math.max(...values) + Math.min(...values)) * Math.sqrt((4 * Math.PI * density) / (occupation || 1));
}

function besselFit(reference: Reference, { originDensity, lowestWaveNumber }: SchemeOptions): PseudoWave {
  const { l, radius, derivatives, norm } = reference;
  const waveNumbers = waveNumbersFor(reference, originDensity === undefined ? 3 : 4, lowestWaveNumber);
  const ends = waveNumbers.map((q) => freeDerivatives(l, q, radius));
  const rows = [0, 2].map((order) => ends.map((end) => end[order]));
  const targets = [derivatives[0], derivatives[2]];
  if (originDensity !== undefined) {
    rows.push(waveNumbers.map(() => 1));
    targets.push(originValue(reference, originDensity));
  }
  // The linear conditions leave a line, base + t · direction, where t is the last term's share of the value.
  const last = ends.map((end, k) => (k === rows.length ? end[0] / derivatives[0] : 0));
  const base = solveLinear([...rows, last], [...targets, 0]);
  const direction = solveLinear([...rows, last], [...targets.map(() => 0), 1]);
  const rule = ruleOver(0, radius);
  const samples = weightedFreeWaves(rule, l, waveNumbers);
  const [u, w] = [base, direction].map((coefficients) => superpose(coefficients, samples));
  const discriminant = inner(u, w) ** 2 - inner(w, w) * (inner(u, u) - norm);
  if (!(discriminant >= 0)) throw noSolution('RRKJ', reference, 'change the radius, or use the scheme "tm"');
  const share = (Math.sqrt(discriminant) - inner(u, w)) / inner(w, w);
  return besselWave(reference, waveNumbers, superpose([1, share], [base, direction]));
}

export const besselSum: Scheme = {
  options: ['originDensity', 'lowestWaveNumber'],
  ownRadii: true,
  pseudise: (references, channel) => references.map((reference) => besselFit(reference, channel)),
};
