// The reference element: 12 Gauss-Lobatto nodes. A vector holds 12 doubles per element, so an edge appears twice.

export const NODES: usize = 12;
export const ELEMENT_BYTES: usize = NODES * 8;

/** D[q][j], the slope at node q of the polynomial that is 1 at node j, stored by rows and by columns. */
const DERIVATIVE_ROWS: usize = memory.data(144 * 8, 16);
const DERIVATIVE_COLUMNS: usize = memory.data(144 * 8, 16);

export function derivativeAt(q: usize, j: usize): f64 {
  return load<f64>(DERIVATIVE_ROWS + (q * NODES + j) * 8);
}

export function storeDerivative(rows: usize): void {
  memory.copy(DERIVATIVE_ROWS, rows, 144 * 8);
  for (let q: usize = 0; q < NODES; q++) {
    for (let j: usize = 0; j < NODES; j++) store<f64>(DERIVATIVE_COLUMNS + (j * NODES + q) * 8, derivativeAt(q, j));
  }
}

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** target = factor · Σⱼ (sourceⱼ − shift) · (row j of table) + alpha · source, on one element. */
function applyTable(target: usize, table: usize, source: usize, shift: f64, factor: f64, alpha: f64): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  for (let j: usize = 0; j < NODES; j++) {
    const value = f64x2.splat(load<f64>(source + j * 8) - shift);
    const row = table + j * ELEMENT_BYTES;
    s0 = multiplyAdd(s0, value, v128.load(row));
    s1 = multiplyAdd(s1, value, v128.load(row, 16));
    s2 = multiplyAdd(s2, value, v128.load(row, 32));
    s3 = multiplyAdd(s3, value, v128.load(row, 48));
    s4 = multiplyAdd(s4, value, v128.load(row, 64));
    s5 = multiplyAdd(s5, value, v128.load(row, 80));
  }
  const by = f64x2.splat(factor);
  const own = f64x2.splat(alpha);
  v128.store(target, multiplyAdd(f64x2.mul(s0, by), own, v128.load(source)));
  v128.store(target, multiplyAdd(f64x2.mul(s1, by), own, v128.load(source, 16)), 16);
  v128.store(target, multiplyAdd(f64x2.mul(s2, by), own, v128.load(source, 32)), 32);
  v128.store(target, multiplyAdd(f64x2.mul(s3, by), own, v128.load(source, 48)), 48);
  v128.store(target, multiplyAdd(f64x2.mul(s4, by), own, v128.load(source, 64)), 64);
  v128.store(target, multiplyAdd(f64x2.mul(s5, by), own, v128.load(source, 80)), 80);
}

/** target = (d/dx + α) source. Taking off each element's first value makes the slope of a constant exactly zero. */
export function differentiate(target: usize, source: usize, inverseHalfWidth: usize, alpha: f64, elements: i32): void {
  for (let e: usize = 0; e < <usize>elements; e++) {
    const at = e * ELEMENT_BYTES;
    const factor = load<f64>(inverseHalfWidth + e * 8);
    applyTable(target + at, DERIVATIVE_COLUMNS, source + at, load<f64>(source + at), factor, alpha);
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
    applyTable(target + at, DERIVATIVE_ROWS, source + at, 0, load<f64>(inverseHalfWidth + e * 8), alpha);
  }
}

/** target[k] = Σⱼ weights[12 k + j] · source[first[k] + j]: a function carried to the points of another mesh. */
export function resample(target: usize, source: usize, weights: usize, first: usize, count: i32): void {
  for (let k: usize = 0; k < <usize>count; k++) {
    const values = source + <usize>load<f64>(first + k * 8) * 8;
    const row = weights + k * ELEMENT_BYTES;
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < ELEMENT_BYTES; at += 16) {
      sum = multiplyAdd(sum, v128.load(row + at), v128.load(values + at));
    }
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
    store<f64>(first + k * 8, <f64>(source * NODES));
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
