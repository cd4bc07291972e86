// APE's column files. Each function is given in atomic units, with the power of length that its unit has.
import { joinLines, scientific } from '../../formats/text/numbers.js';
import type { Curve } from '../../numerics/curve.js';
import { derivativeOf, type RadialFunction, valueAt } from '../../radial/radial-function.js';
import type { ApeMesh } from './mesh.js';
import { type State, stateName } from './orbitals.js';
import type { Session } from './session.js';

/** A function with its first two derivatives. */
export type Profile = (r: number) => readonly number[];

export interface Wave extends State {
  readonly occupation: number;
  /** 0 for a state that is not bound. */
  readonly energy: number;
  /** R(r) of each component with its orbital momentum, the large one first. */
  readonly components: readonly { readonly l: number; readonly profile: Profile }[];
}

export interface Column {
  readonly name: string;
  readonly value: Curve;
  readonly perLength?: number;
  readonly isEnergy?: boolean;
}

export interface Folder {
  readonly session: Session;
  readonly mesh: ApeMesh;
  readonly name: string;
}

/** From the value and two derivatives of g to those of r^power g. */
function timesPower([g, g1, g2]: readonly number[], r: number, power: number): number[] {
  return [g, g1 + (power * g) / r, g2 + (power * (2 * g1 + ((power - 1) * g) / r)) / r].map(
    (part) => part * r ** power,
  );
}

/**
 * Of `fn` divided by r^power, in an atom with the nuclear charge z. Slopes by ln r lose their digits near the origin, so a
 * function that is a power series there is continued by the cubic through four points further out.
 */
export function profileOf(fn: RadialFunction, z: number, power = 0): Profile {
  const value = { ...fn, factor: fn.factor - power, inner: fn.inner - power };
  const slope = derivativeOf(value);
  const parts = [value, slope, derivativeOf(slope)];
  const step = Number.isInteger(value.inner) ? 0.003 / z : 0;
  const [a, b, c, d] = [1, 2, 3, 4].map((k) => valueAt(value, k * step) / (k * step) ** value.inner);
  const [first, second, third] = [b - a, c - 2 * b + a, d - 3 * c + 3 * b - a];
  return (r) => {
    if (r >= step) return parts.map((part) => valueAt(part, r));
    const t = r / step - 1;
    const series = [
      a + t * (first + (t - 1) * (second / 2 + ((t - 2) * third) / 6)),
      (first + (t - 0.5) * second + ((t * t) / 2 - t + 1 / 3) * third) / step,
      (second + (t - 1) * third) / step ** 2,
    ];
    return timesPower(series, r, value.inner);
  };
}

/** Of r^power g(r) for a smooth even g, by differences that reach across the origin. */
export function evenProfile(even: Curve, power = 0): Profile {
  const h = 0.005;
  return (r) => {
    const [a, b, g, c, d] = [-2, -1, 0, 1, 2].map((k) => even(Math.max(Math.abs(r + k * h), 1e-12)));
    const [g1, g2] = [(8 * (c - b) - (d - a)) / (12 * h), (16 * (b + c) - 30 * g - a - d) / (12 * h * h)];
    return timesPower([g, g1, g2], r, power);
  };
}

export function numberRow(values: readonly number[]): string {
  return values.map((value) => scientific(value, 8).padStart(17)).join(' ');
}

export function unitLines({ output }: Session): string[] {
  return [`# Energy units: ${output.energyName}`, `# Length units: ${output.lengthName}`, '#'];
}

export function columnHeads(names: readonly string[]): string[] {
  const heads = `|${names.map((name) => name.padStart((17 + name.length) >> 1).padEnd(17)).join('|')}|`.replace(
    '|  ',
    '|',
  );
  const rule = `# ${'-'.repeat(heads.length)}`;
  return [rule, `# ${heads}`, rule];
}

function writeRows(
  { session, mesh, name }: Folder,
  file: string,
  header: readonly string[],
  columns: readonly Column[],
): void {
  const { energy, length } = session.output;
  const scales = columns.map(({ perLength = 0, isEnergy }) => length ** perLength / (isEnergy ? energy : 1));
  const rows = Array.from(mesh.radius, (r) =>
    numberRow([r / length, ...columns.map(({ value }, i) => value(r) * scales[i])]),
  );
  session.workplace.write(`${name}/${file}`, joinLines([...header, ...rows]));
}

export function writeColumns(folder: Folder, file: string, columns: readonly Column[], title = ''): void {
  const heads = columnHeads(['r', ...columns.map(({ name }) => name)]);
  writeRows(folder, file, [`# ${title}`, ...unitLines(folder.session), ...heads], columns);
}

/** One column, or spin down and spin up. */
function bySpin(name: string, count: number, spin: number): string {
  return count === 1 ? `${name}(r)` : `${name}_${spin === 0 ? 'dn' : 'up'}(r)`;
}

export function writePotential(folder: Folder, file: string, curves: readonly Curve[]): void {
  const columns = curves.map((value, spin) => ({ name: bySpin('v', curves.length, spin), value, isEnergy: true }));
  writeColumns(folder, file, columns);
}

export function writeDensity(folder: Folder, file: string, profiles: readonly Profile[]): void {
  const parts = {
    n: ([n]: readonly number[]): number => n,
    grad_n: ([, slope]: readonly number[]): number => slope,
    lapl_n: ([, slope, curvature]: readonly number[], r: number): number => curvature + (2 * slope) / r,
  };
  const columns = Object.entries(parts).flatMap(([name, part], order) =>
    profiles.map((profile, spin) => ({
      name: bySpin(name, profiles.length, spin),
      value: (r: number): number => part(profile(r), r),
      perLength: 3 + order,
    })),
  );
  writeColumns(folder, file, columns, 'Radial density.');
}

/** Σ f |∇ψ|², which APE tabulates without the factor ½. */
export function writeTau(folder: Folder, waves: readonly Wave[]): void {
  const spins = waves.some(({ spin }) => spin) ? ['down', 'up'] : [undefined];
  const columns = spins.map((wanted, spin): Column => {
    const terms = waves
      .filter((wave) => wave.spin === wanted && wave.occupation > 0)
      .flatMap(({ occupation, components }) => components.map((component) => ({ occupation, ...component })));
    const value = (r: number): number =>
      terms.reduce((sum, { occupation, l, profile }) => {
        const [f, slope] = profile(r);
        return sum + (occupation * (slope ** 2 + l * (l + 1) * (f / r) ** 2)) / (4 * Math.PI);
      }, 0);
    return { name: bySpin('tau', spins.length, spin), value, perLength: 3, isEnergy: true };
  });
  writeColumns(folder, 'tau', columns, 'Radial kinetic energy density.');
}

/** The points of the mesh that are nearest to the nodes of r R, and those at which its size peaks. */
export function landmarksOf({ radius }: ApeMesh, { components }: Wave): { nodes: number[]; peaks: number[] } {
  const u = radius.map((r) => r * components[0].profile(r)[0]);
  const size = u.map(Math.abs);
  // The far tail is round-off.
  const floor = 1e-5 * size.reduce((most, value) => Math.max(most, value));
  const end = size.findLastIndex((value) => value > floor);
  const nodes: number[] = [];
  const peaks: number[] = [];
  for (let i = 1; i <= end; i++) {
    if (u[i - 1] * u[i] < 0) nodes.push(radius[size[i - 1] < size[i] ? i - 1 : i]);
    if (size[i] > size[i - 1] && size[i] >= size[i + 1]) peaks.push(radius[i]);
  }
  return { nodes, peaks };
}

export function writeWave(folder: Folder, wave: Wave): void {
  const { session, mesh } = folder;
  const { nodes, peaks } = landmarksOf(mesh, wave);
  const listed = (radii: readonly number[]): string => radii.map((r) => `${session.length(r, 12, 6)}  `).join('');
  const header = [
    '# Radial wavefunctions and first derivative.',
    ...unitLines(session),
    `# State: ${stateName(wave)}`,
    `# Nodes: ${listed(nodes)}`,
    `# Peaks: ${listed(peaks)}`,
  ];
  const columns = [0, 1].flatMap((order) =>
    wave.components.map(({ profile }) => ({
      name: '',
      value: (r: number) => profile(r)[order],
      perLength: 1.5 + order,
    })),
  );
  writeRows(folder, `wf-${stateName(wave)}`, header, columns);
}
