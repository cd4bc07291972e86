// The tables that ONCVPSP prints for plotting. Each row starts with the mark by which scripts pick it out.
import { fixed, integers } from '../../formats/text/numbers.js';
import type { Curve } from '../../numerics/curve.js';
import type { GeneratedChannel, Generation } from '../../pseudo/generate/generation.js';
import { sameSubshell } from '../../pseudo/generate/plan-shells.js';
import type { Channel } from '../../pseudo/pseudopotential.js';
import { valueAt } from '../../radial/radial-function.js';
import { inItsOrder, kappaText, type Profiles, RESIDUALS, termsOf } from './listing.js';

const POINTS = 120;

function numbers(values: readonly number[]): string {
  return values.map((value) => ` ${fixed(value, 12, 6)}`).join('');
}

/** A label with the sign of κ, which is how ONCVPSP tells the two j apart. */
function signed({ l, j }: Channel, label: number): number {
  return j !== undefined && j > l ? -label || 0 : label;
}

type Rows = (mark: string, curves: readonly Curve[]) => string[];

function waveLines(channel: GeneratedChannel, rows: Rows): string[] {
  const { l, waves } = channel;
  const name = [`l=${integers(2, l)}`, kappaText(channel)].filter(Boolean).join(', ');
  const projectors = termsOf(channel).map(({ value }) => value);
  return [
    ...waves.flatMap(({ reference: { n, allElectron, tail, radius }, value }, i) => [
      '',
      `${n === undefined ? `scattering, iprj=${integers(2, i + 1)}` : `n=${integers(2, n)}`},  ${name}, all-electron wave function, pseudo w-f`,
      '',
      ...rows(`&${integers(6, signed(channel, 10 * (i + 1) + l))}`, [
        (r) => valueAt(r < radius ? allElectron : tail, r),
        value,
      ]),
    ]),
    ...(projectors.length > 0 ? ['', ...rows(`!J${integers(6, signed(channel, l))}`, projectors)] : []),
  ];
}

/** From arctan(r P′/P) to arctan(r R′/R), on the same branch. */
function angleOfR(angle: number): number {
  return angle - Math.atan(Math.tan(angle)) + Math.atan(Math.tan(angle) - 1);
}

/** arctan(r R′/R) from the highest energy down, on the branch that starts within ±π/2. */
function scatteringLines({ report }: Generation): string[] {
  const { radius = 0, energies = [], channels = [] } = report?.scattering ?? {};
  return inItsOrder(channels).flatMap((channel) => {
    const [genuine, own] = [channel.allElectron, channel.separable ?? []].map((angles) => angles.map(angleOfR));
    const turns = (angle: number): number => Math.PI * Math.round(angle / Math.PI);
    const top = energies.length - 1;
    const [first, second] = [turns(genuine[top]), turns(genuine[top]) + turns(own[top] - genuine[top])];
    const mark = `!${integers(7, signed(channel, channel.l))}`;
    return [
      ...['', `log derivativve data for plotting, l=${integers(2, channel.l)}`],
      `atan(r * ((d psi(r)/dr)/psi(r))), r=${fixed(radius, 6, 2)}`,
      ...['l, energy, all-electron, pseudopotential', ''],
      ...energies.map((energy, i) => mark + numbers([energy, genuine[i] - first, own[i] - second])).reverse(),
    ];
  });
}

export function plotLines(generation: Generation, profiles: Profiles): string[] {
  const { atom, plan, local, core, orbitals } = generation;
  const channels = inItsOrder(generation.channels);
  const end = 1.5 * Math.max(...channels.map((channel) => channel.plan.recipe.radius));
  const radii = Array.from({ length: POINTS }, (_, i) => end * ((i + 1) / POINTS) ** 1.25);
  const rows: Rows = (mark, curves) => radii.map((r) => mark + numbers([r, ...curves.map((curve) => curve(r))]));

  // The densities are 4π n.
  const valence: Curve = (r) =>
    orbitals.reduce((sum, { occupation, value }) => sum + occupation * (value(r) / r) ** 2, 0);
  const frozen = atom.orbitals.filter((orbital) => plan.core.some((shell) => sameSubshell(shell, orbital)));
  const wholeCore: Curve = (r) =>
    frozen.reduce((sum, o) => sum + (o.occupation * valueAt(o.probability, r)) / (r * r), 0);
  const perL = channels.filter(({ l, j = l + 0.5 }) => j > l);
  const lmax = perL.length - 1;
  return [
    ...['', 'DATA FOR PLOTTING', '', ' radii, charge, pseudopotentials (ll=0, 1, lmax)', ''],
    ...rows('!p', [valence, ...perL.map(({ semilocal }) => semilocal?.ionic ?? ((): number => Number.NaN))]),
    ...rows(' !L', [local.ionic]),
    ...['', '', ' radii, charge, core charge, model core charge', ''],
    ...rows('!r', [valence, wholeCore, (r) => 4 * Math.PI * (core?.density(r) ?? 0)]),
    ...channels.flatMap((channel) => waveLines(channel, rows)),
    ...['', 'convergence profiles, (ll=0,lmax)', '', ` lmax${integers(12, lmax)}`],
    ...perL.flatMap((channel) =>
      (profiles.get(channel)?.[0] ?? []).flatMap((cutoff, k) =>
        cutoff === null ? [] : `!C${integers(6, channel.l)}${numbers([cutoff, RESIDUALS[k]])}`,
      ),
    ),
    ...scatteringLines(generation),
  ];
}
