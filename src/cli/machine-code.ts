// The kernels as optimised machine code, which the build leaves beside the command. Without it a short run spends most
// of its time in unoptimised kernels, while a second thread compiles better ones.
// Node has no public way to store a compiled module, so this calls an intrinsic of V8. The call is only legal syntax
// under a flag, and so it comes from a code cache that the build made. V8 refuses that cache if its version or flags
// differ, and refuses the machine code if the processor's features differ as well.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

export const KERNEL_FILES = { code: 'kernels.code', restorer: 'kernels.restorer' } as const;
/** In brackets, so that it is compiled, and so cached, at once. */
export const RESTORER = '(function (code, bytes) { return %DeserializeWasmModule(code, bytes); })';

/** The stored module, or nothing if there is none for this Node and this processor. */
export function restoreKernels(folder: string, bytes: Uint8Array): WebAssembly.Module | undefined {
  try {
    const script = new Script(RESTORER, { cachedData: readFileSync(join(folder, KERNEL_FILES.restorer)) });
    const code = new Uint8Array(readFileSync(join(folder, KERNEL_FILES.code)));
    return script.runInThisContext()(code.buffer, bytes);
  } catch {
    return undefined;
  }
}
