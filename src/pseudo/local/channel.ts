// The semilocal potential of one l as the local one. With spin-orbit coupling it is the average over j.
import { CalculationError } from '../../errors.js';
import { type Curve, combination, quotient, regularAtOrigin, spliced, valuesOf } from '../../numerics/curve.js';
import { scaled } from '../../numerics/tables.js';
import { OptionError } from '../../validate.js';
import type { PseudoWave } from '../schemes/scheme.js';
import type { LocalPart, LocalShape } from './local-part.js';

const HUNDREDTHS = new Float64Array(100).map((_, i) => (i + 1) / 100);

function nodeOf({ value, reach }: PseudoWave): number | undefined {
  const radii = scaled(HUNDREDTHS, reach);
  const values = valuesOf(value, radii);
  const outer = values[values.length - 1];
  return radii.findLast((r, i) => r > 0.01 && !(values[i] * outer > 0));
}

export function hasNode(wave: PseudoWave): boolean {
  return nodeOf(wave) !== undefined;
}

/** V_l = (E − T) φ / φ, for a wave without a node. Beyond its reach it is `outside`. */
export function semilocalOf(wave: PseudoWave, outside: Curve): Curve {
  const { reference, value, action, reach } = wave;
  const r = nodeOf(wave);
  if (r !== undefined) {
    throw new CalculationError(
      `the pseudo-orbital ${reference.name} has a node near ${r.toFixed(2)} bohr, so it has no semilocal potential: change its radius or its energy`,
    );
  }
  return spliced(regularAtOrigin(quotient(action, value)), reach, outside);
}

function averageOf(waves: readonly PseudoWave[], outside: Curve): LocalShape {
  const weights = waves.map(({ reference: { l, j } }) => (j === undefined ? 1 : (j + 0.5) / (2 * l + 1)));
  const potentials = waves.map((wave) => semilocalOf(wave, outside));
  return { radius: Math.max(...waves.map(({ reach }) => reach)), value: combination(weights, potentials) };
}

/** One of the recipe's channels. Projectors restore its spin-orbit splitting. */
export const ofChannel: LocalPart = {
  required: ['l'],
  options: [],
  shape({ l }, { waves, potential }) {
    const chosen = waves.filter(({ reference }) => reference.l === l);
    if (chosen.length === 0)
      throw new OptionError(['local', 'l'], `is ${l}, and no channel has that l: add one, or use the model "state"`);
    return averageOf(chosen, potential);
  },
};

/** A Troullier-Martins potential made for the purpose, which gives no projector. */
export const ofState: LocalPart = {
  required: ['l', 'radius'],
  options: ['state'],
  shape: (_, { ownWaves, potential }) => averageOf(ownWaves, potential),
};
