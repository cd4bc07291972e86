// Between the semilocal and the separable form of a tabulated potential, and between j channels and their average.
import { InputError } from '../errors.js';
import { gridIntegral } from '../numerics/grid-integral.js';
import { combined, scaled } from '../numerics/tables.js';
import type { Channel, PseudoOrbital, Pseudopotential, SemilocalPotential } from './pseudopotential.js';
import { angularMomenta, channelsOf, extent, hasSpinOrbit, sameChannel, timesPower } from './tabulated.js';
import {
  diagonalTerms,
  operatorOf,
  type SpinOrbitParts,
  spinOrbitFactor,
  spinOrbitWeights,
  splitSpinOrbit,
  type Term,
} from './tabulated-separable.js';

/** Two potentials that differ by less than this many hartree are the same one. */
const SAME_POTENTIAL = 1e-8;

export function channelName({ l, j }: Channel): string {
  return j === undefined ? `l = ${l}` : `l = ${l}, j = ${2 * j}/2`;
}

/** The lowest orbital of a channel. */
export function lowestOrbital(orbitals: readonly PseudoOrbital[], channel: Channel): PseudoOrbital | undefined {
  return orbitals.filter((orbital) => sameChannel(orbital, channel)).sort((a, b) => (a.n ?? 0) - (b.n ?? 0))[0];
}

/** The average over j of each l, and the difference for each l > 0. Without j, all is average. */
export function splitSemilocal(
  potentials: readonly SemilocalPotential[],
): SpinOrbitParts<readonly SemilocalPotential[]> {
  if (potentials.every(({ j }) => j === undefined)) return { average: potentials, difference: [] };
  const part = (name: keyof SpinOrbitParts<number>): SemilocalPotential[] =>
    angularMomenta(potentials).flatMap((l) => {
      const own = potentials.filter((potential) => potential.l === l);
      if (own.length === 0 || (l === 0 && name === 'difference')) return [];
      if (l > 0 && own.length !== 2) throw new InputError(`l = ${l} has a semilocal potential for only one j`);
      const zeros: Float64Array = new Float64Array(own[0].values.length);
      const values = own.reduce(
        (sum, channel) => combined(1, sum, spinOrbitWeights(channel)[name], channel.values),
        zeros,
      );
      return [{ l, values, matchingRadius: own[0].matchingRadius }];
    });
  return { average: part('average'), difference: part('difference') };
}

/** V_j = V_average + V_difference L·S. */
export function joinSemilocal({
  average,
  difference,
}: SpinOrbitParts<readonly SemilocalPotential[]>): SemilocalPotential[] {
  return average.flatMap((mean) => {
    const gap = difference.find(({ l }) => l === mean.l)?.values;
    return channelsOf(mean.l, true).map((channel) => ({
      ...mean,
      ...channel,
      values: gap ? combined(1, mean.values, spinOrbitFactor(channel), gap) : mean.values,
    }));
  });
}

/** Each shell as one orbital for each j, which holds a share of its electrons in proportion to 2j + 1. */
export function orbitalsOverJ(orbitals: readonly PseudoOrbital[]): PseudoOrbital[] {
  return orbitals.flatMap((orbital) =>
    channelsOf(orbital.l, true).map((channel) => ({
      ...orbital,
      ...channel,
      occupation: orbital.occupation * (orbital.occupation > 0 ? spinOrbitWeights(channel).average : 1),
    })),
  );
}

/** Each shell as one orbital, the normalised mean of its two j. */
export function orbitalsWithoutJ({ orbitals, grid }: Pseudopotential): PseudoOrbital[] {
  const product = (a: Float64Array, b: Float64Array): number => gridIntegral(grid.spacing, a, b);
  const partnerOf = (orbital: PseudoOrbital): PseudoOrbital | undefined =>
    orbitals.find(({ l, j, n }) => l === orbital.l && j !== orbital.j && n === orbital.n);
  return orbitals.flatMap((orbital, index) => {
    const partner = partnerOf(orbital);
    const shell = { ...orbital, j: undefined, label: orbital.label.replace(/\d\/2$/, '') };
    if (!partner) return [shell];
    if (orbitals.indexOf(partner) < index) return [];
    const share = spinOrbitWeights(orbital).average;
    const [own, other] = [orbital.values, partner.values];
    const mean = own && other && combined(share, own, Math.sign(product(own, other)) * (1 - share), other);
    const electrons = Math.max(0, orbital.occupation) + Math.max(0, partner.occupation);
    return {
      ...shell,
      occupation: electrons || orbital.occupation,
      energy: orbital.energy && partner.energy && share * orbital.energy + (1 - share) * partner.energy,
      values: own && mean && scaled(mean, Math.sqrt(product(own, own) / (product(mean, mean) || 1))),
    };
  });
}

/** The scalar-relativistic part of a norm-conserving potential with spin-orbit coupling. */
export function averageOverJ(source: Pseudopotential): Pseudopotential {
  if (source.kind !== 'nc') throw new InputError('only a norm-conserving potential can be averaged over j');
  return {
    ...source,
    ...operatorOf(splitSpinOrbit(source.grid, diagonalTerms(source)).average),
    relativity: 'scalar',
    semilocal: source.semilocal && splitSemilocal(source.semilocal).average,
    orbitals: orbitalsWithoutJ(source),
    partialWaves: undefined,
    gipaw: undefined,
  };
}

/** The local potential: the tabulated one, or else that of the local channel, averaged over j. */
export function localPotentialOf({
  local,
  localChannel,
  semilocal = [],
}: Pick<Pseudopotential, 'local' | 'localChannel' | 'semilocal'>): Float64Array | undefined {
  return local ?? splitSemilocal(semilocal).average.find(({ l }) => l === localChannel)?.values;
}

export function isLocal({ values }: SemilocalPotential, local: Float64Array): boolean {
  return values.every((value, i) => Math.abs(value - local[i]) <= SAME_POTENTIAL);
}

/** |δV φ⟩⟨φ δV| / ⟨φ|δV|φ⟩ with δV = V_l − V_local, for each channel (Kleinman and Bylander, PRL 48, 1425). */
export function kleinmanBylanderTerms(
  { grid, semilocal = [], orbitals }: Pseudopotential,
  local: Float64Array,
): Term[] {
  return semilocal
    .filter((channel) => !isLocal(channel, local))
    .map((channel) => {
      const orbital = lowestOrbital(orbitals, channel);
      const phi = orbital?.values;
      if (!phi) throw new InputError(`${channelName(channel)} has no pseudo-orbital from which to build its projector`);
      const gap = combined(1, channel.values, -1, local);
      const cutoff = extent(grid.radius, gap, SAME_POTENTIAL);
      const values = gap.map((value, i) => (grid.radius[i] < cutoff ? value * phi[i] : 0));
      const strength = 1 / gridIntegral(grid.spacing, values, phi);
      if (!Number.isFinite(strength))
        throw new InputError(`the pseudo-orbital of ${channelName(channel)} gives no projector`);
      const { l, j, matchingRadius } = channel;
      return { l, j, values, cutoff, strength, label: orbital.n ? orbital.label : undefined, matchingRadius };
    });
}

/**
 * V_l = V_local + β D ⟨β|φ⟩ / φ, for a potential with at most one projector in each channel. Its Kleinman-Bylander form
 * with the same nodeless φ is the separable operator again, exactly.
 */
export function recoverSemilocal(source: Pseudopotential, local: Float64Array): SemilocalPotential[] {
  const { grid, orbitals, localChannel = 0 } = source;
  const terms = diagonalTerms(source);
  const channels = angularMomenta([...terms, { l: localChannel }]).flatMap((l) => channelsOf(l, hasSpinOrbit(source)));
  return channels.map((channel) => {
    const orbital = lowestOrbital(orbitals, channel);
    const term = terms.find((candidate) => sameChannel(candidate, channel));
    const matchingRadius = term?.matchingRadius ?? orbital?.matchingRadius;
    if (!term) return { ...channel, values: local, matchingRadius };
    const phi = orbital?.values;
    const matters = (i: number): boolean => grid.radius[i] > 0.05 && Math.abs(term.values[i]) > 1e-8;
    const signs = new Set(phi?.filter((_, i) => matters(i)).map(Math.sign));
    if (!phi || signs.size > 1 || signs.has(0)) {
      throw new InputError(
        `${channelName(channel)} has neither a semilocal potential nor a nodeless orbital to recover it from`,
      );
    }
    const weight = term.strength * gridIntegral(grid.spacing, term.values, phi);
    const timesRadius = phi.map((value, i) => (value === 0 ? 0 : (grid.radius[i] * term.values[i]) / value));
    return { ...channel, values: combined(1, local, weight, timesPower(grid.radius, timesRadius, -1)), matchingRadius };
  });
}
