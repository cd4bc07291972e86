// Channels and tables of a pseudopotential.
import { indexAtOrBelow, interpolator } from '../numerics/interpolation.js';
import { scaled } from '../numerics/tables.js';
import type { Channel, Grid, Projector, Pseudopotential } from './pseudopotential.js';

export function sameChannel(a: Channel, b: Channel): boolean {
  return a.l === b.l && a.j === b.j;
}

export function hasSpinOrbit({ projectors, semilocal = [], orbitals }: Pseudopotential): boolean {
  return [...projectors, ...semilocal, ...orbitals].some(({ j }) => j !== undefined);
}

/** The channels of one l: itself, or with spin-orbit coupling j = l − ½ and then j = l + ½. */
export function channelsOf(l: number, spinOrbit: boolean): Channel[] {
  if (!spinOrbit) return [{ l }];
  return (l === 0 ? [0.5] : [l - 0.5, l + 0.5]).map((j) => ({ l, j }));
}

/** The largest l, or −1 if there is none. */
export function highestL(channels: readonly Channel[]): number {
  return Math.max(-1, ...channels.map(({ l }) => l));
}

/** 0, 1, ... up to the largest l. */
export function angularMomenta(channels: readonly Channel[]): number[] {
  return Array.from({ length: highestL(channels) + 1 }, (_, l) => l);
}

/** factor rᵖ f(r). For a negative p, the value at r = 0 is that of the even function through the next points. */
export function timesPower(radius: Float64Array, values: Float64Array, power: number, factor = 1): Float64Array {
  const result = values.map((value, i) => factor * value * radius[i] ** power);
  if (power < 0 && radius[0] === 0) {
    // Lagrange's formula at r² = 0.
    const nodes = [1, 2, 3, 4];
    const weight = (i: number): number =>
      nodes.reduce((product, k) => (k === i ? product : product / (1 - (radius[i] / radius[k]) ** 2)), 1);
    result[0] = nodes.reduce((sum, i) => sum + weight(i) * result[i], 0);
  }
  return result;
}

/** R(r) from r R(r), for angular momentum l. */
export function withoutRadius(radius: Float64Array, values: Float64Array, l: number): Float64Array {
  const result = timesPower(radius, values, -1);
  if (l > 0 && radius[0] === 0) result[0] = 0;
  return result;
}

/** The first radius from which a table stays within `threshold` of zero, or the last radius. */
export function extent(radius: Float64Array, values: Float64Array, threshold = 0): number {
  return radius[Math.min(radius.length - 1, values.findLastIndex((value) => Math.abs(value) > threshold) + 1)];
}

/** The index of the first point that is not inside r, or of the last point. */
export function indexAtOrAbove(radius: Float64Array, r: number): number {
  return Math.min(radius.length - 1, indexAtOrBelow(radius, r * (1 - 1e-10)) + 1);
}

/** A projector that ends where its table does. */
export function projectorOf(channel: Channel, radius: Float64Array, values: Float64Array): Projector {
  return { l: channel.l, j: channel.j, values, cutoff: extent(radius, values) };
}

export function diagonalMatrix(diagonal: readonly number[]): number[][] {
  return diagonal.map((value, i) => diagonal.map((_, k) => (i === k ? value : 0)));
}

export function linearGrid(step: number, points: number): Grid {
  const radius = Float64Array.from({ length: points }, (_, i) => i * step);
  return { radius, spacing: radius.map(() => step) };
}

/** r_i = first · exp(i · step), from i = 0. */
export function logarithmicGrid(first: number, step: number, points: number): Grid {
  const radius = Float64Array.from({ length: points }, (_, i) => first * Math.exp(i * step));
  return { radius, spacing: scaled(radius, step) };
}

/** r_i = scale · (exp(i · step) − 1), from i = 0. */
export function shiftedGrid(scale: number, step: number, points: number): Grid {
  const radius = Float64Array.from({ length: points }, (_, i) => scale * Math.expm1(i * step));
  return { radius, spacing: radius.map((r) => (r + scale) * step) };
}

/**
 * A norm-conserving potential on another grid. Beyond the old grid, potentials are −Z_ion/r and all else is zero.
 * Partial waves and GIPAW data, which are not smooth at the nucleus, are left out.
 */
export function regrid(source: Pseudopotential, grid: Grid): Pseudopotential {
  const move = (values: Float64Array, options: Parameters<typeof interpolator>[2] = {}): Float64Array =>
    grid.radius.map(interpolator(source.grid.radius, values, options));
  const potential = (values: Float64Array): Float64Array => move(values, { beyond: (r) => -source.valenceCharge / r });
  return {
    ...source,
    grid,
    local: source.local && potential(source.local),
    projectors: source.projectors.map((projector) => {
      const { values, l, cutoff } = projector;
      const inside = move(values, { power: l + 1, breaks: [cutoff] });
      return {
        ...projector,
        values: inside.map((value, i) => (grid.radius[i] > cutoff * (1 + 1e-10) ? 0 : value)),
        cutoff: Math.min(cutoff, grid.radius[grid.radius.length - 1]),
      };
    }),
    semilocal: source.semilocal?.map((channel) => ({ ...channel, values: potential(channel.values) })),
    orbitals: source.orbitals.map((orbital) => ({
      ...orbital,
      values: orbital.values && move(orbital.values, { power: orbital.l + 1 }),
    })),
    valenceDensity: source.valenceDensity && move(source.valenceDensity, { power: 2 }),
    coreDensity: source.coreDensity && move(source.coreDensity),
    coreKineticDensity: source.coreKineticDensity && move(source.coreKineticDensity),
    valenceKineticDensity: source.valenceKineticDensity && move(source.valenceKineticDensity),
    partialWaves: undefined,
    gipaw: undefined,
  };
}

/** 4π r² n(r) of the valence electrons: the tabulated one, or that of the orbitals if all occupied ones are given. */
export function valenceDensityOf({ valenceDensity, orbitals, kind, grid }: Pseudopotential): Float64Array | undefined {
  if (valenceDensity) return valenceDensity;
  const occupied = orbitals.filter(({ occupation }) => occupation > 0);
  if (kind !== 'nc' || occupied.length === 0 || occupied.some(({ values }) => !values)) return undefined;
  return grid.radius.map((_, i) =>
    occupied.reduce((sum, { occupation, values }) => sum + occupation * (values?.[i] ?? 0) ** 2, 0),
  );
}
