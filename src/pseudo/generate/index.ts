// From a recipe to a pseudopotential.
import { sameRecipe } from '../../atom/recipe.js';
import { electronCount } from '../../atom/shell.js';
import { solveAtom } from '../../atom/solve-atom.js';
import { checkPseudopotential, cutoffHints } from '../check/index.js';
import { withReconstruction } from '../gipaw.js';
import { withLdaHalf } from '../lda-half.js';
import type { PseudoRecipe } from '../recipe.js';
import type { GenerateOptions, Generation } from './generation.js';
import { BUILDERS } from './kinds.js';
import { planPseudo } from './plan.js';
import { sourceOf } from './source.js';

export type { GenerateOptions, Generation };

/**
 * Makes a pseudopotential and checks it. A bad potential is a report with the verdict `unsound`. A bad recipe throws an
 * `InputError`, and one whose equations have no solution a `CalculationError`.
 */
export function generatePseudopotential(recipe: PseudoRecipe, options: GenerateOptions = {}): Generation {
  const { check = {}, start, accuracy, external, onNegativeNorm } = options;
  const plan = planPseudo(recipe, external);
  const { kind = 'nc' } = plan.recipe;
  const solved = start !== undefined && sameRecipe(start.recipe, plan.atom);
  const atom = solved ? start : solveAtom(plan.atom, { start, external });
  const ground = { plan, source: sourceOf(atom, plan.functional), accuracy, external, onNegativeNorm };
  const built = withReconstruction(ground, BUILDERS[kind](ground));
  const generation = { ...built, plan, atom, notes: [...plan.notes, ...built.notes] };
  const checked = check ? withCheck(generation, check, external) : generation;
  const { ldaHalf } = plan.recipe;
  if (!ldaHalf) return checked;
  const notes = check ? [...checked.notes, 'the check is of the potential before LDA-1/2 is added'] : checked.notes;
  return { ...checked, pseudopotential: withLdaHalf(ground, checked.pseudopotential, ldaHalf), notes };
}

function withCheck(
  generation: Generation,
  check: Exclude<GenerateOptions['check'], false>,
  external: GenerateOptions['external'],
): Generation {
  const { pseudopotential, ion, plan, atom } = generation;
  // An atom whose valence is not the pseudo-atom's cannot be its reference.
  const reference = plan.frozenDifference ? {} : { atom };
  const frozen = plan.core.filter(({ occupation }) => occupation > 0);
  const core = Math.abs(atom.z - electronCount(frozen) - plan.valenceCharge) < 1e-9 ? frozen : undefined;
  const report = checkPseudopotential(pseudopotential, { ...check, ...reference, ion, core, external });
  return { ...generation, pseudopotential: { ...pseudopotential, cutoff: cutoffHints(report.cutoff) }, report };
}
