// A calculation copied out of the kernels' memory, and the way back in.
import { scratch, type Vector } from '../../numerics/kernels.js';
import { addScaled, divide, dot, scale } from '../../numerics/vectors.js';
import { quadraticForm } from '../../radial/augmented.js';
import { orient } from '../../radial/bound-state.js';
import { expectation, joinEdges, logSlope, sum } from '../../radial/calculus.js';
import { type Mesh, sample } from '../../radial/mesh.js';
import type { RadialOperator } from '../../radial/operator.js';
import { type RadialFunction, radialFunction, resampler } from '../../radial/radial-function.js';
import { separableEnergy } from '../../radial/separable.js';
import { radialForm } from '../../radial/wave-equation.js';
import type { Shell } from '../shell.js';
import type { Calculation, Energies } from './calculation.js';
import { ionProjectors, semilocalPotential } from './spectral-levels.js';
import type { State, System } from './system.js';

export interface Components {
  /** P(r) = r R(r). */
  readonly large: RadialFunction;
  /** Q(r) of the Dirac equation, with ∫ (P² + Q²) dr = 1. */
  readonly small?: RadialFunction;
}

/** Its large component is positive near the origin. */
export interface SolvedOrbital extends Shell, Components {
  readonly energy: number;
  /** The radial probability of one electron, which integrates to 1 over r. */
  readonly probability: RadialFunction;
  /** In a spin-polarised Dirac atom: the components with the other j, which share the norm. */
  readonly partner?: Components;
  /** In a spin-polarised Dirac atom: ⟨β Σ_z⟩, from −1 to 1. */
  readonly polarisation?: number;
}

export interface EnergyBreakdown extends Energies {
  readonly kinetic: number;
  /** The energy of the electrons in the field of the nucleus or the pseudopotential. */
  readonly nuclear: number;
  readonly confinement?: number;
}

export interface Solution {
  readonly edges: Float64Array;
  readonly energy: EnergyBreakdown;
  readonly orbitals: readonly SolvedOrbital[];
  /** n(r) of each spin channel. */
  readonly density: readonly RadialFunction[];
  /** The local potential of the electrons in each spin channel, in which the orbitals are eigenfunctions. */
  readonly screening: readonly RadialFunction[];
  /** ∂e/∂τ of each spin channel, or nothing. */
  readonly tauPotential: readonly RadialFunction[];
  /** What the sphere of a PAW dataset adds to D_ij in each spin channel. */
  readonly oneCentre?: readonly Float64Array[];
}

/** n = charge / (4π volume), continuous. */
export function densityOf(mesh: Mesh, target: Vector, charge: Vector): Vector {
  return joinEdges(mesh, scale(divide(target, charge, mesh.volume), 0.25 / Math.PI));
}

function componentsOf(
  { equation }: System,
  operator: RadialOperator,
  f: Vector,
  { energy, used }: State,
  work: Vector,
): Components {
  const { mesh } = operator;
  const { power, alpha } = operator.form;
  const large = radialFunction(mesh, f, { factor: 1, inner: power + 1 });
  if (equation.relativity !== 'dirac') return { large };
  // Q = (P′ + κ P/r) / 2Mc, which goes as P near a point nucleus and as r^(l±1) · r otherwise.
  divide(work, logSlope(mesh, work, f, alpha), mesh.radius);
  scale(operator.divideByMass(work, energy, used), 0.5 / equation.speedOfLight);
  const inner = equation.pointCharge > 0 ? power + 1 : alpha > 0 ? power : power + 2;
  return { large, small: radialFunction(mesh, work, { factor: 1, inner }) };
}

function solvedOrbital({ mesh, system, levels }: Calculation, state: State, work: Vector): SolvedOrbital {
  const { shell, energy, f, charge, partner, magnetisation } = state;
  const operator = levels.operatorOf(state);
  const power = Math.min(operator.form.power, partner?.operator.form.power ?? operator.form.power);
  orient(state);
  return {
    ...shell,
    energy,
    ...componentsOf(system, operator, f, state, work),
    probability: radialFunction(mesh, divide(work, charge, mesh.volume), { factor: 2, inner: 2 * power + 2 }),
    ...(partner ? { partner: componentsOf(system, partner.operator, partner.f, state, work) } : {}),
    ...(magnetisation ? { polarisation: sum(mesh, magnetisation) } : {}),
  };
}

function energyBreakdown(calculation: Calculation, energies: Energies, densityPower: number): EnergyBreakdown {
  const { mesh, system, electrons, external, active } = calculation;
  let nuclear = expectation(mesh, electrons.total, external, densityPower + (system.equation.pointCharge > 0 ? 2 : 3));
  for (const state of active) {
    const { shell, f, charge } = state;
    const augmented = system.ion.augmentation && calculation.levels.operatorOf(state).augmented;
    if (augmented) nuclear += shell.occupation * quadraticForm(augmented.parts.bare, augmented.project(f));
    const semilocal = semilocalPotential(mesh, system.ion, shell);
    const separable = separableEnergy(ionProjectors(mesh, system.ion, shell).separable, f);
    nuclear += shell.occupation * (separable + (semilocal ? dot(semilocal, charge) : 0));
  }
  const confinement = calculation.confinement && dot(electrons.total, calculation.confinement);
  const { total, hartree, xc } = energies;
  const kinetic = total - hartree - xc - nuclear - (confinement ?? 0);
  return { total, kinetic, hartree, nuclear, xc, ...(confinement === undefined ? {} : { confinement }) };
}

export function snapshot(calculation: Calculation, energies: Energies): Solution {
  const { mesh, system, states, electrons, input } = calculation;
  const work = scratch(mesh.size);
  const densityPower = 2 * radialForm(system.equation, { l: 0 }).power;
  return {
    edges: mesh.edges,
    energy: energyBreakdown(calculation, energies, densityPower),
    orbitals: states.map((state) => solvedOrbital(calculation, state, work)),
    density: electrons.charge.map((charge) =>
      radialFunction(mesh, densityOf(mesh, work, charge), { factor: 0, inner: densityPower }),
    ),
    screening: input.local.map((local) => radialFunction(mesh, local, { factor: 0, inner: 0, outer: -1 })),
    tauPotential: input.tau.map((tau) => radialFunction(mesh, tau, { factor: 0, inner: 0 })),
    ...(input.oneCentre.length > 0 ? { oneCentre: input.oneCentre.map((matrix) => matrix.slice()) } : {}),
  };
}

type StartOrbital = Omit<SolvedOrbital, 'probability'>;

/** What a calculation can start from: any earlier solution, on any mesh. */
export interface Start extends Pick<Solution, 'edges' | 'screening'> {
  readonly orbitals: readonly StartOrbital[];
}

/** The orbital of an earlier solution that is nearest to a shell: the same one, or else the same subshell. */
function counterpart({ orbitals }: Start, shell: Shell): StartOrbital | undefined {
  const subshell = orbitals.filter(({ n, l }) => n === shell.n && l === shell.l);
  return subshell.find(({ j, m, spin }) => j === shell.j && m === shell.m && spin === shell.spin) ?? subshell[0];
}

export function canStartFrom({ wanted }: System, start?: Start): start is Start {
  return start !== undefined && wanted.every(({ shell }) => shell.occupation === 0 || counterpart(start, shell));
}

/** Gives a state the function and the level of an orbital from another mesh. */
export function adopt(mesh: Mesh, state: State, orbital: StartOrbital, carry: ReturnType<typeof resampler>): void {
  carry(orbital.large, state.f)[mesh.size - 1] = 0;
  if (state.partner && orbital.partner) carry(orbital.partner.large, state.partner.f)[mesh.size - 1] = 0;
  state.used = mesh.elements;
  state.energy = orbital.energy;
}

const FIRST_SPLITTING = 0.01;

/** Sets the first input screening: that of the earlier orbitals if all are there, else the system's guess. */
export function begin(calculation: Calculation, start?: Start): void {
  const { mesh, system, states, input, output, levels } = calculation;
  if (!canStartFrom(system, start)) {
    sample(mesh, system.screeningGuess, input.local[0]);
    // Spin down starts a little higher, so that spin up becomes the majority where the states do not fix their spin.
    if (system.polarised)
      addScaled(
        sample(mesh, (r) => FIRST_SPLITTING * Math.exp(-r), input.local[1]),
        1,
        input.local[0],
      );
    return;
  }
  const carry = resampler(start.edges, mesh);
  input.local.forEach((local, channel) => {
    carry(start.screening[channel] ?? start.screening[0], local);
  });
  levels.update();
  for (const state of states) {
    const orbital = counterpart(start, state.shell);
    if (!orbital) {
      if (calculation.active.includes(state)) levels.solve(state, 1e-3);
      continue;
    }
    adopt(mesh, state, orbital, carry);
    levels.measure(state);
    state.energy = orbital.energy;
  }
  calculation.respond();
  input.all.set(output.all);
}
