// The quadratic form of every radial equation, for P = r f(x) and x = ln r:
//   A(E)[f] = Σ a [(f′ + αf)² + βf²] + Σ volume (V − E) f² + boundary terms,
//   a = kinetic · (1/M + v_τ),   M = 1 + (E_M − V_M) / 2c².
import { differentiate, differentiateTransposed, ELEMENT_BYTES, multiplyAdd } from './element';
import { addScaled, clear } from './vectors';

/** The caller sets aside 128 bytes for this record and fills it through the `describe` functions. */
@unmanaged
export class Form {
  alpha: f64;
  beta: f64;
  inverseTwoCSquared: f64;
  /** 1 if M depends on the energy (Dirac, Koelling-Harmon), else 0. */
  energyInMass: f64;
  /** The inner boundary term is this factor times a at the first point. */
  innerFactor: f64;
  radius: usize;
  volume: usize;
  kinetic: usize;
  inverseHalfWidth: usize;
  potential: usize;
  massPotential: usize;
  tauPotential: usize;
}

export function describeMesh(form: Form, radius: usize, volume: usize, kinetic: usize, inverseHalfWidth: usize): void {
  form.radius = radius;
  form.volume = volume;
  form.kinetic = kinetic;
  form.inverseHalfWidth = inverseHalfWidth;
}

export function describeEquation(
  form: Form,
  alpha: f64,
  beta: f64,
  inverseTwoCSquared: f64,
  energyInMass: f64,
  innerFactor: f64,
): void {
  form.alpha = alpha;
  form.beta = beta;
  form.inverseTwoCSquared = inverseTwoCSquared;
  form.energyInMass = energyInMass;
  form.innerFactor = innerFactor;
}

export function describePotential(form: Form, potential: usize, massPotential: usize, tauPotential: usize): void {
  form.potential = potential;
  form.massPotential = massPotential;
  form.tauPotential = tauPotential;
}

/** 1/M at the two points that start at byte `at`. */
export function inverseMass(form: Form, energy: f64, at: usize): v128 {
  const one = f64x2.splat(1);
  if (form.inverseTwoCSquared === 0) return one;
  const excess = f64x2.sub(f64x2.splat(energy * form.energyInMass), v128.load(form.massPotential + at));
  return f64x2.div(one, multiplyAdd(one, excess, f64x2.splat(form.inverseTwoCSquared)));
}

/** a at the same two points. */
export function stiffnessWeight(form: Form, inverseM: v128, at: usize): v128 {
  return f64x2.mul(v128.load(form.kinetic + at), f64x2.add(inverseM, v128.load(form.tauPotential + at)));
}

export function innerTerm(form: Form, energy: f64): f64 {
  return form.innerFactor * f64x2.extract_lane(stiffnessWeight(form, inverseMass(form, energy, 0), 0), 0);
}

/** What `measure` found for the function as it was given: A(E)[f], then −∂A/∂E [f]. */
const MEASURED: usize = memory.data(16, 16);

/**
 * Evaluates the form on the first `used` elements. Fills `charge` with each point's share of the norm −∂A/∂E [f],
 * and `load` with −(∂A/∂E) f, the right-hand side of the next inverse iteration. `work` is overwritten.
 */
export function measure(form: Form, energy: f64, used: i32, f: usize, charge: usize, load: usize, work: usize): void {
  differentiate(work, f, form.inverseHalfWidth, form.alpha, used);
  const beta = f64x2.splat(form.beta);
  const massSlope = f64x2.splat(form.inverseTwoCSquared * form.energyInMass);
  let value = f64x2.splat(0);
  let norm = value;
  for (let at: usize = 0, end = <usize>used * ELEMENT_BYTES; at < end; at += 16) {
    const amplitude = v128.load(f + at);
    const slope = v128.load(work + at);
    const inverseM = inverseMass(form, energy, at);
    const turning = f64x2.mul(beta, amplitude);
    const motion = multiplyAdd(f64x2.mul(slope, slope), turning, amplitude);
    const weighted = f64x2.mul(v128.load(form.volume + at), amplitude);
    const large = f64x2.mul(weighted, amplitude);
    const small = f64x2.mul(f64x2.mul(v128.load(form.kinetic + at), massSlope), f64x2.mul(inverseM, inverseM));
    const held = multiplyAdd(large, small, motion);
    const potential = f64x2.mul(large, f64x2.sub(v128.load(form.potential + at), f64x2.splat(energy)));
    value = f64x2.add(value, multiplyAdd(potential, stiffnessWeight(form, inverseM, at), motion));
    norm = f64x2.add(norm, held);
    v128.store(charge + at, held);
    v128.store(load + at, multiplyAdd(weighted, small, turning));
    v128.store(work + at, f64x2.mul(small, slope));
  }
  if (form.energyInMass !== 0) {
    differentiateTransposed(work, work, form.inverseHalfWidth, form.alpha, used);
    addScaled(load, 1, work, used * 12);
  }
  const first = f64.load(f);
  const boundary = innerTerm(form, energy) * first * first;
  f64.store(MEASURED, f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1) + boundary);
  f64.store(MEASURED, f64x2.extract_lane(norm, 0) + f64x2.extract_lane(norm, 1), 8);
}

/** Scales what `measure` left to unit norm, clears the unused elements, and returns A(E)[f] for the scaled f. */
export function normalise(used: i32, elements: i32, f: usize, charge: usize, load: usize): f64 {
  const inverseNorm = 1 / f64.load(MEASURED, 8);
  const square = f64x2.splat(inverseNorm);
  const root = f64x2.sqrt(square);
  const end = <usize>used * ELEMENT_BYTES;
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(f + at, f64x2.mul(root, v128.load(f + at)));
    v128.store(load + at, f64x2.mul(root, v128.load(load + at)));
    v128.store(charge + at, f64x2.mul(square, v128.load(charge + at)));
  }
  const rest = <usize>(elements - used) * ELEMENT_BYTES;
  clear(f + end, rest);
  clear(load + end, rest);
  clear(charge + end, rest);
  return f64.load(MEASURED) * inverseNorm;
}

/**
 * The elements that a state of this energy needs, at least `least`: up to where its WKB exponent ∫ √(2M(V − E)) dr,
 * counted from the last classically allowed point, passes `enough`.
 */
export function reach(form: Form, energy: f64, least: i32, elements: i32, enough: f64): i32 {
  const potential = form.potential;
  const radius = form.radius;
  const level = f64x2.splat(energy);
  const end = <usize>elements * ELEMENT_BYTES;
  let at = end;
  while (at > <usize>least * ELEMENT_BYTES && i64x2.all_true(f64x2.gt(v128.load(potential + at - 16), level))) at -= 16;
  // Two intervals at a time, each with the lower of its two depths.
  const massSlope = f64x2.splat(2 * form.inverseTwoCSquared * form.energyInMass);
  for (let action: f64 = 0; at + 16 < end && action < enough; at += 16) {
    const depth = f64x2.sub(f64x2.pmin(v128.load(potential + at), v128.load(potential + at, 8)), level);
    const twiceMass = f64x2.pmax(f64x2.splat(0), f64x2.sub(f64x2.splat(2), f64x2.mul(depth, massSlope)));
    const width = f64x2.sub(v128.load(radius + at, 8), v128.load(radius + at));
    const step = f64x2.mul(f64x2.sqrt(f64x2.mul(twiceMass, depth)), width);
    action += f64x2.extract_lane(step, 0) + f64x2.extract_lane(step, 1);
  }
  return min(elements, <i32>(at / ELEMENT_BYTES) + 1);
}

export function measuredValue(): f64 {
  return f64.load(MEASURED);
}

export function measuredNorm(): f64 {
  return f64.load(MEASURED, 8);
}

/** values *= 1/M, on the first `used` elements. */
export function divideByMass(form: Form, energy: f64, used: i32, values: usize): void {
  for (let at: usize = 0, end = <usize>used * ELEMENT_BYTES; at < end; at += 16) {
    v128.store(values + at, f64x2.mul(v128.load(values + at), inverseMass(form, energy, at)));
  }
}
