import { CalculationError } from '../../errors.js';
import { type Curve, spliced, valuesOf } from '../../numerics/curve.js';
import { gaussLegendre, type Rule, ruleOn } from '../../numerics/quadrature.js';
import { inner } from '../../numerics/tables.js';
import { curveOf } from '../../radial/radial-function.js';
import type { Takes } from '../generate/options.js';
import type { Reference } from '../generate/reference.js';
import type { Source } from '../generate/source.js';
import type { ChannelRecipe, SchemeOptions } from '../recipe.js';

/** A smooth stand-in for a reference state. */
export interface PseudoWave {
  readonly reference: Reference;
  /** φ = r R(r), at any r. */
  readonly value: Curve;
  /** (E − T) φ, which the screened pseudopotential must make of φ. It is given up to `reach`, and is V φ beyond. */
  readonly action: Curve;
  readonly reach: number;
  /** What a listing shows of it: the coefficients of r⁰, r², … in a Troullier-Martins exponent, or Hamann's c. */
  readonly constants?: readonly number[];
}

export interface Scheme extends Takes<SchemeOptions> {
  /** The most states in a channel, and how many it takes from the valence unasked. */
  readonly mostStates?: number;
  readonly usualStates?: number;
  /** Whether unbound states make up that number. */
  readonly fillsUp?: boolean;
  /** The first state of a channel without a shell, if that is not at the highest occupied level. */
  readonly usualEnergy?: number;
  /** How many states one semilocal potential reproduces. */
  readonly statesInPotential?: number;
  /** Whether each state may have its own radius. */
  readonly ownRadii?: boolean;
  /** The matching radius as a multiple of the channel's radius, where the two differ. */
  readonly reach?: number;
  readonly relativistic?: boolean;
  /** Whether it gives up the norm. */
  readonly soft?: boolean;
  /** One wave for each reference of a channel. */
  pseudise(references: readonly Reference[], channel: ChannelRecipe, source: Source): PseudoWave[];
}

/** The wave that is `inside` up to the radius of its reference, and the tail beyond. */
export function joined(reference: Reference, inside: Curve, action: Curve): PseudoWave {
  const { radius, tail } = reference;
  return { reference, value: spliced(inside, radius, curveOf(tail)), action, reach: radius };
}

const POINTS = 48;
let standardRule: Rule | undefined;

/** A rule that integrates products of pseudo functions over an interval in which they are smooth. */
export function ruleOver(from: number, to: number): Rule {
  standardRule ??= gaussLegendre(POINTS);
  return ruleOn(standardRule, from, to);
}

/** A rule up to the largest of these radii, in pieces between them. */
export function ruleThrough(radii: readonly number[], from = 0): Rule {
  const bounds = [from, ...new Set(radii)].sort((a, b) => a - b);
  const pieces = bounds.slice(1).map((to, i) => ruleOver(bounds[i], to));
  const [nodes, weights] = (['nodes', 'weights'] as const).map((part) => {
    const whole = new Float64Array(POINTS * pieces.length);
    for (const [i, piece] of pieces.entries()) whole.set(piece[part], POINTS * i);
    return whole;
  });
  return { nodes, weights };
}

export function sumOver({ nodes, weights }: Rule, fn: Curve): number {
  return inner(weights, valuesOf(fn, nodes));
}

export function noSolution(scheme: string, { name, radius }: Reference, advice: string): CalculationError {
  return new CalculationError(
    `${scheme} has no solution for ${name} matched at ${Number(radius.toFixed(4))} bohr: ${advice}`,
  );
}
