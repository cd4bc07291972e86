// Arithmetic on whole vectors of even length, done by assembly/vectors.ts. The first argument sets the length.
// With an odd length they also work on the padding that `scratch` leaves, which only spoils those that sum.
import { kernels, type Vector } from './kernels.js';

interface VectorKernels {
  dot(a: number, b: number, count: number): number;
  weightedDot(a: number, b: number, weight: number, count: number): number;
  addScaled(target: number, factor: number, source: number, count: number): void;
  addProduct(target: number, factor: number, a: number, b: number, count: number): void;
  combine(target: number, a: number, factor: number, b: number, count: number): void;
  multiply(target: number, a: number, b: number, count: number): void;
  divide(target: number, a: number, b: number, count: number): void;
  firstLarge(a: number, share: number, count: number): number;
  scale(target: number, factor: number, count: number): void;
}

const kernel = kernels<VectorKernels>();

export function dot(a: Vector, b: Vector): number {
  return kernel.dot(a.byteOffset, b.byteOffset, a.length);
}

export function weightedDot(a: Vector, b: Vector, weight: Vector): number {
  return kernel.weightedDot(a.byteOffset, b.byteOffset, weight.byteOffset, a.length);
}

/** target += factor · source. */
export function addScaled(target: Vector, factor: number, source: Vector): void {
  kernel.addScaled(target.byteOffset, factor, source.byteOffset, target.length);
}

/** targetᵢ += factor · aᵢ bᵢ. */
export function addProduct(target: Vector, factor: number, a: Vector, b: Vector): void {
  kernel.addProduct(target.byteOffset, factor, a.byteOffset, b.byteOffset, target.length);
}

/** target = a + factor · b. */
export function combine(target: Vector, a: Vector, factor: number, b: Vector): Vector {
  kernel.combine(target.byteOffset, a.byteOffset, factor, b.byteOffset, target.length);
  return target;
}

/** targetᵢ = aᵢ bᵢ. */
export function multiply(target: Vector, a: Vector, b: Vector): Vector {
  kernel.multiply(target.byteOffset, a.byteOffset, b.byteOffset, target.length);
  return target;
}

/** targetᵢ = aᵢ / bᵢ. */
export function divide(target: Vector, a: Vector, b: Vector): Vector {
  kernel.divide(target.byteOffset, a.byteOffset, b.byteOffset, target.length);
  return target;
}

export function scale(target: Vector, factor: number): Vector {
  kernel.scale(target.byteOffset, factor, target.length);
  return target;
}

/** The first entry whose size is at least `share` of the largest. */
export function firstLarge(a: Vector, share: number): number {
  return kernel.firstLarge(a.byteOffset, share, a.length);
}

/** A view of `count` doubles from `start`, which must be even. */
export function segment(vector: Vector, start: number, count: number): Vector {
  return vector.subarray(start, start + count) as Vector;
}
