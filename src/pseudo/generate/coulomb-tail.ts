// Outside the matching radii the ionic potential differs from −Z_ion/r by what the tail of the core adds to the Hartree
// and xc potentials, and by a trace of relativity. A plane-wave code weights that rest with r², so it is faded out
// where no level feels it.
import {
  type Curve,
  constant,
  fade,
  faded,
  minus,
  plus,
  powerOf,
  quotient,
  RADIUS,
  times,
  valuesOf,
} from '../../numerics/curve.js';
import { inner } from '../../numerics/tables.js';
import { OptionError } from '../../validate.js';

/** What the fade may move a level by, in hartree. */
const LEVEL_SHIFT = 2e-7;
const WIDTH = 1;
/** pw.x takes the potential to be Coulomb's beyond 10 bohr. */
const FURTHEST = 9.5;
const STEP = 0.05;

export interface TailRequest {
  /** The screened potential less the screening. */
  readonly unscreened: Curve;
  readonly charge: number;
  /** The fade starts no earlier than here. */
  readonly from: number;
  /** r R(r) of the levels that must not move. */
  readonly orbitals: readonly Curve[];
  /** Where it must end, if the recipe says. */
  readonly radius?: number;
  /** Whether the rest is meant, and so is followed beyond 10 bohr. */
  readonly longRanged?: boolean;
}

export interface CoulombTail {
  /** The ionic potential outside the matching radii. */
  readonly value: Curve;
  /** The fade runs between these. */
  readonly start: number;
  readonly radius: number;
  /** The most that it moves a level, to first order. */
  readonly shift: number;
}

/** −charge/r. */
export function coulombPotential(charge: number): Curve {
  return quotient(constant(-charge), RADIUS);
}

export function coulombTail({
  unscreened,
  charge,
  from,
  orbitals,
  radius: given,
  longRanged,
}: TailRequest): CoulombTail {
  if (given !== undefined && given <= from) {
    throw new OptionError(['coulombRadius'], `must lie beyond the largest matching radius, ${from.toFixed(3)} bohr`);
  }
  const coulomb = coulombPotential(charge);
  const rest = minus(unscreened, coulomb);
  const last = given ?? Math.max(from + WIDTH, longRanged ? 25 : FURTHEST);
  const points = new Float64Array(Math.ceil((last + 10 - from) / STEP)).map((_, i) => from + (i + 0.5) * STEP);
  const loads = orbitals.map((orbital) => valuesOf(times(rest, powerOf(orbital, 2)), points));
  const startFor = (end: number): number => Math.max(from, end - WIDTH);
  const shiftFor = (end: number): number => {
    const lost = valuesOf(minus(constant(1), fade(startFor(end), end)), points);
    return Math.max(...loads.map((load) => STEP * Math.abs(inner(load, lost))));
  };
  let radius = last;
  if (given === undefined) {
    radius = Math.ceil(2 * last) / 2;
    while (radius - 0.5 >= from + WIDTH / 2 && shiftFor(radius - 0.5) < LEVEL_SHIFT) radius -= 0.5;
  }
  const start = startFor(radius);
  return {
    value: plus(coulomb, faded(rest, start, radius)),
    start,
    radius,
    shift: shiftFor(radius),
  };
}
