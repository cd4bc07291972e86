// The pseudopotential of a run: generating it in both forms, and the tables in pp/ and kb/.
import type { EnergyTerm } from '../../atom/scf/system.js';
import { ORBITAL_LETTERS } from '../../atom/shell.js';
import { hartreeTerm } from '../../atom/terms/hartree.js';
import { xcTerm } from '../../atom/terms/xc.js';
import { InputError } from '../../errors.js';
import { type Curve, regularAtOrigin } from '../../numerics/curve.js';
import type { GeneratedChannel } from '../../pseudo/generate/generation.js';
import { type GenerateOptions, type Generation, generatePseudopotential } from '../../pseudo/generate/index.js';
import { smoothEdges } from '../../pseudo/generate/integrals.js';
import { coreRadiusOf } from '../../pseudo/pseudo-ion.js';
import { pseudoSystem, screeningOf } from '../../pseudo/pseudo-system.js';
import type { Channel } from '../../pseudo/pseudopotential.js';
import type { PseudoRecipe } from '../../pseudo/recipe.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { curveOf } from '../../radial/radial-function.js';
import { OptionError } from '../../validate.js';
import { type AllElectron, partsOf } from './all-electron.js';
import { type Design, principalOf, readDesign } from './components.js';
import { pointBelow } from './mesh.js';
import type { Session } from './session.js';
import {
  evenProfile,
  type Folder,
  type Wave,
  writeColumns,
  writeDensity,
  writePotential,
  writeTau,
  writeWave,
} from './tables.js';

export interface Component {
  readonly channel: GeneratedChannel;
  /** The all-electron state that it is made from. */
  readonly state: Wave;
  /** From the generator's wave to APE's, which differ for a state that is not bound. */
  readonly scale: number;
}

export interface Pseudo {
  readonly solved: AllElectron;
  readonly design: Design;
  readonly semilocal: Generation;
  readonly separable: Generation;
  /** In the separable form. */
  readonly components: readonly Component[];
  readonly waves: readonly Wave[];
}

/** The options of APE that stand behind the parts of a recipe. */
const SOURCES: Readonly<Record<string, string>> = { local: 'Llocal', core: 'CoreCorrection', grid: 'MeshOutmostPoint' };

export function generate(
  { settings, workplace }: Session,
  { solved, design }: Pick<Pseudo, 'solved' | 'design'>,
  changes: Partial<PseudoRecipe>,
  check: GenerateOptions['check'] = false,
): Generation {
  try {
    const options = { check, start: solved.atom, external: workplace.external };
    const generation = generatePseudopotential({ ...design.recipe, ...changes }, options);
    for (const note of generation.notes) workplace.note(`note: ${note}`);
    return generation;
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const [part, index] = error.path;
    const option = SOURCES[part] ?? 'PPComponents';
    const line = (part === 'channels' && design.lines[Number(index)]) || settings.lineOf(option);
    throw new InputError(`${option}: ${error.reason}`, { line });
  }
}

/** APE starts the partial core at the last point of its mesh at which the core density is the larger. */
export function designOf(session: Session, solved: AllElectron): Design {
  const design = readDesign(session, solved);
  const { core } = design.recipe;
  if (!core || session.exact) return design;
  const crossing = generate(session, { solved, design }, { form: 'semilocal' }).core?.radius ?? 0;
  return { ...design, recipe: { ...design.recipe, core: { ...core, radius: pointBelow(solved.mesh, crossing) } } };
}

export function channelName({ l, j }: Channel): string {
  return `${ORBITAL_LETTERS[l]}${j ?? ''}`;
}

function componentOf({ waves }: AllElectron, channel: GeneratedChannel): Component {
  const n = principalOf(channel.plan.recipe);
  const [state] = waves.filter((wave) => wave.n === n && sameChannel(wave, channel));
  const [{ reference, value }] = channel.waves;
  const r = reference.radius;
  return { channel, state, scale: state.energy < 0 ? 1 : Math.abs((r * state.components[0].profile(r)[0]) / value(r)) };
}

/** A state with the smooth function r R(r) in place of its own. */
export function withFunction(state: Omit<Wave, 'components'>, value: Curve): Wave {
  const { l } = state;
  return { ...state, components: [{ l, profile: evenProfile((r) => value(r) / r ** (l + 1), l) }] };
}

function wavesOf(solved: AllElectron, { orbitals }: Generation, components: readonly Component[]): Wave[] {
  return solved.waves.flatMap((state): Wave[] => {
    const orbital = orbitals.find((other) => other.n === state.n && sameChannel(other, state));
    if (orbital && state.energy < 0) return [withFunction(orbital, orbital.value)];
    const component = components.find((other) => other.state === state);
    if (!component) return [];
    const [{ reference, value }] = component.channel.waves;
    const outside = (r: number): number => r * state.components[0].profile(r)[0];
    const sign = Math.sign(outside(reference.radius));
    return [withFunction(state, (r) => (r < reference.radius ? component.scale * value(r) : sign * outside(r)))];
  });
}

/**
 * Each form is unscreened with its own orbitals. They differ only where a channel holds two shells, and then each form
 * reproduces its reference levels.
 */
export function makePseudo(session: Session, solved: AllElectron, design: Design, checked: boolean): Pseudo {
  const separable = generate(session, { solved, design }, {}, checked && { configurations: [] });
  const semilocal = generate(session, { solved, design }, { form: 'semilocal' });
  const components = separable.channels.map((channel) => componentOf(solved, channel));
  return { solved, design, semilocal, separable, components, waves: wavesOf(solved, semilocal, components) };
}

/** The potential that some terms make of the occupied pseudo-orbitals. */
function potentialOf({ semilocal: { ion, orbitals } }: Pseudo, terms: readonly EnergyTerm[]): Curve {
  const occupied = orbitals.filter(({ occupation }) => occupation > 0);
  const system = { ...pseudoSystem(ion, occupied, { interaction: { xc: 'independent' } }), terms };
  const edges = smoothEdges(coreRadiusOf(ion), system.layout.outerRadius, ion.breakpoints);
  const shapes = occupied.map(({ value }) => value);
  return regularAtOrigin(curveOf(screeningOf(system, shapes, edges).screening[0]));
}

export function writePseudoTables(session: Session, pseudo: Pseudo): void {
  const { solved, semilocal, separable, waves } = pseudo;
  const { mesh, plan } = solved;
  const pp: Folder = { session, mesh, name: 'pp' };
  const { orbitals, core } = semilocal;
  const density = (r: number): number =>
    orbitals.reduce((sum, { occupation, value }) => sum + (occupation * (value(r) / r) ** 2) / (4 * Math.PI), 0);
  for (const wave of waves) writeWave(pp, wave);
  writeDensity(pp, 'density', [evenProfile(density)]);
  if (core) writeDensity(pp, 'core', [evenProfile(core.density)]);
  writeTau(pp, waves);
  for (const channel of semilocal.channels)
    writePotential(pp, `pp-${channelName(channel)}`, [channel.semilocal?.ionic ?? semilocal.local.ionic]);
  writePotential(pp, 'v_hxc', [semilocal.screening]);
  writePotential(pp, 'v_h', [potentialOf(pseudo, plan.interaction.terms.length > 0 ? [hartreeTerm] : [])]);
  partsOf(session, plan.interaction.functional, plan.speedOfLight).forEach((part, i) => {
    writePotential(pp, ['v_x', 'v_c'][i], [potentialOf(pseudo, part.parts.length > 0 ? [xcTerm(part, core)] : [])]);
  });

  const kb: Folder = { session, mesh, name: 'kb' };
  writePotential(kb, 'kb-local', [separable.local.ionic]);
  for (const channel of separable.channels.filter(({ terms }) => terms.length > 0)) {
    const size = Math.sqrt(channel.terms[0].strength * channel.matrix[0][0]);
    const value = (r: number): number => channel.chi[0](r) / (r * size);
    writeColumns(kb, `kb-${channelName(channel)}`, [{ name: 'w(r)', value, perLength: 1.5 }]);
  }
}
