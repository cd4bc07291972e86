// The SIMD kernels. They own no memory: every argument named like an array is a byte offset chosen by the caller.

export * from './bessel';
export * from './curves';
export * from './dense';
export { addToNodes, differentiate, differentiateTransposed, joinEdges, locate, resample } from './element';
export { factor, solve } from './factorisation';
export {
  describeEquation,
  describeMesh,
  describePotential,
  divideByMass,
  measure,
  measuredNorm,
  measuredValue,
  normalise,
  reach,
} from './form';
export * from './legendre';
export { assemble, setReferenceElement } from './stiffness';
export * from './tape';
export { writeNumbers } from './text';
export * from './vectors';
