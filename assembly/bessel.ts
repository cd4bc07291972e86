// Spherical Bessel functions at many points.

/** j_l(x) = xˡ/(2l+1)!! · Σₖ (−x²/2)ᵏ / (k! (2l+3)(2l+5)…(2l+2k+1)). It loses digits only for l above about 20. */
function series(l: i32, x: f64): f64 {
  let term: f64 = 1;
  for (let k = 1; k <= l; k++) term *= x / (2 * k + 1);
  let sum = term;
  for (let k = 1; abs(term) > 1e-17 * abs(sum); k++) {
    term *= (-x * x) / (2 * k * (2 * (l + k) + 1));
    sum += term;
  }
  return sum;
}

/** j_l(x) from sin x and cos x, by j_{k+1} = (2k+1) j_k/x − j_{k−1}, which is stable while k < |x|. */
function upward(l: i32, x: f64, sine: f64, cosine: f64): f64 {
  const inverse = 1 / x;
  let value = sine * inverse;
  let previous = cosine * inverse;
  for (let k = 0; k < l; k++) {
    const next = (2 * k + 1) * value * inverse - previous;
    previous = value;
    value = next;
  }
  return value;
}

export function sphericalBessel(l: i32, x: f64): f64 {
  if (abs(x) <= l || x === 0) return series(l, x);
  if (l === 0) return upward(0, x, Math.sin(x), 0);
  NativeMath.sincos(x);
  return upward(l, x, NativeMath.sincos_sin, NativeMath.sincos_cos);
}

/** targetᵢ = j_l(q rᵢ). */
export function sampleBessel(target: usize, l: i32, q: f64, radii: usize, count: i32): void {
  for (let at: usize = 0; at < 8 * <usize>count; at += 8)
    store<f64>(target + at, sphericalBessel(l, q * load<f64>(radii + at)));
}

/** Σ xᵢ j_l(xᵢ) valuesᵢ with xᵢ = i · step. The sine and the cosine are turned on from point to point. */
export function besselSum(l: i32, step: f64, values: usize, count: i32): f64 {
  const turnSine = Math.sin(step);
  const turnCosine = Math.cos(step);
  let sine: f64 = 0;
  let cosine: f64 = 1;
  let sum: f64 = 0;
  for (let i = 1; i < count; i++) {
    const turned = sine * turnCosine + cosine * turnSine;
    cosine = cosine * turnCosine - sine * turnSine;
    sine = turned;
    const x = i * step;
    sum += load<f64>(values + 8 * <usize>i) * x * (x <= l ? series(l, x) : upward(l, x, sine, cosine));
  }
  return sum;
}
