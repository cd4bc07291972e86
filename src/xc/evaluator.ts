// From the energy densities of a sum of functionals to one tape that gives the energy and all its derivatives.
import { type Definition, type Density, needsOf, type Parameters, type Point } from './definition.js';
import type { DensitySample, Ingredients, XcResponse } from './functional.js';
import { above, LOCAL_THRESHOLD, SEMILOCAL_THRESHOLD } from './functionals/electron-gas.js';
import { derivative } from './symbolic/derivative.js';
import { add, type Expression, inputs, less, maximum, multiply, select, variable } from './symbolic/expression.js';
import { formula } from './symbolic/formula.js';
import { compileTape, runTape, type Tape } from './symbolic/tape.js';
import { tapeFor } from './tapes.js';

export interface WeightedDefinition {
  readonly definition: Definition;
  readonly weight: number;
  readonly parameters: Parameters;
}

/** An empty channel is evaluated at this density, which gives its potential's limit: n^⅓ is then below rounding. */
const EMPTY = 1e-45;
/** Bounds on |∇n|/n, far outside any atom, which keep every power of the reduced gradient finite and non-zero. */
const FLATTEST = 1e-30;
const STEEPEST = 1e20;

/** The point of an unpolarised density. */
export function unpolarisedPoint(total: Density, side: Expression, speedOfLight: number): Point {
  const half: Density = {
    n: multiply(0.5, total.n),
    sigma: multiply(0.25, total.sigma),
    laplacian: multiply(0.5, total.laplacian),
    tau: multiply(0.5, total.tau),
  };
  return { ...total, up: half, down: half, side, speedOfLight };
}

/** The point of two channels. `sigma`, of the total density, is a variable of its own. */
export function polarisedPoint(
  [up, down]: readonly Density[],
  sigma: Expression,
  side: Expression,
  speedOfLight: number,
): Point {
  const laplacian = add(up.laplacian, down.laplacian);
  return { n: add(up.n, down.n), sigma, laplacian, tau: add(up.tau, down.tau), up, down, side, speedOfLight };
}

function squaredGradient(gradient: Expression, n: Expression): Expression {
  return variable(formula`max(${gradient}^2, (${FLATTEST} * ${n})^2)`);
}

/** One channel's columns, brought into the physical range. Derivatives are taken there, not through the bounds. */
function physicalChannel(columns: readonly Expression[], needs: Ingredients): Density & { gradient: Expression } {
  const n = variable(maximum(columns[0], EMPTY));
  const present = (column: number): Expression => above(EMPTY, columns[0], columns[column]);
  const gradient = needs.gradient ? formula`limit = ${STEEPEST} * ${n}; max(min(${present(1)}, limit), -limit)` : 0;
  const sigma = needs.gradient ? squaredGradient(gradient, n) : 0;
  const laplacian = needs.laplacian ? variable(present(2)) : 0;
  const tau = needs.tau ? variable(formula`max(${present(3)}, ${sigma} / ${n} / 8)`) : 0;
  return { n, gradient, sigma, laplacian, tau };
}

/** The energy that is reported, the part of it that is differentiated, and the model potential of each spin. */
export function combineParts(
  parts: readonly WeightedDefinition[],
  point: Point,
): { energy: Expression; varied: Expression; model: Expression[] } {
  let varied: Expression = 0;
  let fixed: Expression = 0;
  let model: Expression[] = [0, 0];
  // Parts with the same threshold are summed before it is applied.
  for (const threshold of [LOCAL_THRESHOLD, SEMILOCAL_THRESHOLD]) {
    let sum: Expression = 0;
    for (const { definition, weight, parameters } of parts) {
      const { gradient, laplacian, tau } = needsOf(definition);
      if ((gradient || laplacian || tau) !== (threshold === SEMILOCAL_THRESHOLD)) continue;
      const energy = multiply(weight, definition.energy(point, parameters));
      const { potential } = definition;
      if (potential) {
        fixed = add(fixed, above(threshold, point.n, energy));
        model = [point.up, point.down].map((channel, spin) =>
          add(model[spin], above(threshold / 2, channel.n, multiply(weight, potential(channel, parameters)))),
        );
      } else {
        sum = add(sum, energy);
      }
    }
    varied = add(varied, above(threshold, point.n, sum));
  }
  return { energy: add(varied, fixed), varied, model };
}

/** Compiles a sum of functionals when it is first used, once for each number of spin channels. */
export class Evaluator {
  private readonly tapes: Tape[] = [];

  /** The canonical `name` defines the parts whole. */
  constructor(
    private readonly name: string,
    private readonly parts: readonly WeightedDefinition[],
    private readonly needs: Ingredients,
    private readonly varies: Ingredients,
    private readonly speedOfLight: number,
  ) {}

  /** False if a result is not finite. */
  evaluate(sample: DensitySample, response: XcResponse): boolean {
    const { needs, varies } = this;
    const spins = sample.density.length;
    this.tapes[spins] ??= tapeFor(`${this.name} ${this.speedOfLight} ${spins}`, () => this.compile(spins));
    const columns = [sample.side];
    const results = [response.energy];
    for (let spin = 0; spin < spins; spin++) {
      columns.push(
        sample.density[spin],
        needs.gradient ? column(sample.gradient, spin) : undefined,
        needs.laplacian ? column(sample.laplacian, spin) : undefined,
        needs.tau ? column(sample.tau, spin) : undefined,
      );
      results.push(response.byDensity[spin]);
      if (varies.gradient) results.push(column(response.byGradient, spin));
      if (varies.laplacian) results.push(column(response.byLaplacian, spin));
      if (varies.tau) results.push(column(response.byTau, spin));
    }
    return runTape(this.tapes[spins], columns, results);
  }

  private compile(spins: number): Tape {
    const { needs, varies, speedOfLight } = this;
    const leaves = inputs(1 + 4 * spins);
    const channels = [physicalChannel(leaves.slice(1), needs)];
    if (spins === 2) channels.push(physicalChannel(leaves.slice(5), needs));
    const n = add(channels[0].n, channels[1]?.n ?? 0);
    const gradient = add(channels[0].gradient, channels[1]?.gradient ?? 0);
    const side = select(less(0, leaves[0]), leaves[0], n);
    const point =
      spins === 1
        ? unpolarisedPoint(channels[0], side, speedOfLight)
        : polarisedPoint(channels, needs.gradient ? squaredGradient(gradient, n) : 0, side, speedOfLight);

    const { energy, varied, model } = combineParts(this.parts, point);
    const throughTotal = spins === 2 && varies.gradient ? multiply(gradient, derivative(varied, point.sigma)) : 0;
    const outputs = [energy];
    channels.forEach((channel, spin) => {
      outputs.push(add(derivative(varied, channel.n), model[spin]));
      if (varies.gradient) {
        outputs.push(formula`2 * (${channel.gradient} * ${derivative(varied, channel.sigma)} + ${throughTotal})`);
      }
      if (varies.laplacian) outputs.push(derivative(varied, channel.laplacian));
      if (varies.tau) outputs.push(derivative(varied, channel.tau));
    });
    return compileTape(leaves, outputs);
  }
}

/** One channel of an entry that the functional's `needs` or `varies` asks for. */
export function column(entry: readonly Float64Array[] | undefined, spin: number): Float64Array {
  if (!entry) throw new TypeError('the sample or the response lacks an entry that the functional uses');
  return entry[spin];
}
