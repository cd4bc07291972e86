// Hamann's optimised norm-conserving Vanderbilt scheme. Each state is a sum of free waves that is smooth at the radius,
// keeps its overlap with every state before it, and has the least kinetic energy beyond a wave number.
import { InputError } from '../../errors.js';
import { minimiseOnSphere, orthonormalise, superpose } from '../../numerics/constrained-quadratic.js';
import { faded, times } from '../../numerics/curve.js';
import { matrixOf } from '../../numerics/dense.js';
import { findRoot } from '../../numerics/roots.js';
import { inner } from '../../numerics/tables.js';
import { curveOf } from '../../radial/radial-function.js';
import { type Reference, UNBOUND_REACH } from '../generate/reference.js';
import type { Source } from '../generate/source.js';
import type { ChannelRecipe } from '../recipe.js';
import { besselWave, freeDerivatives, waveNumbersFor, weighted, weightedFreeWaves } from './bessel-basis.js';
import { noSolution, type PseudoWave, ruleOver, ruleThrough, type Scheme } from './scheme.js';

/** Without a wave number in the recipe, it is the one that leaves the first state this kinetic energy, in hartree. */
const USUAL_RESIDUAL = 2e-5;

interface Basis {
  readonly waveNumbers: readonly number[];
  /** Each free wave at the nodes inside the radius, weighted. */
  readonly samples: readonly Float64Array[];
  /** Orthonormal combinations: their samples and their coefficients. */
  readonly vectors: number[][];
  readonly recipes: number[][];
}

/** With p_k the wave numbers that match the first state's slope, the basis has p₁/2, p₁, (p₁ + p₂)/2, p₂, p₃ and on. */
function basisFor(first: Reference, size: number): Basis {
  const [p1, ...rest] = waveNumbersFor(first, size - 2);
  const waveNumbers = [p1 / 2, p1, (p1 + rest[0]) / 2, ...rest];
  const rule = ruleOver(0, first.radius);
  const samples = weightedFreeWaves(rule, first.l, waveNumbers);
  return { waveNumbers, samples, ...orthonormalise(samples) };
}

/** Gives √(w q⁴/2) φ̃(q) at the nodes q beyond the cut-off, for each free wave and for the tail of a reference. */
type Spectra = (reference: Reference) => { readonly waves: number[][]; readonly tail: number[] };

/**
 * The transform φ̃(q) = √(2/π) ∫ r j_l(qr) φ dr is that of (E − T) φ divided by E − q²/2. Outside the radius that is
 * V φ, whose far part adds nothing at high q and is faded out. So an unbound state needs no wall.
 */
function spectraBeyond(cutoff: number, { waveNumbers, samples }: Basis, first: Reference, source: Source): Spectra {
  const { l, radius } = first;
  const high = ruleOver(cutoff, Math.max(2 * waveNumbers[waveNumbers.length - 1], cutoff + 24 / radius));
  const end = radius + Math.min(UNBOUND_REACH, 30 / cutoff);
  const inside = ruleOver(0, radius);
  const outside = ruleThrough([(radius + end) / 2, end], radius);
  const waves = weightedFreeWaves(inside, l, high.nodes);
  const transforms = samples.map((sample) => waves.map((wave) => inner(wave, sample)));
  const outerWaves = weightedFreeWaves(outside, l, high.nodes);
  return ({ energy, tail, name }) => {
    if (2 * energy > (0.9 * cutoff) ** 2) {
      throw new InputError(
        `the state ${name} is faster than the wave number ${cutoff.toFixed(2)}: lower its energy or raise "waveNumber"`,
      );
    }
    const factors = Array.from(
      high.nodes,
      (q, i) => (q * q * Math.sqrt(high.weights[i] / Math.PI)) / (energy - (q * q) / 2),
    );
    const action = weighted(outside, faded(times(source.effectivePotential, curveOf(tail)), radius, end));
    return {
      waves: transforms.map((row, k) => row.map((value, i) => value * factors[i] * (energy - waveNumbers[k] ** 2 / 2))),
      tail: outerWaves.map((wave, i) => factors[i] * inner(wave, action)),
    };
  };
}

interface Optimum {
  /** In the orthonormal basis. */
  readonly point: number[];
  readonly residual: number;
}

function optimise(
  reference: Reference,
  basis: Basis,
  size: number,
  continuity: number,
  spectra: Spectra,
  earlier: readonly Optimum[],
): Optimum {
  const { l, radius, derivatives, overlaps, norm } = reference;
  const recipes = basis.recipes.slice(0, size);
  const ends = basis.waveNumbers.map((q) => freeDerivatives(l, q, radius));
  const atRadius = recipes.map((recipe) => superpose(recipe, ends));
  const { waves, tail } = spectra(reference);
  const rows = recipes.map((recipe) => superpose(recipe, waves));
  const point = minimiseOnSphere({
    quadratic: matrixOf(size, size, (i, k) => inner(rows[i], rows[k])),
    linear: rows.map((row) => inner(row, tail)),
    conditions: [
      ...matrixOf(continuity, size, (order, k) => atRadius[k][order]),
      ...earlier.map((other) => recipes.map((_, k) => other.point[k] ?? 0)),
    ],
    targets: [...derivatives.slice(0, continuity), ...overlaps],
    norm,
  });
  if (!point) throw noSolution('ONCV', reference, 'raise "basisSize", lower "continuity" or change the radius');
  const spectrum = superpose([...point, 1], [...rows, tail]);
  return { point, residual: inner(spectrum, spectrum) };
}

function pseudise(references: readonly Reference[], channel: ChannelRecipe, source: Source): PseudoWave[] {
  const { continuity = 4, basisSize = continuity + 4 } = channel;
  if (basisSize <= continuity) throw new InputError(`"basisSize" must exceed "continuity", which is ${continuity}`);
  const [first] = references;
  const basis = basisFor(first, basisSize + references.length - 1);
  const excess = (cutoff: number): number => {
    const { residual } = optimise(first, basis, basisSize, continuity, spectraBeyond(cutoff, basis, first, source), []);
    return Math.log(residual / USUAL_RESIDUAL);
  };
  const usualCutoff = (): number => {
    const least = Math.max(
      7 / first.radius,
      ...references.map(({ energy }) => 1.5 * Math.sqrt(Math.max(0, 2 * energy))),
    );
    const most = Math.max(least, 1.5 * basis.waveNumbers[basisSize - 1]);
    if (excess(least) <= 0) return least;
    return excess(most) >= 0 ? most : Math.ceil(10 * findRoot(excess, least, most, 0.02)) / 10;
  };
  const spectra = spectraBeyond(channel.waveNumber ?? usualCutoff(), basis, first, source);
  const optima: Optimum[] = [];
  return references.map((reference, i) => {
    optima.push(optimise(reference, basis, basisSize + i, continuity, spectra, optima));
    return besselWave(reference, basis.waveNumbers, superpose(optima[i].point, basis.recipes).slice(0, basisSize + i));
  });
}

export const optimisedVanderbilt: Scheme = {
  options: ['waveNumber', 'continuity', 'basisSize'],
  usualStates: 2,
  fillsUp: true,
  usualEnergy: 0.05,
  pseudise,
};
