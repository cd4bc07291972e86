// The separable forms of one channel: Kleinman and Bylander's, Blöchl's and Vanderbilt's with several states.
import { CalculationError } from '../../errors.js';
import { orthonormalise, superpose } from '../../numerics/constrained-quadratic.js';
import { type Curve, combination, minus, powerOf, spliced, times } from '../../numerics/curve.js';
import { type Matrix, matrixOf, symmetricEigensystem } from '../../numerics/dense.js';
import { inner } from '../../numerics/tables.js';
import { semilocalOf } from '../local/channel.js';
import { weighted } from '../schemes/bessel-basis.js';
import { type PseudoWave, ruleThrough } from '../schemes/scheme.js';
import { channelName } from '../tabulated-semilocal.js';
import type { PseudisedChannel, SeparablePart, SeparableTerm } from './generation.js';

/** The screened potentials against which projectors are built. */
export interface Background {
  readonly local: Curve;
  /** What every wave feels beyond its reach. */
  readonly outside: Curve;
  /** The radii at which those two are not smooth. Beyond the largest they are the same. */
  readonly radii: readonly number[];
}

/** A χ with a smaller norm than this, in hartree, is round-off: the local potential already reproduces its state. */
const NO_PROJECTOR = 1e-9;
/** A state is reproduced if the asymmetry of B is below this many hartree. */
const SYMMETRIC = 1e-7;

/** χ = (E − T − V_local) φ, up to `end`. */
export function chiOf({ value, action, reach }: PseudoWave, { local, outside }: Background, end: number): Curve {
  return spliced(spliced(minus(action, times(local, value)), reach, times(minus(outside, local), value)), end);
}

/** With orthonormal combinations of the χ, the same combinations of the φ give a B whose eigenvalues are 1/strength. */
function termsOf(chi: readonly Curve[], chiSamples: Float64Array[], phiSamples: Float64Array[]): SeparableTerm[] {
  const { vectors: units, recipes } = orthonormalise(chiSamples);
  const partners = recipes.map((recipe) => superpose(recipe, phiSamples));
  const { values, vectors } = symmetricEigensystem(
    matrixOf(chi.length, chi.length, (i, k) => (inner(partners[i], units[k]) + inner(partners[k], units[i])) / 2),
  );
  const terms = vectors.map((vector, k) => {
    const samples = superpose(vector, units);
    const sign = Math.sign(Math.max(...samples) + Math.min(...samples));
    const factors = superpose(vector, recipes).map((factor) => sign * factor);
    return { value: combination(factors, chi), strength: 1 / values[k] };
  });
  return terms.sort((a, b) => b.strength - a.strength);
}

export function asymmetryOf(matrix: Matrix): number {
  return Math.max(0, ...matrix.flatMap((row, i) => row.map((entry, k) => Math.abs(entry - matrix[k][i]))));
}

/** Blöchl's series φ, δV φ, δV² φ, … with δV = V_l − V_local, in pairs with δV times each. */
function blochlPairs(wave: PseudoWave, chi: Curve, background: Background, count: number): [Curve, Curve][] {
  const gap = minus(semilocalOf(wave, background.outside), background.local);
  const raised = (curve: Curve, power: number): Curve => (power === 0 ? curve : times(powerOf(gap, power), curve));
  return Array.from({ length: count }, (_, k) => [raised(wave.value, k), raised(chi, k)]);
}

export function separablePart(channel: PseudisedChannel, background: Background): SeparablePart {
  const { form, recipe } = channel.plan;
  const waves = form === 'multi-projector' ? channel.waves : channel.waves.slice(0, 1);
  const radii = [...background.radii, ...waves.flatMap(({ reach, reference }) => [reach, reference.radius])];
  const cutoff = Math.max(...radii);
  if (form === 'semilocal') return { chi: [], matrix: [], terms: [], cutoff, reproduced: channel.waves };
  const rule = ruleThrough(radii);
  const pairs = waves
    .flatMap((wave): [Curve, Curve][] => {
      const chi = chiOf(wave, background, cutoff);
      return form === 'blochl' ? blochlPairs(wave, chi, background, recipe.projectors ?? 2) : [[wave.value, chi]];
    })
    .map(([phi, chi]) => ({ chi, phiSamples: weighted(rule, phi), chiSamples: weighted(rule, chi) }));
  const matters = ({ chiSamples }: (typeof pairs)[number]): boolean =>
    !(inner(chiSamples, chiSamples) <= NO_PROJECTOR ** 2);
  const kept = form === 'blochl' && matters(pairs[0]) ? pairs : pairs.filter(matters);
  const matrixFor = (set: typeof pairs): Matrix => set.map((a) => set.map((b) => inner(a.phiSamples, b.chiSamples)));
  const chi = kept.map((pair) => pair.chi);
  const terms = termsOf(
    chi,
    kept.map(({ chiSamples }) => chiSamples),
    kept.map(({ phiSamples }) => phiSamples),
  );
  if (!terms.every(({ strength }) => Math.abs(strength) < 1e9)) {
    throw new CalculationError(
      `the projectors of ${channelName(channel)} are not independent: use fewer, or move their energies apart`,
    );
  }
  const exact = form === 'blochl' || asymmetryOf(matrixFor(pairs)) < SYMMETRIC;
  return { chi, matrix: matrixFor(kept), terms, cutoff, reproduced: exact ? waves : [] };
}
