import { escapeText } from '../../markup.js';
import { scaled } from '../../numerics/tables.js';
import type { GipawData, PseudoOrbital, Pseudopotential } from '../../pseudo/pseudopotential.js';
import { hasSpinOrbit } from '../../pseudo/tabulated.js';
import { separableForm } from '../forms.js';
import { oldEspressoFunctional } from '../functionals.js';
import { logarithmicStep } from '../grids.js';
import { provenanceBlock } from '../provenance.js';
import { shortLabel } from '../shells.js';
import { block, fixed, integers, joinLines, logical, row } from '../text/numbers.js';
import { arrayElement, element } from '../text/xml.js';
import {
  cutoffsInRydberg,
  highestChannel,
  pairsOf,
  projectorPoints,
  RYDBERG,
  startingDensity,
  withAlternatingJ,
} from './common.js';

function section(name: string, lines: readonly (string | false | undefined)[]): string {
  return element(name, {}, lines);
}

function remarked(value: string, remark: string): string {
  return `${value.padEnd(22)} ${remark}`;
}

function shellLine(orbital: PseudoOrbital): string {
  return `${shortLabel(orbital).padEnd(2)}${integers(3, orbital.l)}${fixed(orbital.occupation, 16, 10)}`;
}

function info(pseudopotential: Pseudopotential): string {
  const { localChannel } = pseudopotential;
  return section('PP_INFO', [
    hasSpinOrbit(pseudopotential) && '    2        Fully-Relativistic Calculation',
    localChannel !== undefined && `${integers(5, localChannel)} 0.0    L component of the local potential`,
    escapeText(provenanceBlock(pseudopotential)),
  ]);
}

function header(pseudopotential: Pseudopotential): string {
  const { symbol, kind, valenceCharge, totalEnergy = 0, orbitals, projectors, grid } = pseudopotential;
  return section('PP_HEADER', [
    remarked('   0', 'Version Number'),
    remarked(`  ${symbol}`, 'Element'),
    kind === 'us'
      ? remarked('   US', 'Ultrasoft pseudopotential')
      : remarked('   NC', 'Norm - Conserving pseudopotential'),
    remarked(`    ${logical(pseudopotential.coreDensity)}`, 'Nonlinear Core Correction'),
    remarked(` ${oldEspressoFunctional(pseudopotential)}`, 'Exchange-Correlation functional'),
    remarked(row([valenceCharge]), 'Z valence'),
    remarked(row([totalEnergy / RYDBERG]), 'Total energy'),
    remarked(row(cutoffsInRydberg(pseudopotential)), 'Suggested cutoff for wfc and rho'),
    remarked(integers(5, highestChannel(pseudopotential)), 'Max angular momentum component'),
    remarked(integers(5, grid.radius.length), 'Number of points in mesh'),
    remarked(integers(5, orbitals.length, projectors.length), 'Number of Wavefunctions, Number of Projectors'),
    remarked(' Wavefunctions', 'nl  l   occ'),
    ...orbitals.map((orbital) => remarked('', shellLine(orbital))),
  ]);
}

function nonlocal(pseudopotential: Pseudopotential): string {
  const { projectors, coupling, augmentation } = pseudopotential;
  const entries = pairsOf(projectors.length).filter(({ first, second }) => coupling[first][second] !== 0);
  return section('PP_NONLOCAL', [
    ...projectors.map((projector, i) => {
      const points = projectorPoints(pseudopotential, projector);
      const { l, values, label, matchingRadius = 0 } = projector;
      return section('PP_BETA', [
        // ABINIT refuses the lines after the table that would hold the radius and the label.
        remarked(integers(5, i + 1, l), `Beta    L    ${label ? shortLabel(projector) : '-'} ${matchingRadius}`),
        integers(6, points),
        block(values.subarray(0, points)),
      ]);
    }),
    section('PP_DIJ', [
      remarked(integers(5, entries.length), 'Number of nonzero Dij'),
      ...entries.map(
        ({ first, second }) => integers(5, first + 1, second + 1) + row([coupling[first][second] / RYDBERG]),
      ),
    ]),
    augmentation &&
      section('PP_QIJ', [
        remarked(integers(5, 0), 'nqf'),
        ...augmentation.functions.flatMap(({ first, second, values }) => [
          remarked(integers(5, first + 1, second + 1, projectors[second].l), 'i  j  (l(j))'),
          remarked(row([augmentation.overlap[first][second]]), 'Q_int'),
          block(values),
        ]),
      ]),
  ]);
}

function spinOrbit({ orbitals, projectors, grid: { radius }, z }: Pseudopotential): string {
  const step = logarithmicStep(radius) ?? 0;
  return section('PP_ADDINFO', [
    ...orbitals.map((orbital) => {
      const { l, j = 0, n = l + 1, occupation } = orbital;
      return `${shortLabel(orbital).padEnd(2)}${integers(3, n, l)}${fixed(j, 6, 2)}${fixed(occupation, 16, 10)}`;
    }),
    ...projectors.map(({ l, j = 0 }) => integers(5, l) + fixed(j, 6, 2)),
    row([step && Math.log(radius[0] * z), radius[radius.length - 1], z, step]),
  ]);
}

function reconstruction(
  { coreOrbitals, channels }: GipawData,
  potentials: NonNullable<GipawData['potentials']>,
): string {
  return section('PP_GIPAW_RECONSTRUCTION_DATA', [
    section('PP_GIPAW_FORMAT_VERSION', ['1']),
    section('PP_GIPAW_CORE_ORBITALS', [
      integers(6, coreOrbitals.length),
      ...coreOrbitals.map((orbital) =>
        section('PP_GIPAW_CORE_ORBITAL', [
          `${integers(5, orbital.n, orbital.l)}     N  L     ${shortLabel(orbital)}`,
          block(orbital.values),
        ]),
      ),
    ]),
    section('PP_GIPAW_LOCAL_DATA', [
      arrayElement('PP_GIPAW_VLOCAL_AE', scaled(potentials.allElectron, 1 / RYDBERG)),
      arrayElement('PP_GIPAW_VLOCAL_PS', scaled(potentials.pseudo, 1 / RYDBERG)),
    ]),
    section('PP_GIPAW_ORBITALS', [
      integers(6, channels.length),
      ...channels.flatMap((channel) => [
        section('PP_GIPAW_AE_ORBITAL', [
          `  ${shortLabel(channel)}${integers(8, channel.l)}`,
          block(channel.allElectron),
        ]),
        section('PP_GIPAW_PS_ORBITAL', [row([channel.matchingRadius, channel.ultrasoftRadius]), block(channel.pseudo)]),
      ]),
    ]),
  ]);
}

export function writeUpf1(source: Pseudopotential, notes: string[]): string {
  const separable = separableForm(source, notes);
  const pseudopotential = withAlternatingJ({
    ...separable,
    orbitals: separable.orbitals.filter(({ values }) => values),
  });
  const { grid, coreDensity, orbitals, gipaw } = pseudopotential;
  if (gipaw && !gipaw.potentials) notes.push('dropped, as UPF 1 has no place for it: GIPAW data without potentials');
  return joinLines([
    info(pseudopotential),
    header(pseudopotential),
    section('PP_MESH', [arrayElement('PP_R', grid.radius), arrayElement('PP_RAB', grid.spacing)]),
    coreDensity && arrayElement('PP_NLCC', coreDensity),
    arrayElement('PP_LOCAL', scaled(separable.local, 1 / RYDBERG)),
    nonlocal(pseudopotential),
    section(
      'PP_PSWFC',
      orbitals.flatMap((orbital) => [remarked(shellLine(orbital), 'Wavefunction'), block(orbital.values ?? [])]),
    ),
    arrayElement('PP_RHOATOM', startingDensity(pseudopotential, notes)),
    hasSpinOrbit(pseudopotential) && spinOrbit(pseudopotential),
    gipaw?.potentials && reconstruction(gipaw, gipaw.potentials),
  ]);
}
