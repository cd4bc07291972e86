// A curve at many radii, which the kernels evaluate, against the same formula in plain JavaScript.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveAtom } from '../../src/index.js';
import * as curves from '../../src/numerics/curve.js';
import { solveLinear } from '../../src/numerics/dense.js';
import { combined, indexOfLargest, inner, multiplied } from '../../src/numerics/tables.js';
import { curveOf, derivativeOf, valueAt } from '../../src/radial/radial-function.js';

const { RADIUS, valuesOf } = curves;
const SEEDED = { seed: 1, numRuns: 300 };
const number = (min, max) => fc.integer({ min: 64 * min, max: 64 * max }).map((count) => count / 64);
const radii = fc.array(number(0, 4), { maxLength: 41, size: 'max' }).map((list) => Float64Array.from(list));

/** Pairs of a curve and its formula. */
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      number(-2, 2).map((value) => [curves.constant(value), () => value]),
      fc.constant([RADIUS, (r) => r]),
      fc.constant([(r) => Math.cos(r), Math.cos]),
      number(1, 3).map((q) => [curves.besselSeries(0, [q, 9], [2]), (r) => (r ? (2 * Math.sin(q * r)) / (q * r) : 2)]),
    ),
    fc
      .tuple(tie('formula'), tie('formula'), number(0, 4))
      .chain(([[a, f], [b, g], x]) =>
        fc.constantFrom(
          [curves.spliced(a, x, b), (r) => (r < x ? f(r) : g(r))],
          [curves.spliced(a, x), (r) => (r < x ? f(r) : 0)],
          [curves.combination([x, -1], [a, b]), (r) => x * f(r) - g(r)],
          [curves.times(a, b), (r) => f(r) * g(r)],
          [curves.quotient(a, curves.polynomialOf([1, 0, x], b)), (r) => f(r) / (1 + x * g(r) ** 2)],
          [curves.exponentialOf(curves.multiple(-x, curves.powerOf(a, 2))), (r) => Math.exp(-x * f(r) ** 2)],
          [curves.nonNegative(a), (r) => Math.max(0, f(r))],
        ),
      ),
  ),
}));

function expectNear(values, expected, floor = 1) {
  expect(values).toHaveLength(expected.length);
  for (const [i, value] of expected.entries())
    expect(Math.abs(values[i] - value)).toBeLessThanOrEqual(1e-11 * (floor + Math.abs(value)));
}

test('any curve has its values at one radius, at ascending radii and at radii in any order', () => {
  fc.assert(
    fc.property(formula, radii, ([curve, exact], points) => {
      for (const list of [points, points.slice().sort()]) expectNear(valuesOf(curve, list), list.map(exact));
      expectNear(points.map(curve), points.map(exact));
    }),
    SEEDED,
  );
});

test('a radial function has the values of valueAt below, within and beyond its mesh, and on its edges', () => {
  const { orbitals, density, channels } = solveAtom({ element: 'Fe', relativity: 'dirac' });
  const { large, small, probability } = orbitals[3];
  const spread = Array.from({ length: 5001 }, (_, i) => 1e-12 * Math.exp(0.007 * i));
  const points = Float64Array.from([0, ...spread, ...density.edges.map((x) => Math.exp(x) * (1 - 1e-13))]).sort();
  for (const fn of [large, small, probability, derivativeOf(large), channels[0].screening]) {
    const finite = points.filter((r) => Number.isFinite(valueAt(fn, r)));
    expectNear(
      valuesOf(curveOf(fn), finite),
      finite.map((r) => valueAt(fn, r)),
      1e-3,
    );
  }
});

test('a fade falls from 1 to 0, and leaves the curve unread beyond', () => {
  const faded = curves.faded((r) => (r < 3 ? 2 : Number.NaN), 1, 3);
  expectNear(valuesOf(faded, Float64Array.of(0, 1, 1.001, 2, 2.999, 3, 4)), [2, 2, 2, 1, 0, 0, 0]);
});

test('tables of odd and even length are multiplied, combined and summed', () => {
  fc.assert(
    fc.property(fc.array(number(0, 4), { maxLength: 150, size: 'max' }), (list) => {
      const a = Float64Array.from(list);
      const b = a.map((value) => 1 - value);
      expectNear(
        multiplied(a, b),
        a.map((value, i) => value * b[i]),
      );
      expectNear(
        combined(2, a, -3, b),
        a.map((value, i) => 2 * value - 3 * b[i]),
      );
      expect(inner(a.subarray(1), b)).toBe(a.subarray(1).reduce((sum, value, i) => sum + value * b[i], 0));
      if (a.length > 0) expect(indexOfLargest(b)).toBe(b.map(Math.abs).indexOf(Math.max(...b.map(Math.abs))));
    }),
    SEEDED,
  );
  expect(() => multiplied(new Float64Array(3), new Float64Array(2))).toThrow(RangeError);
  expect(indexOfLargest(Float64Array.of(1, Number.NaN, 5))).toBe(1);
});

test('a linear system is solved whatever the order of its rows, and a singular one gives no finite answer', () => {
  fc.assert(
    fc.property(radii, fc.nat(), (x, turn) => {
      const rows = Array.from(x, (_, i) =>
        Array.from(x, (_, k) => ((i + turn) % x.length === k ? 9 : (k % 2) / (9 + i + k))),
      );
      expectNear(
        solveLinear(
          rows,
          rows.map((row) => row.reduce((sum, entry, k) => sum + entry * x[k], 0)),
        ),
        x,
      );
    }),
    SEEDED,
  );
  expect(
    solveLinear(
      [
        [1, 2],
        [2, 4],
      ],
      [1, 1],
    ).some(Number.isFinite),
  ).toBe(false);
});
