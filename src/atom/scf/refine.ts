// Refines the mesh until cutting every element in two no longer moves the total energy or a level.
import { CalculationError } from '../../errors.js';
import { withScratch } from '../../numerics/kernels.js';
import { bisectEdges } from '../../radial/layout.js';
import { createMesh } from '../../radial/mesh.js';
import { refineEdges } from '../../radial/refinement.js';
import { Calculation } from './calculation.js';
import { type ConvergenceOptions, solveOnMesh } from './one-mesh.js';
import { begin, type Solution } from './solution.js';
import type { System } from './system.js';

export interface Refined extends Solution {
  /** The largest change of the total energy or a level when every element is cut in two. */
  readonly errorEstimate: number;
}

const MOST_ELEMENTS = 700;
/** After this many rounds, an error within `tolerated` is accepted. */
const PATIENT_ROUNDS = 7;
/** Once the error is within `tolerated`, a finer mesh is given up after this many steps. */
const SPARE_ITERATIONS = 50;

function largestChange(solution: Solution, total: number, levels: readonly { readonly energy: number }[]): number {
  const shifts = levels.map(({ energy }, i) => Math.abs(energy - solution.orbitals[i].energy));
  return Math.max(Math.abs(total - solution.energy.total), ...shifts);
}

/** One step of the loop on the finer mesh: both the orbitals and their potential are found anew there. */
function changeOnFinerMesh(system: System, solution: Solution, accuracy: number): number {
  return withScratch(() => {
    const calculation = new Calculation(system, createMesh(bisectEdges(solution.edges)));
    begin(calculation, solution);
    calculation.solveStates(calculation.states, accuracy);
    return largestChange(solution, calculation.respond().total, calculation.states);
  });
}

export function refine(system: System, first: Solution, options: ConvergenceOptions): Refined {
  const { accuracy, tolerated = accuracy } = options;
  let solution = first;
  let best: Refined = { ...first, errorEstimate: Number.POSITIVE_INFINITY };
  let lastMove = 0;
  let cause = `${MOST_ELEMENTS} elements are not enough`;
  try {
    for (let previous = best.errorEstimate, stalls = 0, round = 0; ; round++) {
      const change = changeOnFinerMesh(system, solution, accuracy);
      if (change < accuracy / 2) return { ...solution, errorEstimate: change };
      // Where convergence is slow, one step can underrate the error, so the move of the last round counts too.
      const errorEstimate = Math.max(change, lastMove);
      if (errorEstimate < best.errorEstimate) best = { ...solution, errorEstimate };
      if (round >= PATIENT_ROUNDS && best.errorEstimate < tolerated / 2) break;
      // Cutting a few elements is enough for a kink. If that stops helping, all are cut.
      stalls = change > previous / 2 ? stalls + 1 : 0;
      previous = change;
      const functions = solution.orbitals.map(({ large }) => large.values);
      const edges = stalls >= 2 ? bisectEdges(solution.edges) : refineEdges(solution.edges, functions);
      if (edges.length > MOST_ELEMENTS) break;
      const patience = best.errorEstimate < tolerated / 2 ? { maxIterations: SPARE_ITERATIONS } : {};
      const next = solveOnMesh(system, edges, {
        ...options,
        mixing: { ...patience, ...options.mixing },
        start: solution,
      });
      lastMove = largestChange(solution, next.energy.total, next.orbitals);
      solution = next;
    }
  } catch (error) {
    if (!(error instanceof CalculationError)) throw error;
    cause = `on a finer mesh, ${error.message}`;
  }
  if (best.errorEstimate < tolerated / 2) return best;
  const reached = Number.isFinite(best.errorEstimate)
    ? ` The error stays near ${best.errorEstimate.toExponential(1)} Ha.`
    : '';
  throw new CalculationError(`cannot reach an accuracy of ${tolerated.toExponential()} Ha: ${cause}.${reached}`);
}
