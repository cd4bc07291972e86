// An ultrasoft potential or a PAW dataset: build the screened operator, unscreen it, solve the pseudo-atom, tabulate.
import { interactionOf } from '../../atom/interaction.js';
import { inShellOrder, labelOf } from '../../atom/shell.js';
import type { Sphere } from '../../atom/terms/one-centre.js';
import { CalculationError } from '../../errors.js';
import { type Curve, minus, plus, regularAtOrigin, spliced, valuesOf, ZERO } from '../../numerics/curve.js';
import { curveOf } from '../../radial/radial-function.js';
import { OptionError } from '../../validate.js';
import type { CoreCorrection } from '../core/model-core.js';
import { coulombTail } from '../generate/coulomb-tail.js';
import type { Built, GeneratedOrbital, Groundwork } from '../generate/generation.js';
import { smoothEdges } from '../generate/integrals.js';
import { notesOn, referencePseudoAtom, walledOrbitals } from '../generate/norm-conserving.js';
import { coreOf, curvesOf, methodOf, orbitalFromWaves, orbitalsIn, resolved } from '../generate/valence.js';
import type { PseudoIon } from '../pseudo-ion.js';
import { pseudoSystem, screeningOf } from '../pseudo-system.js';
import { linearGrid } from '../tabulated.js';
import { frozenCoreOf } from './frozen-core.js';
import { refuseOrbitalDependence } from './interaction.js';
import { type Screened, screenedOperator } from './operator.js';
import { sphereEdges, sphereOf } from './sphere.js';
import { tabulateAugmented } from './tabulate.js';

/** The ion whose local potential is still screened. */
function screenedIon({ plan }: Groundwork, { operator, local, radii }: Screened): PseudoIon {
  const { projectors, charges, unscreened } = operator;
  const softRadii = projectors.map(({ wave }) => wave.reach);
  return {
    charge: plan.valenceCharge,
    potential: local.screened,
    spinOrbit: plan.recipe.relativity === 'dirac',
    projectors: projectors.map(({ l, j, beta, cutoff }) => ({ l, j, value: beta, strength: 0, cutoff })),
    augmentation: { coupling: unscreened, charge: (i, k) => charges.spherical(i, k).value },
    softRadii,
    breakpoints: radii,
    coreRadius: Math.max(...softRadii),
  };
}

/**
 * The orbitals that unscreen the potential. A PAW dataset takes its own waves, so that its sphere holds the true atom.
 * An ultrasoft potential takes the eigenstates of its operator.
 */
function occupiedOrbitals(ground: Groundwork, { channels }: Screened, ion: PseudoIon): GeneratedOrbital[] {
  const { plan, source } = ground;
  const occupied = resolved(ground, plan.valence).filter(({ occupation }) => occupation > 0);
  const isPaw = plan.recipe.kind === 'paw';
  const waves = isPaw ? channels.flatMap((channel) => channel.waves) : [];
  const missing = occupied.filter((shell) => !orbitalFromWaves(shell, waves));
  if (isPaw && missing.length > 0) {
    throw new OptionError(
      ['channels'],
      `need ${labelOf(missing[0])} among their states: PAW has a partial wave for each occupied shell`,
    );
  }
  const solved = orbitalsIn(
    ground,
    ion,
    missing,
    smoothEdges(ion.coreRadius ?? 1, source.outerRadius, ion.breakpoints),
  );
  return occupied.map((shell) => orbitalFromWaves(shell, waves) ?? solved[missing.indexOf(shell)]);
}

function sphereFor(ground: Groundwork, { operator, radii }: Screened, core?: CoreCorrection): Sphere {
  const { projectors: waves, charges, sphereRadius } = operator;
  const edges = sphereEdges(1e-4 / ground.source.atom.z, sphereRadius, [...radii, ...(core?.breakpoints ?? [])]);
  return sphereOf(edges, {
    waves,
    charge: (i, k) => charges.spherical(i, k).value,
    core: frozenCoreOf(ground.source.atom, ground.plan.core).density,
    smoothCore: core?.density,
  });
}

/** No functional is defined where the charges make the density negative. */
function refuseNegativeDensity(density: Curve, end: number): void {
  const radii = linearGrid(0.02, Math.ceil(end / 0.02)).radius.subarray(1);
  const r = radii[valuesOf(density, radii).findIndex((value) => !(value >= 0))];
  if (r !== undefined) {
    throw new CalculationError(
      `the augmentation charges make the density negative near ${r.toFixed(2)} bohr: use the shape "psq", a larger augmentation radius or a core correction`,
    );
  }
}

export function augmented(ground: Groundwork): Built {
  const { plan, source, external } = ground;
  const isPaw = plan.recipe.kind === 'paw';
  refuseOrbitalDependence(interactionOf(plan.atom, { polarised: false, relativity: 'none', external }));
  if (isPaw && plan.frozenDifference)
    throw new OptionError(['valence'], 'must have the occupations of the all-electron atom in a PAW dataset');
  const parts = screenedOperator(ground);
  const { operator, channels, localChannels, radii } = parts;
  const { radius, screened } = parts.local;
  const first = screenedIon(ground, parts);
  const occupied = occupiedOrbitals(ground, parts, first);
  const core = coreOf(ground, occupied);
  const breakpoints = [...radii, ...(core?.breakpoints ?? [])];
  const dressed = { ...first, core, breakpoints, sphere: isPaw ? sphereFor(ground, parts, core) : undefined };

  const shapes = occupied.map(({ value }) => value);
  const edges = smoothEdges(first.coreRadius ?? 1, source.outerRadius, breakpoints);
  const field = screeningOf(pseudoSystem(dressed, occupied, methodOf(ground)), shapes, edges);
  const valenceDensity = curveOf(field.density[0]);
  refuseNegativeDensity(plus(valenceDensity, core?.density ?? ZERO), operator.sphereRadius);
  const screening = regularAtOrigin(curveOf(field.screening[0]));
  const tail = coulombTail({
    unscreened: minus(source.potential, screening),
    charge: plan.valenceCharge,
    from: Math.max(...radii),
    orbitals: shapes,
    radius: plan.recipe.coulombRadius,
    longRanged: plan.frozenDifference,
  });
  const ionic = spliced(minus(screened, screening), radius, tail.value);
  const count = operator.projectors.length;
  const coupling = operator.unscreened.map((row, i) =>
    row.map((d, k) => d - (field.oneCentre?.[0][i * count + k] ?? 0)),
  );
  const ion = { ...dressed, potential: ionic, augmentation: first.augmentation && { ...first.augmentation, coupling } };

  const pseudoAtom = referencePseudoAtom(ground, ion, occupied);
  const walled = walledOrbitals(ground, ion, pseudoAtom);
  const exact = {
    ion,
    pseudoAtom,
    channels,
    localChannels,
    local: { radius, screened, ionic },
    screening,
    coulombRadius: tail.radius,
    core,
    orbitals: [...curvesOf(pseudoAtom.orbitals), ...walled].sort(inShellOrder),
    augmented: operator,
  };
  return {
    ...exact,
    pseudopotential: tabulateAugmented(ground, exact, valenceDensity),
    notes: [...notesOn({ tail, channels: [] }, walled)],
  };
}
