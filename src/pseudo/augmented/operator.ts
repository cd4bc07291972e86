// The screened ultrasoft operator (Vanderbilt): projectors, charges, and D = B + E q.
import { CalculationError } from '../../errors.js';
import { type Curve, plus, spliced, ZERO } from '../../numerics/curve.js';
import { type Matrix, matrixOf } from '../../numerics/dense.js';
import { inner } from '../../numerics/tables.js';
import { OptionError } from '../../validate.js';
import type { GeneratedChannel, Groundwork, PseudisedChannel } from '../generate/generation.js';
import { localShapeOf, pseudiseChannel } from '../generate/pseudise.js';
import { chiOf } from '../generate/separable.js';
import { LOCAL_PARTS } from '../local/list.js';
import { negativeNorm } from '../overlap.js';
import { weighted } from '../schemes/bessel-basis.js';
import { ruleThrough } from '../schemes/scheme.js';
import { sameChannel } from '../tabulated.js';
import { type Charges, chargesOf, smoothingRadius } from './charges.js';
import { dualsOf, softChannel, type WavePair, wavePairsOf } from './partial-waves.js';

export interface AugmentedProjector extends WavePair {
  /** (E − T − V_local) φ. */
  readonly chi: Curve;
  readonly beta: Curve;
  /** Where β and the charges of its channel end. */
  readonly cutoff: number;
}

/** The matrices run over all projectors, and are zero between channels. */
export interface AugmentedOperator {
  readonly projectors: readonly AugmentedProjector[];
  readonly charges: Charges;
  /** B_ij = ⟨φ_i|χ_j⟩. */
  readonly matrix: Matrix;
  /** q. */
  readonly overlap: Matrix;
  /** D in the reference atom. */
  readonly screened: Matrix;
  /** D − ∫ r² Q V_local dr. */
  readonly unscreened: Matrix;
  readonly sphereRadius: number;
}

export interface Screened {
  readonly operator: AugmentedOperator;
  readonly channels: readonly GeneratedChannel[];
  readonly localChannels: readonly PseudisedChannel[];
  readonly local: { readonly radius: number; readonly screened: Curve };
  /** The radii at which some function is not smooth. */
  readonly radii: readonly number[];
}

/** The sphere reaches this much further than any function that it must hold. */
const MARGIN = 1.12;
/** A relativistic channel reaches this much further than its waves, and so reproduces more of them. */
const RELATIVISTIC_MARGIN = 1.19;

function sphereRadiusOf({ plan: { recipe } }: Groundwork, largest: number): number {
  const {
    sphereRadius = RELATIVISTIC_MARGIN * Math.max(largest, recipe.kind === 'paw' ? (recipe.core?.radius ?? 0) : 0),
  } = recipe.augmentation ?? {};
  if (sphereRadius > largest) return sphereRadius;
  throw new OptionError(
    ['augmentation', 'sphereRadius'],
    `must lie beyond every other radius, ${largest.toFixed(3)} bohr`,
  );
}

export function screenedOperator(ground: Groundwork): Screened {
  const { plan, source } = ground;
  const { augmentation = {}, local: localRecipe } = plan.recipe;
  if (LOCAL_PARTS[localRecipe.model].ionic)
    throw new OptionError(['local', 'model'], `cannot be "${localRecipe.model}" with kind "${plan.recipe.kind}"`);
  const soft = plan.channels.map((channel) => softChannel(ground, channel));
  const localChannels = plan.localChannels.map((channel) => pseudiseChannel(ground, channel));
  const { radius, value: shape } = localShapeOf(ground, soft, localChannels);
  const local = spliced(shape, radius, source.potential);

  const reaches = soft.flatMap(({ waves }) => waves.map(({ reach }) => reach));
  const smoothing = soft.flatMap(({ plan: { states, recipe } }) =>
    states.map((state) =>
      smoothingRadius(
        augmentation,
        state.augmentationRadius ?? recipe.augmentationRadius,
        state.radius,
        Math.max(...reaches),
      ),
    ),
  );
  const largest = Math.max(radius, ...reaches, ...smoothing);
  const sphereRadius = sphereRadiusOf(ground, largest);
  const owners = soft.flatMap((channel) => channel.waves.map(() => channel));
  const ends = soft.map((channel) => {
    const own = (values: readonly number[]): number => Math.max(...values.filter((_, i) => owners[i] === channel));
    const needed = Math.max(radius, own(reaches), own(smoothing));
    if (source.equation.relativity === 'none') return needed;
    return Math.min(sphereRadius, Math.max(needed, RELATIVISTIC_MARGIN * own(reaches), MARGIN * radius));
  });
  const pairs = soft.flatMap((channel, k) => wavePairsOf(ground, channel, ends[k]));
  const inners = pairs.flatMap(({ standIn }) => standIn?.reach ?? []);
  const localReaches = localChannels.map(({ waves }) => waves[0].reach);
  const radii = [...new Set([radius, ...localReaches, ...reaches, ...inners, ...smoothing, ...ends])].filter(
    (r) => r > 0,
  );
  // The all-electron waves have their nodes near the nucleus.
  const nuclear = augmentation.waves === 'all-electron' ? [0.2 * Math.min(...radii)] : [];
  const rule = ruleThrough([...nuclear, ...radii]);
  const charges = chargesOf(augmentation, pairs, smoothing, rule);

  const background = { local, outside: source.potential, radii: [radius] };
  const channels = soft.map((channel, k) => {
    const cutoff = ends[k];
    const chi = pairs
      .filter((pair) => sameChannel(pair, channel))
      .map(({ wave, remainder }): Curve => {
        const plain = chiOf(wave, background, cutoff);
        return remainder ? plus(plain, spliced(ZERO, wave.reach, remainder)) : plain;
      });
    return {
      ...channel,
      chi,
      cutoff,
      ...dualsOf(channel, chi, rule),
      terms: [],
      reproduced: channel.waves.slice(0, 1),
    };
  });
  const places = channels.flatMap((channel) => channel.waves.map((_, k) => ({ channel, k })));
  const byChannel = (entry: (i: number, k: number) => number): Matrix =>
    matrixOf(pairs.length, pairs.length, (i, k) => (places[i].channel === places[k].channel ? entry(i, k) : 0));
  const symmetric = (entry: (later: number, earlier: number) => number): Matrix => {
    const lower = byChannel((i, k) => (k <= i ? entry(i, k) : 0));
    return byChannel((i, k) => lower[Math.max(i, k)][Math.min(i, k)]);
  };
  const matrix = byChannel((i, k) => places[i].channel.matrix[places[i].k][places[k].k]);
  const overlap = symmetric((i, k) => charges.spherical(i, k).moment);
  // Relativity, and norm-conserving stand-ins, leave B + E q slightly lopsided. The earlier state's column is kept, so
  // that the first state of a channel is exact.
  const screened = symmetric((i, k) => matrix[i][k] + pairs[k].wave.reference.energy * overlap[i][k]);
  for (const channel of channels) {
    const own = places.flatMap((place, i) => (place.channel === channel ? i : []));
    const samples = channel.projectors.map((beta) => weighted(rule, beta));
    const fault = negativeNorm(
      channel,
      samples,
      own.map((i) => own.map((k) => overlap[i][k])),
    );
    if (fault === undefined) continue;
    const message = `${fault}: use smaller radii, or fewer states in that channel`;
    if (!ground.onNegativeNorm) throw new CalculationError(message);
    ground.onNegativeNorm(message);
  }
  const potential = weighted(rule, local);
  const operator = {
    projectors: places.map(({ channel: { chi, projectors, cutoff }, k }, i) => ({
      ...pairs[i],
      chi: chi[k],
      beta: projectors[k],
      cutoff,
    })),
    charges,
    matrix,
    overlap,
    screened,
    unscreened: symmetric((i, k) => screened[i][k] - inner(potential, weighted(rule, charges.spherical(i, k).value))),
    sphereRadius,
  };
  return { operator, channels, localChannels, local: { radius, screened: local }, radii };
}
