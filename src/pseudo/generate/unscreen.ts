// From the waves of the channels to the ion: the screening of the valence is taken off, and the projectors are built.
import { CalculationError } from '../../errors.js';
import { type Curve, minus, plus, regularAtOrigin, spliced, ZERO } from '../../numerics/curve.js';
import { bisectEdges } from '../../radial/layout.js';
import { curveOf } from '../../radial/radial-function.js';
import type { CoreCorrection } from '../core/model-core.js';
import { hasNode, semilocalOf } from '../local/channel.js';
import { LOCAL_PARTS } from '../local/list.js';
import { polynomial } from '../local/polynomial.js';
import type { PseudoIon } from '../pseudo-ion.js';
import { pseudoSystem, screeningOf } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import { sameChannel } from '../tabulated.js';
import { type CoulombTail, coulombPotential, coulombTail } from './coulomb-tail.js';
import type {
  Built,
  GeneratedChannel,
  GeneratedOrbital,
  Groundwork,
  PseudisedChannel,
  SeparablePart,
} from './generation.js';
import { integralOn, smoothEdges } from './integrals.js';
import { liftingTerms } from './lifting.js';
import { localShapeOf } from './pseudise.js';
import { type Background, separablePart } from './separable.js';
import { withScaledSpinOrbit } from './spin-orbit-scale.js';
import { coreOf, methodOf, orbitalFromWaves, orbitalsIn, resolved } from './valence.js';

export interface Pseudised {
  readonly channels: readonly PseudisedChannel[];
  readonly localChannels: readonly PseudisedChannel[];
}

export interface Unscreened extends Pick<Built, 'ion' | 'channels' | 'localChannels' | 'local' | 'screening' | 'core'> {
  readonly tail: CoulombTail;
  /** The occupied orbitals that were taken off. */
  readonly orbitals: readonly GeneratedOrbital[];
}

/** An operator whose local potential holds the screening. */
interface Screened {
  readonly ion: PseudoIon;
  readonly channels: readonly (PseudisedChannel & SeparablePart)[];
}

function radiiOf({ plan }: Groundwork, { channels, localChannels }: Pseudised): number[] {
  const waves = [...channels, ...localChannels].flatMap((channel) => channel.waves);
  const radii = waves.flatMap(({ reach, reference }) => [reach, reference.radius]);
  return [...new Set([...radii, plan.recipe.local.radius ?? radii[0]])];
}

/** The radius within which the waves vary quickly. Those of Hamann's schemes are matched far outside it. */
function coreRadiusOf({ channels }: Pseudised): number {
  return Math.max(...channels.map(({ plan, waves }) => waves[0].reference.radius / (plan.scheme.reach ? 1.5 : 1)));
}

export function edgesOf(ground: Groundwork, pseudised: Pseudised, core?: CoreCorrection): Float64Array {
  const breakpoints = [...radiiOf(ground, pseudised), ...(core?.breakpoints ?? [])];
  const edges = smoothEdges(coreRadiusOf(pseudised), ground.source.outerRadius, breakpoints);
  // Without a model core the density can be so low at the origin that a GGA has a spike there.
  return core || !ground.plan.functional.needs.gradient ? edges : bisectEdges(edges);
}

/** The ion that has this local potential, and in each channel what turns `background.local` into its own. */
function ionOf(
  { plan }: Groundwork,
  channels: readonly (PseudisedChannel & Pick<GeneratedChannel, 'terms' | 'cutoff'>)[],
  background: Background,
  potential: Curve,
): PseudoIon {
  const common = { charge: plan.valenceCharge, potential, spinOrbit: plan.recipe.relativity === 'dirac' };
  const projectors = channels.flatMap(({ l, j, terms, cutoff }) => terms.map((term) => ({ l, j, cutoff, ...term })));
  if (channels[0].plan.form !== 'semilocal') return { ...common, breakpoints: [], projectors };
  const gaps = channels.map(({ waves, cutoff }) =>
    spliced(minus(semilocalOf(waves[0], background.outside), background.local), cutoff),
  );
  const semilocal = (channel: Channel): Curve | undefined =>
    gaps[channels.findIndex((other) => sameChannel(other, channel))];
  return { ...common, breakpoints: [], semilocal };
}

export function bareIon({ plan }: Groundwork, core?: CoreCorrection): PseudoIon {
  const spinOrbit = plan.recipe.relativity === 'dirac';
  return { charge: plan.valenceCharge, potential: ZERO, spinOrbit, core, breakpoints: [] };
}

/** The Hartree and xc potential of the occupied orbitals and the model core. */
export function screeningBy(
  ground: Groundwork,
  pseudised: Pseudised,
  orbitals: readonly GeneratedOrbital[],
  core?: CoreCorrection,
): Curve {
  // The local potential of exact exchange depends on the levels and the operator as well as on the orbitals.
  const needsOperator = ground.plan.functional.exactExchange !== 0 && !ground.source.nonLocal;
  const ion = needsOperator ? { ...screenedOperator(ground, pseudised).ion, core } : bareIon(ground, core);
  const shapes = orbitals.map(({ value }) => value);
  const { screening } = screeningOf(
    pseudoSystem(ion, orbitals, methodOf(ground)),
    shapes,
    edgesOf(ground, pseudised, core),
  );
  return regularAtOrigin(curveOf(screening[0]));
}

export function unscreenWith(
  ground: Groundwork,
  pseudised: Pseudised,
  orbitals: readonly GeneratedOrbital[],
): Unscreened {
  const { plan, source } = ground;
  const { valenceCharge: charge, recipe } = plan;
  const core = coreOf(ground, orbitals);
  const screening = screeningBy(ground, pseudised, orbitals, core);
  const radii = radiiOf(ground, pseudised);
  const bound = pseudised.channels.flatMap(({ waves }) => waves.filter(({ reference }) => reference.n !== undefined));
  const unscreened = minus(source.potential, screening);
  const tail = coulombTail({
    unscreened,
    charge,
    from: Math.max(...radii),
    orbitals: [...orbitals, ...bound].map(({ value }) => value),
    radius: recipe.coulombRadius,
    longRanged: plan.frozenDifference,
  });
  const outside = spliced(source.potential, tail.start, plus(tail.value, screening));

  const { radius, value: shape } = localShapeOf(ground, pseudised.channels, pseudised.localChannels);
  const isIonic = LOCAL_PARTS[recipe.local.model].ionic;
  const ionic = isIonic
    ? spliced(shape, radius, coulombPotential(charge))
    : spliced(minus(shape, screening), radius, tail.value);
  const screened = isIonic ? plus(ionic, screening) : spliced(shape, radius, outside);
  const ofScreening = [tail.start, tail.radius, ...(core?.breakpoints ?? []).filter((r) => r < tail.radius)];
  const background = { local: screened, outside, radii: isIonic ? [radius, ...ofScreening] : [radius] };

  const channels = pseudised.channels.map((channel): GeneratedChannel => {
    const [first] = channel.waves;
    const inside = hasNode(first) ? undefined : semilocalOf(first, outside);
    const semilocal = inside && {
      screened: inside,
      ionic: spliced(minus(inside, screening), first.reach, tail.value),
    };
    const part = separablePart(channel, background);
    const terms = [...part.terms, ...liftingTerms(channel, part.terms, screened, radius)];
    return { ...channel, ...part, terms, semilocal };
  });
  const ion = {
    ...ionOf(ground, channels, background, ionic),
    core,
    breakpoints: [...new Set([...radii, ...channels.map(({ cutoff }) => cutoff), ...(core?.breakpoints ?? [])])],
    coreRadius: coreRadiusOf(pseudised),
  };
  return { ...pseudised, ion, channels, local: { radius, screened, ionic }, screening, core, tail, orbitals };
}

/**
 * The occupied orbitals of the screened operator. A wave that it reproduces stands for itself, which is exact and
 * smooth; every other shell is solved for.
 */
function eigenstates(
  ground: Groundwork,
  pseudised: Pseudised,
  { ion, channels }: Screened,
  core?: CoreCorrection,
): GeneratedOrbital[] {
  const { recipe, valence } = ground.plan;
  const exact = recipe.tail === 'schrodinger' || recipe.relativity === 'none';
  const own = pseudised.localChannels.filter(({ l, j }) => (l === 0 || !j) && !channels.some((other) => other.l === l));
  const waves = exact ? [...channels.flatMap(({ reproduced }) => reproduced), ...own.flatMap((c) => c.waves)] : [];
  const occupied = resolved(ground, valence).filter(({ occupation }) => occupation > 0);
  const missing = occupied.filter((shell) => !orbitalFromWaves(shell, waves));
  const solved = orbitalsIn(ground, ion, missing, edgesOf(ground, pseudised, core));
  return occupied.map((shell) => orbitalFromWaves(shell, waves) ?? solved[missing.indexOf(shell)]);
}

/** The operator before any screening is known. A local part that is given as ionic has a polynomial as its stand-in. */
function screenedOperator(ground: Groundwork, pseudised: Pseudised): Screened {
  const { plan, source } = ground;
  const { potential } = source;
  const { model, radius: given = 1 } = plan.recipe.local;
  const { radius, value } = LOCAL_PARTS[model].ionic
    ? polynomial.shape({ model, radius: given, l: 0 }, { potential, valenceCharge: 0, waves: [], ownWaves: [] })
    : localShapeOf(ground, pseudised.channels, pseudised.localChannels);
  const local = spliced(value, radius, potential);
  const background = { local, outside: potential, radii: [radius] };
  const channels = pseudised.channels.map((channel) => ({ ...channel, ...separablePart(channel, background) }));
  return { ion: ionOf(ground, channels, background, local), channels };
}

const MOST_PASSES = 40;

function settled(ground: Groundwork, pseudised: Pseudised): Unscreened {
  let current = unscreenWith(ground, pseudised, eigenstates(ground, pseudised, screenedOperator(ground, pseudised)));
  if (!LOCAL_PARTS[ground.plan.recipe.local.model].ionic) return current;
  // The radius of the Coulomb tail moves in steps, between which the passes could cycle.
  const recipe = { ...ground.plan.recipe, coulombRadius: current.tail.radius };
  const pinned = { ...ground, plan: { ...ground.plan, recipe } };
  // Here the projectors depend on the screening, and so does any orbital that has to be solved for.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const { orbitals: earlier, ion, channels, local, core } = current;
    const orbitals = eigenstates(ground, pseudised, { ion: { ...ion, potential: local.screened }, channels }, core);
    const edges = edgesOf(ground, pseudised);
    const moved = ({ value }: GeneratedOrbital, i: number): boolean =>
      value !== earlier[i].value &&
      integralOn(edges, (r) => Math.abs(value(r) ** 2 - earlier[i].value(r) ** 2), 0) > 1e-7;
    if (!orbitals.some(moved)) return current;
    current = unscreenWith(pinned, pseudised, orbitals);
  }
  throw new CalculationError('the orbitals that unscreen the potential do not settle: try another local part');
}

export function unscreen(ground: Groundwork, pseudised: Pseudised): Unscreened {
  const unscreened = settled(ground, pseudised);
  const channels = withScaledSpinOrbit(pseudised.channels, ground.plan.recipe.jSharing);
  if (channels.every((channel, i) => channel === pseudised.channels[i])) return unscreened;
  const scaled = unscreenWith(ground, { ...pseudised, channels }, unscreened.orbitals);
  return { ...scaled, channels: scaled.channels.map((channel) => ({ ...channel, reproduced: [] })) };
}
