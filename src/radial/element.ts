// The reference element [−1, 1]. Its order is fixed, for the kernels' sake; accuracy comes from the element count.
import { kernels, scratchCopy, withScratch } from '../numerics/kernels.js';
import { gaussLobatto, legendre, type Rule } from '../numerics/quadrature.js';

export const NODES = 12;
export const LOBATTO: Rule = gaussLobatto(NODES);

/** The barycentric weights of Lobatto nodes are 1/P₁₁. */
const BARYCENTRIC: Float64Array = LOBATTO.nodes.map((t) => 1 / legendre(NODES - 1, t).value);

function derivativeMatrix(): Float64Array {
  const { nodes } = LOBATTO;
  const matrix = new Float64Array(NODES * NODES);
  for (let q = 0; q < NODES; q++) {
    for (let j = 0; j < NODES; j++) {
      if (j === q) continue;
      matrix[q * NODES + j] = BARYCENTRIC[j] / (BARYCENTRIC[q] * (nodes[q] - nodes[j]));
      matrix[q * NODES + q] -= matrix[q * NODES + j];
    }
  }
  return matrix;
}

/** Entry 12 q + j is the slope at node q of the polynomial that is 1 at node j and 0 at the others. */
export const DERIVATIVE: Float64Array = derivativeMatrix();

/** Where the kernels find the reference element. It is taken outside any `withScratch`, and so is never freed. */
export const IN_KERNELS: { readonly nodes: number; readonly weights: number; readonly barycentric: number } = {
  nodes: scratchCopy(LOBATTO.nodes).byteOffset,
  weights: scratchCopy(LOBATTO.weights).byteOffset,
  barycentric: scratchCopy(BARYCENTRIC).byteOffset,
};

withScratch(() =>
  kernels<{ setReferenceElement(...tables: number[]): void }>().setReferenceElement(
    scratchCopy(DERIVATIVE).byteOffset,
    IN_KERNELS.nodes,
    IN_KERNELS.barycentric,
  ),
);

/** The polynomial through the 12 values that start at `first`, at t. */
export function elementValue(values: ArrayLike<number>, first: number, t: number): number {
  const { nodes } = LOBATTO;
  let weighted = 0;
  let total = 0;
  for (let q = 0; q < NODES; q++) {
    const distance = t - nodes[q];
    if (distance === 0) return values[first + q];
    const weight = BARYCENTRIC[q] / distance;
    weighted += weight * values[first + q];
    total += weight;
  }
  return weighted / total;
}

/** The element that holds x; an edge belongs to the element inside it. Beyond the ends, the nearest element. */
export function elementAt(edges: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = edges.length - 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x > edges[middle + 1]) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where x lies in an element, from −1 to 1. */
export function localCoordinate(edges: ArrayLike<number>, element: number, x: number): number {
  return (2 * (x - edges[element])) / (edges[element + 1] - edges[element]) - 1;
}

/** The index of a point among the distinct nodes, each edge counted once. */
export function nodeOf(point: number): number {
  return point - Math.floor(point / NODES);
}
