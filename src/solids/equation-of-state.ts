// The Birch-Murnaghan fit, and the measure of Bosoni et al. (Nat. Rev. Phys. 6, 45) by which two fits are compared.
import { CalculationError, InputError } from '../errors.js';
import { orthonormalise, superpose } from '../numerics/constrained-quadratic.js';
import { gaussLegendre, integrate } from '../numerics/quadrature.js';
import { inner } from '../numerics/tables.js';

/** In the units of the points that were fitted. */
export interface EquationOfState {
  readonly volume: number;
  readonly bulkModulus: number;
  /** dB/dP. */
  readonly bulkModulusSlope: number;
}

export interface EnergyAtVolume {
  readonly volume: number;
  readonly energy: number;
}

/** The third-order form is a cubic p in x = V^(−2/3), so the fit is linear. Its minimum must lie among the volumes. */
export function fitEquationOfState(points: readonly EnergyAtVolume[]): EquationOfState {
  if (new Set(points.map(({ volume }) => volume)).size < 4)
    throw new InputError('an equation of state needs at least four volumes');
  const xs = points.map(({ volume }) => volume ** (-2 / 3));
  const [low, high] = [Math.min(...xs), Math.max(...xs)];
  const [middle, half] = [(high + low) / 2, (high - low) / 2];
  const { vectors, recipes } = orthonormalise(
    [0, 1, 2, 3].map((power) => xs.map((x) => ((x - middle) / half) ** power)),
  );
  const energies = points.map(({ energy }) => energy - points[0].energy);
  const [, c1, c2, c3] = superpose(
    vectors.map((vector) => inner(vector, energies)),
    recipes,
  );
  // At the minimum t of the cubic in t = (x − middle)/half, the second derivative is twice this root.
  const root = Math.sqrt(c2 * c2 - 3 * c1 * c3);
  const t = -c1 / (c2 + root);
  if (!(Math.abs(t) <= 1)) throw new CalculationError('the energy has no minimum between the volumes of the fit');
  const x = middle + half * t;
  const [curvature, third] = [(2 * root) / half ** 2, (6 * c3) / half ** 3];
  return {
    volume: x ** -1.5,
    bulkModulus: (4 / 9) * x ** 3.5 * curvature,
    bulkModulusSlope: 4 + ((2 / 3) * x * third) / curvature,
  };
}

/** ν = 100 √(δV₀² + (δB₀/20)² + (δB₁/400)²), with δX = 2 (Xa − Xb)/(Xa + Xb). Up to 0.10 is excellent, and 0.33 good. */
export function nu(a: EquationOfState, b: EquationOfState): number {
  const gap = (key: keyof EquationOfState): number => (2 * (a[key] - b[key])) / (a[key] + b[key]);
  return 100 * Math.hypot(gap('volume'), gap('bulkModulus') / 20, gap('bulkModulusSlope') / 400);
}

/** E(V) − E₀ = (9/16) V₀ B₀ [(y − 1)³ B₁ + (y − 1)² (6 − 4y)], with y = (V₀/V)^⅔. */
export function energyAt({ volume, bulkModulus, bulkModulusSlope }: EquationOfState, at: number): number {
  const y = (volume / at) ** (2 / 3);
  return (9 / 16) * volume * bulkModulus * (y - 1) ** 2 * ((y - 1) * bulkModulusSlope + 6 - 4 * y);
}

export interface Scores {
  readonly nu: number;
  /** The root mean square gap of the curves, over their own spread. Up to 0.06 is excellent, and 0.20 good. */
  readonly epsilon: number;
  /** That gap itself, in thousandths of the unit of energy. */
  readonly delta: number;
}

/** The means run over 0.94 to 1.06 of the volume midway between the two minima. */
export function scoresOf(a: EquationOfState, b: EquationOfState): Scores {
  const middle = (a.volume + b.volume) / 2;
  const mean = (fn: (volume: number) => number): number =>
    integrate(gaussLegendre(8), fn, 0.94 * middle, 1.06 * middle) / (0.12 * middle);
  const variance = (fit: EquationOfState): number =>
    mean((v) => energyAt(fit, v) ** 2) - mean((v) => energyAt(fit, v)) ** 2;
  const gap = mean((v) => (energyAt(a, v) - energyAt(b, v)) ** 2);
  return { nu: nu(a, b), epsilon: Math.sqrt(gap / Math.sqrt(variance(a) * variance(b))), delta: 1000 * Math.sqrt(gap) };
}
