// Siesta finds its basis orbitals in semilocal potentials, and refuses a file without them even if it has projectors.
import { type Host, hostOf } from '../../basis/host.js';
import { confinedStates } from '../../basis/states.js';
import { valuesOf } from '../../numerics/curve.js';
import { gridIntegral } from '../../numerics/grid-integral.js';
import { combined } from '../../numerics/tables.js';
import { attempt } from '../../pseudo/check/pair.js';
import type { Channel, Pseudopotential, SemilocalPotential } from '../../pseudo/pseudopotential.js';
import { angularMomenta, channelsOf, hasSpinOrbit, sameChannel } from '../../pseudo/tabulated.js';
import { channelName, lowestOrbital } from '../../pseudo/tabulated-semilocal.js';
import { diagonalTerms } from '../../pseudo/tabulated-separable.js';
import { curveOf } from '../../radial/radial-function.js';

/** In bohr: about where a basis orbital ends. */
const WALL = 7;
/** Inside this radius both an orbital and its projector are too small to be divided. */
const FLAT = 0.08;
/** An optimised orbital may have a node close to the origin. A barrier of this many hartree then replaces its inner lobe. */
const BARRIER = 150;

/** V_l = V_local + Σ β D ⟨β|φ⟩ / φ acts on the lowest state φ of its channel as the projectors do. */
function potentialsOf(source: Pseudopotential, local: Float64Array, notes: string[]): SemilocalPotential[] {
  const { radius, spacing } = source.grid;
  const terms = diagonalTerms(source);
  let host: Host | undefined;
  function lowestState(channel: Channel): Float64Array {
    const orbital = lowestOrbital(source.orbitals, channel);
    if (orbital?.values && orbital.occupation > 0) return orbital.values;
    host ??= hostOf(source, {}, []);
    const [{ large }] = confinedStates(host, { l: channel.l, count: 1, confinement: { shape: 'wall', radius: WALL } });
    return valuesOf(curveOf(large), radius);
  }
  const first = radius.findIndex((r) => r >= FLAT);
  const channels = angularMomenta([...terms, ...source.orbitals]).flatMap((l) => channelsOf(l, hasSpinOrbit(source)));
  return channels.map((channel) => {
    const own = terms.filter((term) => sameChannel(term, channel));
    if (own.length === 0) return { ...channel, values: local };
    const phi = lowestState(channel);
    const action = own.reduce<Float64Array>(
      (sum, { values, strength }) => combined(1, sum, strength * gridIntegral(spacing, values, phi), values),
      new Float64Array(radius.length),
    );
    const last = action.findLastIndex((value) => Math.abs(value) > 1e-12);
    const node = phi.findLastIndex((value, i) => i >= first && i < last && value * phi[last] <= 0);
    if (node >= 0) {
      notes.push(
        `warning: the lowest state of ${channelName(channel)} has a node near ${radius[node].toFixed(2)} bohr. The basis of Siesta cannot follow it, and its energies may be far too high: for Siesta, use the scheme "tm"`,
      );
    }
    const values = local.map((value, i) => {
      if (i > last) return value;
      const at = Math.max(i, first);
      return value + (i <= node ? BARRIER : Math.max(-BARRIER, Math.min(BARRIER, action[at] / phi[at])));
    });
    const matchingRadius = Math.max(...own.map((term) => term.matchingRadius ?? term.cutoff));
    return { ...channel, values, matchingRadius };
  });
}

export function withSemilocal(source: Pseudopotential, notes: string[]): Pseudopotential {
  const { local } = source;
  if (source.semilocal || !local) return source;
  const semilocal = attempt(() => potentialsOf(source, local, notes));
  if (typeof semilocal === 'string') {
    notes.push(`Siesta will refuse the file, as no semilocal potentials can be made for it: ${semilocal}`);
    return source;
  }
  notes.push('semilocal potentials are added for the basis of Siesta: they only approximate the projectors');
  return { ...source, semilocal };
}
