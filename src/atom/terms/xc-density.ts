// The −1/r tail of Andrade and Aspuru-Guzik (arXiv:1107.4339). Read as an electrostatic potential, v_xc has the charge
// −Q(r) inside r, with Q = r² v′. Its charge beyond a radius r₀ is taken out, scaled by 1/Q(r₀) so that −1 is left:
//   Δv = −v(s)/Q(r₀) − 1/s, with s = max(r, r₀).
import { CalculationError } from '../../errors.js';
import type { Curve } from '../../numerics/curve.js';
import type { Vector } from '../../numerics/kernels.js';
import { derivativesAt } from '../../numerics/matching.js';
import { findRoot } from '../../numerics/roots.js';
import { type Mesh, sample } from '../../radial/mesh.js';
import { radialFunction, valueAt } from '../../radial/radial-function.js';
import type { Functional } from '../../xc/functional.js';
import type { EnergyTerm } from '../scf/system.js';
import { Semilocal } from './semilocal.js';
import type { ModelCore } from './xc.js';

/** The search starts at this density, well above that at which a gradient potential is faded out. */
const FAINTEST = 1e-9;
const STRIDE = 1.05;

/** Coming from outside, r₀ is where Q reaches 1 or, before that, its first maximum. */
function cutOf(potential: Curve, outermost: number): { radius: number; charge: number } {
  const charge = (r: number): number => r * r * derivativesAt(potential, r)[1];
  const growth = (r: number): number => {
    const [, slope, curvature] = derivativesAt(potential, r);
    return 2 * slope + r * curvature;
  };
  for (let outer = outermost; outer > 1e-3; outer /= STRIDE) {
    const inner = outer / STRIDE;
    const peaks = growth(outer) < 0 && growth(inner) >= 0;
    const radius = peaks ? findRoot(growth, inner, outer, 1e-10) : inner;
    if (charge(outer) < 1 && charge(radius) >= 1)
      return { radius: findRoot((r) => charge(r) - 1, radius, outer, 1e-10), charge: 1 };
    if (peaks) return { radius, charge: charge(radius) };
  }
  throw new CalculationError('the charge of the exchange-correlation potential has no maximum to cut it at');
}

function addCorrection(mesh: Mesh, target: Vector, values: Vector, held: Vector): void {
  const last = held.findLastIndex((charge, k) => charge > 4 * Math.PI * FAINTEST * mesh.volume[k]);
  if (last < 0) return;
  const fn = radialFunction(mesh, values, { factor: 0, inner: 0 });
  const { radius, charge } = cutOf((r) => valueAt(fn, r), mesh.radius[last]);
  const shift = valueAt(fn, radius) / charge + 1 / radius;
  mesh.radius.forEach((r, k) => {
    target[k] -= r < radius ? shift : values[k] / charge + 1 / r;
  });
}

/** It adds no energy. */
export function xcDensityTerm(functional: Functional, core?: ModelCore): EnergyTerm {
  return {
    kind: 'xc',
    bind({ mesh, input }) {
      const semilocal = new Semilocal(mesh, functional, input.local.length, {
        density: core && sample(mesh, core.density),
      });
      return ({ charge }, output) => {
        semilocal.evaluate(charge);
        output.local.forEach((local, spin) => {
          addCorrection(mesh, local, semilocal.potential[spin], charge[spin]);
        });
        return 0;
      };
    },
  };
}
