// The self-consistent pseudo-atom.
import { type Converged, converge } from '../atom/scf/converge.js';
import { canStartFrom, type Start } from '../atom/scf/solution.js';
import type { System } from '../atom/scf/system.js';
import { fullLabelOf, type Shell } from '../atom/shell.js';
import { hartreeTerm } from '../atom/terms/hartree.js';
import { xcTerm } from '../atom/terms/xc.js';
import { CalculationError, InputError } from '../errors.js';
import { curveOf } from '../radial/radial-function.js';
import { resolveFunctional } from '../xc/resolve.js';
import { softened, softStart } from './augmented/soft-guides.js';
import { guidedLevels, type Track } from './guided-levels.js';
import type { PseudoIon } from './pseudo-ion.js';
import { type OrbitalShape, PSEUDO_ACCURACY, type PseudoMethod, pseudoSystem, screeningOf } from './pseudo-system.js';

/** What a shell looks like. The orbitals of an all-electron `Atom`, or of an earlier pseudo-atom, are guides. */
export interface Guide extends Omit<Shell, 'occupation'> {
  readonly large: OrbitalShape;
}

export interface PseudoAtomOptions extends PseudoMethod {
  /** The valence shells, with their all-electron n. */
  readonly shells: readonly Shell[];
  /**
   * Each shell takes the state of its channel that is most like its guide, so a ghost is never occupied in its place.
   * Every occupied shell needs a guide. An empty one without a guide counts as unbound.
   */
  readonly guides: readonly Guide[];
  /** An earlier pseudo-atom to start from. */
  readonly start?: Start;
}

export interface PseudoAtom extends Converged {
  /** For each orbital, how many states of its channel lie below it, ghosts included. */
  readonly indices: readonly number[];
}

/** An ultrasoft state with less than this share in its guide is not that shell. */
const UNRECOGNISED = 0.25;

/** Augmentation charges have kinks, and so has the potential made of them. Their tables hold no more than this. */
const AUGMENTED_ACCURACY = 1e-6;

/** What is settled for with a meta-GGA, on whose spiky potential the mesh converges slowly. */
const META_GGA_ACCURACY = 1e-5;

function guideOf(guides: readonly Guide[], { n, l, j, spin }: Shell): Guide | undefined {
  const subshell = guides.filter((guide) => guide.n === n && guide.l === l);
  return subshell.find((guide) => guide.j === j && guide.spin === spin) ?? subshell[0];
}

/** The Hartree and LDA potential of the guides. A GGA would diverge at their nodes. */
function guidedScreening(system: System, ion: PseudoIon, shapes: readonly OrbitalShape[]): System['screeningGuess'] {
  if (system.terms.length === 0) return system.screeningGuess;
  const terms = [hartreeTerm, xcTerm(resolveFunctional('lda'), ion.core)];
  const [screening] = screeningOf({ ...system, terms }, shapes).screening;
  return curveOf(screening);
}

/** Solves the valence electrons in the field of a pseudopotential. Throws a `CalculationError` if it cannot. */
export function solvePseudoAtom(ion: PseudoIon, options: PseudoAtomOptions): PseudoAtom {
  const { shells, guides, accuracy = ion.augmentation ? AUGMENTED_ACCURACY : PSEUDO_ACCURACY } = options;
  const whole = pseudoSystem(ion, shells, options);
  const tracks = new Map<Shell, Track>();
  const unguided: Shell[] = [];
  for (const { shell, index } of whole.wanted) {
    const guide = guideOf(guides, shell);
    if (guide) tracks.set(shell, { shape: softened(ion, shell, guide.large), index });
    else if (shell.occupation === 0) unguided.push(shell);
    else throw new InputError(`the occupied ${fullLabelOf(shell)} shell of the pseudo-atom has no guide`);
  }
  if (tracks.size === 0) throw new CalculationError('the pseudo-atom has no bound shell');
  const system = { ...whole, wanted: whole.wanted.filter(({ shell }) => tracks.has(shell)) };
  const shapes = [...tracks.values()].map(({ shape }) => shape);
  const start = ion.augmentation && !canStartFrom(system, options.start) ? softStart(system, shapes) : options.start;
  const screeningGuess = canStartFrom(system, start) ? system.screeningGuess : guidedScreening(system, ion, shapes);
  const levels = guidedLevels((shell) => tracks.get(shell) as Track);
  const spiky = system.terms.some(({ extras }) => extras?.includes('tau'));
  const tolerated = Math.max(accuracy, spiky ? META_GGA_ACCURACY : 0);
  const solution = converge({ ...system, screeningGuess, levels }, { accuracy, tolerated, start });
  const lost = [...tracks].find(([shell, { share = 1 }]) => shell.occupation > 0 && share < UNRECOGNISED);
  if (ion.augmentation && lost) {
    throw new CalculationError(`no state of the pseudo-atom resembles ${fullLabelOf(lost[0])}: look for a ghost`);
  }
  return {
    ...solution,
    unbound: [...solution.unbound, ...unguided],
    indices: [...tracks].flatMap(([shell, { index }]) => (solution.unbound.includes(shell) ? [] : index)),
  };
}
