// ABINIT's format 8: orthonormal projectors on an even grid from the origin, in hartree.
import { InputError } from '../../errors.js';
import { scaled } from '../../numerics/tables.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import {
  angularMomenta,
  extent,
  hasSpinOrbit,
  highestL,
  linearGrid,
  projectorOf,
  timesPower,
  valenceDensityOf,
} from '../../pseudo/tabulated.js';
import {
  diagonalTerms,
  joinSpinOrbit,
  normalisedTerm,
  operatorOf,
  splitSpinOrbit,
  type Term,
} from '../../pseudo/tabulated-separable.js';
import type { FileContent, Format } from '../format.js';
import { requireLocal, type Separable, separableForm } from '../forms.js';
import { gridOf, interpolatedTo, linearStep } from '../grids.js';
import { provenanceBlock } from '../provenance.js';
import { LineReader } from '../text/line-reader.js';
import { integers, joinLines, row, table } from '../text/numbers.js';
import { coreColumns, coreLine, coreRadius, formatCode, headerLines, readHeader, trailingText } from './header.js';

/** lloc for a local potential that is no channel. */
const OWN_LOCAL = 4;
const STEP = 0.01;
/** pw.x takes the local potential as Coulombic beyond this radius. ABINIT does so beyond the last point. */
const COULOMB_RADIUS = 10;

function read(text: string, notes: string[]): FileContent {
  const reader = new LineReader(text);
  const { title, lmax, lloc, points, content } = readHeader(reader, notes);
  const hasCore = reader.fields('rchrg and fchrg').number(1, 'fchrg') > 0;
  const momenta = angularMomenta([{ l: lmax }]);
  const countsLine = reader.fields('nproj');
  const counts = momenta.map((l) => countsLine.integer(l, `nproj of l = ${l}`, 0, 100));
  const extension = reader.fields('extension_switch').integer(0, 'extension_switch', 0, 3);
  const spinOrbitLine = extension >= 2 ? reader.fields('nprojso') : undefined;
  const spinOrbitCounts = momenta.map(
    (l) => (l > 0 && spinOrbitLine?.integer(l - 1, `nprojso of l = ${l}`, 0, 100)) || 0,
  );

  let radius: Float64Array = new Float64Array(0);
  const columns = (width: number, what: string): Float64Array[] => {
    const [index, r, ...values] = reader.columns(points, width + 2, what);
    if (index.some((number, i) => number !== i + 1))
      reader.fail(`the rows of ${what} are not numbered from 1 to ${points}`);
    if (!linearStep(r) || radius.some((other, i) => Math.abs(other - r[i]) > 1e-6)) {
      reader.fail(`the radii of ${what} are not those of one even grid from 0`);
    }
    radius = r;
    return values;
  };
  const readTerms = (l: number, count: number): Term[] => {
    if (count === 0) return [];
    const what = `the projectors of l = ${l}`;
    const fields = reader.fields(what);
    fields.integer(0, 'l', l, l);
    return columns(count, what).map((values, i) => ({
      ...projectorOf({ l }, radius, values),
      strength: fields.number(i + 1, 'ekb'),
    }));
  };
  const readLocal = (): Float64Array => {
    reader.fields('the local potential').integer(0, 'lloc', lloc, lloc);
    return columns(1, 'the local potential')[0];
  };

  if (counts[lloc] > 0) reader.fail(`the local channel l = ${lloc} has projectors`);
  const average = momenta.filter((l) => l < lloc).flatMap((l) => readTerms(l, counts[l]));
  const local = readLocal();
  average.push(...momenta.filter((l) => l > lloc).flatMap((l) => readTerms(l, counts[l])));
  const difference = momenta.flatMap((l) => readTerms(l, spinOrbitCounts[l]));
  const coreDensity = hasCore ? scaled(columns(5, 'the core density')[0], 1 / (4 * Math.PI)) : undefined;
  const valenceDensity = extension % 2 === 1 ? timesPower(radius, columns(1, 'the valence density')[0], 2) : undefined;
  const grid = gridOf(radius);
  const rest = trailingText(reader, notes);
  const input = /^<INPUT>\n([\s\S]*?)\n?<\/INPUT>/m.exec(rest);
  const level = /(non|scalar)-relativistic version/.exec(rest)?.[1];
  return {
    ...content,
    ...operatorOf(spinOrbitLine ? joinSpinOrbit(grid, { average, difference }) : average),
    relativity: spinOrbitLine ? 'dirac' : level === 'non' ? 'none' : level === 'scalar' ? 'scalar' : undefined,
    grid,
    local,
    localChannel: lloc <= lmax && spinOrbitCounts[lloc] === 0 ? lloc : undefined,
    coreDensity,
    valenceDensity,
    generator: /ONCVPSP\S*/.exec(title)?.[0],
    generatorInput: input?.[1],
    comment: `${title}\n${input ? rest.replace(input[0], '') : rest}`,
  };
}

/** A grid longer than `COULOMB_RADIUS` is kept only if its tail is exact, because ABINIT weights any noise there by r². */
function onEvenGrid(source: Separable, notes: string[]): Pseudopotential {
  const {
    grid: { radius },
    local,
    valenceCharge,
    projectors,
  } = source;
  const step = linearStep(radius);
  if (step && radius.every((r, i) => r <= COULOMB_RADIUS || Math.abs(r * local[i] + valenceCharge) < 1e-11))
    return source;
  const needed = Math.max(
    COULOMB_RADIUS,
    coreRadius(source),
    ...projectors.map(({ values }) => extent(radius, values, 1e-8)),
  );
  const points = Math.floor(Math.min(needed, radius[radius.length - 1]) / (step ?? STEP) + 1e-6) + 1;
  return interpolatedTo(source, linearGrid(step ?? STEP, points), 'linear', notes);
}

function write(source: Pseudopotential, notes: string[]): string {
  const separable = separableForm(source, notes);
  const pseudopotential = onEvenGrid({ ...separable, valenceDensity: valenceDensityOf(separable) }, notes);
  const { grid, coreDensity, valenceDensity, projectors, localChannel = OWN_LOCAL } = pseudopotential;
  if (highestL(projectors) >= OWN_LOCAL) throw new InputError('psp8 cannot hold projectors with l above 3');
  const { average, difference } = splitSpinOrbit(grid, diagonalTerms(pseudopotential));
  const lloc = projectors.some(({ l }) => l === localChannel) ? OWN_LOCAL : Math.min(localChannel, OWN_LOCAL);
  const lmax = Math.max(0, highestL(projectors), lloc === OWN_LOCAL ? 0 : lloc);
  const ofL = (terms: readonly Term[], l: number): Term[] => terms.filter((term) => term.l === l);
  const termLines = (terms: readonly Term[], l: number): string[] => {
    const own = ofL(terms, l).map((term) => normalisedTerm(grid, term));
    if (own.length === 0) return [];
    return [
      integers(4, l) + row(own.map(({ strength }) => strength)),
      table([grid.radius, ...own.map(({ values }) => values)], true),
    ];
  };
  const localLines = [integers(4, lloc), table([grid.radius, requireLocal(pseudopotential)], true)];
  const spinOrbit = hasSpinOrbit(pseudopotential);
  return joinLines([
    ...headerLines(pseudopotential, 8, { lmax, lloc, points: grid.radius.length }),
    coreLine(pseudopotential),
    `${integers(6, ...[0, 1, 2, 3, 4].map((l) => ofL(average, l).length))}    nproj`,
    `${integers(6, (spinOrbit ? 2 : 0) + (valenceDensity ? 1 : 0))}    extension_switch`,
    spinOrbit && `${integers(6, ...[1, 2, 3].map((l) => ofL(difference, l).length))}    nprojso`,
    ...[0, 1, 2, 3, 4].flatMap((l) => (l === lloc ? localLines : termLines(average, l))),
    ...[1, 2, 3].flatMap((l) => termLines(difference, l)),
    coreDensity && table([grid.radius, ...coreColumns(grid.radius, coreDensity, 4)], true),
    valenceDensity && table([grid.radius, timesPower(grid.radius, valenceDensity, -2)], true),
    provenanceBlock(pseudopotential),
  ]);
}

export const psp8: Format = {
  name: 'psp8',
  title: 'psp8',
  extensions: ['.psp8'],
  holds: ['spin-orbit', 'core', 'density', 'text'],
  reader: { recognises: (text) => formatCode(text) === 8, read },
  write,
};
