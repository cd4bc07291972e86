// An all-electron calculation, and the LDA-1/2 correction that two of them give.
import type { Atom } from '../../atom/atom.js';
import { subjectOf } from '../../atom/properties/context.js';
import { evaluateFunctional } from '../../atom/properties/evaluate.js';
import { relativisticCorrectionsOf } from '../../atom/properties/relativistic-corrections.js';
import type { AtomRecipe } from '../../atom/recipe.js';
import { solveAtom } from '../../atom/solve-atom.js';
import { CalculationError } from '../../errors.js';
import { writePseudopotential } from '../../formats/index.js';
import { withSelfEnergy } from '../../pseudo/lda-half.js';
import type { Workplace } from '../dialect.js';
import type { Job } from './input/job.js';
import { allElectronStates } from './input/pseudo-states.js';
import type { AtomTask, HalfTask } from './input/read.js';
import { configurationOf, type State } from './input/states.js';
import { writeCharge, writeCoulomb, writeLogDerivatives, writeOrbitals } from './output/atom-files.js';
import { type AtomRun, atomReport } from './output/atom-report.js';
import { printLines } from './output/lines.js';
import { reportPolarisability } from './output/polarisability.js';

export function atomRecipe({ recipe }: Job, states: readonly State[]): AtomRecipe {
  const spin = states.some((state) => state.spin);
  // With `lsd=1` ld1.x gives each electron's density its spin.
  const corrected = spin && recipe.selfInteraction && ({ selfInteraction: 'perdew-zunger' } as const);
  return { version: 1, ...recipe, config: configurationOf(states), ...(spin && { spin }), ...corrected };
}

export function printAtom(job: Job, run: AtomRun, workplace: Workplace): void {
  for (const note of run.atom.notes) workplace.note(note);
  printLines(workplace, atomReport(job, run));
}

/** A diffuse empty orbital may never settle in its own correction. ld1.x then prints whatever its last step gave. */
function solved(job: Job, { external, note }: Workplace): Atom {
  const recipe = atomRecipe(job, job.states);
  try {
    return solveAtom(recipe, { external });
  } catch (error) {
    const hasEmpty = job.states.some(({ occupation }) => occupation === 0);
    if (!(error instanceof CalculationError && recipe.correctEmpty && hasEmpty)) throw error;
    const atom = solveAtom({ ...recipe, correctEmpty: false }, { external });
    note('the empty levels lack the self-interaction correction, with which they do not settle');
    return atom;
  }
}

/** Solves the atom of a job, and prints it. */
export function reportAtom(job: Job, perturbation: AtomTask['perturbation'], workplace: Workplace): Atom {
  const { external } = workplace;
  const { states, recipe } = job;
  const atom = solved(job, workplace);
  const corrections = perturbation && {
    ...perturbation,
    levels: relativisticCorrectionsOf(subjectOf({ ...atom, recipe: { ...atom.recipe, ...perturbation } }, external)),
  };
  const uncorrectedXc =
    recipe.selfInteraction && evaluateFunctional(subjectOf(atom, external), recipe.xc, external).energy;
  printAtom(job, { atom, states, corrections, uncorrectedXc }, workplace);
  return atom;
}

export function runAtom(job: Job, task: AtomTask, workplace: Workplace): void {
  const atom = reportAtom(job, task.perturbation, workplace);
  writeOrbitals(job, atom, job.states, `${job.prefix}.wfc`, workplace);
  writeCharge(job, atom, workplace);
  writeLogDerivatives(job, atom, `${job.prefix}.dlog`, workplace);
  if (task.polarisability) reportPolarisability(atom, workplace);
  if (task.writesCoulomb) writeCoulomb(job, atom, job.states, workplace);
}

export function runHalf(job: Job, { source, tests, radius, file }: HalfTask, workplace: Workplace): void {
  const atoms: Atom[] = [];
  for (const test of tests) {
    const states = allElectronStates(job.states, job.splitting, test);
    const atom = solveAtom(atomRecipe(job, states), { external: workplace.external, start: atoms[0] });
    printAtom(job, { atom, states }, workplace);
    if (atoms.push(atom) < tests.length) continue;
    writeOrbitals(job, atom, states, `${job.prefix}.wfc`, workplace);
    writeCharge(job, atom, workplace);
  }
  const { text, notes } = writePseudopotential(withSelfEnergy(source, atoms[0], atoms[1], radius), 'upf');
  for (const note of notes) workplace.note(`${file}: ${note}`);
  workplace.write(file, text);
}
