// The orbitals of a semilocal potential whose file holds only their density.
import { InputError } from '../errors.js';
import { valuesOf } from '../numerics/curve.js';
import { gridIntegral } from '../numerics/grid-integral.js';
import { interpolator } from '../numerics/interpolation.js';
import { withScratch } from '../numerics/kernels.js';
import { addScaled } from '../numerics/vectors.js';
import { orient, solveLevel } from '../radial/bound-state.js';
import { layEdges } from '../radial/layout.js';
import { createMesh, sample } from '../radial/mesh.js';
import { emptyWave } from '../radial/operator.js';
import { curveOf, radialFunction } from '../radial/radial-function.js';
import { resolveFunctional } from '../xc/resolve.js';
import type { PseudoIon } from './pseudo-ion.js';
import { channelOperator, pseudoSystem, screenedBy } from './pseudo-system.js';
import type { Pseudopotential, SemilocalPotential } from './pseudopotential.js';

export interface GroundLevel {
  /** Positive if the channel binds no state. The function is then the lowest one within a distant wall. */
  readonly energy: number;
  /** r R(r). */
  readonly values: Float64Array;
}

/** The lowest state of each of the `channels` in the Hartree and xc potential of the valence density. */
export function groundLevels(source: Pseudopotential, channels: readonly SemilocalPotential[]): GroundLevel[] {
  const { grid, valenceCharge, valenceDensity, coreDensity, xc } = source;
  if (!valenceDensity)
    throw new InputError('the source has neither the pseudo-orbitals nor the density to find them from');
  if (xc === undefined)
    throw new InputError('finding the pseudo-orbitals needs the functional: say which it is with --xc');
  const { needs, exactExchange } = resolveFunctional(xc);
  if (needs.tau || exactExchange !== 0)
    throw new InputError(`the source lacks pseudo-orbitals, which its density does not determine with ${xc}`);
  const ion: PseudoIon = {
    charge: valenceCharge,
    potential: () => 0,
    spinOrbit: false,
    core: coreDensity && { density: interpolator(grid.radius, coreDensity) },
    breakpoints: channels.flatMap(({ matchingRadius }) => matchingRadius ?? []),
  };
  // One orbital that holds all the electrons has the density, and so makes the screening.
  const shell = { n: 7, l: 0, occupation: gridIntegral(grid.spacing, valenceDensity) };
  const density = interpolator(grid.radius, valenceDensity, { power: 2 });
  const system = pseudoSystem(ion, [{ ...shell, occupation: 1 }], { interaction: { xc } });
  return withScratch(() => {
    const mesh = createMesh(layEdges(system.layout));
    const wanted = [{ shell, index: 0, energyGuess: -0.3 }];
    const [screening] = screenedBy({ ...system, wanted }, mesh, [(r) => Math.sqrt(Math.max(0, density(r)))]).input
      .local;
    return channels.map(({ l, values }) => {
      const local = sample(mesh, interpolator(grid.radius, values, { beyond: (r) => -valenceCharge / r }));
      addScaled(local, 1, screening);
      const level = { ...emptyWave(mesh), index: 0, energy: -0.3, used: 0 };
      solveLevel(channelOperator(mesh, ion, { l }, { local }), level, 1e-9);
      orient(level);
      const orbital = radialFunction(mesh, level.f, { factor: 1, inner: l + 1 });
      return { energy: level.energy, values: valuesOf(curveOf(orbital), grid.radius) };
    });
  });
}
