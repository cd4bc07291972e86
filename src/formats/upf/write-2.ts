import { scaled } from '../../numerics/tables.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import { hasSpinOrbit, highestL, indexAtOrAbove } from '../../pseudo/tabulated.js';
import { VERSION } from '../../version.js';
import { separableForm } from '../forms.js';
import { espressoFunctional } from '../functionals.js';
import { logarithmicStep } from '../grids.js';
import { shortLabel } from '../shells.js';
import { block, logical } from '../text/numbers.js';
import { type Attributes, element } from '../text/xml.js';
import {
  cutoffsInRydberg,
  highestChannel,
  projectorPoints,
  RYDBERG,
  startingDensity,
  withAlternatingJ,
} from './common.js';
import { writeInfo } from './info.js';

const RELATIVITY = { none: 'no', scalar: 'scalar', dirac: 'full' } as const;

function array(name: string, values: ArrayLike<number>, attributes: Attributes = {}): string {
  const layout = { perLine: 4, width: 22, decimals: 14 };
  return element(name, { type: 'real', size: values.length, columns: 4, ...attributes }, [block(values, layout)]);
}

function inRydberg(values: Float64Array): Float64Array {
  return scaled(values, 1 / RYDBERG);
}

function isBareCoulomb({ projectors, local, grid, valenceCharge }: Pseudopotential): boolean {
  return (
    projectors.length === 0 && grid.radius.every((r, i) => Math.abs(r * (local?.[i] ?? 0) + valenceCharge) < 1e-12)
  );
}

function header(pseudopotential: Pseudopotential, notes: string[]): string {
  const { kind, relativity, gipaw, projectors, coreKineticDensity, valenceKineticDensity } = pseudopotential;
  const [waves, density] = cutoffsInRydberg(pseudopotential);
  const coulomb = isBareCoulomb(pseudopotential);
  const spinOrbit = hasSpinOrbit(pseudopotential);
  return element('PP_HEADER', {
    generated: (pseudopotential.generator ?? `Converted by Aufbau ${VERSION}`).slice(0, 80),
    author: (pseudopotential.author ?? 'anonymous').slice(0, 80),
    date: '',
    comment: '',
    element: pseudopotential.symbol,
    // Never SL, even with semilocal potentials: clients that take NC skip those, and fewer clients take SL.
    pseudo_type: coulomb ? '1/r' : { nc: 'NC', us: 'USPP', paw: 'PAW' }[kind],
    relativistic: spinOrbit ? 'full' : relativity ? RELATIVITY[relativity] : 'unknown',
    is_ultrasoft: logical(kind !== 'nc'),
    is_paw: logical(kind === 'paw'),
    is_coulomb: logical(coulomb),
    has_so: logical(spinOrbit),
    has_wfc: logical(pseudopotential.partialWaves),
    has_gipaw: logical(gipaw),
    paw_as_gipaw: logical(gipaw && !gipaw.potentials),
    core_correction: logical(pseudopotential.coreDensity),
    with_metagga_info: coreKineticDensity || valenceKineticDensity ? 'T' : undefined,
    functional: espressoFunctional(pseudopotential, notes),
    z_valence: Number.isInteger(pseudopotential.valenceCharge)
      ? `${pseudopotential.valenceCharge}.0`
      : pseudopotential.valenceCharge,
    total_psenergy: (pseudopotential.totalEnergy ?? 0) / RYDBERG,
    wfc_cutoff: waves,
    rho_cutoff: density,
    l_max: highestChannel(pseudopotential),
    l_max_rho: 2 * highestChannel(pseudopotential),
    l_local: pseudopotential.localChannel ?? -1,
    mesh_size: pseudopotential.grid.radius.length,
    number_of_wfc: pseudopotential.orbitals.length,
    number_of_proj: projectors.length,
  });
}

function mesh({ grid: { radius, spacing }, z }: Pseudopotential): string {
  const dx = logarithmicStep(radius);
  const xmin = dx && Math.log(radius[0] * z);
  const attributes = { dx, mesh: radius.length, xmin, rmax: radius[radius.length - 1], zmesh: z };
  return element('PP_MESH', attributes, [array('PP_R', radius), array('PP_RAB', spacing)]);
}

function augmentationElement({ augmentation, paw, projectors, grid }: Pseudopotential): string | undefined {
  if (!augmentation) return undefined;
  const { overlap, functions } = augmentation;
  const highest = 2 * highestL(projectors);
  const sphere = paw && {
    shape: paw.shape,
    cutoff_r: paw.shapeRadius ?? -1,
    cutoff_r_index: indexAtOrAbove(grid.radius, paw.radius) + 1,
    augmentation_epsilon: 1e-12,
    l_max_aug: highest,
  };
  const withL = functions.some(({ l }) => l !== undefined);
  return element('PP_AUGMENTATION', { q_with_l: logical(withL), nqf: 0, nqlc: highest + 1, ...sphere }, [
    array('PP_Q', overlap.flat()),
    paw && array('PP_MULTIPOLES', paw.multipoles.flat(2)),
    ...functions.map(({ first, second, l, values }) =>
      array(withL ? `PP_QIJL.${first + 1}.${second + 1}.${l}` : `PP_QIJ.${first + 1}.${second + 1}`, values, {
        first_index: first + 1,
        second_index: second + 1,
        composite_index: (second * (second + 1)) / 2 + first + 1,
        angular_momentum: l,
      }),
    ),
  ]);
}

function nonlocal(pseudopotential: Pseudopotential): string {
  const { projectors, coupling } = pseudopotential;
  return element('PP_NONLOCAL', {}, [
    ...projectors.map((projector, i) =>
      array(`PP_BETA.${i + 1}`, projector.values, {
        index: i + 1,
        label: projector.label && shortLabel(projector),
        angular_momentum: projector.l,
        cutoff_radius_index: projectorPoints(pseudopotential, projector),
        cutoff_radius: projector.matchingRadius ?? projector.cutoff,
        ultrasoft_cutoff_radius: projector.matchingRadius ?? 0,
        // The index cannot tell that a projector ends between two points.
        end_radius: projector.cutoff,
      }),
    ),
    projectors.length > 0 && array('PP_DIJ', inRydberg(Float64Array.from(coupling.flat()))),
    augmentationElement(pseudopotential),
  ]);
}

function orbitalsElement({ orbitals }: Pseudopotential): string {
  const functions = orbitals.map((orbital, i) =>
    array(`PP_CHI.${i + 1}`, orbital.values ?? [], {
      index: i + 1,
      label: shortLabel(orbital),
      l: orbital.l,
      occupation: orbital.occupation,
      n: orbital.n ?? orbital.l + 1,
      pseudo_energy: orbital.energy && orbital.energy / RYDBERG,
      cutoff_radius: orbital.matchingRadius,
      ultrasoft_cutoff_radius: orbital.matchingRadius,
    }),
  );
  return element('PP_PSWFC', {}, functions);
}

function partialWavesElement({ partialWaves, projectors }: Pseudopotential): string | undefined {
  if (!partialWaves) return undefined;
  const family = (name: string, part: 'allElectron' | 'small' | 'pseudo'): (string | undefined)[] =>
    partialWaves.map(({ [part]: values }, i) => {
      const attributes = { index: i + 1, label: shortLabel(projectors[i]), l: projectors[i].l };
      return values && array(`${name}.${i + 1}`, values, attributes);
    });
  return element('PP_FULL_WFC', { number_of_wfc: partialWaves.length }, [
    ...family('PP_AEWFC', 'allElectron'),
    ...family('PP_AEWFC_REL', 'small'),
    // pw.x 6.7 knows only this spelling, and other versions only the first. Each takes a missing table as zero.
    ...family('PP_AEWFC_rel', 'small'),
    ...family('PP_PSWFC', 'pseudo'),
  ]);
}

function spinOrbitElement({ orbitals, projectors }: Pseudopotential): string {
  return element('PP_SPIN_ORB', {}, [
    ...orbitals.map((orbital, i) => {
      const { l, j, n = l + 1, occupation } = orbital;
      return element(`PP_RELWFC.${i + 1}`, {
        index: i + 1,
        els: shortLabel(orbital),
        nn: n,
        lchi: l,
        jchi: j,
        oc: occupation,
      });
    }),
    ...projectors.map(({ l, j }, i) => element(`PP_RELBETA.${i + 1}`, { index: i + 1, lll: l, jjj: j })),
  ]);
}

function pawElement({ paw }: Pseudopotential): string | undefined {
  if (!paw) return undefined;
  return element('PP_PAW', { paw_data_format: 2, core_energy: paw.coreEnergy / RYDBERG }, [
    array('PP_OCCUPATIONS', paw.occupations),
    array('PP_AE_NLCC', paw.coreDensity),
    array('PP_AE_VLOC', inRydberg(paw.local)),
  ]);
}

function gipawElement({ gipaw }: Pseudopotential): string | undefined {
  if (!gipaw) return undefined;
  const { coreOrbitals, channels, potentials } = gipaw;
  const core = coreOrbitals.map((orbital, i) => {
    const { n, l, values } = orbital;
    return array(`PP_GIPAW_CORE_ORBITAL.${i + 1}`, values, { index: i + 1, label: shortLabel(orbital), n, l });
  });
  const valence = channels.map((channel, i) => {
    const radii = { cutoff_radius: channel.matchingRadius, ultrasoft_cutoff_radius: channel.ultrasoftRadius };
    return element(`PP_GIPAW_ORBITAL.${i + 1}`, { index: i + 1, label: shortLabel(channel), l: channel.l, ...radii }, [
      array('PP_GIPAW_WFS_AE', channel.allElectron),
      array('PP_GIPAW_WFS_PS', channel.pseudo),
    ]);
  });
  return element('PP_GIPAW', { gipaw_data_format: 2 }, [
    element('PP_GIPAW_CORE_ORBITALS', { number_of_core_orbitals: core.length }, core),
    potentials && element('PP_GIPAW_ORBITALS', { number_of_valence_orbitals: valence.length }, valence),
    potentials &&
      element('PP_GIPAW_VLOCAL', {}, [
        array('PP_GIPAW_VLOCAL_AE', inRydberg(potentials.allElectron)),
        array('PP_GIPAW_VLOCAL_PS', inRydberg(potentials.pseudo)),
      ]),
  ]);
}

/** pw.x 6.7 stops at a longer grid. */
const MOST_POINTS = 3500;

export function writeUpf2(source: Pseudopotential, notes: string[]): string {
  if (source.grid.radius.length > MOST_POINTS)
    notes.push(`pw.x 6.7 refuses a grid of over ${MOST_POINTS} points: for it, give the recipe a larger "grid.step"`);
  const separable = separableForm(source, notes);
  const pseudopotential = withAlternatingJ({
    ...separable,
    orbitals: separable.orbitals.filter(({ values }) => values),
  });
  const { coreDensity, semilocal, coreKineticDensity, valenceKineticDensity, grid } = pseudopotential;
  if (pseudopotential.orbitals.length === 0)
    notes.push('the source has no pseudo-orbitals, which DFT+U and projections need');
  const zeros = new Float64Array(grid.radius.length);
  const hasTau = coreKineticDensity ?? valenceKineticDensity;
  const channels = semilocal?.map(({ l, j, values, matchingRadius }, i) =>
    array(`PP_VNL.${i + 1}`, inRydberg(values), { L: l, J: j, cutoff_radius: matchingRadius }),
  );
  const file = element('UPF', { version: '2.0.1' }, [
    writeInfo(pseudopotential),
    header(pseudopotential, notes),
    mesh(pseudopotential),
    coreDensity && array('PP_NLCC', coreDensity),
    array('PP_LOCAL', inRydberg(separable.local)),
    channels && element('PP_SEMILOCAL', {}, channels),
    nonlocal(pseudopotential),
    orbitalsElement(pseudopotential),
    partialWavesElement(pseudopotential),
    array('PP_RHOATOM', startingDensity(pseudopotential, notes)),
    // These two are in hartree.
    hasTau && array('PP_TAUMOD', coreKineticDensity ?? zeros),
    hasTau && array('PP_TAUATOM', valenceKineticDensity ?? zeros),
    hasSpinOrbit(pseudopotential) && spinOrbitElement(pseudopotential),
    pawElement(pseudopotential),
    gipawElement(pseudopotential),
  ]);
  return `${file}\n`;
}
