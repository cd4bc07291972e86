// The kernels as a module. The build gives the command src/cli/kernel-module.ts in place of this file.
import { KERNEL_BYTES } from './kernel-bytes.js';

export const KERNEL_MODULE: WebAssembly.Module = new WebAssembly.Module(KERNEL_BYTES);
