// Functions of r at many radii, for src/numerics/curve.ts and src/radial/. A count may be odd.
import { ELEMENT_BYTES, multiplyAdd, NODES } from './element';

/** Whether the radii start at 0 or above and never fall. */
export function isAscending(radii: usize, count: i32): bool {
  let last: f64 = 0;
  for (let at = radii, end = radii + <usize>count * 8; at < end; at += 8) {
    if (!(load<f64>(at) >= last)) return false;
    last = load<f64>(at);
  }
  return true;
}

/** Replaces each x with Σₖ coefficientsₖ xᵏ. */
export function applyPolynomial(values: usize, count: i32, coefficients: usize, terms: i32): void {
  for (let at = values, end = values + <usize>count * 8; at < end; at += 8) {
    let sum: f64 = 0;
    for (let k = <usize>terms * 8; k > 0; k -= 8) sum = sum * load<f64>(at) + load<f64>(coefficients + k - 8);
    store<f64>(at, sum);
  }
}

export function exponentiate(values: usize, count: i32): void {
  for (let at = values, end = values + <usize>count * 8; at < end; at += 8) store<f64>(at, Math.exp(load<f64>(at)));
}

export function dropNegative(values: usize, count: i32): void {
  for (let at = values, end = values + <usize>count * 8; at < end; at += 8) store<f64>(at, max(0, load<f64>(at)));
}

function power(r: f64, exponent: f64): f64 {
  return exponent === 0 ? 1 : exponent === 1 ? r : exponent === 2 ? r * r : r ** exponent;
}

/** The polynomial through the 12 values of an element at t, by the barycentric formula. */
function elementValue(values: usize, t: f64, nodes: usize, barycentric: usize): f64 {
  let weighted = f64x2.splat(0);
  let total = weighted;
  for (let at: usize = 0; at < ELEMENT_BYTES; at += 16) {
    const distance = f64x2.sub(f64x2.splat(t), v128.load(nodes + at));
    if (!i64x2.all_true(f64x2.ne(distance, f64x2.splat(0))))
      return load<f64>(values + at + (f64x2.extract_lane(distance, 0) === 0 ? 0 : 8));
    const weight = f64x2.div(v128.load(barycentric + at), distance);
    weighted = multiplyAdd(weighted, weight, v128.load(values + at));
    total = f64x2.add(total, weight);
  }
  const sum = f64x2.extract_lane(weighted, 0) + f64x2.extract_lane(weighted, 1);
  return sum / (f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
}

/** `valueAt` of src/radial/radial-function.ts at ascending radii. `outer` is NaN for a function that ends. */
export function radialValues(
  target: usize,
  radii: usize,
  count: i32,
  edges: usize,
  elements: i32,
  values: usize,
  nodes: usize,
  barycentric: usize,
  factor: f64,
  inner: f64,
  outer: f64,
): void {
  const lastEdge = edges + <usize>elements * 8;
  const first = load<f64>(edges);
  const last = load<f64>(lastEdge);
  const start = Math.exp(first);
  const firstValue = load<f64>(values);
  const lastValue = load<f64>(values + <usize>elements * ELEMENT_BYTES - 8);
  for (let at: usize = 0, edge = edges; at < <usize>count * 8; at += 8) {
    const r = load<f64>(radii + at);
    const x = Math.log(r);
    let value: f64 = 0;
    if (x < first) {
      if (firstValue !== 0) value = firstValue * power(start, factor) * power(r / start, inner);
    } else if (x > last + 1e-14) {
      if (!Number.isNaN(outer)) value = lastValue * Math.exp(factor * last + outer * (x - last));
    } else {
      while (edge + 8 < lastEdge && x > load<f64>(edge, 8)) edge += 8;
      const t = (2 * (x - load<f64>(edge))) / (load<f64>(edge, 8) - load<f64>(edge)) - 1;
      value = power(r, factor) * elementValue(values + (edge - edges) * NODES, t, nodes, barycentric);
    }
    store<f64>(target + at, value);
  }
}

/** Fills the vectors of a `Mesh` in src/radial/mesh.ts, and returns the largest inverse half-width. */
export function fillMesh(
  edges: usize,
  elements: i32,
  nodes: usize,
  weights: usize,
  nudge: f64,
  radius: usize,
  sampledAt: usize,
  kinetic: usize,
  volume: usize,
  inverseHalfWidth: usize,
): f64 {
  let finest: f64 = 0;
  for (let e: usize = 0, at: usize = 0; e < <usize>elements * 8; e += 8) {
    const left = load<f64>(edges + e);
    const right = load<f64>(edges + e, 8);
    const half = (right - left) / 2;
    store<f64>(inverseHalfWidth + e, 1 / half);
    finest = max(finest, 1 / half);
    for (let q: usize = 0; q < ELEMENT_BYTES; q += 8, at += 8) {
      const isLast = q === ELEMENT_BYTES - 8;
      const r = Math.exp(isLast ? right : left + half * (load<f64>(nodes + q) + 1));
      const length = load<f64>(weights + q) * half * r;
      store<f64>(radius + at, r);
      store<f64>(sampledAt + at, r * (q === 0 ? 1 + nudge : isLast ? 1 - nudge : 1));
      store<f64>(kinetic + at, length / 2);
      store<f64>(volume + at, length * r * r);
    }
  }
  return finest;
}
