// What the generator makes: the tables, and the exact functions behind them.
import type { Atom } from '../../atom/atom.js';
import type { Shell } from '../../atom/shell.js';
import type { Curve } from '../../numerics/curve.js';
import type { Matrix } from '../../numerics/dense.js';
import type { ExternalFunctionals } from '../../xc/external.js';
import type { AugmentedOperator } from '../augmented/operator.js';
import type { CheckOptions, CheckReport } from '../check/index.js';
import type { CoreCorrection } from '../core/model-core.js';
import type { PseudoAtom } from '../pseudo-atom.js';
import type { PseudoIon } from '../pseudo-ion.js';
import type { Channel, Pseudopotential } from '../pseudopotential.js';
import type { PseudoWave } from '../schemes/scheme.js';
import type { PseudoPlan } from './plan.js';
import type { ChannelPlan } from './plan-channels.js';
import type { Source } from './source.js';

export interface GenerateOptions {
  /** `false` skips the check, and leaves the tables without cut-off hints. */
  readonly check?: false | Pick<CheckOptions, 'configurations' | 'radius' | 'energies' | 'accuracy' | 'curves'>;
  /** An earlier atom to start from. It is taken as it is if it has the very recipe that is needed. */
  readonly start?: Atom;
  /** Of the pseudo-atom's total energy and levels, in hartree. The default is 1e-7. */
  readonly accuracy?: number;
  /** Where to find functionals that are not built in. */
  readonly external?: ExternalFunctionals;
  /** Is told of an overlap operator that is not positive, which is otherwise an error. */
  readonly onNegativeNorm?: (message: string) => void;
}

/** What every kind of potential starts from. */
export interface Groundwork extends Pick<GenerateOptions, 'accuracy' | 'external' | 'onNegativeNorm'> {
  readonly plan: PseudoPlan;
  readonly source: Source;
}

/** One l, or one l and j, with a wave for each of its states. */
export interface PseudisedChannel extends Channel {
  readonly plan: ChannelPlan;
  readonly waves: readonly PseudoWave[];
}

/** strength · |β⟩⟨β|, with ∫ (rβ)² dr = 1. */
export interface SeparableTerm {
  readonly value: Curve;
  readonly strength: number;
}

/** The operator Σ |χ_i⟩ (B⁻¹)_ij ⟨χ_j| of one channel. */
export interface SeparablePart {
  /** χ_i = (E_i − T − V_local) φ_i, for the states that give a projector. In Blöchl's form, δV^i φ. */
  readonly chi: readonly Curve[];
  /** B_ij = ⟨φ_i|χ_j⟩ before it is made symmetric. */
  readonly matrix: Matrix;
  /** The same operator with orthonormal projectors, from the most repulsive down. */
  readonly terms: readonly SeparableTerm[];
  /** Where they end. */
  readonly cutoff: number;
  /** Those waves of the channel that are eigenfunctions of the finished operator. */
  readonly reproduced: readonly PseudoWave[];
}

/** One potential with the electrons of the reference configuration, and without. */
export interface Potentials {
  readonly screened: Curve;
  readonly ionic: Curve;
}

export interface GeneratedChannel extends PseudisedChannel, SeparablePart {
  /** That of the first state, unless its wave has a node. */
  readonly semilocal?: Potentials;
}

/** A shell of the pseudo-atom, or an extra one. */
export interface GeneratedOrbital extends Shell {
  readonly energy: number;
  /** r R(r). */
  readonly value: Curve;
}

/** What a kind of potential builds. */
export interface Built {
  readonly pseudopotential: Pseudopotential;
  readonly ion: PseudoIon;
  /** Self-consistent, in the configuration that unscreened the potential. */
  readonly pseudoAtom: PseudoAtom;
  readonly channels: readonly GeneratedChannel[];
  /** The channel that is made only to be the local potential, for each j. */
  readonly localChannels: readonly PseudisedChannel[];
  readonly local: Potentials & { readonly radius: number };
  /** The Hartree and xc potential that was taken off. */
  readonly screening: Curve;
  /** From here on every ionic potential is exactly −Z_ion/r. */
  readonly coulombRadius: number;
  readonly core?: CoreCorrection;
  /** The projectors, charges and matrices of an ultrasoft potential or a PAW dataset. */
  readonly augmented?: AugmentedOperator;
  readonly orbitals: readonly GeneratedOrbital[];
  readonly notes: readonly string[];
}

export interface Generation extends Built {
  readonly plan: PseudoPlan;
  readonly atom: Atom;
  /** Absent if the check was skipped. */
  readonly report?: CheckReport;
}
