// Single figures of a solved pseudo-atom, for programs that print them: without a verdict, and at any radius.
import { Semilocal } from '../../atom/terms/semilocal.js';
import { type Curve, quotient, RADIUS } from '../../numerics/curve.js';
import { solveLinear } from '../../numerics/dense.js';
import { scratch, withScratch } from '../../numerics/kernels.js';
import { addScaled, dot, multiply, weightedDot } from '../../numerics/vectors.js';
import { logSlope } from '../../radial/calculus.js';
import { NODES } from '../../radial/element.js';
import { createMesh, elementsUpTo, sample } from '../../radial/mesh.js';
import { regularSolution } from '../../radial/scattering.js';
import { resolveFunctional } from '../../xc/resolve.js';
import { coreRadiusOf } from '../pseudo-ion.js';
import { carrier, channelOperator } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import { sameChannel } from '../tabulated.js';
import { meshForWaves } from './bessel-basis.js';
import { compare, projectorEnd, screenedField } from './channels.js';
import { ghostsOf, spectrumOf } from './ghosts.js';
import type { Pair } from './pair.js';
import type { Ghost } from './report.js';

/** A pseudo partial wave and its projector, both times r. */
export interface ExpansionTerm extends Channel {
  readonly pseudo: Curve;
  readonly projector: Curve;
}

export interface SweepRequest {
  readonly energies: readonly number[];
  readonly channels: readonly Channel[];
  /** Where P′/P is taken. It may lie inside the projectors. */
  readonly radius: number;
  /** The partial waves in which P is expanded, and the radius within which the two are compared. */
  readonly expansion: { readonly terms: readonly ExpansionTerm[]; readonly radius: number };
}

export interface Sweep {
  readonly logDerivative: number[];
  /** ∫ (P − Σ φ_i ⟨β_i|P⟩)² / ∫ P², with the β made dual to the φ. It is 0 for a channel without any. */
  readonly expansionError: number[];
}

/** The regular solution of each channel of one spin at each energy. */
export function sweepEnergies(pair: Pair, spin: number, request: SweepRequest): Sweep[] {
  const { energies, channels, radius, expansion } = request;
  const { ion } = pair.model;
  const end = Math.max(radius, expansion.radius, projectorEnd(ion));
  const waveNumber = 1.5 * Math.sqrt(1 + 2 * Math.max(Math.abs(energies[0]), Math.abs(energies.at(-1) ?? 0)));
  return withScratch(() => {
    const mesh = meshForWaves(pair, end, waveNumber, [radius, expansion.radius]);
    const field = screenedField(mesh, pair, spin);
    const at = elementsUpTo(mesh, radius) * NODES - 1;
    const inside = scratch(mesh.size);
    inside.set(mesh.volume.subarray(0, elementsUpTo(mesh, expansion.radius) * NODES));
    const [f, work] = [scratch(mesh.size), scratch(mesh.size)];
    return channels.map((channel) => {
      const operator = channelOperator(mesh, ion, channel, field);
      const terms = expansion.terms.filter((term) => sameChannel(term, channel));
      const waves = terms.map(({ pseudo }) => sample(mesh, quotient(pseudo, RADIUS)));
      const loads = terms.map(({ projector }) => sample(mesh, quotient(projector, RADIUS)));
      for (const load of loads) multiply(load, load, mesh.volume);
      const overlaps = loads.map((load) => waves.map((wave) => dot(load, wave)));
      const errorOf = (): number => {
        const shares = solveLinear(
          overlaps,
          loads.map((load) => dot(load, f)),
        );
        work.set(f);
        for (let i = 0; i < waves.length; i++) addScaled(work, -shares[i], waves[i]);
        return weightedDot(work, work, inside) / weightedDot(f, f, inside);
      };
      const sweep: Sweep = { logDerivative: [], expansionError: [] };
      for (const energy of energies) {
        const { logDerivative } = regularSolution(operator, energy, mesh.elements, f);
        sweep.logDerivative.push(radius < end ? (1 + logSlope(mesh, work, f)[at] / f[at]) / radius : logDerivative);
        sweep.expansionError.push(terms.length > 0 ? errorOf() : 0);
      }
      return sweep;
    });
  });
}

/** The bound states of the pseudo-atom that the all-electron atom lacks. */
export function findGhosts(pair: Pair): Ghost[] {
  return withScratch(() =>
    compare(pair, coreRadiusOf(pair.model.ion)).channels.flatMap((channel) => ghostsOf(channel, spectrumOf(channel))),
  );
}

export interface IonEnergies {
  /** The energy of the valence electrons in the local potential. */
  readonly local: number;
  /** The exchange-correlation energy that the model core would have alone. */
  readonly core?: number;
}

export function ionEnergies({ model: { ion, recipe, external }, pseudo }: Pick<Pair, 'model' | 'pseudo'>): IonEnergies {
  return withScratch(() => {
    const mesh = createMesh(pseudo.edges);
    const carry = carrier(mesh);
    const potential = sample(mesh, ion.potential);
    const local = pseudo.density.reduce(
      (sum, n) => sum + 4 * Math.PI * weightedDot(carry(n), potential, mesh.volume),
      0,
    );
    const functional = resolveFunctional(recipe.xc ?? 'lda', { external });
    if (!ion.core || functional.needs.tau) return { local };
    const alone = new Semilocal(mesh, functional, 1, { density: sample(mesh, ion.core.density) });
    return { local, core: alone.evaluate([mesh.zeros]) };
  });
}
