import { InputError } from '../errors.js';
import { indexOfLargest } from '../numerics/tables.js';
import type { Channel, Pseudopotential } from '../pseudo/pseudopotential.js';
import { hasSpinOrbit, sameChannel } from '../pseudo/tabulated.js';

/** Fewer points than this hold no radial function. */
export const FEWEST_POINTS: number = 12;

/** No table holds a larger value, and products of larger ones would overflow. */
const LARGEST = 1e60;

function demand(condition: unknown, reason: string): void {
  if (!condition) throw new InputError(reason);
}

/** Every number is finite, and every table has a value for each point. */
function checkNumbers(value: unknown, path: string, points: number): void {
  if (typeof value === 'number') {
    demand(Number.isFinite(value), `${path} is not a finite number`);
    demand(Math.abs(value) < LARGEST, `${path} is ${value}, which is beyond any physical size`);
  } else if (value instanceof Float64Array) {
    demand(value.length === points, `${path} has ${value.length} values for a grid of ${points} points`);
    const largest = value[indexOfLargest(value)] ?? 0;
    demand(Number.isFinite(largest), `${path} holds a value that is not a finite number`);
    demand(Math.abs(largest) < LARGEST, `${path} holds ${largest}, which is beyond any physical size`);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, part] of Object.entries(value)) checkNumbers(part, path ? `${path}.${key}` : key, points);
  }
}

export function checkRadii(radius: Float64Array, line?: number): void {
  const at = radius.findIndex((r, i) => (i === 0 ? r < 0 : r <= radius[i - 1]));
  if (at >= 0) throw new InputError(`the radii do not increase from zero or above at point ${at + 1}`, { line });
  if (radius.length < FEWEST_POINTS) throw new InputError(`the grid has only ${radius.length} points`, { line });
}

function checkCoupling({ projectors, coupling }: Pseudopotential): void {
  const count = projectors.length;
  demand(
    coupling.length === count && coupling.every((row) => row.length === count),
    `the coupling is not ${count} by ${count}`,
  );
  const largest = Math.max(0, ...coupling.flat().map(Math.abs));
  coupling.forEach((row, i) => {
    row.forEach((value, k) => {
      const pair = `projectors ${i + 1} and ${k + 1}`;
      demand(Math.abs(value - coupling[k][i]) <= 1e-4 * largest, `the coupling of ${pair} is not symmetric`);
      const allowed = sameChannel(projectors[i], projectors[k]) || Math.abs(value) <= 1e-8 * largest;
      demand(allowed, `${pair} are coupled, but belong to different channels`);
    });
  });
}

/** Refuses a pseudopotential whose parts contradict each other. */
export function validate(pseudopotential: Pseudopotential): void {
  const { grid, z, valenceCharge, projectors, semilocal = [], orbitals, local, kind } = pseudopotential;
  checkNumbers(pseudopotential, '', grid.radius.length);
  checkRadii(grid.radius);
  demand(valenceCharge > 0 && valenceCharge <= z + 1e-6, `the valence charge ${valenceCharge} does not fit Z = ${z}`);
  demand(local || (semilocal.length > 0 && projectors.length === 0), 'there is no local potential');
  demand(kind === 'nc' || pseudopotential.augmentation, 'the augmentation functions are missing');
  demand(kind !== 'paw' || (pseudopotential.paw && pseudopotential.partialWaves), 'the PAW data are missing');
  const spinOrbit = hasSpinOrbit(pseudopotential);
  for (const { l, j } of [...projectors, ...semilocal, ...orbitals] as Channel[]) {
    demand(!spinOrbit || j === l + 0.5 || (l > 0 && j === l - 0.5), `j = ${j} does not go with l = ${l}`);
  }
  checkCoupling(pseudopotential);
}
