// The one SCF loop.
import { CalculationError } from '../../errors.js';
import { scratchCopy, withScratch } from '../../numerics/kernels.js';
import { addScaled, scale } from '../../numerics/vectors.js';
import type { Mesh } from '../../radial/mesh.js';
import { MIXERS, type MixerName } from '../mixing/index.js';
import type { MixingStrength } from '../mixing/mixer.js';
import { fullLabelOf, type Shell } from '../shell.js';
import type { Calculation, Energies } from './calculation.js';
import type { State, System } from './system.js';

export interface Mixing extends Partial<MixingStrength> {
  readonly method?: MixerName;
  readonly maxIterations?: number;
}

export interface Iteration {
  readonly energy: number;
  /** Σ f ε over the occupied levels. */
  readonly levelSum: number;
  /** The root mean square over the electrons of the change in their potential, in hartree. */
  readonly residual: number;
  readonly elements: number;
}

export interface LoopOptions {
  /** The residual at which the loop stops. */
  readonly tolerance: number;
  readonly mixing?: Mixing;
  readonly onIteration?: (iteration: Iteration) => void;
}

/** An occupied level lies in the continuum. */
export class UnboundError extends CalculationError {
  readonly shell: Shell;

  constructor(shell: Shell, evidence: string) {
    super(
      `the occupied ${fullLabelOf(shell)} state is not bound: ${evidence}. Remove electrons from it, confine the atom, or use a method without self-interaction such as hf.`,
    );
    this.shell = shell;
  }
}

interface Attempt extends MixingStrength {
  readonly iterations: number;
  /** The electrons answer only a few smooth changes strongly. Once the mixer has seen those, a whole step is right. */
  readonly halveFirstStep?: boolean;
}

/** Each attempt is more careful than the one before, and starts from the best input so far. */
const ATTEMPTS: readonly Attempt[] = [
  { damping: 1, history: 8, iterations: 50, halveFirstStep: true },
  { damping: 0.3, history: 12, iterations: 100 },
  { damping: 0.1, history: 6, iterations: 250 },
];

/** A step that multiplies the residual by more than this is halved instead of learnt from. */
const SETBACK = 4;

function attemptsFor({ method, damping, history, maxIterations }: Mixing): readonly Attempt[] {
  if (damping === undefined && history === undefined && (method ?? 'anderson') === 'anderson') return ATTEMPTS;
  const usual = method === 'anderson' || method === undefined ? 0.7 : 0.3;
  return [{ damping: damping ?? usual, history: history ?? 8, iterations: maxIterations ?? 1000 }];
}

function highestOccupied({ active }: Calculation): State | undefined {
  let highest: State | undefined;
  for (const state of active)
    if (state.shell.occupation > 0 && !(highest && highest.energy > state.energy)) highest = state;
  return highest;
}

/**
 * A potential made from second derivatives carries round-off that grows as the elements shrink. It changes sign from
 * point to point and moves no level, so a residual that stalls below this is accepted.
 */
function roundOffOf({ finest }: Mesh, { ion }: System): number {
  // Where augmentation nearly cancels the density of the orbitals, a GGA feeds such ripples instead of damping them.
  return ion.augmentation ? 1e-3 : 1e-11 * finest ** 1.5;
}

/** Iterates from the calculation's input screening until it reproduces itself. */
export function iterate(calculation: Calculation, { tolerance, mixing = {}, onIteration }: LoopOptions): Energies {
  const { input, residual, weight, active, mesh, system } = calculation;
  const { method = 'anderson', maxIterations = Number.POSITIVE_INFINITY } = mixing;
  const best = { input: scratchCopy(input.all), error: Number.POSITIVE_INFINITY };
  const accepted = scratchCopy(input.all);
  const escapes: State[] = [];
  const roundOff = roundOffOf(mesh, system);
  const halveStep = (): void => addScaled(scale(input.all, 0.5), 0.5, accepted);
  let count = 0;

  const attempt = ({ iterations, halveFirstStep, ...strength }: Attempt): Energies | undefined => {
    const mix = MIXERS[method](input.all.length, strength);
    let acceptedError = Number.POSITIVE_INFINITY;
    let setbacks = 0;
    for (let step = 0; step < iterations && count < maxIterations; step++) {
      count++;
      const orbitalTolerance = Math.min(0.3, Math.max(0.01 * tolerance, 0.03 * acceptedError));
      calculation.solveStates(active, orbitalTolerance);
      const energies = calculation.respond();
      const error = calculation.residualNorm();
      const levelSum = active.reduce((sum, { shell, energy }) => sum + shell.occupation * energy, 0);
      onIteration?.({ energy: energies.total, levelSum, residual: error, elements: mesh.elements });
      const settled = error < tolerance || (error < roundOff && error > acceptedError / 2);
      // Without interaction the first step is already self-consistent, while its orbitals are still rough.
      const sharp = orbitalTolerance < Math.min(0.01, 3e4 * tolerance);
      if (settled && sharp && calculation.largestShift() < tolerance) return energies;

      const highest = highestOccupied(calculation);
      if (highest && highest.energy > 0) escapes.push(highest);
      if (error < best.error) {
        best.error = error;
        best.input.set(input.all);
      }
      if (!(error < SETBACK * acceptedError) && setbacks++ < 6) {
        halveStep();
        continue;
      }
      if (!Number.isFinite(error)) return undefined;
      setbacks = 0;
      acceptedError = error;
      accepted.set(input.all);
      mix(input.all, residual.all, weight.all);
      if (step === 0 && halveFirstStep) halveStep();
    }
    return undefined;
  };

  for (const settings of attemptsFor(mixing)) {
    const energies = withScratch(() => attempt(settings));
    if (energies) return energies;
    input.all.set(best.input);
  }

  const free = !system.confinement && !system.walled;
  if (free && mixing.maxIterations === undefined && escapes.length > count / 5) {
    throw new UnboundError(escapes[escapes.length - 1].shell, 'its level keeps rising above zero');
  }
  throw new CalculationError(
    `no self-consistency after ${count} iterations: the potential still changes by ${best.error.toExponential(1)} Ha`,
  );
}
