// Where the density has a jump in its slope or curvature, the potential of a GGA has a spike or a step. Samples of
// those have the wrong integral, by some millihartree in a solid, so a table holds local averages there.
import { type Curve, valuesOf } from '../../numerics/curve.js';
import { countBelow } from '../../numerics/interpolation.js';
import { gaussLegendre, ruleOn } from '../../numerics/quadrature.js';
import { combined, inner } from '../../numerics/tables.js';
import type { Grid } from '../pseudopotential.js';

/** The ripples of the spike end within this factor of its radius. */
const REACH = 1.6;
/** The kernel spans this many cells to each side. */
const CELLS = 4;
/** Those of the rule in each cell. */
const POINTS = 6;

/**
 * The cubic of Keys (1981), stretched to two cells. It leaves a smooth function as it is to fourth order, and gives odd
 * and even points equal shares, as Simpson's rule needs.
 */
function kernel(cells: number): number {
  const x = Math.abs(cells) / 2;
  return (x < 1 ? 1 + x * x * (1.5 * x - 2.5) : x < 2 ? 2 + x * (x * (2.5 - 0.5 * x) - 4) : 0) / 2;
}

/** The radius a share `t` through a cell, by Hermite's cubic. */
function radiusIn({ radius, spacing }: Grid, cell: number, t: number): number {
  const width = radius[cell + 1] - radius[cell];
  const bend = (1 - t) * (spacing[cell] - width) - t * (spacing[cell + 1] - width);
  return radius[cell] + t * (width + (1 - t) * bend);
}

/** Tabulates potentials that differ by something smooth from `local`, which is rough at some radii below `end`. */
export function potentialSampler(
  grid: Grid,
  local: Curve,
  roughRadii: readonly number[],
  end: number,
): (potential: Curve) => Float64Array {
  const { radius } = grid;
  const isRough = (r: number): boolean =>
    r < end && roughRadii.some((rough) => r >= rough / REACH && r < REACH * rough);
  const first = Math.max(CELLS, countBelow(radius, Math.min(...roughRadii) / REACH));
  const last = Math.min(radius.length - CELLS, countBelow(radius, Math.min(end, REACH * Math.max(...roughRadii))));
  if (first >= last) return (potential) => valuesOf(potential, radius);

  const { nodes, weights } = ruleOn(gaussLegendre(POINTS), 0, 1);
  const inCells = (count: number, entry: (cell: number, k: number) => number): Float64Array =>
    new Float64Array(count * POINTS).map((_, at) => entry(Math.floor(at / POINTS), at % POINTS));
  const shares = inCells(2 * CELLS, (cell, k) => weights[k] * kernel(cell - CELLS + nodes[k]));
  const radii = inCells(last - first + 2 * CELLS - 1, (cell, k) => radiusIn(grid, first - CELLS + cell, nodes[k]));
  const [samples, plain] = [valuesOf(local, radii), valuesOf(local, radius)];
  const corrections = new Float64Array(radius.length);
  for (let i = first; i < last; i++)
    if (isRough(radius[i])) corrections[i] = inner(shares, samples.subarray((i - first) * POINTS)) - plain[i];
  return (potential) => combined(1, valuesOf(potential, radius), 1, corrections);
}
