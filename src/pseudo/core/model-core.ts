// The core that the functional sees in a pseudo-atom.
import type { Orbital } from '../../atom/atom.js';
import { Semilocal } from '../../atom/terms/semilocal.js';
import type { ModelCore } from '../../atom/terms/xc.js';
import { CalculationError } from '../../errors.js';
import { type Curve, horner, nonNegative, powerOf, quotient, RADIUS, spliced } from '../../numerics/curve.js';
import { scratch, type Vector, withScratch } from '../../numerics/kernels.js';
import { derivativesAt } from '../../numerics/matching.js';
import { findRoot } from '../../numerics/roots.js';
import { combined } from '../../numerics/tables.js';
import { addScaled, combine, dot, multiply } from '../../numerics/vectors.js';
import { createMesh, sample } from '../../radial/mesh.js';
import { curveOf, derivativeOf, type RadialFunction, valueAt } from '../../radial/radial-function.js';
import type { Functional } from '../../xc/functional.js';
import { resolveFunctional } from '../../xc/resolve.js';
import { smoothEdges } from '../generate/integrals.js';
import type { CoreRecipe } from '../recipe.js';
import { CORE_MODELS } from './list.js';

/** One occupied valence shell in both atoms. */
export interface ValencePair {
  readonly occupation: number;
  readonly allElectron: Orbital;
  /** r R(r). */
  readonly pseudo: Curve;
}

export interface CoreCorrection extends ModelCore {
  readonly radius: number;
  readonly breakpoints: readonly number[];
  /** Where its potential jumps: at the radius, with a gradient functional, unless the curvature is matched. */
  readonly roughAt: readonly number[];
}

/** n(r) of all-electron orbitals, whose radial probabilities are stored as R². */
export function densityOf(orbitals: readonly Orbital[]): RadialFunction {
  const [{ probability }] = orbitals;
  const values = orbitals.reduce<Float64Array>(
    (sum, orbital) => combined(1, sum, orbital.occupation / (4 * Math.PI), orbital.probability.values),
    new Float64Array(probability.values.length),
  );
  return { edges: probability.edges, values, factor: 0, inner: 0 };
}

/** The outermost radius at which the core density is `ratio` times the valence density. */
function crossing(core: Curve, valence: Curve, ratio: number): number {
  const excess = (r: number): number => core(r) - ratio * valence(r);
  let radius = 8;
  while (radius > 0.02 && excess(radius) <= 0) radius /= 1.1;
  if (radius < 8 && radius > 0.02) return findRoot(excess, radius, 1.1 * radius, 1e-12);
  throw new CalculationError(
    `the core density never falls to ${ratio} times the valence density between 0.02 and 8 bohr: give the core a "radius"`,
  );
}

/** ∂²E_xc/∂f_i∂f_j with the orbitals held fixed, from the change of the potential with each occupation. */
function hardness(
  edges: Float64Array,
  functional: Functional,
  core: Curve,
  shells: readonly { occupation: number; probability: Curve }[],
): number[] {
  const step = 1e-3;
  return withScratch(() => {
    const mesh = createMesh(edges);
    const semilocal = new Semilocal(mesh, functional, 1, { density: sample(mesh, core) });
    const charges = shells.map(({ probability }) => {
      const charge = sample(mesh, quotient(probability, powerOf(RADIUS, 2)));
      return multiply(charge, charge, mesh.volume);
    });
    const total = scratch(mesh.size);
    for (const [i, { occupation }] of shells.entries()) addScaled(total, occupation, charges[i]);
    const levels = (charge: Vector): number[] => {
      semilocal.evaluate([charge]);
      return charges.map((other) => dot(other, semilocal.potential[0]));
    };
    const before = levels(total);
    return charges.flatMap((charge) =>
      levels(combine(scratch(mesh.size), total, step, charge)).map((level, i) => (level - before[i]) / step),
    );
  });
}

function hardnessErrorFor(
  core: RadialFunction,
  valence: readonly ValencePair[],
  given: Functional,
  radius: number,
): (model: Curve) => number {
  // The hardness of a functional of the orbitals is judged by PBE's.
  const functional = given.needs.tau || given.parts.length === 0 ? resolveFunctional('pbe') : given;
  let exact: number[] | undefined;
  const edges = smoothEdges(2 * radius, Math.exp(core.edges[core.edges.length - 1]));
  const real = valence.map(({ occupation, allElectron }) => ({
    occupation,
    probability: curveOf(allElectron.probability),
  }));
  const smooth = valence.map(({ occupation, pseudo }) => ({ occupation, probability: powerOf(pseudo, 2) }));
  return (model) => {
    exact ??= hardness(core.edges, functional, curveOf(core), real);
    const matrix = hardness(edges, functional, model, smooth);
    return Math.hypot(...exact.map((entry, i) => entry - matrix[i])) / valence.length;
  };
}

/**
 * τ = |∇n|²/8n + n t for a model density n. Outside the radius t is the core's own excess over the first term, for
 * each electron; inside, it is continued as a quadratic in r². So τ never falls below the bound that n sets.
 */
function modelTau(orbitals: readonly Orbital[], model: Curve, radius: number): Curve {
  const radial = orbitals.map(({ large, l, occupation }) => {
    const value = { ...large, factor: 0, inner: l };
    return { value, slope: derivativeOf(value), l, occupation };
  });
  const excess = (r: number): number => {
    let [density, halfSlope, tau] = [0, 0, 0];
    for (const { value, slope, l, occupation } of radial) {
      const [f, f1] = [valueAt(value, r), valueAt(slope, r)];
      density += occupation * f * f;
      halfSlope += occupation * f * f1;
      tau += (occupation * (f1 * f1 + (l * (l + 1) * f * f) / (r * r))) / 2;
    }
    return density > 0 ? (tau - halfSlope ** 2 / (2 * density)) / density : 0;
  };
  const [t, t1, t2] = derivativesAt((s) => excess(Math.sqrt(s)), radius ** 2);
  return (r) => {
    const [density, step] = [model(r), 1e-5];
    if (!(density > 1e-25)) return 0;
    const slope = (model(r + step) - model(Math.abs(r - step))) / (2 * step);
    const each = r < radius ? horner([t, t1, t2 / 2], r * r - radius ** 2) : excess(r);
    return slope ** 2 / (8 * density) + density * Math.max(0, each);
  };
}

export function coreCorrection(
  recipe: CoreRecipe,
  frozen: readonly Orbital[],
  valence: readonly ValencePair[],
  functional: Functional,
): CoreCorrection {
  const model = CORE_MODELS[recipe.model];
  const core = densityOf(frozen);
  const exact = nonNegative(curveOf(core));
  const valenceDensity =
    recipe.valenceDensity === 'all-electron'
      ? curveOf(densityOf(valence.map(({ allElectron, occupation }) => ({ ...allElectron, occupation }))))
      : (r: number): number =>
          valence.reduce((sum, { occupation, pseudo }) => sum + occupation * pseudo(r) ** 2, 0) / (4 * Math.PI * r * r);
  const radius = recipe.radius ?? crossing(exact, valenceDensity, recipe.ratio ?? model.usualRatio ?? 1);
  const derivatives = derivativesAt(exact, radius);
  if (!(derivatives[0] > 1e-12 && derivatives[1] < 0)) {
    throw new CalculationError(
      `the core density has vanished or is rising at ${radius} bohr: change the core's radius`,
    );
  }
  const hardnessError = hardnessErrorFor(core, valence, functional, radius);
  const shape = model.shape(recipe, { density: exact, radius, derivatives, hardnessError });
  const density = spliced(shape.density, shape.end, exact);
  for (let r = radius; r > 0; r -= radius / 50) {
    if (!(density(r) >= 0))
      throw new CalculationError(
        `the model core is negative near ${r.toFixed(2)} bohr: change its radius or its model`,
      );
  }
  const rough =
    functional.needs.gradient &&
    shape.end === radius &&
    Math.abs(derivativesAt(shape.density, radius)[2] / derivatives[2] - 1) > 0.01;
  return {
    density,
    ...(functional.needs.tau ? { tau: modelTau(frozen, density, radius) } : {}),
    radius,
    roughAt: rough ? [radius] : [],
    breakpoints: [shape.end, ...(shape.breakpoints ?? []), ...(functional.needs.tau ? [radius] : [])].filter(
      Number.isFinite,
    ),
  };
}
