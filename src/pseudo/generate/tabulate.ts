// The exact functions of a generated potential as tables.
import { labelOf } from '../../atom/shell.js';
import { type Curve, faded, valuesOf } from '../../numerics/curve.js';
import { combined, multiplied } from '../../numerics/tables.js';
import { writeToml } from '../../toml.js';
import { OptionError } from '../../validate.js';
import { VERSION } from '../../version.js';
import type { Grid, PseudoOrbital, Pseudopotential, SemilocalPotential } from '../pseudopotential.js';
import type { GridRecipe } from '../recipe.js';
import { diagonalMatrix, linearGrid, logarithmicGrid, sameChannel, shiftedGrid } from '../tabulated.js';
import type { Built, GeneratedOrbital, Groundwork, PseudisedChannel } from './generation.js';
import { UNBOUND_REACH } from './reference.js';
import { potentialSampler } from './rough-potential.js';

type Exact = Omit<Built, 'pseudopotential' | 'notes'>;

/** A grid that is given no length ends where no orbital has more than this share of its norm outside. */
const LOST_NORM = { occupied: 2e-9, empty: 1e-6 } as const;
const SHORTEST = 12;
const LONGEST = 100;

function extentOf({ value, energy, occupation }: GeneratedOrbital): number {
  const decay = 2 * Math.sqrt(2 * Math.max(-energy, 1e-3));
  const allowed = occupation > 0 ? LOST_NORM.occupied : LOST_NORM.empty;
  let radius = LONGEST;
  while (radius > SHORTEST && value(radius - 1) ** 2 / decay < allowed) radius -= 1;
  return radius;
}

/** The grid of a recipe. By default it holds these orbitals, in an odd number of points as Simpson's rule needs. */
export function gridOf(recipe: GridRecipe, orbitals: readonly GeneratedOrbital[], needed: number): Grid {
  const { kind = 'linear', step = 0.01, first = 1 } = recipe;
  const end = Math.max(needed, ...orbitals.map(extentOf));
  const steps = (kind === 'linear' ? end : Math.log(1 + end / first)) / step;
  const points = recipe.points ?? 2 * Math.ceil(steps / 2 - 1e-9) + 1;
  const grid =
    kind === 'linear'
      ? linearGrid(step, points)
      : (kind === 'shifted' ? shiftedGrid : logarithmicGrid)(first, step, points);
  const last = grid.radius[points - 1];
  if (last < needed * (1 - 1e-12)) {
    throw new OptionError(
      ['grid', 'points'],
      `ends the grid at ${Number(last.toPrecision(4))} bohr, and the potential is not Coulomb's before ${needed}: add points, or set "coulombRadius"`,
    );
  }
  if (!(last < 1e6)) throw new OptionError(['grid', 'points'], 'takes the grid beyond a million bohr: use fewer');
  return grid;
}

/** What the tables of every kind say of their origin. */
export function headerOf({
  plan,
  source: { atom },
}: Groundwork): Pick<
  Pseudopotential,
  'symbol' | 'z' | 'valenceCharge' | 'kind' | 'relativity' | 'xc' | 'generator' | 'recipe'
> {
  const { recipe, valenceCharge } = plan;
  return {
    symbol: atom.symbol,
    z: atom.z,
    valenceCharge,
    kind: recipe.kind ?? 'nc',
    relativity: recipe.relativity,
    xc: atom.method.xc,
    generator: `Aufbau ${VERSION}`,
    recipe: writeToml(recipe),
  };
}

export function tabulatedOrbitals(
  { radius }: Grid,
  orbitals: readonly GeneratedOrbital[],
  channels: readonly PseudisedChannel[],
): PseudoOrbital[] {
  return orbitals.map(({ value, ...shell }) => {
    const { n, l, j, occupation, energy } = shell;
    const waves = channels.find((channel) => sameChannel(channel, shell))?.waves ?? [];
    const matchingRadius = (waves.find(({ reference }) => reference.n === n) ?? waves[0])?.reference.radius;
    return { label: labelOf({ n, l }), n, l, j, occupation, energy, matchingRadius, values: valuesOf(value, radius) };
  });
}

/** A client builds its projector from the wave of an unbound first state, which is faded out beyond the potentials. */
function unboundOrbitals(
  { plan }: Groundwork,
  { radius }: Grid,
  channels: readonly PseudisedChannel[],
  end: number,
): PseudoOrbital[] {
  return channels.flatMap(({ l, j, waves: [{ reference, value }] }) => {
    if (reference.n !== undefined) return [];
    const n =
      1 + Math.max(l, ...plan.core.filter((shell) => shell.l === l && shell.occupation > 0).map((shell) => shell.n));
    const to = Math.min(end + 2, reference.radius + UNBOUND_REACH);
    const values = valuesOf(faded(value, to - 2, to), radius);
    const { label = labelOf({ n, l }), energy } = reference;
    return { label, n, l, j, occupation: -1, energy, matchingRadius: reference.radius, values };
  });
}

/** The semilocal potentials, if each channel has one that stands for all of its states. */
function semilocalTables(
  sampled: (potential: Curve) => Float64Array,
  { channels, localChannels, local }: Exact,
): SemilocalPotential[] | undefined {
  const tables = channels.flatMap(({ l, j, semilocal, waves, plan }) =>
    semilocal && waves.length <= (plan.scheme.statesInPotential ?? 1)
      ? { l, j, values: sampled(semilocal.ionic), matchingRadius: waves[0].reach }
      : [],
  );
  if (tables.length < channels.length) return undefined;
  const own = localChannels
    .filter((channel) => !channels.some((other) => sameChannel(other, channel)))
    .map(({ l, j }) => ({ l, j, values: sampled(local.ionic), matchingRadius: local.radius }));
  return [...tables, ...own].sort((a, b) => a.l - b.l || (a.j ?? 0) - (b.j ?? 0));
}

/** τ = Σ f (R′² + l(l+1) R²/r²) / 8π. */
function kineticDensityOf(orbitals: readonly GeneratedOrbital[]): Curve {
  const step = 1e-4;
  return (radius) => {
    const r = Math.max(radius, 5 * step);
    return orbitals.reduce((sum, { value, l, occupation }) => {
      const slope = (value(r + step) / (r + step) - value(r - step) / (r - step)) / (2 * step);
      return sum + (occupation * (slope ** 2 + (l * (l + 1) * value(r) ** 2) / r ** 4)) / (8 * Math.PI);
    }, 0);
  };
}

export function tabulate(ground: Groundwork, exact: Exact): Pseudopotential {
  const { recipe, functional } = ground.plan;
  const { channels, localChannels, local, core, pseudoAtom, coulombRadius } = exact;
  const grid = gridOf(recipe.grid, exact.orbitals, coulombRadius);
  const { radius } = grid;
  const sampled = potentialSampler(grid, local.ionic, core?.roughAt ?? [], coulombRadius);
  const semilocal = semilocalTables(sampled, exact);
  const onlyLocal = localChannels.filter(({ l }) => !channels.some((channel) => channel.l === l));
  const bound = tabulatedOrbitals(grid, exact.orbitals, [...channels, ...onlyLocal]);
  const end = Math.max(...channels.map(({ cutoff }) => cutoff));
  const unbound = semilocal ? unboundOrbitals(ground, grid, [...channels, ...onlyLocal], end) : [];
  const terms = channels.flatMap(({ l, j, waves, terms: own, cutoff }) =>
    own.map(({ value, strength }, i) => {
      const { label, radius: matchingRadius } = (waves[i] ?? waves[0]).reference;
      return { strength, projector: { l, j, cutoff, label, matchingRadius, values: valuesOf(value, radius) } };
    }),
  );
  const isPlain = (l: number): boolean =>
    channels.every(
      (channel) =>
        channel.l !== l ||
        (recipe.local.model === 'channel' && channel.terms.length <= Number(l > 0 && channel.j !== undefined)),
    );
  const localChannel = recipe.local.l !== undefined && isPlain(recipe.local.l) ? recipe.local.l : undefined;
  return {
    ...headerOf(ground),
    grid,
    local: sampled(local.ionic),
    localChannel,
    projectors: terms.map(({ projector }) => projector),
    coupling: diagonalMatrix(terms.map(({ strength }) => strength)),
    semilocal,
    orbitals: [...bound, ...unbound.filter((wave) => !bound.some((orbital) => sameChannel(orbital, wave)))],
    valenceDensity: bound.reduce<Float64Array>(
      (sum, { occupation, values }) => (values ? combined(1, sum, occupation, multiplied(values, values)) : sum),
      new Float64Array(radius.length),
    ),
    coreDensity: core && valuesOf(core.density, radius),
    coreKineticDensity: core?.tau && valuesOf(core.tau, radius),
    valenceKineticDensity: functional.needs.tau ? radius.map(kineticDensityOf(exact.orbitals)) : undefined,
    totalEnergy: pseudoAtom.energy.total,
  };
}
