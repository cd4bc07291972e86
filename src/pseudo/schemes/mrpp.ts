// The multi-reference scheme of Reis, Pacheco and Martins: a Troullier-Martins function with p of degree 16. The two
// further coefficients make its potential give a second state the right logarithmic derivative and the right norm.
import { solveLinear } from '../../numerics/dense.js';
import { curveOf, valueAt } from '../../radial/radial-function.js';
import type { WaveEquation } from '../../radial/wave-equation.js';
import { smoothEdges } from '../generate/integrals.js';
import type { Reference } from '../generate/reference.js';
import { innerSolution } from './inner-solution.js';
import { joined, noSolution, type PseudoWave, type Scheme } from './scheme.js';
import {
  type Exponential,
  exponentialWave,
  matched,
  normExcess,
  troullierMartinsExponential,
} from './troullier-martins.js';

type Residual = (unknowns: readonly number[]) => number[];

const DIFFERENCE = 1e-6;
const TOLERANCE = 1e-10;

/** Newton's method for residual = target, or nothing if it does not converge straight away. */
function newton(residual: Residual, start: readonly number[], target: readonly number[]): number[] | undefined {
  let unknowns = [...start];
  for (let pass = 0; pass < 12; pass++) {
    const values = residual(unknowns);
    const left = values.map((value, i) => target[i] - value);
    if (!(Math.hypot(...left) < 1)) return undefined;
    if (Math.hypot(...left) < TOLERANCE) return unknowns;
    const probes = unknowns.map((_, k) => residual(unknowns.with(k, unknowns[k] + DIFFERENCE)));
    const jacobian = values.map((value, i) => probes.map((probe) => (probe[i] - value) / DIFFERENCE));
    const step = solveLinear(jacobian, left);
    unknowns = unknowns.map((value, k) => value + step[k]);
  }
  return undefined;
}

/** The conditions are nearly dependent and the root may be far away, so the residual is taken to zero in stages. */
function rootByContinuation(residual: Residual, start: readonly number[]): readonly number[] | undefined {
  const initial = residual(start);
  let [unknowns, remaining, stride] = [start, 1, 0.5];
  while (remaining > 0) {
    if (stride < 1e-3) return undefined;
    const share = Math.max(0, remaining - stride);
    const next = newton(
      residual,
      unknowns,
      initial.map((value) => share * value),
    );
    if (next) [unknowns, remaining] = [next, share];
    stride *= next ? 1.5 : 0.25;
  }
  return unknowns;
}

function pseudise([first, second]: readonly Reference[], equation?: WaveEquation): PseudoWave[] {
  const start = troullierMartinsExponential(first, equation);
  if (!second) return [exponentialWave(first, start)];
  const edges = smoothEdges(first.radius, first.radius);
  const nodes = Math.round(innerSolution(second, start.potential, edges).phase / Math.PI);
  const shapeOf = ([linear, ...highest]: readonly number[]): Exponential => matched(first, linear, highest);
  const residual: Residual = (unknowns) => {
    const trial = shapeOf(unknowns);
    const excess = normExcess(first, trial, equation);
    if (!(Math.abs(excess) < 1)) return [excess, excess, excess];
    const { phase, norm, amplitude } = innerSolution(second, trial.potential, edges);
    return [excess, phase - nodes * Math.PI, Math.log(norm / amplitude / second.norm)];
  };
  const root = rootByContinuation(residual, [start.coefficients[1], 0, 0]);
  if (!root) throw noSolution('MRPP', second, 'change the radius, or use the scheme "oncv"');
  const shape = shapeOf(root);
  const { wave } = innerSolution(second, shape.potential, edges);
  return [exponentialWave(first, shape), joined(second, curveOf(wave), (r) => shape.potential(r) * valueAt(wave, r))];
}

const TWO_STATES = { options: [], mostStates: 2, usualStates: 2, statesInPotential: 2 };

export const multiReference: Scheme = { ...TWO_STATES, pseudise: (references) => pseudise(references) };

/** The lower state is that of the relativistic Troullier-Martins scheme. */
export const relativisticMultiReference: Scheme = {
  ...TWO_STATES,
  relativistic: true,
  pseudise: (references, _, { equation }) => pseudise(references, equation),
};
