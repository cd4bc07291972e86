import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { findElement } from '../../atom/elements.js';
import { ORBITAL_LETTERS } from '../../atom/shell.js';
import { type Basis, makeBasis } from '../../basis/basis.js';
import { withBasisOrbitals } from '../../basis/extend.js';
import { type BasisOptions, checkedOptions, SCREENINGS, USUAL_ENERGY_SHIFT, WALLS } from '../../basis/options.js';
import { CalculationError, InputError, inFile } from '../../errors.js';
import { amend } from '../../formats/amend.js';
import { writePseudopotential } from '../../formats/index.js';
import { paoRadius, writePao } from '../../formats/pao.js';
import { parseRecipeText, withRecipeLines } from '../../formats/recipe-text.js';
import { readText, writeFiles } from '../../node/files.js';
import { systemLibxc } from '../../node/libxc.js';
import { generateRequested, type PseudoRequest } from '../../pseudo/built-in/index.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import { curveOf } from '../../radial/radial-function.js';
import { collect, numberArgument, wordArgument } from '../arguments.js';
import { alignColumns, columnFile } from '../columns.js';
import { print, say } from '../messages.js';
import { readPseudopotentialFile } from '../pseudopotential-file.js';

interface Flags extends Omit<BasisOptions, 'counts'> {
  readonly orbitals?: string;
  readonly output?: readonly string[];
  readonly replace?: boolean;
  readonly element?: string;
  readonly xc?: string;
  readonly core?: string;
  readonly json?: boolean;
}

const COLUMN_STEP = 0.01;

/** `s2p2d1`, as OpenMX writes it. */
function parseCounts(text: string): number[] {
  const counts: number[] = [];
  const parts = /^([a-z]\d+)+$/.test(text) ? (text.match(/[a-z]\d+/g) ?? []) : [''];
  for (const part of parts) {
    const l = [...ORBITAL_LETTERS].indexOf(part[0]);
    if (l < 0 || l in counts)
      throw new InputError(`--orbitals takes each letter once with its count, such as s2p2d1, not "${text}"`);
    counts[l] = Number(part.slice(1));
  }
  return Array.from(counts, (count = 0) => count);
}

function kindOf(path: string): 'pao' | 'upf' | 'dat' {
  const ending = /\.(pao|upf|dat)$/i.exec(path)?.[1].toLowerCase();
  if (ending) return ending as 'pao' | 'upf' | 'dat';
  throw new InputError('the ending of the name tells no format. The choices are .pao, .dat (columns) and .upf.', {
    file: path,
  });
}

/** What the argument gives: a recipe with the options in its table `basis`, or a finished potential. */
interface Source {
  readonly recipe?: PseudoRequest;
  readonly options?: BasisOptions;
  readonly table?: Pseudopotential;
  /** The text of a recipe. */
  readonly text?: string;
}

function sourceOf(word: string, { element, xc }: Flags, notes: string[]): Source {
  const isElement = /^([a-z]+|[\d.]+)$/i.test(word) && (findElement(word) !== undefined || !existsSync(word));
  if (isElement || /\.(toml|json)$/i.test(word)) {
    if (element !== undefined) throw new InputError('--element is for a file that does not name its element');
    const text = isElement ? undefined : readText(word);
    const data = text === undefined ? { element: word } : inFile(word, () => parseRecipeText(text));
    const { basis: options, ...recipe } = data as PseudoRequest & { basis?: BasisOptions };
    return { recipe: { ...recipe, ...(xc === undefined ? {} : { xc }) }, options, text };
  }
  const reading = readPseudopotentialFile(word, element);
  notes.push(...reading.notes);
  return { table: inFile(word, () => amend(reading.pseudopotential, { xc }, notes)) };
}

/** A flag takes the place of what the recipe says, and either cut-off that of the other. */
function optionsOf({ options }: Source, flags: Flags): BasisOptions {
  const { orbitals, wall, radius, energyShift, edge, height, screening, charge } = flags;
  const given = Object.entries({ wall, radius, energyShift, edge, height, screening, charge });
  const typed = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const cutOff = (radius ?? energyShift) === undefined ? {} : { radius: undefined, energyShift: undefined };
  return checkedOptions({
    ...options,
    ...cutOff,
    ...typed,
    ...(orbitals === undefined ? {} : { counts: parseCounts(orbitals) }),
  });
}

function titleOf({ symbol, options: { wall, energyShift, screening, charge } }: Basis): string {
  const parts = [
    `${wall} wall`,
    energyShift && `energy shift ${energyShift} Ha`,
    `screening of the ${screening} atom`,
    charge && `charge ${charge} for the empty orbitals`,
  ];
  return `Confined orbitals of ${symbol}: ${parts.filter(Boolean).join(', ')}`;
}

function columnsOf(basis: Basis): string {
  const radii = Array.from({ length: Math.ceil(paoRadius(basis) / COLUMN_STEP) + 1 }, (_, i) => i * COLUMN_STEP);
  const columns = basis.orbitals.map(({ label, l, large }) => {
    const radial = { ...large, factor: 0, inner: l };
    return { name: label, values: radii.map(curveOf(radial)) };
  });
  const comments = [titleOf(basis), 'r in bohr, then R(r) of each orbital; the integral of R^2 r^2 is 1'];
  return columnFile(comments, [{ name: 'r', values: radii }, ...columns]);
}

function report(basis: Basis): string {
  const rows = basis.orbitals.map(({ label, occupation, radius, energy }) => [
    label,
    String(Number(occupation.toFixed(6))),
    radius.toFixed(4),
    energy.toFixed(6),
  ]);
  return `${titleOf(basis)}\n\n${alignColumns([['orbital', 'electrons', 'radius (bohr)', 'level (Ha)'], ...rows])}`;
}

function run(source: Source, flags: Flags, notes: string[]): void {
  const { output = [], replace, core, json } = flags;
  const options = optionsOf(source, flags);
  const kinds = output.map(kindOf);
  if (replace && !kinds.includes('upf')) throw new InputError('--replace concerns a UPF file: name one with -o');
  const { recipe } = source;
  let { table } = source;
  const potential = (): Pseudopotential => {
    if (table) return table;
    const { pseudopotential, report: check } = generateRequested(recipe as PseudoRequest, { external: systemLibxc });
    if (check?.verdict.status === 'unsound') throw new CalculationError(check.verdict.summary);
    table = pseudopotential;
    return table;
  };
  const start = recipe && (options.screening === 'all-electron' || !kinds.includes('upf')) ? recipe : potential();
  const basisWith = (counts?: readonly number[]): Basis =>
    makeBasis(start, { ...options, counts }, { core, external: systemLibxc });
  const basis = basisWith(options.counts);
  notes.push(...basis.notes);

  const writers = {
    dat: () => columnsOf(basis),
    pao(): string {
      const { counts = [] } = basis.options;
      const most = Math.max(...counts);
      if (counts.every((count) => count === most)) return writePao(basis);
      notes.push(`a pao file has the same number of orbitals for each l, so it gets ${most} of each`);
      return writePao(basisWith(counts.map(() => most)));
    },
    upf(): string {
      const written = writePseudopotential(withBasisOrbitals(potential(), basis, replace ?? false, notes), 'upf');
      notes.push(...written.notes);
      return written.text;
    },
  };
  writeFiles(output.map((path, i) => ({ path, text: writers[kinds[i]]() })));
  for (const note of new Set(notes)) say(`note: ${note}`);
  if (json) {
    const { occupied: _, orbitals: all, ...summary } = basis;
    print(
      JSON.stringify({ ...summary, orbitals: all.map(({ large: _, ...orbital }) => orbital), files: output, notes }),
    );
    return;
  }
  print(report(basis));
  say(output.length > 0 ? `wrote ${output.join(', ')}` : `-o ${basis.symbol}.pao, .dat or .upf writes these orbitals`);
}

const EXAMPLES = `
Examples:
  aufbau basis Si --orbitals s2p2d1 --radius 7 -o Si.pao -o Si.dat
  aufbau basis Fe.psp8 --energy-shift 0.002 -o Fe-orbitals.upf`;

export function define(command: Command): void {
  command
    .description(
      'Find the orbitals of a pseudo-atom inside a wall: a basis, or projectors for DFT+U and Wannier functions.',
    )
    .argument('<source>', 'a norm-conserving file of any readable format, a recipe or an element')
    .optionsGroup('Orbitals:')
    .option(
      '--orbitals <counts>',
      'how many of each l, such as s2p2d1 (default: one more than are occupied)',
      wordArgument,
    )
    .option('--radius <bohr>', 'where every orbital ends', numberArgument)
    .option(
      '--energy-shift <hartree>',
      `each l ends where its highest occupied level has risen by this (default: ${USUAL_ENERGY_SHIFT})`,
      numberArgument,
    )
    .option('--wall <shape>', `${WALLS.join(', ')} (default: cubic, that of ADPACK)`, wordArgument)
    .option(
      '--edge <bohr>',
      'how far inside the radius the wall starts (default: 0.2; soft: a fifth of it)',
      numberArgument,
    )
    .option('--height <hartree>', 'of the wall (default: 20000; soft: 20)', numberArgument)
    .option('--screening <atom>', `${SCREENINGS.join(', ')} (default: free; the last is ADPACK's)`, wordArgument)
    .option(
      '--charge <charge>',
      'contract the empty orbitals: they feel the potential scaled to this much more charge',
      numberArgument,
    )
    .optionsGroup('What a file may not tell:')
    .option('--element <symbol>', 'the element')
    .option('--xc <functional>', 'the functional')
    .option('--core <shells>', 'the frozen shells, such as "[Xe] 4f3"')
    .optionsGroup('Output:')
    .option(
      '-o, --output <file>',
      '.pao for OpenMX, .dat for columns, .upf for the potential with the orbitals; repeatable',
      collect,
    )
    .option('--replace', "in the .upf, confined orbitals also take the place of the potential's own")
    .option('--json', 'print one JSON object, and nothing else')
    .addHelpText('after', EXAMPLES)
    .action((word: string, flags: Flags) => {
      const notes: string[] = [];
      const source = sourceOf(word, flags, notes);
      const job = (): void => run(source, flags, notes);
      if (source.text === undefined) job();
      else inFile(word, () => withRecipeLines(source.text as string, job));
    });
}
