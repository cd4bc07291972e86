// Relations that hold between calculations.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveAtom } from '../../src/index.js';
import { levelOf } from '../support/tables.js';

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const levels = ({ orbitals }) => orbitals.map(({ energy }) => energy);

// Left out are ZORA, whose mass holds the potential, and PZ81, whose energy jumps at r_s = 1.
it("obeys Janak's theorem: a level is the slope of the total in its occupation", () => {
  const methods = fc.constantFrom(
    { xc: 'lda' },
    { xc: 'pw', spin: true },
    { xc: 'pbe' },
    { xc: 'blyp', spin: true },
    { xc: 'pbe0' },
    { xc: 'hf', spin: true },
    { xc: 'r2scan' },
    { relativity: 'dirac', relativisticExchange: true },
    { relativity: 'scalar', smallComponent: true },
    { relativity: 'dirac', xc: 'pbe', nucleus: 'gaussian' },
    { nucleus: 'gaussian', confinement: { shape: 'wall', radius: 4 } },
  );
  const shells = fc.constantFrom('2p', '3p', '3d');
  fc.assert(
    fc.property(
      fc.integer({ min: 15, max: 50 }),
      methods,
      shells,
      fc.double({ min: 0.3, max: 1.7, noNaN: true }),
      (z, method, shell, held) => {
        const label = method.relativity === 'dirac' ? `${shell}3/2` : shell;
        const spin = method.spin ? 'up' : '';
        const solve = (change) =>
          solveAtom({ element: z, config: `[Be] 3s2 ${label}^${held + change}${spin}`, ...method });
        const difference = (step) => (solve(step).energy.total - solve(-step).energy.total) / (2 * step);
        const slope = (4 * difference(0.005) - difference(0.01)) / 3;
        expect(Math.abs(slope - levelOf(solve(0), `${label} ${spin}`.trim()))).toBeLessThan(2e-6);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

it.each([
  { xc: 'hf', spin: true },
  { xc: 'hf' },
  { xc: 'slater' },
  { xc: 'oep', spin: true },
  { xc: 'hartree', charge: 2 },
])('obeys the virial theorem in nitrogen with %o', (method) => {
  const { total, kinetic } = solveAtom({ element: 'N', ...method }).energy;
  expect(Math.abs(total + kinetic)).toBeLessThan(1e-6);
});

describe('spin-polarised Dirac', () => {
  it.each(['Ne', 'Zn'])('is unpolarised Dirac for the closed shells of %s', (element) => {
    const [plain, polarised] = [false, true].map((spin) => solveAtom({ element, relativity: 'dirac', spin }));
    expect(polarised.energy.total).toBeCloseTo(plain.energy.total, 8);
    const distinct = (atom) =>
      [...new Set(levels(atom).map((level) => level.toFixed(5)))].map(Number).sort((a, b) => a - b);
    expect(distinct(polarised)).toEqual(distinct(plain));
  });

  it.each(['C', 'N', 'Cr'])('approaches LSD as 1/c² for %s', (element) => {
    const { total } = solveAtom({ element, spin: true }).energy;
    const excess = (speedOfLight) =>
      solveAtom({ element, spin: true, relativity: 'dirac', speedOfLight }).energy.total - total;
    expect(excess(2e3) / excess(4e3)).toBeCloseTo(4, 2);
    expect(Math.abs(excess(1e6))).toBeLessThan(2e-7);
  });
});

it('reaches the same atom with every mixer, and sooner from an earlier result', () => {
  const history = [];
  const usual = solveAtom({ element: 'Ti' }, { onIteration: (step) => history.push(step) });
  expect(history.map(({ iteration }) => iteration)).toEqual(history.map((_, i) => i + 1));
  expect(history.at(-1).energy).toBe(usual.energy.total);
  for (const method of ['broyden', 'linear'])
    expect(levels(solveAtom({ element: 'Ti', mixing: { method } }))).toEqual(closeTo(levels(usual), 8));
  const again = solveAtom({ element: 'Ti' }, { start: usual });
  expect(levels(again)).toEqual(closeTo(levels(usual), 8));
  expect(again.convergence.iterations).toBeLessThan(4);
});

it('is not misled by a start from another atom', () => {
  const start = solveAtom({ element: 'Rn', relativity: 'dirac' });
  for (const element of ['C', 'Fe', 'Au'])
    expect(levels(solveAtom({ element }, { start }))).toEqual(closeTo(levels(solveAtom({ element })), 8));
});

it('makes the levels that share electrons equal, and the total least, with aufbau occupations', () => {
  const iron = solveAtom({ element: 'Fe', spin: true, occupations: 'aufbau' });
  expect(levelOf(iron, '3d down')).toBeCloseTo(levelOf(iron, '4s down'), 6);
  expect(iron.energy.total).toBeLessThan(solveAtom({ element: 'Fe', spin: true }).energy.total - 1e-3);
  expect(solveAtom({ element: 'Na', config: '[Ne] 3p1', occupations: 'aufbau' }).config).toBe('[Ne] 3s1');
});

it('pays a small second-order price for a frozen core, and none in the reference configuration', () => {
  const price = (config) =>
    solveAtom({ element: 'Si', config, frozenCore: { shells: '[Ne]' } }).energy.total -
    solveAtom({ element: 'Si', config }).energy.total;
  expect(price('[Ne] 3s2 3p2')).toBeCloseTo(0, 8);
  expect(price('[Ne] 3s2 3p1.98')).toBeGreaterThan(0);
  expect(price('[Ne] 3s2 3p1.96') / price('[Ne] 3s2 3p1.98')).toBeCloseTo(4, 0);
});

it('approaches the converged atom from above in growing Gaussian bases', () => {
  const errors = [15, 25, 40].map((count) => solveAtom({ element: 'Ne', basis: { count } }).basisError.total);
  expect(errors[0]).toBeGreaterThan(10 * errors[1]);
  expect(errors[1]).toBeGreaterThan(errors[2]);
  expect(errors[2]).toBeGreaterThan(0);
});

it("binds a Rydberg series with Latter's tail", () => {
  const { orbitals } = solveAtom({ element: 'Ne', config: '[Ne] 6h0', latter: true });
  expect(orbitals.at(-1).energy).toBeCloseTo(-1 / 72, 7);
});

it.each([1e-3, 1e-5, 1e-8])('keeps the promise of an accuracy of %d', (accuracy) => {
  for (const recipe of [
    { element: 'Au', relativity: 'dirac' },
    { element: 'Cr', xc: 'pbe', spin: true },
    { element: 'Li', xc: 'pz' },
  ]) {
    const [rough, fine] = [accuracy, 1e-10].map((asked) => solveAtom({ ...recipe, accuracy: asked }));
    const figures = (atom) => [atom.energy.total, ...levels(atom)];
    expect(Math.max(...figures(rough).map((value, i) => Math.abs(value - figures(fine)[i])))).toBeLessThan(accuracy);
  }
});

it('with correctEmpty, an empty level is the limit of a nearly empty one', () => {
  const level = (occupation, correctEmpty) =>
    solveAtom({ element: 'Be', config: `1s2 2s2 2p${occupation}`, selfInteraction: 'perdew-zunger', correctEmpty })
      .orbitals[2].energy;
  expect(level(0, true)).toBeCloseTo(level('0.0000001'), 6);
  expect(level(0)).toBeGreaterThan(level(0, true) + 0.05);
  expect(() => solveAtom({ element: 'Be', correctEmpty: true })).toThrow(/"correctEmpty" concerns/);
});
