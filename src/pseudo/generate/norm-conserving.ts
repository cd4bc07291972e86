// A norm-conserving potential: pseudise, unscreen, solve the pseudo-atom, tabulate.
import { solveOnMesh } from '../../atom/scf/one-mesh.js';
import { inShellOrder, labelOf, type Shell } from '../../atom/shell.js';
import { CalculationError } from '../../errors.js';
import { plus } from '../../numerics/curve.js';
import { curveOf } from '../../radial/radial-function.js';
import { OptionError } from '../../validate.js';
import { type PseudoAtom, solvePseudoAtom } from '../pseudo-atom.js';
import type { PseudoIon } from '../pseudo-ion.js';
import { pseudoSystem } from '../pseudo-system.js';
import { sameChannel } from '../tabulated.js';
import { channelName } from '../tabulated-semilocal.js';
import type { Built, GeneratedOrbital, Groundwork } from './generation.js';
import { smoothEdges } from './integrals.js';
import { unscreenNonLocal } from './non-local.js';
import { pseudiseChannel } from './pseudise.js';
import { asymmetryOf } from './separable.js';
import { tabulate } from './tabulate.js';
import { type Unscreened, unscreen } from './unscreen.js';
import { curvesOf, methodOf, orbitalFromWaves } from './valence.js';

const USUAL_WALL = 12;

/** The self-consistent pseudo-atom of the valence and the extra shells. */
export function referencePseudoAtom(
  ground: Groundwork,
  ion: PseudoIon,
  known: readonly GeneratedOrbital[],
): PseudoAtom {
  const { valence, extras } = ground.plan;
  const guides = [...known.map((orbital) => ({ ...orbital, large: orbital.value })), ...ground.source.atom.orbitals];
  try {
    return solvePseudoAtom(ion, { ...methodOf(ground), shells: [...valence, ...extras].sort(inShellOrder), guides });
  } catch (error) {
    if (!(error instanceof CalculationError)) throw error;
    throw new CalculationError(
      `the pseudo-atom has no solution, as happens when a ghost lies near a level: change the local part or the radii (${error.message})`,
    );
  }
}

/** The extra shells that the pseudo-atom does not bind, as states of its potential within a wall. */
export function walledOrbitals({ plan }: Groundwork, ion: PseudoIon, atom: PseudoAtom): GeneratedOrbital[] {
  const isExtra = (shell: Shell): boolean => plan.named.some(({ n, l }) => n === shell.n && l === shell.l);
  const shells = atom.unbound.filter(isExtra);
  if (shells.length === 0) return [];
  const { coreRadius = 2, breakpoints, projectors = [] } = ion;
  const wall = plan.recipe.orbitalWall ?? USUAL_WALL;
  if (projectors.some(({ cutoff }) => cutoff >= wall))
    throw new OptionError(['orbitalWall'], 'must lie beyond the projectors');
  const potential = plus(ion.potential, curveOf(atom.screening[0]));
  const system = pseudoSystem({ ...ion, potential }, shells, { interaction: { xc: 'independent' } });
  const wanted = system.wanted.map(({ shell }) => {
    const below = atom.orbitals.findLastIndex((orbital) => sameChannel(orbital, shell));
    const lowest =
      1 + Math.max(shell.l, ...plan.core.map(({ n, l, occupation }) => (l === shell.l && occupation > 0 ? n : 0)));
    const index = below < 0 ? shell.n - lowest : atom.indices[below] + shell.n - atom.orbitals[below].n;
    return { shell, index, energyGuess: 0.1 };
  });
  const edges = smoothEdges(coreRadius, wall, breakpoints);
  return curvesOf(solveOnMesh({ ...system, wanted, walled: true }, edges, { accuracy: 1e-9 }).orbitals);
}

export function notesOn(
  { tail, channels }: Pick<Unscreened, 'tail' | 'channels'>,
  walled: readonly GeneratedOrbital[],
): string[] {
  const lopsided = channels.filter(({ matrix, plan }) => plan.form === 'multi-projector' && asymmetryOf(matrix) > 1e-3);
  const labels = [...new Set(walled.map(({ n, l }) => labelOf({ n, l })))].join(', ');
  return [
    tail.shift > 1e-6 &&
      `the potential is made Coulomb's from ${tail.radius} bohr on, which moves a level by ${tail.shift.toExponential(0)} Ha`,
    ...lopsided.map(
      (channel) =>
        `the matrix B of ${channelName(channel)} is asymmetric by ${asymmetryOf(channel.matrix).toExponential(0)} Ha, so its states are reproduced only roughly: the schemes "oncv" and "mbk" with the tail "schrodinger" make it symmetric`,
    ),
    labels !== '' && `not bound, and so written as states within a wall: ${labels}`,
  ].filter((note) => note !== false);
}

export function normConserving(ground: Groundwork): Built {
  const { plan } = ground;
  const unscreened = (ground.source.nonLocal ? unscreenNonLocal : unscreen)(ground, {
    channels: plan.channels.map((channel) => pseudiseChannel(ground, channel)),
    localChannels: plan.localChannels.map((channel) => pseudiseChannel(ground, channel)),
  });
  const { tail, orbitals: occupied, ...parts } = unscreened;
  const pseudoAtom = referencePseudoAtom(ground, parts.ion, occupied);
  const waves = parts.channels.flatMap(({ reproduced }) => reproduced);
  const walled = walledOrbitals(ground, parts.ion, pseudoAtom);
  const bound = curvesOf(pseudoAtom.orbitals).map(
    (solved) =>
      occupied.find((orbital) => orbital.n === solved.n && sameChannel(orbital, solved)) ??
      orbitalFromWaves(solved, waves) ??
      solved,
  );
  const exact = {
    ...parts,
    pseudoAtom,
    coulombRadius: tail.radius,
    orbitals: [...bound, ...walled].sort(inShellOrder),
  };
  return { ...exact, pseudopotential: tabulate(ground, exact), notes: notesOn(unscreened, walled) };
}
