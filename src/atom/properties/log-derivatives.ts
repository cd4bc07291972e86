// P′/P of the regular solution in the atom's converged potential, at any energy.
import { plus } from '../../numerics/curve.js';
import { scratch } from '../../numerics/kernels.js';
import { combine } from '../../numerics/vectors.js';
import { layEdges } from '../../radial/layout.js';
import { type Mesh, sample } from '../../radial/mesh.js';
import { RadialOperator } from '../../radial/operator.js';
import { curveOf } from '../../radial/radial-function.js';
import { regularSolution } from '../../radial/scattering.js';
import { refineUntilSteady } from '../../radial/toolbox/refine.js';
import { type AngularChannel, radialForm } from '../../radial/wave-equation.js';
import { refuseAny } from '../../validate.js';
import { ORBITAL_LETTERS, type Spin } from '../shell.js';
import { refuseWith, type Subject } from './context.js';
import type { LogDerivativeRequest } from './request.js';

export interface LogDerivativeCurve extends AngularChannel {
  /** Such as `p` or `p3/2`. */
  readonly label: string;
  readonly spin?: Spin;
  /** P′/P at each energy, in 1/bohr. */
  readonly logDerivative: readonly number[];
  /** π/2 − arctan(r P′/P), continued through the poles so that it rises steadily. */
  readonly phase: readonly number[];
}

export interface LogDerivatives {
  readonly radius: number;
  readonly energies: readonly number[];
  readonly curves: readonly LogDerivativeCurve[];
}

const MOST_ENERGIES = 100_000;

function channelsUpTo(lMax: number, spinOrbit: boolean): AngularChannel[] {
  return Array.from({ length: lMax + 1 }, (_, l): AngularChannel[] =>
    spinOrbit ? [l - 0.5, l + 0.5].filter((j) => j > 0).map((j) => ({ l, j })) : [{ l }],
  ).flat();
}

function curvesOn(
  { atom, system }: Subject,
  mesh: Mesh,
  channels: readonly AngularChannel[],
  energies: readonly number[],
): LogDerivativeCurve[] {
  const f = scratch(mesh.size);
  return atom.channels.flatMap(({ spin, screening, tauPotential }) => {
    const mass = sample(mesh, plus(system.ion.potential, curveOf(screening)));
    const local = system.confinement ? combine(scratch(mesh.size), mass, 1, sample(mesh, system.confinement)) : mass;
    const tau = tauPotential && sample(mesh, curveOf(tauPotential));
    return channels.map((channel) => {
      const operator = new RadialOperator(mesh, radialForm(system.equation, channel), { local, mass, tau });
      const solutions = energies.map((energy) => regularSolution(operator, energy, mesh.elements, f));
      return {
        label: `${ORBITAL_LETTERS[channel.l]}${channel.j === undefined ? '' : `${2 * channel.j}/2`}`,
        ...channel,
        ...(spin ? { spin } : {}),
        logDerivative: solutions.map(({ logDerivative }) => logDerivative),
        phase: solutions.map(({ phase }) => phase),
      };
    });
  });
}

export function logDerivativesOf(subject: Subject, request: LogDerivativeRequest): LogDerivatives {
  refuseWith(subject, '"logDerivatives"', ['fock', 'orbitalPotentials', 'polarisedDirac']);
  const { atom, plan, system } = subject;
  const {
    radius,
    from = -2,
    to = 2,
    step = 0.01,
    lMax = 1 + Math.max(0, ...atom.orbitals.map(({ l }) => l)),
  } = request;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  refuseAny([
    [to < from, `the energies of "logDerivatives" cannot run from ${from} down to ${to}`],
    [count > MOST_ENERGIES, `"logDerivatives" takes at most ${MOST_ENERGIES} energies: use a larger step`],
    [system.walled && radius > system.layout.outerRadius, 'the radius of "logDerivatives" lies beyond the wall'],
    [plan.relativity !== 'none' && from <= -(plan.speedOfLight ** 2), '"logDerivatives" needs energies above −c²'],
  ]);
  const energies = Array.from({ length: count }, (_, i) => from + i * step);
  const channels = channelsUpTo(lMax, plan.relativity === 'dirac');
  const wavenumber = Math.sqrt(2 * Math.max(Math.abs(from), Math.abs(to)));
  const edges = layEdges({
    innerRadius: Math.exp(atom.density.edges[0]),
    outerRadius: radius,
    elementsWithin: (r) => 0.1 * Math.log(r) + (wavenumber * r) / 5,
    // The potential is smooth only within the atom's own elements.
    breakpoints: Array.from(atom.density.edges, Math.exp).filter((r) => r < radius * (1 - 1e-5)),
  });
  const { result: curves } = refineUntilSteady(edges, {
    subject: 'the phase of a logarithmic derivative',
    tolerance: 100 * atom.method.accuracy,
    compute: (mesh) => curvesOn(subject, mesh, channels, energies),
    distance: (coarse, fine) =>
      Math.max(
        ...fine.map(({ phase }, c) =>
          phase.reduce((most, value, i) => Math.max(most, Math.abs(value - coarse[c].phase[i])), 0),
        ),
      ),
  });
  return { radius, energies, curves };
}
