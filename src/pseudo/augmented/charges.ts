// The augmentation charges r² Q_ij = ψ_i ψ_j − φ_i φ_j, their moments and their smooth forms.
import { CalculationError } from '../../errors.js';
import {
  type Curve,
  minus,
  multiple,
  plus,
  powerOf,
  RADIUS,
  spliced,
  times,
  valuesOf,
  ZERO,
} from '../../numerics/curve.js';
import { countBelow } from '../../numerics/interpolation.js';
import type { Rule } from '../../numerics/quadrature.js';
import { combined, inner, multiplied } from '../../numerics/tables.js';
import { OptionError } from '../../validate.js';
import type { WavePair } from './partial-waves.js';
import type { AugmentationRecipe } from './recipe.js';
import { threeBessels, unitShapes } from './shapes.js';

/** One multipole of the charge of two projectors. It is the unsmoothed charge from `radius` on. */
export interface Multipole {
  readonly first: number;
  readonly second: number;
  readonly l: number;
  /** ∫ r^L r² Q dr. */
  readonly moment: number;
  readonly radius: number;
  readonly inside: Curve;
  /** The highest wave number of a Bessel fit. */
  readonly waveNumber?: number;
}

export interface Charges {
  /** For `first` ≤ `second`, and each L that their angular momenta allow. */
  readonly multipoles: readonly Multipole[];
  /** Where their curvature jumps, which is at the end of a fixed shape. */
  readonly roughAt: readonly number[];
  /** The charges of all pairs at these radii, before any smoothing. */
  readonly unsmoothedAt: (radii: Float64Array) => (i: number, k: number) => Float64Array;
  /** The spherical part, for two projectors of one l. */
  readonly spherical: (i: number, k: number) => Multipole & { readonly value: Curve };
}

/** Unless told, `psq` smooths inside this share of the smaller matching radius. */
const USUAL_SHARE = 0.85;
/** The relative step of the differences that give the slope and curvature of a charge. */
const STEP = 1e-3;

function unsmoothed(a: WavePair, b: WavePair): Curve {
  const end = Math.max(a.wave.reach, b.wave.reach);
  const large = spliced(minus(times(a.restored, b.restored), times(a.pseudo, b.pseudo)), end);
  return a.small && b.small ? plus(large, times(a.small, b.small)) : large;
}

function unsmoothedAt(pairs: readonly WavePair[], radii: Float64Array): (i: number, k: number) => Float64Array {
  const tables = pairs.map(({ restored, pseudo, small, wave }) => ({
    soft: valuesOf(pseudo, radii),
    hard: valuesOf(spliced(restored, wave.reach, pseudo), radii),
    small: small && valuesOf(small, radii),
  }));
  return (i, k) => {
    const [a, b] = [tables[i], tables[k]];
    const large = combined(1, multiplied(a.hard, b.hard), -1, multiplied(a.soft, b.soft));
    return a.small && b.small ? combined(1, large, 1, multiplied(a.small, b.small)) : large;
  };
}

/** The radius inside which the charges of each state are smoothed. */
export function smoothingRadius(
  { shape, radius }: AugmentationRecipe,
  own: number | undefined,
  matching: number,
  largest: number,
): number {
  if (shape === 'ae') return 0;
  return radius ?? (shape === 'psq' ? (own ?? USUAL_SHARE * matching) : largest);
}

/** The value and two derivatives just inside a radius, by differences of fourth order. */
function innerDerivatives(fn: Curve, radius: number): number[] {
  const step = STEP * radius;
  const radii = Float64Array.of(5, 4, 3, 2, 1, 0).map((k) => radius * (1 - 1e-13) - k * step);
  const values = valuesOf(fn, radii).reverse();
  const sum = (weights: readonly number[]): number => weights.reduce((total, w, k) => total + w * values[k], 0);
  return [
    values[0],
    sum([25, -48, 36, -16, 3]) / (12 * step),
    sum([45, -154, 214, -156, 61, -10]) / (12 * step * step),
  ];
}

/** `rule` integrates the charges, and has the radii of `radii` among the ends of its pieces. */
export function chargesOf(
  recipe: AugmentationRecipe,
  pairs: readonly WavePair[],
  radii: readonly number[],
  rule: Rule,
): Charges {
  const { shape = 'psq', lowestWaveNumber, tailRadius } = recipe;
  const { nodes, weights } = rule;
  const samplesOf = unsmoothedAt(pairs, nodes);
  const highest = 2 * Math.max(...pairs.map(({ l }) => l));
  const shapes = shape === 'ae' || shape === 'psq' ? undefined : unitShapes(shape, radii[0], highest, tailRadius);
  const powers = Array.from({ length: highest + 1 }, (_, l) =>
    multiplied(weights, valuesOf(powerOf(RADIUS, l), nodes)),
  );

  function multipolesOf(first: number, second: number): Multipole[] {
    const [a, b] = [pairs[first], pairs[second]];
    const samples = samplesOf(first, second);
    const radius = Math.min(radii[first], radii[second]);
    const derivatives = shape === 'psq' ? innerDerivatives(unsmoothed(a, b), radius) : [];
    const names = `${a.wave.reference.name} and ${b.wave.reference.name}`;
    if (shape === 'psq' && radius >= Math.max(a.wave.reach, b.wave.reach)) {
      throw new OptionError(
        ['augmentation'],
        `smooths the charge of ${names} inside ${radius.toFixed(3)} bohr, where it has already ended: the shape "psq" needs a radius below that of the waves`,
      );
    }
    return Array.from({ length: Math.min(a.l, b.l) + 1 }, (_, k) => {
      const l = Math.abs(a.l - b.l) + 2 * k;
      const moment = inner(powers[l], samples);
      const common = { first, second, l, moment };
      if (shapes) return { ...common, radius: Number.POSITIVE_INFINITY, inside: multiple(moment, shapes[l]) };
      if (shape === 'ae') return { ...common, radius: 0, inside: ZERO };
      const within = inner(powers[l].subarray(0, countBelow(nodes, radius)), samples);
      const fit = threeBessels(l, radius, derivatives, within, lowestWaveNumber);
      if (!fit) throw new CalculationError(`the charge of ${names} has no smooth form: change the augmentation radius`);
      return { ...common, radius, inside: fit.value, waveNumber: fit.highestWaveNumber };
    });
  }

  const multipoles = pairs.flatMap((_, first) =>
    pairs.flatMap((_, second) => (second < first ? [] : multipolesOf(first, second))),
  );
  return {
    multipoles,
    roughAt: shapes ? [radii[0]] : [],
    unsmoothedAt: (points) => unsmoothedAt(pairs, points),
    spherical(i, k) {
      const [found] = multipoles.filter(({ first, second }) => first === Math.min(i, k) && second === Math.max(i, k));
      const outside = unsmoothed(pairs[i], pairs[k]);
      return { ...found, value: spliced(found.inside, found.radius, outside) };
    },
  };
}
