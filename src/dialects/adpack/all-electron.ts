// calc.type ALL and FCORE, and the all-electron step of every other type.
import type { Atom, Orbital } from '../../atom/atom.js';
import { planAtom } from '../../atom/plan.js';
import { type AtomRecipe, sameRecipe } from '../../atom/recipe.js';
import type { Iteration } from '../../atom/scf/iterate.js';
import { solveAtom } from '../../atom/solve-atom.js';
import { InputError } from '../../errors.js';
import { readAtom, writeAtom } from '../../formats/atom-file.js';
import type { Curve } from '../../numerics/curve.js';
import { type RadialFunction, valueAt } from '../../radial/radial-function.js';
import { densityTable, orbitalGrid, tableOn } from './grids.js';
import { frozenAtom, type Job } from './job.js';
import { echoOf, headerOf, resultOf, type Solved, screenEnergies, screenHistory } from './log.js';
import { occupationIn } from './shells.js';

/** The files of a run, by their endings. */
export type Files = Record<string, string>;

export function pathOf({ input }: Job, name: string): string {
  const folder = input.word('System.CurrentDirectory');
  return `${folder}${folder.endsWith('/') ? '' : '/'}${name}`;
}

export function solveWithHistory(recipe: AtomRecipe, start?: Atom): Solved {
  const history: Iteration[] = [];
  return { atom: solveAtom(recipe, { start, onIteration: (step) => history.push(step) }), history };
}

/** A stored atom is only a start, and only for its own recipe, so an old file cannot change a result. */
function solveWithRestart(job: Job, recipe: AtomRecipe): Solved {
  const { input, workplace } = job;
  const name = input.isOn('System.UseRestartfile') ? input.word('System.Restartfile') : '';
  if (name === '') return solveWithHistory(recipe);
  const path = pathOf(job, name);
  let stored: Atom | undefined;
  try {
    const text = workplace.read(path);
    stored = text === undefined ? undefined : readAtom(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    workplace.note(`${path} is not a restart file of Aufbau: it is neither read nor replaced`);
    return solveWithHistory(recipe);
  }
  const fits = stored !== undefined && sameRecipe(stored.recipe, { version: 1, ...planAtom(recipe).recipe });
  workplace.print(fits ? `load data from ${path}\n\n` : `save results to ${path} after this calculation\n\n`);
  const solved = solveWithHistory(recipe, fits ? stored : undefined);
  if (!fits) workplace.write(path, writeAtom(solved.atom));
  return solved;
}

export function solveReference(job: Job, recipe: AtomRecipe = job.atom): Solved {
  const solved = solveWithRestart(job, recipe);
  for (const note of solved.atom.notes) job.workplace.note(note);
  job.workplace.print(screenHistory(solved.history) + screenEnergies(resultOf(solved.atom).energies));
  return solved;
}

/** R(r) of a bound orbital with a positive tail. It comes positive at the origin. */
function radialOf({ large, n, l }: { large: RadialFunction; n: number; l: number }): Curve {
  const radial = { ...large, factor: 0, inner: large.inner - 1 };
  const sign = (-1) ** (n - l - 1);
  return (r) => sign * valueAt(radial, r);
}

/** The columns l = 0 to n − 1 of one n, for j = l + ½ on side 0 and j = l − ½ on side 1. An empty shell is zero. */
export function orbitalColumns({ orbitals }: Atom, n: number, side = 0): Curve[] {
  return Array.from({ length: n }, (_, l) => {
    const subshell = orbitals.filter((other) => other.n === n && other.l === l);
    const orbital = side === 0 ? subshell.at(-1) : subshell[0];
    return orbital ? radialOf(orbital) : () => 0;
  });
}

export function runAll(job: Job): Files {
  const { input } = job;
  const { atom, history } = solveReference(job);
  const blocks = (job.atom.relativity === 'dirac' ? [0, 1] : [0]).flatMap((side) =>
    Array.from(
      { length: input.number('max.occupied.N') },
      (_, i) =>
        `so= ${side} n=${String(i + 1).padStart(2)}\n${tableOn(orbitalGrid(input), orbitalColumns(atom, i + 1, side), 12)}`,
    ),
  );
  const density = densityTable(input, [(r) => valueAt(atom.density, r)]);
  return {
    alog: headerOf(echoOf(input), history, [resultOf(atom)]),
    ao: blocks.join(''),
    aden: `# density of all electrons\n# MXV  MRV  rho rho*4 pi r^2\n${density}`,
  };
}

export function runFrozenCore(job: Job): Files {
  const { recipe, frozen } = frozenAtom(job);
  const first = solveReference(job);
  const second = solveWithHistory(recipe, first.atom);
  // A frozen shell is listed with the level that it had.
  const levelOf = (orbital: Orbital): number =>
    (occupationIn(frozen, orbital) > 0 && first.atom.orbitals.find(({ label }) => label === orbital.label)?.energy) ||
    orbital.energy;
  const result = { ...resultOf(second.atom, levelOf), heading: 'Frozen core approximation' };
  for (const note of second.atom.notes) job.workplace.note(note);
  job.workplace.print(screenHistory(second.history) + screenEnergies(result.energies));
  const results = [{ ...resultOf(first.atom), heading: 'Self consistent' }, result];
  return { alog: headerOf(echoOf(job.input), second.history, results) };
}
