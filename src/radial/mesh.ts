import { type Curve, valuesOf } from '../numerics/curve.js';
import { kernels, scratch, scratchCopy, type Vector } from '../numerics/kernels.js';
import { IN_KERNELS, NODES } from './element.js';

/**
 * Spectral elements in x = ln r, alive until the enclosing `withScratch` returns. A vector on the mesh holds the 12
 * points of each element in turn, so every inner edge appears twice and a function may jump there.
 */
export interface Mesh {
  readonly edges: Float64Array;
  readonly elements: number;
  /** The number of points. */
  readonly size: number;
  readonly radius: Vector;
  /** The radii, with the ends of each element moved a trace inwards. */
  readonly sampledAt: Vector;
  /** ∫ g r² dr = Σ volume · g. */
  readonly volume: Vector;
  /** ∫ ½ g dr = Σ kinetic · g: the weight of (df/dx)² in the kinetic energy. */
  readonly kinetic: Vector;
  /** dt/dx of each element. */
  readonly inverseHalfWidth: Vector;
  /** The largest of those: round-off in derivatives grows with it. */
  readonly finest: number;
  /** Never written to. */
  readonly zeros: Vector;
  readonly ones: Vector;
}

const kernel = kernels<{ fillMesh(edges: number, elements: number, ...tables: number[]): number }>();

/** How far inside its element an end point is sampled, so that it sees its own side of a jump. */
const NUDGE = 4e-15;

/** An operator needs `edges` to bound an even number of elements. */
export function createMesh(edges: Float64Array): Mesh {
  const elements = edges.length - 1;
  const size = elements * NODES;
  const radius = scratch(size);
  const sampledAt = scratch(size);
  const kinetic = scratch(size);
  const volume = scratch(size);
  const inverseHalfWidth = scratch(elements);
  const finest = kernel.fillMesh(
    scratchCopy(edges).byteOffset,
    elements,
    IN_KERNELS.nodes,
    IN_KERNELS.weights,
    NUDGE,
    radius.byteOffset,
    sampledAt.byteOffset,
    kinetic.byteOffset,
    volume.byteOffset,
    inverseHalfWidth.byteOffset,
  );
  const [zeros, ones] = [scratch(size), scratch(size).fill(1)];
  return { edges, elements, size, radius, sampledAt, volume, kinetic, inverseHalfWidth, finest, zeros, ones };
}

/** A function of r at the points of the mesh. */
export function sample(mesh: Mesh, fn: Curve, target: Vector = scratch(mesh.size)): Vector {
  valuesOf(fn, mesh.sampledAt, target);
  return target;
}

/** The number of elements that lie within r, or that it takes to reach r if r is not an edge. */
export function elementsUpTo({ edges, elements }: Mesh, r: number): number {
  const x = Math.log(r) - 1e-9;
  let count = 1;
  while (count < elements && edges[count] < x) count++;
  return count;
}
