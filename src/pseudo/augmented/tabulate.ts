// The exact functions of an ultrasoft potential or a PAW dataset as tables.
import { type Curve, polynomialOf, times, valuesOf } from '../../numerics/curve.js';
import { matrixOf } from '../../numerics/dense.js';
import { countBelow } from '../../numerics/interpolation.js';
import type { Built, Groundwork } from '../generate/generation.js';
import { potentialSampler } from '../generate/rough-potential.js';
import { gridOf, headerOf, tabulatedOrbitals } from '../generate/tabulate.js';
import type { Augmentation, Grid, PartialWave, PawData, Pseudopotential } from '../pseudopotential.js';
import { waveNumbersFor } from '../schemes/bessel-basis.js';
import { SCHEMES } from '../schemes/list.js';
import type { PseudoWave } from '../schemes/scheme.js';
import { indexAtOrAbove } from '../tabulated.js';
import { frozenCoreOf } from './frozen-core.js';
import type { AugmentedOperator } from './operator.js';

type Exact = Omit<Built, 'pseudopotential' | 'notes'> & { readonly augmented: AugmentedOperator };

/** A function at the first `count` points, and zero beyond. */
function within({ radius }: Grid, count: number, fn: Curve): Float64Array {
  return valuesOf(fn, radius.subarray(0, count), new Float64Array(radius.length));
}

function augmentationOf(
  { plan: { recipe } }: Groundwork,
  { charges, overlap }: AugmentedOperator,
  grid: Grid,
  count: number,
): Augmentation {
  const unsmoothed = charges.unsmoothedAt(grid.radius.subarray(0, count));
  const withL = recipe.kind === 'paw' || recipe.augmentation?.shape !== 'ae';
  const functions = charges.multipoles.flatMap(({ first, second, l, radius, inside }, k, all) => {
    if (!withL && all[k - 1]?.first === first && all[k - 1].second === second) return [];
    const smoothed = Math.min(count, countBelow(grid.radius, radius));
    const values = within(grid, smoothed, inside);
    values.set(unsmoothed(first, second).subarray(smoothed), smoothed);
    return { first, second, ...(withL ? { l } : {}), values };
  });
  return { overlap, functions };
}

function pawDataOf(
  { plan, source: { atom } }: Groundwork,
  { augmented, pseudoAtom }: Exact,
  { radius }: Grid,
  end: number,
): PawData {
  const { projectors, charges } = augmented;
  const { shape = 'psq', radius: shapeRadius } = plan.recipe.augmentation ?? {};
  const core = frozenCoreOf(atom, plan.core);
  const highest = 2 * Math.max(...projectors.map(({ l }) => l));
  const multipoles = Array.from({ length: highest + 1 }, () => matrixOf(projectors.length, projectors.length, () => 0));
  for (const { first, second, l, moment } of charges.multipoles)
    multipoles[l][first][second] = multipoles[l][second][first] = moment;
  return {
    coreEnergy: atom.energy.total - pseudoAtom.energy.total,
    occupations: projectors.map(({ wave }) => wave.reference.occupation),
    coreDensity: valuesOf(core.density, radius),
    local: valuesOf(core.potential, radius),
    radius: end,
    shape: shape.toUpperCase(),
    shapeRadius,
    multipoles,
  };
}

/** The rule of thumb for Bessel fits: twice the kinetic energy of their highest wave. Other schemes suggest nothing. */
function suggestedCutoffOf(
  { plan: { recipe, channels } }: Groundwork,
  { projectors, charges }: AugmentedOperator,
): Pseudopotential['suggestedCutoff'] {
  const square = ({ reference }: PseudoWave, terms: number): number => {
    const { lowestWaveNumber } = channels.filter(({ l }) => l === reference.l)[0].recipe;
    return waveNumbersFor(reference, terms, lowestWaveNumber)[terms - 1] ** 2;
  };
  const waves = Math.max(
    ...projectors.map(({ wave, scheme }) =>
      scheme.soft ? square(wave, 2) : scheme === SCHEMES.rrkj ? square(wave, 3) : 0,
    ),
  );
  const standIns = projectors.map(({ standIn }) =>
    standIn && recipe.augmentation?.waves === 'rrkj' ? 4 * square(standIn, 3) : 0,
  );
  const density = Math.max(4 * waves, ...standIns, ...charges.multipoles.map(({ waveNumber = 0 }) => waveNumber ** 2));
  return waves > 0 ? { waves, density } : undefined;
}

export function tabulateAugmented(ground: Groundwork, exact: Exact, valenceDensity: Curve): Pseudopotential {
  const { recipe } = ground.plan;
  const { augmented, channels, local, core, ion, pseudoAtom, coulombRadius } = exact;
  const { projectors, sphereRadius } = augmented;
  const isPaw = recipe.kind === 'paw';
  const grid = gridOf(recipe.grid, exact.orbitals, Math.max(coulombRadius, sphereRadius));
  const { radius } = grid;
  const count = indexAtOrAbove(radius, sphereRadius) + 1;
  const cutoff = radius[count - 1];
  const { gradient } = ground.plan.functional.needs;
  const roughRadii = [...(core?.roughAt ?? []), ...(gradient ? augmented.charges.roughAt : [])];
  const partialWaves = (): PartialWave[] =>
    projectors.map(({ allElectron, pseudo, small }) => ({
      allElectron: valuesOf(allElectron, radius),
      pseudo: valuesOf(pseudo, radius),
      small: small && within(grid, count, small),
    }));
  return {
    ...headerOf(ground),
    grid,
    local: potentialSampler(grid, local.ionic, roughRadii, coulombRadius)(local.ionic),
    localChannel: channels.some(({ l }) => l === recipe.local.l) ? undefined : recipe.local.l,
    projectors: projectors.map(({ l, j, beta, wave: { reference } }) => ({
      l,
      j,
      cutoff,
      label: reference.label,
      matchingRadius: reference.radius,
      values: within(grid, count, beta),
    })),
    coupling: ion.augmentation?.coupling ?? [],
    orbitals: tabulatedOrbitals(grid, exact.orbitals, [...channels, ...exact.localChannels]),
    valenceDensity: valuesOf(times(polynomialOf([0, 0, 4 * Math.PI]), valenceDensity), radius),
    coreDensity: core && valuesOf(core.density, radius),
    augmentation: augmentationOf(ground, augmented, grid, count),
    partialWaves: isPaw || recipe.partialWaves ? partialWaves() : undefined,
    paw: isPaw ? pawDataOf(ground, exact, grid, cutoff) : undefined,
    totalEnergy: pseudoAtom.energy.total,
    suggestedCutoff: suggestedCutoffOf(ground, augmented),
  };
}
