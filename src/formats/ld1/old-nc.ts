// The old norm-conserving format of Quantum ESPRESSO: semilocal potentials in rydberg, each under a title line.
// With spin-orbit coupling the titles are the values of j.
import { scaled } from '../../numerics/tables.js';
import type { PseudoOrbital, Pseudopotential, SemilocalPotential } from '../../pseudo/pseudopotential.js';
import { angularMomenta, channelsOf, hasSpinOrbit } from '../../pseudo/tabulated.js';
import { lowestOrbital } from '../../pseudo/tabulated-semilocal.js';
import type { FileContent, Format } from '../format.js';
import { channelOrbitals, semilocalForm, withLocalChannel } from '../forms.js';
import { fromEspresso, oldEspressoFunctional } from '../functionals.js';
import { provenanceBlock } from '../provenance.js';
import { HIGHEST_L, shellName } from '../shells.js';
import { LineReader } from '../text/line-reader.js';
import { block, integers, joinLines, logical, parseNumber, row } from '../text/numbers.js';
import { RYDBERG } from '../upf/common.js';
import { readAnalytic } from './analytic.js';
import { onMesh, readMesh } from './mesh.js';

function readPotentials(reader: LineReader, lmax: number, points: number): SemilocalPotential[] {
  const spinOrbit = parseNumber(reader.text('the potential of l = 0')) === 0.5;
  return angularMomenta([{ l: lmax }])
    .flatMap((l) => channelsOf(l, spinOrbit))
    .map((channel, index) => {
      const what = `the potential of l = ${channel.l}`;
      if (index > 0) reader.text(what);
      return { ...channel, values: scaled(reader.numbers(points, what), RYDBERG) };
    });
}

function readOrbitals(reader: LineReader, count: number, points: number, spinOrbit: boolean): PseudoOrbital[] {
  const orbitals = Array.from({ length: count }, () => {
    const title = reader.text('an orbital');
    const fields = reader.fields('the l and occupation of an orbital');
    const l = fields.integer(0, 'l', 0, HIGHEST_L);
    const j = spinOrbit ? fields.number(2, 'j') : undefined;
    const name = shellName(/\d[a-z]\b/i.exec(title)?.[0], l);
    return {
      l,
      j,
      ...name,
      occupation: fields.number(1, 'the occupation'),
      values: reader.numbers(points, 'an orbital'),
    };
  });
  return orbitals.filter(({ values }) => values.some((value) => value !== 0));
}

function read(text: string, notes: string[]): FileContent {
  // The symbol is not used: the mesh tells Z. Quotes and a blank inside them would only shift the fields.
  const reader = new LineReader(text.replace(/^(.*\n\s*)'[^'\n]*'/, '$1X '));
  const functional = fromEspresso(
    reader
      .text('the functional')
      .replace(/!.*|['"]/g, '')
      .trim(),
    notes,
  );
  const header = reader.fields('the valence charge');
  const valenceCharge = header.number(1, 'the valence charge');
  const lmax = header.integer(2, 'lmax', 0, HIGHEST_L);
  const [errorFunctions, gaussians] = [header.integer(3, 'nlc', 0, 9), header.integer(4, 'nnl', 0, 9)];
  const hasCore = header.logical(5, 'the core correction');
  const lloc = header.integer(6, 'the local channel', -1, lmax);
  const sizes = {
    lmax,
    errorFunctions,
    gaussians,
    hasCore,
    orthonormal: header.logical(7, 'the kind of coefficients'),
  };
  const analytic = errorFunctions + gaussians > 0 ? readAnalytic(reader, valenceCharge, sizes) : undefined;
  const meshLine = reader.fields('the mesh');
  const { z, grid } = readMesh(meshLine, [0, 1, 2, 3]);
  const points = grid.radius.length;
  const semilocal: SemilocalPotential[] =
    analytic?.potentials.map((potential, l) => ({ l, values: grid.radius.map(potential) })) ??
    readPotentials(reader, lmax, points);
  if (lloc < 0) reader.text('the local potential');
  const local = lloc < 0 ? scaled(reader.numbers(points, 'the local potential'), RYDBERG) : undefined;
  const coreDensity = analytic
    ? analytic.core && grid.radius.map(analytic.core)
    : hasCore
      ? reader.numbers(points, 'the core density')
      : undefined;
  const spinOrbit = semilocal[0].j !== undefined;
  // With spin-orbit coupling ld1.x reads no orbitals, and such files announce some that they do not have.
  const count = spinOrbit && reader.peek() === '' ? 0 : meshLine.integer(4, 'the number of orbitals', 0, 100);
  const localChannel = lloc < 0 ? undefined : lloc;
  return {
    ...functional,
    z,
    valenceCharge,
    relativity: spinOrbit ? 'dirac' : undefined,
    grid,
    local,
    localChannel,
    semilocal,
    coreDensity,
    orbitals: readOrbitals(reader, count, points, spinOrbit),
    totalEnergy: (parseNumber(header.words[8] ?? '') ?? 0) * RYDBERG || undefined,
    comment: reader.rest(),
  };
}

function write(source: Pseudopotential, notes: string[]): string {
  const { xmin, step, ...tabulated } = onMesh(semilocalForm(source, notes), notes);
  const pseudopotential = withLocalChannel(tabulated, notes);
  const {
    symbol,
    z,
    valenceCharge,
    semilocal,
    localChannel,
    coreDensity,
    totalEnergy = 0,
    orbitals,
    grid,
  } = pseudopotential;
  const spinOrbit = hasSpinOrbit(pseudopotential);
  if (spinOrbit) notes.push('only ld1.x reads this format with spin-orbit coupling; pw.x does not');
  // pw.x takes the orbital of each l by its position.
  const functions = spinOrbit && orbitals.length === 0 ? [] : channelOrbitals(pseudopotential, notes);
  const lmax = semilocal[semilocal.length - 1].l;
  return joinLines([
    oldEspressoFunctional(pseudopotential).replaceAll(' ', '-'),
    `'${symbol.padEnd(2)}'${row([valenceCharge])}${integers(4, lmax, 0, 0)}  ${logical(coreDensity)}${integers(4, localChannel)}  F${row([totalEnergy / RYDBERG])}`,
    row([z, xmin, step]) + integers(6, grid.radius.length, functions.length),
    ...semilocal.flatMap(({ l, j, values }) => [
      j === undefined ? ` Potential of l = ${l}` : ` ${j}`,
      block(scaled(values, 1 / RYDBERG)),
    ]),
    coreDensity && block(coreDensity),
    ...functions.flatMap((values, i) => {
      const { l, j } = semilocal[i];
      const { label = '', occupation = 0 } = lowestOrbital(orbitals, semilocal[i]) ?? {};
      return [
        ` Wavefunction ${label}`,
        integers(4, l) + row([Math.max(0, occupation), ...(j ? [j] : [])]),
        block(values),
      ];
    }),
    provenanceBlock(pseudopotential),
  ]);
}

export const oldNc: Format = {
  name: 'ncpp',
  title: 'old NC of ld1.x',
  extensions: ['.ncpp'],
  holds: ['spin-orbit', 'core', 'semilocal', 'orbitals', 'energy', 'text'],
  reader: {
    recognises: (text) =>
      /^.*\n\s*('[^'\n]*'|[^\s,]+)[ \t,]+[\d.]\S*?([ \t,]+\d+){3}[ \t,]+\.?[tf][a-z]*\.?[ \t,]+-?\d/i.test(text),
    read,
  },
  write,
};
