// The screened operators of both atoms on one mesh, so that their states can be compared point by point.
import type { Vector } from '../../numerics/kernels.js';
import { addScaled, weightedDot } from '../../numerics/vectors.js';
import { type Level, solveLevel } from '../../radial/bound-state.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, type Mesh, sample } from '../../radial/mesh.js';
import { emptyWave, RadialOperator } from '../../radial/operator.js';
import { curveOf, radialFunction } from '../../radial/radial-function.js';
import { radialForm, SPEED_OF_LIGHT } from '../../radial/wave-equation.js';
import { softened, softShare } from '../augmented/soft-guides.js';
import { coreRadiusOf, type PseudoIon } from '../pseudo-ion.js';
import { carrier, channelOperator, pseudoLayout, shapeSampler } from '../pseudo-system.js';
import type { Channel } from '../pseudopotential.js';
import { channelsOf, highestL } from '../tabulated.js';
import { firstValenceN } from './configuration.js';
import type { Pair } from './pair.js';

export interface ChannelPair {
  readonly channel: Channel;
  readonly allElectron: RadialOperator;
  readonly pseudo: RadialOperator;
  /** How many all-electron states of the channel are in the core. */
  readonly coreStates: number;
  /** The share that a state of the pseudo-atom has in an all-electron one. */
  readonly shareIn: (genuine: Vector) => (state: Vector) => number;
}

export interface ScreenedField {
  readonly local: Vector;
  readonly tau?: Vector;
  readonly oneCentre?: Float64Array;
}

/** Alive until the enclosing `withScratch` returns. */
export interface Comparison {
  readonly mesh: Mesh;
  /** The pseudo-atom's local potential with its screening. */
  readonly field: ScreenedField;
  /** From s to f, or further if there are projectors. */
  readonly channels: readonly ChannelPair[];
}

/** The wall of both atoms. It lifts no level by 1e-5 Ha that is bound by more than 0.01 Ha in a neutral atom. */
const BOX = 40;

export function projectorEnd({ projectors = [] }: PseudoIon): number {
  return Math.max(0, ...projectors.map(({ cutoff }) => cutoff));
}

/** The local potential of an ion in the screening of the pseudo-atom. */
export function screenedField(mesh: Mesh, { model, pseudo }: Pair, spin = 0): ScreenedField {
  const carry = carrier(mesh);
  const local = sample(mesh, model.ion.potential);
  addScaled(local, 1, carry(pseudo.screening[spin]));
  return {
    local,
    tau: pseudo.tauPotential[spin] && carry(pseudo.tauPotential[spin]),
    oneCentre: pseudo.oneCentre?.[spin],
  };
}

/** The all-electron elements near the nucleus and the pseudo-atom's beyond, with an edge at `radius`. */
function sharedMesh({ model: { ion }, atom, valence }: Pair, radius: number): Mesh {
  const [innerRadius, ...edges] = [...atom.density.edges].map(Math.exp);
  const { elementsWithin } = pseudoLayout(ion, valence, 1e-8);
  const inner = edges.filter((r) => r < 0.3 * coreRadiusOf(ion));
  return createMesh(
    layEdges({
      innerRadius,
      outerRadius: Math.max(BOX, 2 * radius),
      elementsWithin: (r) => elementsWithin(r) - 0.2 * Math.log(r) + Math.min(r, radius) / 2 + 0.3 * Math.sqrt(r),
      breakpoints: [...inner, ...ion.breakpoints, radius],
    }),
  );
}

function shareIn(mesh: Mesh, ion: PseudoIon, channel: Channel, genuine: Vector): (state: Vector) => number {
  if (!ion.augmentation) return (state) => weightedDot(genuine, state, mesh.volume) ** 2;
  const guide = shapeSampler(mesh)(softened(ion, channel, radialFunction(mesh, genuine, { factor: 1, inner: 1 })));
  return (state) => softShare(mesh, state, guide);
}

export function compare(pair: Pair, radius: number): Comparison {
  const { atom, core, model } = pair;
  const { ion } = model;
  const mesh = sharedMesh(pair, radius);
  const field = screenedField(mesh, pair);
  const { potential, tauPotential } = atom.channels[0];
  const { relativity, speedOfLight = SPEED_OF_LIGHT, nucleus } = atom.method;
  const equation = { relativity, speedOfLight, pointCharge: nucleus.model === 'point' ? atom.z : 0 };
  const full = {
    local: sample(mesh, curveOf(potential)),
    tau: tauPotential && sample(mesh, curveOf(tauPotential)),
  };
  const channels = Array.from({ length: Math.max(3, highestL(ion.projectors ?? [])) + 1 }, (_, l) => l)
    .flatMap((l) => channelsOf(l, ion.spinOrbit))
    .map((channel) => ({
      channel,
      allElectron: new RadialOperator(mesh, radialForm(equation, channel), full),
      pseudo: channelOperator(mesh, ion, channel, field),
      coreStates: firstValenceN(core, channel.l) - channel.l - 1,
      shareIn: (genuine: Vector) => shareIn(mesh, ion, channel, genuine),
    }));
  return { mesh, field, channels };
}

/** `count` consecutive states of an operator, from the one that has `first` below it. */
export function statesOf(operator: RadialOperator, first: number, count: number): Level[] {
  const levels: Level[] = [];
  for (let index = first; index < first + count; index++) {
    const level = { ...emptyWave(operator.mesh), index, energy: levels.at(-1)?.energy ?? -0.3, used: 0 };
    level.energy += 0.3 * Math.abs(level.energy);
    solveLevel(operator, level, 1e-3);
    levels.push(level);
  }
  return levels;
}
