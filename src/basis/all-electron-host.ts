// The all-electron atom is solved inside the wall and pseudised there, so the occupied orbitals keep its levels and its
// tails. Each l feels the semilocal potential of the first state of its channel, and any other l the mean over all
// states, of which the later ones have the potential that Troullier and Martins give each on its own.
import type { Atom } from '../atom/atom.js';
import type { Confinement } from '../atom/confinement.js';
import type { Shell } from '../atom/shell.js';
import { solveAtom } from '../atom/solve-atom.js';
import { InputError } from '../errors.js';
import type { Curve } from '../numerics/curve.js';
import { firstValenceN } from '../pseudo/check/configuration.js';
import type { Groundwork } from '../pseudo/generate/generation.js';
import { planPseudo } from '../pseudo/generate/plan.js';
import { referencesOf } from '../pseudo/generate/reference.js';
import { sourceOf } from '../pseudo/generate/source.js';
import { weightOfJ } from '../pseudo/generate/spin-orbit-scale.js';
import { coreOf, methodOf, resolved } from '../pseudo/generate/valence.js';
import { semilocalOf } from '../pseudo/local/channel.js';
import type { PseudoIon } from '../pseudo/pseudo-ion.js';
import { pseudoSystem, screeningOf } from '../pseudo/pseudo-system.js';
import type { PseudoRecipe } from '../pseudo/recipe.js';
import { nodelessWave } from '../pseudo/schemes/troullier-martins.js';
import { curveOf } from '../radial/radial-function.js';
import { refuseAny } from '../validate.js';
import type { ExternalFunctionals } from '../xc/external.js';
import type { Host } from './host.js';
import { confinedStates } from './states.js';

/** The ion whose potentials are still screened. */
function screenedIon(ground: Groundwork, wall: number): PseudoIon {
  const { plan, source } = ground;
  const parts = [...plan.channels, ...plan.localChannels].flatMap((channel) => {
    if (channel.states.some(({ radius }) => radius >= wall))
      throw new InputError(`the wall starts at ${wall} bohr, inside a matching radius`);
    const [first, ...later] = referencesOf(source, channel, plan.recipe);
    const waves = [...channel.scheme.pseudise([first], channel.recipe, source), ...later.flatMap(nodelessWave)];
    const weight = weightOfJ(channel, plan.recipe.jSharing);
    return waves.map((wave, i) => ({
      l: i === 0 ? channel.l : undefined,
      weight,
      reach: wave.reach,
      potential: semilocalOf(wave, source.potential),
    }));
  });
  const breakpoints = parts.map(({ reach }) => reach);
  const coreRadius = Math.max(...breakpoints);
  const meanOf = (weights: readonly number[]): Curve => {
    const total = weights.reduce((sum, weight) => sum + weight);
    return (r) =>
      r < coreRadius
        ? parts.reduce((sum, { potential }, i) => sum + (weights[i] && weights[i] * potential(r)), 0) / total
        : source.potential(r);
  };
  const potential = meanOf(parts.map(({ weight }) => weight));
  const semilocal = ({ l }: { readonly l: number }): Curve | undefined => {
    if (!parts.some((part) => part.l === l)) return undefined;
    const own = meanOf(parts.map((part) => (part.l === l ? part.weight : 0)));
    return (r) => (r < coreRadius ? own(r) - potential(r) : 0);
  };
  return { charge: plan.valenceCharge, potential, semilocal, spinOrbit: false, breakpoints, coreRadius };
}

export function allElectronHost(
  recipe: PseudoRecipe,
  confinement: Confinement,
  { atom: solved, external }: { readonly atom?: Atom; readonly external?: ExternalFunctionals },
): Host {
  // A tail that obeys Schrödinger's equation would be found without the wall.
  const plan = planPseudo({ ...recipe, tail: 'all-electron' }, external);
  const atom = solved ?? solveAtom({ ...plan.atom, confinement }, { external });
  const ground = { plan, source: sourceOf(atom, plan.functional), external };
  refuseAny([
    [
      plan.recipe.kind !== 'nc',
      `confined orbitals need a norm-conserving recipe, and this one is "${plan.recipe.kind}"`,
    ],
    [ground.source.nonLocal, `the screening "all-electron" needs a local potential, which ${atom.method.xc} lacks`],
  ]);
  const screened = screenedIon(ground, confinement.start ?? confinement.radius);
  const core = plan.core.filter(({ occupation }) => occupation > 0);
  const { edges, values } = atom.density;
  const zero = { edges, values: values.map(() => 0), factor: 0, inner: 0 };
  const none = { screening: [zero], density: [zero], tauPotential: [] };
  const bare: Host = { z: atom.z, ion: screened, method: methodOf(ground), core, valence: [], field: none, ghosts: [] };

  const shells = new Map<string, Shell>();
  for (const { n, l, occupation } of plan.valence.filter((shell) => shell.occupation > 0))
    shells.set(`${n} ${l}`, { n, l, occupation: occupation + (shells.get(`${n} ${l}`)?.occupation ?? 0) });
  const valence = [...shells.values()].map((shell) => {
    const count = shell.n - firstValenceN(core, shell.l) + 1;
    return { ...shell, ...confinedStates(bare, { l: shell.l, count, confinement })[count - 1] };
  });
  const orbitals = valence.flatMap(({ n, l, occupation, energy, large }) =>
    resolved(ground, [{ n, l, occupation }]).map((shell) => ({ ...shell, energy, value: curveOf(large) })),
  );
  // The screening is taken off the potentials only so that a charge can scale what is left.
  const ion = { ...screened, core: coreOf(ground, orbitals) };
  const system = pseudoSystem(ion, [...shells.values()], bare.method);
  const field = screeningOf(
    system,
    valence.map(({ large }) => large),
    valence[0].large.edges,
  );
  const screening = curveOf(field.screening[0]);
  return { ...bare, valence, field, ion: { ...ion, potential: (r) => screened.potential(r) - screening(r) } };
}
