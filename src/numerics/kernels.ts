import { CalculationError } from '../errors.js';
import { KERNEL_MODULE } from './kernel-module.js';

/** Doubles that live in the kernels' memory, aligned for SIMD. `byteOffset` is the address a kernel takes. */
export type Vector = Float64Array & { readonly inKernelMemory: true };

// The memory starts small, because reserving much more sets off a full garbage collection in a short run.
const FIRST_PAGES = 384;
const MOST_PAGES = 16 * FIRST_PAGES;
const PAGE_BYTES = 65536;
/** The first page holds the module's own constant tables. */
const SCRATCH_START = PAGE_BYTES;

const memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES });
let heap: ArrayBuffer = memory.buffer;
const instance = new WebAssembly.Instance(KERNEL_MODULE, { env: { memory } });

/** The exports of assembly/index.ts. The one file that wraps a group of kernels states their signatures. */
export function kernels<Signatures>(): Signatures {
  return instance.exports as Signatures;
}

let top = SCRATCH_START;

let depth = 0;
class MemoryFull extends Error {}

/**
 * Runs a job and then frees every vector it took. Nothing the job returns may point into those vectors.
 * Growing the memory detaches every view of it, so an outermost job that runs out starts again in a larger one.
 */
export function withScratch<Result>(job: () => Result): Result {
  const mark = top;
  depth++;
  try {
    for (;;) {
      try {
        return job();
      } catch (error) {
        if (depth > 1 || !(error instanceof MemoryFull)) throw error;
      }
      const pages = heap.byteLength / PAGE_BYTES;
      if (pages >= MOST_PAGES)
        throw new CalculationError(`the calculation needs more than ${pages / 16} MB of working memory`);
      memory.grow(3 * pages);
      heap = memory.buffer;
      top = mark;
    }
  } finally {
    top = mark;
    depth--;
  }
}

function take(bytes: number): number {
  const start = top;
  const end = start + 16 * Math.ceil(bytes / 16);
  if (end > heap.byteLength) throw new MemoryFull();
  top = end;
  return start;
}

/** Zeroed doubles that last until the enclosing `withScratch` returns. */
export function scratch(count: number): Vector {
  return new Float64Array(heap, take(8 * count), count).fill(0) as Vector;
}

export function scratchCopy(values: ArrayLike<number>): Vector {
  const vector = new Float64Array(heap, take(8 * values.length), values.length) as Vector;
  vector.set(values);
  return vector;
}

/** Bytes that last as long, and are not cleared. */
export function room(bytes: number): Uint8Array {
  return new Uint8Array(heap, take(bytes), bytes);
}
