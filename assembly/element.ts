// The reference element: 12 Gauss-Lobatto nodes. A vector holds 12 doubles per element, so an edge appears twice.

export const NODES: usize = 12;
export const ELEMENT_BYTES: usize = NODES * 8;

/** D[q][j], the slope at node q of the polynomial that is 1 at node j. */
const DERIVATIVE: usize = memory.data(144 * 8, 16);
/**
 * D and Dᵀ change sign under reflection, so they act on the even and the odd part of a vector apart, at half the cost.
 * Row j < 6 holds (T[q][j] + T[q][11 − j])/2 for q < 6, and then the same with a minus.
 */
const FOLDED: usize = memory.data(72 * 8, 16);
const FOLDED_TRANSPOSE: usize = memory.data(72 * 8, 16);
const HALF: usize = NODES / 2;

export function derivativeAt(q: usize, j: usize): f64 {
  return load<f64>(DERIVATIVE + (q * NODES + j) * 8);
}

function fold(at: usize, entry: f64, mirrored: f64): void {
  store<f64>(at, (entry + mirrored) / 2);
  store<f64>(at + HALF * 8, (entry - mirrored) / 2);
}

export function storeDerivative(rows: usize): void {
  memory.copy(DERIVATIVE, rows, 144 * 8);
  for (let j: usize = 0; j < HALF; j++) {
    for (let q: usize = 0; q < HALF; q++) {
      fold(FOLDED + (j * NODES + q) * 8, derivativeAt(q, j), derivativeAt(q, NODES - 1 - j));
      fold(FOLDED_TRANSPOSE + (j * NODES + q) * 8, derivativeAt(j, q), derivativeAt(NODES - 1 - j, q));
    }
  }
}

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Stores factor · slopes + alpha · source at two points from byte `at` on, and at their mirror images. */
function storeBoth(target: usize, source: usize, at: usize, even: v128, odd: v128, factor: v128, alpha: v128): void {
  const mirror = ELEMENT_BYTES - 16 - at;
  const reflected = f64x2.sub(odd, even);
  const turned = v128.shuffle<f64>(reflected, reflected, 1, 0);
  v128.store(target + at, multiplyAdd(f64x2.mul(f64x2.add(odd, even), factor), alpha, v128.load(source + at)));
  v128.store(target + mirror, multiplyAdd(f64x2.mul(turned, factor), alpha, v128.load(source + mirror)));
}

/** target = factor · T (source − shift) + alpha · source on one element, for a folded table T. */
function applyTable(target: usize, table: usize, source: usize, shift: f64, factor: f64, alpha: f64): void {
  let even0 = f64x2.splat(0);
  let even1 = even0;
  let even2 = even0;
  let odd0 = even0;
  let odd1 = even0;
  let odd2 = even0;
  const offset = f64x2.splat(shift);
  for (let j: usize = 0; j < HALF * 8; j += 8, table += ELEMENT_BYTES) {
    const left = f64x2.sub(v128.load64_splat(source + j), offset);
    const right = f64x2.sub(v128.load64_splat(source - j + ELEMENT_BYTES - 8), offset);
    const even = f64x2.add(left, right);
    const odd = f64x2.sub(left, right);
    even0 = multiplyAdd(even0, even, v128.load(table));
    even1 = multiplyAdd(even1, even, v128.load(table, 16));
    even2 = multiplyAdd(even2, even, v128.load(table, 32));
    odd0 = multiplyAdd(odd0, odd, v128.load(table, 48));
    odd1 = multiplyAdd(odd1, odd, v128.load(table, 64));
    odd2 = multiplyAdd(odd2, odd, v128.load(table, 80));
  }
  const by = f64x2.splat(factor);
  const own = f64x2.splat(alpha);
  inline.always(storeBoth(target, source, 0, even0, odd0, by, own));
  inline.always(storeBoth(target, source, 16, even1, odd1, by, own));
  inline.always(storeBoth(target, source, 32, even2, odd2, by, own));
}

/** target = (d/dx + α) source. Taking off each element's first value makes the slope of a constant exactly zero. */
export function differentiate(target: usize, source: usize, inverseHalfWidth: usize, alpha: f64, elements: i32): void {
  for (let e: usize = 0; e < <usize>elements; e++) {
    const at = e * ELEMENT_BYTES;
    const factor = load<f64>(inverseHalfWidth + e * 8);
    inline.always(applyTable(target + at, FOLDED, source + at, load<f64>(source + at), factor, alpha));
  }
}

/** target = (d/dx + α)ᵀ source. */
export function differentiateTransposed(
  target: usize,
  source: usize,
  inverseHalfWidth: usize,
  alpha: f64,
  elements: i32,
): void {
  for (let e: usize = 0; e < <usize>elements; e++) {
    const at = e * ELEMENT_BYTES;
    const factor = load<f64>(inverseHalfWidth + e * 8);
    inline.always(applyTable(target + at, FOLDED_TRANSPOSE, source + at, 0, factor, alpha));
  }
}

function dotOfThree(a: usize, b: usize): v128 {
  const two = multiplyAdd(f64x2.mul(v128.load(a), v128.load(b)), v128.load(a, 16), v128.load(b, 16));
  return multiplyAdd(two, v128.load(a, 32), v128.load(b, 32));
}

/** A function carried to another mesh: each point takes 12 `weights` of the values from the byte `first` on. */
export function resample(target: usize, source: usize, weights: usize, first: usize, count: i32): void {
  for (let k: usize = 0; k < <usize>count; k++) {
    const values = source + load<usize>(first + k * 8);
    const row = weights + k * ELEMENT_BYTES;
    const sum = f64x2.add(inline.always(dotOfThree(row, values)), inline.always(dotOfThree(row + 48, values + 48)));
    store<f64>(target + k * 8, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  }
}

/** The 12 Lagrange polynomials through `nodes` at t, by the barycentric formula with the given node weights. */
function lagrangeValues(target: usize, t: f64, nodes: usize, barycentric: usize): void {
  let sum: f64 = 0;
  for (let at: usize = 0; at < ELEMENT_BYTES; at += 8) {
    const distance = t - load<f64>(nodes + at);
    const term = load<f64>(barycentric + at) / (distance === 0 ? 1e-200 : distance);
    store<f64>(target + at, term);
    sum += term;
  }
  for (let at: usize = 0; at < ELEMENT_BYTES; at += 8) store<f64>(target + at, load<f64>(target + at) / sum);
}

/**
 * Fills the `weights` and `first` of `resample`, from the mesh with the edges `from` to that with the edges `to`.
 * A point on an edge takes the polynomial of the side that its own element is on.
 */
export function locate(
  weights: usize,
  first: usize,
  from: usize,
  fromElements: i32,
  to: usize,
  toElements: i32,
  nodes: usize,
  barycentric: usize,
): void {
  let source: usize = 0;
  for (let k: usize = 0; k < <usize>toElements * NODES; k++) {
    const q = k % NODES;
    const left = load<f64>(to + (k / NODES) * 8);
    const x = left + ((load<f64>(to + (k / NODES) * 8, 8) - left) * (load<f64>(nodes + q * 8) + 1)) / 2;
    const inside = q === 0 ? x + 1e-13 : x - 1e-13;
    while (source + 1 < <usize>fromElements && inside > load<f64>(from + source * 8, 8)) source++;
    const start = load<f64>(from + source * 8);
    const t = (2 * (x - start)) / (load<f64>(from + source * 8, 8) - start) - 1;
    store<usize>(first + k * 8, source * ELEMENT_BYTES);
    lagrangeValues(weights + k * ELEMENT_BYTES, t, nodes, barycentric);
  }
}

/** Adds factor · source to a vector that has each edge once. */
export function addToNodes(target: usize, factor: f64, source: usize, elements: i32): void {
  const by = f64x2.splat(factor);
  for (const end = source + <usize>elements * ELEMENT_BYTES; source < end; source += ELEMENT_BYTES) {
    for (let at: usize = 0; at < ELEMENT_BYTES; at += 16)
      v128.store(target + at, multiplyAdd(v128.load(target + at), by, v128.load(source + at)));
    target += ELEMENT_BYTES - 8;
  }
}

/** Gives the two points of each inner edge their mean, weighted by `volume`. */
export function joinEdges(values: usize, volume: usize, elements: i32): void {
  for (let at = ELEMENT_BYTES - 8; at + 8 < <usize>elements * ELEMENT_BYTES; at += ELEMENT_BYTES) {
    const left = load<f64>(values + at);
    const weight = load<f64>(volume + at, 8);
    const mean = left + (weight * (load<f64>(values + at, 8) - left)) / (load<f64>(volume + at) + weight);
    v128.store(values + at, f64x2.splat(mean));
  }
}
