// What an input asks for, with the defaults of ld1.x filled in. Energies are in hartree from here on.
import { nuclearCharge } from '../../../atom/elements.js';
import type { AtomRecipe } from '../../../atom/recipe.js';
import { InputError } from '../../../errors.js';
import { logarithmicStep } from '../../../formats/grids.js';
import { RYDBERG } from '../../../formats/upf/common.js';
import type { Pseudopotential } from '../../../pseudo/pseudopotential.js';
import { espressoName } from '../../../xc/espresso-names.js';
import { functionalOf } from './functional.js';
import type { INPUT } from './keywords.js';
import { meshFor, type OutputMesh } from './mesh.js';
import { atLine, type Settings } from './settings.js';
import type { Splitting, State } from './states.js';

export type InputSettings = Settings<typeof INPUT>;

export const RELATIVITIES = ['none', 'scalar', 'dirac'] as const;
/** CODATA 2018. */
export const EV_PER_RYDBERG = 13.605693122994;
const MOST_ENERGIES = 100000;

export interface Scan {
  /** How many l, or how many l and j. */
  readonly channels: number;
  /** As typed. */
  readonly radius: number;
  readonly expansionRadius: number;
  readonly energies: readonly number[];
}

/** What every calculation of one input shares. */
export interface Job {
  readonly title: string;
  readonly z: number;
  /** The functional as it is printed. */
  readonly dft: string;
  /** The all-electron atom, without its configuration and spin. */
  readonly recipe: AtomRecipe & { readonly xc: string };
  readonly splitting: Splitting;
  readonly states: readonly State[];
  readonly mesh: OutputMesh;
  /** Aufbau's conventions in place of those of ld1.x. */
  readonly exact: boolean;
  readonly verbose: boolean;
  readonly evPerRydberg: number;
  /** Printed as they are given. */
  readonly echo: { readonly beta: number; readonly tr2: number };
  readonly prefix: string;
  readonly mostOrbitals: number;
  readonly writesSmall: boolean;
  readonly chargeFile?: string;
  readonly scan?: Scan;
}

export function chargeOf(input: InputSettings): number {
  const [zed, symbol] = [input.get('zed'), input.get('atom')];
  const z = symbol === undefined ? undefined : atLine(input.lineOf('atom'), () => nuclearCharge(symbol));
  if (zed !== undefined && z !== undefined && Math.round(zed) !== z) {
    input.refuse('zed', `zed=${zed} contradicts atom='${symbol}': keep one of them`);
  }
  return zed ?? z ?? input.refuse('zed', '&input needs "zed" or "atom"');
}

export function usualRel(z: number): number {
  return z > 18 ? 1 : 0;
}

export function splittingOf(input: InputSettings, exact: boolean): Splitting {
  const [polarised, dirac] = [input.get('lsd') === 1, input.get('rel') === 2];
  if (polarised && dirac) input.refuse('lsd', 'lsd=1 is not defined with rel=2: use rel=1, or "aufbau solve"');
  const sharing = (dirac && input.get('rel_dist')) || (exact ? 'average' : 'energy');
  return { polarised, dirac, jSharing: sharing === 'average' ? 'proportional' : 'lowest' };
}

/** `count` energies from `from`, in hartree, for a step in rydberg. */
export function energiesFrom(from: number, step: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (from + i * step) * RYDBERG);
}

function scanOf(input: InputSettings, pseudo: boolean): Scan | undefined {
  const channels = input.get('nld') ?? 0;
  if (channels === 0) return undefined;
  const [from, to, step] = [input.get('eminld') ?? -3, input.get('emaxld') ?? 3, input.get('deld') ?? 0.03];
  const count = Math.floor((to - from) / step + 1);
  if (to <= from) input.refuse('emaxld', `emaxld=${to} must lie above eminld=${from}`);
  if (count > MOST_ENERGIES) input.refuse('deld', `deld=${step} gives more than ${MOST_ENERGIES} energies`);
  const radius = input.get('rlderiv') ?? 4;
  const expansionRadius = (pseudo && input.get('rpwe')) || radius;
  return { channels, radius, expansionRadius, energies: energiesFrom(from, step, count) };
}

function meshOf(input: InputSettings, z: number, rel: number, source?: Pseudopotential): OutputMesh {
  const dx = source && logarithmicStep(source.grid.radius);
  if (source && dx) return { ...source.grid, dx, xmin: Math.log(z * source.grid.radius[0]) };
  const coarse = (input.get('iswitch') ?? 1) > 1 || input.get('vdw');
  const xmin = input.get('xmin') ?? (coarse || rel === 0 ? -7 : -8);
  const mesh = meshFor(z, xmin, input.get('dx') ?? (coarse ? 0.0125 : 0.008), input.get('rmax') ?? 100);
  return mesh.radius.length < 20 ? input.refuse('xmin', 'xmin, dx and rmax leave the mesh fewer than 20 points') : mesh;
}

/** A file's own functional wins, as it does in ld1.x. */
export function chosenFunctional(
  asked: { readonly dft: string; readonly xc: string } | undefined,
  source: Pseudopotential | undefined,
  notes: string[],
): { readonly dft: string; readonly xc: string } {
  if (source?.xc === undefined) {
    if (source && !asked) throw new InputError('the file names no functional that Aufbau knows: give it as "dft"');
    return asked ?? { dft: 'LDA', xc: functionalOf('LDA') };
  }
  if (asked?.xc === source.xc) return asked;
  const dft = espressoName(source.xc) ?? source.xc;
  if (asked) notes.push(`"dft" has no effect: the pseudopotential's functional, ${dft}, is used and not ${asked.dft}`);
  return { dft, xc: source.xc };
}

function askedFunctional(input: InputSettings, notes: string[]): { dft: string; xc: string } | undefined {
  const dft = input.get('dft')?.toUpperCase();
  if (dft === undefined) return undefined;
  const xc = atLine(input.lineOf('dft'), () => functionalOf(dft));
  if (!/_x|hf|oep|kli/.test(xc) && !/NOX|^INDEX/.test(dft)) {
    notes.push(`dft='${dft}' has no exchange, in ld1.x too: write 'SLA-${dft}' to add it`);
  }
  return { dft, xc };
}

/** The options of the engine for `isic=1` and `latt=1`. */
export function correctionsOf(
  sic: boolean,
  latter: boolean,
  exact: boolean,
): Pick<AtomRecipe, 'selfInteraction' | 'correctEmpty' | 'latter'> {
  return {
    ...(sic && { selfInteraction: exact ? 'perdew-zunger' : 'perdew-zunger-unpolarised' }),
    ...(sic && !exact && { correctEmpty: true }),
    ...(latter && { latter: exact || 'in-energy' }),
  };
}

/** `source` is the pseudopotential that is tested or corrected. */
export function jobOf(
  input: InputSettings,
  given: Pick<Job, 'splitting' | 'states' | 'exact'>,
  source: Pseudopotential | undefined,
  notes: string[],
): Job {
  const z = chargeOf(input);
  const rel = input.get('rel') ?? usualRel(z);
  const mode = input.get('iswitch') ?? 1;
  const asked = askedFunctional(input, notes);
  const { dft, xc } = atLine(input.lineOf('dft'), () => chosenFunctional(asked, source, notes));
  const independent = input.get('noscf') === true;
  const [sic, latter] = [input.get('isic') === 1, input.get('latt') === 1];
  const misplaced = mode > 1 && ((sic && 'isic') || (latter && 'latt') || (independent && 'noscf'));
  if (misplaced) input.refuse(misplaced, `"${misplaced}" is only for all-electron calculations, with iswitch=1`);
  const speedOfLight = rel > 0 ? input.get('cau_fact') : undefined;
  return {
    ...given,
    title: input.get('title') ?? '',
    z,
    dft,
    recipe: {
      element: z,
      xc: independent ? 'independent' : xc,
      relativity: RELATIVITIES[rel],
      ...(speedOfLight && { speedOfLight }),
      ...(!independent && /\b(oep|kli)\b/.test(xc) && { openShell: 'each-spin' }),
      ...correctionsOf(sic, latter, given.exact),
    },
    mesh: meshOf(input, z, rel, source),
    verbose: input.get('verbosity') === 'high',
    evPerRydberg: input.get('rytoev_fact') ?? EV_PER_RYDBERG,
    echo: { beta: input.get('beta') ?? 0.2, tr2: input.get('tr2') ?? 1e-14 },
    prefix: input.get('prefix') ?? 'ld1',
    mostOrbitals: input.get('max_out_wfc') ?? 7,
    writesSmall: rel === 2 && input.get('lsmall') === true,
    chargeFile: input.get('file_charge'),
    scan: mode < 4 ? scanOf(input, mode > 1) : undefined,
  };
}
