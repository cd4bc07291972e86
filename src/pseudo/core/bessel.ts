import { sphericalBessel } from '../../numerics/bessel.js';
import { besselSeries, powerOf, quotient, RADIUS, regularAtOrigin } from '../../numerics/curve.js';
import { matchedBesselPair, matchingWaveNumbers } from '../../numerics/matching.js';
import type { CoreModel } from './core-model.js';

/** Where bisection leaves b·radius: the middle of a cell between just above π/2 and π. */
function bisected(phase: number, steps: number): number {
  const from = Math.PI / 2 + 1e-5;
  const cell = (Math.PI - from) / 2 ** (steps - 1);
  return phase > from ? from + cell * (Math.floor((phase - from) / cell) + 0.5) : phase;
}

/** Louie, Froyen and Cohen's a sin(br)/r, with the value and the slope. `slopeStep` takes the slope as a forward difference in ln r. */
export const sine: CoreModel = {
  options: ['slopeStep', 'bisections'],
  usualRatio: 2,
  shape({ slopeStep, bisections }, { density, radius, derivatives: [value, exact] }) {
    const slope = slopeStep ? (density(radius * Math.exp(slopeStep)) - value) / (radius * slopeStep) : exact;
    const [root] = matchingWaveNumbers(0, radius, slope / value, 1);
    const q = bisections ? bisected(root * radius, bisections) / radius : root;
    const size = value / sphericalBessel(0, q * radius);
    return { density: besselSeries(0, [q], [size]), end: radius };
  },
};

/** r² n as two terms r j₁(qr), with two derivatives matched. */
export const bessel: CoreModel = {
  options: ['lowestWaveNumber'],
  usualRatio: 2,
  shape({ lowestWaveNumber: lowest }, { radius: r, derivatives: [n, n1, n2] }) {
    const radial = matchedBesselPair({ l: 1, power: 1, radius: r, lowest }, [
      r * r * n,
      r * (2 * n + r * n1),
      2 * n + r * (4 * n1 + r * n2),
    ]);
    return { density: regularAtOrigin(quotient(radial, powerOf(RADIUS, 2))), end: r };
  },
};
