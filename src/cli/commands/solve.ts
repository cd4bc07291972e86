import { basename, join } from 'node:path';
import type { Command } from 'commander';
import type { AtomRecipe } from '../../atom/recipe.js';
import { expandRange, parseSpecies } from '../../atom/species.js';
import { InputError, inFile } from '../../errors.js';
import { readAtom } from '../../formats/atom-file.js';
import { parseRecipeText } from '../../formats/recipe-text.js';
import { readText, writeFiles } from '../../node/files.js';
import { runJobs } from '../../node/pool.js';
import { unitOf } from '../../units.js';
import { countArgument, wordArgument } from '../arguments.js';
import { print, reportFailure, say, write } from '../messages.js';
import { progressBar } from '../progress.js';
import { tuneForShortRun } from '../short-run.js';
import { functionalList } from '../solve/functional-list.js';
import { runSolveJob, type SolveJob, type SolveOutcome } from '../solve/job.js';
import { addRecipeFlags, type RecipeFlags, withFlags } from '../solve/recipe-flags.js';

interface Flags extends Record<string, unknown> {
  readonly units?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly restart?: string;
  readonly trace?: boolean;
  readonly jobs?: number;
  readonly listXc?: boolean;
}

/** One atom that the command line asks for. */
interface Request {
  /** As the user wrote it. */
  readonly name: string;
  readonly recipe: object;
  readonly source?: SolveJob['source'];
  /** The start of the names of its files, if that is not the name of the ion. */
  readonly stem?: string;
}

const EXAMPLES = `
Examples:
  aufbau solve U --nist rlda
  aufbau solve Fe2+ --spin --xc pbe --out results
  aufbau solve Na --config "[Ne] 3s1 3p0" --dipoles --ionise 1 --units ev
  aufbau solve H-Kr --xc hf --json`;

/** An atom with no other options is solved almost wholly in the kernels. */
const PLAIN = ['element', 'charge', 'config', 'nist', 'xc', 'relativity', 'accuracy'];

const RECIPE_FILE = /\.(toml|json)$/i;

function requestsOf(word: string): Request[] {
  if (RECIPE_FILE.test(word)) {
    const text = readText(word);
    const stem = `${basename(word).replace(RECIPE_FILE, '')}-result`;
    return [{ name: word, recipe: inFile(word, () => parseRecipeText(text)), source: { file: word, text }, stem }];
  }
  return expandRange(word).map((name) => {
    // A misspelt name stops the command before any atom is solved.
    parseSpecies(name);
    return { name, recipe: { element: name } };
  });
}

async function solve(words: readonly string[], recipeFlags: RecipeFlags, flags: Flags): Promise<void> {
  const { json = false, trace = false, out, restart } = flags;
  if (flags.listXc) return print(functionalList(json));
  if (words.length === 0) throw new InputError('name an atom, as in "aufbau solve Fe"');
  const requests = words.flatMap(requestsOf);
  const start = restart === undefined ? undefined : inFile(restart, () => readAtom(readText(restart)));
  const common = { unit: unitOf(flags.units), json, trace, start, files: out !== undefined };
  const jobs = requests.map(
    ({ recipe, source }): SolveJob => ({
      source,
      ...common,
      recipe: withFlags(recipe, recipeFlags, flags) as AtomRecipe,
    }),
  );

  if (jobs.length === 1 && !common.files && Object.keys(jobs[0].recipe).every((key) => PLAIN.includes(key)))
    tuneForShortRun({ veryShort: true });

  const progress = progressBar(jobs.length);
  const complaints = new Set<string>();
  let printed = 0;
  function onResult({ trace: steps, failure, done }: SolveOutcome, index: number): void {
    const { name, stem, source } = requests[index];
    progress.clear();
    for (const step of steps) write(2, `${name} ${step}\n`);
    // A fault of the options is the same for every atom, and is told once.
    if (failure && !(failure.status === 2 && complaints.has(failure.message)))
      reportFailure(failure, source && failure.status === 2 ? undefined : name);
    if (failure) complaints.add(failure.message);
    if (done) {
      if (out !== undefined)
        writeFiles(
          done.files.map((file) => ({ path: join(out, `${stem ?? done.stem}${file.name}`), text: file.text })),
        );
      print(json || printed++ === 0 ? done.text : `\n${done.text}`);
      for (const note of done.notes) say(`${name}: ${note}`);
    }
    progress.show(index + 1);
  }
  await runJobs(jobs, {
    run: runSolveJob,
    workerFile: join(__dirname, 'solve-worker.cjs'),
    onResult,
    threads: flags.jobs,
  });
  progress.clear();
}

export function define(command: Command): void {
  command
    .description(
      'Solve atoms and ions with all their electrons. Units are hartree and bohr unless --units says otherwise.',
    )
    .argument('[atoms...]', 'such as Fe, 26, Fe2+, H-U, or a recipe file (.toml or .json)');
  const recipeFlags = addRecipeFlags(command);
  command
    .optionsGroup('Running and output:')
    .option('--units <unit>', 'of energies: ha, ry or ev', wordArgument)
    .option('--json', 'print one JSON object per atom, and nothing else')
    .option('--out <folder>', 'write orbitals, density and potentials as columns, and the whole result as JSON')
    .option('--restart <file>', 'start from a result that --out stored')
    .option('--trace', 'show each step of the SCF loop on standard error')
    .option('--jobs <count>', 'the number of threads (default: all cores if that is faster)', countArgument)
    .option('--list-xc', 'list the built-in functionals')
    .addHelpText('after', EXAMPLES)
    .action((words: string[], flags: Flags) => solve(words, recipeFlags, flags));
}
