// calc.type VPS.
import type { Atom } from '../../atom/atom.js';
import { labelOf } from '../../atom/shell.js';
import { provenanceBlock } from '../../formats/provenance.js';
import { vpsBlocks } from '../../formats/vps.js';
import type { Curve } from '../../numerics/curve.js';
import type { Ghost } from '../../pseudo/check/report.js';
import type { GeneratedChannel, Generation } from '../../pseudo/generate/generation.js';
import { generatePseudopotential } from '../../pseudo/generate/index.js';
import { planPseudo } from '../../pseudo/generate/plan.js';
import { semilocalOf } from '../../pseudo/local/channel.js';
import type { PseudoRecipe } from '../../pseudo/recipe.js';
import { nodelessWave } from '../../pseudo/schemes/troullier-martins.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { valueAt } from '../../radial/radial-function.js';
import { type Files, solveReference } from './all-electron.js';
import { densityTable, orbitalGrid, potentialGrid, tableOn } from './grids.js';
import type { Job } from './job.js';
import { echoOf, framed, headerOf, resultOf, type Solved } from './log.js';
import { channelLs, pseudoRecipeOf, withCore } from './pseudo-recipe.js';
import { occupationIn, type PseudoState } from './shells.js';
import { channelOn, curveRequests, ghostsIn, reportGhosts, spectraOf } from './spectra.js';

/** What OpenMX reads from the copy of the input, and what tells Aufbau the functional and the equation. */
const STATED = [
  'AtomSpecies',
  'total.electron',
  'valence.electron',
  'grid.num.output',
  'charge.pcc.calc',
  'xc.type',
  'eq.type',
] as const;

function channelOf({ channels, ion }: Generation, side: number, l: number): GeneratedChannel {
  return channels.find((channel) => sameChannel(channel, channelOn(side, l, ion.spinOrbit))) as GeneratedChannel;
}

/** R(r) with a positive tail. The wave of an empty state ends at its radius, and has the norm 1 there. */
function pseudoOrbital(generation: Generation, side: number, state: PseudoState, place: number): Curve {
  const channel = channelOf(generation, side, state.l);
  const wave = channel.waves.find(({ reference }) => reference.label === labelOf(state));
  if (wave && state.occupation > 0) return (r) => wave.value(r) / r;
  if (wave) return (r) => (r < wave.reach ? wave.value(r) / Math.sqrt(wave.reference.norm) / r : 0);
  const excited = generation.orbitals.find((orbital) => orbital.n === state.n && sameChannel(orbital, channel));
  return (r) => ((-1) ** place * (excited?.value(r) ?? 0)) / r;
}

/** That of the channel. A later state of MBK has the one that Troullier and Martins give it on its own. */
function semilocalPotential(generation: Generation, side: number, state: PseudoState): Curve {
  const { semilocal = generation.local, waves } = channelOf(generation, side, state.l);
  const [own] = waves
    .slice(1)
    .flatMap(({ reference }) => (reference.label === labelOf(state) ? nodelessWave(reference) : []));
  if (!own) return semilocal.ionic;
  const screened = semilocalOf(own, semilocal.screened);
  return (r) => screened(r) - generation.screening(r);
}

function densityFile({ input }: Job, states: readonly PseudoState[], { atom, orbitals, core }: Generation): string {
  const sphere = (r: number): number => 4 * Math.PI * r * r;
  const frozen = atom.orbitals.filter((orbital) => occupationIn(states, orbital) === 0);
  const densities: Curve[] = [
    (r) => orbitals.reduce((sum, { occupation, value }) => sum + occupation * value(r) ** 2, 0) / sphere(r),
    (r) => valueAt(atom.density, r),
    (r) =>
      frozen.reduce((sum, { occupation, probability }) => sum + occupation * valueAt(probability, r), 0) / sphere(r),
    ...(input.isOn('charge.pcc.calc') ? [core?.density ?? ((): number => 0)] : []),
  ];
  const names = `rho_V  rho  rho_Core ${densities.length > 3 ? ' rho_PCC ' : ''}`;
  return `# density of electrons\n# MXV  MRV  ${names}(*)* 4 pi r^2\n${densityTable(input, densities)}`;
}

function vpsFile(
  { input }: Job,
  { atom, history }: Solved,
  { pseudopotential, ion }: Generation,
  summary: string,
): string {
  const { grid, coreDensity } = pseudopotential;
  // OpenMX stops if the input asks for a core and the block is missing.
  const core = coreDensity ?? (input.isOn('charge.pcc.calc') ? grid.radius.map(() => 0) : undefined);
  const [energies, functions, density] = vpsBlocks({ ...pseudopotential, coreDensity: core });
  return [
    `${headerOf(echoOf(input, STATED), history, [resultOf(atom)])}\n\n`,
    `${framed(59, '** DATA for factorized norm conserving pseudo potentials **')}\n`,
    ion.spinOrbit ? 'j.dependent.pseudo.potentials   on\n\n' : '',
    summary && `${summary}\n`,
    `${energies}\n\n${functions}\n\n`,
    density ? `\n${framed(59, '**            Core electron densities for PCC            **')}${density}\n\n` : '',
    `${provenanceBlock(pseudopotential)}\n`,
  ].join('');
}

const MOST_LIFTED = 2;

/**
 * The conditions of MBK do not fix its projectors, and those of ADPACK often have a ghost. Here a channel that has one
 * gets a further projector which lifts it.
 */
export function generated(
  { input, workplace }: Job,
  first: PseudoRecipe,
  start: Atom,
): { recipe: PseudoRecipe; generation: Generation; ghosts: Ghost[] } {
  const attempt = (recipe: PseudoRecipe): ReturnType<typeof generated> => {
    const generation = generatePseudopotential(recipe, { check: false, start });
    return { recipe, generation, ghosts: ghostsIn(generation) };
  };
  const plain = attempt(first);
  if (input.word('vps.type') !== 'MBK') return plain;
  let current = plain;
  for (let round = 0; round < MOST_LIFTED && current.ghosts.length > 0; round++) {
    const { recipe, ghosts } = current;
    const channels = recipe.channels.map((channel) =>
      ghosts.some(({ l }) => l === channel.l) ? { ...channel, liftedStates: 1 + (channel.liftedStates ?? 0) } : channel,
    );
    current = attempt({ ...recipe, channels });
  }
  if (current.ghosts.length > 0) return plain;
  for (const { l, liftedStates } of current.recipe.channels.filter((channel) => channel.liftedStates)) {
    const energy = plain.ghosts.find((ghost) => ghost.l === l)?.energy.toFixed(3);
    workplace.note(
      `l = ${l} gets ${liftedStates} more projector${liftedStates === 1 ? '' : 's'} than in ADPACK, to lift a spurious state at ${energy} Ha`,
    );
  }
  return current;
}

export function runVps(job: Job, states: readonly PseudoState[]): Files {
  const { input, workplace } = job;
  const recipe = pseudoRecipeOf(job, states);
  const requests = curveRequests(job, channelLs(states));
  const solved = solveReference(job, planPseudo(recipe).atom);
  const { generation, ghosts } = generated(job, withCore(job, states, recipe, solved.atom), solved.atom);
  for (const note of generation.notes) workplace.note(note);
  const { ion, local } = generation;
  const sides = ion.spinOrbit ? [0, 1] : [0];
  const places = states.map((state) => states.filter(({ l }) => l === state.l).indexOf(state));
  const forSides = (ending: string, text: (side: number) => string): Files =>
    Object.fromEntries(sides.map((side) => [ion.spinOrbit ? `${ending}${side}` : ending, text(side)]));
  for (const side of sides) {
    for (const { n, l, radius } of states) {
      workplace.print(
        `<VPS>  Generating VPS of SO=${side} n=${n} l=${l} by the ${input.word('vps.type')} scheme....\n`,
      );
      workplace.print(`<VPS>  Used cutoff radius for VPS=${radius.toFixed(7).padStart(10)} (a.u.)\n`);
    }
  }
  workplace.print('\n');
  const { files, summary } = spectraOf(job, generation, requests);
  reportGhosts(job, generation, ghosts);
  const orbitals = (side: number): Curve[] =>
    states.map((state, i) => pseudoOrbital(generation, side, state, places[i]));
  const potentials = (side: number): Curve[] => states.map((state) => semilocalPotential(generation, side, state));
  return {
    ...forSides('vpao', (side) => tableOn(orbitalGrid(input), orbitals(side), 12)),
    vden: densityFile(job, states, generation),
    loc: tableOn(potentialGrid(input), new Array(states.length).fill(local.ionic), 14),
    ...forSides('nsvps', (side) => tableOn(potentialGrid(input), potentials(side), 14)),
    vps: vpsFile(job, solved, generation, summary),
    ...files,
  };
}
