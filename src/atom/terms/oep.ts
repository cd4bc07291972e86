// The optimised effective potential: the local v whose orbitals make the energy with exact exchange stationary,
//   Σ q_a f_a G_a (v f_a − W_a) = 0,   G_a = (H − ε_a)⁻¹ on the states other than a.
// It is solved as a linear system for u = v − v_KLI at the nodes of the mesh.
import { solveLinear } from '../../numerics/dense.js';
import { scratch, scratchCopy, type Vector } from '../../numerics/kernels.js';
import { addProduct, addScaled, combine, dot, multiply, scale } from '../../numerics/vectors.js';
import { addToNodes, logSlope, logSlopeTransposed } from '../../radial/calculus.js';
import { NODES, nodeOf } from '../../radial/element.js';
import type { Mesh } from '../../radial/mesh.js';
import type { RadialOperator } from '../../radial/operator.js';
import type { EnergyTerm, State } from '../scf/system.js';
import type { ExchangeOptions } from './exact-exchange.js';
import { highestOf, kliPotential, type LocalExchange, localExchangeTerm } from './kli.js';

/** The weight of ∫ |∇u|², which only decides u where no electron feels it: far out and at the nucleus. */
const SMOOTHING = 1e-11;
/** G is the mean of the resolvents this far to either side of ε, relative to ε, in which the pole at ε cancels. */
const DETUNING = 1e-5;

/** The function that is 1 at one node and 0 at the others. */
function nodalFunction(target: Vector, node: number): Vector {
  const point = node + Math.floor(node / (NODES - 1));
  target.fill(0);
  if (point < target.length) target[point] = 1;
  if (point > 0 && point % NODES === 0) target[point - 1] = 1;
  return target;
}

function addSmoothing(mesh: Mesh, rows: readonly Vector[]): void {
  const work = scratch(mesh.size);
  rows.forEach((row, node) => {
    multiply(work, logSlope(mesh, work, nodalFunction(work, node)), mesh.kinetic);
    addToNodes(row, SMOOTHING, logSlopeTransposed(mesh, work, work));
  });
  rows[rows.length - 1][rows.length - 1] += (SMOOTHING * mesh.radius[mesh.size - 1]) / 2;
}

/** Adds one state's q f G f to the rows, and its −q f G (v f − W) to the right side. */
function addResponse(
  operator: RadialOperator,
  state: State,
  mismatch: Vector,
  rows: readonly Vector[],
  rightSide: Vector,
): void {
  const { mesh } = operator;
  const weighted = multiply(scratch(mesh.size), state.f, mesh.volume);
  const work = scratch(mesh.size);
  const respond = (load: Vector): Vector => {
    addScaled(load, -dot(load, state.f), weighted);
    operator.solve(load);
    addScaled(load, -dot(load, weighted), state.f);
    return multiply(load, load, weighted);
  };
  const half = state.shell.occupation / 2;
  for (const side of [-1, 1]) {
    operator.factor(state.energy * (1 + side * DETUNING));
    addToNodes(rightSide, -half, respond(multiply(work, mismatch, mesh.volume)));
    const reached = Math.min(rows.length, state.used * (NODES - 1) + 1);
    for (let node = 0; node < reached; node++)
      addToNodes(rows[node], half, respond(multiply(work, nodalFunction(work, node), weighted)));
  }
}

const optimisedPotential: LocalExchange = ({ mesh }, levels, exchange, states) => {
  const potential = kliPotential(mesh, exchange, states);
  const count = nodeOf(mesh.size - 1) + 1;
  // A constant in v moves no orbital. It is fixed by ⟨u⟩ = 0 in the highest level, which makes v vanish at infinity.
  const gauge = scratch(count);
  addToNodes(gauge, 1, highestOf(states).charge);
  const rows = Array.from(gauge, (entry) => scale(scratchCopy(gauge), entry));
  const rightSide = scratch(count);
  addSmoothing(mesh, rows);
  for (const state of states) {
    const mismatch = combine(scratch(mesh.size), mesh.zeros, -1, exchange.action[state.position]);
    addProduct(mismatch, 1, potential, state.f);
    addResponse(levels.operatorOf(state), state, mismatch, rows, rightSide);
  }
  const correction = solveLinear(rows, rightSide);
  for (let k = 0; k < mesh.size; k++) potential[k] += correction[nodeOf(k)];
  return potential;
};

export function oepTerm(options: ExchangeOptions): EnergyTerm {
  return localExchangeTerm(options, optimisedPotential);
}
