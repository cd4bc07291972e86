// Ferreira, Marques and Teles's LDA-1/2: the potential of half an electron's self-energy, cut off, joins the ion's.
import type { Atom } from '../atom/atom.js';
import { formatConfiguration, parseConfiguration } from '../atom/configuration.js';
import { solveAtom } from '../atom/solve-atom.js';
import { combined } from '../numerics/tables.js';
import { valueAt } from '../radial/radial-function.js';
import type { LdaHalfRecipe } from './augmented/recipe.js';
import type { Groundwork } from './generate/generation.js';
import { withCoreHole } from './generate/plan-shells.js';
import type { Pseudopotential } from './pseudopotential.js';

/** Adds (V_ionised − V_neutral) · [1 − (r/radius)⁸]³ inside the radius to the local and the semilocal potentials. */
export function withSelfEnergy(source: Pseudopotential, neutral: Atom, ionised: Atom, radius: number): Pseudopotential {
  const [before, after] = [neutral, ionised].map(({ channels }) => channels[0].screening);
  const change = source.grid.radius.map((r) =>
    r < radius ? (valueAt(after, r) - valueAt(before, r)) * (1 - (r / radius) ** 8) ** 3 : 0,
  );
  return {
    ...source,
    local: source.local && combined(1, source.local, 1, change),
    semilocal: source.semilocal?.map((channel) => ({ ...channel, values: combined(1, channel.values, 1, change) })),
  };
}

export function withLdaHalf(
  { plan, source: { atom }, external }: Groundwork,
  tables: Pseudopotential,
  { hole, radius }: LdaHalfRecipe,
): Pseudopotential {
  const occupied = parseConfiguration(atom.config).filter(({ occupation }) => occupation > 0);
  const config = formatConfiguration(withCoreHole(occupied, hole, ['ldaHalf', 'hole']));
  return withSelfEnergy(tables, atom, solveAtom({ ...plan.atom, config }, { start: atom, external }), radius);
}
