// A pseudo-atom as a system for the SCF loop, and the screening of orbitals that are given rather than solved for.
import type { Enclosure } from '../atom/confinement.js';
import { effectiveN, finenessFor, outerRadiusFor, rydbergElements } from '../atom/extent.js';
import { interactionOf } from '../atom/interaction.js';
import { type JSharing, resolveShells } from '../atom/occupation.js';
import type { InteractionRecipe } from '../atom/recipe.js';
import { augmentedPart } from '../atom/scf/augmentation.js';
import { Calculation } from '../atom/scf/calculation.js';
import { densityOf, type Solution } from '../atom/scf/solution.js';
import { ionProjectors, semilocalPotential, spectralLevels } from '../atom/scf/spectral-levels.js';
import type { Ion, System } from '../atom/scf/system.js';
import { electronCount, type Shell } from '../atom/shell.js';
import { type Curve, quotient, RADIUS, ZERO } from '../numerics/curve.js';
import { scratch, type Vector, withScratch } from '../numerics/kernels.js';
import { addScaled } from '../numerics/vectors.js';
import { type Layout, layEdges } from '../radial/layout.js';
import { createMesh, type Mesh, sample } from '../radial/mesh.js';
import { RadialOperator } from '../radial/operator.js';
import { type RadialFunction, radialFunction, resampler } from '../radial/radial-function.js';
import { type AngularChannel, radialForm, SPEED_OF_LIGHT, type WaveEquation } from '../radial/wave-equation.js';
import type { ExternalFunctionals } from '../xc/external.js';
import { augmentedTerms } from './augmented/interaction.js';
import { coreRadiusOf, type PseudoIon } from './pseudo-ion.js';

export interface PseudoMethod {
  /** The functional and its options. An `AtomRecipe` will do. */
  readonly interaction: InteractionRecipe;
  /** Spin polarisation, filled by Hund's rule. By default there is some if a shell has a spin. */
  readonly spin?: boolean;
  readonly jSharing?: JSharing;
  /** The error allowed in the total energy and in each level, in hartree. The default is 1e-7. */
  readonly accuracy?: number;
  readonly external?: ExternalFunctionals;
  readonly enclosure?: Enclosure;
}

export const PSEUDO_ACCURACY = 1e-7;

/** P(r) = r R(r) of one shell, normalised or not. */
export type OrbitalShape = RadialFunction | Curve;

/** Few elements at the origin, one for each half bohr or so of the core, and ever wider ones outside. */
export function pseudoLayout(ion: PseudoIon, shells: readonly Shell[], accuracy: number = PSEUDO_ACCURACY): Layout {
  const { pointCharge = 0, breakpoints } = ion;
  const highest = shells.filter(({ occupation }) => occupation > 0).reduce((n, shell) => Math.max(n, shell.n), 1);
  // The count of electrons only tells `effectiveN` the period, and [2, 10, 18, ...] end the periods.
  const n = effectiveN(shells, 1 + [0, 2, 10, 18, 36, 54, 86][Math.min(highest, 7) - 1]);
  const core = coreRadiusOf(ion);
  const outerRadius = Math.max(outerRadiusFor(n, ion.charge - electronCount(shells)), 4 * core);
  const rydberg = rydbergElements(n, outerRadius);
  const fineness = finenessFor(accuracy);
  const inside = (r: number): number => (3 + core) * Math.tanh(r / core) + 2 * Math.log1p(Math.sqrt(pointCharge * r));
  return {
    innerRadius: pointCharge > 0 ? 1e-7 / pointCharge : 3e-4,
    outerRadius,
    elementsWithin: (r) => fineness * (0.25 * Math.log(r) + inside(r) + 1.5 * Math.log1p(r) + rydberg(r)),
    breakpoints,
  };
}

export function enclosedLayout(layout: Layout, { outerRadius, breakpoints }: Enclosure): Layout {
  return { ...layout, outerRadius, breakpoints: [...layout.breakpoints, ...breakpoints] };
}

/** Relativity is in the potential, so the kinetic energy is Schrödinger's. */
export function pseudoEquation({ pointCharge = 0 }: Pick<PseudoIon, 'pointCharge'>): WaveEquation {
  return { relativity: 'none', speedOfLight: SPEED_OF_LIGHT, pointCharge };
}

/** The system whose shells take the states of their channel in order, which is right unless there is a ghost. */
export function pseudoSystem(ion: PseudoIon, configuration: readonly Shell[], method: PseudoMethod): System {
  const { jSharing, accuracy, external, enclosure } = method;
  const polarised = method.spin ?? configuration.some(({ spin }) => spin);
  const shells = resolveShells(configuration, { polarised, spinOrbit: ion.spinOrbit, jSharing });
  const interaction = interactionOf(method.interaction, {
    polarised,
    relativity: 'none',
    core: ion.core,
    external,
  });
  const lowest = (l: number): number => Math.min(...shells.filter((shell) => shell.l === l).map(({ n }) => n));
  const layout = pseudoLayout(ion, shells, accuracy);
  return {
    ion,
    confinement: enclosure?.potential,
    walled: enclosure?.walled,
    equation: pseudoEquation(ion),
    smallComponent: false,
    polarised,
    wanted: shells.map((shell) => ({ shell, index: shell.n - lowest(shell.l), energyGuess: -0.3 })),
    terms: ion.augmentation ? augmentedTerms(interaction, ion.sphere) : interaction.terms,
    roughTerms: interaction.roughTerms,
    levels: spectralLevels,
    layout: enclosure ? enclosedLayout(layout, enclosure) : layout,
    screeningGuess: ZERO,
  };
}

/** Carries functions to a mesh, divided by r^factor. Functions that share their edges share the work. */
export function carrier(mesh: Mesh): (fn: RadialFunction, target?: Vector) => Vector {
  const known = new Map<Float64Array, ReturnType<typeof resampler>>();
  return (fn, target = scratch(mesh.size)) => {
    const carry = known.get(fn.edges) ?? resampler(fn.edges, mesh);
    known.set(fn.edges, carry);
    return carry(fn, target);
  };
}

/** Puts f = P/r of orbitals on a mesh. */
export function shapeSampler(mesh: Mesh): (shape: OrbitalShape, target?: Vector) => Vector {
  const carry = carrier(mesh);
  return (shape, target) =>
    typeof shape === 'function' ? sample(mesh, quotient(shape, RADIUS), target) : carry(shape, target);
}

/**
 * A calculation whose states are the given orbitals, normalised, and whose input screening is the one they make. So
 * `levels.operatorOf(state)` is the screened operator of a channel, Fock exchange and ∂e/∂τ included.
 * `shapes` has one entry for each of `system.wanted`. Call it inside `withScratch`.
 */
export function screenedBy(system: System, mesh: Mesh, shapes: readonly OrbitalShape[]): Calculation {
  const calculation = new Calculation(system, mesh);
  const { states, levels, input, output } = calculation;
  const sampleShape = shapeSampler(mesh);
  levels.update();
  states.forEach((state, i) => {
    sampleShape(shapes[i], state.f)[mesh.size - 1] = 0;
    state.used = mesh.elements;
    levels.measure(state);
  });
  calculation.respond();
  input.all.set(output.all);
  levels.update();
  return calculation;
}

export type Field = Pick<Solution, 'screening' | 'tauPotential' | 'oneCentre' | 'density'>;

/** The local Hartree and xc potential of given orbitals, and ∂e/∂τ of a meta-GGA, for each spin channel. */
export function screeningOf(
  system: System,
  shapes: readonly OrbitalShape[],
  edges: Float64Array = layEdges(system.layout),
): Field {
  return withScratch(() => {
    const { mesh, input, electrons } = screenedBy(system, createMesh(edges), shapes);
    return {
      screening: input.local.map((local) => radialFunction(mesh, local, { factor: 0, inner: 0, outer: -1 })),
      tauPotential: input.tau.map((tau) => radialFunction(mesh, tau, { factor: 0, inner: 0 })),
      oneCentre: input.oneCentre.length > 0 ? input.oneCentre.map((matrix) => matrix.slice()) : undefined,
      density: electrons.charge.map((charge) =>
        radialFunction(mesh, densityOf(mesh, scratch(mesh.size), charge), { factor: 0, inner: 0 }),
      ),
    };
  });
}

/** The operator of one channel of an ion in a field: `local` is the ion's local potential plus the screening. */
export function channelOperator(
  mesh: Mesh,
  ion: Ion & Pick<PseudoIon, 'pointCharge'>,
  channel: AngularChannel,
  { local, tau, oneCentre }: { readonly local: Vector; readonly tau?: Vector; readonly oneCentre?: Float64Array },
): RadialOperator {
  const semilocal = semilocalPotential(mesh, ion, channel);
  if (semilocal) addScaled(semilocal, 1, local);
  const augmented = augmentedPart(mesh, ion, channel);
  augmented?.augmented.screen(local, oneCentre);
  return new RadialOperator(mesh, radialForm(pseudoEquation(ion), channel), {
    local: semilocal ?? local,
    tau,
    ...ionProjectors(mesh, ion, channel),
    ...augmented,
  });
}
