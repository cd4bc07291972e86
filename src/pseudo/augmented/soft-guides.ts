// An all-electron orbital is a poor guide to an ultrasoft one, whose projectors would find any charge in its core.
import type { Start } from '../../atom/scf/solution.js';
import type { System } from '../../atom/scf/system.js';
import { spliced } from '../../numerics/curve.js';
import { type Vector, withScratch } from '../../numerics/kernels.js';
import { matchedPolynomial } from '../../numerics/matching.js';
import { weightedDot } from '../../numerics/vectors.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, type Mesh } from '../../radial/mesh.js';
import { curveOf, radialFunction } from '../../radial/radial-function.js';
import type { PseudoIon } from '../pseudo-ion.js';
import { type OrbitalShape, shapeSampler } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import { sameChannel } from '../tabulated.js';

/** The shape with a polynomial inside the radius of its channel, if that channel is ultrasoft. */
export function softened(
  { projectors = [], softRadii }: PseudoIon,
  channel: Channel,
  shape: OrbitalShape,
): OrbitalShape {
  const radius = softRadii?.[projectors.findIndex((projector) => sameChannel(projector, channel))];
  if (radius === undefined) return shape;
  const outside = typeof shape === 'function' ? shape : curveOf(shape);
  const step = 0.01 * radius;
  const [before, value, after] = [-1, 0, 1].map((k) => outside(radius + k * step));
  const powers = [1, 3, 5].map((power) => channel.l + power);
  const derivatives = [value, (after - before) / (2 * step), (after - 2 * value + before) / step ** 2];
  return spliced(matchedPolynomial(powers, radius, derivatives), radius, outside);
}

/**
 * How like a softened guide a state is, from 0 to 1. S would magnify the guide's error, so the plain cosine is used.
 * States are not orthogonal in that measure, and its fourth power keeps the shares of the others small.
 */
export function softShare({ volume }: Mesh, f: Vector, guide: Vector): number {
  return (weightedDot(f, guide, volume) ** 2 / (weightedDot(f, f, volume) * weightedDot(guide, guide, volume))) ** 2;
}

/** The shapes as an earlier solution, from which the loop takes the charges and the one-centre terms as well. */
export function softStart({ layout, wanted }: System, shapes: readonly OrbitalShape[]): Start {
  return withScratch(() => {
    const mesh = createMesh(layEdges(layout));
    const sampleShape = shapeSampler(mesh);
    return {
      edges: mesh.edges,
      screening: [radialFunction(mesh, mesh.zeros, { factor: 0, inner: 0 })],
      orbitals: wanted.map(({ shell, energyGuess }, i) => ({
        ...shell,
        energy: energyGuess,
        large: radialFunction(mesh, sampleShape(shapes[i]), { factor: 1, inner: shell.l + 1 }),
      })),
    };
  });
}
