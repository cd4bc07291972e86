// Morrison, Bylander and Kleinman: every state of a channel keeps its norm and its overlaps with the others. The first is
// that of Troullier and Martins, with the potential V₁. The conditions leave each later one much freedom, which is spent
// on making ∫ |(E − T − V₁) φ|² dr least. So the projectors stay close to a semilocal potential, which has no ghost.
import { sphericalBesselZeros } from '../../numerics/bessel.js';
import { minimiseOnSphere, orthonormalise, superpose } from '../../numerics/constrained-quadratic.js';
import type { Curve } from '../../numerics/curve.js';
import { matrixOf } from '../../numerics/dense.js';
import { derivativesAt } from '../../numerics/matching.js';
import { inner } from '../../numerics/tables.js';
import { derivativeOf, valueAt } from '../../radial/radial-function.js';
import { smoothEdges } from '../generate/integrals.js';
import { type Reference, solutionDerivatives } from '../generate/reference.js';
import { besselWave, freeDerivatives, weighted, weightedFreeWaves } from './bessel-basis.js';
import { innerSolution } from './inner-solution.js';
import { joined, noSolution, type PseudoWave, ruleThrough, type Scheme, sumOver } from './scheme.js';
import { exponentialWave, troullierMartinsExponential } from './troullier-martins.js';

/** The free waves vanish at this multiple of the radius, so that they can take any derivatives at the radius itself. */
const STRETCH = 1.3;

/** V₁ as its two smooth pieces. */
interface Guide {
  readonly radius: number;
  readonly inside: Curve;
  readonly outside: Curve;
}

/** φ is a multiple of the regular solution w in V₁, plus free waves. */
function laterWave(
  reference: Reference,
  earlier: readonly PseudoWave[],
  guide: Guide,
  size: number,
  radii: readonly number[],
): PseudoWave {
  const { l, radius, energy, tail } = reference;
  const potential: Curve = (r) => (r < guide.radius ? guide.inside(r) : guide.outside(r));
  const { wave } = innerSolution(reference, potential, smoothEdges(radius / 1.5, radius, [guide.radius]));
  const regular: Curve = (r) => valueAt(wave, r);
  const [level, ...slopes] = derivativesAt(radius < guide.radius ? guide.inside : guide.outside, radius);
  const waveNumbers = sphericalBesselZeros(l, size).map((zero) => zero / (STRETCH * radius));
  const ends = [
    ...waveNumbers.map((q) => freeDerivatives(l, q, radius)),
    solutionDerivatives(l, radius, regular(radius), valueAt(derivativeOf(wave), radius), [level - energy, ...slopes]),
  ];

  const rule = ruleThrough(radii.filter((r) => r <= radius));
  const depths = rule.nodes.map((r) => energy - potential(r));
  const free = weightedFreeWaves(rule, l, waveNumbers);
  const residuals = free.map((samples, k) => samples.map((value, i) => (depths[i] - waveNumbers[k] ** 2 / 2) * value));
  const { vectors, recipes } = orthonormalise([...free, weighted(rule, regular)]);
  const images = recipes.map((recipe) => superpose(recipe.slice(0, size), residuals));
  const whole = ruleThrough(radii);
  const beyond = ({ value }: PseudoWave): number =>
    sumOver(whole, (r) => (r > radius ? value(r) * valueAt(tail, r) : 0));
  const solution = minimiseOnSphere({
    quadratic: matrixOf(size + 1, size + 1, (i, k) => inner(images[i], images[k])),
    linear: new Array(size + 1).fill(0),
    conditions: [
      ...reference.derivatives.map((_, order) =>
        recipes.map((recipe) => recipe.reduce((sum, c, k) => sum + c * ends[k][order], 0)),
      ),
      ...earlier
        .map(({ value }) => weighted(rule, value))
        .map((samples) => vectors.map((unit) => inner(unit, samples))),
    ],
    targets: [...reference.derivatives, ...earlier.map((other, i) => reference.overlaps[i] - beyond(other))],
    norm: reference.norm,
  });
  if (!solution) throw noSolution('MBK', reference, 'raise "basisSize", or move the energies of the channel apart');
  const coefficients = superpose(solution, recipes);
  const added = besselWave(reference, waveNumbers, coefficients.slice(0, size));
  const share = coefficients[size];
  return joined(
    reference,
    (r) => share * regular(r) + added.value(r),
    (r) => share * potential(r) * regular(r) + added.action(r),
  );
}

export const morrisonBylanderKleinman: Scheme = {
  options: ['basisSize'],
  usualStates: 2,
  ownRadii: true,
  pseudise([first, ...later], { basisSize = 13 }, source): PseudoWave[] {
    const radii = [first, ...later].map(({ radius }) => radius);
    const exponential = troullierMartinsExponential(first);
    const guide = { radius: first.radius, inside: exponential.potential, outside: source.effectivePotential };
    const waves = [exponentialWave(first, exponential)];
    for (const reference of later)
      waves.push(laterWave(reference, waves, guide, Math.max(basisSize, waves.length + 6), radii));
    return waves;
  },
};
