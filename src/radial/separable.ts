import { diagonalise, matrixOf } from '../numerics/dense.js';
import { scratch, type Vector } from '../numerics/kernels.js';
import { inner } from '../numerics/tables.js';
import { addScaled, dot } from '../numerics/vectors.js';

/** One term sign · |b⟩⟨b| of a separable potential. */
export interface SeparableTerm {
  /** b times the mesh's volume, so that ⟨b|f⟩ is a plain dot product. */
  readonly load: Vector;
  readonly sign: number;
}

/** ⟨f| Σ sign |b⟩⟨b| |f⟩. */
export function separableEnergy(terms: readonly SeparableTerm[], f: Vector): number {
  let energy = 0;
  for (const { load, sign } of terms) energy += sign * dot(load, f) ** 2;
  return energy;
}

/** Turns solutions of A into solutions of A + B S Bᵀ by the Woodbury identity, with C = S + Bᵀ A⁻¹ B. */
export class LowRankUpdate {
  private readonly terms: readonly SeparableTerm[];
  private readonly responses: readonly Vector[];
  /** C, which `prepare` leaves diagonal, and its eigenvectors. */
  private readonly matrix: number[][];
  private readonly vectors: number[][];
  private readonly overlaps: number[];
  private readonly amounts: number[];

  constructor(terms: readonly SeparableTerm[]) {
    this.terms = terms;
    this.responses = terms.map(({ load }) => scratch(load.length));
    [this.matrix, this.vectors] = [0, 1].map(() => matrixOf(terms.length, terms.length, () => Number.NaN));
    [this.overlaps, this.amounts] = matrixOf(2, terms.length, () => Number.NaN);
  }

  /**
   * Takes a newly factored A. Returns how many more states lie below its energy with the update than without:
   * by Haynsworth's inertia formula, the positive eigenvalues of C less those of S.
   */
  prepare(solve: (load: Vector) => void): number {
    const { terms, responses, matrix } = this;
    for (let i = 0; i < terms.length; i++) {
      responses[i].set(terms[i].load);
      solve(responses[i]);
    }
    for (let i = 0; i < terms.length; i++) {
      for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = dot(terms[i].load, responses[j]);
      matrix[i][i] += terms[i].sign;
    }
    diagonalise(matrix, this.vectors);
    let gained = 0;
    for (let i = 0; i < terms.length; i++) gained += Number(matrix[i][i] > 0) - Number(terms[i].sign > 0);
    return gained;
  }

  /** f −= A⁻¹ B C⁻¹ Bᵀ f. */
  correct(f: Vector): void {
    const { terms, responses, matrix, vectors, overlaps, amounts } = this;
    for (let i = 0; i < terms.length; i++) overlaps[i] = dot(terms[i].load, f);
    for (let k = 0; k < terms.length; k++) amounts[k] = inner(vectors[k], overlaps) / (matrix[k][k] || 1e-30);
    for (let i = 0; i < terms.length; i++) {
      let amount = 0;
      for (let k = 0; k < terms.length; k++) amount += vectors[k][i] * amounts[k];
      addScaled(f, -amount, responses[i]);
    }
  }
}
