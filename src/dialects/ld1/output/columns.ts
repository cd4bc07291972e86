// Functions on the mesh, and the column files that hold them.
import type { SolvedOrbital } from '../../../atom/scf/solution.js';
import { sideBySide } from '../../../formats/text/numbers.js';
import { valuesOf } from '../../../numerics/curve.js';
import type { Grid } from '../../../pseudo/pseudopotential.js';
import { curveOf, type RadialFunction } from '../../../radial/radial-function.js';

/** A function that is absent is zero. */
export function onMesh({ radius }: Grid, fn?: RadialFunction): Float64Array {
  return fn ? valuesOf(curveOf(fn), radius) : new Float64Array(radius.length);
}

/** 4π r² n(r) of orbitals of one atom. */
export function densityOn(mesh: Grid, orbitals: readonly SolvedOrbital[]): Float64Array {
  if (orbitals.length === 0) return onMesh(mesh);
  const [{ probability }] = orbitals;
  const values = new Float64Array(probability.values.length);
  for (const { occupation, probability: own } of orbitals)
    for (let k = 0; k < values.length; k++) values[k] += occupation * own.values[k];
  return onMesh(mesh, { ...probability, values });
}

/** Arrays side by side, one line a point. */
export function columns(arrays: readonly ArrayLike<number>[], width = 20, decimals = 12): string {
  return `${sideBySide(arrays, { width, decimals, fixed: true })}\n`;
}

export interface Labelled {
  readonly label: string;
  readonly values: Float64Array;
}

/** A `.wfc` file: r and the functions, below a line with their labels. */
export function waveFile({ radius }: Grid, functions: readonly Labelled[]): string {
  const head = `#${'r'.padStart(13)}${functions.map(({ label }) => label.padStart(20)).join('')}\n`;
  return head + columns([radius, ...functions.map(({ values }) => values)]);
}

/** Fortran's E format, as in 0.1140E-03. */
export function exponential(value: number, width: number, digits: number): string {
  const [mantissa, power] = (Math.abs(value) < 1e-99 ? 0 : Math.abs(value)).toExponential(digits - 1).split('e');
  const exponent = Number(mantissa) === 0 ? 0 : Number(power) + 1;
  const tail = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${value < 0 ? '-' : ''}0.${mantissa.replace('.', '')}E${tail}`.padStart(width);
}

/** Arrays side by side in the E format, after the number of the point if `numbered`. */
export function exponentialColumns(
  arrays: readonly Float64Array[],
  width: number,
  digits: number,
  numbered = false,
): string {
  const line = (i: number): string => arrays.map((array) => exponential(array[i], width, digits)).join('');
  return Array.from(arrays[0], (_, i) => `${numbered ? String(i + 1).padStart(5) : ''}${line(i)}\n`).join('');
}
