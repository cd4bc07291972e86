// The pairs of partial waves of an ultrasoft or PAW channel, and the projectors that are dual to them.
import { CalculationError } from '../../errors.js';
import { type Curve, combination, faded, multiple, spliced } from '../../numerics/curve.js';
import { type Matrix, solveLinear } from '../../numerics/dense.js';
import type { Rule } from '../../numerics/quadrature.js';
import { inner } from '../../numerics/tables.js';
import { curveOf, valueAt } from '../../radial/radial-function.js';
import { OptionError } from '../../validate.js';
import type { Groundwork, PseudisedChannel } from '../generate/generation.js';
import type { ChannelPlan, StatePlan } from '../generate/plan-channels.js';
import { type Reference, referencesOf } from '../generate/reference.js';
import { weighted } from '../schemes/bessel-basis.js';
import { SCHEMES } from '../schemes/list.js';
import type { PseudoWave, Scheme } from '../schemes/scheme.js';
import { channelName } from '../tabulated-semilocal.js';
import { relativisticParts, withTrueCurvature } from './relativity.js';
import type { WaveCurves } from './sphere.js';

/** What one projector is made from. */
export interface WavePair extends WaveCurves {
  readonly wave: PseudoWave;
  readonly state: StatePlan;
  readonly scheme: Scheme;
  /** The norm-conserving wave that stands in for the all-electron one in the charges, with its own scale. */
  readonly standIn?: PseudoWave;
  /** The function whose products the charges restore, with the scale of `pseudo`. */
  readonly restored: Curve;
  /** What relativity adds to χ outside the radius. */
  readonly remainder?: Curve;
}

function schemeOf({ scheme }: ChannelPlan, state: StatePlan): Scheme {
  return state.scheme === undefined ? scheme : SCHEMES[state.scheme];
}

/** The waves of a channel whose states may each have a scheme. */
export function softChannel({ plan: { recipe }, source }: Groundwork, plan: ChannelPlan): PseudisedChannel {
  const schemes = plan.states.map((state) => schemeOf(plan, state));
  const references = referencesOf(source, plan, recipe).map((reference, k) =>
    schemes[k].soft ? withTrueCurvature(source, reference) : reference,
  );
  const waves = schemes.every((scheme) => scheme === schemes[0])
    ? schemes[0].pseudise(references, plan.recipe, source)
    : references.flatMap((reference, k) => schemes[k].pseudise([reference], plan.recipe, source));
  return { l: plan.l, j: plan.j, plan, waves };
}

/** The all-electron function of a reference, continued by its tail. */
export function allElectronCurve({ allElectron, tail, radius }: Reference): Curve {
  const factor = valueAt(tail, radius) / valueAt(allElectron, radius);
  return spliced(multiple(factor, curveOf(allElectron)), radius, curveOf(tail));
}

function standInsOf({ plan: { recipe }, source }: Groundwork, plan: ChannelPlan): (PseudoWave | undefined)[] {
  const scheme = SCHEMES[recipe.augmentation?.waves ?? ''];
  if (!scheme || !plan.states.some((state) => schemeOf(plan, state).soft)) return [];
  const states = plan.states.map((state) => {
    if (!schemeOf(plan, state).soft) return state;
    const radius = state.innerRadius ?? plan.recipe.innerRadius;
    if (radius !== undefined && radius <= state.radius) return { ...state, radius };
    throw new OptionError(
      [...plan.path, 'innerRadius'],
      radius === undefined ? 'is missing: the norm-conserving waves are matched there' : 'must not exceed the radius',
    );
  });
  return referencesOf(source, { ...plan, states }, recipe).map((reference, k) =>
    schemeOf(plan, states[k]).soft ? scheme.pseudise([reference], plan.recipe, source)[0] : undefined,
  );
}

/** What relativity adds outside the radii has no smooth partner, so it fades out from this share of the channel's end. */
const FADING = 0.9;

export function wavePairsOf(ground: Groundwork, channel: PseudisedChannel, end: number): WavePair[] {
  const { l, j, plan, waves } = channel;
  const { source } = ground;
  const exact = ground.plan.recipe.augmentation?.waves === 'all-electron';
  const standIns = standInsOf(ground, plan);
  return waves.map((wave, k) => {
    const { reference, value: pseudo } = wave;
    const [allElectron, standIn, state] = [allElectronCurve(reference), standIns[k], plan.states[k]];
    const factor = standIn ? pseudo(reference.radius) / standIn.value(reference.radius) : 1;
    const scaled = standIn ? spliced(multiple(factor, standIn.value), reference.radius, pseudo) : pseudo;
    const scheme = schemeOf(plan, state);
    const parts = source.equation.relativity === 'none' ? undefined : relativisticParts(source, reference);
    const small = parts && exact && j !== undefined ? faded(parts.small, FADING * end, end) : undefined;
    const remainder = parts && scheme.soft ? faded(parts.remainder, FADING * end, end) : undefined;
    return {
      l,
      j,
      wave,
      state,
      scheme,
      standIn,
      allElectron,
      pseudo,
      small,
      remainder,
      restored: exact ? allElectron : scaled,
    };
  });
}

export interface Duals {
  /** B_ij = ⟨φ_i|χ_j⟩. */
  readonly matrix: Matrix;
  /** β_i = Σ (B⁻¹)_ji χ_j, so that ⟨β_i|φ_j⟩ = δ_ij. */
  readonly projectors: readonly Curve[];
}

export function dualsOf(channel: PseudisedChannel, chi: readonly Curve[], rule: Rule): Duals {
  const chiSamples = chi.map((curve) => weighted(rule, curve));
  const phiSamples = channel.waves.map(({ value }) => weighted(rule, value));
  const matrix = phiSamples.map((phi) => chiSamples.map((samples) => inner(phi, samples)));
  const projectors = chi.map((_, i): Curve => {
    const factors = solveLinear(
      matrix,
      chi.map((_, k) => Number(i === k)),
    );
    if (!factors.every((factor) => Math.abs(factor) < 1e10)) {
      throw new CalculationError(
        `the projectors of ${channelName(channel)} are not independent: use fewer, move their energies apart, or choose another local part`,
      );
    }
    return combination(factors, chi);
  });
  return { matrix, projectors };
}
