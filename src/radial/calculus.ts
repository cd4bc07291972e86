// Derivatives and integrals of vectors on a mesh.
import { kernels, scratch, type Vector, withScratch } from '../numerics/kernels.js';
import { ruleOn } from '../numerics/quadrature.js';
import { findRoot } from '../numerics/roots.js';
import { addScaled, divide, dot } from '../numerics/vectors.js';
import { elementValue, LOBATTO, NODES } from './element.js';
import type { Mesh } from './mesh.js';

type Derivative = (target: number, source: number, inverseHalfWidth: number, alpha: number, elements: number) => void;
const kernel = kernels<{
  differentiate: Derivative;
  differentiateTransposed: Derivative;
  addToNodes(target: number, factor: number, source: number, elements: number): void;
  joinEdges(values: number, volume: number, elements: number): void;
}>();

/** target = (d/dx + α) source, with x = ln r. The two may be one vector. */
export function logSlope(
  mesh: Pick<Mesh, 'inverseHalfWidth' | 'elements'>,
  target: Vector,
  source: Vector,
  alpha = 0,
): Vector {
  kernel.differentiate(target.byteOffset, source.byteOffset, mesh.inverseHalfWidth.byteOffset, alpha, mesh.elements);
  return target;
}

/** target = (d/dx + α)ᵀ source. */
export function logSlopeTransposed(mesh: Mesh, target: Vector, source: Vector, alpha = 0): Vector {
  kernel.differentiateTransposed(
    target.byteOffset,
    source.byteOffset,
    mesh.inverseHalfWidth.byteOffset,
    alpha,
    mesh.elements,
  );
  return target;
}

/** target = d source / dr. */
export function gradient(mesh: Mesh, target: Vector, source: Vector): Vector {
  return divide(target, logSlope(mesh, target, source), mesh.radius);
}

/** Gives the two points of each edge their weighted mean, which changes no integral against a continuous function. */
export function joinEdges({ volume, elements }: Mesh, values: Vector): Vector {
  kernel.joinEdges(values.byteOffset, volume.byteOffset, elements);
  return values;
}

/** nodes += factor · load, where `nodes` has each edge once. */
export function addToNodes(nodes: Vector, factor: number, load: Vector): void {
  kernel.addToNodes(nodes.byteOffset, factor, load.byteOffset, load.length / NODES);
}

/**
 * target = r⁻² d(r² flux)/dr, minus the adjoint of `gradient`: a jump of the flux at an edge counts as a sheet
 * there. That is what makes a GGA potential the derivative of the discrete energy.
 */
export function divergence(mesh: Mesh, target: Vector, flux: Vector): Vector {
  const { radius, volume, size } = mesh;
  joinEdges(mesh, divide(target, logSlope(mesh, target, flux, 2), radius));
  for (let k = NODES; k < size; k += NODES) {
    target[k] = target[k - 1] += (radius[k] ** 2 * (flux[k] - flux[k - 1])) / (volume[k - 1] + volume[k]);
  }
  return target;
}

export function sum(mesh: Mesh, values: Vector): number {
  return dot(values, mesh.ones);
}

/**
 * Σ charge · factor, plus what lies below the first point, where the integrand per ln r goes as r^power.
 * That part matters for ⟨1/r⟩ in a heavy relativistic atom.
 */
export function expectation(mesh: Mesh, charge: Vector, factor: Vector, power: number): number {
  const firstStep = LOBATTO.weights[0] / mesh.inverseHalfWidth[0];
  return dot(charge, factor) + (charge[0] * factor[0]) / (firstStep * power);
}

/** Adds ∫ ℓ_q dt / w_q over [from, to] to each point q of an element, ℓ_q being its Lagrange polynomial. */
function addCoverage(target: Vector, first: number, from: number, to: number): void {
  const { nodes, weights } = ruleOn(LOBATTO, from, to);
  const unit = new Float64Array(NODES);
  for (let q = 0; q < NODES; q++) {
    unit.fill(0)[q] = 1;
    for (let i = 0; i < NODES; i++)
      target[first + q] += (weights[i] * elementValue(unit, 0, nodes[i])) / LOBATTO.weights[q];
  }
}

/**
 * The step function of `level` > 0, as the mesh integrates it: 1 or 0 in most elements, and in an element that the
 * boundary crosses, weights that integrate a smooth function over the right part. So a potential with a jump or a
 * kink, written θ a + (1 − θ) b, keeps spectral accuracy although no edge lies on it.
 */
export function stepFunction(mesh: Mesh, target: Vector, level: Vector): Vector {
  for (let first = 0; first < mesh.size; first += NODES) {
    const crossings: number[] = [];
    for (let q = 1; q < NODES; q++) {
      if (level[first + q] > 0 === level[first + q - 1] > 0) continue;
      crossings.push(findRoot((t) => elementValue(level, first, t), LOBATTO.nodes[q - 1], LOBATTO.nodes[q], 1e-13));
    }
    const startsInside = level[first] > 0;
    target.fill(startsInside && crossings.length === 0 ? 1 : 0, first, first + NODES);
    if (crossings.length === 0) continue;
    const bounds = [-1, ...crossings, 1];
    for (let i = startsInside ? 0 : 1; i + 1 < bounds.length; i += 2)
      addCoverage(target, first, bounds[i], bounds[i + 1]);
  }
  return target;
}

/** target += ∇² source, an operator that is its own adjoint on the mesh. */
export function addLaplacian(mesh: Mesh, target: Vector, source: Vector): void {
  withScratch(() =>
    addScaled(target, 1, divergence(mesh, scratch(mesh.size), gradient(mesh, scratch(mesh.size), source))),
  );
}
