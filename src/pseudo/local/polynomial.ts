import { combination, constant, minus, multiple, powerOf, RADIUS } from '../../numerics/curve.js';
import { derivativesAt, matchedPolynomial } from '../../numerics/matching.js';
import type { LocalPart } from './local-part.js';

/**
 * The screened potential continued by a polynomial, which matches one derivative less than it has terms. `shift` moves
 * it at the origin, by a bump that is flat enough at the radius to keep those derivatives.
 */
export const polynomial: LocalPart = {
  required: ['radius'],
  options: ['powers', 'shift'],
  shape({ radius, powers = [0, 2, 4, 6], shift = 0 }, { potential }) {
    const matched = matchedPolynomial(powers, radius, derivativesAt(potential, radius));
    const bumpPower = powers.join() === '0,2,4' ? 2 : 4;
    const bump = powerOf(minus(constant(1), powerOf(multiple(1 / radius, RADIUS), bumpPower)), powers.length);
    return { radius, value: shift === 0 ? matched : combination([1, shift], [matched, bump]) };
  },
};
