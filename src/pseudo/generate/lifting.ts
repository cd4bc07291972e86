// A ghost lives inside the matching radius and is nearly orthogonal there to the states of its channel. So it is the
// lowest state g of the operator among such functions, and a term λ|g⟩⟨g| lifts it without touching those states.
// The term is repulsive, and so can make no ghost of its own.
import { sphericalBesselZeros } from '../../numerics/bessel.js';
import { complement, orthonormalise, superpose } from '../../numerics/constrained-quadratic.js';
import { type Curve, valuesOf } from '../../numerics/curve.js';
import { matrixOf, symmetricEigensystem } from '../../numerics/dense.js';
import { inner } from '../../numerics/tables.js';
import { freeDerivatives, freeSum, weighted, weightedFreeWaves } from '../schemes/bessel-basis.js';
import { ruleThrough } from '../schemes/scheme.js';
import type { PseudisedChannel, SeparableTerm } from './generation.js';

const FREE_WAVES = 12;
/** A state is lifted to this many hartree at least, far above any band. */
const CEILING = 20;

/** The terms that `liftedStates` asks for, given the others and the screened local potential with its radius. */
export function liftingTerms(
  { l, waves, plan }: PseudisedChannel,
  terms: readonly SeparableTerm[],
  local: Curve,
  localRadius: number,
): SeparableTerm[] {
  const { liftedStates = 0 } = plan.recipe;
  if (liftedStates === 0) return [];
  const radii = [localRadius, ...waves.map(({ reach }) => reach)];
  const radius = Math.max(...radii);
  const rule = ruleThrough(radii);
  const waveNumbers = sphericalBesselZeros(l, FREE_WAVES).map((zero) => zero / radius);
  const bare = weightedFreeWaves(rule, l, waveNumbers);
  const scales = bare.map((samples) => 1 / Math.hypot(...samples));
  const projected = (samples: Float64Array): number[] => bare.map((wave, k) => scales[k] * inner(wave, samples));
  const componentsOf = (curve: Curve): number[] => projected(weighted(rule, curve));
  const depths = valuesOf(local, rule.nodes);
  const potential = bare.map((wave, k) => projected(wave.map((value, i) => scales[k] * depths[i] * value)));
  const projections = terms.map(({ value }) => componentsOf(value));
  const operator = matrixOf(FREE_WAVES, FREE_WAVES, (i, k) =>
    terms.reduce(
      (sum, { strength }, t) => sum + strength * projections[t][i] * projections[t][k],
      potential[i][k] + (i === k ? waveNumbers[k] ** 2 / 2 : 0),
    ),
  );
  // With a slope of zero at the radius, the free waves end there with two derivatives.
  const slopes = waveNumbers.map((q, k) => scales[k] * freeDerivatives(l, q, radius)[1]);
  const free = complement(
    orthonormalise([slopes, ...waves.map(({ value }) => componentsOf(value))]).vectors,
    FREE_WAVES,
  );
  const images = free.map((vector) => superpose(vector, operator));
  const { values, vectors } = symmetricEigensystem(
    matrixOf(free.length, free.length, (i, k) => inner(free[Math.min(i, k)], images[Math.max(i, k)])),
  );
  return vectors.slice(0, liftedStates).map((vector, i) => {
    const sum = freeSum(
      l,
      waveNumbers,
      superpose(vector, free).map((c, k) => c * scales[k]),
    );
    const sign = Math.sign(sum(radius / 50));
    return { value: (r) => (r < radius ? sign * sum(r) : 0), strength: CEILING + 2 * Math.max(0, -values[i]) };
  });
}
