// Real inputs of ld1.x, run by both programs and compared by the tool that comes with them.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPseudopotential } from '../../src/formats/index.js';
import { checkPseudopotential } from '../../src/pseudo/check/index.js';
import { aufbau, COMMAND, temporaryFolder } from '../support/command.js';
import { rowsOf } from '../support/memory-folder.js';
import { pwscfEnergy, runProgram } from '../support/pwscf.js';

const CASES = resolve('../shared/ld1/cases');
const INDEX = readFileSync(`${CASES}/index.tsv`, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([path, , , needs, outcome]) => ({ path, outcome, needs: needs.split(/[ ,]+/).filter(Boolean) }));
const entryOf = (name) => INDEX.find(({ path }) => path.endsWith(`/${name}.in`));
const inputOf = (name) => readFileSync(join(CASES, entryOf(name).path), 'utf8');

function expectPass(file, ...flags) {
  const tool = ['../shared/tools/compare-ld1.mjs', '--with', `node ${COMMAND} ld1`, ...flags, file];
  const { stdout } = spawnSync(process.execPath, tool, { encoding: 'utf8' });
  expect(stdout).toMatch(flags.length > 0 ? /^1 passed, 0 failed, 0 skipped; 1 checked/ : /^1 passed, 0 failed/);
}

function ours(name, input = inputOf(name)) {
  const cwd = temporaryFolder();
  const { path, needs } = entryOf(name);
  for (const need of needs) {
    if (need.endsWith('/')) mkdirSync(join(cwd, need));
    else copyFileSync(join(CASES, dirname(path), need), join(cwd, need));
  }
  return { ...aufbau(['ld1'], { cwd, input }), text: (file) => readFileSync(join(cwd, file), 'utf8') };
}

const theirs = (input, wanted) => runProgram('ld1.x', ['-i', 'in'], { in: input }, wanted);
const figure = (output, name) => Number(new RegExp(`${name} *= *(\\S+) Ry`).exec(output)[1]);

/** These miss the tool's tolerances. The tests at the end show why. */
const DISPUTED =
  /qe-(c_oep|ne_oep|u|s)\.|x-ne_tpss|dc-Al.pbe-tm-g|psl-P.pz-n-nc|psl-Al.pz-n-kj|lib-O.pz-rrkjus|lib-Os.rel-pbe/;
const USABLE = INDEX.filter(({ path, outcome }) => outcome === 'ok' && !DISPUTED.test(path));
/** ld1.x needs up to a minute for a polarisability, of which test/programs has its own test. */
const SPREAD = USABLE.filter(({ path }, i) => i % 6 === 0 && !path.startsWith('vdw'));

test.each(SPREAD)('$path gives the figures and the files of ld1.x', ({ path }) => expectPass(join(CASES, path)));

test.each(['generate-nc', 'generate-us', 'generate-paw'])('a silicon potential of %s is the same in pw.x', (group) => {
  expectPass(join(CASES, USABLE.find(({ path }) => path.startsWith(group) && path.includes('-Si.')).path), '--solid');
});

// In the potential of a GGA, a sine core makes a spike and a Bessel augmentation a step.
test.each(['psl-Na.pbe-n-nc', 'qe-paw-F'])('the rough potential of %s is the same in pw.x', (name) =>
  expectPass(join(CASES, entryOf(name).path), '--solid'),
);

test("Blöchl's Gaussian has the width that ld1.x finds on its mesh", () =>
  expectPass(join(CASES, entryOf('x-o_paw_bg').path), '--solid'));

test("relativistic PAW iron has the energy of ld1.x's file in pw.x, which needs its small components", () => {
  const name = 'psl-Fe.rel-pbe-spn-kjpaw_psl.1.0.0';
  const file = `${name.slice(4)}.UPF`;
  const wrapped = (text) => text.replace(/^[-+.\dE ]{1000,}$/gm, (line) => line.trim().replace(/ +/g, '\n'));
  const solid = { atoms: 1, lattice: 6.6, cutoff: 25, densityCutoff: 140, mesh: 1, bands: 12, spinOrbit: true };
  const [own, reference] = [ours(name).text(file), wrapped(theirs(inputOf(name), [file]).files[0])].map((text) =>
    pwscfEnergy(text, solid),
  );
  expect(Math.abs(own - reference)).toBeLessThan(1e-3);
});

test("a published sodium dataset with a negative norm is written with a warning, and ld1.x's own has that fault", () => {
  const name = 'psl-Na.pbe-spn-kjpaw_psl.1.0.0';
  expectPass(join(CASES, entryOf(name).path));
  expect(ours(name).stderr).toMatch(/WARNING: the overlap operator of l = 0/);
  const [text] = theirs(inputOf(name), ['Na.pbe-spn-kjpaw_psl.1.0.0.UPF']).files;
  const { verdict } = checkPseudopotential(readPseudopotential(text).pseudopotential, { configurations: [] });
  expect(verdict).toMatchObject({ status: 'unsound', summary: expect.stringMatching(/overlap operator of l = 0/) });
});

test.each(['Fe', 'O'])('the orbitals and logarithmic derivatives of %s agree in value', (element) => {
  const input = `&input atom='${element}', config='default', dft='PZ', rel=1, xmin=-9, nld=3, rlderiv=2.2 /\n`;
  const names = ['ld1.wfc', 'ld1.dlog'];
  const { text } = ours('qe-ar', input);
  const [waves, derivatives] = theirs(input, names).files.map(rowsOf);
  const [ownWaves, ownDerivatives] = names.map((name) => rowsOf(text(name)));
  expect(ownWaves.flat()).toHaveLength(waves.flat().length);
  expect(Math.max(...ownWaves.flatMap((row, i) => row.map((u, k) => Math.abs(u - waves[i][k]))))).toBeLessThan(1e-3);
  const gaps = ownDerivatives.flatMap((row, i) =>
    row.flatMap((value, k) => (Math.abs(value) < 3 ? Math.abs(value - derivatives[i][k]) : [])),
  );
  expect(gaps.length).toBeGreaterThan(600);
  expect(Math.max(...gaps)).toBeLessThan(0.01);
});

test.each(['dc-Al.pbe-tm-gipaw-dc', 'psl-F.pbe-n-rrkjus_psl.1.0.0-gipaw'])('%s has the GIPAW data of ld1.x', (name) => {
  const file = /file_pseudopw *= *'(.*?)'/.exec(inputOf(name))[1];
  const [own, reference] = [ours(name).text(file), theirs(inputOf(name), [file]).files[0]].map(
    (text) => readPseudopotential(text).pseudopotential,
  );
  const tables = ({ gipaw: { coreOrbitals, channels, potentials } }) => [
    ...coreOrbitals.map(({ values }) => values),
    ...channels.flatMap(({ allElectron, pseudo }) => [allElectron, pseudo]),
    ...Object.values(potentials),
  ];
  const inside = own.grid.radius.findIndex((r) => r > 3);
  expect(tables(own)).toHaveLength(tables(reference).length);
  tables(own).forEach((values, k) => {
    const expected = tables(reference)[k].subarray(0, inside);
    const worst = Math.max(...expected.map((value, i) => Math.abs(value - values[i])));
    expect(worst / Math.max(...expected.map(Math.abs)), `table ${k}`).toBeLessThan(2e-3);
  });
});

describe('where ld1.x fails or is wrong', () => {
  const FAULTY = {
    'qe-paw-Li-1s': /needs a radius below that of the waves/,
    'qe-paw-Li': /overlap operator of l = 0 is not positive/,
    'qe-paw-Na-2s2p': /overlap operator of l = 0 is not positive/,
  };
  const names = INDEX.filter(({ outcome }) => outcome !== 'ok').map(({ path }) => /\/(.*)\.in/.exec(path)[1]);

  test.each(names)('%s runs, or is told its fault', (name) => {
    const { status, stdout, stderr } = ours(name);
    if (FAULTY[name]) return expect([status > 0, stderr]).toEqual([true, expect.stringMatching(FAULTY[name])]);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('GHOST')]);
    expect(figure(stdout, 'Etot')).toBeLessThan(0);
    for (const [, error] of stdout.matchAll(/Delta E= *(\S+)/g)) expect(Math.abs(error)).toBeLessThan(5e-3);
  });

  test('a closed shell has one PBE energy with and without spin', () => {
    const [plain, polarised] = [0, 1].map((lsd) =>
      ours('qe-ar', `&input zed=10, config='[Ne]', dft='PBE', lsd=${lsd} /`),
    );
    expect(figure(polarised.stdout, 'Etot')).toBeCloseTo(figure(plain.stdout, 'Etot'), 5);
  });
});

describe('where ld1.x is at fault in a case that counts as usable', () => {
  const withMesh = (input, mesh) => input.replace(/^ *\/ *$/m, ` ${mesh}\n /`);

  test.each(['psl-P.pz-n-nc', 'psl-Al.pz-n-kjpaw_psl.1.0.0', 'lib-O.pz-rrkjus', 'lib-Os.rel-pbe-rrkjus'])(
    '%s passes on a finer mesh',
    (name) => {
      const file = join(temporaryFolder(), 'finer.in');
      writeFileSync(file, withMesh(inputOf(name), 'xmin=-9, dx=0.00625'));
      expectPass(file);
    },
  );

  test('the binding energy of PAW gallium in pw.x passes on a finer mesh', () => {
    const file = join(temporaryFolder(), 'finer.in');
    writeFileSync(file, withMesh(inputOf('psl-Ga.pbe-dn-kjpaw_psl.1.0.0'), 'dx=0.005'));
    expectPass(file, '--solid');
  });

  test('the sulphur of qe-s, whose mesh is that of its file, comes to our energy on a finer one', () => {
    const { output } = theirs(`&input zed=16, rel=1, config='[Ne] 3s2 3p4', dft='LDA', xmin=-10 /\n`);
    expect(figure(ours('qe-s').stdout, 'Etot')).toBeCloseTo(figure(output, 'Etot'), 4);
  });

  test.each(['qe-c_oep', 'qe-ne_oep'])('%s has a lower energy here, and obeys the virial theorem better', (name) => {
    const [own, reference] = [ours(name).stdout, theirs(inputOf(name)).output];
    const virial = (output) => Math.abs(figure(output, 'Etot') + figure(output, 'Ekin'));
    expect(figure(own, 'Etot')).toBeLessThan(figure(reference, 'Etot'));
    expect(virial(own)).toBeLessThan(virial(reference) / 50);
  });

  test('the levels of qe-u are those of ld1.x on a finer mesh, as nearly as two such meshes agree', () => {
    const levels = (output) =>
      [...output.split('Averaged')[0].matchAll(/\( ?\d\.00\) +(\S+)/g)].map((match) => Number(match[1]));
    const on = (mesh) => levels(theirs(withMesh(inputOf('qe-u'), mesh)).output);
    const apart = (a, b) => Math.max(...a.map((level, i) => Math.abs(level - b[i])));
    const [own, given, fine, finer] = [levels(ours('qe-u').stdout), on(''), on('xmin=-8'), on('xmin=-8, dx=0.006')];
    expect(own).toHaveLength(29);
    expect(apart(given, fine)).toBeGreaterThan(1e-2);
    expect(apart(own, fine)).toBeLessThan(apart(fine, finer));
    expect(apart(own, finer)).toBeLessThan(apart(fine, finer));
  });

  test('with TPSS its kinetic energy is 0.66 Ry too high, and every other term agrees', () => {
    const input = inputOf('x-ne_tpss');
    const [own, reference] = [ours('x-ne_tpss').stdout, theirs(input).output];
    for (const term of ['Encl', 'Eh', 'Exc']) expect(figure(own, term)).toBeCloseTo(figure(reference, term), 3);
    // The tests of the atom hold this total to HelFEM's.
    expect(figure(own, 'Etot') / 2).toBeCloseTo(-128.981108, 6);
  });

  test("the 4S level of dc-Al is that of ld1.x's own Bessel test, and not the all-electron one that it prints", () => {
    const name = 'dc-Al.pbe-tm-gipaw-dc';
    const level = Number(/4S +1\( 0.00\) +\S+ +(\S+)/.exec(ours(name).stdout.split('e AE').at(-1))[1]);
    const bessel = [...theirs(inputOf(name)).output.matchAll(/E\(L=0\) = +\S+ Ry +(\S+)/g)].at(-1)[1];
    expect(level).toBeCloseTo(Number(bessel), 3);
  });
});
