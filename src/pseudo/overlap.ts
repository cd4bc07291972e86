// The overlap operator S = 1 + Σ q |β⟩⟨β| of an ultrasoft potential or a PAW dataset.
import { orthonormalise, superpose } from '../numerics/constrained-quadratic.js';
import { cholesky, type Matrix } from '../numerics/dense.js';
import { inner } from '../numerics/tables.js';
import type { Channel } from './pseudopotential.js';
import { channelName } from './tabulated-semilocal.js';

/**
 * What is wrong if S is not positive. It differs from 1 only in the span of the projectors, which are given as samples
 * whose dot products are their integrals.
 */
export function negativeNorm(
  channel: Channel,
  projectors: readonly Float64Array[],
  overlap: Matrix,
): string | undefined {
  const rows = orthonormalise(projectors).vectors.map((unit) => projectors.map((samples) => inner(unit, samples)));
  const matrix = rows.map((a, i) => rows.map((b, k) => Number(i === k) + inner(a, superpose(b, overlap))));
  if (cholesky(matrix)) return undefined;
  return `the overlap operator of ${channelName(channel)} is not positive, so some states have a negative norm`;
}
