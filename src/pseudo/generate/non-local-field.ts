// A meta-GGA and a hybrid act on an orbital through an operator beside their local potential: −½ ∇·(∂e/∂τ ∇), or Fock
// exchange. Both atoms are therefore seen through a smooth stand-in, the Hartree and LDA potential of their densities.
// With N for what the true functional adds to that in the pseudo-atom, the potential must make (E − T − N) φ of a wave.
import { type Curve, fade, regularAtOrigin } from '../../numerics/curve.js';
import { interpolator } from '../../numerics/interpolation.js';
import { scratch, withScratch } from '../../numerics/kernels.js';
import { addScaled, divide, dot } from '../../numerics/vectors.js';
import { bisectEdges } from '../../radial/layout.js';
import { createMesh } from '../../radial/mesh.js';
import { curveOf, radialFunction } from '../../radial/radial-function.js';
import { pseudoSystem, screenedBy } from '../pseudo-system.js';
import type { PseudoWave } from '../schemes/scheme.js';
import { sameChannel } from '../tabulated.js';
import type { GeneratedOrbital, Groundwork } from './generation.js';
import { localExchange } from './source.js';
import { bareIon, edgesOf, type Pseudised, screeningBy } from './unscreen.js';
import { coreOf, methodOf } from './valence.js';

/** In radii of the wave: where its action ends, and the width and the step of the filter. */
const REACH = 1.25;
const WIDTH = 0.11;
const STEP = 1 / 200;

/** The same atoms with the stand-in for their functional. */
export function withStandIn({ plan, source, external }: Groundwork): Groundwork {
  const atom = { element: plan.atom.element, xc: 'lda' };
  return { plan: { ...plan, atom }, source: { ...source, potential: source.effectivePotential }, external };
}

/**
 * An even function without its wave numbers above about 25/radius, by a Gaussian filter of eighth order. The potentials of a
 * meta-GGA have spikes that no plane-wave basis resolves. Unfiltered, the pseudopotential would have them too.
 */
function lowPass(fn: Curve, radius: number): Curve {
  const half = Math.ceil((7 * WIDTH) / STEP);
  const kernel = Array.from({ length: half + 1 }, (_, k) => {
    const s = ((k * STEP) / WIDTH) ** 2;
    return (Math.exp(-s / 2) * (105 - s * (105 - s * (21 - s))) * STEP) / (48 * WIDTH * Math.sqrt(2 * Math.PI));
  });
  const count = Math.ceil(REACH / STEP) + 5;
  const points = Float64Array.from({ length: count + half }, (_, i) => (i + 0.5) * STEP * radius);
  const samples = points.map(fn);
  const smooth = points.subarray(0, count).map((_, i) => {
    let sum = 0;
    for (let k = -half; k <= half; k++) sum += kernel[Math.abs(k)] * samples[i + k < 0 ? -1 - i - k : i + k];
    return sum;
  });
  return interpolator(points.subarray(0, count), smooth);
}

interface TrueField {
  /** The local potential, less that of the stand-in. */
  readonly excess: Curve;
  readonly tau?: Curve;
  /** Fock exchange acting on a wave. An unbound one feels the same local model of it as in the real atom. */
  readonly exchange: (wave: PseudoWave) => Curve;
}

function trueField(ground: Groundwork, pseudised: Pseudised, orbitals: readonly GeneratedOrbital[]): TrueField {
  const occupied = orbitals.filter(({ occupation }) => occupation > 0);
  const core = coreOf(ground, occupied);
  const system = pseudoSystem(bareIon(ground, core), orbitals, methodOf(ground));
  const { local, tau, actions } = withScratch(() => {
    const mesh = createMesh(bisectEdges(edgesOf(ground, pseudised, core)));
    const shapes = orbitals.map(({ value }) => value);
    const { input, states } = screenedBy(system, mesh, shapes);
    const potential = (values: typeof mesh.volume): Curve =>
      regularAtOrigin(curveOf(radialFunction(mesh, values, { factor: 0, inner: 0 })));
    return {
      local: potential(input.local[0]),
      tau: input.tau.map(potential).at(0),
      actions: states.map(({ f, shell }) => {
        const sum = scratch(mesh.size);
        input.exchange.forEach((load, k) => {
          if (sameChannel(states[k].shell, shell)) addScaled(sum, -dot(load, f), load);
        });
        return curveOf(radialFunction(mesh, divide(sum, sum, mesh.volume), { factor: 1, inner: shell.l + 1 }));
      }),
    };
  });
  const standIn = screeningBy(withStandIn(ground), pseudised, occupied, core);
  const density = (r: number): number =>
    occupied.reduce((sum, { occupation, value }) => sum + occupation * value(r) ** 2, 0) / (4 * Math.PI * r * r) +
    (core?.density(r) ?? 0);
  return {
    excess: (r) => local(r) - standIn(r),
    tau,
    exchange: ({ value }) =>
      actions[orbitals.findIndex((orbital) => orbital.value === value)] ??
      ((r) => ground.source.fock * localExchange(density(r)) * value(r)),
  };
}

/** Beyond the radius, (E − T − N) φ differs from the stand-in potential only by what the core adds, which is faded out. */
function inField(wave: PseudoWave, { excess, tau, exchange }: TrueField, potential: Curve): PseudoWave {
  const { reference, value, action, reach: radius } = wave;
  const { l, energy } = reference;
  const [fock, h, edge, reach] = [exchange(wave), STEP * radius, radius * (1 - 1e-12), REACH * radius];
  const jump = action(edge) - potential(edge) * value(edge);
  const difference = (r: number): number => {
    const kinetic =
      r < radius
        ? energy * value(r) - action(r)
        : ((l * (l + 1) * value(r)) / (r * r) - (value(r + h) - 2 * value(r) + value(r - h)) / (h * h)) / 2;
    const slope = (fn: Curve): number => (fn(r + 0.499 * h) - fn(r - 0.499 * h)) / (0.998 * h);
    // −½ ∇·(v ∇R) is v T R − ½ v′ R′.
    const byTau = tau ? tau(r) * kinetic - (r * slope(tau) * slope((x) => value(x) / x)) / 2 : 0;
    const outside = r < radius ? 0 : (energy - potential(r)) * value(r) - kinetic - jump;
    return (outside - excess(r) * value(r) - byTau - fock(r)) / r ** (l + 1);
  };
  const smooth = lowPass(difference, radius);
  const fading = fade(radius, reach);
  const added = (r: number): number => smooth(r) * r ** (l + 1);
  return {
    ...wave,
    reach,
    action: (r) => (r < radius ? action(r) + added(r) : potential(r) * value(r) + (jump + added(r)) * fading(r)),
  };
}

/** Gives each wave the action that the stand-in needs of it. `orbitals` are the bound shells, empty ones included. */
export function fieldFor(
  ground: Groundwork,
  pseudised: Pseudised,
  orbitals: readonly GeneratedOrbital[],
): (wave: PseudoWave) => PseudoWave {
  const field = trueField(ground, pseudised, orbitals);
  return (wave) => inField(wave, field, ground.source.effectivePotential);
}
