// The cpi file of fhi98PP, and ABINIT's format 6, which is that file under seven more lines. Both are in hartree.
import { interpolator } from '../../numerics/interpolation.js';
import { scaled } from '../../numerics/tables.js';
import type { PseudoOrbital, Pseudopotential, SemilocalPotential } from '../../pseudo/pseudopotential.js';
import type { FileContent, Format } from '../format.js';
import {
  channelOrbitals,
  channelWithoutOrbital,
  logarithmicChannels,
  type Semilocal,
  semilocalForm,
  withLocalChannel,
} from '../forms.js';
import { gridOf, logarithmicStep, onLogarithmicGrid } from '../grids.js';
import { provenanceBlock } from '../provenance.js';
import { HIGHEST_L, shellName } from '../shells.js';
import { LineReader } from '../text/line-reader.js';
import { integers, joinLines, parseNumber, row, table } from '../text/numbers.js';
import { checkRadii, FEWEST_POINTS } from '../validate.js';
import { coreColumns, coreLine, formatCode, type Header, headerLines, readHeader, trailingText } from './header.js';

/** The lines that once held an analytic form. */
const UNUSED_LINES = 10;

/** `hasCore` is asked once the channels are read. With a header, the first line of the cpi file may be a filler. */
function readCpi(reader: LineReader, hasCore: () => boolean, header?: Header): FileContent {
  const first = reader.fields('the valence charge and the number of channels');
  const filler = first.words.length < 2 ? header : undefined;
  const channels = filler ? filler.lmax + 1 : first.integer(1, 'the number of channels', 1, HIGHEST_L + 1);
  for (let line = 0; line < UNUSED_LINES; line++) reader.text('the first channel');
  const semilocal: SemilocalPotential[] = [];
  const orbitals: PseudoOrbital[] = [];
  let radius: Float64Array | undefined;

  for (let l = 0; l < channels; l++) {
    const what = `the channel l = ${l}`;
    const points = reader.fields(what).integer(0, 'the number of points', FEWEST_POINTS);
    const [, r, orbital, values] = reader.columns(points, 4, what);
    radius ??= r;
    const same = r.length === radius.length && radius.every((other, i) => Math.abs(other / r[i] - 1) < 1e-6);
    if (!same || !logarithmicStep(r)) reader.fail(`the radii of ${what} are not those of one logarithmic grid`);
    semilocal.push({ l, values });
    if (orbital.some((value) => value !== 0)) orbitals.push({ l, ...shellName('', l), occupation: 0, values: orbital });
  }
  const grid = gridOf(radius ?? new Float64Array(0));
  const core = hasCore() ? reader.columns(grid.radius.length, 4, 'the core density') : undefined;
  if (core) checkRadii(core[0], reader.line);
  // The core may have radii of its own.
  const coreDensity = core && scaled(grid.radius.map(interpolator(core[0], core[1])), 1 / (4 * Math.PI));
  return {
    valenceCharge: filler?.content.valenceCharge ?? first.number(0, 'the valence charge'),
    grid,
    semilocal,
    orbitals,
    anonymousOrbitals: true,
    localChannel: channelWithoutOrbital(semilocal, orbitals),
    coreDensity,
  };
}

function cpiLines(source: Semilocal, step: number, notes: string[]): (string | undefined)[] {
  const {
    semilocal,
    valenceCharge,
    coreDensity,
    grid: { radius },
  } = source;
  return [
    row([valenceCharge]) + integers(4, semilocal.length),
    '  0.0  0.0  0.0  0.0',
    ...new Array(UNUSED_LINES - 1).fill('  0.0  0.0  0.0'),
    ...channelOrbitals(source, notes).flatMap((orbital, l) => [
      integers(5, radius.length) + row([Math.exp(step)]),
      table([radius, orbital, semilocal[l].values], true),
    ]),
    coreDensity && table([radius, ...coreColumns(radius, coreDensity, 2)]),
  ];
}

export const cpi: Format = {
  name: 'cpi',
  title: 'FHI cpi',
  extensions: ['.cpi'],
  holds: ['core', 'semilocal', 'orbitals'],
  reader: {
    recognises: (text) =>
      /^\s*[\d.]\S*[ \t]+\d[ \t]*\n(?:[-+\d.edED \t]*\n){10}[ \t]*\d+[ \t]+[\d.]\S*[ \t]*\n/.test(text),
    read(text) {
      const reader = new LineReader(text);
      return { ...readCpi(reader, () => reader.atNumber()), comment: reader.rest() };
    },
  },
  write(source, notes) {
    const { step, ...tabulated } = onLogarithmicGrid(semilocalForm(source, notes), notes);
    const pseudopotential =
      source.local || source.localChannel !== undefined ? withLocalChannel(tabulated, notes) : tabulated;
    const local =
      pseudopotential.localChannel === undefined ? '' : ` and the local channel (l = ${pseudopotential.localChannel})`;
    notes.push(
      `a cpi file does not name the element, the functional${source.xc ? ` (${source.xc})` : ''}${local}: tell the client`,
    );
    return joinLines(cpiLines(pseudopotential, step, notes));
  },
};

function readAbinit6(text: string, notes: string[]): FileContent {
  const reader = new LineReader(text);
  const header = readHeader(reader, notes);
  const { title, lmax, lloc, points, content } = header;
  // In older files this line is free text.
  const coreFields = reader
    .text('rchrg and fchrg')
    .trim()
    .split(/[\s,]+/)
    .slice(0, 2)
    .map(parseNumber);
  const hasCore = coreFields[0] !== undefined && (coreFields[1] ?? 0) > 0;
  for (let line = 5; line <= 7; line++) reader.text('the cpi file');
  const tables = readCpi(reader, () => hasCore, header);
  const { semilocal = [], orbitals = [], grid, valenceCharge } = tables;
  const faults = [
    Math.abs(valenceCharge - content.valenceCharge) > 1e-3 &&
      `zion = ${content.valenceCharge}, but the valence charge ${valenceCharge}`,
    points !== grid.radius.length && `mmax = ${points}, but ${grid.radius.length} points`,
    Math.max(lmax, lloc) >= semilocal.length && `lmax = ${lmax} and lloc = ${lloc}, but ${semilocal.length} channels`,
  ].filter(Boolean);
  if (faults.length > 0) reader.fail(`the header does not fit the tables: it has ${faults[0]} below`);
  const used = ({ l }: { readonly l: number }): boolean => l <= Math.max(lmax, lloc);
  if (!semilocal.every(used)) notes.push(`the channels above lmax = ${lmax} are left out, as in ABINIT`);
  return {
    ...tables,
    ...content,
    semilocal: semilocal.filter(used),
    orbitals: orbitals.filter(used),

    localChannel: lloc,
    comment: `${title}\n${trailingText(reader, notes)}`,
  };
}

function writeAbinit6(source: Pseudopotential, notes: string[]): string {
  const { step, ...pseudopotential } = logarithmicChannels(source, notes);
  const { semilocal, localChannel, grid } = pseudopotential;
  return joinLines([
    ...headerLines(pseudopotential, 6, { lmax: semilocal.length - 1, lloc: localChannel, points: grid.radius.length }),
    coreLine(pseudopotential),
    '5',
    '6',
    '7    the cpi file follows',
    ...cpiLines(pseudopotential, step, notes),
    provenanceBlock(pseudopotential),
  ]);
}

export const abinit6: Format = {
  name: 'abinit6',
  title: 'ABINIT 6',
  extensions: ['.fhi', '.psp6'],
  holds: ['core', 'semilocal', 'orbitals', 'text'],
  reader: { recognises: (text) => formatCode(text) === 6, read: readAbinit6 },
  write: writeAbinit6,
};
