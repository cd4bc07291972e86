// Arithmetic on plain arrays of any length, by way of the kernels.
import { kernels, scratch, scratchCopy, withScratch } from './kernels.js';
import { combine, dot, multiply, scale } from './vectors.js';

const kernel = kernels<{ indexOfLargest(values: number, count: number): number }>();

export function scaled(values: Float64Array, factor: number): Float64Array {
  return withScratch(() => scale(scratchCopy(values), factor).slice());
}

/** aᵢ bᵢ. */
export function multiplied(a: Float64Array, b: Float64Array): Float64Array {
  return withScratch(() => {
    const product = scratchCopy(a);
    return multiply(product, product, scratchCopy(b)).slice();
  });
}

/** a x + b y. */
export function combined(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  return withScratch(() => {
    const sum = scale(scratchCopy(x), a);
    return combine(sum, sum, b, scratchCopy(y)).slice();
  });
}

/** Σ aᵢ bᵢ, over the length of a. */
export function sumOfProducts(a: Float64Array, b: Float64Array): number {
  return withScratch(() => {
    // An odd length is made up with a zero.
    const [left, right] = [scratch(a.length + (a.length % 2)), scratch(b.length + 1)];
    left.set(a);
    right.set(b);
    return dot(left, right);
  });
}

/** Where the first value of the largest size lies, or the first that is not a number. */
export function indexOfLargest(values: Float64Array): number {
  return withScratch(() => kernel.indexOfLargest(scratchCopy(values).byteOffset, values.length));
}
