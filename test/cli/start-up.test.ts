// What the build leaves beside the command only saves time.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { KERNEL_FILES } from '../../src/cli/machine-code.js';
import { aufbau, COMMAND, temporaryFolder } from '../support/command.js';

const WORDS = ['solve', 'Ne', '--xc', 'pbe', '--json'];
const BUILT = dirname(COMMAND);
const isNode20 = process.versions.node.startsWith('20.');

function copyWith(...files) {
  const folder = temporaryFolder();
  for (const file of ['aufbau.cjs', 'program.cjs', 'solve.cjs', ...files])
    copyFileSync(join(BUILT, file), join(folder, file));
  return folder;
}

const run = (...words) => spawnSync(process.execPath, words, { encoding: 'utf8' }).stdout;

test('the result is the same to the last bit without the caches, and under other flags of V8', () => {
  const { stdout } = aufbau(WORDS);
  expect(JSON.parse(stdout).energy.total).toBeCloseTo(-128.866427745, 8);
  expect(run(join(copyWith(), 'aufbau.cjs'), ...WORDS)).toBe(stdout);
  expect(run('--max-old-space-size=300', COMMAND, ...WORDS)).toBe(stdout);
});

test.runIf(isNode20)('machine code for another processor is passed over', () => {
  const folder = copyWith(KERNEL_FILES.restorer);
  const code = readFileSync(join(BUILT, KERNEL_FILES.code));
  // The third word of the header lists the processor's features.
  code[8] ^= 1;
  writeFileSync(join(folder, KERNEL_FILES.code), code.fill(0xff, 16));
  expect(run(join(folder, 'aufbau.cjs'), ...WORDS)).toBe(aufbau(WORDS).stdout);
});

test.runIf(isNode20)('V8 takes the machine code that the build stored', () => {
  const script = `
    import { KERNEL_BYTES } from './src/numerics/kernel-bytes.ts';
    import { restoreKernels } from './src/cli/machine-code.ts';
    console.log(restoreKernels('dist/cli', KERNEL_BYTES) instanceof WebAssembly.Module);`;
  expect(run('--import', 'tsx', '--input-type=module', '-e', script)).toBe('true\n');
});
