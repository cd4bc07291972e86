// The RRKJ3 format of ld1.x: projectors in rydberg, in fixed columns. It lists one card for each projector and then
// one for each further orbital, and every card has a function.
import { scaled } from '../../numerics/tables.js';
import type { AugmentationFunction, Projector, PseudoOrbital, Pseudopotential } from '../../pseudo/pseudopotential.js';
import { diagonalMatrix, highestL, timesPower } from '../../pseudo/tabulated.js';
import { VERSION } from '../../version.js';
import type { FileContent, Format } from '../format.js';
import { requireLocal, separableForm } from '../forms.js';
import { espressoNumbers, fromEspressoNumbers } from '../functionals.js';
import { provenanceBlock } from '../provenance.js';
import { HIGHEST_L, shellName, shortLabel } from '../shells.js';
import { LineReader } from '../text/line-reader.js';
import { block, fixed, integers, joinLines, type Layout, logical, row } from '../text/numbers.js';
import { highestChannel, projectorEnd, projectorPoints, RYDBERG, startingDensity, unlessZero } from '../upf/common.js';
import { onMesh, readMesh } from './mesh.js';

const ARRAY: Layout = { perLine: 4, width: 19, decimals: 11 };
const HEADER: Layout = { perLine: 4, width: 17, decimals: 10 };

function readOperator(
  reader: LineReader,
  cards: readonly PseudoOrbital[],
  radius: Float64Array,
  ultrasoft: boolean,
): Pick<FileContent, 'projectors' | 'coupling' | 'augmentation'> {
  const [coupling, overlap] = [0, 1].map(() => diagonalMatrix(cards.map(() => 0)));
  const functions: AugmentationFunction[] = [];
  const projectors = cards.map(({ l, n, label, matchingRadius }, second): Projector => {
    const points = reader.fields('a projector').integer(0, 'the number of points', 1, radius.length);
    const values = new Float64Array(radius.length);
    values.set(reader.numbers(points, `projector ${second + 1}`));
    for (let first = 0; first <= second; first++) {
      coupling[first][second] = coupling[second][first] = reader.numbers(1, 'the coupling')[0] * RYDBERG;
      if (!ultrasoft) continue;
      overlap[first][second] = overlap[second][first] = reader.numbers(1, 'the overlap')[0];
      functions.push({ first, second, values: reader.numbers(radius.length, 'an augmentation function') });
    }
    return {
      l,
      values,
      cutoff: projectorEnd(radius, values, points, ultrasoft),
      label: n ? label : undefined,
      matchingRadius,
    };
  });
  functions.sort((a, b) => a.first - b.first);
  return { projectors, coupling, augmentation: ultrasoft ? { overlap, functions } : undefined };
}

function read(text: string, notes: string[]): FileContent {
  const reader = new LineReader(text);
  const title = reader.text('the title');
  const ultrasoft = reader.fields('pseudotype').integer(0, 'pseudotype', 1, 3) === 3;
  const flags = reader.fields('the two flags');
  const functional = fromEspressoNumbers([...reader.numbers(4, 'the functional')], notes);
  const charges = reader.fields('the valence charge');
  const { z, grid } = readMesh(reader.fields('the mesh'), [2, 0, 3, 4]);
  const points = grid.radius.length;
  const counts = reader.fields('the numbers of cards and projectors');
  const cardCount = counts.integer(0, 'the number of cards', 0, 100);
  reader.numbers(cardCount, 'the norm-conserving radii');
  const cards = [...reader.numbers(cardCount, 'the ultrasoft radii')].map((matchingRadius) => {
    const fields = reader.fields('a card');
    const last = Math.max(2, fields.words.length - 1);
    const l = fields.integer(last - 1, 'l', 0, HIGHEST_L);
    return {
      l,
      ...shellName(fields.words[0], l),
      occupation: fields.number(last, 'the occupation'),
      matchingRadius: matchingRadius || undefined,
    };
  });
  const operator = readOperator(
    reader,
    cards.slice(0, counts.integer(1, 'the number of projectors', 0, cardCount)),
    grid.radius,
    ultrasoft,
  );
  const local = scaled(reader.numbers(points + 1, 'the local potential').subarray(1), RYDBERG);
  const valenceDensity = unlessZero(reader.numbers(points, 'the valence density'));
  const core = flags.logical(1, 'the core correction') ? reader.numbers(points, 'the core density') : undefined;
  const functions = reader.numbers(points * cardCount, 'the orbitals');
  const orbitals = cards.map((card, i) => ({
    ...card,
    values: unlessZero(functions.slice(i * points, (i + 1) * points)),
  }));
  const lmax = charges.integer(2, 'lmax', 0, HIGHEST_L);
  return {
    ...functional,
    ...operator,
    z,
    valenceCharge: charges.number(0, 'the valence charge'),
    kind: ultrasoft ? 'us' : 'nc',
    relativity: flags.logical(0, 'relativity') ? 'scalar' : 'none',
    grid,
    local,
    localChannel: lmax > highestL(operator.projectors ?? []) ? lmax : undefined,
    orbitals: orbitals.filter(({ values }) => values),
    valenceDensity,
    coreDensity: core && timesPower(grid.radius, core, -2, 1 / (4 * Math.PI)),
    totalEnergy: charges.number(1, 'the total energy') * RYDBERG || undefined,
    comment: `${title}\n${reader.rest()}`,
  };
}

/** Each projector takes the next orbital of its l, or else an unbound one without a function. */
function cardsOf({ projectors, orbitals }: Pseudopotential): PseudoOrbital[] {
  const left = orbitals.filter(({ values }) => values);
  const own = projectors.map(({ l, label = '', matchingRadius }) => {
    const at = left.findIndex((orbital) => orbital.l === l);
    const orbital = at < 0 ? { l, label, occupation: -1 } : left.splice(at, 1)[0];
    return { matchingRadius, ...orbital };
  });
  return [...own, ...left];
}

function write(source: Pseudopotential, notes: string[]): string {
  const { xmin, step, ...pseudopotential } = onMesh(separableForm(source, notes), notes);
  const {
    symbol,
    z,
    valenceCharge,
    totalEnergy = 0,
    relativity,
    projectors,
    coupling,
    augmentation,
    coreDensity,
    localChannel = 0,
    grid: { radius },
  } = pseudopotential;
  if (!relativity) notes.push('the source does not tell its relativity, which RRKJ3 must name: scalar is written');
  const cards = cardsOf(pseudopotential);
  const zeros = new Float64Array(radius.length);
  const radii = block(
    cards.map(({ matchingRadius = 0 }) => matchingRadius),
    ARRAY,
  );
  // ld1.x counts the points again from this radius, rounding down.
  const reach = radius[radius.length - 1] * Math.exp(step / 4);
  return joinLines([
    `      ${symbol.padEnd(2)}  written by Aufbau ${VERSION}`,
    integers(5, augmentation ? 3 : 2),
    `    ${logical(relativity !== 'none')}    ${logical(coreDensity)}`,
    integers(5, ...espressoNumbers(pseudopotential)),
    row([valenceCharge, totalEnergy / RYDBERG], HEADER) +
      integers(5, Math.max(localChannel, highestChannel(pseudopotential))),
    row([xmin, reach, z, step], HEADER) + integers(5, radius.length),
    integers(5, cards.length, projectors.length),
    radii,
    radii,
    ...cards.map(
      (card) => `${shortLabel(card).padEnd(2)}${integers(3, card.l + 1, card.l)}${fixed(card.occupation, 6, 2)}`,
    ),
    ...projectors.flatMap((projector, second) => {
      const points = projectorPoints(pseudopotential, projector);
      const pairs = coupling[second].slice(0, second + 1).flatMap((strength, first) => {
        const values =
          augmentation?.functions.find((pair) => pair.first === first && pair.second === second)?.values ?? zeros;
        return [
          row([strength / RYDBERG], ARRAY),
          ...(augmentation ? [row([augmentation.overlap[first][second]], ARRAY), block(values, ARRAY)] : []),
        ];
      });
      return [integers(6, points), block(projector.values.subarray(0, points), ARRAY), ...pairs];
    }),
    block([0, ...scaled(requireLocal(pseudopotential), 1 / RYDBERG)], ARRAY),
    block(startingDensity(pseudopotential, notes), ARRAY),
    coreDensity && block(timesPower(radius, coreDensity, 2, 4 * Math.PI), ARRAY),
    block(
      cards.flatMap(({ values = zeros }) => [...values]),
      ARRAY,
    ),
    provenanceBlock(pseudopotential),
  ]);
}

export const rrkj3: Format = {
  name: 'rrkj3',
  title: 'RRKJ3',
  extensions: ['.rrkj3'],
  holds: ['ultrasoft', 'core', 'orbitals', 'density', 'energy', 'text'],
  reader: { recognises: (text) => /^.*\n[ \t]*[123][ \t]*\n[ \t]*[TF][ \t]+[TF][ \t]*\n/.test(text), read },
  write,
};
