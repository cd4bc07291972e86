// The mesh of ld1.x. It says where results are tabulated and where radii snap; nothing is solved on it.
import { countBelow } from '../../../numerics/interpolation.js';
import type { Grid } from '../../../pseudo/pseudopotential.js';
import { logarithmicGrid } from '../../../pseudo/tabulated.js';

/** r_i = exp(xmin + i dx)/Z. */
export interface OutputMesh extends Grid {
  readonly xmin: number;
  readonly dx: number;
}

/** The number of points is odd, so the last can lie beyond `rmax`. */
export function meshFor(z: number, xmin: number, dx: number, rmax: number): OutputMesh {
  const points = Math.floor((Math.log(z * rmax) - xmin) / dx) + 1;
  return { ...logarithmicGrid(Math.exp(xmin) / z, dx, points | 1), xmin, dx };
}

/** The index of the last point below a radius. */
function indexBelow({ radius }: Grid, r: number): number {
  return Math.max(0, countBelow(radius, r) - 1);
}

/** Matching radii take a point that Fortran, counting from 1, calls odd. */
export function matchingIndex(mesh: Grid, r: number): number {
  const below = indexBelow(mesh, r);
  return below + (below % 2);
}

/** With `exact`, no radius moves. */
interface Snapping {
  readonly mesh: Grid;
  readonly exact: boolean;
}

/** Where the radius of an orbital or of the local potential is used. */
export function matchingRadius({ mesh, exact }: Snapping, r: number): number {
  return exact ? r : mesh.radius[matchingIndex(mesh, r)];
}

/** The last point of the mesh below a radius, or the one that follows it by some steps. */
export function radiusBelow({ mesh, exact }: Snapping, r: number, steps = 0): number {
  return exact ? r : mesh.radius[Math.min(indexBelow(mesh, r) + steps, mesh.radius.length - 1)];
}
