// What a scheme must reproduce: each state outside its radius, and the overlaps of the states inside.
import { labelOf, ORBITAL_LETTERS } from '../../atom/shell.js';
import { type Curve, powerOf, spliced, times, valuesOf } from '../../numerics/curve.js';
import { matrixOf, solveLinear } from '../../numerics/dense.js';
import { scratch, withScratch } from '../../numerics/kernels.js';
import { derivativesAt } from '../../numerics/matching.js';
import { inner, scaled } from '../../numerics/tables.js';
import { createMesh, sample } from '../../radial/mesh.js';
import { RadialOperator } from '../../radial/operator.js';
import { curveOf, derivativeOf, type RadialFunction, radialFunction, valueAt } from '../../radial/radial-function.js';
import { regularSolution } from '../../radial/scattering.js';
import { radialForm } from '../../radial/wave-equation.js';
import { OptionError } from '../../validate.js';
import { pseudoEquation } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import type { PseudoRecipe } from '../recipe.js';
import { logarithmicGrid } from '../tabulated.js';
import { integralOn, outerEdges } from './integrals.js';
import type { Path } from './options.js';
import type { ChannelPlan, StatePlan } from './plan-channels.js';
import { orbitalOf, type Source, scatteringState } from './source.js';

export interface Reference extends Channel {
  /** Such as `3s`, or `d at 0.05 Ha`. */
  readonly name: string;
  readonly label?: string;
  /** Present for a bound level. */
  readonly n?: number;
  readonly occupation: number;
  readonly energy: number;
  readonly radius: number;
  /** r R(r) from the radius outwards, positive there. An unbound state is followed for `UNBOUND_REACH` bohr. */
  readonly tail: RadialFunction;
  /** The tail and its first four derivatives at the radius. */
  readonly derivatives: readonly number[];
  /** What the square of the pseudo-orbital must integrate to inside the radius. */
  readonly norm: number;
  /** What its product with each earlier state of the channel must integrate to, inside the largest radius of them all. */
  readonly overlaps: readonly number[];
  /** The all-electron function, with the sign and scale of the tail. */
  readonly allElectron: RadialFunction;
}

export type Conventions = Pick<PseudoRecipe, 'tail' | 'norm'>;

export const UNBOUND_REACH = 10;
const SMALL_GAP = 0.1;

/** The first four derivatives of a solution of u″ = [l(l+1)/r² + 2W] u, from u, u′ and W = V − E with two derivatives. */
export function solutionDerivatives(
  l: number,
  r: number,
  value: number,
  slope: number,
  [w, w1, w2]: readonly number[],
): number[] {
  const barrier = (l * (l + 1)) / (r * r);
  const [k, k1, k2] = [barrier + 2 * w, (-2 * barrier) / r + 2 * w1, (6 * barrier) / (r * r) + 2 * w2];
  return [value, slope, k * value, k1 * value + k * slope, (k2 + k * k) * value + 2 * k1 * slope];
}

function scaledBy(fn: RadialFunction, factor: number): RadialFunction {
  return { ...fn, values: scaled(fn.values, factor) };
}

/** The solution of Schrödinger's equation outside a radius that decays or, given u′/u there, starts with it. */
function outerSolution(
  source: Source,
  l: number,
  energy: number,
  edges: Float64Array,
  logSlope?: number,
): RadialFunction {
  return withScratch(() => {
    const mesh = createMesh(edges);
    // The form closes its first element with f′/f = power, where u = r f and the derivative is by ln r.
    const form = { ...radialForm(pseudoEquation({}), { l }), power: (logSlope ?? 0) * mesh.radius[0] - 1 };
    const operator = new RadialOperator(mesh, form, { local: sample(mesh, source.potential) });
    const f = scratch(mesh.size);
    if (logSlope === undefined) {
      operator.factor(energy);
      operator.solve(f.fill(1, 0, 1));
    } else regularSolution(operator, energy, mesh.elements, f);
    return radialFunction(mesh, f, { factor: 1, inner: 0 });
  });
}

function squareOf(fn: RadialFunction): Curve {
  return powerOf(curveOf(fn), 2);
}

/** The lowest state of a channel must be past its last node. Exchange can leave a faint one in the tail, which is let be. */
function refuseNodeOutside(
  { large, label }: { large: RadialFunction; label: string },
  radius: number,
  path: Path,
): void {
  const step = 0.02;
  const radii = logarithmicGrid(radius, step, 1 + Math.max(0, Math.ceil(Math.log(30 / radius) / step))).radius;
  const values = valuesOf(curveOf(large), radii);
  const node = radii.find((r, i) => values[i] * values[i + 1] < 0 && Math.abs(valueAt(large, 1.3 * r)) > 1e-2);
  if (node !== undefined)
    throw new OptionError(
      [...path, 'radius'],
      `lies inside the node of ${label} near ${node.toFixed(2)} bohr: make it larger`,
    );
}

type Outline = Omit<Reference, 'derivatives' | 'overlaps'>;

function boundOutline(
  source: Source,
  channel: ChannelPlan,
  state: StatePlan,
  n: number,
  conventions: Conventions,
): Outline {
  const { l, j, path } = channel;
  const { radius, label } = state;
  const orbital = orbitalOf(source.atom, channel, n);
  if (!orbital) {
    throw new OptionError(
      path,
      `names ${labelOf({ n, l })}, which is not bound in this atom: give an energy in its place, or ionise the atom`,
    );
  }
  if (state === channel.states[0]) refuseNodeOutside(orbital, radius, path);
  const { large, probability, energy, occupation } = orbital;
  const charge =
    conventions.norm === 'large-component'
      ? integralOn(large.edges, squareOf(large), radius) / integralOn(large.edges, squareOf(large), 0)
      : integralOn(large.edges, curveOf(probability), radius);
  if (!(charge > 1e-14))
    throw new OptionError([...path, 'radius'], `lies far outside ${orbital.label}: make it smaller`);
  const shape =
    conventions.tail === 'schrodinger'
      ? outerSolution(source, l, energy, outerEdges(radius, source.outerRadius))
      : large;
  const factor =
    Math.sign(valueAt(shape, radius)) * Math.sqrt(charge / integralOn(shape.edges, squareOf(shape), radius));
  const allElectron = scaledBy(large, Math.sign(valueAt(large, radius)));
  return {
    l,
    j,
    n,
    name: orbital.label,
    label,
    occupation,
    energy,
    radius,
    tail: scaledBy(shape, factor),
    norm: 1 - charge,
    allElectron,
  };
}

function unboundOutline(
  source: Source,
  channel: ChannelPlan,
  { radius, label }: StatePlan,
  energy: number,
  conventions: Conventions,
  slopeShift = 0,
): Outline {
  const { l, j } = channel;
  const continued = conventions.tail === 'schrodinger';
  const end = radius + UNBOUND_REACH;
  const solution = scatteringState(source, channel, energy, radius, continued ? 1.2 * radius : end);
  const size = Math.sqrt(integralOn(solution.edges, squareOf(solution), 0, radius));
  // Half an electron inside the radius makes the numbers like those of a bound state.
  const allElectron = scaledBy(solution, (Math.sign(valueAt(solution, radius)) * Math.SQRT1_2) / size);
  const value = valueAt(allElectron, radius);
  const logSlope = valueAt(derivativeOf(allElectron), radius) / value + slopeShift;
  const shape = continued ? outerSolution(source, l, energy, outerEdges(radius, end), logSlope) : allElectron;
  const name = `${ORBITAL_LETTERS[l]}${j === undefined ? '' : `${2 * j}/2`} at ${Number(energy.toFixed(4))} Ha`;
  return {
    l,
    j,
    name,
    label,
    occupation: 0,
    energy,
    radius,
    tail: scaledBy(shape, value / valueAt(shape, radius)),
    norm: 0.5,
    allElectron,
  };
}

function derivativesOf(source: Source, { l, radius, energy, tail }: Outline): number[] {
  const [potential, ...slopes] = derivativesAt(source.effectivePotential, radius);
  const slope = valueAt(derivativeOf(tail), radius);
  const derivatives = solutionDerivatives(l, radius, valueAt(tail, radius), slope, [potential - energy, ...slopes]);
  // The stand-in for a non-local operator serves for the higher derivatives, which are wild with a meta-GGA.
  if (source.nonLocal) derivatives[2] = derivativesAt(curveOf(tail), radius)[2];
  return derivatives;
}

/**
 * ∫ u_a u_b dr up to `end` for two eigenfunctions of one Hermitian operator. Bound states are orthogonal, and for any
 * two that obey Schrödinger's equation outside it is ½ (u_a′ u_b − u_a u_b′) / (E_b − E_a).
 */
function overlapOf(a: Outline, b: Outline, end: number): number {
  if (a.n !== undefined && b.n !== undefined)
    return -integralOn(a.tail.edges, times(curveOf(a.tail), curveOf(b.tail)), end);
  const flux = (u: Outline, w: Outline): number => valueAt(derivativeOf(u.tail), end) * valueAt(w.tail, end);
  return (flux(a, b) - flux(b, a)) / (2 * (b.energy - a.energy));
}

/** The part of state i's norm that lies in the span of the states before it. */
function spanned(gram: readonly (readonly number[])[], i: number): number {
  const row = gram[i].slice(0, i);
  return inner(
    row,
    solveLinear(
      matrixOf(i, i, (a, b) => gram[Math.max(a, b)][Math.min(a, b)]),
      row,
    ),
  );
}

function withOverlaps(
  outlines: readonly Outline[],
  { tail, norm: kept }: Conventions,
): Omit<Reference, 'derivatives'>[] {
  if (outlines.length === 1) return [{ ...outlines[0], overlaps: [] }];
  const end = Math.max(...outlines.map(({ radius }) => radius));
  const beyond = outlines.map(({ tail, radius }) => integralOn(tail.edges, squareOf(tail), radius, end));
  const wholes = outlines.map(({ allElectron, tail, radius }) => spliced(curveOf(allElectron), radius, curveOf(tail)));
  const [{ edges }] = outlines.filter(({ radius }) => radius === end).map(({ allElectron }) => allElectron);
  const actual = wholes.map((a, i) => wholes.slice(0, i + 1).map((b) => integralOn(edges, times(a, b), 0, end)));
  const gram: number[][] = [];
  const hermitian = (a: Outline, b: Outline): boolean =>
    tail === 'schrodinger' || (kept !== 'large-component' && a.n !== undefined && b.n !== undefined);
  return outlines.map((state, i) => {
    const bound = state.n !== undefined;
    const overlaps = outlines
      .slice(0, i)
      .map((other, k) => (hermitian(other, state) ? overlapOf(other, state, end) : actual[i][k]));
    gram.push([...overlaps]);
    // Relativity moves the overlaps a little. An unbound state keeps the norm of the part that is new in it, which
    // can be as small as that move.
    const norm = bound ? state.norm : actual[i][i] - spanned(actual, i) + spanned(gram, i) - beyond[i];
    gram[i].push(norm + beyond[i]);
    return { ...state, norm, overlaps };
  });
}

/**
 * Two tails differ from their all-electron functions by a trace of relativity, which `overlapOf` divides by the gap
 * between their energies. This change of b′/b at its radius takes that out, where the gap is small.
 */
function slopeShiftFor(a: Outline, b: Outline): number {
  const end = Math.max(a.radius, b.radius);
  const product = times(curveOf(a.allElectron), curveOf(b.allElectron));
  const excess = overlapOf(a, b, end) - integralOn(a.allElectron.edges, product, 0, end);
  return (2 * (b.energy - a.energy) * excess) / product(b.radius);
}

export function referencesOf(source: Source, channel: ChannelPlan, given: Conventions): Reference[] {
  const conventions: Conventions = source.nonLocal ? { ...given, tail: 'all-electron' } : given;
  const highest = Math.max(
    ...source.atom.orbitals.filter(({ occupation }) => occupation > 0).map(({ energy }) => energy),
  );
  const outlines: Outline[] = [];
  for (const state of channel.states) {
    const { n, energy = (outlines.at(-1)?.energy ?? highest) + (state.above ?? 0) } = state;
    const outline =
      n === undefined
        ? unboundOutline(source, channel, state, energy, conventions)
        : boundOutline(source, channel, state, n, conventions);
    const twin = outlines.find((other) => Math.abs(other.energy - outline.energy) < 1e-3);
    if (twin)
      throw new OptionError(
        [...channel.path, 'states'],
        `has ${twin.name} and ${outline.name} at one energy: move them apart`,
      );
    const near = outlines.find((other) => Math.abs(other.energy - energy) < SMALL_GAP);
    const shift = near && n === undefined && conventions.tail === 'schrodinger' ? slopeShiftFor(near, outline) : 0;
    outlines.push(shift === 0 ? outline : unboundOutline(source, channel, state, energy, conventions, shift));
  }
  return withOverlaps(outlines, conventions).map((state) => ({
    ...state,
    derivatives: derivativesOf(source, state),
  }));
}
