import { scaled } from '../../numerics/tables.js';
import type {
  Augmentation,
  GipawData,
  PartialWave,
  PawData,
  Projector,
  PseudoOrbital,
  SemilocalPotential,
} from '../../pseudo/pseudopotential.js';
import { channelsOf, highestL, sameChannel } from '../../pseudo/tabulated.js';
import type { FileContent } from '../format.js';
import { fromEspresso } from '../functionals.js';
import { chargeOfSymbol, HIGHEST_L, shellName } from '../shells.js';
import type { XmlElement } from '../text/xml.js';
import { checkRadii, FEWEST_POINTS } from '../validate.js';
import {
  matrixOf,
  multipolesOf,
  pairsOf,
  parseUpf,
  projectorEnd,
  RYDBERG,
  suggestedCutoffOf,
  unlessZero,
  withInnerSeries,
} from './common.js';
import { readInfo } from './info.js';

interface Source {
  readonly file: XmlElement;
  readonly header: XmlElement;
  readonly radius: Float64Array;
}

const RELATIVITY: ReadonlyMap<string, FileContent['relativity']> = new Map([
  ['no', 'none'],
  ['nonrelativistic', 'none'],
  ['non-relativistic', 'none'],
  ['scalar', 'scalar'],
  ['full', 'dirac'],
]);

/** The j of each of `count` projectors or orbitals, with spin-orbit coupling. */
function readJ({ file, header }: Source, name: string, attribute: string, count: number): number[] {
  if (!header.flag('has_so')) return [];
  return file
    .required('PP_SPIN_ORB')
    .counted(name, count)
    .map((item) => item.number(attribute));
}

function readProjectors(source: Source, augmented: boolean, spherePoints: number): Projector[] {
  const { file, header, radius } = source;
  const elements = file.counted('PP_BETA', header.integer('number_of_proj', 0, 1000));
  const j = readJ(source, 'PP_RELBETA', 'jjj', elements.length);
  const points = elements.map((beta) =>
    beta.known('cutoff_radius_index') ? beta.integer('cutoff_radius_index', 1, radius.length) : radius.length,
  );
  // pw.x integrates every projector up to the largest of the indices, and never sees what lies beyond.
  const seen = Math.max(spherePoints, ...points);
  return elements.map((beta, i) => {
    const l = beta.integer('angular_momentum', 0, HIGHEST_L);
    const values = new Float64Array(radius.length);
    values.set(beta.numbers(beta.known('size') ? beta.integer('size', points[i], radius.length) : radius.length));
    values.fill(0, seen);
    const { label, n } = shellName(beta.word('label'), l);
    const cutoff = beta.known('end_radius') ?? projectorEnd(radius, values, points[i], augmented);
    return {
      l,
      j: j[i],
      values,
      cutoff,
      label: n ? label : undefined,
      matchingRadius: beta.known('ultrasoft_cutoff_radius'),
    };
  });
}

function readOrbitals(source: Source): PseudoOrbital[] {
  const elements = source.file.counted('PP_CHI', source.header.integer('number_of_wfc', 0, 1000));
  const j = readJ(source, 'PP_RELWFC', 'jchi', elements.length);
  return elements.map((chi, i) => {
    const l = chi.integer('l', 0, HIGHEST_L);
    const energy = chi.known('pseudo_energy');
    return {
      l,
      j: j[i],
      // The attribute n often counts the nodes of the pseudo-orbital, so the label is what tells the shell.
      ...shellName(chi.word('label'), l),
      occupation: chi.number('occupation'),
      energy: energy && energy * RYDBERG,
      matchingRadius: chi.known('ultrasoft_cutoff_radius') ?? chi.known('cutoff_radius'),
      values: chi.numbers(source.radius.length),
    };
  });
}

/** The semilocal potentials, with that of the local channel, which most writers leave out. */
function readSemilocal(
  { file, header, radius }: Source,
  local: Float64Array,
  localChannel?: number,
): SemilocalPotential[] | undefined {
  const spinOrbit = header.flag('has_so');
  const potentials: SemilocalPotential[] = file.all('PP_VNL').map((channel) => ({
    l: channel.integer('l', 0, HIGHEST_L),
    j: spinOrbit ? channel.number('j') : undefined,
    values: scaled(channel.numbers(radius.length), RYDBERG),
    matchingRadius: channel.known('cutoff_radius'),
  }));
  if (potentials.length === 0) return undefined;
  for (const channel of localChannel === undefined ? [] : channelsOf(localChannel, spinOrbit)) {
    if (!potentials.some((other) => sameChannel(channel, other))) potentials.push({ ...channel, values: local });
  }
  return potentials.sort((a, b) => a.l - b.l);
}

function readAugmentation({ file, radius }: Source, projectors: readonly Projector[]): Augmentation {
  const section = file.required('PP_AUGMENTATION');
  const count = projectors.length;
  const overlap = matrixOf(section.required('PP_Q').numbers(count * count), count);
  const named = new Map(section.children.map((child) => [child.name.toUpperCase(), child]));
  // A PAW dataset leaves out a function whose moment vanishes.
  const table = (name: string): Float64Array => {
    const found = named.get(name);
    if (found && !found.flag('is_null')) return found.numbers(radius.length);
    return found || named.has('PP_MULTIPOLES') ? new Float64Array(radius.length) : section.fail(`<${name}> is missing`);
  };
  if (section.flag('q_with_l')) {
    const functions = pairsOf(count).flatMap(({ first, second }) =>
      multipolesOf(projectors[first].l, projectors[second].l).map((l) => ({
        first,
        second,
        l,
        values: table(`PP_QIJL.${first + 1}.${second + 1}.${l}`),
      })),
    );
    return { overlap, functions };
  }
  const functions = pairsOf(count).map((pair) => ({
    ...pair,
    values: table(`PP_QIJ.${pair.first + 1}.${pair.second + 1}`),
  }));
  if (!section.known('nqf')) return { overlap, functions };
  const innerRadii = section.required('PP_RINNER').numbers(section.integer('nqlc', 2 * highestL(projectors) + 1));
  const size = section.integer('nqf', 1, 100) * innerRadii.length;
  const coefficients = section.required('PP_QFCOEF').numbers(size * count * count);
  const expanded = functions.flatMap((outer) => {
    const start = size * (outer.first + count * outer.second);
    return withInnerSeries(outer, projectors, radius, innerRadii, coefficients.subarray(start, start + size));
  });
  return { overlap, functions: expanded };
}

function readPartialWaves({ file, radius }: Source, count: number): PartialWave[] {
  const section = file.required('PP_FULL_WFC');
  const [pseudo, small] = [section.counted('PP_PSWFC', count), section.all('PP_AEWFC_REL')];
  return section.counted('PP_AEWFC', count).map((allElectron, i) => ({
    allElectron: allElectron.numbers(radius.length),
    pseudo: pseudo[i].numbers(radius.length),
    small: small[i]?.numbers(radius.length),
  }));
}

function readPaw({ file, header, radius }: Source, projectors: readonly Projector[], spherePoints: number): PawData {
  const [section, augmentation] = [file.required('PP_PAW'), file.required('PP_AUGMENTATION')];
  const count = projectors.length;
  const announced = 2 * header.integer('l_max', highestL(projectors), HIGHEST_L) + 1;
  const moments = augmentation.required('PP_MULTIPOLES').numbers(count * count * announced);
  const shapeRadius = augmentation.known('cutoff_r') ?? 0;
  return {
    coreEnergy: (section.known('core_energy') ?? 0) * RYDBERG,
    occupations: [...section.required('PP_OCCUPATIONS').numbers(count)],
    coreDensity: section.required('PP_AE_NLCC').numbers(radius.length),
    local: scaled(section.required('PP_AE_VLOC').numbers(radius.length), RYDBERG),
    radius: radius[spherePoints - 1],
    shape: augmentation.word('shape') ?? '',
    shapeRadius: shapeRadius > 0 ? shapeRadius : undefined,
    multipoles: Array.from({ length: 2 * highestL(projectors) + 1 }, (_, l) =>
      matrixOf(moments.subarray(l * count * count), count),
    ),
  };
}

function readGipaw({ file, header, radius }: Source): GipawData {
  const section = file.required('PP_GIPAW');
  const table = (parent: XmlElement, name: string): Float64Array => parent.required(name).numbers(radius.length);
  const coreOrbitals = section.all('PP_GIPAW_CORE_ORBITAL').map((orbital) => {
    const l = orbital.integer('l', 0, HIGHEST_L);
    return {
      label: shellName(orbital.word('label'), l).label,
      n: orbital.integer('n'),
      l,
      values: orbital.numbers(radius.length),
    };
  });
  if (header.flag('paw_as_gipaw')) return { coreOrbitals, channels: [] };
  const channels = section.all('PP_GIPAW_ORBITAL').map((orbital) => {
    const l = orbital.integer('l', 0, HIGHEST_L);
    return {
      label: shellName(orbital.word('label'), l).label,
      l,
      matchingRadius: orbital.known('cutoff_radius') ?? 0,
      ultrasoftRadius: orbital.known('ultrasoft_cutoff_radius') ?? 0,
      allElectron: table(orbital, 'PP_GIPAW_WFS_AE'),
      pseudo: table(orbital, 'PP_GIPAW_WFS_PS'),
    };
  });
  const [allElectron, pseudo] = ['AE', 'PS'].map((kind) => scaled(table(section, `PP_GIPAW_VLOCAL_${kind}`), RYDBERG));
  return { coreOrbitals, channels, potentials: { allElectron, pseudo } };
}

export function readUpf2(text: string, notes: string[]): FileContent {
  const { file, info } = parseUpf(text);
  const header = file.required('PP_HEADER');
  const points = header.integer('mesh_size', FEWEST_POINTS);
  const table = (name: string): Float64Array => file.required(name).numbers(points);
  const radius = table('PP_R');
  checkRadii(radius, file.required('PP_R').line);
  const source = { file, header, radius };
  const kind = header.flag('is_paw') ? 'paw' : header.flag('is_ultrasoft') ? 'us' : 'nc';
  if (kind === 'nc' && /^(us|paw)/i.test(header.word('pseudo_type') ?? '')) {
    header.fail(`pseudo_type is ${header.word('pseudo_type')}, but is_ultrasoft and is_paw are false`);
  }
  if (!header.flag('core_correction') && unlessZero(file.optional('PP_NLCC')?.numbers(points)) && kind !== 'paw') {
    notes.push('PP_NLCC is ignored, as in pw.x, because core_correction is false');
  }
  const valenceCharge = header.number('z_valence');
  const spherePoints = kind === 'paw' ? file.required('PP_AUGMENTATION').integer('cutoff_r_index', 1, points) : 0;
  const projectors = readProjectors(source, kind !== 'nc', spherePoints);
  const count = projectors.length;
  const local = header.flag('is_coulomb') ? radius.map((r) => -valenceCharge / r) : scaled(table('PP_LOCAL'), RYDBERG);
  const localL = header.word('l_local') ? header.integer('l_local', -9, HIGHEST_L) : -1;
  // Converted files say l_local = 0 for want of anything better.
  const localChannel = localL >= 0 && !projectors.some(({ l }) => l === localL) ? localL : undefined;
  const energy = header.known('total_psenergy');
  const generated = header.word('generated');
  return {
    ...readInfo(info),
    ...fromEspresso(header.word('functional'), notes),
    z: chargeOfSymbol(header.word('element')),
    valenceCharge,
    kind,
    relativity: RELATIVITY.get(header.word('relativistic')?.toLowerCase() ?? ''),
    grid: { radius, spacing: table('PP_RAB') },
    local,
    localChannel,
    projectors,
    coupling: count > 0 ? matrixOf(file.required('PP_DIJ').numbers(count * count), count, RYDBERG) : [],
    semilocal: readSemilocal(source, local, localChannel),
    orbitals: readOrbitals(source),
    valenceDensity: unlessZero(table('PP_RHOATOM')),
    coreDensity: header.flag('core_correction') ? table('PP_NLCC') : undefined,
    coreKineticDensity: unlessZero(file.optional('PP_TAUMOD')?.numbers(points)),
    valenceKineticDensity: unlessZero(file.optional('PP_TAUATOM')?.numbers(points)),
    augmentation: kind === 'nc' ? undefined : readAugmentation(source, projectors),
    partialWaves: header.flag('has_wfc') || kind === 'paw' ? readPartialWaves(source, count) : undefined,
    paw: kind === 'paw' ? readPaw(source, projectors, spherePoints) : undefined,
    gipaw: header.flag('has_gipaw') ? readGipaw(source) : undefined,
    totalEnergy: energy && energy * RYDBERG,
    suggestedCutoff: suggestedCutoffOf(header.known('wfc_cutoff'), header.known('rho_cutoff')),
    generator: generated?.startsWith('Converted by Aufbau') ? undefined : generated,
  };
}
