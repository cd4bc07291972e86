// Meshes and quadratures for functions that are given as formulas.
import type { Curve } from '../../numerics/curve.js';
import { withScratch } from '../../numerics/kernels.js';
import { dot } from '../../numerics/vectors.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, sample } from '../../radial/mesh.js';

/** ∫ fn dr over the part of [from, to] that elements with these edges cover. */
export function integralOn(
  edges: Float64Array,
  fn: Curve,
  from: number,
  to: number = Number.POSITIVE_INFINITY,
): number {
  const [first, last] = [Math.max(Math.log(from), edges[0]), Math.min(Math.log(to), edges[edges.length - 1])];
  if (!(first < last)) return 0;
  return withScratch(() => {
    const mesh = createMesh(Float64Array.of(first, ...edges.filter((x) => first < x && x < last), last));
    return 2 * dot(mesh.kinetic, sample(mesh, fn));
  });
}

/** Elements fine enough that a pseudo function keeps two derivatives, for a core of this radius. */
export function smoothEdges(core: number, outerRadius: number, breakpoints: readonly number[] = []): Float64Array {
  return layEdges({
    innerRadius: 2e-4,
    outerRadius,
    elementsWithin: (r) => 1.2 * Math.log(r) + 12 * Math.tanh(r / core / 1.3) + 5 * Math.tanh(r / 8),
    breakpoints,
  });
}

/** The same for the region outside a radius. */
export function outerEdges(innerRadius: number, outerRadius: number): Float64Array {
  const elementsWithin = (r: number): number => 3 * Math.log(r) + 12 * Math.tanh(r / 12);
  return layEdges({ innerRadius, outerRadius, elementsWithin, breakpoints: [] });
}
