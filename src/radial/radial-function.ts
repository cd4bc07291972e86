import { InputError } from '../errors.js';
import { type Curve, curveFrom } from '../numerics/curve.js';
import { kernels, scratch, scratchCopy, type Vector, withScratch } from '../numerics/kernels.js';
import { logSlope } from './calculus.js';
import { elementAt, elementValue, IN_KERNELS, localCoordinate, NODES } from './element.js';
import type { Mesh } from './mesh.js';

/** How a function continues from the values that the mesh holds. */
export interface Powers {
  /** The function is r^factor times the polynomials through the values. */
  readonly factor: number;
  /** Below the first edge it goes as r^inner. */
  readonly inner: number;
  /** Beyond the last edge it goes as r^outer, or is zero if this is absent. */
  readonly outer?: number;
}

/** A function of r as plain data: piecewise polynomials in ln r. Evaluate it with `valueAt`. */
export interface RadialFunction extends Powers {
  /** The element edges in ln r. */
  readonly edges: Float64Array;
  /** Twelve values per element, at its Gauss-Lobatto nodes. */
  readonly values: Float64Array;
}

/** Copies a vector out of the kernels' memory. */
export function radialFunction(mesh: Mesh, vector: Vector, { factor, inner, outer }: Powers): RadialFunction {
  const { edges } = mesh;
  const values = vector.slice();
  return outer === undefined ? { edges, values, factor, inner } : { edges, values, factor, inner, outer };
}

function power(r: number, exponent: number): number {
  return exponent === 0 ? 1 : exponent === 1 ? r : r ** exponent;
}

/** The value at any radius from 0 upwards. */
export function valueAt(fn: RadialFunction, r: number): number {
  if (!(r >= 0)) throw new InputError(`a radius cannot be ${r}`);
  const { edges, values, factor, inner, outer } = fn;
  const x = Math.log(r);
  const last = edges[edges.length - 1];
  if (x < edges[0]) {
    const start = Math.exp(edges[0]);
    return values[0] === 0 ? 0 : values[0] * power(start, factor) * power(r / start, inner);
  }
  if (x > last + 1e-14) {
    return outer === undefined ? 0 : values[values.length - 1] * Math.exp(factor * last + outer * (x - last));
  }
  const element = elementAt(edges, x);
  return power(r, factor) * elementValue(values, element * NODES, localCoordinate(edges, element, x));
}

const kernel = kernels<{
  radialValues(target: number, radii: number, count: number, ...functionAndElement: number[]): void;
  locate(weights: number, first: number, ...meshesAndNodes: number[]): void;
  resample(target: number, source: number, weights: number, first: number, count: number): void;
}>();

export function curveOf(fn: RadialFunction): Curve {
  const { edges, values, factor, inner, outer = Number.NaN } = fn;
  return curveFrom(
    (r) => valueAt(fn, r),
    (radii) => {
      const target = scratch(radii.length);
      kernel.radialValues(
        target.byteOffset,
        radii.byteOffset,
        radii.length,
        scratchCopy(edges).byteOffset,
        edges.length - 1,
        scratchCopy(values).byteOffset,
        IN_KERNELS.nodes,
        IN_KERNELS.barycentric,
        factor,
        inner,
        outer,
      );
      return target;
    },
  );
}

/** d/dr of a function: for r^p u(ln r) it is r^(p−1) (u′ + p u). */
export function derivativeOf(fn: RadialFunction): RadialFunction {
  const { edges, values, factor, inner, outer } = fn;
  const slopes = withScratch(() => {
    const inverseHalfWidth = scratch(edges.length - 1);
    for (let e = 0; e < inverseHalfWidth.length; e++) inverseHalfWidth[e] = 2 / (edges[e + 1] - edges[e]);
    const work = scratchCopy(values);
    return logSlope({ inverseHalfWidth, elements: edges.length - 1 }, work, work, factor).slice();
  });
  return {
    edges,
    values: slopes,
    factor: factor - 1,
    inner: inner === 0 ? 0 : inner - 1,
    ...(outer ? { outer: outer - 1 } : {}),
  };
}

/**
 * Carries functions that share `edges` to a mesh, much faster than `valueAt` point by point. The result is the
 * function divided by r^factor, as its own values are.
 */
export function resampler(edges: Float64Array, mesh: Mesh): (fn: RadialFunction, target: Vector) => Vector {
  const weights = scratch(mesh.size * NODES);
  const first = scratch(mesh.size);
  const [from, to] = [scratchCopy(edges).byteOffset, scratchCopy(mesh.edges).byteOffset];
  const { nodes, barycentric } = IN_KERNELS;
  kernel.locate(weights.byteOffset, first.byteOffset, from, edges.length - 1, to, mesh.elements, nodes, barycentric);
  const [least, most] = [Math.exp(edges[0] - 1e-12), Math.exp(edges[edges.length - 1] + 1e-12)];
  const outside: number[] = [];
  for (let k = 0; k < mesh.size && mesh.radius[k] < least; k++) outside.push(k);
  for (let k = mesh.size - 1; k >= 0 && mesh.radius[k] > most; k--) outside.push(k);
  return (fn, target) =>
    withScratch(() => {
      kernel.resample(
        target.byteOffset,
        scratchCopy(fn.values).byteOffset,
        weights.byteOffset,
        first.byteOffset,
        mesh.size,
      );
      for (const k of outside) target[k] = valueAt(fn, mesh.radius[k]) / power(mesh.radius[k], fn.factor);
      return target;
    });
}
