// The command's kernels. The build puts this file in place of src/numerics/kernel-module.ts.
import { KERNEL_BYTES } from '../numerics/kernel-bytes.js';
import { restoreKernels } from './machine-code.js';

export const KERNEL_MODULE: WebAssembly.Module =
  restoreKernels(__dirname, KERNEL_BYTES) ?? new WebAssembly.Module(KERNEL_BYTES);
