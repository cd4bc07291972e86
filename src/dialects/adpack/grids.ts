// ADPACK's grids, on which results are tabulated and radii snap. Nothing is solved on them.
import { sideBySide } from '../../formats/text/numbers.js';
import { type Curve, valuesOf } from '../../numerics/curve.js';
import type { Input } from './input.js';

/** x_i = first + i · step, with r = exp(x). */
export interface LogGrid {
  readonly first: number;
  readonly step: number;
  readonly points: number;
}

/** At exp(7) bohr every function has long vanished. */
const LARGEST_X = 7;

function spanning(input: Input, points: number, margin = 0): LogGrid {
  const [first, last] = [input.number('grid.xmin'), input.number('grid.xmax')];
  if (last > LARGEST_X)
    input.fail('grid.xmax', `grid.xmax is the logarithm of a radius, and may be at most ${LARGEST_X}`);
  return { first, step: (last - margin - first) / (points - 1), points };
}

export function solverGrid(input: Input): LogGrid {
  const points = input.number('grid.num');
  if (points < 100) input.fail('grid.num', 'grid.num must be at least 100');
  return spanning(input, points);
}

export function orbitalGrid(input: Input): LogGrid {
  return spanning(input, input.number('grid.num.output'));
}

export function potentialGrid(input: Input): LogGrid {
  return spanning(input, input.number('grid.num.output'), 0.001);
}

/** About a hundred of the solver's points. */
function densityGrid(input: Input): LogGrid {
  const { first, step, points } = solverGrid(input);
  const stride = Math.floor(points / 100);
  return { first, step: stride * step, points: Math.ceil(points / stride) };
}

export function radiusAt({ first, step }: LogGrid, index: number): number {
  return Math.exp(first + index * step);
}

/** The index that a radius would have, with its fraction. */
export function indexOf({ first, step }: LogGrid, radius: number): number {
  return (Math.log(radius) - first) / step;
}

/** Rows of x, r and the functions. */
export function tableOn(grid: LogGrid, functions: readonly Curve[], decimals: number): string {
  const x = Float64Array.from({ length: grid.points }, (_, i) => grid.first + i * grid.step);
  const radii = x.map(Math.exp);
  return fixedColumns([x, radii, ...functions.map((fn) => valuesOf(fn, radii))], decimals);
}

/** Columns with one blank between them, as C's %*.*f writes them with three places before the decimals. */
export function fixedColumns(columns: readonly ArrayLike<number>[], decimals: number): string {
  return `${sideBySide(columns, { width: decimals + 4, decimals, fixed: true }).replace(/^ /gm, '')}\n`;
}

/** Densities, and then each of them times 4π r². */
export function densityTable(input: Input, densities: readonly Curve[]): string {
  const radial = densities.map((density) => (r: number) => 4 * Math.PI * r * r * density(r));
  return tableOn(densityGrid(input), [...densities, ...radial], 14);
}
