// From the options of a recipe to the energy terms of the SCF loop.
import { InputError } from '../errors.js';
import { type Relativity, SPEED_OF_LIGHT } from '../radial/wave-equation.js';
import { aboutOption, refuseAny } from '../validate.js';
import type { ExternalFunctionals } from '../xc/external.js';
import type { Functional } from '../xc/functional.js';
import { resolveFunctional } from '../xc/resolve.js';
import type { InteractionRecipe } from './recipe.js';
import type { EnergyTerm } from './scf/system.js';
import { fockTerm } from './terms/fock.js';
import { hartreeTerm } from './terms/hartree.js';
import { kliTerm } from './terms/kli.js';
import { latterTerm } from './terms/latter.js';
import { oepTerm } from './terms/oep.js';
import { averageDensityTerm, perdewZungerTerm } from './terms/self-interaction.js';
import { type ModelCore, xcTerm } from './terms/xc.js';
import { xcDensityTerm } from './terms/xc-density.js';

/** What the electrons' interaction has to fit in with. */
export interface Surroundings {
  readonly polarised: boolean;
  readonly relativity: Relativity;
  readonly core?: ModelCore;
  readonly external?: ExternalFunctionals;
}

export interface Interaction {
  /** The canonical name of the functional, or `independent`. */
  readonly name: string;
  readonly functional: Functional;
  readonly terms: readonly EnergyTerm[];
  /** Simpler terms whose orbitals are a good start, where the true ones are built from orbitals. */
  readonly roughTerms?: readonly EnergyTerm[];
  /** The error that is settled for where the potential has kinks or spikes, on which the mesh converges slowly. */
  readonly tolerated?: number;
  /** How exact exchange treats open shells, if there is any. */
  readonly openShell?: InteractionRecipe['openShell'];
}

const INDEPENDENT = 'independent';
const EXCHANGE_TERMS = { fock: fockTerm, kli: kliTerm, oep: oepTerm } as const;

function refuseUndefined(recipe: InteractionRecipe, functional: Functional, { relativity }: Surroundings): void {
  const { name, exactExchange, exchangePotential, needs, hasEnergy } = functional;
  const exact = exactExchange !== 0;
  const corrected = recipe.selfInteraction !== undefined;
  refuseAny([
    [functional.kinetic, `${name} is a kinetic functional: it can be evaluated on a density, but not used as "xc"`],
    [exact && relativity === 'dirac', `exact exchange (${name}) is not defined with relativity "dirac": use "scalar"`],
    [needs.tau && relativity === 'dirac', `a meta-GGA (${name}) is not defined with relativity "dirac": use "scalar"`],
    [
      exact && exchangePotential === 'oep' && relativity !== 'none',
      `oep is not defined with relativity "${relativity}": use kli`,
    ],
    [!exact && recipe.openShell !== undefined, `"openShell" concerns exact exchange, and ${name} has none`],
    [
      recipe.openShell === 'each-spin' && exchangePotential === 'fock',
      `"openShell" cannot be "each-spin" with ${name}: that is for kli and oep`,
    ],
    [
      recipe.correctEmpty && !recipe.selfInteraction?.startsWith('perdew-zunger'),
      '"correctEmpty" concerns the correction of Perdew and Zunger, and "selfInteraction" does not ask for it',
    ],
    [corrected && exact, `"selfInteraction" is not defined with exact exchange (${name})`],
    [corrected && !hasEnergy, `"selfInteraction" is not defined with a model potential (${name})`],
    [corrected && needs.tau, `"selfInteraction" is not defined with a meta-GGA (${name})`],
    [
      recipe.latter && (exact || corrected),
      '"latter" is not defined with a method whose potential has its own Coulomb tail',
    ],
  ]);
}

function toleratedFor(
  { selfInteraction }: InteractionRecipe,
  { needs, hasEnergy }: Functional,
  { relativity }: Surroundings,
): number | undefined {
  // At a node of the large component, one orbital's density has a narrow dip, down to that of the small component.
  // That follows the potential, and a GGA feeds it back on a fine mesh.
  if (selfInteraction?.startsWith('perdew-zunger') && relativity === 'dirac') return needs.gradient ? 0.02 : 2e-3;
  return needs.tau || needs.laplacian || !hasEnergy || selfInteraction ? 1e-4 : undefined;
}

export function interactionOf(recipe: InteractionRecipe, surroundings: Surroundings): Interaction {
  const { xc = 'lda', relativisticExchange, speedOfLight = SPEED_OF_LIGHT, selfInteraction, latter } = recipe;
  const { polarised, core, external } = surroundings;
  const independent = typeof xc === 'string' && xc.trim().toLowerCase() === INDEPENDENT;
  const functional = aboutOption('xc', () =>
    resolveFunctional(independent ? 'none' : xc, { relativisticExchange, speedOfLight, external }),
  );
  refuseUndefined(recipe, functional, surroundings);
  if (independent) {
    if (latter || selfInteraction)
      throw new InputError('independent electrons have no self-interaction or tail to correct');
    return { name: INDEPENDENT, functional, terms: [] };
  }

  const terms = [hartreeTerm];
  if (functional.parts.length > 0) terms.push(xcTerm(functional, core));
  if (selfInteraction === 'average-density') terms.push(averageDensityTerm(functional));
  else if (selfInteraction === 'xc-density') terms.push(xcDensityTerm(functional, core));
  else if (selfInteraction)
    terms.push(perdewZungerTerm(functional, selfInteraction === 'perdew-zunger', recipe.correctEmpty));
  if (latter) terms.push(latterTerm(latter === 'in-energy'));
  const tolerated = toleratedFor(recipe, functional, surroundings);
  const interaction = { name: functional.name, functional, terms, tolerated };
  if (functional.exactExchange === 0 && !selfInteraction) return interaction;

  const roughTerms = [hartreeTerm, xcTerm(resolveFunctional('lda_x'), core), latterTerm()];
  if (functional.exactExchange === 0) return { ...interaction, roughTerms };
  const restrictedHartreeFock = !polarised && functional.name === 'hf';
  const openShell = recipe.openShell ?? (restrictedHartreeFock ? 'average' : 'spherical');
  terms.push(EXCHANGE_TERMS[functional.exchangePotential]({ fraction: functional.exactExchange, openShell }));
  return { ...interaction, roughTerms, openShell };
}
