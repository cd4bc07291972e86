import { scaled } from '../../numerics/tables.js';
import type { Augmentation, GipawData, Projector, PseudoOrbital } from '../../pseudo/pseudopotential.js';
import { highestL } from '../../pseudo/tabulated.js';
import type { FileContent } from '../format.js';
import { fromEspresso } from '../functionals.js';
import { chargeOfSymbol, HIGHEST_L, shellName } from '../shells.js';
import { type LineReader, quoted } from '../text/line-reader.js';
import type { XmlElement } from '../text/xml.js';
import { checkRadii, FEWEST_POINTS } from '../validate.js';
import {
  pairsOf,
  parseUpf,
  plainText,
  projectorEnd,
  RYDBERG,
  suggestedCutoffOf,
  unlessZero,
  withInnerSeries,
} from './common.js';

/** The functional fills 20 columns, which some writers overrun, and a remark follows. */
function functionalName(line: string): string {
  const words = line
    .replace(/exchange-corr.*/i, '')
    .trim()
    .split(/\s+/);
  return /^(sla|nox|rxc|sl1)$/i.test(words[0]) && words.length >= 4
    ? words.slice(0, 4).join(' ')
    : line
        .slice(0, 21)
        .replace(/exchange.*/i, '')
        .trim();
}

/** A line `3S 0 2.00`, in which the label may be blank. */
function readShell(reader: LineReader): PseudoOrbital {
  const fields = reader.fields('the label, l and occupation of an orbital');
  const at = /[a-z]/i.test(fields.words[0]) ? 1 : 0;
  const l = fields.integer(at, 'l', 0, HIGHEST_L);
  return { l, ...shellName(fields.words[0], l), occupation: fields.number(at + 1, 'the occupation') };
}

function readProjector(element: XmlElement, radius: Float64Array, augmented: boolean): Projector {
  const reader = element.reader();
  const head = reader.fields('l');
  const l = head.integer(1, 'l', 0, HIGHEST_L);
  const points = reader.fields('the number of points').integer(0, 'the number of points', 1, radius.length);
  const values = new Float64Array(radius.length);
  values.set(reader.numbers(points, 'the projector'));
  const matchingRadius = reader.atNumber() ? reader.numbers(2, 'the line of radii')[1] : Number(head.words[5]);
  const { label, n } = shellName(reader.rest().trim() || head.words[4], l);
  const cutoff = projectorEnd(radius, values, points, augmented);
  return { l, values, cutoff, label: n ? label : undefined, matchingRadius: matchingRadius || undefined };
}

function zeros(count: number): number[][] {
  return Array.from({ length: count }, () => new Array(count).fill(0));
}

function readCoupling(reader: LineReader, count: number): number[][] {
  const coupling = zeros(count);
  for (let left = reader.fields('the number of entries').integer(0, 'the number of entries'); left > 0; left--) {
    const fields = reader.fields('an entry');
    const [i, k] = [0, 1].map((at) => fields.integer(at, 'a projector', 1, count) - 1);
    coupling[i][k] = coupling[k][i] = fields.number(2, 'the coupling') * RYDBERG;
  }
  reader.rest();
  return coupling;
}

function readAugmentation(
  section: XmlElement,
  projectors: readonly Projector[],
  radius: Float64Array,
  lmax: number,
): Augmentation {
  const reader = section.reader();
  const terms = reader.fields('nqf').integer(0, 'nqf', 0, 100);
  const multipoles = 2 * Math.max(lmax, highestL(projectors)) + 1;
  const innerRadii =
    terms > 0 ? section.required('PP_RINNER').reader().columns(multipoles, 2, 'the inner radii')[1] : undefined;
  const pairs = pairsOf(projectors.length);
  const series = section.counted('PP_QFCOEF', terms > 0 ? pairs.length : 0);
  const overlap = zeros(projectors.length);
  const functions = pairs.flatMap(({ first, second }, index) => {
    const fields = reader.fields('a pair of projectors');
    fields.integer(0, 'the first projector', first + 1, first + 1);
    fields.integer(1, 'the second projector', second + 1, second + 1);
    overlap[first][second] = overlap[second][first] = reader.fields('Q_int').number(0, 'Q_int');
    const outer = { first, second, values: reader.numbers(radius.length, 'an augmentation function') };
    return innerRadii
      ? withInnerSeries(outer, projectors, radius, innerRadii, series[index].numbers(terms * multipoles))
      : [outer];
  });
  return { overlap, functions };
}

function readGipaw(section: XmlElement, points: number): GipawData {
  const coreOrbitals = section.all('PP_GIPAW_CORE_ORBITAL').map((element) => {
    const reader = element.reader();
    const fields = reader.fields('n and l');
    const [n, l] = [fields.integer(0, 'n', 1, 9), fields.integer(1, 'l', 0, HIGHEST_L)];
    return { label: shellName(`${n}x`, l).label, n, l, values: reader.numbers(points, 'the orbital') };
  });
  const allElectron = section.all('PP_GIPAW_AE_ORBITAL').map((element) => element.reader());
  const channels = section.counted('PP_GIPAW_PS_ORBITAL', allElectron.length).map((element, i) => {
    const [name, reader] = [allElectron[i].fields('the label and l'), element.reader()];
    const l = name.integer(1, 'l', 0, HIGHEST_L);
    const [matchingRadius, ultrasoftRadius] = reader.numbers(2, 'the line of radii');
    const waves = {
      allElectron: allElectron[i].numbers(points, 'the orbital'),
      pseudo: reader.numbers(points, 'the orbital'),
    };
    return { label: shellName(name.words[0], l).label, l, matchingRadius, ultrasoftRadius, ...waves };
  });
  const potential = (name: string): Float64Array => scaled(section.required(name).numbers(points), RYDBERG);
  return {
    coreOrbitals,
    channels,
    potentials: { allElectron: potential('PP_GIPAW_VLOCAL_AE'), pseudo: potential('PP_GIPAW_VLOCAL_PS') },
  };
}

/** The j of the orbitals and then of the projectors. Files without spin-orbit coupling may list zeros. */
function readJ(section: XmlElement | undefined, orbitals: number, projectors: number): number[] {
  if (!section) return [];
  const reader = section.reader();
  const j = Array.from({ length: orbitals + projectors }, (_, i) => {
    const fields = reader.fields('the j of every orbital and projector');
    return fields.number(i < orbitals ? Math.max(0, fields.words.length - 2) : 1, 'j');
  });
  return j.some((value) => value !== 0) ? j : [];
}

export function readUpf1(text: string, notes: string[]): FileContent {
  const { file, info } = parseUpf(text);
  const header: LineReader = file.required('PP_HEADER').reader();
  header.filled('the version');
  const z = chargeOfSymbol(header.filled('the element'));
  const type = header.fields('the kind of potential').words[0].toUpperCase();
  if (type !== 'NC' && type !== 'US') header.fail(`UPF 1 is read for the kinds NC and US, not for ${quoted(type)}`);
  const hasCore = header.fields('the core correction').logical(0, 'the core correction');
  const functional = fromEspresso(functionalName(header.filled('the functional')), notes);
  const valenceCharge = header.fields('the valence charge').number(0, 'the valence charge');
  const energy = header.fields('the total energy').number(0, 'the total energy');
  const [waves, density] = header.numbers(2, 'the line of cut-offs');
  const lmax = header.fields('the largest l').integer(0, 'the largest l', -1, HIGHEST_L);
  const points = header.fields('the size of the mesh').integer(0, 'the size of the mesh', FEWEST_POINTS);
  const counts = header.fields('the numbers of orbitals and projectors');
  const table = (name: string): Float64Array => file.required(name).numbers(points);
  const radius = table('PP_R');
  checkRadii(radius, file.required('PP_R').line);

  const projectors = file
    .counted('PP_BETA', counts.integer(1, 'the number of projectors', 0, 1000))
    .map((beta) => readProjector(beta, radius, type === 'US'));
  const orbitalCount = counts.integer(0, 'the number of orbitals', 0, 1000);
  const functions = orbitalCount > 0 ? file.required('PP_PSWFC').reader() : undefined;
  const orbitals = functions
    ? Array.from({ length: orbitalCount }, () => ({
        ...readShell(functions),
        values: functions.numbers(points, 'an orbital'),
      }))
    : [];
  functions?.rest();
  const valenceDensity = unlessZero(table('PP_RHOATOM'));
  const level = /(non|scalar|fully)-relativistic calculation/i.exec(info)?.[1].toLowerCase();
  const doubled = projectors.some(({ l }) => l > 0) && level === 'fully';
  const j = readJ(doubled ? file.required('PP_ADDINFO') : file.optional('PP_ADDINFO'), orbitalCount, projectors.length);
  const localL = Number(/^[ \t]*(\d)\s+\S+\s+L component/m.exec(info)?.[1]);
  const gipaw = file.optional('PP_GIPAW_RECONSTRUCTION_DATA');
  return {
    ...functional,
    z,
    valenceCharge,
    kind: type === 'US' ? 'us' : 'nc',
    relativity: j.length > 0 ? 'dirac' : level === 'non' ? 'none' : level === 'scalar' ? 'scalar' : undefined,
    grid: { radius, spacing: table('PP_RAB') },
    local: scaled(table('PP_LOCAL'), RYDBERG),
    localChannel: localL <= HIGHEST_L && !projectors.some(({ l }) => l === localL) ? localL : undefined,
    projectors: projectors.map((projector, i) => ({ ...projector, j: j[orbitalCount + i] })),
    coupling: projectors.length > 0 ? readCoupling(file.required('PP_DIJ').reader(), projectors.length) : [],
    orbitals: orbitals.map((orbital, i) => ({ ...orbital, j: j[i] })),
    valenceDensity,
    coreDensity: hasCore ? table('PP_NLCC') : undefined,
    augmentation: type === 'US' ? readAugmentation(file.required('PP_QIJ'), projectors, radius, lmax) : undefined,
    gipaw: gipaw && readGipaw(gipaw, points),
    totalEnergy: energy * RYDBERG || undefined,
    suggestedCutoff: suggestedCutoffOf(waves, density),
    generator: /^[ \t]*(Generated .*\S)/m.exec(info)?.[1],
    comment: plainText(info),
  };
}
