// What holds for every dialect. test/shared compares each with its program.
import { spawnSync } from 'node:child_process';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects/list.js';
import { parseRecipeText } from '../../src/formats/recipe-text.js';
import { generatePseudopotential, readPseudopotential } from '../../src/index.js';
import { interpolator } from '../../src/numerics/interpolation.js';
import { aufbau, COMMAND, temporaryFolder } from '../support/command.js';
import { example } from '../support/examples.js';
import { memoryFolder } from '../support/memory-folder.js';

test.each([
  ['ld1/silicon-nc.in', /UPF$/, {}],
  ['ld1/oxygen-paw.in', /UPF$/, {}],
  ['ape/silicon.ape', /UPF$/i, {}],
  ['adpack/Si-vps.inp', /vps$/, {}],
  ['oncvpsp/silicon.dat', /upf$/, { output: ['Si.upf'] }],
])('%s is recognised, and its printed recipe makes the same potential', (name, ending, options) => {
  const text = example(name);
  const dialect = DIALECTS.find((candidate) => candidate.recognises({ text }));
  expect(dialect.name).toBe(name.split('/')[0]);
  const { files } = memoryFolder(dialect).run(text, options);
  const written = readPseudopotential([...files].find(([path]) => ending.test(path))[1]).pseudopotential;
  const recipe = parseRecipeText(memoryFolder(dialect).recipe(text));
  const { pseudopotential: again } = generatePseudopotential(recipe, { check: false });
  const [ours, theirs] = [again, written].map(({ grid, local }) => interpolator(grid.radius, local));
  for (const r of [0.1, 0.7, 1.5, 3]) expect(ours(r)).toBeCloseTo(theirs(r), 6);
  expect(again.projectors.length).toBe(written.projectors.length);
});

test.each([
  ['ld1/silicon-nc.in', 'rcore', 'rcoer', /line 9: .*rcoer.*rcore/],
  ['ape/silicon.ape', 'Llocal', 'Llocl', /line 20: .*Llocl.*Llocal/],
  ['adpack/Si-vps.inp', 'pcc.ratio ', 'pcc.ration ', /line 36: .*pcc.ration.*pcc.ratio/],
  ['oncvpsp/silicon.dat', '1 1.85', '1 l.85', /line 14: .*rc.*l.85/],
])('a slip in %s is status 2 with its line, and nothing is written', (name, right, wrong, complaint) => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'input'), example(name).replace(right, wrong));
  expect(aufbau([name.split('/')[0], 'input'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(complaint),
  });
  expect(readdirSync(cwd)).toEqual(['input']);
});

test('an atom without a solution is status 1', () => {
  const input = "&input atom='O', config='[He] 2s2 2p6', dft='PZ' /\n";
  expect(aufbau(['ld1'], { input, cwd: temporaryFolder() })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/2p.*not bound/i),
  });
});

test("a link named ld1.x runs standard input, and gives NIST's neon", () => {
  const cwd = temporaryFolder();
  symlinkSync(COMMAND, join(cwd, 'ld1.x'));
  const input = "&input atom='Ne', config='1s2 2s2 2p6', dft='sla-vwn', rel=0 /\n";
  expect(spawnSync(join(cwd, 'ld1.x'), { cwd, input, encoding: 'utf8' }).stdout).toMatch(/Etot += .* -128.233481 Ha/);
});

test('aufbau run finds the program, and writes its files in the current folder', () => {
  const cwd = temporaryFolder();
  expect(aufbau(['run', resolve('examples/adpack/Si-pao.inp')], { cwd }).status).toBe(0);
  expect(readdirSync(cwd).filter((name) => name.endsWith('.pao'))).toHaveLength(1);
});

test('with isic=1, ld1 corrects an empty level as ld1.x does, or says that it could not', () => {
  const run = (dft) =>
    aufbau(['ld1'], {
      cwd: temporaryFolder(),
      input: `&input atom='H', config='1s1', dft='${dft}', lsd=1, isic=1 /\n`,
    });
  // ld1.x 6.7 prints this level, and with PBE one of −3e8 Ry.
  expect(run('PZ')).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/2\( 0\.00\) +-0\.4521/) });
  expect(run('PBE')).toMatchObject({ status: 0, stderr: expect.stringContaining('the empty levels lack') });
});
