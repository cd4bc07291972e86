import { quotient, RADIUS, spliced } from '../../numerics/curve.js';
import { scratch, type Vector } from '../../numerics/kernels.js';
import { addScaled, combine, dot, multiply, scale } from '../../numerics/vectors.js';
import { solveLevel } from '../../radial/bound-state.js';
import { sum } from '../../radial/calculus.js';
import { elementsUpTo, type Mesh, sample } from '../../radial/mesh.js';
import { type Potential, RadialOperator } from '../../radial/operator.js';
import { type AngularChannel, radialForm } from '../../radial/wave-equation.js';
import { augmentedPart } from './augmentation.js';
import type { Ion, LevelMethod, State } from './system.js';

export function sameChannel(a: AngularChannel, b: AngularChannel): boolean {
  return a.l === b.l && a.j === b.j;
}

export function shareOperator(a: State, b: State): boolean {
  return a.channel === b.channel && sameChannel(a.shell, b.shell);
}

/** The projectors of an ion that act in one channel, as part of a `Potential`. */
export function ionProjectors(
  mesh: Mesh,
  ion: Ion,
  channel: AngularChannel,
): Required<Pick<Potential, 'separable' | 'separableReach'>> {
  const projectors = (ion.projectors ?? []).filter(
    (projector) => sameChannel(projector, channel) && projector.strength !== 0,
  );
  return {
    separable: projectors.map(({ value, strength, cutoff }) => {
      const load = sample(mesh, spliced(quotient(value, RADIUS), cutoff));
      return {
        load: scale(multiply(load, load, mesh.volume), Math.sqrt(Math.abs(strength))),
        sign: Math.sign(strength),
      };
    }),
    separableReach: Math.max(1, ...projectors.map(({ cutoff }) => elementsUpTo(mesh, cutoff))),
  };
}

export function semilocalPotential(mesh: Mesh, ion: Ion, channel: AngularChannel): Vector | undefined {
  const potential = ion.semilocal?.(channel);
  return potential && sample(mesh, potential);
}

/** Each orbital as an eigenfunction of the spectral-element operator of its channel. */
export const spectralLevels: LevelMethod = ({ system, mesh, states, external, confinement, input }) => {
  const hasOwn = input.own.length > 0 || system.ion.semilocal !== undefined;
  const semilocal = states.map(({ shell }) => semilocalPotential(mesh, system.ion, shell));
  // States share a total potential when they share a spin, unless each has one of its own.
  const totals = (hasOwn ? states : input.local).map(() => {
    const mass = scratch(mesh.size);
    return { mass, local: confinement ? scratch(mesh.size) : mass, change: scratch(mesh.size) };
  });

  const operators: RadialOperator[] = [];
  for (const state of states) {
    const first = hasOwn ? state : (states.find((other) => shareOperator(state, other)) ?? state);
    operators.push(
      operators[first.position] ??
        new RadialOperator(mesh, radialForm(system.equation, state.shell), potentialOf(state)),
    );
  }

  function potentialOf(state: State): Potential {
    const { separable, separableReach } = ionProjectors(mesh, system.ion, state.shell);
    const exchange = input.exchange
      .filter((_, position) => shareOperator(state, states[position]))
      .map((load) => ({ load, sign: -1 }));
    const { local, mass } = totals[hasOwn ? state.position : state.channel];
    return {
      local,
      mass,
      tau: input.tau[state.channel],
      separable: [...separable, ...exchange],
      separableReach: exchange.length > 0 ? mesh.elements : separableReach,
      ...augmentedPart(mesh, system.ion, state.shell),
    };
  }

  const dropsSmall = !system.smallComponent && operators[0].form.energyInMass;
  function settleCharge({ f, charge }: State): void {
    if (!dropsSmall) return;
    const large: Vector = multiply(charge, multiply(charge, f, f), mesh.volume);
    const norm = sum(mesh, large);
    scale(charge, 1 / norm);
    scale(f, 1 / Math.sqrt(norm));
  }

  // Where only a local potential changes, a level moves by ⟨ΔV⟩ to first order, which spares evaluating the form.
  const predictable = input.all.length === mesh.size * (input.local.length + input.own.length);
  const solvedIn = states.map(() => Number.NaN);
  let updates = 0;
  function expectedLevel({ position, channel, energy, charge }: State): number | undefined {
    if (!predictable || solvedIn[position] !== updates - 1) return undefined;
    return energy + dot(charge, totals[hasOwn ? position : channel].change);
  }

  return {
    update(): void {
      updates++;
      // A mixed ∂e/∂τ can overshoot where no electron is. Below −1 the kinetic energy would have no lower bound.
      for (const tau of input.tau) for (let k = 0; k < tau.length; k++) tau[k] = Math.max(tau[k], -0.9);
      totals.forEach(({ mass, local, change }, i) => {
        change.set(mass);
        combine(mass, external, 1, input.local[hasOwn ? states[i].channel : i]);
        if (hasOwn) for (const extra of [input.own[i], semilocal[i]]) if (extra) addScaled(mass, 1, extra);
        if (confinement) combine(local, mass, 1, confinement);
        combine(change, mass, -1, change);
      });
      if (!system.ion.augmentation) return;
      for (const { position, channel } of states) {
        const { augmented, potential } = operators[position];
        augmented?.screen(potential.local, input.oneCentre[channel]);
      }
    },
    solve(state: State, tolerance: number): void {
      solveLevel(operators[state.position], state, tolerance, expectedLevel(state));
      solvedIn[state.position] = updates;
      settleCharge(state);
    },
    measure(state: State): void {
      state.energy = operators[state.position].rayleigh(state, state.energy, state.used);
      solvedIn[state.position] = updates;
      settleCharge(state);
    },
    operatorOf: (state: State): RadialOperator => operators[state.position],
  };
};
