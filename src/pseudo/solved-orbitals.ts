// The pseudo-orbitals of a separable potential whose file holds none.
import { labelOf } from '../atom/shell.js';
import { valuesOf } from '../numerics/curve.js';
import { curveOf } from '../radial/radial-function.js';
import type { ExternalFunctionals } from '../xc/external.js';
import { describeShells, possiblePartitions } from './check/configuration.js';
import { levelError, levelsOf } from './check/pair.js';
import { referenceOf } from './check/reference.js';
import { LIMITS } from './check/verdict.js';
import { ionFromTable } from './ion-from-table.js';
import type { Pseudopotential } from './pseudopotential.js';
import { linearGrid, regrid, valenceDensityOf } from './tabulated.js';

/** An even grid is continued to this many bohr, which hold an occupied orbital. */
const REACH = 20;
const ACCURACY = 1e-7;

function continued(source: Pseudopotential): Pseudopotential {
  const { radius, spacing } = source.grid;
  const [step] = spacing;
  if (radius[0] !== 0 || spacing.some((other) => other !== step) || radius[radius.length - 1] >= REACH) return source;
  return regrid(source, linearGrid(step, 2 * Math.ceil(REACH / step / 2) + 1));
}

/**
 * The potential with the occupied orbitals and the density of its self-consistent pseudo-atom. It is left as it is if it
 * has orbitals, or if the file tells too little for a pseudo-atom whose levels are the all-electron ones.
 */
export function withSolvedOrbitals(
  source: Pseudopotential,
  notes: string[],
  external?: ExternalFunctionals,
): Pseudopotential {
  const { kind, projectors, xc } = source;
  if (kind !== 'nc' || projectors.length === 0 || !xc || source.orbitals.some(({ values }) => values)) return source;
  const candidates = possiblePartitions(source);
  if (candidates.partitions.length === 0) return source;
  const reference = referenceOf(source, ionFromTable(source), candidates, { accuracy: ACCURACY, external }, []);
  const pair = typeof reference === 'string' ? undefined : reference.own;
  if (!pair || levelError(levelsOf(pair)) > LIMITS.level) return source;
  const wide = continued(source);
  const occupied = pair.pseudo.orbitals.filter(({ occupation }) => occupation > 0);
  const orbitals = occupied.map(({ n, l, j, occupation, energy, large }) => ({
    label: labelOf({ n, l }),
    n,
    l,
    j,
    occupation,
    energy,
    values: valuesOf(curveOf(large), wide.grid.radius),
  }));
  const shells = describeShells(pair.valence.filter(({ occupation }) => occupation > 0));
  notes.push(`the source has no pseudo-orbitals: they and their density are solved for, with ${shells}`);
  const solved = { ...wide, orbitals, valenceDensity: undefined };
  return { ...solved, valenceDensity: valenceDensityOf(solved) };
}
