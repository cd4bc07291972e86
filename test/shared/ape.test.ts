// Real output of APE. Its default mesh steps by up to 7.5 %, and its splines on that mesh set the tolerances.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solveAtom } from '../../src/atom/solve-atom.js';
import { ape } from '../../src/dialects/ape/index.js';
import { readPseudopotential } from '../../src/formats/index.js';
import { parseRecipeText } from '../../src/formats/recipe-text.js';
import { horner } from '../../src/numerics/curve.js';
import { generatePseudopotential } from '../../src/pseudo/generate/index.js';
import { troullierMartinsExponential } from '../../src/pseudo/schemes/troullier-martins.js';
import { figuresIn } from '../support/ape-figures.js';
import { memoryFolder, rowsOf } from '../support/memory-folder.js';

const textOf = (path) => readFileSync(`../shared/ape/${path.replace(/^(cases\/)?/, 'cases/')}`, 'utf8');
const CASES = Object.fromEntries(JSON.parse(textOf('expected.json')).cases.map((entry) => [entry.id, entry]));
const inputOf = (id) => textOf(CASES[id].input[0]);
const valuesOf = (id) => Object.fromEntries(CASES[id].values.map(({ name, value }) => [name, value]));
const read = (text) => readPseudopotential(text).pseudopotential;

function run(...inputs) {
  const folder = memoryFolder(ape);
  const results = inputs.map((input) => folder.run(input));
  const output = results.map((result) => result.output).join('');
  return { files: folder.files, notes: results.flatMap(({ notes }) => notes), output, figures: figuresIn(output) };
}

/** APE's potentials are good to about this many hartree: that is the error of its own lithium levels and of cl. */
const POTENTIAL = 6e-5;

function toleranceOf(name, expected) {
  const [kind, part, state] = name.split('.');
  const size = Math.abs(expected[name]);
  if (kind === 'energy') return part === 'total' ? 1e-5 : 6e-5;
  if (kind === 'eigenvalue') return 1.1e-5;
  if (kind === 'moment') return 1.1e-3 + 2e-5 * size;
  if (kind === 'hamann') return 2.5 * POTENTIAL;
  // E = ⟨δV²⟩/⟨δV⟩, and ⟨δV⟩ = E cos² carries the error of the potential.
  if (name.startsWith('kb.energy')) return 1.1e-4 + POTENTIAL / expected[`kb.cosine.${state}`] ** 2;
  if (name.startsWith('kb.cosine')) return 2.1e-4;
  return 0;
}

function expectFigures(id, figures, leftOut = /^$/) {
  const expected = valuesOf(id);
  const misses = Object.keys(expected)
    .filter((name) => !leftOut.test(name) && !name.startsWith('coefficient'))
    .filter((name) => !(Math.abs(figures[name] - expected[name]) <= toleranceOf(name, expected)))
    .map((name) => `${name}: ${figures[name]} for ${expected[name]}`);
  expect(misses).toEqual([]);
  // The terms of an exponent nearly cancel, so it is compared as a function.
  for (const name of Object.keys(expected).filter((key) => /^coefficient.*c0$/.test(key) && !leftOut.test(key))) {
    const state = name.split('.')[1];
    const names = [0, 2, 4, 6, 8, 10, 12].map((k) => `coefficient.${state}.c${k}`).filter((key) => key in expected);
    const gaps = names.map((key) => figures[key] - expected[key]);
    // Where only the first terms are known, they stand for it near the origin.
    const reach = figures[`core_radius.${state}`] / (names.length < 7 ? 2 : 1);
    for (let r = 0; r < reach; r += 0.1)
      expect(Math.abs(horner(gaps, r * r)), `${state} at ${r}`).toBeLessThan(2 * POTENTIAL);
  }
}

function expectShare(value, expected, share) {
  expect(Math.abs(value / expected - 1)).toBeLessThan(share);
}

/** What APE's UPF calls D, for projectors that it normalises to 2. */
function fileFigures(text) {
  const { local, coreDensity, projectors, coupling, grid } = read(text);
  const norms = projectors.map(({ values }) => values.reduce((sum, v, k) => sum + v * v * grid.spacing[k], 0));
  return { local: 2 * local[0], core: coreDensity?.[0], dij: norms.map((norm, i) => (norm * coupling[i][i]) / 2) };
}

test('every case is tested here', () => {
  const source = readFileSync(import.meta.filename, 'utf8');
  expect(Object.keys(CASES).filter((id) => !source.includes(`'${id}'`))).toEqual([]);
});

describe('hydrogen', () => {
  const UNBOUND = /^(coefficient|kb\.energy)\.(2p|3d|4f)/;
  const theirs = (path) => textOf(`H_tm_lda/output/${path}`);

  test('has the figures, the tables and the parser.log of APE', () => {
    const { figures, files } = run(inputOf('H_tm_lda'));
    expectFigures('H_tm_lda', figures, UNBOUND);
    const common = ['wf-1s', 'density', 'tau', 'v_h', 'v_x', 'v_c', 'v_hxc'];
    const paths = [...common.flatMap((name) => [`ae/${name}`, `pp/${name}`]), 'ae/v_ext', 'pp/pp-s'];
    for (const path of [...paths, 'kb/kb-local', 'kb/kb-s']) {
      const [ours, reference] = [files.get(path), theirs(path)].map(rowsOf);
      expect(ours.map((row) => row.length)).toEqual(reference.map((row) => row.length));
      reference[0].forEach((_, column) => {
        const largest = Math.max(...reference.map((row) => Math.abs(row[column])));
        const worst = Math.max(...reference.map((row, i) => Math.abs(row[column] - ours[i][column])));
        expect(worst / largest, `${path}, column ${column + 1}`).toBeLessThan(column === 0 ? 1e-12 : 2e-4);
      });
    }
    expect(files.get('ae/wf-1s').split('\n').slice(0, 7)).toEqual(theirs('ae/wf-1s').split('\n').slice(0, 7));
    const steering = /^(Conv|Mix|ODE|Maximum|MeshDeriv|PPTrick|KED).*default$/;
    const log = files.get('parser.log').split('\n');
    const asked = theirs('parser.log').split('\n');
    expect(asked.filter((line) => !steering.test(line) && !log.includes(line))).toEqual([]);
    const [psf, ascii] = [files.get('H.ascii'), theirs('H.ascii')].map(read);
    expect(psf.grid.radius.length).toBe(ascii.grid.radius.length);
    expectShare(psf.grid.radius[100], ascii.grid.radius[100], 1e-6);
    expectShare(psf.semilocal[0].values[100], ascii.semilocal[0].values[100], 1e-4);
  });

  test('differs in the unbound channels by the error in the norm that APE itself reports', () => {
    const recipe = parseRecipeText(memoryFolder(ape).recipe(inputOf('H_tm_lda')));
    const { channels } = generatePseudopotential(recipe, { check: false });
    const [expected, printed] = [valuesOf('H_tm_lda'), figuresIn(theirs('pp/info'))];
    for (const { waves } of channels.slice(2)) {
      const [{ reference, constants }] = waves;
      const norm = reference.norm * printed[`pseudo.norm.${reference.label}`];
      const { coefficients } = troullierMartinsExponential({ ...reference, norm });
      for (let k = 1; k < 7; k++) {
        const target = expected[`coefficient.${reference.label}.c${2 * k}`];
        expect(Math.abs(coefficients[k] - target)).toBeLessThan(0.15 * Math.abs(constants[k] - target));
      }
    }
    expect(channels[1].waves[0].constants[1]).toBeCloseTo(expected['coefficient.2p.c2'], 2);
  });
});

test('the three lithium runs of the manual chain, and give its figures', () => {
  const { figures, files } = run(...CASES.Li_hamann_manual.input.map(textOf));
  expectFigures('Li_hamann_manual', figures);
  const listed = {
    'ae/': 'data density info tau v_c v_ext v_hxc v_x wf-1s wf-2p wf-2s',
    'pp/': 'data density info pp-p pp-s tau v_c v_hxc v_x wf-2p wf-2s',
    'kb/': 'info kb-local kb-p kb-s',
    'tests/': 'info ld-p ld-s',
    '': 'Li.UPF parser.log',
  };
  const paths = Object.entries(listed).flatMap(([folder, names]) => names.split(' ').map((name) => folder + name));
  expect([...files.keys()].sort()).toEqual([...paths, 'ae/v_h', 'pp/v_h'].sort());
});

test.each(['Si_pbe_ghost', 'Si_pbe_llocal0'])('%s has the figures of APE', (id) => {
  const { figures, notes, files } = run(inputOf(id));
  expectFigures(id, figures);
  expect(notes.some((note) => note.includes('s channel has a GHOST'))).toBe(id === 'Si_pbe_ghost');
  expect(read(files.get('Si.UPF')).valenceCharge).toBe(4);
});

test('germanium with rhoxc runs, and stays at the minimum of the energy that the run of APE left', () => {
  const { figures, files } = run(inputOf('Ge_rhoxc'));
  const plain = solveAtom({ element: 'Ge', xc: 'pbe', relativity: 'scalar', speedOfLight: 137.03599976 });
  expect(figures['energy.total']).toBeCloseTo(plain.energy.total, 4);
  // A change of the potential's tail cannot cost this much, nor move the 1s level by 17 Ha.
  expect(valuesOf('Ge_rhoxc')['energy.total'] - plain.energy.total).toBeGreaterThan(0.7);
  expect(figures['eigenvalue.4p']).toBeLessThan(plain.orbitals.at(-1).energy - 0.08);
  expect(figures['pseudo.level.4p']).toBeCloseTo(figures['eigenvalue.4p'], 4);
  expect(read(files.get('Ge.UPF')).valenceCharge).toBe(14);
});

describe('inputs that are reconstructed from a file of APE', () => {
  test('fluorine with a partial core', () => {
    const { figures, files } = run(inputOf('F_tm_nlcc'));
    expectFigures('F_tm_nlcc', figures, /^(upf|nlcc)/);
    const [{ local, core, dij }, expected] = [fileFigures(files.get('F.UPF')), valuesOf('F_tm_nlcc')];
    expectShare(dij[0], expected['upf.dij.1'], 1e-4);
    expectShare(local, expected['upf.local.first_point'], 3e-4);
    // The origin extrapolates a second derivative, which APE takes from a spline. The next point of the mesh gives 5 %.
    expectShare(core, expected['nlcc.first_point'], 6e-3);
  });

  test('xenon with spin-orbit coupling, whose levels show relativistic exchange', () => {
    const expected = valuesOf('Xe_dirac');
    expect(run(inputOf('Xe_dirac')).figures['eigenvalue.5s0.5'] - expected['eigenvalue.5s0.5']).toBeLessThan(-1.5e-3);
    const { figures, files } = run(`${inputOf('Xe_dirac')}\nXCCorrections = rel_x`);
    for (const [state, error] of Object.entries({ '5s0.5': 2.5e-4, '5p0.5': 2e-5, '5p1.5': 3e-5 }))
      expect(Math.abs(figures[`eigenvalue.${state}`] - expected[`eigenvalue.${state}`])).toBeLessThan(error);
    const { local, dij } = fileFigures(files.get('Xe.UPF'));
    expectShare(local, expected['upf.local.first_point'], 5e-4);
    for (const [i, share] of [1e-2, 1e-3, 1e-3, 1e-3].entries())
      expectShare(dij[i], expected[`upf.dij.${i + 1}`], share);
  });

  test('carbon for ABINIT, whose radius turns out to be 1.47', () => {
    const { files } = run(inputOf('C_abinit').replaceAll('1.5', '1.47'));
    const [ours, theirs] = [files.get('C.fhi'), textOf('C_abinit/C.fhi')].map(read);
    expect(ours.localChannel).toBe(theirs.localChannel);
    expect(ours.xc).toBe(theirs.xc);
    theirs.semilocal.forEach(({ values }, l) => {
      const worst = Math.max(...values.map((value, i) => Math.abs(value - ours.semilocal[l].values[i])));
      expect(worst).toBeLessThan(l < 2 ? 2e-4 : 1e-3);
    });
    expect(files.has('C.cpi')).toBe(true);
  });

  test('aluminium with MRPP, whose radii turn out to be 1.37 and 2.2', () => {
    const { figures, files } = run(`NuclearCharge = 13\nLlocal = 0\nPPOutputFileFormat = abinit6
      %Orbitals\n"Ne"\n3|0|2\n3|1|1\n3|2|0\n%\n%PPComponents\n3|0|2.2|tm\n2|1|1.37|mrpp\n3|2|2.2|tm\n%`);
    const expected = valuesOf('Al_mrpp');
    for (let k = 0; k <= 16; k += 2)
      expectShare(figures[`coefficient.2p.c${k}`], expected[`coefficient.2p.c${k}`], 1e-2);
    // The d state is not bound, and APE errs in the norm of such states, as hydrogen shows above.
    for (const { l, values } of read(files.get('Al.fhi')).semilocal)
      expectShare(values[0], expected[`semilocal.first_point.${'spd'[l]}`], l < 2 ? 1e-3 : 2e-3);
  });
});

test.each(['Bi_dirac_hamann', 'C_two_column_nlcc'])('%s, of which no output is known, keeps its levels', (id) => {
  const { figures } = run(inputOf(id));
  const states = Object.keys(figures).flatMap((name) => name.split('pseudo.level.').slice(1));
  expect(states.length).toBeGreaterThan(2);
  for (const state of states) expect(figures[`pseudo.level.${state}`]).toBeCloseTo(figures[`eigenvalue.${state}`], 4);
});
