// Smooth stand-ins for an augmentation charge r² Q(r) that keep its moment ∫ r^L r² Q dr.
import { sphericalBessel, sphericalBesselDerivative } from '../../numerics/bessel.js';
import {
  besselSeries,
  type Curve,
  combination,
  constant,
  exponentialOf,
  multiple,
  polynomialOf,
  powerOf,
  RADIUS,
  spliced,
  times,
} from '../../numerics/curve.js';
import { solveLinear } from '../../numerics/dense.js';
import { firstRoots, matchingWaveNumbers } from '../../numerics/matching.js';
import { ruleOver, sumOver } from '../schemes/scheme.js';
import type { ShapeName } from './recipe.js';

const SQUARE = powerOf(RADIUS, 2);

/** exp(−(r − centre)²/width²). */
function gaussian(width: number, centre = 0): Curve {
  return exponentialOf(polynomialOf([0, 0, -1], polynomialOf([-centre / width, 1 / width])));
}

/** r² [a j_L(q₁r) + b j_L(q₂r)] with neither value nor slope at the radius (Kresse and Joubert). */
function besselShape(l: number, radius: number): Curve {
  const flat = firstRoots((x) => sphericalBesselDerivative(l, x), 0.5, 0.5, 2);
  const [first, second] = l === 0 ? [0, flat[0]] : flat;
  const ratio = sphericalBessel(l, first) / sphericalBessel(l, second);
  return times(SQUARE, besselSeries(l, [first / radius, second / radius], [1, -ratio]));
}

/** A Gaussian and its mirror image in the radius, lowered to vanish there. */
function mirroredGaussian(_: number, radius: number): Curve {
  const [own, image] = [0, 2 * radius].map((centre) => gaussian(radius / Math.sqrt(4.5), centre));
  return times(SQUARE, combination([1, 1, -2], [own, image, constant(own(radius))]));
}

/** Blöchl's single Gaussian, as wide as leaves 1e-10 of the highest moment outside `tailRadius`. */
function narrowGaussian(_: number, radius: number, highest: number, tailRadius = radius): Curve {
  const moment = (from: number): number =>
    sumOver(ruleOver(from, 12), times(powerOf(RADIUS, highest + 2), gaussian(1)));
  const allowed = 1e-10 * moment(0);
  let steepness = 4;
  while (moment((steepness * tailRadius) / radius) > allowed) steepness += 1 / 16;
  return times(SQUARE, gaussian(radius / steepness));
}

const FIXED_SHAPES = { bessel: besselShape, gauss: mirroredGaussian, bg: narrowGaussian } as const;

/** For each L up to `highest`, the shape that all pairs share, with a moment of 1. */
export function unitShapes(
  name: Exclude<ShapeName, 'ae' | 'psq'>,
  radius: number,
  highest: number,
  tailRadius?: number,
): Curve[] {
  return Array.from({ length: highest + 1 }, (_, l) => {
    const shape = FIXED_SHAPES[name](l, radius, highest, tailRadius);
    const moment = sumOver(ruleOver(0, radius), times(powerOf(RADIUS, l), shape));
    return spliced(multiple(1 / moment, shape), radius);
  });
}

export interface BesselFit {
  readonly value: Curve;
  readonly highestWaveNumber: number;
}

/** Three terms r² j_L(qr) with the value and two derivatives of a charge at the radius, and its moment inside. */
export function threeBessels(
  l: number,
  radius: number,
  [value, slope, curvature]: readonly number[],
  moment: number,
  lowest?: number,
): BesselFit | undefined {
  const logSlope = slope / value - 2 / radius;
  if (!Number.isFinite(logSlope)) return undefined;
  const waveNumbers = matchingWaveNumbers(l, radius, logSlope, 3, lowest);
  const ends = waveNumbers.map((q) => radius ** 2 * sphericalBessel(l, q * radius));
  const common = (l * (l + 1) + 2) / radius ** 2 + (2 * logSlope) / radius;
  // ∫ r^(L+2) j_L(qr) dr = r^(L+2) j_(L+1)(qr)/q.
  const moments = waveNumbers.map((q) => (radius ** (l + 2) * sphericalBessel(l + 1, q * radius)) / q);
  const rows = [ends, ends.map((end, k) => end * (common - waveNumbers[k] ** 2)), moments];
  const factors = solveLinear(rows, [value, curvature, moment]);
  if (!factors.every(Number.isFinite)) return undefined;
  return { value: times(SQUARE, besselSeries(l, waveNumbers, factors)), highestWaveNumber: waveNumbers[2] };
}
