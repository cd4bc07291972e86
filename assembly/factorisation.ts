// LDLᵀ of the form, by static condensation: each element eliminates its ten interior nodes, and the edges are left
// with a tridiagonal system. Inertia adds over the two stages, so the negative pivots count the states below E.
import {
  BLOCK_BYTES,
  condense,
  eliminateInterior,
  gather,
  INTERIOR,
  LEFT_LEFT,
  LEFT_RIGHT,
  RIGHT_RIGHT,
  substituteInterior,
} from './block';
import { ELEMENT_BYTES } from './element';
import { Form, innerTerm } from './form';
import { clear } from './vectors';

/** A vector of two neighbouring elements, in block order. */
const LANES: usize = memory.data(12 * 16, 16);

function laneOf(factors: usize, element: usize): usize {
  return factors + (element >> 1) * BLOCK_BYTES + (element & 1) * 8;
}

/**
 * Factors A(E) on the first `used` elements and returns the number of states below E. The term outer · f² closes
 * the last edge; an infinite one pins f to zero there. `edges` receives the inverse pivots of the edges. `stiffness` may
 * be `factors` itself.
 */
export function factor(
  form: Form,
  energy: f64,
  used: i32,
  outer: f64,
  stiffness: usize,
  factors: usize,
  edges: usize,
): i32 {
  let below: i32 = 0;
  for (let e: usize = 0; e < <usize>used; e += 2) {
    const at = e * ELEMENT_BYTES;
    const negative = condense(
      laneOf(factors, e),
      laneOf(stiffness, e),
      form.potential + at,
      form.volume + at,
      f64x2.splat(energy),
    );
    below -= <i32>i64x2.extract_lane(negative, 0);
    if (e + 1 < <usize>used) below -= <i32>i64x2.extract_lane(negative, 1);
  }
  let carried = innerTerm(form, energy);
  for (let e: usize = 0; e < <usize>used; e++) {
    const lane = laneOf(factors, e);
    const inverse = 1 / (carried + load<f64>(lane, LEFT_LEFT));
    const link = load<f64>(lane, LEFT_RIGHT);
    if (inverse < 0) below++;
    store<f64>(edges + e * 8, inverse);
    carried = load<f64>(lane, RIGHT_RIGHT) - link * link * inverse;
  }
  store<f64>(edges + <usize>used * 8, 1 / (carried + outer));
  return carried + outer < 0 ? below + 1 : below;
}

function loadLanes(pair: usize): void {
  for (let j: usize = 0; j < INTERIOR; j += 2) {
    const left = v128.load(pair + j * 8, 8);
    const right = v128.load(pair + j * 8, 8 + ELEMENT_BYTES);
    v128.store(LANES + j * 16, v128.shuffle<f64>(left, right, 0, 2));
    v128.store(LANES + j * 16, v128.shuffle<f64>(left, right, 1, 3), 16);
  }
  v128.store(LANES, gather(pair), 160);
  v128.store(LANES, gather(pair + 88), 176);
}

function storeLanes(pair: usize): void {
  for (let j: usize = 0; j < INTERIOR; j += 2) {
    const first = v128.load(LANES + j * 16);
    const second = v128.load(LANES + j * 16, 16);
    v128.store(pair + j * 8, v128.shuffle<f64>(first, second, 0, 2), 8);
    v128.store(pair + j * 8, v128.shuffle<f64>(first, second, 1, 3), 8 + ELEMENT_BYTES);
  }
  for (let lane: usize = 0; lane < 2; lane++) {
    store<f64>(pair + lane * ELEMENT_BYTES, load<f64>(LANES + lane * 8, 160));
    store<f64>(pair + lane * ELEMENT_BYTES, load<f64>(LANES + lane * 8, 176), 88);
  }
}

/** Overwrites a load with the solution of A f = load. The two loads of an edge add up; its two values are equal. */
export function solve(f: usize, used: i32, elements: i32, factors: usize, edges: usize): void {
  const count = <usize>used;
  for (let e: usize = 0; e < count; e += 2) {
    loadLanes(f + e * ELEMENT_BYTES);
    eliminateInterior(laneOf(factors, e), LANES);
    storeLanes(f + e * ELEMENT_BYTES);
  }
  let carried: f64 = 0;
  for (let e: usize = 0; e < count; e++) {
    const at = f + e * ELEMENT_BYTES;
    const reduced = carried + load<f64>(at);
    store<f64>(at, reduced);
    carried = load<f64>(at, 88) - load<f64>(laneOf(factors, e), LEFT_RIGHT) * load<f64>(edges + e * 8) * reduced;
  }
  let right = carried * load<f64>(edges + count * 8);
  for (let e = count; e-- > 0; ) {
    const at = f + e * ELEMENT_BYTES;
    store<f64>(at, right, 88);
    right = (load<f64>(at) - load<f64>(laneOf(factors, e), LEFT_RIGHT) * right) * load<f64>(edges + e * 8);
    store<f64>(at, right);
  }
  for (let e: usize = 0; e < count; e += 2) {
    loadLanes(f + e * ELEMENT_BYTES);
    substituteInterior(laneOf(factors, e), LANES);
    storeLanes(f + e * ELEMENT_BYTES);
  }
  clear(f + count * ELEMENT_BYTES, <usize>(elements - used) * ELEMENT_BYTES);
}
