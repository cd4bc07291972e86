// The block "All-electron run" of the standard output.
import type { Atom, Orbital } from '../../../atom/atom.js';
import { radialIntegral } from '../../../atom/properties/dipoles.js';
import { groupEnergies, selfRepulsion } from '../../../atom/properties/group-energies.js';
import type { RelativisticCorrection } from '../../../atom/properties/relativistic-corrections.js';
import { electronCount, labelOf } from '../../../atom/shell.js';
import { fixed, integers, scientific } from '../../../formats/text/numbers.js';
import { indexOfLargest } from '../../../numerics/tables.js';
import { SPEED_OF_LIGHT } from '../../../radial/wave-equation.js';
import { slotNumbers } from '../../../xc/espresso-names.js';
import { functionalOf } from '../input/functional.js';
import type { Job } from '../input/job.js';
import { type State, sameShell } from '../input/states.js';
import { onMesh } from './columns.js';
import {
  energyLine,
  field,
  heading,
  type Line,
  meshLine,
  methodLine,
  orbitalOf,
  quantumNumbers,
  spinAndOccupation,
  titleLines,
} from './lines.js';

export interface AtomRun {
  readonly atom: Atom;
  readonly states: readonly State[];
  /** Its valence states, if the energies of core and valence are printed apart. */
  readonly valence?: readonly State[];
  readonly corrections?: { readonly speedOfLight?: number; readonly levels: readonly RelativisticCorrection[] };
  /** The exchange-correlation energy without the self-interaction correction, if there is one. */
  readonly uncorrectedXc?: number;
}

const UNITS = 'nl                  e(Ry)          e(Ha)          e(eV)';

function inUnits({ evPerRydberg, verbose }: Job, energy: number, precise = verbose): string {
  const [width, decimals] = precise ? [18, 9] : [15, 4];
  return (
    field(2 * energy, width, decimals) +
    field(energy, width, decimals) +
    field(2 * energy * evPerRydberg, 15, precise ? 7 : 4)
  );
}

function levelLine(job: Job, state: State, energy: number): string {
  return `${quantumNumbers(state.n, state)} ${state.label.padEnd(2)} ${spinAndOccupation(state)}${inUnits(job, energy)}`;
}

function correctionOf({ corrections }: AtomRun, state: State): RelativisticCorrection | undefined {
  return corrections?.levels.find(({ label }) => label === labelOf(state));
}

/** A level that is not bound is printed as 0. */
function levelLines(job: Job, run: AtomRun, solved: readonly State[]): Line[] {
  const energyOf = (state: State): number => orbitalOf(run.atom.orbitals, state)?.energy ?? 0;
  const terms = (state: State): Line[] => {
    const correction = job.verbose && correctionOf(run, state);
    if (!correction) return [];
    const line = (name: string, energy: number): string => `${name.padStart(19)}${inUnits(job, energy, false)}`;
    const { massVelocity, darwin, spinOrbit } = correction;
    return [line('-E_vel', -massVelocity), line('-E_Dar', -darwin), state.l > 0 && line('-E_S-O', -spinOrbit / 2)];
  };
  const rows = solved.flatMap((state) => [levelLine(job, state, energyOf(state)), ...terms(state)]);
  if (!job.splitting.dirac) return [`n l     ${UNITS}`, ...rows];
  const averaged = solved.flatMap((state) => {
    const twins = solved.filter((other) => sameShell(other, state));
    const weighted = (value: (twin: State) => number): number =>
      twins.reduce((sum, twin) => sum + ((twin.j ?? 0) + 0.5) * value(twin), 0);
    const whole = { ...state, j: undefined, occupation: electronCount(twins) };
    return twins[0] === state ? levelLine(job, whole, weighted(energyOf) / weighted(() => 1)) : [];
  });
  return [`n l j   ${UNITS}`, 'Spin orbit split results', ...rows, 'Averaged results', ...averaged];
}

function correctedLines(job: Job, run: AtomRun, solved: readonly State[]): Line[] {
  if (!run.corrections) return [];
  const rows = solved.flatMap((state) =>
    (correctionOf(run, state)?.levels ?? []).map(
      ({ j, energy }) =>
        `${quantumNumbers(state.n, { l: state.l, j })} ${state.label.padEnd(2)} 1       ${inUnits(job, energy)}`,
    ),
  );
  return ['', 'relativistic eigenvalues in first order perturbation theory', '', `n l j   ${UNITS}`, ...rows];
}

/** The energy of the valence states in the field of the nucleus and the core, with all of exchange and correlation. */
export function frozenCoreEnergy(atom: Atom, valence: readonly State[]): number {
  const own = groupEnergies(
    atom,
    valence.flatMap((state) => orbitalOf(atom.orbitals, state) ?? []),
  );
  return own.kinetic + own.nuclear + own.hartreeWithin + own.hartreeAcross + atom.energy.xc;
}

function splitEnergyLines(job: Job, atom: Atom, valence: readonly State[]): Line[] {
  const { total, kinetic, nuclear, hartree, xc } = atom.energy;
  const own = groupEnergies(
    atom,
    valence.flatMap((state) => orbitalOf(atom.orbitals, state) ?? []),
  );
  const frozen = frozenCoreEnergy(atom, valence);
  const block = (titles: readonly string[], entries: Record<string, number>): Line[] => [
    '',
    ...titles,
    '',
    ...Object.entries(entries).map(([name, energy]) => energyLine(job, `${name.padEnd(5)}=`, energy)),
  ];
  const [Ehvv, Ehcv] = [own.hartreeWithin, own.hartreeAcross];
  return [
    '',
    `The valence states are: ${valence.map(({ label }) => `${label},`).join('')}`,
    ...block(['Total energy of the atom:'], { Etot: total }),
    ...block(['Kinetic energy:'], { Ekin: kinetic, Ekinc: kinetic - own.kinetic, Ekinv: own.kinetic }),
    ...block(['Interaction between the nucleus and the electrons:'], {
      Encl: nuclear,
      Enclc: nuclear - own.nuclear,
      Enclv: own.nuclear,
    }),
    ...block(['Hartree energy:'], { Eh: hartree, Ehcc: hartree - Ehvv - Ehcv, Ehcv, Ehvv }),
    ...block(['Exchange and correlation energy:'], { Exc: xc }),
    ...block(['Frozen-core energy:', 'Efc = Ekinv + Enclv + Ehvv + Ehcv + Exc', 'Ed = Etot - Efc'], {
      Efc: frozen,
      Ed: total - frozen,
    }),
  ];
}

function selfInteractionLines(job: Job, { atom, uncorrectedXc }: AtomRun): Line[] {
  if (uncorrectedXc === undefined) return [];
  const hartree = -selfRepulsion(atom);
  const both = atom.energy.xc - uncorrectedXc;
  return [
    '',
    'SIC information:',
    energyLine(job, 'Esich=', hartree),
    energyLine(job, 'Esicxc=', both - hartree),
    energyLine(job, 'Esictot=', both),
    '',
    energyLine(job, 'tot-Exc=', uncorrectedXc),
    energyLine(job, 'int-Exc=', atom.energy.xc - hartree),
    energyLine(job, 'int-Eh=', atom.energy.hartree + hartree),
  ];
}

function energyLines(job: Job, run: AtomRun): Line[] {
  const { atom, valence } = run;
  if (job.recipe.xc === 'independent') return [];
  const { total, kinetic, nuclear, hartree, xc } = atom.energy;
  const { errorEstimate, iterations } = atom.convergence;
  const convergence = [
    '',
    `final scf error:  ${scientific(2 * errorEstimate, 1)} reached in${field(iterations, 4, 0)} iterations`,
  ];
  if (valence) return [...convergence, ...splitEnergyLines(job, atom, valence)];
  const moment = atom.orbitals.reduce(
    (sum, { spin, occupation }) => sum + (spin === 'down' ? -occupation : occupation),
    0,
  );
  return [
    ...convergence,
    '',
    energyLine(job, 'Etot =', total),
    atom.method.spin && `Total magnetization:${fixed(moment, 8, 2)} Bohr mag. `,
    '',
    energyLine(job, 'Ekin =', kinetic),
    energyLine(job, 'Encl =', nuclear),
    energyLine(job, 'Eh   =', hartree),
    energyLine(job, 'Exc  =', xc),
    ...selfInteractionLines(job, run),
  ];
}

/** The point of the mesh at which an orbital is largest. */
function peakOf({ mesh }: Job, { large }: Orbital): number {
  return mesh.radius[indexOfLargest(onMesh(mesh, large))];
}

function overlapLines(job: Job, atom: Atom, solved: readonly State[]): Line[] {
  const bound = solved.flatMap((state) => {
    const orbital = orbitalOf(atom.orbitals, state);
    return orbital ? { ...orbital, label: state.label } : [];
  });
  const rows = bound.flatMap((a, i) =>
    bound.slice(i).flatMap((b) => {
      if (a.l !== b.l || a.j !== b.j || a.spin !== b.spin) return [];
      const name = `s(${a.label}/${b.label}) =`;
      if (a !== b) return `${name}${fixed(radialIntegral(a, b, 0), 10, 6)}`;
      const { r, rSquared } = a.moments;
      return `${name}  1.000000  <r> =${field(r, 9, 4)}  <r2> =${field(rSquared, 10, 4)}  r(max) =${field(peakOf(job, a), 9, 4)}`;
    }),
  );
  return ['', '', 'normalization and overlap integrals', '', ...rows];
}

export function atomReport(job: Job, run: AtomRun): Line[] {
  const { atom, states, corrections } = run;
  const solved = states.filter(({ occupation }) => occupation >= 0);
  const xc = job.recipe.xc === 'independent' ? functionalOf(job.dft) : job.recipe.xc;
  const slots = [...slotNumbers(xc), 0, Number(xc.includes('mgga')), 0];
  const light = corrections?.speedOfLight ?? job.recipe.speedOfLight ?? SPEED_OF_LIGHT;
  const hasLight = corrections || job.recipe.relativity !== 'none';
  return [
    heading('All-electron run', 27, 28),
    ...titleLines(job),
    `atomic number is${fixed(job.z, 6, 2)}`,
    methodLine(job, atom.method.spin),
    `Exchange-correlation= ${job.dft}`,
    `${' '.repeat(22)}(${integers(4, ...slots)})`,
    meshLine(job, ' a.u.'),
    `1 Ry =${fixed(job.evPerRydberg, 13, 8)} eV${hasLight ? `, c =${field(light, 13, 8)}` : ''}`,
    '',
    ...levelLines(job, run, solved),
    ...correctedLines(job, run, solved),
    ...energyLines(job, run),
    ...overlapLines(job, atom, solved),
    '',
    heading('End of All-electron run', 24, 24),
    '',
  ];
}
