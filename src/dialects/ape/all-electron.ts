// The all-electron atom of a run: solving it, its states as APE lists them, and the folder ae/.
import type { Orbital } from '../../atom/atom.js';
import { formatConfiguration, parseConfiguration } from '../../atom/configuration.js';
import { restore, type Subject, subjectOf } from '../../atom/properties/context.js';
import type { Components } from '../../atom/scf/solution.js';
import { fullLabelOf, type Shell } from '../../atom/shell.js';
import { type SolveOptions, solveAtom } from '../../atom/solve-atom.js';
import { xcTerm } from '../../atom/terms/xc.js';
import type { Curve } from '../../numerics/curve.js';
import { withScratch } from '../../numerics/kernels.js';
import { integralOn } from '../../pseudo/generate/integrals.js';
import { scatteringState, sourceOf } from '../../pseudo/generate/source.js';
import { createMesh } from '../../radial/mesh.js';
import { curveOf, type RadialFunction, radialFunction, valueAt } from '../../radial/radial-function.js';
import { kindOf } from '../../xc/definition.js';
import type { Functional } from '../../xc/functional.js';
import { resolveFunctional } from '../../xc/resolve.js';
import { termsOf } from '../../xc/spec.js';
import { formatTerms } from '../../xc/terms.js';
import type { Setup } from './hamiltonian.js';
import { type ApeMesh, layMesh } from './mesh.js';
import { reversed, type State } from './orbitals.js';
import type { Session } from './session.js';
import { type Folder, profileOf, type Wave, writeDensity, writePotential, writeTau, writeWave } from './tables.js';

export interface AllElectron extends Subject {
  /** With the occupations that the atom ended in. */
  readonly setup: Setup;
  readonly mesh: ApeMesh;
  /** Every state of the input, bound or not. */
  readonly waves: readonly Wave[];
}

function scaled(fn: RadialFunction, factor: number): RadialFunction {
  return { ...fn, values: fn.values.map((value) => factor * value) };
}

/** The large component is positive in its tail, as a pseudo-orbital is. */
function componentsOf(orbital: Orbital, z: number): Wave['components'] {
  const { n, l, j = 0, partner } = orbital;
  const sign = (-1) ** (n - l - 1);
  const pair = ({ large, small }: Components, own: number): Wave['components'] => [
    { l, profile: profileOf(scaled(large, sign), z, 1) },
    ...(small ? [{ l: 2 * own - l, profile: profileOf(scaled(small, sign), z, 1) }] : []),
  ];
  return [...pair(orbital, j), ...(partner ? pair(partner, 2 * l - j) : [])];
}

/** APE's stand-in for a state that is not bound: the regular solution at zero energy, normalised over the mesh. */
function unboundComponents({ atom, plan }: Subject, shell: Shell, { last }: ApeMesh): Wave['components'] {
  const channels = [atom.channels[shell.spin === 'down' ? 1 : 0]];
  const source = sourceOf({ ...atom, channels }, plan.interaction.functional);
  const wave = scatteringState(source, shell, 0, 1, last + 0.1);
  const norm = integralOn(wave.edges, (r) => valueAt(wave, r) ** 2, 0, last);
  return [{ l: shell.l, profile: profileOf(scaled(wave, 1 / Math.sqrt(norm)), atom.z, 1) }];
}

function inListingOrder(a: State, b: State): number {
  const spin = Number(a.spin === 'up') - Number(b.spin === 'up');
  return a.n - b.n || a.l - b.l || (a.m ?? a.j ?? 0) - (b.m ?? b.j ?? 0) || spin;
}

/** Where the occupations are free, the atom is solved again with those it chose and the input's empty states. */
function withFixedOccupations(setup: Setup, options: SolveOptions): Setup {
  const { occupations, ...recipe } = setup.recipe;
  if (!occupations) return setup;
  const chosen = parseConfiguration(solveAtom(setup.recipe, options).config);
  const emptied = parseConfiguration(recipe.config ?? '')
    .filter(({ n, l }) => !chosen.some((shell) => shell.n === n && shell.l === l))
    .map((shell) => ({ ...shell, occupation: 0 }));
  return { ...setup, recipe: { ...recipe, config: formatConfiguration([...chosen, ...emptied]) } };
}

export function solveSetup(
  { workplace }: Session,
  given: Setup,
  onIteration?: SolveOptions['onIteration'],
): AllElectron {
  const { external } = workplace;
  const setup = withFixedOccupations(given, { external });
  const atom = solveAtom(setup.recipe, { external, onIteration });
  for (const note of atom.notes) if (!note.includes('is not bound')) workplace.note(`note: ${note}`);
  const subject = subjectOf(atom, external);
  const mesh = layMesh(setup.mesh);
  const waves = subject.plan.shells.map((shell): Wave => {
    const orbital = atom.orbitals.find((other) => fullLabelOf(other) === fullLabelOf(shell));
    return {
      ...(setup.reversed ? reversed(shell) : shell),
      energy: orbital?.energy ?? 0,
      components: orbital ? componentsOf(orbital, atom.z) : unboundComponents(subject, shell, mesh),
    };
  });
  return { ...subject, setup, mesh, waves: waves.sort(inListingOrder) };
}

/** From the engine's order of the spins to APE's, which has down first. */
function downFirst<Entry>({ setup }: AllElectron, entries: readonly Entry[]): Entry[] {
  return setup.reversed ? [...entries] : [...entries].reverse();
}

/** The exchange and the correlation of a functional. One that holds both counts as correlation, as in APE's input. */
export function partsOf({ workplace }: Session, { name }: Functional, speedOfLight: number): Functional[] {
  return [true, false].map((exchange) => {
    const terms = termsOf(name).filter((term) => (kindOf(term.name) === 'exchange') === exchange);
    return resolveFunctional(formatTerms(terms), { speedOfLight, external: workplace.external });
  });
}

/** The potential that a functional makes of the atom's orbitals, for each spin. */
export function potentialsOf(solved: AllElectron, functional: Functional): Curve[] {
  return withScratch(() => {
    const terms = functional.parts.length > 0 ? [xcTerm(functional)] : [];
    const { mesh, input } = restore(solved, createMesh(solved.atom.density.edges), terms);
    const powers = { factor: 0, inner: 0, outer: -1 };
    return downFirst(solved, input.local).map((local) => curveOf(radialFunction(mesh, local, powers)));
  });
}

export function writeAllElectron(session: Session, solved: AllElectron): void {
  const { atom, plan, system, mesh, waves } = solved;
  const folder: Folder = { session, mesh, name: 'ae' };
  const channels = downFirst(solved, atom.channels);
  for (const wave of waves) writeWave(folder, wave);
  writeDensity(
    folder,
    'density',
    channels.map(({ density }) => profileOf(density, atom.z)),
  );
  writeTau(folder, waves);
  writePotential(folder, 'v_ext', [system.ion.potential]);
  writePotential(folder, 'v_h', [curveOf(atom.hartreePotential)]);
  writePotential(
    folder,
    'v_hxc',
    channels.map(({ screening }) => curveOf(screening)),
  );
  partsOf(session, plan.interaction.functional, plan.speedOfLight).forEach((part, i) => {
    writePotential(folder, ['v_x', 'v_c'][i], potentialsOf(solved, part));
  });
}
