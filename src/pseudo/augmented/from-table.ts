// The projectors, augmentation charges and sphere of a tabulated ultrasoft or PAW potential, as functions of r.
import type { Sphere } from '../../atom/terms/one-centre.js';
import { InputError } from '../../errors.js';
import type { Curve } from '../../numerics/curve.js';
import { interpolator } from '../../numerics/interpolation.js';
import type { PseudoIon } from '../pseudo-ion.js';
import type { Augmentation, PawData, Pseudopotential } from '../pseudopotential.js';
import { extent, indexAtOrAbove, sameChannel } from '../tabulated.js';
import { channelPairs, sphereEdges, sphereOf } from './sphere.js';

type Parts = Pick<PseudoIon, 'projectors' | 'augmentation' | 'sphere' | 'softRadii' | 'breakpoints' | 'coreRadius'>;

/** What lies below this share of a projector's peak is outside the matching radius. */
const MINOR = 3e-3;

/** The spherical part of r² Q_ij. */
function sphericalCharge({ functions }: Augmentation, i: number, k: number): Float64Array | undefined {
  return functions.find(({ first, second, l }) => first === Math.min(i, k) && second === Math.max(i, k) && !l)?.values;
}

/** A table that may be cut off in mid-course, and so must not be interpolated across its end. */
function truncated(radius: Float64Array, values: Float64Array, power: number, cutoff: number): Curve {
  const last = Math.min(
    indexAtOrAbove(radius, cutoff),
    values.findLastIndex((value) => value !== 0),
  );
  if (last < 2) return () => 0;
  const inside = interpolator(radius, values, { power, breaks: [radius[last]] });
  const end = radius[Math.min(last + 1, radius.length - 1)];
  return (r) => (r < end ? inside(r) : 0);
}

function sphereFromTable(
  source: Pseudopotential,
  paw: PawData,
  parts: Parts,
  charge: (i: number, k: number) => Curve,
): Sphere {
  const { grid, projectors, partialWaves, coreDensity } = source;
  if (!partialWaves) throw new InputError('the PAW dataset has no partial waves');
  const curve = (values: Float64Array, power = 0): Curve =>
    interpolator(grid.radius, values, { power, breaks: [paw.radius] });
  const waves = partialWaves.map(({ allElectron, small, pseudo }, i) => {
    const { l, j } = projectors[i];
    return {
      l,
      j,
      allElectron: curve(allElectron, l + 1),
      small: small && curve(small, l + 1),
      pseudo: curve(pseudo, l + 1),
    };
  });
  const first = grid.radius[0] || grid.radius[1];
  const edges = sphereEdges(
    first,
    paw.radius,
    [...new Set(parts.softRadii)].filter((r) => r < 0.99 * paw.radius),
  );
  return sphereOf(edges, {
    waves,
    charge,
    core: curve(paw.coreDensity),
    smoothCore: coreDensity && curve(coreDensity),
  });
}

export function augmentedParts(source: Pseudopotential, augmentation: Augmentation): Parts {
  const { grid, projectors, coupling, paw } = source;
  const { radius } = grid;
  const end = Math.max(paw?.radius ?? 0, ...projectors.map(({ cutoff }) => cutoff));
  const tables = channelPairs(projectors).map(([i, k]) => ({ i, k, values: sphericalCharge(augmentation, i, k) }));
  const charges = projectors.map((): Curve[] => []);
  for (const { i, k, values } of tables) charges[i][k] = values ? truncated(radius, values, 2, end) : () => 0;
  const charge = (i: number, k: number): Curve => charges[i][k];
  const cutoffs = projectors.map((projector) =>
    Math.max(
      ...projectors.map((other) => (sameChannel(other, projector) ? other.cutoff : 0)),
      ...tables.map(({ i, values }) =>
        values && sameChannel(projectors[i], projector) ? Math.min(end, extent(radius, values, 1e-9)) : 0,
      ),
    ),
  );
  const sizes = projectors.map(({ values }) =>
    extent(radius, values, MINOR * values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0)),
  );
  const parts = {
    projectors: projectors.map(({ l, j, values, cutoff }, i) => ({
      l,
      j,
      value: truncated(radius, values, l + 1, cutoff),
      strength: 0,
      cutoff: cutoffs[i],
    })),
    augmentation: { coupling, charge },
    softRadii: projectors.map(({ matchingRadius }, i) => matchingRadius ?? sizes[i]),
    breakpoints: [...cutoffs, ...projectors.map(({ matchingRadius }, i) => matchingRadius ?? sizes[i])],
    coreRadius: Math.max(...sizes),
  };
  return paw ? { ...parts, sphere: sphereFromTable(source, paw, parts, charge) } : parts;
}
