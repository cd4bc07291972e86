// The description of an all-electron calculation, as plain data.
import * as v from 'valibot';
import { RELATIVITIES, type Relativity } from '../radial/wave-equation.js';
import { choice, FINITE, integerFrom, numberFrom, table, wordOrTable } from '../validate.js';
import type { XcSpec } from '../xc/resolve.js';
import { XC_SCHEMA } from '../xc/schema.js';
import { CONFINEMENT_SCHEMA, type Confinement } from './confinement.js';
import { MIXERS, type MixerName } from './mixing/index.js';
import { NUCLEUS_MODELS, type NucleusModel, type NucleusOptions } from './nucleus.js';
import { J_SHARINGS, type JSharing } from './occupation.js';
import { PROPERTY_SCHEMA, type PropertyRequest } from './properties/request.js';
import type { EvenTempered } from './scf/gaussian-levels.js';
import type { Mixing } from './scf/iterate.js';

export const NIST_TABLES = ['lda', 'lsd', 'rlda', 'scrlda'] as const;
const SELF_INTERACTIONS = ['perdew-zunger', 'perdew-zunger-unpolarised', 'average-density', 'xc-density'] as const;
export const OPEN_SHELLS = ['average', 'spherical', 'each-spin'] as const;
export type OpenShell = (typeof OPEN_SHELLS)[number];

/** How the electrons interact, in an all-electron atom and in a pseudo-atom alike. */
export interface InteractionRecipe {
  /** A name such as `pbe`, `hf` or `lda_x+lda_c_pw`; `hartree` for no exchange or correlation; `independent` for no interaction. */
  readonly xc?: XcSpec;
  /** The MacDonald-Vosko correction to Slater exchange. */
  readonly relativisticExchange?: boolean;
  readonly speedOfLight?: number;
  /** Exact exchange within an open shell: the configuration average, or a spherical ensemble of fractional occupations. */
  readonly openShell?: OpenShell;
  readonly selfInteraction?: (typeof SELF_INTERACTIONS)[number];
  /** Whether an empty orbital has Perdew and Zunger's correction too. Its level is then the limit of a nearly empty one. */
  readonly correctEmpty?: boolean;
  /**
   * Latter's tail: the potential is nowhere above that of the ion which an electron leaves behind. With `in-energy`,
   * the total and kinetic energies keep what the tail lowers the levels by.
   */
  readonly latter?: boolean | 'in-energy';
}

export interface AtomRecipe extends InteractionRecipe {
  readonly version?: 1;
  /** A symbol, a name, a nuclear charge (which may be fractional) or an ion such as `Fe2+`. */
  readonly element: string | number;
  /** Such as `[Ar] 3d6 4s2`. The default is the ground configuration. */
  readonly config?: string;
  readonly charge?: number;
  /** Spin polarisation, filled by Hund's rule unless the configuration gives spins. */
  readonly spin?: boolean;
  readonly relativity?: Relativity;
  /** Every convention of one table of NIST SRD 141. */
  readonly nist?: (typeof NIST_TABLES)[number];
  /** The error allowed in the total energy and in each level, in hartree. */
  readonly accuracy?: number;
  /** Whether the density counts the small component. By default it does for `dirac` and not for `scalar`. */
  readonly smallComponent?: boolean;
  readonly jSharing?: JSharing;
  readonly nucleus?: NucleusModel | NucleusOptions;
  readonly confinement?: Confinement;
  readonly mixing?: Mixing;
  /** `aufbau` moves electrons, starting from `config`, until no occupied level lies above one with room. */
  readonly occupations?: 'fixed' | 'aufbau';
  /** Shells, such as `[Ar]`, that keep the orbitals they have in the `reference` configuration, by default the neutral atom's. */
  readonly frozenCore?: { readonly shells: string; readonly reference?: string };
  /** `gaussian`, or a table of its options, solves in an even-tempered basis and reports the error of that. */
  readonly basis?: 'spectral' | 'gaussian' | Partial<EvenTempered>;
  /** What to compute from the converged atom. */
  readonly properties?: PropertyRequest;
}

type Entries<Data> = { readonly [Key in keyof Data]-?: v.GenericSchema<Data[Key]> };

/** For recipes that extend this one. */
export const ATOM_ENTRIES = {
  version: v.optional(v.literal(1, 'must be 1: a higher version needs a newer Aufbau')),
  element: v.union([v.string(), v.number()]),
  config: v.optional(v.string()),
  charge: v.optional(FINITE),
  spin: v.optional(v.boolean()),
  xc: v.optional(XC_SCHEMA),
  relativity: v.optional(choice(RELATIVITIES)),
  nist: v.optional(choice(NIST_TABLES)),
  accuracy: v.optional(numberFrom(1e-10, 1e-3)),
  speedOfLight: v.optional(numberFrom(1, 1e9)),
  relativisticExchange: v.optional(v.boolean()),
  smallComponent: v.optional(v.boolean()),
  jSharing: v.optional(choice(J_SHARINGS)),
  openShell: v.optional(choice(OPEN_SHELLS)),
  selfInteraction: v.optional(choice(SELF_INTERACTIONS)),
  correctEmpty: v.optional(v.boolean()),
  latter: v.optional(v.union([v.boolean(), choice(['in-energy'])])),
  nucleus: v.optional(
    wordOrTable(
      choice(NUCLEUS_MODELS),
      table({
        model: choice(NUCLEUS_MODELS),
        massNumber: v.optional(numberFrom(1, 500)),
        rmsRadius: v.optional(numberFrom(1e-7, 0.1)),
      }),
    ),
  ),
  occupations: v.optional(choice(['fixed', 'aufbau'])),
  frozenCore: v.optional(table({ shells: v.string(), reference: v.optional(v.string()) })),
  basis: v.optional(
    wordOrTable(
      choice(['spectral', 'gaussian']),
      table({
        count: v.optional(integerFrom(1, 200)),
        smallest: v.optional(numberFrom(1e-7, 1e10)),
        largest: v.optional(numberFrom(1e-7, 1e10)),
      }),
    ),
  ),
  confinement: v.optional(CONFINEMENT_SCHEMA),
  properties: v.optional(PROPERTY_SCHEMA),
  mixing: v.optional(
    table({
      method: v.optional(choice(Object.keys(MIXERS) as MixerName[])),
      damping: v.optional(numberFrom(1e-4, 1)),
      history: v.optional(integerFrom(1, 50)),
      maxIterations: v.optional(integerFrom(1, 100000)),
    }),
  ),
} satisfies Entries<AtomRecipe>;

export const ATOM_SCHEMA: v.GenericSchema<AtomRecipe> = table(ATOM_ENTRIES);

/** Whether two recipes have the same options, in whatever order. */
export function sameRecipe(a: AtomRecipe, b: AtomRecipe): boolean {
  const text = (recipe: AtomRecipe): string =>
    JSON.stringify(
      Object.entries(recipe)
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
  return text(a) === text(b);
}
