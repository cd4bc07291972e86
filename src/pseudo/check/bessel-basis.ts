// The levels of the pseudo-atom in the basis j_l(q r) that vanishes at a wall: plane waves for one atom.
import { CalculationError } from '../../errors.js';
import { sampleBessel, sphericalBessel, sphericalBesselZeros } from '../../numerics/bessel.js';
import { cholesky, type Matrix, matrixOf } from '../../numerics/dense.js';
import { scratch, type Vector, withScratch } from '../../numerics/kernels.js';
import { lowestEigenvalues, reducedBy } from '../../numerics/lowest-eigenvalues.js';
import { inner } from '../../numerics/tables.js';
import { dot, multiply, scale, weightedDot } from '../../numerics/vectors.js';
import { logSlope } from '../../radial/calculus.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, type Mesh } from '../../radial/mesh.js';
import type { RadialOperator } from '../../radial/operator.js';
import { channelOperator } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import { screenedField, statesOf } from './channels.js';
import type { Pair } from './pair.js';

/** The radius of the wall in bohr. Wave numbers are π over it apart. */
const WALL = 16;
/** The radians of a basis function that one element integrates. */
const RADIANS_PER_ELEMENT = 7;

/** The pseudo-atom's mesh up to a wall, with further edges, and fine enough for this wave number. */
export function meshForWaves({ pseudo }: Pair, wall: number, waveNumber: number, edges: readonly number[] = []): Mesh {
  const [innerRadius, ...own] = [...pseudo.edges].map(Math.exp);
  const elementsWithin = (r: number): number => (r * waveNumber) / RADIANS_PER_ELEMENT;
  return createMesh(layEdges({ innerRadius, outerRadius: wall, elementsWithin, breakpoints: [...own, ...edges] }));
}

/** For a trial energy, the lower triangle of ⟨a|H|b⟩ for the normalised j_l(q r), whose kinetic energy is q²/2. */
function hamiltonian(operator: RadialOperator, l: number, waveNumbers: readonly number[]): (energy: number) => Matrix {
  const { mesh, potential } = operator;
  const { local, tau, separable = [] } = potential;
  const wall = mesh.radius[mesh.size - 1];
  const basis = waveNumbers.map((q) =>
    scale(
      sampleBessel(scratch(mesh.size), l, q, mesh.radius),
      Math.sqrt(2 / wall ** 3) / sphericalBessel(l + 1, q * wall),
    ),
  );
  const weight = multiply(scratch(mesh.size), local, mesh.volume);
  const overlaps = separable.map(({ load }) => basis.map((f) => dot(load, f)));
  const tauWeight = tau && multiply(scratch(mesh.size), tau, mesh.kinetic);
  const slopes = tau ? basis.map((f) => logSlope(mesh, scratch(mesh.size), f)) : [];
  const matrix = matrixOf(basis.length, basis.length, (a, b) => {
    if (b > a) return 0;
    let element = weightedDot(basis[a], basis[b], weight) + (a === b ? waveNumbers[a] ** 2 / 2 : 0);
    for (let i = 0; i < separable.length; i++) element += separable[i].sign * overlaps[i][a] * overlaps[i][b];
    if (!tauWeight) return element;
    return (
      element + weightedDot(slopes[a], slopes[b], tauWeight) + l * (l + 1) * weightedDot(basis[a], basis[b], tauWeight)
    );
  });
  return withAugmentation(matrix, basis, operator);
}

/** H − E S + E for an ultrasoft channel, from the matrix that lacks its projectors. */
function withAugmentation(
  matrix: Matrix,
  basis: readonly Vector[],
  { augmented }: RadialOperator,
): (energy: number) => Matrix {
  if (!augmented) return () => matrix;
  const { coupling, overlap } = augmented;
  const p = basis.map((f) => augmented.project(f));
  return (energy) => {
    const acted = p.map((own) => coupling.map((row, i) => inner(row, own) - energy * inner(overlap[i], own)));
    return matrix.map((row, a) => row.map((element, b) => (b > a ? 0 : element + inner(p[a], acted[b]))));
  };
}

/**
 * The size of the smallest basis that has more than `index` levels below an energy, or undefined. The negative pivots
 * of H − E = L D Lᵀ count those levels for every leading block at once.
 */
function smallestBasis(matrix: readonly (readonly number[])[], energy: number, index: number): number | undefined {
  const rows: number[][] = [];
  let below = 0;
  for (let a = 0; a < matrix.length; a++) {
    // A finished row holds L, and D on the diagonal. The row in work holds L D.
    const row = matrix[a].slice(0, a + 1);
    for (let b = 0; b < a; b++) for (let k = 0; k < b; k++) row[b] -= row[k] * rows[b][k];
    row[a] -= energy;
    for (let b = 0; b < a; b++) {
      const multiplier = row[b] / rows[b][b];
      row[a] -= multiplier * row[b];
      row[b] = multiplier;
    }
    rows.push(row);
    if (row[a] < 0 && ++below > index) return a + 1;
  }
  return undefined;
}

/**
 * For the states of one channel, given by how many lie below each: the cut-offs in hartree at which the level has come
 * within each threshold of the exact one inside the same wall. A cut-off above `highest` is null.
 */
export function besselCutoffs(
  pair: Pair,
  channel: Channel,
  indices: readonly number[],
  thresholds: readonly number[],
  highest: number,
): (number | null)[][] {
  const { ion } = pair.model;
  const top = Math.sqrt(2 * highest);
  const waveNumbers = sphericalBesselZeros(channel.l, Math.ceil((top * WALL) / Math.PI)).map((zero) => zero / WALL);
  return withScratch(() => {
    const mesh = meshForWaves(pair, WALL, top);
    const operator = channelOperator(mesh, ion, channel, screenedField(mesh, pair));
    const matrixAt = hamiltonian(operator, channel.l, waveNumbers);
    return indices.map((index) => {
      const [{ energy }] = statesOf(operator, index, 1);
      return thresholds.map((threshold) => {
        const size = smallestBasis(matrixAt(energy + threshold), energy + threshold, index);
        return size === undefined ? null : waveNumbers[size - 1] ** 2 / 2;
      });
    });
  });
}

export interface BesselRequest {
  readonly wall: number;
  /** In hartree, in rising order. */
  readonly cutoffs: readonly number[];
  /** How many levels are wanted at each. */
  readonly count: number;
}

/** The lowest levels of one channel and spin at each cut-off. */
export function besselLevels(pair: Pair, channel: Channel, spin: number, request: BesselRequest): number[][] {
  const { wall, cutoffs, count } = request;
  const top = Math.sqrt(2 * cutoffs[cutoffs.length - 1]);
  const waveNumbers = sphericalBesselZeros(channel.l, Math.ceil((top * wall) / Math.PI)).map((zero) => zero / wall);
  return withScratch(() => {
    const mesh = meshForWaves(pair, wall, top);
    const operator = channelOperator(mesh, pair.model.ion, channel, screenedField(mesh, pair, spin));
    const matrixAt = hamiltonian(operator, channel.l, waveNumbers);
    const matrix = operator.augmented ? orthonormalised(matrixAt(0), matrixAt(1)) : matrixAt(0);
    return cutoffs.map((cutoff) =>
      lowestEigenvalues(matrix, count, waveNumbers.filter((q) => q * q <= 2 * cutoff).length),
    );
  });
}

/** H in a basis that is orthonormal with S, from H and H − S + 1. */
function orthonormalised(matrix: Matrix, lowered: Matrix): Matrix {
  const factor = cholesky(matrix.map((row, a) => row.map((entry, b) => entry - lowered[a][b] + Number(a === b))));
  if (!factor) throw new CalculationError('the overlap operator is not positive: change the radii or the energies');
  return reducedBy(factor, matrix);
}
