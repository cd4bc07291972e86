// A tabulated potential as functions of r.
import { InputError } from '../errors.js';
import { interpolator } from '../numerics/interpolation.js';
import { combined } from '../numerics/tables.js';
import { augmentedParts } from './augmented/from-table.js';
import type { PseudoIon } from './pseudo-ion.js';
import type { Channel, Pseudopotential, SemilocalPotential } from './pseudopotential.js';
import { extent, hasSpinOrbit, indexAtOrAbove, sameChannel, timesPower } from './tabulated.js';
import { localPotentialOf, splitSemilocal } from './tabulated-semilocal.js';
import { diagonalTerms } from './tabulated-separable.js';

/** A projector ends where it stays below this share of its peak, and a semilocal potential below this many hartree. */
const NEGLIGIBLE = 1e-7;
/** What lies below this share of a function's peak does not set the size of the core. */
const MINOR = 1e-3;

function peakOf(values: Float64Array): number {
  return values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
}

/** The local potential, or for a semilocal source that names none, that of its highest l. */
function localOf(source: Pseudopotential): Float64Array {
  const local = localPotentialOf(source) ?? splitSemilocal(source.semilocal ?? []).average.at(-1)?.values;
  if (!local) throw new InputError('there is no local potential');
  return local;
}

function localPart(source: Pseudopotential, local: Float64Array): Pick<PseudoIon, 'potential' | 'pointCharge'> {
  const { radius } = source.grid;
  const charge = source.valenceCharge;
  const first = radius[0] > 0 ? 0 : 1;
  if (Math.abs(radius[first] * local[first] + charge) > 1e-3 * charge)
    return { potential: interpolator(radius, local, { beyond: (r) => -charge / r }) };
  // The bare Coulomb potential, of which only r V can be interpolated.
  const timesRadius = interpolator(radius.subarray(first), timesPower(radius, local, 1).subarray(first), {
    beyond: () => -charge,
  });
  return { potential: (r) => timesRadius(r) / r, pointCharge: charge };
}

/** Radii in rising order, without those that lie within a hundredth below the next. */
function distinct(radii: readonly (number | undefined)[]): number[] {
  const sorted = radii.filter((r): r is number => r !== undefined && r > 0.1).sort((a, b) => a - b);
  return sorted.filter((r, i) => !(sorted[i + 1] < 1.01 * r));
}

function commonPart(source: Pseudopotential, local: Float64Array): Omit<PseudoIon, 'breakpoints'> {
  const { grid, valenceCharge, coreDensity, coreKineticDensity } = source;
  return {
    charge: valenceCharge,
    ...localPart(source, local),
    spinOrbit: hasSpinOrbit(source),
    core: coreDensity && {
      density: interpolator(grid.radius, coreDensity),
      tau: coreKineticDensity && interpolator(grid.radius, coreKineticDensity),
    },
  };
}

/** The ion of the semilocal potentials. A channel that has none feels the local potential. */
export function semilocalIonFromTable(source: Pseudopotential, potentials: readonly SemilocalPotential[]): PseudoIon {
  const { radius } = source.grid;
  const local = localOf(source);
  const gaps = potentials.map(({ l, j, values }) => {
    const gap = combined(1, values, -1, local);
    const end = extent(radius, gap, NEGLIGIBLE);
    const inside = interpolator(radius, gap);
    return { l, j, size: extent(radius, gap, MINOR), value: (r: number) => (r < end ? inside(r) : 0) };
  });
  return {
    ...commonPart(source, local),
    semilocal: (channel: Channel) => gaps.find((gap) => sameChannel(gap, channel))?.value,
    breakpoints: distinct(potentials.map(({ matchingRadius }) => matchingRadius)),
    coreRadius: Math.max(1, ...gaps.map(({ size }) => size)),
  };
}

/** The ion of the projectors, or of the semilocal potentials if there are only those. */
export function ionFromTable(source: Pseudopotential): PseudoIon {
  if (source.augmentation && source.projectors.length > 0) {
    const parts = augmentedParts(source, source.augmentation);
    return { ...commonPart(source, localOf(source)), ...parts, breakpoints: distinct(parts.breakpoints) };
  }
  if (source.projectors.length === 0 && source.semilocal) return semilocalIonFromTable(source, source.semilocal);
  const { radius } = source.grid;
  const terms = diagonalTerms(source).filter(({ strength, values }) => strength !== 0 && peakOf(values) > 0);
  const projectors = terms.map(({ l, j, values, strength, cutoff: stated }) => {
    const cutoff = Math.min(stated, extent(radius, values, NEGLIGIBLE * peakOf(values)));
    // A table that is cut off in mid-course must not be interpolated across its end.
    const end = indexAtOrAbove(radius, cutoff);
    const breaks = [radius[values[end] === 0 ? end - 1 : end]];
    return { l, j, strength, cutoff, value: interpolator(radius, values, { power: l + 1, breaks }) };
  });
  const sizes = terms.map(({ values }) => extent(radius, values, MINOR * peakOf(values)));
  return {
    ...commonPart(source, localOf(source)),
    projectors,
    breakpoints: distinct([...projectors.map(({ cutoff }) => cutoff), ...terms.map((term) => term.matchingRadius)]),
    ...(sizes.length > 0 ? { coreRadius: Math.max(...sizes) } : {}),
  };
}
