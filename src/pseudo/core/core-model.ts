import type { Curve } from '../../numerics/curve.js';
import type { Takes } from '../generate/options.js';
import type { CoreRecipe } from '../recipe.js';

export interface CoreContext {
  /** n(r) of the all-electron core. */
  readonly density: Curve;
  /** Where the model is matched to it, and that density with four derivatives there. */
  readonly radius: number;
  readonly derivatives: readonly number[];
  /** How far ∂²E_xc/∂f_i∂f_j of the valence shells is from the all-electron matrix with a model, in hartree. */
  readonly hardnessError: (model: Curve) => number;
}

/** n(r) of a model core, up to `end`. Beyond, it is the all-electron core. */
export interface CoreShape {
  readonly density: Curve;
  readonly end: number;
  /** Further radii at which it is not smooth. */
  readonly breakpoints?: readonly number[];
}

export interface CoreModel extends Takes<Omit<CoreRecipe, 'model'>> {
  /** The core density over the valence density at the radius, unless the recipe says. The default is 1. */
  readonly usualRatio?: number;
  shape(recipe: CoreRecipe, context: CoreContext): CoreShape;
}
