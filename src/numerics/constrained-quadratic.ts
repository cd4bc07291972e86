// Orthonormal bases, and the least value of a quadratic under linear conditions and a fixed norm.
import { type Matrix, matrixOf, symmetricEigensystem } from './dense.js';
import { findRoot } from './roots.js';
import { inner } from './tables.js';

/** Σ factors[k] · vectors[k]. */
export function superpose(factors: readonly number[], vectors: readonly ArrayLike<number>[]): number[] {
  const sum = new Array<number>(vectors[0].length).fill(0);
  factors.forEach((factor, k) => {
    const vector = vectors[k];
    for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
  });
  return sum;
}

export interface OrthonormalSet {
  readonly vectors: number[][];
  /** Row k makes vector k from the first k + 1 of the given ones. */
  readonly recipes: number[][];
}

/** Gram-Schmidt, run twice over each vector so that a nearly dependent set still comes out orthogonal. */
export function orthonormalise(given: readonly ArrayLike<number>[]): OrthonormalSet {
  const vectors: number[][] = [];
  const recipes: number[][] = [];
  given.forEach((source, k) => {
    const vector = Array.from(source);
    const recipe: number[] = given.map((_, i) => (i === k ? 1 : 0));
    for (let step = 0; step < 2 * k; step++) {
      const earlier = vectors[step % k];
      const share = inner(earlier, vector);
      for (let i = 0; i < vector.length; i++) vector[i] -= share * earlier[i];
      for (let i = 0; i < k; i++) recipe[i] -= share * recipes[step % k][i];
    }
    const length = Math.sqrt(inner(vector, vector));
    vectors.push(vector.map((value) => value / length));
    recipes.push(recipe.map((value) => value / length));
  });
  return { vectors, recipes };
}

/** An orthonormal basis of what an orthonormal set leaves out. */
export function complement(set: readonly number[][], size: number): number[][] {
  const projector = matrixOf(size, size, (i, j) => set.reduce((sum, v) => sum + v[i] * v[j], 0));
  return symmetricEigensystem(projector).vectors.slice(0, size - set.length);
}

export interface SphereProblem {
  /** The quadratic is xᵀ A x + 2 bᵀ x, with A symmetric. */
  readonly quadratic: Matrix;
  readonly linear: readonly number[];
  /** Fewer rows than unknowns, each with row · x = its target. */
  readonly conditions: Matrix;
  readonly targets: readonly number[];
  /** xᵀ x. */
  readonly norm: number;
}

/**
 * The global minimum, or undefined if the conditions alone need more than the norm. With A diagonal in the space that
 * the conditions leave free, it lies at y_k = −b_k / (a_k − a_1 + |b_1/y_1|), whose length rises steadily with |y_1|.
 */
export function minimiseOnSphere({
  quadratic,
  linear,
  conditions,
  targets,
  norm,
}: SphereProblem): number[] | undefined {
  const rows = orthonormalise(conditions);
  const shortest = superpose(
    rows.recipes.map((recipe) => inner(recipe, targets)),
    rows.vectors,
  );
  const spare = norm - inner(shortest, shortest);
  if (!(spare > 0)) return undefined;

  const free = complement(rows.vectors, linear.length);
  const images = free.map((vector) => superpose(vector, quadratic));
  const { values, vectors } = symmetricEigensystem(
    matrixOf(free.length, free.length, (i, j) => inner(free[Math.min(i, j)], images[Math.max(i, j)])),
  );
  const axes = vectors.map((vector) => superpose(vector, free));
  const slope = superpose([1, 1], [superpose(shortest, quadratic), linear]);
  const pulls = axes.map((axis) => inner(axis, slope));
  const point = (first: number): number[] =>
    pulls.map((pull, k) => {
      if (k === 0) return pull > 0 ? -first : first;
      return first === 0 || pull === 0 ? 0 : -pull / (values[k] - values[0] + Math.abs(pulls[0]) / first);
    });
  const radius = Math.sqrt(spare);
  const excess = (first: number): number => Math.hypot(...point(first)) - radius;
  return superpose([1, ...point(findRoot(excess, 0, radius, 1e-16 * radius))], [shortest, ...axes]);
}
