// Unscreening with a meta-GGA or a hybrid. What the core adds to their operators reaches beyond the matching radius, and
// for Fock exchange never quite ends. The potential leaves that out, and a small bump inside each radius brings the
// self-consistent levels back.
import { labelOf } from '../../atom/shell.js';
import { CalculationError } from '../../errors.js';
import type { Curve } from '../../numerics/curve.js';
import { matrixOf, solveLinear } from '../../numerics/dense.js';
import { inner } from '../../numerics/tables.js';
import { OptionError } from '../../validate.js';
import { type PseudoAtom, solvePseudoAtom } from '../pseudo-atom.js';
import { type PseudoWave, ruleThrough, sumOver } from '../schemes/scheme.js';
import { sameChannel } from '../tabulated.js';
import type { GeneratedOrbital, Groundwork, PseudisedChannel } from './generation.js';
import { fieldFor, withStandIn } from './non-local-field.js';
import { type Pseudised, type Unscreened, unscreenWith } from './unscreen.js';
import { methodOf, orbitalFromWaves, resolved } from './valence.js';

const TOLERANCE = 2e-7;
const MOST_STEPS = 25;

function wavesOf({ channels, localChannels }: Pseudised): PseudoWave[] {
  return [...channels, ...localChannels].flatMap(({ waves }) => waves);
}

function changed(pseudised: Pseudised, change: (waves: readonly PseudoWave[]) => PseudoWave[]): Pseudised {
  const each = (channel: PseudisedChannel): PseudisedChannel => ({ ...channel, waves: change(channel.waves) });
  return { channels: pseudised.channels.map(each), localChannels: pseudised.localChannels.map(each) };
}

/** The shells of the pseudo-atom that have a wave. Every occupied one must. */
function orbitalsOf(ground: Groundwork, pseudised: Pseudised): GeneratedOrbital[] {
  const waves = [...pseudised.channels, ...pseudised.localChannels].flatMap(({ plan, waves: own }) =>
    plan.form === 'multi-projector' ? own : own.slice(0, 1),
  );
  return resolved(ground, ground.plan.valence).flatMap((shell) => {
    const orbital = orbitalFromWaves(shell, waves);
    if (orbital || shell.occupation === 0) return orbital ?? [];
    throw new OptionError(
      ['channels'],
      `give ${labelOf(shell)} no projector of its own, which a meta-GGA or a hybrid needs: list it in the "states" of a channel`,
    );
  });
}

/** (1 − r²/r_c²)⁴ φ. */
function bumpOf({ reference: { radius }, value }: PseudoWave): Curve {
  return (r) => (r < radius ? (1 - (r / radius) ** 2) ** 4 * value(r) : 0);
}

function withBumps(wave: PseudoWave, amounts: readonly number[], of: readonly PseudoWave[]): PseudoWave {
  const bumps = of.map(bumpOf);
  return { ...wave, action: (r) => bumps.reduce((sum, bump, i) => sum + amounts[i] * bump(r), wave.action(r)) };
}

/** Each later wave gains bumps of the earlier ones, so that B is symmetric and the earlier ones stay exact. */
function hermitian(waves: readonly PseudoWave[], potential: Curve): PseudoWave[] {
  const rule = ruleThrough(waves.flatMap(({ reach, reference }) => [reach, reference.radius]));
  const element = (a: PseudoWave, { value, action, reach }: PseudoWave): number =>
    sumOver(rule, (r) => a.value(r) * (r < reach ? action(r) : potential(r) * value(r)));
  return waves.reduce((earlier: PseudoWave[], wave) => {
    const bumps = earlier.map(bumpOf);
    const amounts = solveLinear(
      earlier.map(({ value }) => bumps.map((bump) => sumOver(rule, (r) => value(r) * bump(r)))),
      earlier.map((other) => element(wave, other) - element(other, wave)),
    );
    return earlier.concat(withBumps(wave, amounts, earlier));
  }, []);
}

export function unscreenNonLocal(ground: Groundwork, pseudised: Pseudised): Unscreened {
  const standIn = withStandIn(ground);
  const { potential } = standIn.source;
  const orbitals = orbitalsOf(ground, pseudised);
  const occupied = orbitals.filter(({ occupation }) => occupation > 0);
  const inField = fieldFor(ground, pseudised, orbitals);
  const fielded = changed(pseudised, (waves) => waves.map(inField));
  const held = orbitals.map(({ value }) => wavesOf(fielded).find((wave) => wave.value === value) as PseudoWave);
  // A bump of this size moves its own level by one hartree, to first order and without the response of the others.
  const sizes = held.map((wave) => {
    const bump = bumpOf(wave);
    return 1 / sumOver(ruleThrough([wave.reference.radius]), (r) => wave.value(r) * bump(r));
  });
  const guides = orbitals.map((orbital) => ({ ...orbital, large: orbital.value }));

  // Broyden's method, for the shifts that bring every level back.
  let shifts = orbitals.map(() => 0);
  let jacobian: number[][] = matrixOf(shifts.length, shifts.length, (i, k) => Number(i === k));
  let last: { step: number[]; atom: PseudoAtom } | undefined;
  for (let pass = 0; pass < MOST_STEPS; pass++) {
    const shifted = (wave: PseudoWave): PseudoWave => {
      const i = held.indexOf(wave);
      return i < 0 ? wave : withBumps(wave, [shifts[i] * sizes[i]], [wave]);
    };
    const trial = unscreenWith(
      standIn,
      changed(fielded, (waves) => hermitian(waves.map(shifted), potential)),
      occupied,
    );
    const atom = solvePseudoAtom(trial.ion, { ...methodOf(ground), shells: orbitals, guides, start: last?.atom });
    const errors = orbitals.map(
      (wanted) =>
        (atom.orbitals.find((orbital) => orbital.n === wanted.n && sameChannel(orbital, wanted))?.energy ?? 0) -
        wanted.energy,
    );
    if (errors.every((error) => Math.abs(error) < TOLERANCE)) return trial;
    const taken = last?.step;
    if (taken)
      jacobian = jacobian.map((row, i) => row.map((entry, k) => entry + (errors[i] * taken[k]) / inner(taken, taken)));
    const step = solveLinear(jacobian, errors).map((change) => -change);
    shifts = shifts.map((shift, i) => shift + step[i]);
    last = { step, atom };
  }
  throw new CalculationError(
    'the levels of the pseudo-atom cannot be brought to those of the real atom: change the radii',
  );
}
