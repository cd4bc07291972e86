// Spin-orbit coupling made stronger or weaker than it is: the waves of the two j are moved about their mean.
import type { JSharing } from '../../atom/occupation.js';
import type { Curve } from '../../numerics/curve.js';
import type { Channel } from '../pseudopotential.js';
import type { PseudoWave } from '../schemes/scheme.js';
import type { PseudisedChannel } from './generation.js';

/** The weight of one j in a mean over both: in proportion to 2j + 1, unless the atom gives each j half of a shell. */
export function weightOfJ({ l, j }: Channel, sharing?: JSharing): number {
  if (j === undefined || l === 0) return 1;
  return sharing === 'equal' ? 0.5 : (j + 0.5) / (2 * l + 1);
}

function mixed(own: PseudoWave, other: PseudoWave, share: number): PseudoWave {
  const mix =
    (a: Curve, b: Curve): Curve =>
    (r) =>
      (1 - share) * a(r) + share * b(r);
  return { ...own, value: mix(own.value, other.value), action: mix(own.action, other.action) };
}

/** To first order in the splitting, this scales the difference between the two potentials by `spinOrbitScale`. */
export function withScaledSpinOrbit(channels: readonly PseudisedChannel[], sharing?: JSharing): PseudisedChannel[] {
  return channels.map((channel) => {
    const { spinOrbitScale = 1 } = channel.plan.recipe;
    const other = channels.find(({ l, j }) => l === channel.l && j !== channel.j);
    if (spinOrbitScale === 1 || !other) return channel;
    const share = (1 - spinOrbitScale) * weightOfJ(other, sharing);
    return { ...channel, waves: channel.waves.map((wave, i) => mixed(wave, other.waves[i], share)) };
  });
}
