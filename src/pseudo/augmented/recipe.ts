// The parts of a recipe that concern augmentation, reconstruction and LDA-1/2.
import * as v from 'valibot';
import { choice, listOf, numberFrom, table } from '../../validate.js';

export const SHAPE_NAMES = ['ae', 'psq', 'bessel', 'gauss', 'bg'] as const;
export type ShapeName = (typeof SHAPE_NAMES)[number];
const WAVES = ['all-electron', 'tm', 'rrkj'] as const;

/** What a channel of an ultrasoft potential, or one of its states, may add. */
export interface InnerRadii {
  /** Where the norm-conserving function of `augmentation.waves` is matched. */
  readonly innerRadius?: number;
  /** The shape `psq` smooths the charge of two states inside the smaller of their radii. */
  readonly augmentationRadius?: number;
}

export interface AugmentationRecipe {
  readonly shape?: ShapeName;
  /** One radius for the shapes of all charges. */
  readonly radius?: number;
  /** The shape `bg` is as wide as leaves 1e-10 of each moment outside this radius. The default is `radius`. */
  readonly tailRadius?: number;
  /** The functions whose products the charges restore: the atom's own, or norm-conserving ones. */
  readonly waves?: (typeof WAVES)[number];
  /** The PAW sphere, and the end of the tables of projectors and charges. */
  readonly sphereRadius?: number;
  readonly lowestWaveNumber?: number;
}

export interface GipawState {
  readonly label: string;
  /** Without it, the bound level. */
  readonly energy?: number;
  /** Where the two partial waves are made equal. The default is the radius of the channel. */
  readonly radius?: number;
}

export interface GipawRecipe {
  /** The default is every state of the channels or, in a PAW dataset, none: its own partial waves serve. */
  readonly states?: readonly GipawState[];
}

export interface LdaHalfRecipe {
  /** The electrons that are taken away, such as `3p0.25`. */
  readonly hole: string;
  /** Where their potential is cut off. */
  readonly radius: number;
}

export interface AugmentedOptions {
  readonly augmentation?: AugmentationRecipe;
  /** Whether the file holds the partial waves. A PAW dataset always does. */
  readonly partialWaves?: boolean;
  readonly gipaw?: GipawRecipe;
  readonly ldaHalf?: LdaHalfRecipe;
}

type Entries<Options> = { readonly [Key in keyof Options]-?: v.GenericSchema<Options[Key] | undefined> };

const RADIUS = numberFrom(0.05, 20);

export const INNER_RADII: Entries<InnerRadii> = {
  innerRadius: v.optional(RADIUS),
  augmentationRadius: v.optional(RADIUS),
};

const GIPAW_STATE = table({ label: v.string(), energy: v.optional(numberFrom(-100, 100)), radius: v.optional(RADIUS) });

export const AUGMENTED_ENTRIES: Entries<AugmentedOptions> = {
  augmentation: v.optional(
    table({
      shape: v.optional(choice(SHAPE_NAMES)),
      radius: v.optional(RADIUS),
      tailRadius: v.optional(RADIUS),
      waves: v.optional(choice(WAVES)),
      sphereRadius: v.optional(RADIUS),
      lowestWaveNumber: v.optional(numberFrom(0, 10)),
    }),
  ),
  partialWaves: v.optional(v.boolean()),
  gipaw: v.optional(table({ states: v.optional(listOf(GIPAW_STATE, 50)) })),
  ldaHalf: v.optional(table({ hole: v.string(), radius: RADIUS })),
};
