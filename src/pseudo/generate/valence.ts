// The valence electrons that unscreen a potential: their orbitals, the model core beside them, and their field.
import type { Orbital } from '../../atom/atom.js';
import { resolveShells } from '../../atom/occupation.js';
import { solveOnMesh } from '../../atom/scf/one-mesh.js';
import { labelOf, type Shell } from '../../atom/shell.js';
import { curveOf } from '../../radial/radial-function.js';
import { OptionError } from '../../validate.js';
import { softened } from '../augmented/soft-guides.js';
import { type CoreCorrection, coreCorrection } from '../core/model-core.js';
import { guidedLevels, type Track } from '../guided-levels.js';
import type { PseudoIon } from '../pseudo-ion.js';
import { type PseudoMethod, pseudoSystem } from '../pseudo-system.js';
import type { PseudoWave } from '../schemes/scheme.js';
import { sameChannel } from '../tabulated.js';
import type { GeneratedOrbital, Groundwork } from './generation.js';
import { sameSubshell } from './plan-shells.js';
import { orbitalOf } from './source.js';

/** How the pseudo-atom's electrons interact. */
export function methodOf({ plan, accuracy, external }: Groundwork): PseudoMethod {
  return { interaction: plan.atom, jSharing: plan.recipe.jSharing, accuracy, external };
}

/** One shell for each j, if there is spin-orbit coupling. */
export function resolved({ plan }: Groundwork, shells: readonly Shell[]): Shell[] {
  const { relativity, jSharing } = plan.recipe;
  return resolveShells(shells, { polarised: false, spinOrbit: relativity === 'dirac', jSharing });
}

function allElectronOf({ source }: Groundwork, shell: Shell): Orbital {
  const orbital = orbitalOf(source.atom, shell, shell.n);
  if (orbital) return orbital;
  throw new OptionError(['valence'], `occupies ${labelOf(shell)}, which the all-electron atom does not bind`);
}

/** A shell as the wave that was made for it, if one was. */
export function orbitalFromWaves(shell: Shell, waves: readonly PseudoWave[]): GeneratedOrbital | undefined {
  const wave = waves.find(({ reference }) => sameChannel(reference, shell) && reference.n === shell.n);
  return wave && { ...shell, energy: wave.reference.energy, value: wave.value };
}

/** The states of a screened potential that are most like the all-electron ones, within the last of the edges. */
export function orbitalsIn(
  ground: Groundwork,
  screened: PseudoIon,
  shells: readonly Shell[],
  edges: Float64Array,
): GeneratedOrbital[] {
  if (shells.length === 0) return [];
  const system = pseudoSystem(screened, shells, { interaction: { xc: 'independent' } });
  const lowest = (shell: Shell): number => Math.min(...ground.plan.valence.map(({ n, l }) => (l === shell.l ? n : 99)));
  const trackOf = (shell: Shell): Track => ({
    shape: softened(screened, shell, allElectronOf(ground, shell).large),
    index: shell.n - lowest(shell),
  });
  const { orbitals } = solveOnMesh({ ...system, levels: guidedLevels(trackOf) }, edges, { accuracy: 1e-10 });
  return curvesOf(orbitals);
}

/** The model core that the recipe asks for, beside these occupied orbitals. */
export function coreOf(ground: Groundwork, orbitals: readonly GeneratedOrbital[]): CoreCorrection | undefined {
  const { recipe, core, functional } = ground.plan;
  if (!recipe.core) return undefined;
  const frozen = ground.source.atom.orbitals.filter((orbital) => core.some((shell) => sameSubshell(shell, orbital)));
  const pairs = orbitals.map((orbital) => ({
    occupation: orbital.occupation,
    allElectron: allElectronOf(ground, orbital),
    pseudo: orbital.value,
  }));
  return coreCorrection(recipe.core, frozen, pairs, functional);
}

/** The orbitals of a solved atom as curves. */
export function curvesOf(orbitals: readonly (Shell & Pick<Orbital, 'energy' | 'large'>)[]): GeneratedOrbital[] {
  return orbitals.map(({ n, l, j, occupation, energy, large }) => ({
    n,
    l,
    j,
    occupation,
    energy,
    value: curveOf(large),
  }));
}
