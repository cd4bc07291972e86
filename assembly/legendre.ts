/** Pₙ(x), by (k + 1) Pₖ₊₁ = (2k + 1) x Pₖ − k Pₖ₋₁. */
export function legendre(n: i32, x: f64): f64 {
  let previous: f64 = 0;
  let value: f64 = 1;
  for (let k = 1; k <= n; k++) {
    const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
    previous = value;
    value = next;
  }
  return value;
}
