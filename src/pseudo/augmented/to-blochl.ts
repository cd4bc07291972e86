// A tabulated PAW dataset in Blöchl's form.
import type { Atom } from '../../atom/atom.js';
import { solveAtom } from '../../atom/solve-atom.js';
import { InputError } from '../../errors.js';
import { type Curve, regularAtOrigin } from '../../numerics/curve.js';
import type { Matrix } from '../../numerics/dense.js';
import { interpolator } from '../../numerics/interpolation.js';
import { derivativesAt, matchedPolynomial } from '../../numerics/matching.js';
import { combined } from '../../numerics/tables.js';
import { valueAt } from '../../radial/radial-function.js';
import { resolveFunctional } from '../../xc/resolve.js';
import { formatShells, possiblePartitions, SAME_COUNT } from '../check/configuration.js';
import { integralOn } from '../generate/integrals.js';
import { ionFromTable } from '../ion-from-table.js';
import type { PawData, Pseudopotential } from '../pseudopotential.js';
import { extent, timesPower } from '../tabulated.js';
import {
  augmentedScreening,
  blochlField,
  ionicTerms,
  type OccupiedWave,
  type PawAtom,
  smoothCharge,
} from './blochl-form.js';
import { frozenCoreOf } from './frozen-core.js';

export interface BlochlState extends OccupiedWave {
  /** Present for a bound level. */
  readonly n?: number;
  readonly energy: number;
  readonly radius: number;
  readonly projector: Curve;
}

export interface BlochlDataset {
  readonly atom: Atom;
  readonly coreKineticEnergy: number;
  readonly radius: number;
  /** Where the compensation charge [sin(πr/R)/(πr/R)]² ends. */
  readonly shapeRadius: number;
  readonly states: readonly BlochlState[];
  readonly kineticDifferences: Matrix;
  readonly core: Curve;
  readonly smoothCore: Curve;
  /** 4π r² n without the compensation charge. */
  readonly smoothValence: Curve;
  readonly zeroPotential: Curve;
  /** The zero potential plus the electrostatic one of the smooth ion. */
  readonly ionicPotential: Curve;
}

/** Below this share of its peak, what is left of a projector is the trace of relativity. */
const TRACE = 2e-3;
const SHAPE_SHARE = 0.85;
/** A partial wave whose energy is this near to a level is that level. */
const SAME_LEVEL = 3e-3;

/** Spheres should overlap as little as they can, so this one ends where the two atoms first agree. */
function tightRadius({ grid: { radius }, projectors, coreDensity }: Pseudopotential, paw: PawData): number {
  const ends = projectors.flatMap(({ values, matchingRadius = 0 }) => [
    matchingRadius,
    extent(radius, values, TRACE * Math.max(...values.map(Math.abs))),
  ]);
  const core = coreDensity ? extent(radius, combined(1, coreDensity, -1, paw.coreDensity), 1e-7) : 0;
  return Math.min(paw.radius, Math.max(core, ...ends));
}

/** The atom whose levels the dataset has. */
function atomOf(source: Pseudopotential): { readonly atom: Atom; readonly coreKineticEnergy: number } {
  const { z, xc, relativity = 'scalar', paw, valenceCharge, grid } = source;
  const options = {
    element: z,
    xc,
    relativity,
    accuracy: 1e-6,
    ...(relativity === 'none' ? {} : { smallComponent: false }),
  };
  const candidates = possiblePartitions(source).partitions.map(({ core, valence }) => {
    const atom = solveAtom({ ...options, config: formatShells([...core, ...valence]) });
    const frozen = frozenCoreOf(atom, core);
    const misfit = Math.max(
      ...grid.radius.map((r, i) => r * r * Math.abs(frozen.density(r) - (paw?.coreDensity[i] ?? 0))),
    );
    return { atom, frozen, misfit };
  });
  const [best] = candidates.sort((a, b) => a.misfit - b.misfit);
  if (!best)
    throw new InputError(`PAW-XML holds the energy of the atom, and no usual core leaves ${valenceCharge} electrons`);
  const { atom, frozen } = best;
  const potential = (r: number): number =>
    4 * Math.PI * r * r * frozen.density(r) * valueAt(atom.channels[0].potential, r);
  const levels = frozen.orbitals.reduce((sum, { occupation, energy }) => sum + occupation * energy, 0);
  return { atom, coreKineticEnergy: levels - integralOn(atom.density.edges, potential, 0) };
}

/** The tables do not hold the energy of a partial wave, but it obeys the atom's equation outside the radius. */
function levelOf(
  atom: Atom,
  { l, allElectron, occupation }: OccupiedWave,
  radius: number,
): Pick<BlochlState, 'n' | 'energy'> {
  const points = [1.15, 1.4].map((share) => {
    const r = share * radius;
    const [value, , curvature] = derivativesAt(allElectron, r);
    const local = valueAt(atom.channels[0].potential, r) + (l * (l + 1)) / (2 * r * r);
    return { acted: value * (local * value - curvature / 2), norm: value * value };
  });
  const energy = (points[0].acted + points[1].acted) / (points[0].norm + points[1].norm);
  const reach = occupation > 0 ? 30 * SAME_LEVEL : SAME_LEVEL;
  const level = atom.orbitals.find((orbital) => orbital.l === l && Math.abs(orbital.energy - energy) < reach);
  return level ? { n: level.n, energy: level.energy } : { energy };
}

export function toBlochlForm(source: Pseudopotential, notes: string[]): BlochlDataset {
  const { paw, partialWaves, grid, projectors, xc, z, valenceCharge } = source;
  if (!paw || !partialWaves) throw new InputError('PAW-XML holds only a PAW dataset: generate one with --kind paw');
  if (xc === undefined) throw new InputError('PAW-XML needs the functional: give it with --xc');
  const ion = ionFromTable(source);
  const curve = (values: Float64Array, power = 0): Curve => interpolator(grid.radius, values, { power });
  const waves = partialWaves.map(({ allElectron, pseudo }, i) => {
    const { l } = projectors[i];
    return {
      l,
      occupation: Math.max(0, paw.occupations[i]),
      allElectron: curve(allElectron, l + 1),
      pseudo: curve(pseudo, l + 1),
    };
  });
  const outerRadius = Math.min(60, grid.radius[grid.radius.length - 1]);
  const pawAtom: PawAtom = {
    z,
    valenceCharge,
    functional: resolveFunctional(xc),
    waves,
    radius: paw.radius,
    outerRadius,
  };
  const radius = tightRadius(source, paw);
  const core = curve(paw.coreDensity);
  // In this form the smooth core is a charge on the client's grid, so it is made as smooth as the sphere allows.
  const needsCore = z - valenceCharge > SAME_COUNT;
  if (needsCore) notes.push('the smooth core of PAW-XML is the tail of the true one, continued by a polynomial');
  const inside = matchedPolynomial([0, 2, 4], radius, derivativesAt(core, radius));
  const given: Curve = ion.core?.density ?? (() => 0);
  const smoothCore: Curve = needsCore ? (r) => (r < radius ? inside(r) : core(r)) : given;

  const charge = ion.augmentation?.charge ?? (() => () => 0);
  const shapeRadius = SHAPE_SHARE * radius;
  const field = blochlField(pawAtom, smoothCore, (r) =>
    r < shapeRadius ? Math.sin((Math.PI * r) / shapeRadius) ** 2 : 0,
  );
  const screening = augmentedScreening(pawAtom, given, charge).potential;
  const rest = regularAtOrigin((r) => ion.potential(r) + screening(r) - field.screening(r) - field.ionic(r));
  const zeroPotential: Curve = (r) => (r < radius ? rest(r) : 0);
  const timesRadius = curve(timesPower(grid.radius, paw.local, 1));
  const ionic = ionicTerms(pawAtom, charge, (r) => timesRadius(r) / r, ion.potential);
  const { atom, coreKineticEnergy } = atomOf(source);
  return {
    atom,
    coreKineticEnergy,
    radius,
    shapeRadius,
    states: waves.map((wave, i) => ({
      ...wave,
      ...levelOf(atom, wave, radius),
      radius,
      // ABINIT wants the two waves equal to the last digit outside.
      pseudo: (r: number) => (r < radius ? wave.pseudo(r) : wave.allElectron(r)),
      projector: ion.projectors?.[i].value ?? (() => 0),
    })),
    kineticDifferences: ionic.map((row, i) =>
      row.map((term, k) => (waves[i].l === waves[k].l ? source.coupling[i][k] - term : 0)),
    ),
    core,
    smoothCore,
    smoothValence: smoothCharge(pawAtom),
    zeroPotential,
    ionicPotential: (r) => field.ionic(r) + zeroPotential(r),
  };
}
