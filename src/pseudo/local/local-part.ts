import type { Curve } from '../../numerics/curve.js';
import type { Takes } from '../generate/options.js';
import type { LocalRecipe } from '../recipe.js';
import type { PseudoWave } from '../schemes/scheme.js';

export interface LocalContext {
  /** The screened all-electron potential. */
  readonly potential: Curve;
  readonly valenceCharge: number;
  /** The first wave of each channel, and of each j of the channel that only the local part has. */
  readonly waves: readonly PseudoWave[];
  readonly ownWaves: readonly PseudoWave[];
}

/** The local potential inside a radius. */
export interface LocalShape {
  readonly radius: number;
  readonly value: Curve;
}

export interface LocalPart extends Takes<Omit<LocalRecipe, 'model'>> {
  /** It is the ionic potential, and −Z_ion/r outside. Otherwise it is the screened one, and the atom's outside. */
  readonly ionic?: boolean;
  /** The recipe has every option in `required`. */
  shape(recipe: LocalRecipe & Required<Pick<LocalRecipe, 'radius' | 'l'>>, context: LocalContext): LocalShape;
}
