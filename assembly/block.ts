// The matrices of two neighbouring elements, one in each SIMD lane. A block is their lower triangle, column by
// column, with the ten interior nodes first and then the left and the right edge.
// The loops over a column are written out behind guards on its length, which is a constant wherever they are
// inlined, so the compiler leaves straight-line code.
import { ELEMENT_BYTES, NODES } from './element';

export const INTERIOR: usize = 10;
export const BLOCK_BYTES: usize = 78 * 16;
/** Where the 2 × 2 matrix of the edges lies in a block. */
export const LEFT_LEFT: usize = 75 * 16;
export const LEFT_RIGHT: usize = 76 * 16;
export const RIGHT_RIGHT: usize = 77 * 16;

export function nodeAt(position: usize): usize {
  return position < INTERIOR ? position + 1 : position === INTERIOR ? 0 : position;
}

/** One node's values in two neighbouring elements. */
export function gather(at: usize): v128 {
  return v128.load64_lane(at + ELEMENT_BYTES, v128.load64_zero(at), 1);
}

/** Where the column with `length` entries starts in a block. */
function columnAt(length: usize): usize {
  return BLOCK_BYTES - length * (length + 1) * 8;
}

/** target = from − factor · source, over `length` pairs. */
function subtractScaled(target: usize, from: usize, factor: v128, source: usize, length: usize): void {
  if (length > 0) v128.store(target, less(v128.load(from, 0), factor, v128.load(source, 0)), 0);
  if (length > 1) v128.store(target, less(v128.load(from, 16), factor, v128.load(source, 16)), 16);
  if (length > 2) v128.store(target, less(v128.load(from, 32), factor, v128.load(source, 32)), 32);
  if (length > 3) v128.store(target, less(v128.load(from, 48), factor, v128.load(source, 48)), 48);
  if (length > 4) v128.store(target, less(v128.load(from, 64), factor, v128.load(source, 64)), 64);
  if (length > 5) v128.store(target, less(v128.load(from, 80), factor, v128.load(source, 80)), 80);
  if (length > 6) v128.store(target, less(v128.load(from, 96), factor, v128.load(source, 96)), 96);
  if (length > 7) v128.store(target, less(v128.load(from, 112), factor, v128.load(source, 112)), 112);
  if (length > 8) v128.store(target, less(v128.load(from, 128), factor, v128.load(source, 128)), 128);
  if (length > 9) v128.store(target, less(v128.load(from, 144), factor, v128.load(source, 144)), 144);
  if (length > 10) v128.store(target, less(v128.load(from, 160), factor, v128.load(source, 160)), 160);
}

function less(value: v128, a: v128, b: v128): v128 {
  return f64x2.sub(value, f64x2.mul(a, b));
}

/** value − Σ a b over `length` pairs, last pair first, because that one is known earliest. */
function subtractProducts(start: v128, a: usize, b: usize, length: usize): v128 {
  let value = start;
  if (length > 10) value = less(value, v128.load(a, 160), v128.load(b, 160));
  if (length > 9) value = less(value, v128.load(a, 144), v128.load(b, 144));
  if (length > 8) value = less(value, v128.load(a, 128), v128.load(b, 128));
  if (length > 7) value = less(value, v128.load(a, 112), v128.load(b, 112));
  if (length > 6) value = less(value, v128.load(a, 96), v128.load(b, 96));
  if (length > 5) value = less(value, v128.load(a, 80), v128.load(b, 80));
  if (length > 4) value = less(value, v128.load(a, 64), v128.load(b, 64));
  if (length > 3) value = less(value, v128.load(a, 48), v128.load(b, 48));
  if (length > 2) value = less(value, v128.load(a, 32), v128.load(b, 32));
  if (length > 1) value = less(value, v128.load(a, 16), v128.load(b, 16));
  if (length > 0) value = less(value, v128.load(a, 0), v128.load(b, 0));
  return value;
}

/** Takes a multiple of the pivot's column, which ends at `end`, off the later column with `length` entries. */
function updateColumn(block: usize, from: usize, end: usize, inverse: v128, length: usize): void {
  const target = block + columnAt(length);
  const source = end - length * 16;
  const factor = f64x2.mul(v128.load(source), inverse);
  inline.always(subtractScaled(target, from + columnAt(length), factor, source, length));
}

/**
 * Eliminates the node whose column has `length` entries and stores 1/pivot. The later columns are read from the block
 * `from`. Returns −1 in a lane with a negative pivot.
 */
function eliminateNode(block: usize, from: usize, length: usize): v128 {
  const column = block + columnAt(length);
  const end = column + length * 16;
  const inverse = f64x2.div(f64x2.splat(1), v128.load(column));
  v128.store(column, inverse);
  if (length > 11) inline.always(updateColumn(block, from, end, inverse, 11));
  if (length > 10) inline.always(updateColumn(block, from, end, inverse, 10));
  if (length > 9) inline.always(updateColumn(block, from, end, inverse, 9));
  if (length > 8) inline.always(updateColumn(block, from, end, inverse, 8));
  if (length > 7) inline.always(updateColumn(block, from, end, inverse, 7));
  if (length > 6) inline.always(updateColumn(block, from, end, inverse, 6));
  if (length > 5) inline.always(updateColumn(block, from, end, inverse, 5));
  if (length > 4) inline.always(updateColumn(block, from, end, inverse, 4));
  if (length > 3) inline.always(updateColumn(block, from, end, inverse, 3));
  if (length > 2) inline.always(updateColumn(block, from, end, inverse, 2));
  if (length > 1) inline.always(updateColumn(block, from, end, inverse, 1));
  return f64x2.lt(inverse, f64x2.splat(0));
}

/** The entry of the diagonal term (V − E) volume at one position of the block. */
function diagonalTerm(position: usize, potential: usize, volume: usize, energy: v128): v128 {
  const at = nodeAt(position) * 8;
  return f64x2.mul(f64x2.sub(gather(potential + at), energy), gather(volume + at));
}

/**
 * Fills a block with stiffness + (V − E) volume, with the interior nodes eliminated. The first elimination does the
 * copying. Returns minus the number of negative pivots in each lane.
 */
export function condense(block: usize, stiffness: usize, potential: usize, volume: usize, energy: v128): v128 {
  v128.store(block, f64x2.add(v128.load(stiffness), inline.always(diagonalTerm(0, potential, volume, energy))));
  for (let at: usize = 16; at < NODES * 16; at += 16) v128.store(block + at, v128.load(stiffness + at));
  let negative = inline.always(eliminateNode(block, stiffness, 12));
  for (let j: usize = 1, diagonal = block + NODES * 16; j < NODES; diagonal += (NODES - j) * 16, j++)
    v128.store(diagonal, f64x2.add(v128.load(diagonal), inline.always(diagonalTerm(j, potential, volume, energy))));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 11)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 10)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 9)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 8)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 7)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 6)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 5)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 4)));
  negative = i64x2.add(negative, inline.always(eliminateNode(block, block, 3)));
  return negative;
}

function forward(block: usize, lanes: usize, length: usize): void {
  const column = block + columnAt(length);
  const head = lanes + (12 - length) * 16;
  const factor = f64x2.mul(v128.load(head), v128.load(column));
  inline.always(subtractScaled(head + 16, head + 16, factor, column + 16, length - 1));
}

function backward(block: usize, lanes: usize, length: usize): void {
  const column = block + columnAt(length);
  const head = lanes + (12 - length) * 16;
  const value = inline.always(subtractProducts(v128.load(head), head + 16, column + 16, length - 1));
  v128.store(head, f64x2.mul(value, v128.load(column)));
}

/** Passes the interior loads of 12 pairs, in block order, on to the edges. */
export function eliminateInterior(block: usize, lanes: usize): void {
  inline.always(forward(block, lanes, 12));
  inline.always(forward(block, lanes, 11));
  inline.always(forward(block, lanes, 10));
  inline.always(forward(block, lanes, 9));
  inline.always(forward(block, lanes, 8));
  inline.always(forward(block, lanes, 7));
  inline.always(forward(block, lanes, 6));
  inline.always(forward(block, lanes, 5));
  inline.always(forward(block, lanes, 4));
  inline.always(forward(block, lanes, 3));
}

/** Finds the interior values from the reduced loads and the values at the edges. */
export function substituteInterior(block: usize, lanes: usize): void {
  inline.always(backward(block, lanes, 3));
  inline.always(backward(block, lanes, 4));
  inline.always(backward(block, lanes, 5));
  inline.always(backward(block, lanes, 6));
  inline.always(backward(block, lanes, 7));
  inline.always(backward(block, lanes, 8));
  inline.always(backward(block, lanes, 9));
  inline.always(backward(block, lanes, 10));
  inline.always(backward(block, lanes, 11));
  inline.always(backward(block, lanes, 12));
}
