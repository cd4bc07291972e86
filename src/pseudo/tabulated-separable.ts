// The separable operator of a tabulated potential in its different forms.
import { matrixOf, symmetricEigensystem } from '../numerics/dense.js';
import { gridIntegral } from '../numerics/grid-integral.js';
import { combined, scaled } from '../numerics/tables.js';
import type { Channel, Grid, Projector, Pseudopotential } from './pseudopotential.js';
import { angularMomenta, channelsOf, diagonalMatrix, sameChannel } from './tabulated.js';

/** The operator |β⟩ strength ⟨β|. */
export interface Term extends Projector {
  readonly strength: number;
}

/** Orthonormal terms weaker than this many hartree are round-off. */
const NEGLIGIBLE = 1e-10;

/**
 * ONCVPSP leaves terms weaker than this out of the average and the difference. Joining what remains gives traces of
 * them in one j and not in the other, which would break a client that averages over j pair by pair.
 */
const TRUNCATED = 2e-5;

/** An orthonormal basis for the projectors, by Gram-Schmidt. The second pass restores what cancellation spoils. */
function orthonormalBasis({ spacing }: Grid, terms: readonly Projector[]): Float64Array[] {
  const norm = (values: Float64Array): number => Math.sqrt(gridIntegral(spacing, values, values));
  const basis: Float64Array[] = [];
  for (const { values } of terms) {
    let rest = values;
    for (const unit of [...basis, ...basis]) rest = combined(1, rest, -gridIntegral(spacing, unit, rest), unit);
    if (norm(rest) > 1e-12 * norm(values)) basis.push(scaled(rest, 1 / norm(rest)));
  }
  return basis;
}

/** Σ |β_i⟩ coupling[i][k] ⟨β_k| as orthonormal terms of `channel`, from the most repulsive down, each with a positive peak. */
function eigenterms(
  grid: Grid,
  { l, j }: Channel,
  projectors: readonly Projector[],
  coupling: readonly (readonly number[])[],
): Term[] {
  const basis = orthonormalBasis(grid, projectors);
  if (basis.length === 0) return [];
  const parts = basis.map((unit) => projectors.map(({ values }) => gridIntegral(grid.spacing, unit, values)));
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const element = (a: number, b: number): number =>
    dot(
      parts[a],
      coupling.map((row) => dot(row, parts[b])),
    );
  const { values: strengths, vectors } = symmetricEigensystem(
    matrixOf(basis.length, basis.length, (a, b) => (element(a, b) + element(b, a)) / 2),
  );
  const cutoff = Math.max(...projectors.map((projector) => projector.cutoff));
  const terms = strengths.map((strength, k) => {
    const values = grid.radius.map((_, i) => basis.reduce((sum, unit, a) => sum + vectors[k][a] * unit[i], 0));
    const peak = values.reduce((largest, value) => (Math.abs(value) > Math.abs(largest) ? value : largest), 0);
    return { l, j, cutoff, strength, values: scaled(values, Math.sign(peak)) };
  });
  return terms.filter(({ strength }) => Math.abs(strength) > NEGLIGIBLE).reverse();
}

/** The operator as a sum of terms in rising l and j. A channel whose coupling is diagonal keeps its projectors. */
export function diagonalTerms({ grid, projectors, coupling }: Pseudopotential): Term[] {
  const spinOrbit = projectors.some(({ j }) => j !== undefined);
  return angularMomenta(projectors)
    .flatMap((l) => channelsOf(l, spinOrbit))
    .flatMap((channel) => {
      const own = projectors.flatMap((projector, i) => (sameChannel(projector, channel) ? [i] : []));
      if (own.every((i) => own.every((k) => i === k || coupling[i][k] === 0))) {
        return own.map((i) => ({ ...projectors[i], strength: coupling[i][i] }));
      }
      const block = own.map((i) => own.map((k) => coupling[i][k]));
      return eigenterms(
        grid,
        channel,
        own.map((i) => projectors[i]),
        block,
      );
    });
}

/** The same term with ∫ (rβ)² dr = 1. One that has that norm to the accuracy of its source is left as it is. */
export function normalisedTerm({ spacing }: Grid, term: Term): Term {
  const square = gridIntegral(spacing, term.values, term.values);
  if (square === 0 || Math.abs(square - 1) < 1e-4) return term;
  return { ...term, values: scaled(term.values, square ** -0.5), strength: term.strength * square };
}

export function operatorOf(terms: readonly Term[]): Pick<Pseudopotential, 'projectors' | 'coupling'> {
  return {
    projectors: terms.map(({ strength: _, ...projector }) => projector),
    coupling: diagonalMatrix(terms.map(({ strength }) => strength)),
  };
}

/** The eigenvalue of L·S in a channel: l/2 for j = l + ½, and −(l + 1)/2 for j = l − ½. */
export function spinOrbitFactor({ l, j = l + 0.5 }: Channel): number {
  return j > l ? l / 2 : -(l + 1) / 2;
}

/**
 * What a channel j adds to the two parts of V_j = V_average + V_difference L·S:
 *   V_average = [(l + 1) V₊ + l V₋] / (2l + 1),   V_difference = 2 (V₊ − V₋) / (2l + 1).
 */
export function spinOrbitWeights({ l, j = l + 0.5 }: Channel): SpinOrbitParts<number> {
  return { average: (j + 0.5) / (2 * l + 1), difference: l === 0 ? 0 : (4 * (j - l)) / (2 * l + 1) };
}

export interface SpinOrbitParts<Part> {
  readonly average: Part;
  readonly difference: Part;
}

function weightedSum(
  grid: Grid,
  channel: Channel,
  terms: readonly Term[],
  weight: (term: Term, index: number) => number,
): Term[] {
  if (channel.l === 0) return terms.flatMap((term, i) => (weight(term, i) ? [{ ...term, j: channel.j }] : []));
  return eigenterms(grid, channel, terms, diagonalMatrix(terms.map((term, i) => term.strength * weight(term, i))));
}

/** The average and the difference of terms that have a j. Without j, all is average. */
export function splitSpinOrbit(grid: Grid, terms: readonly Term[]): SpinOrbitParts<readonly Term[]> {
  if (terms.every(({ j }) => j === undefined)) return { average: terms, difference: [] };
  const part = (name: keyof SpinOrbitParts<number>): Term[] =>
    angularMomenta(terms).flatMap((l) =>
      weightedSum(
        grid,
        { l },
        terms.filter((term) => term.l === l),
        (term) => spinOrbitWeights(term)[name],
      ),
    );
  return { average: part('average'), difference: part('difference') };
}

/** The terms of each j, from their average and their difference. */
export function joinSpinOrbit(grid: Grid, { average, difference }: SpinOrbitParts<readonly Term[]>): Term[] {
  return angularMomenta([...average, ...difference]).flatMap((l) => {
    const [means, gaps] = [average, difference].map((terms) => terms.filter((term) => term.l === l));
    const terms = channelsOf(l, true).flatMap((channel) =>
      weightedSum(grid, channel, [...means, ...gaps], (_, i) => (i < means.length ? 1 : spinOrbitFactor(channel))),
    );
    if (l === 0) return terms;
    const repulsive = terms.filter(({ strength }) => strength > 0);
    const attractive = terms.filter(({ strength }) => strength < 0).reverse();
    return [...pairsOverJ(grid, repulsive, l), ...pairsOverJ(grid, attractive, l)].flatMap((pair) => {
      const present = pair.filter((term) => term !== undefined);
      return present.length === 1 && Math.abs(present[0].strength) < TRUNCATED ? [] : present;
    });
  });
}

/**
 * The terms of one l in pairs [j = l − ½, j = l + ½] with like signs, as the clients need that average them pair by pair.
 * A term without a partner is paired with undefined.
 */
export function pairsOverJ({ spacing }: Grid, terms: readonly Term[], l: number): (Term | undefined)[][] {
  const [lower, upper] = [Math.abs(l - 0.5), l + 0.5].map((j) => terms.filter((term) => term.l === l && term.j === j));
  return Array.from({ length: Math.max(lower.length, upper.length) }, (_, i) => {
    const opposed = lower[i] && upper[i] && gridIntegral(spacing, lower[i].values, upper[i].values) < 0;
    return [opposed ? { ...lower[i], values: scaled(lower[i].values, -1) } : lower[i], upper[i]];
  });
}
