// The recipe of a generation, with the radii on the mesh of ld1.x and the other conventions of that program.
import type { Atom } from '../../atom/atom.js';
import { labelOf } from '../../atom/shell.js';
import type { AugmentationRecipe, GipawRecipe } from '../../pseudo/augmented/recipe.js';
import { shellsText } from '../../pseudo/generate/plan-shells.js';
import type { ChannelRecipe, CoreRecipe, LocalRecipe, PseudoRecipe, StateOptions } from '../../pseudo/recipe.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import type { GenerationInput } from './input/generation.js';
import type { Job } from './input/job.js';
import { matchingIndex, matchingRadius, radiusBelow } from './input/mesh.js';
import type { PseudoState } from './input/pseudo-states.js';
import { configurationOf, sameShell, shellsOf } from './input/states.js';
import { densityOn } from './output/columns.js';

/** The Bessel fits of ld1.x start their search here, in 1/bohr. */
export const LOWEST_WAVE_NUMBER = { lowestWaveNumber: 0.5 } as const;

interface Context {
  readonly job: Job;
  readonly input: GenerationInput;
  /** Absent in the draft that only serves to name the atom. */
  readonly atom?: Atom;
}

/** Whether a card gives up the norm. */
export function isSoft(job: Job, { kind }: GenerationInput, { rcut, rcutus }: PseudoState): boolean {
  return kind === 'paw' || (kind === 'us' && matchingRadius(job, rcut) !== matchingRadius(job, rcutus));
}

/** Whether a card asks for a level that the atom does not bind. It is then taken at the energy 0. */
export function lacksLevel(atom: Atom | undefined, card: PseudoState): boolean {
  return (
    card.energy === undefined &&
    atom?.orbitals.some((orbital) => sameShell(orbital, card) && orbital.j === card.j) === false
  );
}

function referenceOf({ atom }: Context, card: PseudoState): StateOptions & { readonly label: string } {
  const energy = lacksLevel(atom, card) ? 0 : card.energy;
  return { label: labelOf({ n: card.n, l: card.l }), ...(energy !== undefined && { energy }) };
}

/** The radii and the scheme of one card. */
function treatmentOf({ job, input }: Context, card: PseudoState): StateOptions & { readonly radius: number } {
  const { augmentation, scheme } = input;
  const inner = matchingRadius(job, card.rcut);
  const smoothed = augmentation?.shape === 'psq' && augmentation.radius === undefined;
  const own = smoothed && { augmentationRadius: radiusBelow(job, card.rcut, 1) };
  if (!isSoft(job, input, card)) return { radius: inner, scheme, ...own };
  const standIn = input.kind === 'us' && augmentation?.shape === 'ae' && { innerRadius: inner };
  return { radius: matchingRadius(job, card.rcutus), scheme: 'soft-bessel', ...standIn, ...own };
}

function channelOf(context: Context, cards: readonly PseudoState[]): ChannelRecipe {
  const { scheme, originDensity, augmentation } = context.input;
  const [{ l, j }] = cards;
  const treatments = cards.map((card) => treatmentOf(context, card));
  const [common] = treatments;
  const states = cards.map((card, i) => {
    const differing = Object.entries(treatments[i]).filter(
      ([key, value]) => common[key as keyof StateOptions] !== value,
    );
    const state = { ...referenceOf(context, card), ...Object.fromEntries(differing) };
    return Object.keys(state).length > 1 ? state : state.label;
  });
  const hasRrkj =
    scheme === 'rrkj' && (augmentation?.shape === 'ae' || treatments.some((own) => own.scheme === scheme));
  const hasFit = hasRrkj || treatments.some((own) => own.scheme === 'soft-bessel');
  return {
    l,
    ...(j !== undefined && l > 0 && { j }),
    ...common,
    states,
    ...(hasFit && LOWEST_WAVE_NUMBER),
    ...(hasRrkj && l === 0 && originDensity && { originDensity }),
  };
}

function channelsAndLocal(context: Context): Pick<PseudoRecipe, 'channels' | 'local'> {
  const { cards, localCards, lloc: l, rcloc } = context.input;
  const radius = matchingRadius(context.job, rcloc);
  const channels = cards
    .filter((card) => cards.find((other) => sameChannel(other, card)) === card)
    .map((first) =>
      channelOf(
        context,
        cards.filter((card) => sameChannel(card, first)),
      ),
    );
  const smoothed: LocalRecipe =
    l === -1 ? { model: 'bessel', radius, ...LOWEST_WAVE_NUMBER } : { model: 'bessel-flat', radius };
  if (l < 0) return { channels, local: smoothed };
  const { label, energy } = referenceOf(context, localCards[0]);
  const state = energy ?? label;
  if (channels.length > 0) return { channels, local: { model: 'state', l, radius, state } };
  return { channels: [{ l, radius, scheme: 'tm', states: [state] }], local: { model: 'channel', l } };
}

/** The first point at which the all-electron core density is below twice the valence density. */
function coreRadiusOf({ job: { mesh }, input, atom }: Context): number | undefined {
  if (!atom) return undefined;
  const valence = atom.orbitals.filter((orbital) => input.valence.some((state) => sameShell(state, orbital)));
  const [outer, inner] = [valence, atom.orbitals.filter((orbital) => !valence.includes(orbital))].map((group) =>
    densityOn(mesh, group),
  );
  return mesh.radius[inner.findIndex((density, i) => density < 2 * outer[i])];
}

function coreOf(context: Context): CoreRecipe | undefined {
  const { job, input } = context;
  if (!input.core) return undefined;
  const { model, radius: typed } = input.core;
  const radius = typed === undefined ? (job.exact ? undefined : coreRadiusOf(context)) : radiusBelow(job, typed, 1);
  return {
    model,
    ...(radius === undefined ? { ratio: 2, valenceDensity: 'all-electron' } : { radius }),
    ...(model === 'bessel' ? LOWEST_WAVE_NUMBER : !job.exact && { slopeStep: job.mesh.dx }),
  };
}

/** The projectors end 10 points beyond their radius and 5 beyond the local one, and a PAW sphere 8 further. */
function sphereRadiusOf({ job: { mesh }, input: { cards, rcloc, kind } }: Context): number {
  const end = Math.max(matchingIndex(mesh, rcloc) + 5, ...cards.map(({ rcutus }) => matchingIndex(mesh, rcutus) + 10));
  return mesh.radius[Math.min(end + (kind === 'paw' ? 8 : 0), mesh.radius.length - 1)];
}

function augmentationOf(context: Context): AugmentationRecipe | undefined {
  const { job, input } = context;
  if (!input.augmentation) return undefined;
  const { shape, radius: typed } = input.augmentation;
  const given =
    shape === 'psq' || shape === 'ae' ? typed : (typed ?? Math.max(...input.cards.map(({ rcutus }) => rcutus)));
  const snaps = shape === 'psq' || shape === 'bessel';
  return {
    shape,
    ...(given && { radius: snaps ? radiusBelow(job, given, shape === 'psq' ? 1 : 0) : given }),
    ...(shape === 'bg' && given && !job.exact && { tailRadius: matchingRadius(job, given) }),
    ...(shape === 'psq' && LOWEST_WAVE_NUMBER),
    ...(shape === 'ae' && input.kind === 'us' && { waves: input.scheme }),
    ...(!job.exact && { sphereRadius: sphereRadiusOf(context) }),
  };
}

/** A pair of partial waves for each state of the first test, matched at the rcutus of its label or else of its l. */
function gipawOf(context: Context): GipawRecipe | undefined {
  const { gipaw, files, tests, cards, localCards, rcloc, kind } = context.input;
  if (gipaw !== 'whole' && !files.recon) return gipaw && {};
  const all = [...cards, ...localCards];
  const states = tests[0].states.map((state) => {
    const card = all.findLast((other) => sameShell(other, state)) ?? all.findLast(({ l }) => l === state.l);
    const radius = card ? (kind === 'nc' ? card.rcut : card.rcutus) : state.rcutus || rcloc;
    return { ...referenceOf(context, state), radius: radiusBelow(context.job, radius) };
  });
  return { states };
}

export function generationRecipe(job: Job, input: GenerationInput, atom?: Atom): PseudoRecipe {
  const context = { job, input, atom };
  const { element, xc, relativity, speedOfLight } = job.recipe;
  const { mesh, exact } = job;
  const { kind, semilocal, partialWaves } = input;
  const optional = {
    speedOfLight,
    core: coreOf(context),
    augmentation: augmentationOf(context),
    partialWaves: partialWaves || undefined,
    gipaw: gipawOf(context),
  };
  return {
    version: 1,
    element,
    kind,
    xc,
    relativity: relativity as PseudoRecipe['relativity'],
    config: configurationOf(job.states),
    valence: shellsText(shellsOf(input.valence)),
    ...(semilocal && { form: 'semilocal' }),
    ...(!exact && { tail: 'all-electron', norm: 'large-component' }),
    ...channelsAndLocal(context),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
    grid: { kind: 'logarithmic', first: mesh.radius[0], step: mesh.dx, points: mesh.radius.length },
  };
}
