import type { Curve } from '../../numerics/curve.js';
import { scratch, withScratch } from '../../numerics/kernels.js';
import { weightedDot } from '../../numerics/vectors.js';
import { createMesh, sample } from '../../radial/mesh.js';
import { RadialOperator } from '../../radial/operator.js';
import { type RadialFunction, radialFunction } from '../../radial/radial-function.js';
import { regularSolution } from '../../radial/scattering.js';
import { radialForm } from '../../radial/wave-equation.js';
import type { Reference } from '../generate/reference.js';
import { pseudoEquation } from '../pseudo-system.js';

export interface InnerSolution {
  /** r R(r), with the value of the reference at its radius. */
  readonly wave: RadialFunction;
  readonly norm: number;
  /** Its phase at the radius less that of a nodeless function with the reference's slope: π for each node, when they match. */
  readonly phase: number;
  /** u² + (r u′)² at the radius, over that of the reference. */
  readonly amplitude: number;
}

/** The regular solution of Schrödinger's equation at the energy of a reference, on edges that end at its radius. */
export function innerSolution(reference: Reference, potential: Curve, edges: Float64Array): InnerSolution {
  const { l, energy, radius, derivatives } = reference;
  return withScratch(() => {
    const mesh = createMesh(edges);
    const operator = new RadialOperator(mesh, radialForm(pseudoEquation({}), { l }), {
      local: sample(mesh, potential),
    });
    const f = scratch(mesh.size);
    const { phase, logDerivative } = regularSolution(operator, energy, mesh.elements, f);
    const factor = derivatives[0] / radius;
    const wanted = (radius * derivatives[1]) / derivatives[0];
    const wave = radialFunction(mesh, f, { factor: 1, inner: l + 1 });
    return {
      wave: { ...wave, values: wave.values.map((value) => factor * value) },
      norm: factor ** 2 * weightedDot(f, f, mesh.volume),
      phase: phase - Math.PI / 2 + Math.atan(wanted),
      amplitude: (1 + (radius * logDerivative) ** 2) / (1 + wanted ** 2),
    };
  });
}
