// The all-electron atom as the generator sees it.
import type { Atom, Orbital } from '../../atom/atom.js';
import { Semilocal } from '../../atom/terms/semilocal.js';
import { type Curve, combination } from '../../numerics/curve.js';
import { scratch, scratchCopy, withScratch } from '../../numerics/kernels.js';
import { createMesh, sample } from '../../radial/mesh.js';
import { RadialOperator } from '../../radial/operator.js';
import { curveOf, type RadialFunction, radialFunction, valueAt } from '../../radial/radial-function.js';
import { regularSolution } from '../../radial/scattering.js';
import { radialForm, SPEED_OF_LIGHT, type WaveEquation } from '../../radial/wave-equation.js';
import type { Functional } from '../../xc/functional.js';
import { resolveFunctional } from '../../xc/resolve.js';
import type { Channel } from '../pseudopotential.js';
import { outerEdges } from './integrals.js';

export interface Source {
  readonly atom: Atom;
  readonly equation: WaveEquation;
  /** The screened local potential. */
  readonly potential: Curve;
  /** Whether Fock exchange or ∂e/∂τ acts beside that potential. */
  readonly nonLocal: boolean;
  /** The same potential or, if there is such an operator, a smooth stand-in: the density's Hartree and LDA potential. */
  readonly effectivePotential: Curve;
  /** The fraction of Fock exchange. */
  readonly fock: number;
  readonly outerRadius: number;
}

/** The exchange potential of the electron gas. */
export function localExchange(density: number): number {
  return -Math.cbrt((3 * Math.max(density, 0)) / Math.PI);
}

function standInFor({ density, channels: [{ potential, xcPotential }] }: Atom): Curve {
  const lda = withScratch(() => {
    const mesh = createMesh(density.edges);
    const semilocal = new Semilocal(mesh, resolveFunctional('lda'), 1, { density: scratchCopy(density.values) });
    semilocal.evaluate([mesh.zeros]);
    return radialFunction(mesh, semilocal.potential[0], { factor: 0, inner: 0 });
  });
  return combination([1, -1, 1], [potential, xcPotential, lda].map(curveOf));
}

export function sourceOf(atom: Atom, functional: Functional): Source {
  const { relativity, speedOfLight = SPEED_OF_LIGHT, nucleus } = atom.method;
  const { edges } = atom.density;
  const fock = functional.exchangePotential === 'fock' ? functional.exactExchange : 0;
  const potential = curveOf(atom.channels[0].potential);
  const nonLocal = fock !== 0 || functional.varies.tau;
  return {
    atom,
    equation: { relativity, speedOfLight, pointCharge: nucleus.model === 'point' ? atom.z : 0 },
    potential,
    nonLocal,
    effectivePotential: nonLocal ? standInFor(atom) : potential,
    fock,
    outerRadius: Math.exp(edges[edges.length - 1]),
  };
}

export function orbitalOf({ orbitals }: Atom, { l, j }: Channel, n: number): Orbital | undefined {
  return orbitals.find((orbital) => orbital.n === n && orbital.l === l && orbital.j === j);
}

/** The regular solution of the atom's own equation at any energy, out to `end`. It is resolved best outside `radius`. */
export function scatteringState(
  source: Source,
  channel: Channel,
  energy: number,
  radius: number,
  end: number,
): RadialFunction {
  const inside = source.atom.density.edges.filter((x) => x < Math.log(0.8 * radius));
  const outside = outerEdges(Math.exp(inside[inside.length - 1]), end).subarray(1);
  // A mesh has an even number of elements.
  const middle = (inside.length + outside.length) % 2 === 0 ? [(inside[inside.length - 1] + outside[0]) / 2] : [];
  const { atom, potential, fock } = source;
  const { tauPotential } = atom.channels[0];
  // Fock exchange is known only for the atom's own orbitals, so any other state feels a local model of it.
  const local: Curve = fock === 0 ? potential : (r) => potential(r) + fock * localExchange(valueAt(atom.density, r));
  return withScratch(() => {
    const mesh = createMesh(Float64Array.of(...inside, ...middle, ...outside));
    const form = radialForm(source.equation, channel);
    const operator = new RadialOperator(mesh, form, {
      local: sample(mesh, local),
      tau: tauPotential && sample(mesh, curveOf(tauPotential)),
    });
    const f = scratch(mesh.size);
    regularSolution(operator, energy, mesh.elements, f);
    return radialFunction(mesh, f, { factor: 1, inner: form.power + 1 });
  });
}
