// The files of an all-electron atom.
import type { Atom } from '../../../atom/atom.js';
import { subjectOf } from '../../../atom/properties/context.js';
import { logDerivativesOf } from '../../../atom/properties/log-derivatives.js';
import type { Spin } from '../../../atom/shell.js';
import { writePseudopotential } from '../../../formats/index.js';
import { fixed } from '../../../formats/text/numbers.js';
import type { Channel } from '../../../pseudo/pseudopotential.js';
import { channelsOf, sameChannel } from '../../../pseudo/tabulated.js';
import { VERSION } from '../../../version.js';
import type { Workplace } from '../../dialect.js';
import type { Job, Scan } from '../input/job.js';
import { radiusBelow } from '../input/mesh.js';
import type { State } from '../input/states.js';
import { columns, densityOn, exponentialColumns, onMesh, waveFile } from './columns.js';
import { orbitalOf, printLines } from './lines.js';

/** What the name of a file ends with for each spin. */
export const SPIN_ENDINGS: Readonly<Record<Spin, string>> = { up: 'up', down: 'dw' };
const LARGEST_LOG_DERIVATIVE = 9e4;

/** The last states, from the last one back, in one file for each spin. */
export function writeOrbitals(
  job: Job,
  atom: Atom,
  states: readonly State[],
  file: string,
  workplace: Workplace,
): void {
  for (const { spin } of atom.channels) {
    const last = states
      .filter((state) => state.spin === spin)
      .reverse()
      .slice(0, job.mostOrbitals);
    const text = (part: 'large' | 'small'): string =>
      waveFile(
        job.mesh,
        last.map((state) => ({
          label: state.label,
          values: onMesh(job.mesh, orbitalOf(atom.orbitals, state)?.[part]),
        })),
      );
    workplace.write(spin ? `${file}.${SPIN_ENDINGS[spin]}` : file, text('large'));
    if (job.writesSmall) workplace.write(`${file}.small`, text('small'));
  }
}

export function writeCharge({ mesh, chargeFile }: Job, { channels, orbitals }: Atom, workplace: Workplace): void {
  if (chargeFile === undefined) return;
  const charges = channels.map(({ spin }) =>
    densityOn(
      mesh,
      orbitals.filter((orbital) => orbital.spin === spin),
    ),
  );
  workplace.write(chargeFile, exponentialColumns([mesh.radius, ...charges], 20, 9));
}

/** s, p, d and on or, with `rel=2`, s½, p½, p3/2 and on. */
export function scannedChannels({ splitting }: Job, { channels }: Scan): Channel[] {
  return Array.from({ length: channels }, (_, l) => channelsOf(l, splitting.dirac))
    .flat()
    .slice(0, channels);
}

/** The energy in rydberg, then one column for each channel. */
export function scanFile({ energies }: Scan, curves: readonly (readonly number[])[]): string {
  const clipped = (value: number): number => Math.max(-LARGEST_LOG_DERIVATIVE, Math.min(LARGEST_LOG_DERIVATIVE, value));
  return columns([energies.map((energy) => 2 * energy), ...curves.map((curve) => curve.map(clipped))]);
}

/** Prints the radius that is used, and returns it. */
export function announceScan(job: Job, scan: Scan, workplace: Workplace): number {
  const radius = radiusBelow(job, scan.radius);
  printLines(workplace, [`Computing logarithmic derivative in${fixed(radius, 10, 5)}`]);
  return radius;
}

/** With a self-interaction correction, they are those of the potential that all orbitals share. */
export function writeLogDerivatives(job: Job, atom: Atom, file: string, workplace: Workplace): void {
  const { scan } = job;
  if (!scan) return;
  const channels = scannedChannels(job, scan);
  const [from, next = from + 1] = scan.energies;
  const step = next - from;
  const request = {
    radius: announceScan(job, scan, workplace),
    from,
    to: from + (scan.energies.length - 0.5) * step,
    step,
  };
  const shared = subjectOf(
    { ...atom, recipe: { ...atom.recipe, selfInteraction: undefined, correctEmpty: undefined } },
    workplace.external,
  );
  const { curves } = logDerivativesOf(shared, { ...request, lMax: channels[channels.length - 1].l });
  for (const { spin } of atom.channels) {
    const own = curves.filter(
      (curve) => curve.spin === spin && channels.some((channel) => sameChannel(channel, curve)),
    );
    workplace.write(
      file + (spin ? SPIN_ENDINGS[spin] : ''),
      scanFile(
        scan,
        own.map(({ logDerivative }) => logDerivative),
      ),
    );
  }
}

/** The bare nucleus as a pseudopotential, with the orbitals of the atom. */
export function writeCoulomb({ mesh }: Job, atom: Atom, states: readonly State[], workplace: Workplace): void {
  const { symbol, z, method, energy } = atom;
  const orbitals = states.flatMap((state) => {
    const orbital = orbitalOf(atom.orbitals, state);
    if (!orbital) return [];
    const { label, n, l, j, occupation, energy: level, large } = orbital;
    return { label, n, l, j, occupation, energy: level, values: onMesh(mesh, large) };
  });
  const { text } = writePseudopotential(
    {
      symbol,
      z,
      valenceCharge: z,
      kind: 'nc',
      relativity: method.relativity === 'zora' ? 'scalar' : method.relativity,
      xc: method.xc === 'independent' ? undefined : method.xc,
      grid: mesh,
      local: mesh.radius.map((r) => -z / r),
      projectors: [],
      coupling: [],
      orbitals,
      valenceDensity: densityOn(mesh, atom.orbitals),
      totalEnergy: energy.total,
      generator: `Aufbau ${VERSION}`,
    },
    'upf',
  );
  workplace.write(`${symbol}.UPF`, text);
}
