// The data from which a client reconstructs all-electron orbitals (Pickard and Mauri's GIPAW), for any kind of potential.
import { labelOf, ORBITAL_LETTERS } from '../atom/shell.js';
import { type Curve, valuesOf } from '../numerics/curve.js';
import { scratch, withScratch } from '../numerics/kernels.js';
import { addScaled } from '../numerics/vectors.js';
import { createMesh, sample } from '../radial/mesh.js';
import { curveOf, type RadialFunction, radialFunction } from '../radial/radial-function.js';
import { regularSolution } from '../radial/scattering.js';
import { OptionError } from '../validate.js';
import { frozenCoreOf } from './augmented/frozen-core.js';
import { allElectronCurve } from './augmented/partial-waves.js';
import type { GipawRecipe, GipawState } from './augmented/recipe.js';
import type { Built, Groundwork } from './generate/generation.js';
import { smoothEdges } from './generate/integrals.js';
import { subshellOf } from './generate/plan-shells.js';
import { orbitalOf, scatteringState } from './generate/source.js';
import { coreRadiusOf } from './pseudo-ion.js';
import { carrier, channelOperator } from './pseudo-system.js';
import type { GipawChannel, GipawData, PartialWave } from './pseudopotential.js';

/** The partial waves are followed this far, and the all-electron one peaks at 1 within the second radius. */
const REACH = 15;
const SCALED_WITHIN = 1.5;

function pseudoScatteringState({ ion, pseudoAtom }: Built, l: number, energy: number): RadialFunction {
  return withScratch(() => {
    const mesh = createMesh(smoothEdges(coreRadiusOf(ion), REACH, ion.breakpoints));
    const local = sample(mesh, ion.potential);
    addScaled(local, 1, carrier(mesh)(pseudoAtom.screening[0]));
    const tau = pseudoAtom.tauPotential[0] && carrier(mesh)(pseudoAtom.tauPotential[0]);
    const operator = channelOperator(mesh, ion, { l }, { local, tau, oneCentre: pseudoAtom.oneCentre?.[0] });
    const f = scratch(mesh.size);
    regularSolution(operator, energy, mesh.elements, f);
    return radialFunction(mesh, f, { factor: 1, inner: l + 1 });
  });
}

function channelOf({ source }: Groundwork, built: Built, state: GipawState, index: number): GipawChannel {
  const path = ['gipaw', 'states', index];
  const letter = state.label.trim().toLowerCase().at(-1) ?? '';
  const { n, l } = subshellOf(state.label, Math.max(0, ORBITAL_LETTERS.indexOf(letter)), path);
  const bound = state.energy === undefined ? orbitalOf(source.atom, { l }, n) : undefined;
  const energy = state.energy ?? bound?.energy;
  if (energy === undefined) {
    throw new OptionError(
      path,
      `names ${state.label}, which is no level of this atom: give an energy, or list it in "orbitals"`,
    );
  }
  const waves = [...built.channels, ...built.localChannels].find((channel) => channel.l === l)?.waves ?? [];
  const own = waves.find(({ reference }) => reference.label === labelOf({ n, l })) ?? waves[0];
  const matching = state.radius ?? own?.reference.radius ?? built.local.radius;
  const level = bound && built.pseudoAtom.orbitals.find((orbital) => orbital.n === n && orbital.l === l);
  const allElectron = curveOf(bound?.large ?? scatteringState(source, { l }, energy, matching, REACH));
  const pseudo = curveOf(level?.large ?? pseudoScatteringState(built, l, energy));

  const { radius } = built.pseudopotential.grid;
  const inner = radius.filter((r) => r < SCALED_WITHIN).map(allElectron);
  const size = Math.sign(allElectron(1e-3)) * inner.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
  const table = (wave: Curve, factor: number): Float64Array => radius.map((r) => (r <= REACH ? factor * wave(r) : 0));
  return {
    label: labelOf({ n, l }),
    l,
    matchingRadius: matching,
    ultrasoftRadius: matching,
    allElectron: table(allElectron, 1 / size),
    pseudo: table(pseudo, allElectron(matching) / (size * pseudo(matching))),
  };
}

/** Every state of the channels. One without a label takes the next n of its l. */
function usualStates({ plan }: Groundwork, { channels, localChannels }: Built): GipawState[] {
  const own = localChannels.filter(({ l }) => !channels.some((channel) => channel.l === l));
  return [...channels, ...own].flatMap(({ l, waves }) => {
    let n = Math.max(l, ...plan.core.map((shell) => (shell.l === l && shell.occupation > 0 ? shell.n : 0)));
    return waves.map(({ reference }) => {
      n = reference.n ?? n + 1;
      return { label: labelOf({ n, l }), ...(reference.n === undefined ? { energy: reference.energy } : {}) };
    });
  });
}

function gipawOf(ground: Groundwork, built: Built, recipe: GipawRecipe): GipawData {
  const { plan, source } = ground;
  const { radius } = built.pseudopotential.grid;
  const coreOrbitals = frozenCoreOf(source.atom, plan.core).orbitals.map(({ label, n, l, large }) => ({
    label,
    n,
    l,
    values: valuesOf(curveOf(large), radius),
  }));
  const states = recipe.states ?? (plan.recipe.kind === 'paw' ? [] : usualStates(ground, built));
  if (states.length === 0 && plan.recipe.kind === 'paw') return { coreOrbitals, channels: [] };
  if (states.length === 0) throw new OptionError(['gipaw', 'states'], 'needs a state, unless the kind is "paw"');
  const timesRadius = (potential: Curve): Float64Array => radius.map((r) => (r || 1e-12) * potential(r || 1e-12));
  return {
    coreOrbitals,
    channels: states.map((state, i) => channelOf(ground, built, state, i)),
    potentials: { allElectron: timesRadius(source.potential), pseudo: timesRadius(built.local.screened) },
  };
}

/** The waves behind the projectors of a norm-conserving potential, one for each. */
function normConservingWaves({ channels, pseudopotential: { grid } }: Built): PartialWave[] {
  return channels.flatMap(({ terms, waves }) =>
    terms.map((_, i) => {
      const { reference, value } = waves[i] ?? waves[0];
      return { allElectron: valuesOf(allElectronCurve(reference), grid.radius), pseudo: valuesOf(value, grid.radius) };
    }),
  );
}

/** The tables with the GIPAW data and the partial waves that the recipe asks for. */
export function withReconstruction(ground: Groundwork, built: Built): Built {
  const { kind, gipaw, partialWaves } = ground.plan.recipe;
  const pseudopotential = {
    ...built.pseudopotential,
    ...(gipaw ? { gipaw: gipawOf(ground, built, gipaw) } : {}),
    ...(partialWaves && kind === 'nc' ? { partialWaves: normConservingWaves(built) } : {}),
  };
  return { ...built, pseudopotential };
}
