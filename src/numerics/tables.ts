// Arithmetic on plain arrays of any length, by way of the kernels. The first array sets the length.
import { kernels, scratch, scratchCopy, type Vector, withScratch } from './kernels.js';
import { combine, dot, multiply, scale } from './vectors.js';

const kernel = kernels<{ indexOfLargest(values: number, count: number): number }>();

/** A copy that a zero makes up to an even length. The kernels would read past the end of one that is too short. */
function operand(values: ArrayLike<number>, length: number): Vector {
  if (values.length < length) throw new RangeError(`a table of ${values.length} values stands beside one of ${length}`);
  const vector = scratch(values.length + (values.length % 2));
  vector.set(values);
  return vector;
}

export function scaled(values: Float64Array, factor: number): Float64Array {
  return withScratch(() => scale(scratchCopy(values), factor).slice());
}

/** aᵢ bᵢ. */
export function multiplied(a: Float64Array, b: Float64Array): Float64Array {
  return withScratch(() => {
    const product = scratchCopy(a);
    return multiply(product, product, operand(b, a.length)).slice();
  });
}

/** a x + b y. */
export function combined(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  return withScratch(() => {
    const sum = scale(scratchCopy(x), a);
    return combine(sum, sum, b, operand(y, x.length)).slice();
  });
}

/** Below this length, copying to the kernels costs more than a sum. */
const SHORT = 64;

/** Σ aᵢ bᵢ. */
export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length >= SHORT) return withScratch(() => dot(operand(a, a.length), operand(b, a.length)));
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Where the first value of the largest size lies, or the first that is not a number. */
export function indexOfLargest(values: Float64Array): number {
  return withScratch(() => kernel.indexOfLargest(scratchCopy(values).byteOffset, values.length));
}
