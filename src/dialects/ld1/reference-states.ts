// The functions of each generation card, scaled as ld1.x scales them.
import { type Curve, minus, powerOf, spliced, times, valuesOf } from '../../numerics/curve.js';
import { countBelow } from '../../numerics/interpolation.js';
import { inner } from '../../numerics/tables.js';
import { allElectronCurve, dualsOf } from '../../pseudo/augmented/partial-waves.js';
import type { GeneratedChannel, Generation } from '../../pseudo/generate/generation.js';
import { waveNumbersFor } from '../../pseudo/schemes/bessel-basis.js';
import { type PseudoWave, ruleThrough } from '../../pseudo/schemes/scheme.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { isSoft, LOWEST_WAVE_NUMBER } from './generation-recipe.js';
import type { GenerationInput } from './input/generation.js';
import type { Job } from './input/job.js';
import type { PseudoState } from './input/pseudo-states.js';

/** A fit of a state at one radius. The cut-off of a Bessel fit is twice the kinetic energy of its last wave. */
export interface Fit {
  readonly radius: number;
  readonly cutoff?: number;
}

export interface ReferenceState {
  readonly card: PseudoState;
  /** What turns the engine's functions into those of ld1.x. A projector is divided by it. */
  readonly scale: number;
  readonly allElectron: Curve;
  readonly normConserving: Curve;
  readonly pseudo: Curve;
  readonly hardFit?: Fit;
  readonly softFit?: Fit;
  /** `index` is its place among the projectors of the engine, and `row` its row of B within its channel. */
  readonly projector?: {
    readonly chi: Curve;
    readonly beta: Curve;
    readonly index: number;
    readonly rank: number;
    readonly row: readonly number[];
  };
}

/** A solution at a given energy has Σ ψ² r dx = 1/4 up to its radius. */
function scaleOf({ mesh }: Job, { reference }: PseudoWave, allElectron: Curve): number {
  if (reference.n !== undefined) return 1;
  const inside = mesh.radius.subarray(0, countBelow(mesh.radius, reference.radius * (1 + 1e-9)));
  return 0.5 / Math.sqrt(mesh.dx * inner(inside, valuesOf(powerOf(allElectron, 2), inside)));
}

/** χ, β and B of a channel. A semilocal one has those of its Kleinman-Bylander form. */
function projectorsOf(
  { local }: Generation,
  channel: GeneratedChannel,
): ReturnType<typeof dualsOf> & { readonly chi: readonly Curve[] } {
  const { semilocal, waves, cutoff, plan } = channel;
  const chi: readonly Curve[] =
    plan.form === 'semilocal' && semilocal
      ? [spliced(times(minus(semilocal.screened, local.screened), waves[0].value), cutoff)]
      : channel.chi;
  if (chi.length < waves.length) return { chi: [], matrix: [], projectors: [] };
  return { chi, ...dualsOf(channel, chi, ruleThrough([local.radius, cutoff, ...waves.map(({ reach }) => reach)])) };
}

/** In the order of the cards, with those of the local channel last. */
export function referenceStatesOf(job: Job, input: GenerationInput, generation: Generation): ReferenceState[] {
  const { channels, localChannels, augmented } = generation;
  const waves = channels.flatMap((channel) => channel.waves);
  const duals = input.cards.length > 0 ? channels.map((channel) => projectorsOf(generation, channel)) : [];
  const fitOf = ({ reference }: PseudoWave, terms?: number): Fit => ({
    radius: reference.radius,
    cutoff: terms && waveNumbersFor(reference, terms, LOWEST_WAVE_NUMBER.lowestWaveNumber)[terms - 1] ** 2,
  });
  const stateOf = (card: PseudoState, wave: PseudoWave): ReferenceState => {
    const allElectron = allElectronCurve(wave.reference);
    return {
      card,
      scale: scaleOf(job, wave, allElectron),
      allElectron,
      normConserving: wave.value,
      pseudo: wave.value,
    };
  };
  const projected = input.cards.map((card): ReferenceState => {
    const place = channels.findIndex((channel) => sameChannel(channel, card));
    const rank = input.cards.filter((other) => sameChannel(other, card)).indexOf(card);
    const wave = channels[place].waves[rank];
    const index = waves.indexOf(wave);
    const { chi, projectors, matrix } = duals[place];
    const soft = isSoft(job, input, card);
    const pair = augmented?.projectors[index];
    const hard = soft ? pair?.standIn : wave;
    const terms = input.scheme === 'tm' ? undefined : input.originDensity && card.l === 0 ? 4 : 3;
    return {
      ...stateOf(card, wave),
      ...(soft && pair && { normConserving: pair.restored, softFit: fitOf(wave, 2) }),
      hardFit: hard && fitOf(hard, terms),
      projector: chi[rank] && { chi: chi[rank], beta: projectors[rank], index, rank, row: matrix[rank] },
    };
  });
  const locals = input.localCards.flatMap((card) => {
    const channel = [...localChannels, ...channels].find((other) => sameChannel(other, card));
    return channel ? stateOf(card, channel.waves[0]) : [];
  });
  return [...projected, ...locals];
}
