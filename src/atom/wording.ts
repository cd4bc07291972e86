// A solved atom in words and as rows of text.
import type { Unit } from '../units.js';
import type { Atom } from './atom.js';
import { speciesName } from './species.js';

const OPEN_SHELLS = {
  average: 'configuration average',
  spherical: 'spherical open shells',
  'each-spin': 'configuration average of each spin',
} as const;

const EQUATIONS = { none: 'non-relativistic', scalar: 'scalar-relativistic', dirac: 'Dirac', zora: 'ZORA' } as const;

export function describeAtom({ z, charge, config }: Atom): string {
  return `${speciesName(z, charge)}  Z = ${z}  ${config}`;
}

export function describeMethod({ method, recipe }: Atom): string {
  const { xc, relativity, spin, nucleus, speedOfLight, openShell, basis, accuracy } = method;
  const { nist, selfInteraction, latter, confinement, frozenCore, occupations, smallComponent, jSharing } = recipe;
  const countsSmall = smallComponent ?? relativity === 'dirac';
  const words = [
    xc,
    openShell && OPEN_SHELLS[openShell],
    selfInteraction && `${selfInteraction} self-interaction correction`,
    recipe.correctEmpty && 'also of empty orbitals',
    latter && "Latter's tail",
    EQUATIONS[relativity],
    speedOfLight && `c = ${speedOfLight}`,
    relativity === 'scalar' && countsSmall && 'with the small component',
    relativity === 'dirac' && !countsSmall && 'without the small component',
    relativity === 'dirac' && jSharing === 'lowest' && 'lower j filled first',
    spin ? 'spin-polarised' : 'unpolarised',
    `${nucleus.model} nucleus${nucleus.rmsRadius ? ` of rms radius ${nucleus.rmsRadius.toPrecision(6)} bohr` : ''}`,
    confinement && `confined (${confinement.shape}, ${confinement.radius} bohr)`,
    frozenCore && `${frozenCore.shells} frozen`,
    occupations === 'aufbau' && 'aufbau occupations',
    basis && `${basis.count} Gaussians from ${basis.smallest} to ${basis.largest}`,
    nist && `NIST ${nist} conventions`,
    `accuracy ${accuracy.toExponential()} Ha`,
  ];
  return words.filter(Boolean).join(', ');
}

/** The levels, of which the first `named` columns say which, and the terms of the energy. */
export function atomRows(atom: Atom, unit: Unit): { levels: string[][]; named: number; terms: string[][] } {
  const { method, orbitals, unbound, basisError } = atom;
  const decimals = Math.max(0, Math.ceil(-Math.log10(method.accuracy * unit.perHartree) - 1e-9));
  const energy = (hartree: number): string => (hartree * unit.perHartree).toFixed(decimals);
  const excess = (hartree: number | null | undefined): string[] =>
    basisError ? [hartree == null ? '' : (hartree * unit.perHartree).toExponential(2)] : [];
  const hasM = [...orbitals, ...unbound].some(({ m }) => m !== undefined);
  const identity = ({ label, m, spin }: Atom['unbound'][number]): string[] => [
    label,
    ...(method.spin ? [spin ?? ''] : []),
    ...(hasM ? [`${2 * (m ?? 0)}/2`.padStart(4)] : []),
  ];
  const head = ['Orbital', ...(method.spin ? ['Spin'] : []), ...(hasM ? ['   m'] : [])];
  const errorHead = basisError ? ['Basis error'] : [];
  const levels = [
    [...head, 'Occupation', `Energy (${unit.name})`, '<r> (bohr)', ...errorHead],
    ...orbitals.map((orbital, i) => [
      ...identity(orbital),
      orbital.occupation.toFixed(4),
      energy(orbital.energy),
      orbital.moments.r.toFixed(5),
      ...excess(basisError?.levels[i]),
    ]),
    ...unbound.map((shell) => [...identity(shell), (0).toFixed(4), 'not bound']),
  ];
  const { total, kinetic, hartree, nuclear, xc, confinement } = atom.energy;
  const terms = [
    ['Term', `Energy (${unit.name})`, ...errorHead],
    ['Kinetic', energy(kinetic)],
    ['Electron-nucleus', energy(nuclear)],
    ['Hartree', energy(hartree)],
    ['Exchange-correlation', energy(xc)],
    ...(confinement === undefined ? [] : [['Confinement', energy(confinement)]]),
    ['Total', energy(total), ...excess(basisError?.total)],
  ];
  return { levels, named: head.length, terms };
}
