import { kernels, room, scratch, type Vector } from '../numerics/kernels.js';
import type { AugmentedTerm } from './augmented.js';
import { LOBATTO } from './element.js';
import type { Mesh } from './mesh.js';
import { LowRankUpdate, type SeparableTerm, separableEnergy } from './separable.js';
import type { RadialForm } from './wave-equation.js';

const kernel = kernels<{
  describeMesh(form: number, radius: number, volume: number, kinetic: number, inverseHalfWidth: number): void;
  describeEquation(form: number, alpha: number, beta: number, mass: number, energyInMass: number, inner: number): void;
  describePotential(form: number, potential: number, massPotential: number, tauPotential: number): void;
  assemble(form: number, energy: number, used: number, stiffness: number): void;
  factor(
    form: number,
    energy: number,
    used: number,
    outer: number,
    stiffness: number,
    factors: number,
    edges: number,
  ): number;
  solve(f: number, used: number, elements: number, factors: number, edges: number): void;
  measure(form: number, energy: number, used: number, f: number, charge: number, load: number, work: number): void;
  divideByMass(form: number, energy: number, used: number, values: number): void;
  measuredValue(): number;
  measuredNorm(): number;
  normalise(used: number, elements: number, f: number, charge: number, load: number): number;
  reach(form: number, energy: number, least: number, elements: number, enough: number): number;
}>();

/** The lower triangle of one element's matrix. */
const TRIANGLE_BYTES = 78 * 8;
/** A state is followed until its amplitude has fallen by e to this power. */
const NEGLIGIBLE_DECAY = 25;

/** Everything in the operator beside the kinetic energy. The vectors are read in place, so they may be updated. */
export interface Potential {
  readonly local: Vector;
  /** The V in the relativistic mass, if not `local`. */
  readonly mass?: Vector;
  /** ∂e/∂τ of a meta-GGA. */
  readonly tau?: Vector;
  readonly separable?: readonly SeparableTerm[];
  readonly augmented?: AugmentedTerm;
  /** How many elements the separable terms span. */
  readonly separableReach?: number;
}

/** A function f = P/r with what inverse iteration keeps beside it. */
export interface Wave {
  readonly f: Vector;
  /** Each point's share of the norm, small component included. */
  readonly charge: Vector;
  /** −(∂A/∂E) f. */
  readonly load: Vector;
}

export function emptyWave({ size }: Mesh): Wave {
  return { f: scratch(size), charge: scratch(size), load: scratch(size) };
}

/** The form A(E) of one radial equation on one mesh: factored, solved and evaluated by the kernels. */
export class RadialOperator {
  readonly mesh: Mesh;
  readonly form: RadialForm;
  readonly potential: Potential;
  readonly augmented?: AugmentedTerm;
  /** The inner boundary term is this times f² and the first point's weight of (f′)². */
  readonly innerFactor: number;
  private readonly record: number;
  private readonly stiffness: number;
  private readonly factors: number;
  private readonly edgePivots: Vector;
  private readonly work: number;
  private readonly update?: LowRankUpdate;
  private readonly constantMass: boolean;
  private used = 0;

  constructor(mesh: Mesh, form: RadialForm, potential: Potential) {
    const { radius, volume, kinetic, inverseHalfWidth, elements, zeros } = mesh;
    const { local, mass = local, tau, separable = [], augmented } = potential;
    const terms = augmented ? [...separable, ...augmented.terms] : separable;
    this.mesh = mesh;
    this.form = form;
    this.potential = potential;
    this.augmented = augmented;
    this.record = scratch(16).byteOffset;
    this.constantMass = form.inverseTwoCSquared === 0 && !tau;
    this.factors = room(elements * TRIANGLE_BYTES).byteOffset;
    // A stiffness that is assembled anew for each energy is factored in place.
    this.stiffness = this.constantMass ? room(elements * TRIANGLE_BYTES).byteOffset : this.factors;
    this.edgePivots = scratch(elements + 1);
    this.work = scratch(mesh.size).byteOffset;
    this.update = terms.length > 0 ? new LowRankUpdate(terms) : undefined;
    // The sphere inside the first point contributes (r/2M) f (f′ + αf) there, with f′/f that of the regular solution.
    // Without this term every κ > 0 gains a spurious state.
    this.innerFactor = ((form.power - form.cusp * radius[0] + form.alpha) * inverseHalfWidth[0]) / LOBATTO.weights[0];
    kernel.describeMesh(
      this.record,
      radius.byteOffset,
      volume.byteOffset,
      kinetic.byteOffset,
      inverseHalfWidth.byteOffset,
    );
    kernel.describeEquation(
      this.record,
      form.alpha,
      form.beta,
      form.inverseTwoCSquared,
      Number(form.energyInMass),
      this.innerFactor,
    );
    kernel.describePotential(this.record, local.byteOffset, mass.byteOffset, (tau ?? zeros).byteOffset);
    if (this.constantMass) kernel.assemble(this.record, 0, elements, this.stiffness);
  }

  /** The elements that a state of this energy needs. */
  reach(energy: number): number {
    return kernel.reach(this.record, energy, this.potential.separableReach ?? 1, this.mesh.elements, NEGLIGIBLE_DECAY);
  }

  /**
   * Factors A(E) on the first `used` elements and returns the number of states below E. The term outer · f² closes
   * the last edge; by default f vanishes there.
   */
  factor(energy: number, used: number = this.mesh.elements, outer: number = Number.POSITIVE_INFINITY): number {
    this.used = used;
    if (!this.constantMass) kernel.assemble(this.record, energy, used, this.stiffness);
    const below = kernel.factor(
      this.record,
      energy,
      used,
      outer,
      this.stiffness,
      this.factors,
      this.edgePivots.byteOffset,
    );
    this.augmented?.moveTo(energy);
    return below + (this.update?.prepare((load) => this.solveLocal(load)) ?? 0);
  }

  /** Overwrites a load with the solution of A(E) f = load, for the last factorisation. */
  solve(load: Vector): Vector {
    this.solveLocal(load);
    this.update?.correct(load);
    return load;
  }

  private solveLocal(load: Vector): void {
    kernel.solve(load.byteOffset, this.used, this.mesh.elements, this.factors, this.edgePivots.byteOffset);
  }

  /** Normalises a wave that vanishes beyond `used` elements, and returns its Rayleigh quotient, by one Newton step from E. */
  rayleigh(wave: Wave, energy: number, used: number = this.mesh.elements): number {
    const { f, charge, load } = wave;
    kernel.measure(this.record, energy, used, f.byteOffset, charge.byteOffset, load.byteOffset, this.work);
    const local = kernel.normalise(used, this.mesh.elements, f.byteOffset, charge.byteOffset, load.byteOffset);
    const quotient = energy + local + (this.update ? separableEnergy(this.potential.separable ?? [], f) : 0);
    return this.augmented ? this.augmented.normalise(wave, quotient) : quotient;
  }

  /** The local part of A(E)[f] and the norm of f, on the whole mesh. Fills the charge and the load, unnormalised. */
  evaluate({ f, charge, load }: Wave, energy: number): { readonly value: number; readonly norm: number } {
    kernel.measure(
      this.record,
      energy,
      this.mesh.elements,
      f.byteOffset,
      charge.byteOffset,
      load.byteOffset,
      this.work,
    );
    return { value: kernel.measuredValue(), norm: kernel.measuredNorm() };
  }

  /** values /= M, on the first `used` elements. */
  divideByMass(values: Vector, energy: number, used: number): Vector {
    kernel.divideByMass(this.record, energy, used, values.byteOffset);
    return values;
  }

  /** 1/M + v_τ at one point. */
  inverseMass(energy: number, point: number): number {
    const { local, mass = local, tau } = this.potential;
    const { energyInMass, inverseTwoCSquared } = this.form;
    return 1 / (1 + ((energyInMass ? energy : 0) - mass[point]) * inverseTwoCSquared) + (tau?.[point] ?? 0);
  }
}
