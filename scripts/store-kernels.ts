// Writes the files that src/cli/machine-code.ts reads. It needs a process of its own, because V8 would hand it any
// module that had been made from the same bytes before.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { KERNEL_FILES, RESTORER } from '../src/cli/machine-code.js';
import { KERNEL_BYTES } from '../src/numerics/kernel-bytes.js';

const FOLDER = 'dist/cli';
for (const file of Object.values(KERNEL_FILES)) rmSync(join(FOLDER, file), { force: true });

// Intrinsics and flags may change between versions of V8. These are those of Node 20.
if (process.versions.v8.startsWith('11.3.')) {
  setFlagsFromString('--allow-natives-syntax --no-liftoff --no-wasm-lazy-compilation --no-wasm-dynamic-tiering');
  const module = new WebAssembly.Module(KERNEL_BYTES);
  const serialise = new Script('(function (module) { return %SerializeWasmModule(module); })').runInThisContext();
  const restorer = new Script(RESTORER);
  // Both files are stamped with the flags of the moment, which must be those that the command starts with.
  setFlagsFromString('--no-allow-natives-syntax --liftoff --wasm-lazy-compilation --wasm-dynamic-tiering');
  writeFileSync(join(FOLDER, KERNEL_FILES.code), new Uint8Array(serialise(module)));
  writeFileSync(join(FOLDER, KERNEL_FILES.restorer), restorer.createCachedData());
}
