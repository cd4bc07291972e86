// Whole-vector arithmetic. Every count is even, so that the loops run on pairs of doubles.

/** Σ aᵢ bᵢ. */
export function dot(a: usize, b: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Σ aᵢ bᵢ wᵢ. */
export function weightedDot(a: usize, b: usize, weight: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    sum = f64x2.add(sum, f64x2.mul(f64x2.mul(v128.load(a + at), v128.load(b + at)), v128.load(weight + at)));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** target += factor · source. */
export function addScaled(target: usize, factor: f64, source: usize, count: i32): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(scale, v128.load(source + at))));
  }
}

/** targetᵢ += factor · aᵢ bᵢ. */
export function addProduct(target: usize, factor: f64, a: usize, b: usize, count: i32): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    const product = f64x2.mul(v128.load(a + at), v128.load(b + at));
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(scale, product)));
  }
}

/** target = a + factor · b. */
export function combine(target: usize, a: usize, factor: f64, b: usize, count: i32): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(a + at), f64x2.mul(scale, v128.load(b + at))));
  }
}

/** targetᵢ = aᵢ bᵢ. */
export function multiply(target: usize, a: usize, b: usize, count: i32): void {
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    v128.store(target + at, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  }
}

/** target *= factor. */
export function scale(target: usize, factor: f64, count: i32): void {
  const by = f64x2.splat(factor);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    v128.store(target + at, f64x2.mul(by, v128.load(target + at)));
  }
}

/** For a few elements this is quicker than memory.fill, which leaves WebAssembly. */
export function clear(target: usize, bytes: usize): void {
  for (const end = target + bytes; target < end; target += 16) v128.store(target, f64x2.splat(0));
}

/** targetᵢ = aᵢ / bᵢ. */
export function divide(target: usize, a: usize, b: usize, count: i32): void {
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    v128.store(target + at, f64x2.div(v128.load(a + at), v128.load(b + at)));
  }
}

/** The first entry whose size is at least `share` of the largest. */
export function firstLarge(a: usize, share: f64, count: i32): f64 {
  let sizes = f64x2.splat(0);
  const end = a + <usize>count * 8;
  for (let at = a; at < end; at += 16) sizes = f64x2.pmax(sizes, f64x2.abs(v128.load(at)));
  const least = share * Math.max(f64x2.extract_lane(sizes, 0), f64x2.extract_lane(sizes, 1));
  let at = a;
  while (Math.abs(load<f64>(at)) < least) at += 8;
  return load<f64>(at);
}

/** The place of the first entry of the largest size, or of the first NaN. This count may be odd. */
export function indexOfLargest(a: usize, count: i32): i32 {
  let found: i32 = 0;
  let largest: f64 = 0;
  for (let i = 0; i < count && !Number.isNaN(largest); i++) {
    const size = abs(load<f64>(a + <usize>i * 8));
    if (size <= largest) continue;
    largest = size;
    found = i;
  }
  return found;
}
