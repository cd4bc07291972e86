// An ultrasoft or PAW ion in the SCF loop.
import { type Curve, spliced } from '../../numerics/curve.js';
import { scratch, type Vector } from '../../numerics/kernels.js';
import { combine, multiply } from '../../numerics/vectors.js';
import { AugmentedTerm } from '../../radial/augmented.js';
import { elementsUpTo, type Mesh, sample } from '../../radial/mesh.js';
import type { AngularChannel } from '../../radial/wave-equation.js';
import type { Ion, LevelSolver, State } from './system.js';

/** The projectors and augmentation charges of one channel, if it has any, as part of a `Potential`. */
export function augmentedPart(
  mesh: Mesh,
  { augmentation, projectors = [] }: Ion,
  { l, j }: AngularChannel,
): { readonly augmented: AugmentedTerm; readonly separableReach: number } | undefined {
  if (!augmentation) return undefined;
  const indices = projectors.flatMap((projector, i) => (projector.l === l && projector.j === j ? i : []));
  if (indices.length === 0) return undefined;
  const end = Math.max(...indices.map((i) => projectors[i].cutoff));
  const lengths = combine(scratch(mesh.size), mesh.kinetic, 1, mesh.kinetic);
  const moments = multiply(scratch(mesh.size), lengths, mesh.radius);
  const weighted = (fn: Curve, weights: Vector): Vector => {
    const values = sample(mesh, spliced(fn, end));
    return multiply(values, values, weights);
  };
  const parts = {
    indices,
    loads: indices.map((i) => weighted(projectors[i].value, moments)),
    charges: indices.map((i, row) =>
      indices.slice(0, row + 1).map((k) => weighted(augmentation.charge(i, k), lengths)),
    ),
    bare: indices.map((i) => indices.map((k) => augmentation.coupling[i][k])),
  };
  return { augmented: new AugmentedTerm(parts, mesh.ones), separableReach: elementsUpTo(mesh, end) };
}

/** w_ij = Σ f ⟨φ|β_i⟩⟨β_j|φ⟩ of each spin channel. */
export function collectOccupancy(occupancy: readonly Vector[], states: readonly State[], levels: LevelSolver): void {
  const count = Math.floor(Math.sqrt(occupancy[0].length));
  for (const matrix of occupancy) matrix.fill(0);
  for (const state of states) {
    const { augmented } = levels.operatorOf(state);
    if (!augmented) continue;
    const p = augmented.project(state.f);
    const { indices } = augmented.parts;
    for (const [a, i] of indices.entries()) {
      for (const [b, k] of indices.entries())
        occupancy[state.channel][i * count + k] += state.shell.occupation * p[a] * p[b];
    }
  }
}

/** A change of D_ij moves the levels by at most √(w_ii w_jj) times as much. */
export function weighOneCentre(weight: Vector, occupancy: Vector): void {
  const count = Math.floor(Math.sqrt(occupancy.length));
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < count; k++)
      weight[i * count + k] = Math.sqrt(occupancy[i * count + i] * occupancy[k * count + k]);
  }
}
