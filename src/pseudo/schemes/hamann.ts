// Hamann, Schlüter and Chiang's two steps, with f = exp[−(r/r_c)^λ]:
// V₁ = (1 − f) V + c f has a nodeless solution w at the reference energy, and φ = w + δ r^(l+1) f has the norm.
import type { Curve } from '../../numerics/curve.js';
import { findRoot } from '../../numerics/roots.js';
import { valueAt } from '../../radial/radial-function.js';
import { integralOn, smoothEdges } from '../generate/integrals.js';
import type { Reference } from '../generate/reference.js';
import type { Source } from '../generate/source.js';
import { innerSolution } from './inner-solution.js';
import { joined, noSolution, type PseudoWave, type Scheme } from './scheme.js';

const LAMBDA = 3.5;
const LARGEST_CONSTANT = 1e4;

function pseudise(reference: Reference, coreRadius: number, { effectivePotential }: Source): PseudoWave {
  const { l, energy, radius, norm } = reference;
  const edges = smoothEdges(radius / 2, radius);
  const cut = (r: number): number => Math.exp(-((r / coreRadius) ** LAMBDA));
  const flattened =
    (constant: number): Curve =>
    (r) =>
      r > 0 ? effectivePotential(r) + cut(r) * (constant - effectivePotential(r)) : constant;
  // The phase falls steadily as the constant rises.
  const phase = (constant: number): number => innerSolution(reference, flattened(constant), edges).phase;
  const side = Math.sign(phase(0));
  let bound = side;
  while (Math.abs(bound) < LARGEST_CONSTANT && phase(bound) * side > 0) bound *= 3;
  if (phase(bound) * side > 0) throw noSolution('Hamann', reference, 'make the radius larger');
  const constant = findRoot(phase, 0, bound);
  const potential = flattened(constant);

  const solution = innerSolution(reference, potential, edges);
  const bump = (r: number): number => r ** (l + 1) * cut(r);
  const cross = integralOn(edges, (r) => bump(r) * valueAt(solution.wave, r), 0);
  const square = integralOn(edges, (r) => bump(r) ** 2, 0);
  const delta = (Math.sqrt(cross ** 2 - square * (solution.norm - norm)) - cross) / square;
  if (!Number.isFinite(delta)) throw noSolution('Hamann', reference, 'make the radius smaller');
  const wave = joined(
    reference,
    (r) => valueAt(solution.wave, r) + delta * bump(r),
    (r) => {
      const y = (r / coreRadius) ** LAMBDA;
      const kinetic = (LAMBDA * y * (2 * l + 1 + LAMBDA - LAMBDA * y)) / (2 * r * r);
      return potential(r) * valueAt(solution.wave, r) + delta * bump(r) * (energy - kinetic);
    },
  );
  return { ...wave, constants: [constant] };
}

function withReach(reach: number): Scheme {
  return {
    options: ['matchingRadius'],
    reach,
    pseudise: (references, { radius }, source) => references.map((reference) => pseudise(reference, radius, source)),
  };
}

/** Hamann matches where f has fallen to 2e-11. */
export const hamann: Scheme = withReach(2.5);

/** Bachelet, Hamann and Schlüter match the amplitude in the tail, where f is below round-off. */
export const bacheletHamannSchluter: Scheme = withReach(3);
