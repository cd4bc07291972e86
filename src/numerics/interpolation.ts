// Local polynomial interpolation of a table on any increasing grid.

export interface InterpolationOptions {
  /** Radii that no stencil crosses, such as the end of a projector. A point exactly on a break serves both sides. */
  readonly breaks?: readonly number[];
  /** The points of a stencil, which is one more than the degree. The default is 8. */
  readonly points?: number;
  /** Below the first point the function is taken as rᵖ (a + b r²), with this p. The default is 0. */
  readonly power?: number;
  /** The function beyond the last point. The default is 0. */
  readonly beyond?: (r: number) => number;
}

/** Radii that differ by less than this fraction are one radius, printed twice. */
const ROUNDING = 1e-10;

/** The index of the last radius that is at most r, or −1. */
export function indexAtOrBelow(radius: ArrayLike<number>, r: number): number {
  let low = -1;
  let high = radius.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (radius[middle] <= r) low = middle;
    else high = middle;
  }
  return low;
}

/** How many of the radii lie below r. */
export function countBelow(radius: ArrayLike<number>, r: number): number {
  let count = indexAtOrBelow(radius, r) + 1;
  while (count > 0 && radius[count - 1] === r) count--;
  return count;
}

/** The points `first` to `last`, which serve radii up to `end`. */
interface Piece {
  readonly first: number;
  readonly last: number;
  readonly end: number;
}

function splitAtBreaks(radius: ArrayLike<number>, breaks: readonly number[]): Piece[] {
  const pieces: Piece[] = [];
  let first = 0;
  for (const end of [...breaks].sort((a, b) => a - b)) {
    const last = indexAtOrBelow(radius, end * (1 + ROUNDING));
    const next = radius[last] >= end * (1 - ROUNDING) ? last : last + 1;
    // A piece needs two points.
    if (last <= first || next >= radius.length - 1) continue;
    pieces.push({ first, last, end });
    first = next;
  }
  return [...pieces, { first, last: radius.length - 1, end: Number.POSITIVE_INFINITY }];
}

/**
 * rᵖ (a + b r²) through the first point and one near twice its radius. The first points of a logarithmic grid lie too
 * close together for a polynomial through them to be continued to the origin.
 */
function nearOrigin(radius: ArrayLike<number>, values: ArrayLike<number>, power: number, r: number): number {
  const far = Math.min(radius.length - 1, Math.max(1, indexAtOrBelow(radius, 2 * radius[0])));
  const inner = values[0] / radius[0] ** power;
  const slope = (values[far] / radius[far] ** power - inner) / (radius[far] ** 2 - radius[0] ** 2);
  return r ** power * (inner + slope * (r * r - radius[0] ** 2));
}

/** The function through a table of at least two points: Lagrange's polynomial on the points nearest to r. */
export function interpolator(
  radius: ArrayLike<number>,
  values: ArrayLike<number>,
  options: InterpolationOptions = {},
): (r: number) => number {
  const { breaks = [], points = 8, power = 0, beyond } = options;
  const pieces = splitAtBreaks(radius, breaks);
  const outermost = radius[radius.length - 1] * (1 + ROUNDING);
  return (r) => {
    if (r > outermost) return beyond ? beyond(r) : 0;
    const below = indexAtOrBelow(radius, r);
    if (below < 0) return nearOrigin(radius, values, power, r);
    if (radius[below] === r) return values[below];
    let piece = 0;
    while (r > pieces[piece].end) piece++;
    const { first, last } = pieces[piece];
    const start = Math.max(first, Math.min(below + 1 - (points >> 1), last + 1 - points));
    const stop = Math.min(last + 1, start + points);
    let sum = 0;
    for (let i = start; i < stop; i++) {
      let numerator = values[i];
      let denominator = 1;
      for (let k = start; k < stop; k++) {
        if (k === i) continue;
        numerator *= r - radius[k];
        denominator *= radius[i] - radius[k];
      }
      sum += numerator / denominator;
    }
    return sum;
  };
}

/**
 * The derivatives of orders 1 to `highest` at every point, from the polynomial through `points` neighbours. Each is the
 * Taylor coefficient of Newton's form about that point.
 */
export function tableDerivatives(
  radius: ArrayLike<number>,
  values: ArrayLike<number>,
  highest: number,
  points = 9,
): Float64Array[] {
  const count = Math.min(points, radius.length);
  const derivatives = Array.from({ length: highest }, () => new Float64Array(radius.length));
  const c = new Float64Array(count);
  for (let at = 0; at < radius.length; at++) {
    const start = Math.max(0, Math.min(at - (count >> 1), radius.length - count));
    for (let i = 0; i < count; i++) c[i] = values[start + i];
    for (let order = 1; order < count; order++) {
      for (let i = count - 1; i >= order; i--)
        c[i] = (c[i] - c[i - 1]) / (radius[start + i] - radius[start + i - order]);
    }
    // Each pass of Horner's rule moves one more centre of the Newton form to this point.
    let factorial = 1;
    for (let order = 0; order <= Math.min(highest, count - 1); order++) {
      for (let i = count - 2; i >= order; i--) c[i] += (radius[at] - radius[start + i - order]) * c[i + 1];
      if (order === 0) continue;
      factorial *= order;
      derivatives[order - 1][at] = factorial * c[order];
    }
  }
  return derivatives;
}
