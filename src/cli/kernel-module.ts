// The command's kernels. The build puts this file in place of src/numerics/kernel-module.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KERNEL_FILES, restoreKernels } from './machine-code.js';

const bytes = readFileSync(join(__dirname, KERNEL_FILES.bytes));

export const KERNEL_MODULE: WebAssembly.Module = restoreKernels(__dirname, bytes) ?? new WebAssembly.Module(bytes);
