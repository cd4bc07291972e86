// Small dense matrices, as arrays of rows. These run inside the SCF loop, on the few projectors of one channel.
import { kernels, scratch, withScratch } from './kernels.js';

export type Matrix = readonly (readonly number[])[];

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): number[][] {
  const matrix: number[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: number[] = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    matrix.push(row);
  }
  return matrix;
}

const kernel = kernels<{ solveDense(solution: number, rows: number, size: number, stride: number): void }>();

/** The solution of A x = b by Gaussian elimination with row pivoting. Not finite if A is singular. */
export function solveLinear(matrix: readonly ArrayLike<number>[], rightSide: ArrayLike<number>): number[] {
  const size = rightSide.length;
  const stride = size + 2 - (size % 2);
  return withScratch(() => {
    const rows = scratch(size * stride);
    const solution = scratch(size);
    for (let i = 0; i < size; i++) {
      rows.set(matrix[i], i * stride);
      rows[i * stride + size] = rightSide[i];
    }
    kernel.solveDense(solution.byteOffset, rows.byteOffset, size, stride);
    return Array.from(solution);
  });
}

export interface Eigensystem {
  /** In increasing order. */
  readonly values: number[];
  /** `vectors[k]` is the unit vector of `values[k]`. */
  readonly vectors: number[][];
}

function rotate(a: number[], b: number[], cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const kept = a[k];
    a[k] = cosine * kept - sine * b[k];
    b[k] = sine * kept + cosine * b[k];
  }
}

/**
 * Cyclic Jacobi rotations, which find even the tiny eigenvalues of a graded symmetric matrix accurately. They are left
 * on the diagonal of `a`, in no order, and their vectors in the rows of `vectors`.
 */
export function diagonalise(a: number[][], vectors: number[][]): void {
  const size = a.length;
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) vectors[i][j] = i === j ? 1 : 0;
  for (let sweep = 0, rotated = true; rotated && sweep < 60; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const link = a[p][q];
        if (!(link * link > 1e-32 * Math.abs(a[p][p] * a[q][q]))) continue;
        rotated = true;
        const ratio = (a[q][q] - a[p][p]) / (2 * link);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        const first = a[p][p] - tangent * link;
        const second = a[q][q] + tangent * link;
        rotate(a[p], a[q], cosine, tangent * cosine);
        rotate(vectors[p], vectors[q], cosine, tangent * cosine);
        a[p][p] = first;
        a[q][q] = second;
        a[p][q] = a[q][p] = 0;
        for (let k = 0; k < size; k++) {
          a[k][p] = a[p][k];
          a[k][q] = a[q][k];
        }
      }
    }
  }
}

export function symmetricEigensystem(matrix: Matrix): Eigensystem {
  const [a, vectors] = [matrix, matrix].map((source) => source.map((row) => [...row]));
  diagonalise(a, vectors);
  const order = a.map((_, k) => k).sort((i, j) => a[i][i] - a[j][j]);
  return { values: order.map((k) => a[k][k]), vectors: order.map((k) => vectors[k]) };
}

/** The lower triangular L with L Lᵀ = A, or undefined if A is not positive definite. */
export function cholesky(matrix: Matrix): number[][] | undefined {
  const lower = matrixOf(matrix.length, matrix.length, () => 0);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i][j];
      for (let k = 0; k < j; k++) sum -= lower[i][k] * lower[j][k];
      if (i === j && !(sum > 0)) return undefined;
      lower[i][j] = i === j ? Math.sqrt(sum) : sum / lower[j][j];
    }
  }
  return lower;
}
