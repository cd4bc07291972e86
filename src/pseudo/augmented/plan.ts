// The defaults and the refusals that depend on the kind of potential.
import { OptionError } from '../../validate.js';
import type { Path } from '../generate/options.js';
import type { ChannelRecipe, PseudoRecipe, StateOptions } from '../recipe.js';
import { SCHEMES } from '../schemes/list.js';
import type { Scheme } from '../schemes/scheme.js';

function refuse(faults: readonly (readonly [unknown, Path, string])[]): void {
  const fault = faults.find(([found]) => found);
  if (fault) throw new OptionError(fault[1], fault[2]);
}

/** Each channel and each state that is a table, with its place in the recipe. */
function tablesOf({ channels }: PseudoRecipe): { options: Omit<StateOptions, 'label'>; path: Path }[] {
  return channels.flatMap((channel, i) => [
    { options: channel, path: ['channels', i] },
    ...(channel.states ?? []).flatMap((options, k) =>
      typeof options === 'object' ? { options, path: ['channels', i, 'states', k] } : [],
    ),
  ]);
}

function refuseInNormConserving(recipe: PseudoRecipe): void {
  const needs = 'needs kind "us" or "paw"';
  refuse([
    [recipe.augmentation, ['augmentation'], needs],
    [recipe.scheme && SCHEMES[recipe.scheme].soft, ['scheme'], `gives up the norm, and so ${needs}`],
  ]);
  for (const { options, path } of tablesOf(recipe)) {
    refuse([
      [options.innerRadius, [...path, 'innerRadius'], needs],
      [options.augmentationRadius, [...path, 'augmentationRadius'], needs],
      [options.scheme && path.length > 2, [...path, 'scheme'], needs],
      [options.scheme && SCHEMES[options.scheme].soft, [...path, 'scheme'], `gives up the norm, and so ${needs}`],
    ]);
  }
}

function refuseInAugmented(recipe: PseudoRecipe): void {
  const { kind, tail, norm, form, channels, relativity, smallComponent, augmentation = {}, grid } = recipe;
  const { shape, radius, waves, lowestWaveNumber, tailRadius } = augmentation;
  const only = (value: string): string => `can only be ${value} with kind "${kind}"`;
  const odd = channels.findIndex((channel) => (channel.form ?? 'multi-projector') !== 'multi-projector');
  refuse([
    [tail !== 'all-electron', ['tail'], only('"all-electron"')],
    [norm !== 'large-component', ['norm'], only('"large-component"')],
    [form && form !== 'multi-projector', ['form'], only('"multi-projector"')],
    [odd >= 0, ['channels', odd, 'form'], only('"multi-projector"')],
    [relativity === 'scalar' && smallComponent, ['smallComponent'], `${only('false')} and relativity "scalar"`],
    [kind === 'paw' && waves !== 'all-electron', ['augmentation', 'waves'], only('"all-electron"')],
    [kind === 'paw' && recipe.partialWaves === false, ['partialWaves'], only('true')],
    [kind === 'paw' && grid?.kind !== 'logarithmic', ['grid', 'kind'], only('"logarithmic"')],
    [shape === 'ae' && radius, ['augmentation', 'radius'], 'is not an option of the shape "ae", which is not smoothed'],
    [shape !== 'psq' && lowestWaveNumber, ['augmentation', 'lowestWaveNumber'], 'concerns the shape "psq"'],
    [
      tailRadius && !(shape === 'bg' && radius),
      ['augmentation', 'tailRadius'],
      'concerns the shape "bg" with a radius',
    ],
    [
      tailRadius && radius && Math.abs(tailRadius / radius - 1) > 0.2,
      ['augmentation', 'tailRadius'],
      'must lie within 20 % of the radius',
    ],
  ]);
  for (const { options, path } of tablesOf(recipe)) {
    const scheme = SCHEMES[options.scheme ?? recipe.scheme ?? ''];
    refuse([
      [
        options.innerRadius && waves === 'all-electron',
        [...path, 'innerRadius'],
        'concerns the augmentation.waves "tm" and "rrkj"',
      ],
      [
        options.augmentationRadius && (shape !== 'psq' || radius),
        [...path, 'augmentationRadius'],
        'concerns the shape "psq" without an augmentation.radius',
      ],
      [scheme.reach ?? scheme.statesInPotential, [...path, 'scheme'], `is semilocal, which kind "${kind}" cannot be`],
    ]);
  }
}

/** A valid recipe with the defaults of its kind. */
export function withDefaultsOfKind(recipe: PseudoRecipe): PseudoRecipe {
  const { kind = 'nc', relativity = 'scalar', gipaw, partialWaves, augmentation = {} } = recipe;
  const hasAllElectronWaves = kind !== 'nc' || gipaw || partialWaves;
  const grid = hasAllElectronWaves ? { grid: { ...recipe.grid, kind: recipe.grid?.kind ?? 'logarithmic' } } : {};
  refuse([[gipaw && relativity === 'dirac', ['gipaw'], 'has no form with relativity "dirac": use "scalar"']]);
  if (kind === 'nc') {
    refuseInNormConserving(recipe);
    return { ...recipe, ...grid };
  }
  const complete: PseudoRecipe = {
    ...recipe,
    ...grid,
    relativity,
    scheme: recipe.scheme ?? 'soft-bessel',
    tail: recipe.tail ?? 'all-electron',
    norm: recipe.norm ?? 'large-component',
    ...(relativity === 'scalar' ? { smallComponent: recipe.smallComponent ?? false } : {}),
    augmentation: { ...augmentation, shape: augmentation.shape ?? 'psq', waves: augmentation.waves ?? 'all-electron' },
  };
  refuseInAugmented(complete);
  return complete;
}

/** The options of every scheme that acts in a channel: its own, those of single states, and that of the charges. */
export function optionsInUse(
  { augmentation }: PseudoRecipe,
  { states = [] }: ChannelRecipe,
  scheme: Scheme,
): Pick<Scheme, 'options' | 'required'> {
  if (!augmentation) return scheme;
  const names = [augmentation.waves, ...states.map((state) => (typeof state === 'object' ? state.scheme : undefined))];
  const options = [scheme, ...names.flatMap((name) => SCHEMES[name ?? ''] ?? [])].flatMap((each) => each.options);
  return { required: scheme.required, options: [...new Set(options)] };
}
