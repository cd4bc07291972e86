// The flags of `aufbau solve` that set an option of the recipe.
import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import { collect, numberArgument, wordArgument } from '../arguments.js';

interface RecipeFlag {
  readonly flag: string;
  /** Where the value goes in the recipe. */
  readonly path: readonly string[];
  readonly help: string;
  readonly parse?: (text: string, earlier?: string[]) => unknown;
  /** What the table that holds the value must also have, unless that is given. */
  readonly beside?: Readonly<Record<string, unknown>>;
}

const number = numberArgument;
const word = wordArgument;

/** By the heading they have in the help. */
const FLAGS: Readonly<Record<string, readonly RecipeFlag[]>> = {
  'The atom:': [
    { flag: '--config <shells>', path: ['config'], help: 'such as "[Ar] 3d6 4s2" (default: the ground configuration)' },
    {
      flag: '--charge <charge>',
      path: ['charge'],
      parse: number,
      help: 'the charge of the ion, which may be fractional',
    },
    { flag: '--spin', path: ['spin'], help: "spin polarisation, filled by Hund's rule" },
    {
      flag: '--occupations <rule>',
      path: ['occupations'],
      parse: word,
      help: 'fixed, or aufbau to fill the lowest levels self-consistently',
    },
    { flag: '--nucleus <model>', path: ['nucleus', 'model'], parse: word, help: 'point, gaussian or sphere' },
    {
      flag: '--mass-number <A>',
      path: ['nucleus', 'massNumber'],
      parse: number,
      beside: { model: 'gaussian' },
      help: 'sets the radius of a finite nucleus',
    },
    {
      flag: '--nuclear-radius <bohr>',
      path: ['nucleus', 'rmsRadius'],
      parse: number,
      beside: { model: 'gaussian' },
      help: 'its root-mean-square radius',
    },
    {
      flag: '--confine <bohr>',
      path: ['confinement', 'radius'],
      parse: number,
      beside: { shape: 'wall' },
      help: 'confine the atom to this radius',
    },
    {
      flag: '--confine-shape <shape>',
      path: ['confinement', 'shape'],
      parse: word,
      help: 'wall, or power for (r/radius)^2 hartree',
    },
    { flag: '--freeze <shells>', path: ['frozenCore', 'shells'], help: 'a frozen core, such as "[Ar]"' },
    {
      flag: '--freeze-in <shells>',
      path: ['frozenCore', 'reference'],
      help: "the configuration it is taken from (default: the neutral atom's)",
    },
  ],
  'The method:': [
    {
      flag: '--xc <functional>',
      path: ['xc'],
      help: 'such as pbe, hf, kli or lda_x+lda_c_pw (default: Slater + VWN5)',
    },
    {
      flag: '--relativity <equation>',
      path: ['relativity'],
      parse: word,
      help: 'none, scalar, dirac or zora (default: none)',
    },
    {
      flag: '--nist <table>',
      path: ['nist'],
      parse: word,
      help: 'every convention of a NIST table: lda, lsd, rlda or scrlda',
    },
    {
      flag: '--accuracy <hartree>',
      path: ['accuracy'],
      parse: number,
      help: 'of the total and the levels, from 1e-10 to 1e-3 (default: 1e-8)',
    },
    {
      flag: '--speed-of-light <c>',
      path: ['speedOfLight'],
      parse: number,
      help: 'in atomic units (default: 137.035999084)',
    },
    {
      flag: '--relativistic-exchange',
      path: ['relativisticExchange'],
      help: 'the MacDonald-Vosko correction to Slater exchange',
    },
    { flag: '--small-component', path: ['smallComponent'], help: 'count it in a scalar-relativistic density' },
    {
      flag: '--j-sharing <rule>',
      path: ['jSharing'],
      parse: word,
      help: 'proportional, or lowest to fill j = l - 1/2 first',
    },
    {
      flag: '--open-shell <model>',
      path: ['openShell'],
      parse: word,
      help: 'exact exchange in open shells: average, spherical or each-spin',
    },
    {
      flag: '--self-interaction <kind>',
      path: ['selfInteraction'],
      parse: word,
      help: 'a correction: perdew-zunger, perdew-zunger-unpolarised or average-density',
    },
    { flag: '--correct-empty', path: ['correctEmpty'], help: 'give empty orbitals the Perdew-Zunger correction too' },
    { flag: '--latter', path: ['latter'], help: "Latter's Coulomb tail" },
    {
      flag: '--basis <kind>',
      path: ['basis'],
      parse: word,
      help: 'spectral, or gaussian to see the error of a Gaussian basis',
    },
    {
      flag: '--gaussians <count>',
      path: ['basis', 'count'],
      parse: number,
      help: 'the size of that basis for each l (default: 30)',
    },
    { flag: '--mixing <method>', path: ['mixing', 'method'], parse: word, help: 'anderson, broyden or linear' },
    {
      flag: '--damping <share>',
      path: ['mixing', 'damping'],
      parse: number,
      help: 'the share of the residual that a step takes',
    },
    {
      flag: '--max-iterations <count>',
      path: ['mixing', 'maxIterations'],
      parse: number,
      help: 'give up after this many steps',
    },
  ],
  'Properties:': [
    {
      flag: '--ionise <count>',
      path: ['properties', 'ionisation'],
      parse: number,
      help: 'the first ionisation energies',
    },
    {
      flag: '--excite <shells>',
      path: ['properties', 'excitations'],
      parse: collect,
      help: 'the energy to another configuration (repeatable)',
    },
    {
      flag: '--evaluate <functional>',
      path: ['properties', 'evaluate'],
      parse: collect,
      help: 'an xc or kinetic functional on the converged density (repeatable)',
    },
    { flag: '--dipoles', path: ['properties', 'dipoles'], help: 'dipole matrix elements and oscillator strengths' },
    { flag: '--tau', path: ['properties', 'tau'], help: 'the kinetic-energy density' },
    { flag: '--polarisability', path: ['properties', 'polarisability'], help: 'at imaginary frequencies, and C6' },
    {
      flag: '--relativistic-corrections',
      path: ['properties', 'relativisticCorrections'],
      help: 'mass-velocity, Darwin and spin-orbit terms, to first order',
    },
    {
      flag: '--log-derivatives <bohr>',
      path: ['properties', 'logDerivatives', 'radius'],
      parse: number,
      help: 'logarithmic derivatives at this radius',
    },
    {
      flag: '--from <hartree>',
      path: ['properties', 'logDerivatives', 'from'],
      parse: number,
      help: 'their lowest energy (default: -2)',
    },
    {
      flag: '--to <hartree>',
      path: ['properties', 'logDerivatives', 'to'],
      parse: number,
      help: 'their highest energy (default: 2)',
    },
    {
      flag: '--step <hartree>',
      path: ['properties', 'logDerivatives', 'step'],
      parse: number,
      help: 'their step in energy (default: 0.01)',
    },
  ],
};

/** By the name under which the command reports their values. */
export type RecipeFlags = ReadonlyMap<string, RecipeFlag>;

export function addRecipeFlags(command: Command): RecipeFlags {
  const added = new Map<string, RecipeFlag>();
  for (const [heading, flags] of Object.entries(FLAGS)) {
    command.optionsGroup(heading);
    for (const entry of flags) {
      const option = command.createOption(entry.flag, entry.help);
      command.addOption(entry.parse ? option.argParser(entry.parse as (text: string) => unknown) : option);
      added.set(option.attributeName(), entry);
    }
  }
  return added;
}

/** The table that a one-word option stands for. */
function expanded(key: string, value: unknown): object {
  if (typeof value !== 'string') return value ?? {};
  if (key === 'basis' && value !== 'gaussian')
    throw new InputError(`--gaussians needs the basis "gaussian", not "${value}"`);
  return key === 'nucleus' ? { model: value } : {};
}

function withValue(table: object, [key, ...inner]: readonly string[], value: unknown, beside?: object): object {
  if (inner.length === 0) return { ...table, [key]: value };
  const present = expanded(key, (table as Record<string, unknown>)[key]);
  return { ...table, [key]: withValue({ ...beside, ...present }, inner, value) };
}

/** A recipe with the flags that were given laid over it. The engine validates the result. */
export function withFlags(recipe: object, flags: RecipeFlags, given: Readonly<Record<string, unknown>>): object {
  let result = recipe;
  for (const [name, { path, beside }] of flags) {
    const value = given[name];
    if (value !== undefined) result = withValue(result, path, value, beside);
  }
  return result;
}
