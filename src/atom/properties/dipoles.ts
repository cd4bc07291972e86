// Electric-dipole transitions between the orbitals of an atom, in the length form.
import { powerOf, RADIUS } from '../../numerics/curve.js';
import { scratchCopy, withScratch } from '../../numerics/kernels.js';
import { multiply, weightedDot } from '../../numerics/vectors.js';
import { createMesh, sample } from '../../radial/mesh.js';
import type { RadialFunction } from '../../radial/radial-function.js';
import type { AngularChannel } from '../../radial/wave-equation.js';
import type { Components } from '../scf/solution.js';
import type { Spin } from '../shell.js';
import { refuseWith, type Subject } from './context.js';

export interface Dipole {
  /** The label of the lower level. */
  readonly from: string;
  readonly to: string;
  readonly spin?: Spin;
  /** The difference of the two levels. */
  readonly energy: number;
  /** ∫ (P P′ + Q Q′) r dr, in bohr. */
  readonly radialIntegral: number;
  /** For one electron in the lower level, summed over the upper one and whatever their occupations. */
  readonly oscillatorStrength: number;
}

/** ∫ (P P′ + Q Q′) rᵏ dr between two orbitals of one solution. */
export function radialIntegral(a: Components, b: Components, k: 0 | 1): number {
  return withScratch(() => {
    const mesh = createMesh(a.large.edges);
    const weight = sample(mesh, powerOf(RADIUS, k));
    multiply(weight, weight, mesh.volume);
    const part = (first?: RadialFunction, second?: RadialFunction): number =>
      first && second ? weightedDot(scratchCopy(first.values), scratchCopy(second.values), weight) : 0;
    return part(a.large, b.large) + part(a.small, b.small);
  });
}

/** The share of r̂ acting on `from` that lies in the channel `to`. The shares of one channel add up to 1. */
export function dipoleShare(from: AngularChannel, to: AngularChannel): number {
  if (Math.abs(from.l - to.l) !== 1) return 0;
  const { j } = from;
  if (j === undefined || to.j === undefined) return Math.max(from.l, to.l) / (2 * from.l + 1);
  if (to.j === j) return 1 / (4 * j * (j + 1));
  return Math.abs(to.j - j) === 1 ? (2 * to.j + 1) / (4 * Math.max(j, to.j)) : 0;
}

/** Every allowed pair of the atom's orbitals, empty ones included. */
export function dipolesOf(subject: Subject): Dipole[] {
  refuseWith(subject, '"dipoles"', ['polarisedDirac']);
  const orbitals = [...subject.atom.orbitals].sort((a, b) => a.energy - b.energy);
  // A scalar-relativistic orbital may leave part of its norm to a small component that it does not carry.
  const norms = orbitals.map((orbital) => Math.sqrt(radialIntegral(orbital, orbital, 0)));
  return orbitals.flatMap((lower, i) =>
    orbitals.flatMap((upper, k): Dipole[] => {
      const share = k > i && lower.spin === upper.spin ? dipoleShare(lower, upper) : 0;
      if (share === 0) return [];
      const energy = upper.energy - lower.energy;
      const integral = radialIntegral(lower, upper, 1) / (norms[i] * norms[k]);
      return [
        {
          from: lower.label,
          to: upper.label,
          ...(lower.spin ? { spin: lower.spin } : {}),
          energy,
          radialIntegral: integral,
          oscillatorStrength: (2 / 3) * energy * share * integral ** 2,
        },
      ];
    }),
  );
}
